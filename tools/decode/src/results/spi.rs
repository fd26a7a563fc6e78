//! Turns an SPI analyser's bytes into `wire` lines.

use std::ops::Range;

use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::tools::SpiFraming;

use super::rows::Event;
use crate::output::Output;
use crate::receiver::Receiver;
use crate::survey::sense_of_lines;
use crate::{Error, Note, Problem};

/// So many bytes are gathered before they are passed on. The first lot settles the bit order.
const BATCH: usize = 4_096;
/// No transfer is longer, so a stream is cut only this far from its end.
const LONGEST_TRANSFER: usize = 512;

struct Byte {
    value: u8,
    /// Where the file has it.
    line: u64,
    at_ns: u64,
    ends_packet: bool,
}

/// What some bytes come to.
#[derive(Default)]
struct Transfers {
    /// Each `wire` line, and which of the held bytes it comes from.
    lines: Vec<(Range<usize>, String)>,
    /// How many of the bytes have been dealt with, and how many of those are in no write.
    used: usize,
    stray: usize,
}

pub(super) struct Spi {
    layout: Layout,
    held: Vec<Byte>,
    has_packets: bool,
    /// Whether the analyser was set to the other bit order than the chip's, once that is known.
    is_mirrored: Option<bool>,
    stray: usize,
}

impl Spi {
    pub fn new(receiver: &dyn Receiver, output: &Output) -> Result<Self, Error> {
        let layout = receiver.layout().ok_or_else(|| output.fail(Problem::SpiNeedsChip))?;
        Ok(Self { layout: layout.clone(), held: Vec::new(), has_packets: false, is_mirrored: None, stray: 0 })
    }

    pub fn take(
        &mut self,
        at_ns: u64,
        event: Event,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Error> {
        match (event, self.held.last_mut()) {
            (Event::SpiByte(value), _) => {
                self.held.push(Byte { value, line: output.line, at_ns, ends_packet: false })
            }
            (Event::End, Some(last)) => {
                last.ends_packet = true;
                self.has_packets = true;
            }
            _ => {}
        }
        if self.held.len() > BATCH { self.pass_on(false, receiver, output) } else { Ok(()) }
    }

    pub fn finish(&mut self, receiver: &mut dyn Receiver, output: &mut Output) -> Result<(), Error> {
        self.pass_on(true, receiver, output)?;
        if self.stray > 0 {
            output.note(Note::BytesOutsideWrites(self.stray));
        }
        Ok(())
    }

    fn pass_on(
        &mut self,
        is_last: bool,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Error> {
        let chip = &self.layout.chip;
        let framing = SpiFraming::of(&chip.bus, self.has_packets)
            .map_err(|cause| Problem::SpiCannotServe { chip: chip.name.clone(), cause })?;
        let is_mirrored = self.is_mirrored.unwrap_or_else(|| self.guess_order(&framing, is_last, output));
        self.is_mirrored = Some(is_mirrored);
        let transfers = self.transfers(&framing, is_mirrored, is_last);
        let now = output.line;
        for (bytes, text) in transfers.lines {
            output.line = self.held[bytes.end - 1].line;
            receiver.line(&text, Some(self.held[bytes.start].at_ns), output)?;
        }
        output.line = now;
        self.stray += transfers.stray;
        self.held.drain(..transfers.used);
        Ok(())
    }

    /// The list does not say how its analyser was set, so the order that the chip makes more sense of is taken.
    fn guess_order(&self, framing: &SpiFraming, is_last: bool, output: &mut Output) -> bool {
        let [as_listed, mirrored] = [false, true].map(|is_mirrored| {
            let lines = self.transfers(framing, is_mirrored, is_last).lines;
            sense_of_lines(&self.layout, &lines.into_iter().map(|(_, text)| text).collect::<Vec<_>>())
        });
        if mirrored >= as_listed {
            output.note(Note::BitOrder { is_backwards: mirrored > as_listed });
        }
        mirrored > as_listed
    }

    fn transfers(&self, framing: &SpiFraming, is_mirrored: bool, is_last: bool) -> Transfers {
        let values: Vec<u8> = self
            .held
            .iter()
            .map(|byte| if is_mirrored { byte.value.reverse_bits() } else { byte.value })
            .collect();
        let end = if is_last { values.len() } else { values.len() - LONGEST_TRANSFER };
        let mut transfers = Transfers::default();
        while transfers.used < end {
            let rest = &values[transfers.used..];
            let (len, lines) = if self.has_packets {
                let packet_end = self.held[transfers.used..].iter().position(|byte| byte.ends_packet);
                let len = packet_end.map_or(rest.len(), |last| last + 1);
                (len, framing.lines_of_packet(&rest[..len]))
            } else {
                let (len, line) = framing.next_transfer(rest);
                (len, line.into_iter().collect())
            };
            let bytes = transfers.used..transfers.used + len;
            transfers.used += len;
            transfers.stray += if lines.is_empty() { len } else { 0 };
            transfers.lines.extend(lines.into_iter().map(|text| (bytes.clone(), text)));
        }
        transfers
    }
}
