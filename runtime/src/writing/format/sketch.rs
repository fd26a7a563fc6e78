//! A frame for const evaluation to draw on. None of this reaches the firmware.

use super::stored::List;
use crate::Text;
use crate::frame::bytes::item;
use crate::tables::{ByteMask, Empty, FieldTable, WireBit};
use crate::writing::text::span::Span;

/// The field that a format is shown on, and which of its positions.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub table: &'static FieldTable<'static>,
    pub span: Span,
}

/// As long as any frame.
pub(super) struct Sketch([u8; WireBit::NONE.byte()]);

impl Sketch {
    pub const DARK: Self = Self([0; WireBit::NONE.byte()]);
    pub const LIT: Self = Self([0xFF; WireBit::NONE.byte()]);

    pub const fn copy(&self) -> Self {
        Self(self.0)
    }

    pub const fn field(&mut self, target: Target) -> Text<'_> {
        Text::from_span(&mut self.0, target.table, target.span)
    }

    /// Adds what it shows under a stencil to `pictures`.
    pub const fn trace(&self, mut stencil: &[ByteMask], pictures: &mut List<u8>) {
        let mut byte = 0;
        while let [step, rest @ ..] = stencil {
            byte += step.skip as usize;
            pictures.push(item!(self.0, byte) & step.mask);
            stencil = rest;
        }
    }

    /// The part of a stencil under which it differs from `other`.
    pub const fn differences(&self, other: &Self, mut stencil: &[ByteMask]) -> List<ByteMask> {
        let mut part = List::new(ByteMask::EMPTY);
        let mut byte = 0;
        let mut reached = 0;
        while let [step, rest @ ..] = stencil {
            byte += step.skip as usize;
            let mask = (item!(self.0, byte) ^ item!(other.0, byte)) & step.mask;
            let is_next_out_of_reach =
                matches!(rest, [next, ..] if byte - reached + next.skip as usize > 255);
            if mask != 0 || is_next_out_of_reach {
                part.push(ByteMask { skip: (byte - reached) as u8, mask });
                reached = byte;
            }
            stencil = rest;
        }
        part
    }

    /// Whether it shows the same as `other` on the field.
    pub const fn looks_like(&self, other: &Self, target: Target) -> bool {
        let differences = self.differences(other, target.table.stencil);
        let mut steps = differences.items();
        while let [ByteMask { mask: 0, .. }, rest @ ..] = steps {
            steps = rest;
        }
        steps.is_empty()
    }
}

impl Target {
    /// Its bits.
    pub const fn stencil(self) -> List<ByteMask> {
        let mut cleared = Sketch::LIT;
        cleared.field(self).clear();
        cleared.differences(&Sketch::LIT, self.table.stencil)
    }
}
