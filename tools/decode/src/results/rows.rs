//! The rows of each form of export, as what happened on the bus.

use std::io::{Cursor, SeekFrom};

use crate::time::{Clock, is_time};

/// Something that an analyser saw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Event {
    /// The start of an I²C transfer.
    Address {
        value: u8,
        width: Width,
        is_read: bool,
    },
    I2cByte(u8),
    SpiByte(u8),
    /// A stop condition, or a select that ends.
    End,
}

/// Whether an export usually writes an I²C address with its read/write bit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Width {
    Seven,
    Eight,
}

/// Which cell of a row holds what.
pub(crate) struct Columns {
    splitter: Splitter,
    time: usize,
    /// A sentence, as in `Setup Write to [0x70] + ACK`.
    result: Option<usize>,
    /// `start`, `address`, `result` and the like, in Logic 2's table.
    kind: Option<usize>,
    packet: Option<usize>,
    address: Option<usize>,
    direction: Option<usize>,
    data: Option<usize>,
    mosi: Option<usize>,
    /// The packet and the address of the last row.
    last: Option<(String, String)>,
    has_second_packet: bool,
    clock: Clock,
}

/// One CSV reader for all the lines, since making one costs far more than reading a line.
struct Splitter(Box<csv::Reader<Cursor<String>>>);

impl Splitter {
    fn new(delimiter: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        Self(Box::new(builder.from_reader(Cursor::default())))
    }

    fn cells(&mut self, line: &str) -> Vec<String> {
        *self.0.get_mut() = Cursor::new(line.to_owned());
        let rewound = self.0.seek_raw(SeekFrom::Start(0), csv::Position::new());
        let record = rewound.ok().and_then(|()| self.0.records().next()?.ok()).unwrap_or_default();
        record.iter().map(|cell| cell.trim_matches([' ', '"']).to_owned()).collect()
    }
}

impl Columns {
    /// `None` unless the line heads an analyser's results.
    pub fn of_header(line: &str) -> Option<Self> {
        let delimiter =
            [b'\t', b';', b','].into_iter().find(|delimiter| line.as_bytes().contains(delimiter))?;
        let mut splitter = Splitter::new(delimiter);
        let names = splitter.cells(&line.to_lowercase());
        let column = |starts: &[&str]| {
            names.iter().position(|name| starts.iter().any(|start| name.starts_with(start)))
        };
        let columns = Self {
            splitter,
            time: column(&["time", "start_time"])?,
            result: column(&["decoded protocol"]),
            kind: column(&["type"]),
            packet: column(&["packet id"]),
            address: column(&["address"]),
            direction: column(&["read"]),
            data: column(&["data"]),
            mosi: column(&["mosi"]),
            last: None,
            has_second_packet: false,
            clock: Clock::default(),
        };
        columns.result.or(columns.kind).or(columns.packet).map(|_| columns)
    }

    pub(super) fn has_time(&mut self, line: &str) -> bool {
        let cells = self.splitter.cells(line);
        cells.get(self.time).is_some_and(|cell| is_time(cell))
    }

    /// Whether only packet numbers could part the I²C transfers, and all the rows so far have the same.
    pub(super) fn has_one_i2c_packet(&self) -> bool {
        self.last.is_some() && self.mosi.is_none() && !self.has_second_packet
    }

    /// The time and the events of a row. `None` for a note, or a row of another analyser.
    pub(super) fn read(&mut self, line: &str) -> Option<(u64, Vec<Event>)> {
        let cells = self.splitter.cells(line);
        let cell =
            |column: Option<usize>| column.and_then(|column| cells.get(column)).map_or("", String::as_str);
        let time = self.clock.read(cells.get(self.time)?, 1e9)?;
        if let Some(result) = self.result {
            return Some((time, sentence(&cells.get(result..)?.join(","))?));
        }
        let is_read = ["read", "true"].iter().any(|word| cell(self.direction).eq_ignore_ascii_case(word));
        let address =
            || Some(Event::Address { value: byte(cell(self.address))?, width: Width::Seven, is_read });
        let events = match cell(self.kind) {
            "address" => vec![address()?],
            "data" => vec![Event::I2cByte(byte(cell(self.data))?)],
            "result" => spi_word(cell(self.mosi))?,
            "start" | "stop" | "enable" | "disable" => vec![Event::End],
            _ => {
                let packet = (cell(self.packet).to_owned(), format!("{}{is_read}", cell(self.address)));
                let (first, rest) = match self.mosi {
                    Some(_) => (Event::End, spi_word(cell(self.mosi))?),
                    None => (address()?, byte(cell(self.data)).map(Event::I2cByte).into_iter().collect()),
                };
                self.has_second_packet |= self.last.as_ref().is_some_and(|last| last.0 != packet.0);
                let is_new =
                    self.last.replace(packet.clone()).map_or(self.mosi.is_none(), |last| last != packet);
                is_new.then_some(first).into_iter().chain(rest).collect()
            }
        };
        Some((time, events))
    }
}

fn sentence(text: &str) -> Option<Vec<Event>> {
    if let Some(setup) = text.strip_prefix("Setup ") {
        let value = byte(setup.split_once('[')?.1.rsplit_once(']')?.0)?;
        Some(vec![Event::Address { value, width: Width::Eight, is_read: setup.starts_with("Read") }])
    } else if let Some(words) = text.strip_prefix("MOSI:") {
        spi_word(words.split("MISO").next()?.trim_end().trim_end_matches(';'))
    } else {
        Some(vec![Event::I2cByte(byte(
            text.rsplit_once(" + ").filter(|(_, rest)| rest.contains(['A', 'N']))?.0,
        )?)])
    }
}

/// A number from `0xC8`, `200`, `0b  1100  1000`, `'200' (0xC8)` or `p (0x70)`, and how many bits its digits stand for.
fn number(text: &str) -> Option<(u64, usize)> {
    let text = text.trim();
    let (digits, bits_each) = if let Some((_, hex)) = text.rsplit_once("0x") {
        (hex.trim_end_matches(')').to_owned(), 4)
    } else if let Some(bits) = text.strip_prefix("0b") {
        (bits.replace(' ', ""), 1)
    } else {
        return Some((text.parse::<u8>().ok()?.into(), 8));
    };
    Some((u64::from_str_radix(&digits, 1 << bits_each).ok()?, (digits.len() * bits_each).max(8)))
}

fn byte(text: &str) -> Option<u8> {
    number(text)?.0.try_into().ok()
}

/// An analyser may be set to words of several bytes, which it writes with all their digits.
fn spi_word(text: &str) -> Option<Vec<Event>> {
    let (value, bits) = number(text).filter(|(_, bits)| bits.is_multiple_of(8) && *bits <= 64)?;
    Some(value.to_be_bytes()[8 - bits / 8..].iter().map(|&byte| Event::SpiByte(byte)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn events(export: &str) -> Vec<Event> {
        let mut lines = export.lines();
        let mut columns = Columns::of_header(lines.next().unwrap()).unwrap();
        lines.filter_map(|line| columns.read(line)).flat_map(|(_, events)| events).collect()
    }

    #[test]
    fn bytes_come_in_any_radix() {
        let texts = ["0xC8", "200", "0b  1100  1000", "'200' (0xC8)", "0x1C8", "È"];
        assert_eq!(texts.map(byte), [Some(200), Some(200), Some(200), Some(200), None, None]);
    }

    #[test]
    fn a_wide_spi_word_is_its_bytes_from_the_highest() {
        let bytes = [0x00, 0x07, 0x0C].map(Event::SpiByte);
        let expected = [bytes[0], bytes[1], Event::End, bytes[2]];
        assert_eq!(events("Time [s],Packet ID,MOSI,MISO\n0,0,0x0007,\n1,1,0x0C,\n2,2,0x123,"), expected);
    }

    #[test]
    fn each_i2c_form_has_the_address_first() {
        let address = |value, width| Event::Address { value, width, is_read: false };
        let table = "Time [s],Packet ID,Address,Data,Read/Write\n0,0,0x38,0x01,Write";
        assert_eq!(events(table), [address(0x38, Width::Seven), Event::I2cByte(1)]);
        let sentences = "Time [s], Analyzer Name, Decoded Protocol Result\n0,I2C,Setup Write to [0x70] + ACK\n1,I2C,0x01 + ACK";
        assert_eq!(events(sentences), [address(0x70, Width::Eight), Event::I2cByte(1)]);
    }
}
