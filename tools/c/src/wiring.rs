//! How a glyph reaches the frame: as a byte where the glass allows that, and otherwise cell by cell.

use lcd_layout_compiler::model::{Kind, Layout, Position, Text};
use lcd_layout_compiler::plan::Plan;
use lcd_layout_tables::WireBit;

/// A position, with the frame's bit of each of its cells.
pub(crate) struct WiredPosition<'a> {
    pub model: &'a Position,
    pub bits: Vec<WireBit>,
}

impl WiredPosition<'_> {
    /// Some of its cells, of which bit n is the nth, as the bits that they have in their byte.
    pub fn as_byte(&self, cells: u32) -> u32 {
        (0..)
            .zip(&self.bits)
            .filter(|(cell, _)| cells >> cell & 1 != 0)
            .map(|(_, bit)| u32::from(bit.mask()))
            .sum()
    }
}

/// The positions of the field that is the layout's element with this index, and then the bits of its marks in turn.
pub(crate) fn wired<'a>(
    layout: &Layout,
    plan: &Plan,
    element: usize,
    field: &'a Text,
) -> (Vec<WiredPosition<'a>>, Vec<WireBit>) {
    let mut bits = plan.bits_of_field(layout, element).into_iter();
    let positions = field
        .positions
        .iter()
        .map(|model| WiredPosition { model, bits: bits.by_ref().take(model.cells.len()).collect() });
    (positions.collect(), bits.collect())
}

/// Whether each position of each field lies within one byte. Like positions must also have their cells at the same bits,
/// or each would need a font of its own.
pub(crate) fn has_byte_positions(layout: &Layout, plan: &Plan) -> bool {
    layout.elements.iter().enumerate().all(|(index, element)| {
        let Kind::Text(field) = &element.kind else { return true };
        let (positions, _) = wired(layout, plan, index, field);
        let masks = |position: &WiredPosition| position.bits.iter().map(|bit| bit.mask()).collect::<Vec<_>>();
        positions.iter().all(|position| {
            let is_like = |other: &&WiredPosition| other.model.glyphs.cells == position.model.glyphs.cells;
            position.bits.iter().all(|bit| bit.byte() == position.bits[0].byte())
                && positions.iter().find(is_like).is_some_and(|first| masks(first) == masks(position))
        })
    })
}
