//! Reads a list with one row for each segment.

use lcd_layout_compiler::segments::Segments;

use super::found::Found;
use super::split::Table;
use crate::error::{Error, Refusal};
use crate::glass::{BAR, Entry, ICON, Name, SEGMENT, Spot};
use crate::heading::{COMMON, Headings, PIN, bare_number, is_unused};
use crate::options::Naming;
use crate::place::excerpt;
use crate::rows::Row;
use crate::spelling::lettering::Lettering;
use crate::spelling::mark_words::{MarkLabel, mark_character};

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

    pub fn read(&self, headings: &Headings, naming: &Naming) -> Result<Found, Refusal> {
        let refuse = |error: Error| {
            error.with_rows(&[self.header].into_iter().chain(self.rows).cloned().collect::<Vec<_>>())
        };
        let lettering = Lettering::joined(&naming.lettering);
        let mut found = Found { has_chip_numbers: true, ..Found::default() };
        found.headings.extend(self.header.filled().map(|cell| (self.header.line, cell.to_owned())));
        for row in self.rows.iter().filter(|row| !row.filled().eq(self.header.filled())) {
            let lower =
                |column: Option<usize>| column.map_or("", |column| row.text(column)).to_ascii_lowercase();
            let (name, segment) = (row.text(self.name), lower(self.segment));
            if row.filled().count() == 1 || (is_unused(name) && is_unused(&segment)) {
                continue;
            }
            let spot = self.spot(row, headings).map_err(refuse)?;
            found.terminals.add_pin(&spot.pin);
            found.terminals.commons.insert(spot.common.clone());
            let columns = [self.name, self.pin, self.common].into_iter().chain(self.kind).chain(self.segment);
            found.headings.extend(columns.map(|column| (row.line, row.text(column).to_owned())));
            let label = self
                .segment
                .map_or(name.to_owned(), |_| label(name, &lower(self.kind), &segment, &lettering));
            found.entries.push(Entry { label, spot, place: row.place(self.name) });
        }
        // A list may leave a common out.
        let commons = &mut found.terminals.commons;
        match [commons.first(), commons.last()].map(|common| common?.number) {
            [Some(first), Some(last @ ..256)] => {
                commons.extend((first.min(1)..=last).map(|number| Name::new(COMMON, number)))
            }
            [Some(_), _] => {}
            _ => return Err(refuse(Error::at(self.header.place(0), "this header has no rows under it"))),
        }
        found.terminals.listed.sort();
        Ok(found)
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

/// The label for a row that gives an element, such as `char12`, and its segment apart.
fn label(name: &str, kind: &str, segment: &str, lettering: &Lettering) -> String {
    let is_position = ["seg", "partial", "half", "digit"].iter().any(|word| kind.starts_with(word))
        || (kind.is_empty() && Segments::standard(segment).is_some())
        || lettering.given(segment).is_some();
    let mark = mark_character(segment).filter(|_| Name::of(name).number.is_some() && kind != "icon");
    let whole = format!("{name} {segment}").trim().to_owned();
    match mark {
        _ if is_position && !segment.is_empty() => format!("{SEGMENT}{name} {}", segment.replace(' ', "_")),
        _ if kind == "bar" && segment.parse::<u32>().is_ok() => format!("{BAR}{whole}"),
        Some(character) => format!("{SEGMENT}{name} {character}"),
        None if MarkLabel::parse(&whole).is_some() => whole,
        None => format!("{ICON}{whole}"),
    }
}
