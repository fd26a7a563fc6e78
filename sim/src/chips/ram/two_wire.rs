//! Takes messages off two wires with start and stop conditions: I²C, or the TM1637's kind without an address.

use lcd_layout_compiler::chip::ram::LinkKind;

use super::cascade::Cascade;
use super::instruction::starts_a_message;
use crate::chips::bits::{Shifted, number};
use crate::chips::report::FaultKind;
use crate::chips::timing::Timing;
use crate::chips::wires::{Entry, Wire, Wires};

pub(super) const CLOCK: Wire = 0;
pub(super) const DATA: Wire = 1;

/// What has come since a start condition.
#[derive(Default)]
struct Transfer {
    /// Without the acknowledges.
    shifted: Shifted,
    /// With them.
    clocks: usize,
    /// Known after the first byte; `None` if the address is another chip's.
    target: Option<usize>,
    /// What the chip sends after the first byte, as it is clocked.
    reply: Option<Vec<bool>>,
}

#[derive(Default)]
pub(super) struct Receiver {
    transfer: Option<Transfer>,
    timing: Timing,
}

fn clocks_a_byte(cascade: &Cascade) -> usize {
    8 + usize::from(cascade.bus.link.is_acknowledged)
}

impl Receiver {
    pub fn is_mid_transfer(&self) -> bool {
        self.transfer.is_some()
    }

    pub fn edge(&mut self, wire: Wire, cascade: &mut Cascade, wires: &mut Wires) {
        let is_high = wires.is_high(wire);
        match (wire, &mut self.transfer) {
            (CLOCK, Some(transfer)) => {
                let link = &cascade.bus.link;
                let pulse = format!("a pulse on {}", link.signals[CLOCK]);
                self.timing.at_least(&pulse, wires.steady_for(CLOCK), link.pulse_ns.into());
                if is_high { transfer.sample(cascade, wires) } else { transfer.answer(cascade, wires) }
            }
            // Data that moves under a high clock is a start or a stop.
            (DATA, _) if wires.is_high(CLOCK) => {
                if let Some(transfer) =
                    std::mem::replace(&mut self.transfer, (!is_high).then(Transfer::default))
                {
                    transfer.end(cascade, wires);
                    self.timing.report(wires);
                }
            }
            _ => {}
        }
    }
}

impl Transfer {
    fn sample(&mut self, cascade: &mut Cascade, wires: &mut Wires) {
        let is_acknowledge = self.clocks % clocks_a_byte(cascade) == 8;
        self.clocks += 1;
        if !is_acknowledge {
            self.shifted.push(wires.sample(DATA));
        } else if let (Some(reply), true) = (&mut self.reply, wires.is_high(DATA)) {
            // The reader has had enough.
            reply.clear();
        }
        if self.clocks == 8 {
            self.take_first_byte(cascade, wires);
        }
    }

    fn take_first_byte(&mut self, cascade: &mut Cascade, wires: &mut Wires) {
        let bits = &self.shifted.bits;
        let link = &cascade.bus.link;
        let is_read = if link.wiring == LinkKind::I2c {
            // A chip that scans no keys has nothing to tell, and ignores a read.
            let is_heard = !bits[7] || cascade.bus.keys.is_some();
            self.target = number(&bits[..7])
                .checked_sub(link.address.into())
                .filter(|&target| target < cascade.targets() && is_heard);
            bits[7]
        } else {
            let is_request = cascade.is_key_request(bits);
            // Where the chip shares a bus, its commands are its addresses.
            self.target =
                (!link.suits_i2c || is_request || starts_a_message(&cascade.bus, bits)).then_some(0);
            if is_request {
                cascade.deliver(0, bits, wires);
            }
            is_request
        };
        self.reply = self.target.filter(|_| is_read).map(|target| cascade.reply(target, wires.now));
    }

    /// The chip changes its output as the clock falls.
    fn answer(&self, cascade: &Cascade, wires: &mut Wires) {
        let is_acknowledge = self.clocks % clocks_a_byte(cascade) == 8;
        let acknowledges_own_reply =
            cascade.bus.link.wiring == LinkKind::TwoWire && !cascade.bus.link.suits_i2c;
        let is_low = match &self.reply {
            Some(_) if is_acknowledge => self.clocks == 8 || acknowledges_own_reply,
            Some(reply) => reply.get(self.shifted.count - 8) == Some(&false),
            None => is_acknowledge && self.target.is_some(),
        };
        wires.pull_low(DATA, is_low);
    }

    fn end(self, cascade: &mut Cascade, wires: &mut Wires) {
        let bits = &self.shifted.bits[..self.shifted.bits.len() / 8 * 8];
        match self.target {
            _ if bits.is_empty() => {}
            None => return wires.note(Entry::Foreign { address: number(&bits[..7]) as u8 }),
            Some(target) if self.reply.is_some() => cascade.note_read(target, &bits[8..], wires),
            Some(target) if cascade.bus.link.wiring == LinkKind::I2c => {
                cascade.deliver(target, &bits[8..], wires)
            }
            Some(target) => cascade.deliver(target, bits, wires),
        }
        // The clock rises once more for the stop condition.
        if self.clocks % clocks_a_byte(cascade) > 1 {
            wires.fault(FaultKind::BitCount, "a write ended in the middle of a byte");
        }
    }
}
