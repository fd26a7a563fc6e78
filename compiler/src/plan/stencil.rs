//! The bytes that hold a set of bits, and pictures on them.

use std::collections::BTreeMap;

use lcd_layout_tables::{ByteMask, WireBit};

/// A stencil, with the index of each step's byte.
pub(super) struct Stencil {
    pub steps: Vec<ByteMask>,
    bytes: Vec<usize>,
}

impl Stencil {
    pub fn of(bits: impl IntoIterator<Item = WireBit>) -> Self {
        let mut masks = BTreeMap::<usize, u8>::new();
        for bit in bits {
            *masks.entry(bit.byte()).or_default() |= bit.mask();
        }
        let mut stencil = Self { steps: Vec::new(), bytes: Vec::new() };
        let mut reached = 0;
        for (byte, mask) in masks {
            // A long way takes steps that change nothing.
            while byte - reached > usize::from(u8::MAX) {
                reached += usize::from(u8::MAX);
                stencil.push(reached, ByteMask { skip: u8::MAX, mask: 0 });
            }
            stencil.push(byte, ByteMask { skip: (byte - reached) as u8, mask });
            reached = byte;
        }
        stencil
    }

    fn push(&mut self, byte: usize, step: ByteMask) {
        self.bytes.push(byte);
        self.steps.push(step);
    }

    /// The picture with just these of the stencil's bits lit.
    pub fn picture(&self, lit: impl IntoIterator<Item = WireBit>) -> Vec<u8> {
        let mut picture = vec![0; self.steps.len()];
        for bit in lit {
            if let Ok(step) = self.bytes.binary_search(&bit.byte()) {
                picture[step] |= bit.mask();
            }
        }
        picture
    }
}
