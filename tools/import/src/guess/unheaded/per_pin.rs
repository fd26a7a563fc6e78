//! A list with the labels of each pin, in lines such as `5 (1F/1G/1E/1D)` or `SEG1: 1F, 1G, 1E, 1D`.

use super::listed::{Listed, of_usual_length};
use crate::error::{Error, Refusal};
use crate::glass::{Name, Spot};
use crate::guess::found::Found;
use crate::heading::{COMMON, Headings, PIN};
use crate::place::Place;
use crate::report::Report;
use crate::rows::Row;
use crate::spelling::sense::names_a_segment;

/// The commons may have lines of their own.
pub(super) fn find(
    rows: &[Listed],
    text: &str,
    headings: &Headings,
    report: &mut Report,
) -> Result<Option<Found>, Refusal> {
    let of_pins = rows.iter().filter(|row| headings.pin(&row.head).is_some());
    let Some(usual) = of_usual_length(of_pins.clone()).filter(|usual| usual[0].labels.len() > 1) else {
        return Ok(None);
    };
    let count = usual[0].labels.len();
    let mut found = Found::default();

    let own = of_pins.clone().filter(|row| row.labels.len() == 1);
    let (own, mut commons): (Vec<&Listed>, Vec<Name>) =
        own.filter_map(|row| Some((row, headings.common(&row.labels[0])?))).unzip();
    found.terminals.commons.extend(commons.iter().cloned());
    if found.terminals.commons.len() == count && commons.len() == count {
        found.headings.extend(own.iter().map(|row| (row.line, format!("{} {}", row.head, row.labels[0]))));
    } else {
        commons = (1..=count as u32).map(|number| Name::new(COMMON, number)).collect();
        found.terminals.commons = commons.iter().cloned().collect();
    }
    report
        .assume(format!("each pin's labels are listed in the order of the commons, from {} on", commons[0]));

    let listed: Vec<&Listed> = of_pins.filter(|row| row.belongs(count)).collect();
    let refuse = |place: Place, cause: &str| {
        let heading =
            Listed { line: 0, head: PIN.to_owned(), labels: commons.iter().map(Name::to_string).collect() };
        let rows: Vec<Row> =
            [&heading].into_iter().chain(listed.iter().copied()).map(Listed::as_row).collect();
        Error::at(place, cause).with_rows(&rows)
    };
    if let Some(line) = line_with_another_order(text, &commons, headings) {
        return Err(refuse(
            Place { line, column: 1 },
            "this line names the commons in another order than the one that was guessed",
        ));
    }
    for (row, pin) in listed.iter().filter_map(|row| Some((row, headings.pin(&row.head)?))) {
        if row.labels.len() != count {
            return Err(refuse(row.place(0), "this row does not have one cell for each heading"));
        } else if found.terminals.pins.contains(&pin) {
            return Err(refuse(row.place(0), &format!("{pin} is given twice")));
        } else if row.labels.iter().any(|label| headings.common(label).is_some() && !names_a_segment(label)) {
            continue;
        }
        found.terminals.add_pin(&pin);
        found.headings.extend(row.headings());
        let spots = commons.iter().map(|common| Spot { pin: pin.clone(), common: common.clone() });
        found.entries.extend(spots.enumerate().filter_map(|(index, spot)| row.entry(index, spot)));
    }
    Ok(Some(found))
}

fn line_with_another_order(text: &str, assumed: &[Name], headings: &Headings) -> Option<usize> {
    let names_another_order = |line: &str| {
        let named: Vec<_> =
            line.split(|c: char| !c.is_alphanumeric()).flat_map(|word| headings.commons_in(word)).collect();
        named.len() > 1 && (named[0] < named[1]) != (assumed[0] < assumed[1])
    };
    text.lines().position(names_another_order).map(|index| index + 1)
}
