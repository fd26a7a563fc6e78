//! Puts sorted labels together as glass: digits in fields, and marks in gaps.

use std::collections::BTreeMap;

use super::author::Author;
use super::fields::Arrangement;
use super::marks::{Gap, Loose, Placer};
use super::remarks;
use super::sort::Sorted;
use crate::answer::Choice;
use crate::error::Error;
use crate::glass::{Entry, Glass};
use crate::place::excerpt;
use crate::report::Report;
use crate::spelling::mark_words::Clue;

/// No glass has more, and placing each mark looks at them all.
const MOST_DIGITS: usize = 500;
const MOST_MARKS: usize = 1_000;

/// A colon may have a cell for each of its dots, but two cells for a point are a slip.
fn check_one_point_to_a_gap(
    marks: &[Loose],
    gaps: &[Option<Gap>],
    author: &Author,
    report: &mut Report,
) -> Result<(), Error> {
    let mut firsts = BTreeMap::new();
    for (Loose { entry, mark }, gap) in
        marks.iter().zip(gaps).filter(|(loose, gap)| loose.mark.character == '.' && gap.is_some())
    {
        let first: &Entry = firsts.entry(gap).or_insert(entry);
        let is_meant = first.label != entry.label && matches!(mark.clue, Clue::After(_) | Clue::Before(_));
        if first.spot != entry.spot && !is_meant {
            let (label, other) = (excerpt(&entry.label), excerpt(&first.label));
            let cause = if label == other {
                "stands twice, first".to_owned()
            } else {
                format!("is the same point as {other}")
            };
            let cause = format!("{label} {cause} at {}", first.place);
            // A table that we printed ourselves does so for a point of two cells.
            if !author.names_its_digits {
                return Err(Error::at(entry.place, cause));
            }
            report.assume(format!("one point has two cells, since at {} {cause}", entry.place));
        }
    }
    Ok(())
}

/// Fails with all the questions that are open.
pub(super) fn arrange(sorted: Sorted, author: &Author, report: &mut Report) -> Result<Glass, Error> {
    let Sorted { digits, marks, mut icons, keeps_stems, bars } = sorted;
    if digits.len() > MOST_DIGITS || marks.len() > MOST_MARKS {
        return Err(Error::TooLarge(format!(
            "the glass has more than the limit of {MOST_DIGITS} digits or {MOST_MARKS} marks"
        )));
    }
    let arrangement =
        Arrangement { given: &author.fields, right_to_left: author.naming.right_to_left, keeps_stems };
    let mut fields = arrangement.fields(digits.into_values().collect(), report)?;
    let placer = Placer { fields: &fields, all: &marks, points_before: author.naming.points_before };
    let gaps: Vec<_> = marks.iter().map(|loose| placer.place(loose, report)).collect();
    if !(author.naming.points_before || author.naming.points_after || author.is_user) {
        placer.ask_of_side(&gaps, report);
    }
    remarks::ask_of_marks(&placer, &gaps, author, report);
    for placement in &author.naming.mark {
        let is_placed =
            marks.iter().zip(&gaps).any(|(loose, gap)| gap.is_some() && placement.is_of(&loose.entry.label));
        if !is_placed {
            return Err(Error::WrongOption(
                Choice::Mark,
                format!("names {}, but the table lacks that label or its digit", excerpt(&placement.label)),
            ));
        }
    }
    if !author.is_user {
        check_one_point_to_a_gap(&marks, &gaps, author, report)?;
    }
    report.settled()?;
    icons.iter().for_each(|icon| placer.tell_if_a_point(icon, author, report));
    for (Loose { entry, mark }, gap) in marks.into_iter().zip(gaps) {
        match gap {
            Some((field, gap)) => {
                if fields[field].marks.contains_key(&(gap, mark.character)) && mark.character != '.' {
                    report.assume(format!(
                        "{} at {} is a second cell of one mark",
                        excerpt(&entry.label),
                        entry.place
                    ));
                }
                fields[field].marks.entry((gap, mark.character)).or_default().push(entry.spot)
            }
            None => icons.push(entry),
        }
    }

    let mut glass = Glass { fields, bars, ..Glass::default() };
    let mut labels = BTreeMap::<_, (Vec<String>, _)>::new();
    for Entry { label, spot, place } in icons {
        labels.entry(spot).or_insert((Vec::new(), place)).0.push(label);
    }
    for (spot, (labels, place)) in labels {
        // Where elements are named outright, two in one cell stay two.
        for label in if keeps_stems { labels } else { vec![labels.join(" ")] } {
            let spots = glass.icons.entry(label.clone()).or_default();
            spots.push(spot.clone());
            if spots.len() == 2 {
                report.assume(format!(
                    "the cells called {} are one icon; the second is at {place}",
                    excerpt(&label)
                ));
            }
        }
    }
    Ok(glass)
}
