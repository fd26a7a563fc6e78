//! Reads a list with one row for each segment.

use std::collections::BTreeSet;

use lcd_layout_compiler::segments::Segments;

use super::table::{Table, bare_number, common_number, is_unused, pin_number};
use super::{Entry, Glass, Naming, Source, Spot, label, sort};
use crate::Failure;

const MARKS: [(&str, char); 6] =
    [("dp", '.'), ("point", '.'), ("colon", ':'), ("dash", '-'), ("tick", '\''), ("comma", ',')];

/// Where the header is, and which column holds what.
pub(super) struct Columns {
    row: usize,
    name: usize,
    pin: usize,
    common: usize,
    kind: Option<usize>,
    /// Without it, the names are labels such as `1A`.
    segment: Option<usize>,
}

impl Columns {
    pub fn find(table: &Table) -> Option<Self> {
        table.rows.iter().enumerate().find_map(|(row, (_, cells))| {
            let column = |names: &[&str]| {
                cells.iter().position(|cell| names.iter().any(|name| cell.eq_ignore_ascii_case(name)))
            };
            let segment = column(&["segment"]);
            let name = column(&["element", "name", "label"]);
            let pin = column(&["pin", "seg"])?;
            let common = column(&["com", "common"])?;
            Some(Self {
                row,
                name: name.or(segment)?,
                pin,
                common,
                kind: column(&["kind", "type"]),
                segment: segment.filter(|_| name.is_some()),
            })
        })
    }
}

/// `char12` as `char` and 12.
fn stem(name: &str) -> (&str, i64) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    name[stem.len()..].parse::<u16>().map_or((name, 0), |number| (stem, number.into()))
}

pub(super) fn read(
    table: &Table,
    columns: &Columns,
    naming: &Naming,
    source: &mut Source,
) -> Result<Glass, Failure> {
    let mut glass = Glass::default();
    let mut labels = Vec::new();
    let mut marks = Vec::new();
    let mut spots = BTreeSet::new();
    let (header_line, header) = &table.rows[columns.row];
    for (line, cells) in table.rows[columns.row + 1..].iter().filter(|(_, cells)| cells != header) {
        let cell =
            |column: Option<usize>| column.and_then(|column| cells.get(column)).map_or("", String::as_str);
        let name = cell(Some(columns.name));
        let kind = cell(columns.kind).to_ascii_lowercase();
        let segment = cell(columns.segment).to_ascii_lowercase();
        if cells.len() == 1 || is_unused(name) {
            source.assume(format!("line {line} names no segment"));
            continue;
        }
        let number = |column: usize, read: fn(&str) -> Option<u32>, what: &str| {
            let text = cell(Some(column));
            bare_number(text).or(read(text)).ok_or_else(|| {
                source.fail((*line, column + 1), format!("`{text:.40}` is not the number of a {what}"))
            })
        };
        let spot = Spot {
            pin: number(columns.pin, pin_number, "pin")?,
            common: number(columns.common, common_number, "common")?,
        };
        spots.insert(spot);
        let lettered =
            naming.lettering.iter().find(|(letter, _)| *letter == segment).map(|(_, meant)| meant.clone());
        let is_position = ["seg", "partial", "half", "digit"].iter().any(|word| kind.starts_with(word))
            || (kind.is_empty() && Segments::standard(&segment).is_some());
        match (segment.parse(), name.split('_').collect::<Vec<_>>().as_slice()) {
            _ if columns.segment.is_none() => {
                labels.push(Entry { label: name.to_owned(), spot, place: (*line, columns.name + 1) })
            }
            _ if !segment.is_empty() && (is_position || lettered.is_some()) => {
                let (field, position) = stem(name);
                let field = glass.fields.entry(field.to_owned()).or_default();
                for segment in lettered.unwrap_or(segment).split('+') {
                    match MARKS.iter().find(|(word, _)| *word == segment) {
                        Some(&(_, character)) => {
                            field.marks.entry((position, character)).or_default().push(spot)
                        }
                        None => {
                            field.positions.entry(position).or_default().push((label::name(segment), spot))
                        }
                    }
                }
            }
            (Ok(step), _) if kind == "bar" => {
                glass.bars.entry(name.to_owned()).or_default().entry(step).or_default().push(spot)
            }
            (_, [word, left, right])
                if segment.is_empty() && [left, right].iter().all(|number| bare_number(number).is_some()) =>
            {
                marks.push((
                    name,
                    MARKS.iter().find(|(known, _)| word.eq_ignore_ascii_case(known)),
                    [left, right].map(|number| stem(number).1),
                    spot,
                ));
            }
            _ => glass.icons.entry(format!("{name} {segment}").trim_end().to_owned()).or_default().push(spot),
        }
    }
    if spots.is_empty() {
        return Err(source.fail((*header_line, 1), "this header has no rows under it"));
    }
    // `dp_5_6` lies between the positions 5 and 6 of whichever field has both.
    for (name, mark, [left, right], spot) in marks {
        let field = glass
            .fields
            .values_mut()
            .take(100)
            .find(|field| field.positions.contains_key(&left) && field.positions.contains_key(&right));
        match field.zip(mark) {
            Some((field, &(_, character))) => field.marks.entry((left, character)).or_default().push(spot),
            None => glass.icons.entry(name.to_owned()).or_default().push(spot),
        }
    }
    if columns.segment.is_none() {
        glass = sort::sort(&labels, naming, source)?;
    } else {
        source.assume("elements whose names differ only in their numbers are one field, from left to right");
    }
    (glass.pins, glass.commons) = spots.iter().map(|spot| (spot.pin, spot.common)).unzip();
    Ok(glass)
}
