//! Reads a list with one row for each segment.

use lcd_layout_compiler::segments::Segments;

use crate::error::Error;
use crate::glass::{Entry, Name, Spot, Terminals};
use crate::guess::split::Table;
use crate::heading::{COMMON, Headings, PIN, bare_number, is_unused};
use crate::labels::{self, Author, Sorted};
use crate::names::name_for;
use crate::place::excerpt;
use crate::report::Report;
use crate::rows::Row;
use crate::spelling::mark_words::mark_character;

/// Name, kind, segment, pin and common.
const MOST_PLAIN_COLUMNS: usize = 5;

/// A list's header, and which column holds what.
pub(crate) struct List<'t> {
    header: &'t Row,
    rows: &'t [Row],
    name: usize,
    pin: usize,
    common: usize,
    kind: Option<usize>,
    /// Without it, the names are labels such as `1A`.
    segment: Option<usize>,
}

impl<'t> List<'t> {
    pub fn find(table: &'t Table, headings: &Headings) -> Option<Self> {
        table.rows.iter().enumerate().find_map(|(index, header)| {
            let column = |names: &[&str]| {
                let named =
                    |name: &&str| header.cells.iter().position(|cell| cell.text.eq_ignore_ascii_case(name));
                names.iter().find_map(named)
            };
            let common = column(&["com", "common", "backplane"])?;
            let pin = column(&["pin", "lcd pin", "seg"])?;
            let segment = column(&["segment"]);
            let name = column(&["element", "name", "label", "digit", "symbol"]);
            let rows = &table.rows[index + 1..];
            // A sentence may have the same words, but has many more, and no numbers under them.
            let has_numbers = |row: &Row| {
                headings.pin(row.text(pin)).is_some()
                    && row.text(common).contains(|c: char| c.is_ascii_digit())
            };
            if header.filled().count() > MOST_PLAIN_COLUMNS && !rows.iter().take(3).any(has_numbers) {
                return None;
            }
            Some(Self {
                header,
                rows,
                name: name.or(segment)?,
                pin,
                common,
                kind: column(&["kind", "type"]),
                segment: segment.filter(|_| name.is_some()),
            })
        })
    }

    pub fn read(
        &self,
        headings: &Headings,
        author: &Author,
        report: &mut Report,
    ) -> Result<(Sorted, Terminals), Error> {
        report.rows = [self.header].into_iter().chain(self.rows).cloned().collect();
        let mut terminals = Terminals::default();
        let mut entries = Vec::new();
        let mut sorted = Sorted::default();
        for row in self.rows.iter().filter(|row| !row.filled().eq(self.header.filled())) {
            let name = row.text(self.name);
            let segment = self.segment.map_or("", |column| row.text(column));
            if row.filled().count() == 1 || (is_unused(name) && is_unused(segment)) {
                report.pass_over(format!("line {}, which names no segment", row.line));
                continue;
            }
            let spot = self.spot(row, headings)?;
            terminals.pins.insert(spot.pin.clone());
            terminals.commons.insert(spot.common.clone());
            let entry = Entry { label: name.to_owned(), spot, place: row.place(self.name) };
            if self.segment.is_some() {
                let kind = self.kind.map_or("", |column| row.text(column)).to_ascii_lowercase();
                add_named(&mut sorted, entry, &kind, &segment.to_ascii_lowercase(), author);
            } else {
                entries.push(entry);
            }
        }
        if terminals.pins.is_empty() {
            return Err(Error::at(self.header.place(0), "this header has no rows under it"));
        }
        sorted.keeps_stems = true;
        Ok((if self.segment.is_some() { sorted } else { labels::sort(&entries, author, report)? }, terminals))
    }

    fn spot(&self, row: &Row, headings: &Headings) -> Result<Spot, Error> {
        let number = |column: usize, named: Option<Name>, what: &str| {
            let text = row.text(column);
            bare_number(text).or(named.and_then(|name| name.number)).ok_or_else(|| {
                Error::at(row.place(column), format!("{} is not the number of a {what}", excerpt(text)))
            })
        };
        Ok(Spot {
            pin: Name::new(PIN, number(self.pin, headings.pin(row.text(self.pin)), "pin")?),
            common: Name::new(COMMON, number(self.common, headings.common(row.text(self.common)), "common")?),
        })
    }
}

/// A row that gives an element, such as `char12`, and its segment apart.
fn add_named(sorted: &mut Sorted, entry: Entry, kind: &str, segment: &str, author: &Author) {
    let digit = Name::of(&entry.label.to_uppercase());
    let lettered = author.lettering.given(segment);
    let is_position = ["seg", "partial", "half", "digit"].iter().any(|word| kind.starts_with(word))
        || (kind.is_empty() && Segments::standard(segment).is_some());
    if !segment.is_empty() && (is_position || lettered.is_some()) {
        for stroke in lettered.unwrap_or(segment).split('+') {
            // On 14 and 16 segments, `p` names an inner segment and not the point.
            match mark_character(stroke).filter(|_| stroke != "p") {
                Some(character) => sorted.add_mark(&digit, character, entry.clone()),
                None => sorted.add_stroke(&digit, name_for(stroke), &entry),
            }
        }
    } else if let (Ok(step), "bar") = (segment.parse(), kind) {
        sorted.bars.entry(entry.label).or_default().entry(step).or_default().push(entry.spot);
    } else {
        let label = format!("{} {segment}", entry.label).trim().to_owned();
        match mark_character(segment).filter(|_| digit.number.is_some() && kind != "icon") {
            Some(character) => sorted.add_mark(&digit, character, Entry { label, ..entry }),
            None => sorted.add_other(Entry { label, ..entry }, author),
        }
    }
}
