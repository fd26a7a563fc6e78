//! Hands each row's events to the bus that they are of.

use std::io::Read;

use super::i2c::I2c;
use super::rows::{Columns, Event};
use super::spi::Spi;
use crate::decode::lines::Lines;
use crate::decode::listener::Output;
use crate::decode::receiver::Receiver;
use crate::{Failure, count, tell};

/// The first address or SPI byte decides.
enum Bus {
    Unknown,
    I2c(I2c),
    Spi(Box<Spi>),
}

/// The header has been read.
pub(in crate::decode) fn read(
    lines: &mut Lines<impl Read>,
    mut columns: Columns,
    receiver: &mut dyn Receiver,
    output: &mut Output,
) -> Result<(), Failure> {
    let mut bus = Bus::Unknown;
    let mut origin = None;
    let mut notes = 0;
    while let Some(line) = lines.next(output)? {
        let Some((seconds, events)) = columns.read(&line) else {
            // A row with a time is an analyser's, and may be a byte that is lost.
            if columns.has_time(&line) {
                output.warn("skipping a row that has no byte in hex, binary or decimal");
            } else {
                notes += usize::from(line.contains(char::is_alphanumeric));
            }
            continue;
        };
        // Times before a trigger are negative.
        let at_ns = ((seconds - *origin.get_or_insert(seconds.min(0.0))) * 1e9).round() as u64;
        for event in events {
            match (&bus, event) {
                (Bus::Unknown, Event::Address { .. }) => bus = Bus::I2c(I2c::new(receiver, output)?),
                (Bus::Unknown, Event::SpiByte(_)) => bus = Bus::Spi(Box::new(Spi::new(receiver, output)?)),
                _ => {}
            }
            match &mut bus {
                Bus::I2c(i2c) => i2c.take(at_ns, event, receiver, output)?,
                Bus::Spi(spi) => spi.take(event, receiver, output)?,
                Bus::Unknown => {}
            }
        }
    }
    if notes > 0 {
        tell(output.messages, format_args!("note: passed over {} between the results", count(notes, "line")));
    }
    match bus {
        Bus::I2c(mut i2c) => i2c.finish(receiver, output),
        Bus::Spi(mut spi) => spi.finish(receiver, output),
        Bus::Unknown => Err(Failure::Input(format!(
            "`{}` has no I²C or SPI results that can be read; export them in hex, or export the raw channels as CSV",
            output.file
        ))),
    }
}
