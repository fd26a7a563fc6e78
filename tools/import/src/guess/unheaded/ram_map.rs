//! A map of the chip's RAM, with a row of eight labels for each byte.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_compiler::chip::{Bus, Cell, Chip};

use super::listed::{Listed, of_usual_length};
use crate::answer::{Answer, Choice, Question};
use crate::error::{Error, Refusal};
use crate::glass::{Name, Spot};
use crate::guess::found::Found;
use crate::heading::{Headings, is_unused};
use crate::options::BitOrder;
use crate::report::Report;
use crate::rows::{self, Row};

/// What stands before the number of a byte.
const BYTE_WORDS: [&str; 9] = ["", "ram", "buf", "buffer", "data", "byte", "addr", "address", "mem"];

/// Only the user can say which bit a row starts with.
pub(super) fn find(
    rows: &[Listed],
    chip: Option<&Chip>,
    order: Option<BitOrder>,
    report: &mut Report,
) -> Result<Option<Found>, Refusal> {
    let of_bytes = rows.iter().filter(|row| byte_number(&row.head).is_some());
    if of_usual_length(of_bytes.clone()).is_none_or(|bytes| bytes[0].labels.len() != 8) {
        let cause = "is for a map of the chip's RAM, with a number and eight labels in each row, and the file has none";
        return order.map_or(Ok(None), |_| Err(Error::WrongOption(Choice::Bits, cause.to_owned()).into()));
    }
    let bytes: Vec<&Listed> = of_bytes.filter(|row| row.belongs(8)).collect();
    // With bars between them, these labels would be taken for a table.
    let as_row = |byte: &&Listed| {
        Listed { line: byte.line, head: format!("{}:", byte.head), labels: byte.labels.clone() }.as_row()
    };
    let print = |place| rows::with_bars(&bytes.iter().map(as_row).collect::<Vec<Row>>(), " ", place);
    read(&bytes, chip, order, report).map(Some).map_err(|error| error.with_table(print))
}

fn read(
    bytes: &[&Listed],
    chip: Option<&Chip>,
    order: Option<BitOrder>,
    report: &mut Report,
) -> Result<Found, Error> {
    if let Some(row) = bytes.iter().find(|row| row.labels.len() != 8) {
        return Err(Error::at(row.place(0), "this row of a RAM map does not have eight labels"));
    }
    let (place, doubt) =
        (bytes[0].place(0), "this maps the chip's RAM, a byte to a row, and not the glass's pins");
    let Some((chip, Bus::Ram(ram))) = chip.map(|chip| (chip, &chip.bus)) else {
        return Err(Error::at(
            place,
            format!("{doubt}; look up which pin and common each bit is, and head the table with those"),
        ));
    };
    let Some(order) = order else {
        let highest =
            "if a row starts with bit 7, or on an HT1621 or the like with the bit that is sent first";
        let answers = vec![
            Answer::new(Choice::Bits, "highest-first", highest),
            Answer::new(Choice::Bits, "lowest-first", "if it starts with the other end"),
        ];
        return Err(Error::Questions(vec![Question { place, doubt: doubt.to_owned(), answers }]));
    };
    report.assume("a row's number counts bytes from the start of the RAM");

    let chip_bits = ram.map.words * ram.map.word_bits;
    let places = ram.map.places.iter().enumerate();
    let cells: BTreeMap<usize, Cell> =
        places.map(|(cell, place)| (place.chip * chip_bits + place.bit, Cell(cell))).collect();
    let headings = Headings::of(chip);
    let commons: Vec<Name> =
        chip.commons.iter().map(|name| headings.common(name).unwrap_or_else(|| Name::of(name))).collect();
    let (mut found, mut numbers) = (Found::default(), BTreeSet::new());
    found.terminals.commons.extend(commons.iter().cloned());
    for byte in bytes {
        let number = byte_number(&byte.head).unwrap_or(0);
        if !numbers.insert(number) {
            return Err(Error::at(byte.place(0), "this byte is given twice; correct one"));
        }
        found.headings.extend(byte.headings());
        for index in (0..8).filter(|&index| !is_unused(&byte.labels[index])) {
            let bit = 8 * number + if order == BitOrder::HighestFirst { index } else { 7 - index };
            let no_cell =
                || Error::at(byte.place(index + 1), format!("the {} has no cell at this bit", chip.title()));
            let (pin, common) = chip.crossing(*cells.get(&bit).ok_or_else(no_cell)?);
            let spot = Spot { pin: Name::of(&chip.pins[pin.0]), common: commons[common.0].clone() };
            found.terminals.add_pin(&spot.pin);
            found.terminals.wired.insert(spot.pin.clone(), spot.pin.to_string());
            found.entries.extend(byte.entry(index, spot));
        }
    }
    Ok(found)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_are_numbered_in_the_ways_of_code() {
        let heads = ["3", "0x1F", "ram[2]", "lcd_buf[7]", "byte 4", "SEG4"];
        assert_eq!(heads.map(byte_number), [Some(3), Some(31), Some(2), Some(7), Some(4), None]);
    }
}
