//! Reads the state of icons, bars, choices and controls, for their handles and for views.

use crate::tables::{LevelTable, PwmTable, StateBit, StateTable};

/// Whether just the bits of `state` are set.
#[cfg_attr(optimised, inline(always))]
const fn is_in(bytes: &[u8], mut bits: &[StateBit], state: u16) -> bool {
    let mut on = false;
    while let [entry, rest @ ..] = bits {
        on |= entry.state == state;
        if !matches!(rest, [next, ..] if next.bit.0 == entry.bit.0) {
            if entry.bit.read(bytes) != on {
                return false;
            }
            on = false;
        }
        bits = rest;
    }
    true
}

/// Whether an icon, a port or a control is on.
#[cfg_attr(optimised, inline(always))]
#[must_use]
pub const fn is_on(bytes: &[u8], table: &StateTable) -> bool {
    if table.is_control { !is_in(bytes, table.bits, 0) } else { is_in(bytes, table.bits, 1) }
}

/// The first state of a choice whose bits are those that are set.
#[inline]
#[must_use]
pub const fn state(bytes: &[u8], table: &StateTable) -> Option<u16> {
    let mut state = 0;
    while state <= table.last_state {
        if is_in(bytes, table.bits, state) {
            return Some(state);
        }
        state += 1;
    }
    None
}

/// The highest step of a bar that has all its cells lit.
#[inline]
#[must_use]
pub const fn level(bytes: &[u8], table: &StateTable) -> usize {
    let mut step = table.last_state;
    while step > 0 && !is_step_lit(bytes, table.bits, step) {
        step -= 1;
    }
    step as usize
}

#[cfg_attr(optimised, inline(always))]
const fn is_step_lit(bytes: &[u8], mut bits: &[StateBit], step: u16) -> bool {
    while let [entry, rest @ ..] = bits {
        if entry.state == step && !entry.bit.read(bytes) {
            return false;
        }
        bits = rest;
    }
    true
}

/// The number that a control holds.
#[inline]
#[must_use]
pub const fn number(bytes: &[u8], table: &LevelTable) -> u8 {
    let mut code = 0;
    let mut bits = table.bits;
    while let [bit, rest @ ..] = bits {
        code = code << 1 | bit.read(bytes) as u8;
        bits = rest;
    }
    if table.origin > table.min {
        table.origin.wrapping_sub(code)
    } else if code < table.min - table.origin {
        table.origin.wrapping_add(code).wrapping_add(1_u8.unbounded_shl(table.bits.len() as u32))
    } else {
        table.origin.wrapping_add(code)
    }
}

/// The width of a port's pulses.
#[cfg_attr(optimised, inline(always))]
#[must_use]
pub const fn pulse_width(bytes: &[u8], table: &PwmTable) -> u8 {
    if is_on(bytes, &table.function) { number(bytes, &table.width) } else { 0 }
}
