//! What planning gives.

use std::collections::BTreeMap;

use lcd_layout_tables::{
    FieldTable, FrameTable, LevelTable, MatrixTable, PwmTable, RegionTable, StateTable, WireBit,
};

use super::shared::{Claims, User};
use crate::model::Layout;

/// A layout's frame and tables. The tables lie in an [`Arena`](super::Arena).
#[derive(Clone, Debug)]
pub struct Plan<'a> {
    /// A new frame.
    pub initial: Vec<u8>,
    /// The frame as a whole.
    pub frame: FrameTable<'a>,
    /// Bytes before the notes of what changed, which are no part of the picture.
    pub picture_len: usize,
    /// Bytes that a driver keeps of what it last sent.
    pub sent_len: usize,
    /// One for each element of the layout.
    pub elements: Vec<Table<'a>>,
    /// One for each control of the chip that can be set at run time.
    pub controls: Vec<Option<Table<'a>>>,
    /// Each cell's bit, if the frame holds it.
    pub cells: Vec<Option<WireBit>>,
    /// Each control bit that the frame holds, by its name in the chip's definition.
    pub control_bits: BTreeMap<String, WireBit>,
    pub(super) claims: Claims,
}

impl Plan<'_> {
    /// For each of the [cells](crate::model::Element::cells) of a text field, the bit that a write sets.
    pub fn bits_of_field(&self, layout: &Layout, element: usize) -> Vec<WireBit> {
        let cells = layout.elements[element].cells(&layout.chip).into_iter().enumerate();
        cells
            .filter_map(|(part, cell)| self.claims.bit(User { element, part }, cell).or(self.cells[cell.0]))
            .collect()
    }
}

/// The table of an element or a control, by the handle that takes it.
#[derive(Clone, Copy, Debug)]
pub enum Table<'a> {
    /// An icon, a plain port, or a control that is on or off.
    Switch(&'a StateTable<'a>),
    /// A bar of segments.
    Bar(&'a StateTable<'a>),
    /// A choice, or a control with names.
    Choice(&'a StateTable<'a>),
    /// A control with numbers.
    Level(&'a LevelTable<'a>),
    /// A port that puts out pulses.
    Pwm(&'a PwmTable<'a>),
    /// A text field.
    Text(&'a FieldTable<'a>),
    /// A matrix.
    Matrix(&'a MatrixTable<'a>),
    /// A named part of a matrix, after that matrix with the region's font.
    Region(&'a MatrixTable<'a>, &'a RegionTable<'a>),
}
