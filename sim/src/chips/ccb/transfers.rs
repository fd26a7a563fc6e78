//! Tells the transfers of a CCB chip apart.

use lcd_layout_compiler::chip::{self, Slot};

use crate::chips::bits::{Shifted, bits_of};

/// The index of the transfer that these bits are, going by their length and direction bits.
pub(super) fn identify(bus: &chip::Ccb, bits: &Shifted) -> Option<usize> {
    let direction_bits = match bus.transfers.len() {
        1 => 0,
        count => (count.next_power_of_two().ilog2() as usize).max(2),
    };
    let sized = || bus.transfers.iter().enumerate().filter(|(_, slots)| slots.len() == bits.count);
    let whole = sized().find(|(_, slots)| keeps_fixed_bits(slots, &bits.bits));
    whole
        .or_else(|| {
            sized().find(|(_, slots)| slots.iter().zip(&bits.bits).rev().take(direction_bits).all(fits))
        })
        .map(|(index, _)| index)
}

pub(crate) fn keeps_fixed_bits(slots: &[Slot], bits: &[bool]) -> bool {
    slots.iter().zip(bits).all(fits)
}

fn fits((slot, &bit): (&Slot, &bool)) -> bool {
    *slot != Slot::Fixed(!bit)
}

/// Bytes as they go on the wire: each one's lowest bit first.
pub(crate) fn wire_bits(bytes: &[u8]) -> Vec<bool> {
    bits_of(&bytes.iter().map(|byte| byte.reverse_bits()).collect::<Vec<_>>())
}

/// Bits as the datasheets write bytes: the first one lowest.
pub(super) fn bytes(bits: &[bool]) -> impl Iterator<Item = u8> {
    bits.chunks(8).map(|byte| byte.iter().rev().fold(0, |value, &bit| value << 1 | u8::from(bit)))
}
