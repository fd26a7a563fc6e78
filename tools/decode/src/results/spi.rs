//! Turns an SPI analyser's bytes into `wire` lines.

use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::tools::SpiFraming;

use super::rows::Event;
use crate::decode::listener::Output;
use crate::decode::receiver::Receiver;
use crate::decode::survey::sense_of_lines;
use crate::{Failure, count, tell};

/// So many bytes are gathered before they are passed on. The first lot settles the bit order.
const BATCH: usize = 4_096;
/// No transfer is longer, so a stream is cut only this far from its end.
const LONGEST_TRANSFER: usize = 512;
const EXPORT_CHANNELS: &str = "export the raw channels as CSV instead";

struct Byte {
    value: u8,
    /// Where the file has it.
    line: u64,
    ends_packet: bool,
}

/// What some bytes come to.
#[derive(Default)]
struct Transfers {
    /// Each `wire` line, and where the file has its last byte.
    lines: Vec<(u64, String)>,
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
    pub fn new(receiver: &dyn Receiver, output: &Output) -> Result<Self, Failure> {
        let layout = receiver.layout().ok_or_else(|| {
            output
                .fail(format!("SPI results do not show which bus it is; give `--chip`, or {EXPORT_CHANNELS}"))
        })?;
        Ok(Self { layout: layout.clone(), held: Vec::new(), has_packets: false, is_mirrored: None, stray: 0 })
    }

    pub fn take(
        &mut self,
        event: Event,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Failure> {
        match (event, self.held.last_mut()) {
            (Event::SpiByte(value), _) => {
                self.held.push(Byte { value, line: output.line, ends_packet: false })
            }
            (Event::End, Some(last)) => {
                last.ends_packet = true;
                self.has_packets = true;
            }
            _ => {}
        }
        if self.held.len() > BATCH { self.pass_on(false, receiver, output) } else { Ok(()) }
    }

    pub fn finish(&mut self, receiver: &mut dyn Receiver, output: &mut Output) -> Result<(), Failure> {
        self.pass_on(true, receiver, output)?;
        if self.stray > 0 {
            let bytes = count(self.stray, "byte");
            tell(output.messages, format_args!("note: passed over {bytes} outside the chip's writes"));
        }
        Ok(())
    }

    fn pass_on(
        &mut self,
        is_last: bool,
        receiver: &mut dyn Receiver,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let chip = &self.layout.chip;
        let framing = SpiFraming::of(&chip.bus, self.has_packets).map_err(|cause| {
            let file = output.file;
            Failure::Input(format!(
                "`{file}` has SPI results, which cannot serve the {}: {cause}; {EXPORT_CHANNELS}",
                chip.name
            ))
        })?;
        let is_mirrored = self.is_mirrored.unwrap_or_else(|| self.guess_order(&framing, is_last, output));
        self.is_mirrored = Some(is_mirrored);
        let transfers = self.transfers(&framing, is_mirrored, is_last);
        let now = output.line;
        for (line, text) in transfers.lines {
            output.line = line;
            receiver.line(&text, output)?;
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
        if mirrored > as_listed {
            tell(
                output.messages,
                "note: reading each byte backwards, as the analyser had the other bit order",
            );
        } else if mirrored == as_listed {
            tell(output.messages, "note: taking it that the analyser was set to the chip's bit order");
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
            transfers.used += len;
            transfers.stray += if lines.is_empty() { len } else { 0 };
            let line = self.held[transfers.used - 1].line;
            transfers.lines.extend(lines.into_iter().map(|text| (line, text)));
        }
        transfers
    }
}
