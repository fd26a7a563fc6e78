//! Tables with no heading for the commons: a list of labels for each pin, or a map of the chip's RAM.

use std::collections::BTreeMap;

use lcd_layout_compiler::chip::{Bus, Cell as ChipCell, Chip};

use crate::answer::{Answer, Choice, Question};
use crate::error::Error;
use crate::guess::split::cell_text;
use crate::guess::split::{Splitting, Table};
use crate::heading::Headings;
use crate::options::BitOrder;
use crate::place::Place;
use crate::report::Report;
use crate::rows::{Cell, Row};
use crate::spelling::sense::names_a_segment;

/// As many as a digit has.
const FEWEST_SEGMENTS: usize = 7;
/// What stands before the number of a byte.
const BYTE_WORDS: [&str; 9] = ["", "ram", "buf", "buffer", "data", "byte", "addr", "address", "mem"];

/// A line that starts with something numbered, and goes on with labels.
pub(crate) struct Listed {
    line: usize,
    head: String,
    labels: Vec<String>,
    remark: Option<String>,
}

pub(crate) fn rows(text: &str) -> Vec<Listed> {
    let row = |(line, text): (usize, &str)| {
        let text = text.trim();
        let number = text.find(|c: char| c.is_ascii_digit())?;
        let end = number + text[number..].find([' ', '\t', ':', '=', '('])?;
        let rest = text[end..].trim_start_matches([' ', '\t', ':', '=']);
        let (rest, remark) = rest.split_at(start_of_remark(rest));
        let rest = rest.trim_end().trim_end_matches([',', ';']);
        let rest = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(rest);
        // In `1A 1B 1C/1D 1E` the slash joins two segments of one cell. In `1A/1B/1C` the slashes separate the cells.
        let is_list = |&delimiter: &char| match rest.matches(delimiter).count() {
            1 => rest.split(delimiter).all(|label| label.split_whitespace().count() < 3),
            count => {
                count > 1
                    && rest
                        .split(delimiter)
                        .skip(1)
                        .take(count - 1)
                        .all(|label| label.split_whitespace().count() < 3)
            }
        };
        let labels: Vec<&str> = match [',', '/'].into_iter().find(is_list) {
            Some(delimiter) => rest.split(delimiter).collect(),
            None => rest.split_whitespace().collect(),
        };
        Some(Listed {
            line,
            head: text[..end].to_owned(),
            labels: labels.into_iter().take(33).map(cell_text).collect(),
            remark: Some(remark.trim().to_owned()).filter(|remark| !remark.is_empty()),
        })
    };
    (1..).zip(text.lines()).filter_map(row).take(2_000).collect()
}

/// A remark starts with a comment sign, or with a bracket after the labels. With no heading, nothing else shows where a row ends.
fn start_of_remark(row: &str) -> usize {
    let follows_a_segment =
        |&start: &usize| row[..start].split([' ', '\t', ',', '/', '(']).any(names_a_segment);
    let bracket = row.rfind(" (").filter(|_| row.ends_with(')')).filter(follows_a_segment);
    [" //", "\t//", " # ", " <-"]
        .iter()
        .filter_map(|sign| row.find(sign))
        .chain(bracket)
        .min()
        .unwrap_or(row.len())
}

/// The rows that have as many labels as most rows with segments have, if there is a digit's worth of those.
fn of_usual_length<'r>(rows: impl Iterator<Item = &'r Listed> + Clone) -> Option<Vec<&'r Listed>> {
    let mut segments = BTreeMap::<usize, usize>::new();
    for row in rows.clone() {
        *segments.entry(row.labels.len()).or_default() +=
            row.labels.iter().filter(|label| names_a_segment(label)).count();
    }
    let (length, _) = segments
        .into_iter()
        .filter(|&(_, count)| count >= FEWEST_SEGMENTS)
        .max_by_key(|&(_, count)| count)?;
    Some(rows.filter(|row| row.labels.len() == length).collect())
}

fn row(line: usize, texts: impl IntoIterator<Item = String>) -> Row {
    Row {
        line,
        cells: (1..).zip(texts).map(|(column, text)| Cell { text, column }).collect(),
        ..Row::default()
    }
}

/// From lines such as `5 (1F/1G/1E/1D)` or `SEG1: 1F, 1G, 1E, 1D`. The commons may have lines of their own.
pub(crate) fn list_per_pin(
    rows: &[Listed],
    text: &str,
    headings: &Headings,
    report: &mut Report,
) -> Result<Option<Table>, Error> {
    let of_pins = rows.iter().filter(|row| headings.pin(&row.head).is_some());
    let Some(listed) = of_usual_length(of_pins.clone()).filter(|listed| listed[0].labels.len() > 1) else {
        return Ok(None);
    };
    let count = listed[0].labels.len();
    let own =
        of_pins.clone().filter(|row| matches!(&row.labels[..], [label] if headings.common(label).is_some()));
    let mut commons: Vec<String> = own.map(|row| row.labels[0].clone()).collect();
    if commons.len() != count {
        commons = (1..=count).map(|number| format!("COM{number}")).collect();
    }
    report
        .assume(format!("each pin's labels are listed in the order of the commons, from {} on", commons[0]));
    let mut table = vec![row(listed[0].line, ["PIN".to_owned()].into_iter().chain(commons))];
    // A row of another length goes in too, so that it is complained of.
    let has_labels =
        |row: &&Listed| row.labels.len() == count || row.labels.iter().any(|label| names_a_segment(label));
    table.extend(of_pins.filter(has_labels).map(|listed| {
        Row {
            is_unsure: listed.labels.len() != count,
            asides: listed
                .remark
                .iter()
                .map(|remark| format!("{} {remark}", listed.labels.last().map_or("", String::as_str)))
                .collect(),
            ..row(listed.line, [listed.head.clone()].into_iter().chain(listed.labels.clone()))
        }
    }));
    let assumed: Vec<_> = table[0].filled().filter_map(|heading| headings.common(heading)).collect();
    let names_another_order = |(_, line): &(usize, &str)| {
        let named: Vec<_> =
            line.split(|c: char| !c.is_alphanumeric()).flat_map(|word| headings.commons_in(word)).collect();
        named.len() > 1 && (named[0] < named[1]) != (assumed[0] < assumed[1])
    };
    if let Some((line, _)) = (1..).zip(text.lines()).find(names_another_order) {
        report.rows = table;
        return Err(Error::at(
            Place { line, column: 1 },
            "this line names the commons in another order than the one that was guessed",
        ));
    }
    Ok(Some(Table { splitting: Splitting::Sheet, rows: table }))
}

/// The number of `3`, `0x03` or `ram[3]`.
fn byte_number(head: &str) -> Option<usize> {
    let (word, number) = head.split_at(head.find(|c: char| c.is_ascii_digit())?);
    let number = number.trim_end_matches(']');
    let word = word.trim_end_matches([' ', '[']).to_lowercase();
    let is_byte = BYTE_WORDS.contains(&&*word) || head.ends_with(']');
    number
        .strip_prefix("0x")
        .map_or(number.parse(), |hex| usize::from_str_radix(hex, 16))
        .ok()
        .filter(|&number| is_byte && number < 4_096)
}

/// From a row of eight labels for each byte. Only the user can say which bit a row starts with.
pub(crate) fn ram_map(
    rows: &[Listed],
    chip: Option<&Chip>,
    order: Option<BitOrder>,
    report: &mut Report,
) -> Result<Option<Table>, Error> {
    let of_bytes = rows.iter().filter(|row| byte_number(&row.head).is_some());
    let Some(bytes) = of_usual_length(of_bytes.clone()).filter(|bytes| bytes[0].labels.len() == 8) else {
        let cause = "is for a map of the chip's RAM, with a number and eight labels in each row, and the file has none";
        return order.map_or(Ok(None), |_| Err(Error::WrongOption(Choice::Bits, cause.to_owned())));
    };
    let place = |row: &Listed, column| Place { line: row.line, column };
    let has_labels =
        |row: &&Listed| row.labels.len() == 8 || row.labels.iter().any(|label| names_a_segment(label));
    let as_row = |listed: &Listed| {
        row(listed.line, [format!("{}:", listed.head)].into_iter().chain(listed.labels.clone()))
    };
    (report.rows, report.has_ram_rows) = (of_bytes.clone().filter(has_labels).map(as_row).collect(), true);
    if let Some(row) = of_bytes.filter(has_labels).find(|row| row.labels.len() != 8) {
        return Err(Error::at(place(row, 1), "this row of a RAM map does not have eight labels"));
    }
    let doubt = "this maps the chip's RAM, a byte to a row, and not the glass's pins";
    let Some((chip, Bus::Ram(ram))) = chip.map(|chip| (chip, &chip.bus)) else {
        return Err(Error::at(
            place(bytes[0], 1),
            format!("{doubt}; look up which pin and common each bit is, and head the table with those"),
        ));
    };
    let Some(order) = order else {
        let answers = vec![
            Answer::new(
                Choice::Bits,
                "highest-first",
                "if a row starts with bit 7, or on an HT1621 or the like with the bit that is sent first",
            ),
            Answer::new(Choice::Bits, "lowest-first", "if it starts with the other end"),
        ];
        return Err(Error::Questions(vec![Question {
            place: place(bytes[0], 1),
            doubt: doubt.to_owned(),
            answers,
        }]));
    };
    report.assume("a row's number counts bytes from the start of the RAM");

    let chip_bits = ram.map.words * ram.map.word_bits;
    let cells: BTreeMap<usize, ChipCell> = ram
        .map
        .places
        .iter()
        .enumerate()
        .map(|(cell, place)| (place.chip * chip_bits + place.bit, ChipCell(cell)))
        .collect();
    let mut table = vec![row(bytes[0].line, ["chip".to_owned()].into_iter().chain(chip.commons.clone()))];
    let mut row_of_pin = BTreeMap::new();
    for byte in bytes {
        for (index, label) in
            byte.labels.iter().enumerate().filter(|(_, label)| !crate::heading::is_unused(label))
        {
            let bit = 8 * byte_number(&byte.head).unwrap_or(0)
                + if order == BitOrder::HighestFirst { index } else { 7 - index };
            let no_cell =
                || Error::at(place(byte, index + 2), format!("the {} has no cell at this bit", chip.title()));
            let (pin, common) = chip.crossing(*cells.get(&bit).ok_or_else(no_cell)?);
            let at = *row_of_pin.entry(pin).or_insert_with(|| {
                table.push(row(
                    byte.line,
                    [chip.pins[pin.0].clone()].into_iter().chain(vec![String::new(); chip.commons.len()]),
                ));
                table.len() - 1
            });
            if !std::mem::replace(&mut table[at].cells[1 + common.0].text, label.clone()).is_empty() {
                return Err(Error::at(place(byte, 1), "this byte is given twice; correct one"));
            }
        }
    }
    Ok(Some(Table { splitting: Splitting::Sheet, rows: table }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_a_head_and_its_labels_however_they_are_separated() {
        for text in [" 5  (1F/1G/low bat)", "5: 1F, 1G, low bat,", "5 = 1F / 1G / low bat"] {
            assert_eq!(
                rows(text).iter().map(|row| (&*row.head, row.labels.join("|"))).next(),
                Some(("5", "1F|1G|low bat".to_owned()))
            );
        }
    }

    #[test]
    fn bytes_are_numbered_in_the_ways_of_code() {
        let heads = ["3", "0x1F", "ram[2]", "lcd_buf[7]", "byte 4", "SEG4"];
        assert_eq!(heads.map(byte_number), [Some(3), Some(31), Some(2), Some(7), Some(4), None]);
    }
}
