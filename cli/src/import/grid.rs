//! Finds the pins and commons of a table that has one of them across and the other down.

use std::collections::{BTreeMap, BTreeSet};

use super::label::Lettered;
use super::table::{Table, bare_number, common_number, is_unused, pin_number};
use super::{Direction, Entry, Glass, Options, Place, Source, Spot, sort};
use crate::Failure;

/// One way to read a table.
#[derive(Default)]
struct Reading {
    entries: Vec<Entry>,
    /// A filled cell under no heading, or a row that lacks cells.
    misfit: Option<(Place, String)>,
    pins: BTreeSet<u32>,
    commons: BTreeSet<u32>,
}

impl Reading {
    fn add(&mut self, label: &str, spot: Spot, place: Place) {
        self.pins.insert(spot.pin);
        self.commons.insert(spot.common);
        if !is_unused(label) {
            self.entries.push(Entry { label: label.to_owned(), spot, place });
        }
    }

    /// A row that is left out must be a title or a note, and not one that names segments.
    fn check_skipped(&mut self, (line, cells): &(usize, Vec<String>), is_in_block: bool, lacking: &str) {
        let is_segment =
            |cell: &&String| Lettered::parse(cell).is_some_and(|label| label.segments(&[]).is_some());
        if let Some(label) = cells.iter().filter(is_segment).nth(usize::from(!is_in_block)) {
            self.misfit.get_or_insert((
                (*line, 1),
                format!("this row has `{label}`, but no {lacking} that can be read"),
            ));
        }
    }

    /// `headed` is the index after the last cell that has a heading.
    fn check_length(&mut self, table: &Table, (line, cells): &(usize, Vec<String>), headed: usize) {
        let extra = cells.iter().enumerate().skip(headed).find(|(_, cell)| !is_unused(cell));
        let misfit = match extra {
            Some((index, cell)) => Some(((*line, index + 1), format!("the cell `{cell:.40}` has no heading; if a cell before it holds a comma, put that cell in double quotes"))),
            None if table.delimiter == b' ' && cells.len() < headed => {
                Some(((*line, 1), "this row has fewer cells than its heading, and spaces cannot show which are empty; write `-` in those".to_owned()))
            }
            None => None,
        };
        self.misfit = self.misfit.take().or(misfit);
    }
}

pub(super) fn read(tables: &[Table], options: &Options, source: &mut Source) -> Result<Glass, Failure> {
    let mut readings = Vec::new();
    for table in tables {
        readings.extend(
            (options.pins != Some(Direction::Down))
                .then(|| (across(table, options.pins.is_some()), "across")),
        );
        readings.extend(
            (options.pins != Some(Direction::Across)).then(|| (down(table, options.pins.is_some()), "down")),
        );
    }
    let best = readings
        .into_iter()
        .rev()
        .max_by_key(|(reading, _)| reading.entries.len())
        .filter(|(reading, _)| !reading.entries.is_empty());
    let Some((Reading { entries, misfit, mut pins, commons }, direction)) = best else {
        let hint = "it needs pin numbers along one edge and COM1, COM2… along the other; where the commons are bare numbers, say `--pins across` or `--pins down`";
        return Err(source.fail((1, 1), format!("found no table of pins and commons; {hint}")));
    };
    if let Some((place, message)) = misfit {
        return Err(source.fail(place, message));
    }
    source.assume(format!("the pins run {direction}"));

    let (own, entries): (Vec<Entry>, Vec<Entry>) =
        entries.into_iter().partition(|entry| common_number(&entry.label).is_some());
    let own: BTreeSet<u32> = own.iter().map(|entry| entry.spot.pin).collect();
    let mut first_at = BTreeMap::new();
    for Entry { label, spot, place } in &entries {
        if own.contains(&spot.pin) {
            return Err(source.fail(
                *place,
                format!("`{label:.40}` is on pin {}, which the table also gives as a common's own", spot.pin),
            ));
        }
        if let Some((line, column)) = first_at.insert(*spot, *place) {
            return Err(source.fail(
                *place,
                format!("pin {} on COM{} is given twice, first at {line}:{column}", spot.pin, spot.common),
            ));
        }
    }
    pins.retain(|pin| !own.contains(pin));
    if !own.is_empty() {
        source.assume(format!(
            "pins {} are the glass's commons",
            own.iter().take(32).map(u32::to_string).collect::<Vec<_>>().join(", ")
        ));
    }
    Ok(Glass { pins, commons, ..sort::sort(&entries, &options.naming, source)? })
}

/// Blocks of a row of pins, then a row for each common.
fn across(table: &Table, bare_commons: bool) -> Reading {
    let mut reading = Reading::default();
    let mut heading = &[][..];
    for row @ (line, cells) in &table.rows {
        let first = cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
        let numbers =
            cells[first + 1..].iter().filter(|cell| !is_unused(cell) && common_number(cell).is_none());
        // Labels such as `S1` and `P3` look like pins, so a row that starts with a common is no heading.
        let is_heading = numbers.clone().all(|cell| pin_number(cell).is_some()) && numbers.count() > 0;
        let common = match common_number(&cells[first]) {
            None if bare_commons && !is_heading => bare_number(&cells[first]),
            Some(_)
                if is_heading
                    && pin_number(&cells[first].replace(char::is_alphabetic, "")).is_none()
                    && heading.is_empty() =>
            {
                None
            }
            common => common,
        };
        let Some(common) = common else {
            if is_heading {
                heading = cells;
            } else {
                reading.check_skipped(row, !heading.is_empty(), "common");
            }
            continue;
        };
        // A heading without a corner cell starts over the commons' names.
        let shift = usize::from(heading.get(first).is_some_and(|cell| pin_number(cell).is_some()));
        for (index, pin) in heading
            .iter()
            .enumerate()
            .take(cells.len() + 1)
            .filter_map(|(index, cell)| Some((index + shift, pin_number(cell)?)))
        {
            if index > first {
                reading.add(
                    cells.get(index).map_or("", String::as_str),
                    Spot { pin, common },
                    (*line, index + 1),
                );
            }
        }
        if heading.is_empty() {
            reading.check_skipped(row, true, "row of pin numbers above it");
        } else {
            reading.check_length(table, row, heading.len() + shift);
        }
    }
    reading
}

/// Blocks of a row of commons, then a row for each pin. Blocks may also stand side by side.
fn down(table: &Table, bare_commons: bool) -> Reading {
    let mut reading = Reading::default();
    let mut heading = Vec::<Option<u32>>::new();
    for row @ (line, cells) in &table.rows {
        let common_of = |cell: &String| common_number(cell).or(bare_number(cell).filter(|_| bare_commons));
        let filled = || cells.iter().filter(|cell| !cell.is_empty());
        let has_pin = filled().take(1).any(|cell| pin_number(cell).is_some())
            && !filled().all(|cell| common_of(cell).is_some());
        let own_pin = |index: usize| {
            cells.get(index).and_then(|cell| pin_number(cell)).filter(|_| heading[index].is_none())
        };
        let first_pin = (0..heading.len().min(cells.len())).find_map(own_pin);
        if !has_pin && first_pin.is_none() && filled().any(|cell| common_of(cell).is_some()) {
            heading = cells.iter().map(common_of).collect();
            // A heading without a corner cell starts over the pins' numbers.
            if !heading.contains(&None) {
                heading.insert(0, None);
            }
            continue;
        }
        let Some(mut pin) = first_pin.map(Some) else {
            reading.check_skipped(row, !heading.is_empty(), "pin number");
            continue;
        };
        for (index, common) in heading.iter().enumerate().take(cells.len() + 1) {
            match (*common, pin) {
                (None, _) => pin = own_pin(index),
                (Some(common), Some(pin)) => reading.add(
                    cells.get(index).map_or("", String::as_str),
                    Spot { pin, common },
                    (*line, index + 1),
                ),
                (Some(_), None) => {}
            }
        }
        reading.check_length(table, row, heading.len());
    }
    reading
}
