//! The rows of each form of export, as what happened on the bus.

use std::io::{Cursor, SeekFrom};

/// Something that an analyser saw.
#[derive(Clone, Copy)]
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
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Width {
    Seven,
    Eight,
}

/// Which cell of a row holds what.
pub(in crate::decode) struct Columns {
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
        };
        columns.result.or(columns.kind).or(columns.packet).map(|_| columns)
    }

    fn time_in(&self, cells: &[String]) -> Option<f64> {
        cells.get(self.time)?.replace(',', ".").parse().ok().filter(|time: &f64| time.is_finite())
    }

    pub(super) fn has_time(&mut self, line: &str) -> bool {
        let cells = self.splitter.cells(line);
        self.time_in(&cells).is_some()
    }

    /// The time in seconds and the events of a row. `None` for a note, or a row of another analyser.
    pub(super) fn read(&mut self, line: &str) -> Option<(f64, Vec<Event>)> {
        let cells = self.splitter.cells(line);
        let cell =
            |column: Option<usize>| column.and_then(|column| cells.get(column)).map_or("", String::as_str);
        let time = self.time_in(&cells)?;
        if let Some(result) = self.result {
            return Some((time, vec![sentence(&cells.get(result..)?.join(","))?]));
        }
        let is_read = ["read", "true"].iter().any(|word| cell(self.direction).eq_ignore_ascii_case(word));
        let address =
            || Some(Event::Address { value: byte(cell(self.address))?, width: Width::Seven, is_read });
        let events = match cell(self.kind) {
            "address" => vec![address()?],
            "data" => vec![Event::I2cByte(byte(cell(self.data))?)],
            "result" => vec![Event::SpiByte(byte(cell(self.mosi))?)],
            "start" | "stop" | "enable" | "disable" => vec![Event::End],
            _ => {
                let packet = (cell(self.packet).to_owned(), format!("{}{is_read}", cell(self.address)));
                let (first, rest) = match self.mosi {
                    Some(_) => (Event::End, Some(Event::SpiByte(byte(cell(self.mosi))?))),
                    None => (address()?, byte(cell(self.data)).map(Event::I2cByte)),
                };
                let is_new =
                    self.last.replace(packet.clone()).map_or(self.mosi.is_none(), |last| last != packet);
                is_new.then_some(first).into_iter().chain(rest).collect()
            }
        };
        Some((time, events))
    }
}

fn sentence(text: &str) -> Option<Event> {
    if let Some(setup) = text.strip_prefix("Setup ") {
        let value = byte(setup.split_once('[')?.1.rsplit_once(']')?.0)?;
        Some(Event::Address { value, width: Width::Eight, is_read: setup.starts_with("Read") })
    } else if let Some(bytes) = text.strip_prefix("MOSI:") {
        byte(bytes.split("MISO").next()?.trim_end().trim_end_matches(';')).map(Event::SpiByte)
    } else {
        byte(text.rsplit_once(" + ").filter(|(_, rest)| rest.contains(['A', 'N']))?.0).map(Event::I2cByte)
    }
}

/// From `0xC8`, `200`, `0b  1100  1000`, `'200' (0xC8)` or `p (0x70)`.
fn byte(text: &str) -> Option<u8> {
    let text = text.trim();
    if let Some((_, hex)) = text.rsplit_once("0x") {
        u8::from_str_radix(hex.trim_end_matches(')'), 16).ok()
    } else if let Some(bits) = text.strip_prefix("0b") {
        u8::from_str_radix(&bits.replace(' ', ""), 2).ok()
    } else {
        text.parse().ok()
    }
}
