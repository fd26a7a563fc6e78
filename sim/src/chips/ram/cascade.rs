//! The chips under one glass, and which of them a message is for.

use std::rc::Rc;

use lcd_layout_compiler::chip::ram::{Ram, Reach};
use lcd_layout_compiler::model::Layout;

use super::logic::Logic;
use crate::chips::wires::{Entry, Wires};

pub(super) struct Cascade {
    pub bus: Rc<Ram>,
    pub chips: Vec<Logic>,
}

impl Cascade {
    pub fn new(layout: &Rc<Layout>, bus: Ram, rubbish: &[bool], is_recording: bool) -> Self {
        let bus = Rc::new(bus);
        let chip = |index| Logic::new(layout.clone(), bus.clone(), index, rubbish, is_recording);
        Self { chips: (0..bus.cascade.chips).map(chip).collect(), bus }
    }

    /// How many select pins or I²C addresses there are.
    pub fn targets(&self) -> usize {
        if self.bus.cascade.reach == Reach::Apart { self.chips.len() } else { 1 }
    }

    /// Turns bits as they are clocked into the datasheet's order, or back.
    pub fn reordered(&self, bits: &[bool]) -> Vec<bool> {
        let mut bits = bits.to_vec();
        if self.bus.link.is_mirrored {
            for byte in bits.chunks_exact_mut(8) {
                byte.reverse();
            }
        }
        bits
    }

    /// Hands on what came for one target, as it was clocked. In a chain the last bits are the first chip's.
    pub fn deliver(&mut self, target: usize, clocked: &[bool], wires: &mut Wires) {
        let bits = self.reordered(clocked);
        let start = wires.log.len();
        match self.bus.cascade.reach {
            Reach::Apart => self.tell(target, &bits, wires),
            Reach::Chain => {
                for (chip, bits) in
                    bits.rchunks((bits.len() / self.chips.len()).max(1)).enumerate().take(self.chips.len())
                {
                    self.tell(chip, bits, wires);
                }
            }
            Reach::Subaddress => {
                // All hear the same, so the last one speaks for all.
                for chip in &mut self.chips {
                    wires.log.truncate(start);
                    chip.take(&bits, wires);
                }
            }
        }
        self.mark_pictures(start, wires);
    }

    fn tell(&mut self, chip: usize, bits: &[bool], wires: &mut Wires) {
        let start = wires.log.len();
        self.chips[chip].take(bits, wires);
        for (_, entry) in wires.log[start..].iter_mut().filter(|_| self.chips.len() > 1) {
            match entry {
                Entry::Transfer(text) => text.insert_str(0, &format!("chip {}: ", chip + 1)),
                Entry::Fault(fault) => fault.detail.insert_str(0, &format!("chip {}: ", chip + 1)),
                _ => {}
            }
        }
    }

    /// `start` is where the log stood before the message.
    fn mark_pictures(&mut self, start: usize, wires: &mut Wires) {
        if self.chips.iter().any(|chip| chip.begins_picture) {
            wires.log.insert(start, (wires.now, Entry::PictureStart));
            for chip in &mut self.chips {
                if !std::mem::take(&mut chip.begins_picture) {
                    chip.forget_changes();
                }
            }
        }
        if self.chips.iter().all(|chip| chip.ends_picture) {
            wires.note(Entry::PictureEnd);
            for chip in &mut self.chips {
                chip.forget_changes();
            }
        }
    }

    /// What a chip sends when it is read, as it is clocked.
    pub fn reply(&mut self, target: usize, now: u64) -> Vec<bool> {
        let bits = self.chips[target].reply(now);
        self.reordered(&bits)
    }

    pub fn is_key_request(&self, clocked: &[bool]) -> bool {
        self.chips[0].is_key_request(&self.reordered(clocked))
    }

    pub fn note_read(&self, target: usize, clocked: &[bool], wires: &mut Wires) {
        self.chips[target].note_read(&self.reordered(clocked), wires);
    }
}
