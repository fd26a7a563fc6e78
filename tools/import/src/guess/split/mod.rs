//! Splits a file into rows and cells, in each way that it might be meant.

mod aligned;
mod by_order;
mod by_position;
mod clean;
mod delimited;
mod html;
mod model;
mod ruler;
mod sheet;
mod words;

pub(super) use clean::{bare_text, cell_text, without_html};
pub(super) use model::{Splitting, Table};
pub(super) use sheet::of_sheet;

use crate::error::Error;
use crate::heading::Headings;
use crate::options::Direction;
use words::Spacing;

/// `text` has been through [`bare_text`].
pub(super) fn splittings(text: &str, headings: &Headings) -> Result<Vec<Table>, Error> {
    let mut tables = Vec::new();
    for delimiter in [b'|', b'\t', b';', b','] {
        if text.as_bytes().contains(&delimiter) {
            tables.push(delimited::split(text, delimiter, headings)?);
        }
    }
    let spaced = Spacing::possible_in(text).into_iter().map(|spacing| words::lines(text, spacing, headings));
    let spaced = spaced.collect::<Result<Vec<_>, _>>()?;
    for pins in [Direction::Across, Direction::Down] {
        // We do not know the author's tab width, so keep those with which the cells line up best.
        let aligned: Vec<(Table, usize)> = spaced.iter().map(|lines| aligned::split(lines, pins)).collect();
        let least = aligned.iter().map(|(_, slack)| *slack).min().unwrap_or(0);
        tables.extend(aligned.into_iter().filter(|(_, slack)| *slack <= least + 2).map(|(table, _)| table));
    }
    tables.push(words::as_table(&spaced[0]));
    tables.extend(html::split(text)?);
    Ok(tables)
}
