//! Takes the one reading that makes sense as glass, or says why there is none.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::axis::Style;
use super::reading::Reading;
use crate::Error;
use crate::glass::{Entry, Spot};
use crate::heading::Headings;
use crate::labels::left_out_segment;
use crate::options::Direction;
use crate::report::{Answer, Choice, Place, Question, Report, excerpt};
use crate::table::{Splitting, Table};

/// A text file or a sheet.
pub(crate) struct Source {
    /// The sheet's name.
    pub sheet: Option<String>,
    /// Each way to split it.
    pub tables: Vec<Table>,
    /// Empty for a sheet.
    pub text: String,
}

/// Whether it has a grid in which some labels make a digit.
pub(crate) fn has_digits(source: &Source, pins: Option<Direction>, headings: &Headings) -> bool {
    readings(source, pins, headings).iter().any(|reading| reading.sense.strokes > 0)
}

pub(crate) fn choose<'t>(
    sources: &'t [Source],
    pins: Option<Direction>,
    headings: &Headings,
    report: &mut Report,
) -> Result<Reading<'t>, Error> {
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
        let cause = "found no table of pins and commons; it needs pin numbers along one edge and COM1, COM2… along the other";
        let answers = ["across", "down"]
            .map(|way| Answer::new(Choice::Pins, way, "where the commons are bare numbers"));
        return Err(Error::Flaw { place: Place::START, cause: cause.to_owned(), answers: answers.into() });
    };
    for other in sources
        .iter()
        .filter_map(|other| other.sheet.as_ref())
        .filter(|&sheet| Some(sheet) != source.sheet.as_ref())
    {
        report.pass_over(format!("the sheet {}", excerpt(other)));
    }

    let best = readings.remove(0);
    if let Some((place, message)) = &best.misfit {
        let answers = if best.has_clash { best.advice_on_lines() } else { Vec::new() };
        return Err(Error::Flaw { place: *place, cause: message.clone(), answers });
    }
    for rival in &readings {
        weigh(&best, rival, report)?;
    }
    let is_whole = |table: &&Table| matches!(table.splitting, Splitting::Words | Splitting::Sheet);
    let pieces: Vec<_> = source.tables.iter().filter(is_whole).flat_map(Table::pieces).collect();
    if let Some((place, label)) = left_out_segment(&pieces, &best.entries, best.lines()) {
        // A reading that is as full may know better what is wrong there.
        let as_full = readings.iter().filter(|rival| rival.sense.strokes == best.sense.strokes);
        if let Some((place, message)) =
            as_full.filter_map(|rival| rival.misfit.as_ref()).find(|(own, _)| own.line == place.line)
        {
            return Err(Error::at(*place, message));
        }
        let (first, last) = best.lines();
        let cause = "looks like a segment, but has no pin and common that can be read; give its row and its column a heading";
        let is_apart = place.line + 2 < first || place.line > last + 2;
        let other = is_apart
            .then(|| Answer::new(Choice::Lines, format!("{first}-{last}"), "if it belongs to another glass"));
        return Err(Error::Flaw {
            place,
            cause: format!("{} {cause}", excerpt(&label)),
            answers: other.into_iter().collect(),
        });
    }
    best.account(report);
    Ok(best)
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

/// In order of weight: how much of the glass it explains, how well, and how little it rests on guessing.
fn merit(reading: &Reading) -> (usize, (bool, usize), bool, bool, Reverse<usize>) {
    let is_explicit = match reading.view.table.splitting {
        // Tabs may also be mere spacing.
        Splitting::Delimiter(b'\t') => reading.is_even,
        Splitting::Delimiter(_) | Splitting::Sheet => true,
        Splitting::Aligned(_) | Splitting::Words => false,
    };
    // Where all are icons, more of them may only mean that labels have been cut apart.
    let icons = if reading.sense.strokes == 0 { (is_explicit, reading.entries.len()) } else { (false, 0) };
    let scattered = if reading.style == Style::Doubtful { 0 } else { reading.sense.scattered };
    (reading.sense.strokes, icons, reading.misfit.is_none(), is_explicit, Reverse(scattered))
}

/// Fails if the rival is as good as the best, and says something else.
fn weigh(best: &Reading, rival: &Reading, report: &mut Report) -> Result<(), Error> {
    let ours = labels(best);
    let theirs = labels(rival);
    // Spacings that disagree are both in doubt, but other splittings may just have lost some cells.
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
        return Err(Error::at(
            place,
            "the columns can be lined up in two ways here; write `-` in each empty cell",
        ));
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
