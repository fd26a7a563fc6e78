//! Finds a pin table in a file that is not in the plain form. All the heuristics are here.
//!
//! Each guesser gives a [`Found`]. What that leaves out of the file is worked out in one place, [`left_out`].

mod found;
mod grid;
mod left_out;
mod list;
mod remarks;
mod sources;
mod split;
mod unheaded;

use lcd_layout_compiler::chip::Chip;

use crate::answer::Answer;
use crate::error::Refusal;
use crate::heading::Headings;
use crate::options::Options;
use crate::plain::{self, PlainTable};
use crate::report::Report;
use found::Found;
use grid::Source;
use list::List;
pub(crate) use sources::{of_sheets, of_text};

pub(crate) struct Guess {
    pub table: PlainTable,
    /// Ranges of lines that may each be a glass of its own, in case the table turns out to have a flaw.
    pub ranges: Vec<Answer>,
}

/// `chip` is needed only for a map of its RAM.
pub(crate) fn guess(
    sources: &[Source],
    options: &Options,
    chip: Option<&Chip>,
    headings: &Headings,
    report: &mut Report,
) -> Result<Guess, Refusal> {
    let found = find(sources, options, chip, headings, report)?;
    let mut table = found.table()?;
    table.legend = sources.first().map(|source| plain::legend(&source.text)).unwrap_or_default();
    let left_out = left_out::of(&found, &table);
    left_out.tell(report);
    remarks::keep_those_that_matter(&mut table, &left_out, options, report);
    Ok(Guess { table, ranges: found.ranges })
}

fn find(
    sources: &[Source],
    options: &Options,
    chip: Option<&Chip>,
    headings: &Headings,
    report: &mut Report,
) -> Result<Found, Refusal> {
    for source in sources {
        if let Some((table, list)) =
            source.tables.iter().find_map(|table| Some((table, List::find(table, headings)?)))
        {
            let found = list.read(headings, &options.naming)?;
            return Ok(Found { lines: source.lines(table), ..found });
        }
    }
    if let [source] = sources
        && (options.bits.is_some() || !grid::has_headed_table(source, options.pins, headings))
        && let Some(found) = unheaded::find(&source.text, options, chip, headings, report)?
    {
        return Ok(Found { lines: source.text_lines(), ..found });
    }
    grid::choose(sources, options.pins, headings, report)
}
