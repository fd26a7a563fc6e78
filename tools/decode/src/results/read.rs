//! Hands each row's events to the bus that they are of.

use std::io::Read;

use super::i2c::I2c;
use super::pauses::Pauses;
use super::rows::{Columns, Event};
use super::spi::Spi;
use crate::lines::Lines;
use crate::output::Output;
use crate::receiver::Receiver;
use crate::{Error, Note, Problem, Warning};

/// The first address or SPI byte decides.
enum Bus {
    Unknown,
    I2c(I2c),
    Spi(Box<Spi>),
}

/// So many rows show whether the export numbers its packets.
const FIRST_ROWS: usize = 4_096;

struct Row {
    line: u64,
    at_ns: u64,
    events: Vec<Event>,
}

struct Rows<'a, R> {
    lines: &'a mut Lines<R>,
    columns: Columns,
    /// How many lines have been remarks.
    remarks: usize,
}

impl<R: Read> Rows<'_, R> {
    fn next(&mut self, output: &mut Output) -> Result<Option<Row>, Error> {
        while let Some(line) = self.lines.next(output)? {
            if let Some((at_ns, events)) = self.columns.read(&line) {
                return Ok(Some(Row { line: output.line, at_ns, events }));
            } else if self.columns.has_time(&line) {
                // The row looks like an analyser's result, so skipping it might lose a byte.
                output.warn(Warning::SkippedResult);
            } else {
                self.remarks += usize::from(line.contains(char::is_alphanumeric));
            }
        }
        Ok(None)
    }
}

/// The header has been read.
pub(crate) fn read(
    lines: &mut Lines<impl Read>,
    columns: Columns,
    receiver: &mut dyn Receiver,
    output: &mut Output,
) -> Result<(), Error> {
    let mut rows = Rows { lines, columns, remarks: 0 };
    let first: Vec<Row> =
        std::iter::from_fn(|| rows.next(output).transpose()).take(FIRST_ROWS).collect::<Result<_, _>>()?;
    let times: Vec<u64> = first.iter().map(|row| row.at_ns).collect();
    let mut pauses = rows.columns.has_one_i2c_packet().then(|| Pauses::among(&times));
    let mut has_parted = false;

    let mut bus = Bus::Unknown;
    let mut first = first.into_iter();
    while let Some(row) = first.next().map_or_else(|| rows.next(output), |row| Ok(Some(row)))? {
        let last_read = std::mem::replace(&mut output.line, row.line);
        let address = pauses.as_mut().and_then(|pauses| pauses.address_before(row.at_ns, &row.events));
        if address.is_some() && !std::mem::replace(&mut has_parted, true) {
            output.note(Note::PartedAtPauses);
        }
        for event in address.into_iter().chain(row.events) {
            bus.take(row.at_ns, event, receiver, output)?;
        }
        output.line = last_read;
    }
    if rows.remarks > 0 {
        output.note(Note::LinesBetweenResults(rows.remarks));
    }
    match bus {
        Bus::I2c(mut i2c) => i2c.finish(receiver, output),
        Bus::Spi(mut spi) => spi.finish(receiver, output),
        Bus::Unknown => Err(Problem::NoResults.into()),
    }
}

impl Bus {
    fn take(
        &mut self,
        at_ns: u64,
        event: Event,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Error> {
        match (&self, event) {
            (Self::Unknown, Event::Address { .. }) => *self = Self::I2c(I2c::new(receiver, output)?),
            (Self::Unknown, Event::SpiByte(_)) => *self = Self::Spi(Box::new(Spi::new(receiver, output)?)),
            _ => {}
        }
        match self {
            Self::I2c(i2c) => i2c.take(at_ns, event, receiver, output),
            Self::Spi(spi) => spi.take(at_ns, event, receiver, output),
            Self::Unknown => Ok(()),
        }
    }
}
