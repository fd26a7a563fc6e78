//! Tables with no heading for the commons: a list of labels for each pin, or a map of the chip's RAM.

mod listed;
mod per_pin;
mod ram_map;

use lcd_layout_compiler::chip::Chip;

use super::found::Found;
use crate::answer::{Answer, Choice};
use crate::error::{Error, Refusal};
use crate::glass::Entry;
use crate::heading::Headings;
use crate::options::Options;
use crate::place::excerpt;
use crate::report::Report;
use crate::spelling::sense::{Sense, segments_in};

pub(super) fn find(
    text: &str,
    options: &Options,
    chip: Option<&Chip>,
    headings: &Headings,
    report: &mut Report,
) -> Result<Option<Found>, Refusal> {
    let rows = listed::rows(text);
    let found = match ram_map::find(&rows, chip, options.bits, report)? {
        None => per_pin::find(&rows, text, headings, report)?,
        of_ram => of_ram,
    };
    if let Some(found) = &found
        && let Some(doubt) = doubtful_label(&found.entries, &options.naming.icon)
    {
        let table = found.table()?;
        return Err(doubt.with_table(|place| table.print(place)));
    }
    Ok(found)
}

/// With no heading, nothing shows where a row ends or how it is separated. A label with a space may hold a remark, and one that
/// ties segments may be several cells. `icons` are labels that the user has vouched for.
fn doubtful_label(entries: &[Entry], icons: &[String]) -> Option<Error> {
    const CONFIRM: &str = "if it is one cell, import the table below as it is";
    let is_half_digit = |segments: &[String]| segments == ["b", "c"];
    let ties = entries.iter().map(|entry| (entry, segments_in(&entry.label)));
    let ties: Vec<_> = ties.filter(|(_, segments)| segments.len() > 1 && !is_half_digit(segments)).collect();
    let unsure: Vec<Entry> = entries
        .iter()
        .filter(|entry| !icons.iter().any(|icon| icon.eq_ignore_ascii_case(&entry.label)))
        .cloned()
        .collect();

    if let Some((place, cause)) = Sense::of(entries).more_than_one_label(&unsure) {
        return Some(Error::at(place, cause));
    }
    if let Some((entry, segments)) = ties.iter().find(|(_, segments)| ties.len() == 1 || segments.len() > 3) {
        let cause = format!(
            "{} ties {} segments, but may be several cells; {CONFIRM}",
            excerpt(&entry.label),
            segments.len()
        );
        return Some(Error::at(entry.place, cause));
    }
    let spaced: Vec<&Entry> = unsure
        .iter()
        .filter(|entry| entry.label.contains(' ') && segments_in(&entry.label).is_empty())
        .collect();
    let (first, others) = spaced.split_first()?;
    let as_icon = Answer::new(Choice::Icon, &first.label, "if each label with a space is one icon");
    Some(Error::Flaw {
        place: first.place,
        cause: format!("{} has a space, so a part of it may be a remark; {CONFIRM}", excerpt(&first.label)),
        answers: vec![others.iter().fold(as_icon, |all, entry| all.and(Choice::Icon, Some(&entry.label)))],
    })
}
