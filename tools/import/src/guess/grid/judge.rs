//! Takes the one reading that makes sense as glass, or says why there is none.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::axis::Style;
use super::reading::Reading;
use crate::answer::{Answer, Choice, Question};
use crate::error::{Error, Refusal};
use crate::glass::{Entry, Spot};
use crate::guess::found::{Found, Numbered};
use crate::guess::split::{Splitting, Table};
use crate::heading::{Headings, is_corner};
use crate::options::Direction;
use crate::place::{Place, excerpt};
use crate::report::Report;
use crate::rows::{EXAMPLE, Row};
use crate::spelling::sense::{left_out_segment, names_a_segment};

/// A text file or a sheet.
pub(crate) struct Source {
    /// The sheet's name.
    pub sheet: Option<String>,
    /// Each way to split it.
    pub(in crate::guess) tables: Vec<Table>,
    /// Empty for a sheet.
    pub text: String,
}

impl Source {
    pub(in crate::guess) fn text_lines(&self) -> Vec<Numbered> {
        (1..).zip(self.text.lines().map(str::to_owned)).collect()
    }

    /// Its lines, as one of its tables has them. The rows of a sheet or a web page are no lines of text.
    pub(in crate::guess) fn lines(&self, table: &Table) -> Vec<Numbered> {
        let as_line =
            |rows: &[Row]| (rows[0].line, rows.iter().flat_map(Row::filled).collect::<Vec<_>>().join(" | "));
        match table.splitting {
            Splitting::Sheet => table.rows.chunk_by(|a, b| a.line == b.line).map(as_line).collect(),
            _ => self.text_lines(),
        }
    }
}

/// Whether it has a grid in which some labels make a digit, or a flawless one under a line of commons.
pub(in crate::guess) fn has_headed_table(
    source: &Source,
    pins: Option<Direction>,
    headings: &Headings,
) -> bool {
    let is_sure = |reading: &Reading| {
        reading.style == Style::Line && reading.misfit.is_none() && reading.entries.len() >= 7
    };
    readings(source, pins, headings).iter().any(|reading| reading.sense.strokes > 0 || is_sure(reading))
}

pub(in crate::guess) fn choose(
    sources: &[Source],
    pins: Option<Direction>,
    headings: &Headings,
    report: &mut Report,
) -> Result<Found, Refusal> {
    let mut found: Vec<(&Source, Vec<Reading>)> =
        sources.iter().map(|source| (source, readings(source, pins, headings))).collect();
    found.retain(|(_, readings)| !readings.is_empty());
    if found.iter().any(|(_, readings)| readings[0].sense.strokes > 0) {
        found.retain(|(_, readings)| readings[0].sense.strokes > 0);
    }
    if found.len() > 1 {
        let answer = |sheet: &str| Answer::new(Choice::Sheet, sheet, "if that is your glass");
        let answers = found.iter().filter_map(|(source, _)| source.sheet.as_deref()).map(answer).collect();
        report.ask(Question {
            place: Place::START,
            doubt: "several sheets have a pin table".to_owned(),
            answers,
        });
        report.settled()?;
    }
    let Some((source, mut readings)) = found.pop() else {
        return Err(no_grid(sources, headings));
    };
    for other in sources
        .iter()
        .filter_map(|other| other.sheet.as_ref())
        .filter(|&sheet| Some(sheet) != source.sheet.as_ref())
    {
        report.pass_over(format!("the sheet {}", excerpt(other)));
    }

    let best = readings.remove(0);
    if let Some(misfit) = best.misfit.clone() {
        let rows = best.rows(Some(misfit.0));
        return Err(best.flaw(misfit).with_rows(&rows));
    }
    for rival in &readings {
        weigh(&best, rival, report).map_err(|error| error.with_rows(&best.rows(None)))?;
    }
    let is_whole = |table: &&Table| matches!(table.splitting, Splitting::Words | Splitting::Sheet);
    let pieces: Vec<_> = source.tables.iter().filter(is_whole).flat_map(Table::pieces).collect();
    if let Some((place, label)) = left_out_segment(&pieces, &best.entries, best.lines()) {
        // A reading that has that line among its rows may know better what is wrong.
        let has_line = |rival: &&Reading| {
            rival.misfit.is_some() && (rival.lines().0..=rival.lines().1).contains(&place.line)
        };
        let witness =
            readings.iter().filter(|rival| rival.style == Style::Line).find(has_line).unwrap_or(&best);
        let unplaced =
            format!("{} looks like a segment, but has no pin and common that can be read", excerpt(&label));
        let (place, cause) = witness.misfit.clone().unwrap_or((place, unplaced));
        return Err(best.flaw((place, cause)).with_rows(&witness.rows(Some(place))));
    }
    let lines = source.lines(best.view.table);
    Ok(best.into_found(lines, report))
}

/// Hands back the rows that have labels, with their heading, and says what they lack.
fn no_grid(sources: &[Source], headings: &Headings) -> Refusal {
    let segments = |row: &Row| row.filled().filter(|cell| names_a_segment(cell)).count();
    let has_common = |row: &Row| row.filled().any(|cell| !headings.commons_in(cell).is_empty());
    let has_labels = |row: &Row| segments(row) > 1 || (has_common(row) && row.cells.len() > 2);
    let tables = sources.iter().flat_map(|source| &source.tables);
    let rows = tables
        .max_by_key(|table| table.rows.iter().map(segments).sum::<usize>())
        .map_or(&[][..], |table| &table.rows);
    let (Some(first), Some(last)) = (rows.iter().position(has_labels), rows.iter().rposition(has_labels))
    else {
        return Refusal { error: Error::NoTable, table: EXAMPLE.to_owned() };
    };
    let heading = first.checked_sub(1).filter(|&index| rows[index].filled().next().is_some_and(is_corner));
    let body = rows[first..=last].iter().filter(|row| row.cells.len() > 1);
    let short_row =
        heading.and_then(|index| body.clone().find(|row| row.cells.len() < rows[index].cells.len()));
    let cause = if short_row.is_some() {
        "the rows are shorter than their heading, as when a copy from a PDF loses the empty cells; write `-` in each of those"
    } else if body.clone().any(has_common) {
        "found commons, but no pins; the pins' numbers go along the other edge, after a corner cell `PIN`"
    } else {
        "found labels, but no commons; COM1, COM2 and so on go along one edge, and the pins' numbers along the other"
    };
    let answers =
        ["across", "down"].map(|way| Answer::new(Choice::Pins, way, "where the commons are bare numbers"));
    let place = Place { line: short_row.unwrap_or(&rows[first]).line, column: 1 };
    let handed_back: Vec<Row> = heading.map(|index| &rows[index]).into_iter().chain(body).cloned().collect();
    Error::Flaw { place, cause: cause.to_owned(), answers: answers.into() }.with_rows(&handed_back)
}

/// The best first. A less sure way to name the commons is tried only where the surer ones find no digit.
fn readings<'t>(source: &'t Source, pins: Option<Direction>, headings: &Headings) -> Vec<Reading<'t>> {
    let directions = pins.map_or(vec![Direction::Across, Direction::Down], |pins| vec![pins]);
    let mut readings = Vec::new();
    for style in [Style::Line, Style::Diagonal, Style::Single, Style::Doubtful] {
        for table in &source.tables {
            readings.extend(directions.iter().filter_map(|&pins| Reading::of(table, pins, style, headings)));
        }
        if style != Style::Line && readings.iter().any(|reading| reading.sense.strokes > 0) {
            break;
        }
    }
    readings.retain(|reading| {
        let is_likely =
            reading.sense.strokes > 0 && reading.terminals.commons.len() <= headings.most_commons();
        reading.style != Style::Doubtful || pins.is_some() || is_likely
    });
    readings.retain(|reading| reading.sense.strokes > 0 || !is_of_levels(&reading.entries));
    readings.sort_by_key(|reading| Reverse((merit(reading), reading.entries.len())));
    readings
}

/// A table of 0 and 1, or of H, L and Z, shows a picture or a waveform, and no glass.
fn is_of_levels(entries: &[Entry]) -> bool {
    let is_level = |entry: &Entry| ["0", "1", "H", "L", "Z", "X"].contains(&entry.label.as_str());
    entries.len() > 1 && entries.iter().all(is_level)
}

/// How good a reading is. The fields are compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    segments: usize,
    /// These two count only where there is no segment. More icons alone may just mean that labels have been cut apart.
    has_icons_in_explicit_cells: bool,
    icons: usize,
    has_no_misfit: bool,
    /// Delimiters part the cells, and not just blanks.
    has_explicit_cells: bool,
    fewer_scattered_digits: Reverse<usize>,
}

fn merit(reading: &Reading) -> Merit {
    let is_explicit = match reading.view.table.splitting {
        // Tabs may also be mere spacing.
        Splitting::Delimiter(b'\t') => reading.short_lines.is_empty(),
        Splitting::Delimiter(_) | Splitting::Sheet => true,
        Splitting::Aligned(_) | Splitting::Words => false,
    };
    let has_only_icons = reading.sense.strokes == 0;
    Merit {
        segments: reading.sense.strokes,
        has_icons_in_explicit_cells: has_only_icons && is_explicit,
        icons: if has_only_icons { reading.entries.len() } else { 0 },
        has_no_misfit: reading.misfit.is_none(),
        has_explicit_cells: is_explicit,
        fewer_scattered_digits: Reverse(if reading.style == Style::Doubtful {
            0
        } else {
            reading.sense.scattered
        }),
    }
}

/// Fails if the rival is as good as the best, and says something else.
fn weigh(best: &Reading, rival: &Reading, report: &mut Report) -> Result<(), Error> {
    let ours = labels(best);
    let theirs = labels(rival);
    // A rival that has only some of our labels is no real rival if it was split in another way, and so lost cells. If only
    // its tab width differs, then either width could be right.
    let may_be_part = theirs.len() == ours.len()
        || rival.view.table.splitting != best.view.table.splitting
        || rival.style != best.style;
    let is_part = may_be_part && theirs.iter().all(|(spot, label)| ours.get(spot) == Some(label));
    if rival.misfit.is_some() || is_part {
        return Ok(());
    }
    let place = Place { line: best.lines().0, column: 1 };
    let is_apart = rival.lines().0 > best.lines().1 || rival.lines().1 < best.lines().0;
    if is_apart && rival.sense.strokes >= 7 {
        let mut spans = [best.lines(), rival.lines()];
        spans.sort_unstable();
        let answers = spans.map(|(first, last)| {
            Answer::new(Choice::Lines, format!("{first}-{last}"), "if that is your glass")
        });
        report.ask(Question {
            place,
            doubt: "the file has several pin tables".to_owned(),
            answers: answers.into(),
        });
    } else if merit(rival) < merit(best) {
        return Ok(());
    } else if rival.view.pins != best.view.pins {
        let answers = vec![
            Answer::new(Choice::Pins, "across", "if the numbers along the top are the pins"),
            Answer::new(Choice::Pins, "down", "if those down the side are"),
        ];
        report.ask(Question { place, doubt: "either edge could be the commons".to_owned(), answers });
    } else {
        let differs = |entry: &&Entry| theirs.get(&entry.spot) != ours.get(&entry.spot);
        let place = best.entries.iter().find(differs).map_or(place, |entry| entry.place);
        return Err(Error::at(place, "the columns can be lined up in two ways here"));
    }
    report.settled()
}

/// Splittings differ in what they keep of a label's punctuation.
fn labels<'r>(reading: &'r Reading) -> BTreeMap<&'r Spot, String> {
    reading
        .entries
        .iter()
        .map(|entry| (&entry.spot, entry.label.replace(|c: char| !c.is_alphanumeric(), "")))
        .collect()
}
