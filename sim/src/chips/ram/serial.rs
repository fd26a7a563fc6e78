//! Takes messages off a clock, a data line and select pins.

use lcd_layout_compiler::chip::ram::Reach;

use super::cascade::Cascade;
use crate::chips::bits::Shifted;
use crate::chips::report::FaultKind;
use crate::chips::timing::Timing;
use crate::chips::wires::{Wire, Wires};

pub(super) const CLOCK: Wire = 1;
pub(super) const DATA: Wire = 2;

/// The first select pin leads, and the others follow the data line.
pub(super) fn select_of(target: usize) -> Wire {
    if target == 0 { 0 } else { DATA + target }
}

/// What has come since a select pin fell.
#[derive(Default)]
struct Selection {
    shifted: Shifted,
    /// After a request for the keys: what the chip sends, as it is clocked.
    reply: Option<Vec<bool>>,
}

pub(super) struct Receiver {
    selections: Vec<Option<Selection>>,
    /// The shift registers of a chain, which run whatever the select pin does.
    chain: Vec<bool>,
    rose_at: u64,
    timing: Timing,
}

impl Receiver {
    pub fn new(cascade: &Cascade) -> Self {
        let bus = &cascade.bus;
        let message_bits = bus.script.heading.len() + bus.script.write_words * bus.map.word_bits;
        let chain_bits = if bus.cascade.reach == Reach::Chain { bus.cascade.chips * message_bits } else { 0 };
        Self {
            selections: (0..cascade.targets()).map(|_| None).collect(),
            chain: vec![false; chain_bits],
            rose_at: 0,
            timing: Timing::default(),
        }
    }

    pub fn is_mid_transfer(&self) -> bool {
        self.selections.iter().any(Option::is_some)
    }

    pub fn edge(&mut self, wire: Wire, cascade: &mut Cascade, wires: &mut Wires) {
        let link = &cascade.bus.link;
        match (wire, wires.is_high(wire)) {
            (DATA, _) => {}
            (CLOCK, is_high) => {
                if self.is_mid_transfer() {
                    let pulse = format!("a pulse on {}", link.signals[CLOCK]);
                    self.timing.at_least(&pulse, wires.steady_for(CLOCK), link.pulse_ns.into());
                }
                if is_high { self.sample(cascade, wires) } else { self.answer(wires) }
            }
            (select, false) => {
                let pulse = format!("the high pulse on {}", link.signals[0]);
                self.timing.at_least(&pulse, wires.steady_for(select), link.deselect_ns.into());
                self.selections[select.saturating_sub(DATA)] = Some(Selection::default());
            }
            (select, true) => self.end(select.saturating_sub(DATA), cascade, wires),
        }
    }

    fn sample(&mut self, cascade: &mut Cascade, wires: &mut Wires) {
        let bit = wires.sample(DATA);
        if !self.chain.is_empty() {
            self.chain.remove(0);
            self.chain.push(bit);
        }
        for (target, selection) in self.selections.iter_mut().enumerate() {
            let Some(selection) = selection else { continue };
            selection.shifted.push(bit);
            if selection.shifted.count == 8 && cascade.is_key_request(&selection.shifted.bits) {
                cascade.deliver(target, &selection.shifted.bits, wires);
                selection.reply = Some(cascade.reply(target, wires.now));
            }
            if let (9, Some(_), Some(keys)) = (selection.shifted.count, &selection.reply, &cascade.bus.keys) {
                self.timing.at_least("the wait for the keys", wires.now - self.rose_at, keys.wait_ns.into());
            }
        }
        self.rose_at = wires.now;
    }

    /// The chip changes its output as the clock falls.
    fn answer(&self, wires: &mut Wires) {
        let bit_of =
            |selection: &Selection| selection.reply.as_ref()?.get(selection.shifted.count - 8).copied();
        wires.pull_low(
            DATA,
            self.selections.iter().flatten().any(|selection| bit_of(selection) == Some(false)),
        );
    }

    fn end(&mut self, target: usize, cascade: &mut Cascade, wires: &mut Wires) {
        let selection = self.selections[target].take();
        let Selection { shifted, reply } = selection.unwrap_or_default();
        wires.pull_low(DATA, false);
        if shifted.count > 0 {
            let link = &cascade.bus.link;
            let what = format!("the time from the last clock to {}", link.signals[0]);
            self.timing.at_least(&what, wires.now - self.rose_at, link.hold_ns.into());
        }
        if reply.is_some() {
            cascade.note_read(target, &shifted.bits[8..], wires);
        } else if self.chain.is_empty() {
            cascade.deliver(target, &shifted.bits, wires);
        } else if shifted.count > 0 {
            cascade.deliver(target, &self.chain, wires);
            if shifted.count != self.chain.len() {
                let count = shifted.count;
                let wanted = self.chain.len();
                let kind = if count < wanted { "a short" } else { "an overlong" };
                wires.fault(
                    FaultKind::BitCount,
                    format!("{kind} write of {count} bits; the last {wanted} bits clocked are latched"),
                );
            }
        }
        self.timing.report(wires);
    }
}
