//! The display RAM of one chip, and its address counter.

use lcd_layout_compiler::chip::ram::{Ram, Reach};

use crate::chips::bits::number;

pub(super) struct Memory {
    /// The usual bank and a spare one, each from the highest bit of its first word.
    banks: [Vec<bool>; 2],
    pub write_bank: usize,
    pub shown_bank: usize,
    /// The word that is written next, from 0.
    pub pointer: usize,
    /// The pointer stays where it is.
    pub is_fixed: bool,
    /// Which chip of a cascade the writes are for, and which this one is.
    pub selected: usize,
    pub subaddress: usize,
}

/// What a write did.
#[derive(Default)]
pub(super) struct Written {
    pub words: Vec<usize>,
    /// It reached the last address.
    pub reached_end: bool,
    /// A byte that began in this chip ended past it.
    pub overran: bool,
    /// Some words came after the last address, and were lost.
    pub overflowed: bool,
}

impl Memory {
    pub fn new(bits: Vec<bool>, subaddress: usize) -> Self {
        let spare = vec![false; bits.len()];
        Self {
            banks: [bits, spare],
            write_bank: 0,
            shown_bank: 0,
            pointer: 0,
            is_fixed: false,
            selected: 0,
            subaddress,
        }
    }

    /// Fills one word after another. A byte that ends in mid-word leaves the rest of that word as it is.
    pub fn write(&mut self, bus: &Ram, bits: &[bool]) -> Written {
        let size = bus.map.word_bits;
        let mut written = Written::default();
        for unit in bits.chunks_exact(unit_bits(bus)) {
            written.overran |=
                self.is_selected(bus) && self.pointer + unit.len().div_ceil(size) > bus.map.words;
            for word in unit.chunks(size) {
                if self.pointer == bus.map.words {
                    written.overflowed = true;
                    continue;
                }
                if self.is_selected(bus) {
                    self.banks[self.write_bank][self.pointer * size..][..word.len()].copy_from_slice(word);
                    written.words.push(self.pointer);
                    written.reached_end |= self.pointer + 1 == bus.map.words;
                }
                self.advance(bus);
            }
        }
        written
    }

    fn is_selected(&self, bus: &Ram) -> bool {
        bus.cascade.reach != Reach::Subaddress || self.selected == self.subaddress
    }

    fn advance(&mut self, bus: &Ram) {
        self.pointer += usize::from(!self.is_fixed);
        if self.pointer == bus.map.words && bus.behaviour.wraps {
            self.pointer = 0;
            self.selected += 1;
        }
    }

    pub fn shown_word(&self, bus: &Ram, word: usize) -> usize {
        number(&self.banks[self.shown_bank][word * bus.map.word_bits..][..bus.map.word_bits])
    }

    /// What a read gives.
    pub fn bits_from_pointer(&self, bus: &Ram) -> Vec<bool> {
        self.banks[self.write_bank][self.pointer * bus.map.word_bits..].to_vec()
    }
}

/// The fewest bits of a write that the chip stores.
pub(super) fn unit_bits(bus: &Ram) -> usize {
    if bus.script.is_bitwise() { bus.map.word_bits } else { bus.map.word_bits.max(8) }
}
