//! Turns an I²C analyser's bytes back into edges.

use super::rows::{Event, Width};
use crate::output::Output;
use crate::receiver::Receiver;
use crate::{Error, Note, Problem};

const CHANNELS: [&str; 2] = ["SCL", "SDA"];
const CLOCK: usize = 0;
const DATA: usize = 1;

pub(super) struct I2c {
    now_ns: u64,
    is_started: bool,
    /// The address of the chip, if the user has named one.
    own_address: Option<u8>,
    /// How the export writes addresses, once an address has shown it.
    known_width: Option<Width>,
    /// What had to be assumed of that.
    assumption: Option<Note>,
}

impl I2c {
    pub fn new(receiver: &mut dyn Receiver, output: &mut Output) -> Result<Self, Error> {
        receiver
            .connect(&CHANNELS.map(str::to_owned), output)
            .map_err(|_| output.fail(Problem::ChipIsNotOnI2c))?;
        receiver.set(CLOCK, true);
        receiver.set(DATA, true);
        let own_address = receiver.layout().and_then(|layout| layout.chip.bus.i2c_address());
        Ok(Self { now_ns: 0, is_started: false, own_address, known_width: None, assumption: None })
    }

    pub fn take(
        &mut self,
        at_ns: u64,
        event: Event,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Error> {
        let mut edges = Vec::new();
        // The stop comes straight after the last byte, whenever the next transfer starts.
        if matches!(event, Event::Address { .. } | Event::End) {
            self.stop(receiver, output)?;
        }
        match event {
            Event::Address { value, width, is_read } => {
                edges.push((DATA, false));
                edges.extend(edges_of(self.address(value, width, is_read) << 1 | u8::from(is_read)));
                self.is_started = true;
            }
            Event::I2cByte(byte) if self.is_started => edges.extend(edges_of(byte)),
            _ => {}
        }
        self.now_ns = self.now_ns.max(at_ns);
        self.make(edges, receiver, output)
    }

    pub fn finish(&mut self, receiver: &mut dyn Receiver, output: &mut Output) -> Result<(), Error> {
        if let Some(assumption) = self.assumption.take() {
            output.note(assumption);
        }
        self.stop(receiver, output)?;
        receiver.advance(0, output)
    }

    /// The seven bits of an address, which an export may write with or without its read/write bit.
    fn address(&mut self, value: u8, usual: Width, is_read: bool) -> u8 {
        if value > 0x7F {
            self.known_width = Some(Width::Eight);
        } else if (value & 1 == 1) != is_read {
            self.known_width = Some(Width::Seven);
        }
        let width = match self.known_width {
            Some(width) => width,
            None if self.own_address == Some(value) => Width::Seven,
            None if self.own_address == Some(value >> 1) => Width::Eight,
            None => {
                self.assumption.get_or_insert(Note::AddressWidth {
                    address: value,
                    has_direction_bit: usual == Width::Eight,
                });
                usual
            }
        };
        if width == Width::Eight { value >> 1 } else { value }
    }

    fn stop(&mut self, receiver: &mut dyn Receiver, output: &mut Output) -> Result<(), Error> {
        if !std::mem::take(&mut self.is_started) {
            return Ok(());
        }
        self.make([(CLOCK, false), (DATA, false), (CLOCK, true), (DATA, true)], receiver, output)
    }

    /// A nanosecond apart, since a recording's timing is not judged.
    fn make(
        &mut self,
        edges: impl IntoIterator<Item = (usize, bool)>,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Error> {
        for (channel, level) in edges {
            self.now_ns = self.now_ns.saturating_add(1);
            receiver.advance(self.now_ns, output)?;
            receiver.set(channel, level);
        }
        Ok(())
    }
}

/// A byte and its acknowledge.
fn edges_of(byte: u8) -> impl Iterator<Item = (usize, bool)> {
    let bits = (0..8).rev().map(move |place| byte >> place & 1 != 0).chain([false]);
    bits.flat_map(|bit| [(CLOCK, false), (DATA, bit), (CLOCK, true)])
}
