//! Which bytes of a frame go out, and in what order.

use core::fmt;

use crate::frame::listing::{Lines, bits_of};
use crate::tables::{Envelope, LinkTable, RamTable, Splice, occasion};

/// A message on its way to a link.
#[derive(Clone, Copy, Debug)]
pub struct Outgoing<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) envelope: Envelope,
}

impl<'a> Outgoing<'a> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn plain(bytes: &'a [u8]) -> Self {
        Self { bytes, envelope: Envelope::PLAIN }
    }

    fn repeated_bytes(self) -> impl Iterator<Item = u8> + 'a {
        (0..self.envelope.copies).flat_map(move |_| self.bytes.iter().copied())
    }

    fn bits(self) -> impl Iterator<Item = bool> + 'a {
        let Envelope { head, head_bits, padding_bits, .. } = self.envelope;
        let head = (0..head_bits).rev().map(move |place| head >> (place & 15) & 1 != 0);
        head.chain(bits_of(self.bytes)).chain((0..padding_bits).map(|_| false))
    }
}

/// The occasions that `changes` are, given whether the frame has the chip asleep.
#[cfg_attr(optimised, inline(always))]
pub(super) fn occasions(frame: &[u8], table: &RamTable, changes: u8) -> u8 {
    match table.sleep {
        [sleep] if sleep.bit.read(frame) == sleep.level => occasion::asleep(changes),
        _ => changes,
    }
}

/// The table's message with this index, if it is due on one of the `occasions`.
#[cfg_attr(optimised, inline(always))]
pub(super) fn due<'a>(
    frame: &'a [u8],
    table: &RamTable,
    index: usize,
    occasions: u8,
) -> Option<Outgoing<'a>> {
    let message = table.messages.get(index).filter(|message| message.occasions & occasions != 0)?;
    let start = usize::from(message.start);
    Some(Outgoing {
        bytes: frame.get(start..start + usize::from(message.len))?,
        envelope: table.envelopes.get(index).copied().unwrap_or(Envelope::PLAIN),
    })
}

pub(super) fn spliced(frame: &[u8], splice: &Splice) -> [u8; 2] {
    let byte = |index: u16| frame.get(usize::from(index)).copied().unwrap_or(0);
    let first = byte(splice.start).unbounded_shl(splice.up.into());
    let second = byte(splice.start.wrapping_add(1)).unbounded_shr(splice.down.into());
    [splice.pointer, first | second]
}

/// Lists what the first flush sends.
pub(crate) fn list_start_up(frame: &[u8], table: &RamTable, lines: &mut Lines) -> fmt::Result {
    let occasions = occasions(frame, table, occasion::ANY);
    let is_bitwise = table.envelopes.iter().any(|envelope| envelope.head_bits > 0);
    for message in (0..table.messages.len()).filter_map(|index| due(frame, table, index, occasions)) {
        list(message, &table.link, is_bitwise, lines)?;
    }
    for splice in table.splices {
        list(Outgoing::plain(&spliced(frame, splice)), &table.link, false, lines)?;
    }
    Ok(())
}

fn list(message: Outgoing, link: &LinkTable, is_bitwise: bool, lines: &mut Lines) -> fmt::Result {
    let chip = message.envelope.chip;
    lines.start()?;
    if chip > 0 && !link.is_addressed {
        lines.label(format_args!("{}: ", u16::from(chip) + 1))?;
    }
    if is_bitwise {
        return lines.bits(message.bits());
    }
    let address = link.is_addressed.then(|| link.address.wrapping_add(chip));
    let as_in_datasheet = |byte: u8| if link.is_mirrored { byte.reverse_bits() } else { byte };
    lines.bytes(address.into_iter().chain(message.repeated_bytes().map(as_in_datasheet)))
}
