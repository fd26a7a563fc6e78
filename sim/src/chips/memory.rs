//! The memory target: words, and no pins.

use std::rc::Rc;

use lcd_layout_compiler::chip::{self, Cell};
use lcd_layout_compiler::model::Layout;

use super::Device;
use super::device::named;
use super::steps::{Form, Step, Steps};
use crate::FaultKind;
use crate::chips::wires::{Entry, Wire, Wires};

pub(super) struct Memory {
    layout: Rc<Layout>,
    bus: chip::Memory,
    words: Vec<u64>,
}

impl Memory {
    pub fn new(layout: Rc<Layout>, bus: chip::Memory) -> Self {
        Self { layout, bus, words: Vec::new() }
    }

    /// A cell's word, and its bit there.
    fn place(&self, cell: usize) -> (usize, usize) {
        let ((pin, common), size) = (self.layout.chip.crossing(Cell(cell)), self.bus.word_bits);
        let index = pin.0 * self.bus.pin_step + common.0 * self.bus.com_step;
        (index / size, if self.bus.highest_first { size - 1 - index % size } else { index % size })
    }
}

impl Device for Memory {
    fn pins(&self) -> Vec<(String, bool)> {
        named(&[])
    }

    fn steps_of(&self, line: &str, _: usize) -> Result<Steps, Form> {
        let words: Result<Vec<u64>, _> =
            line.split_whitespace().map(|word| u64::from_str_radix(word, 16)).collect();
        Ok(Steps(vec![Step::Words(words.map_err(|_| "hex words")?)]))
    }

    fn needed_pins(&self) -> usize {
        0
    }

    fn edge(&mut self, _: Wire, _: &mut Wires) {}

    fn picture(&self) -> Vec<bool> {
        let is_lit = |cell| {
            let (word, bit) = self.place(cell);
            let is_active_low = self.bus.active_low.contains(&self.layout.chip.crossing(Cell(cell)).0);
            self.words.get(word).is_some_and(|word| (word >> bit & 1 != 0) != is_active_low)
        };
        (0..self.layout.chip.cell_count()).map(is_lit).collect()
    }

    fn darkened_by(&self, _: &Wires) -> Option<&'static str> {
        None
    }

    fn load_words(&mut self, words: &[u64], wires: &mut Wires) {
        let wanted = self.place(self.layout.chip.cell_count() - 1).0 + 1;
        if words.len() != wanted {
            return wires.fault(
                FaultKind::BitCount,
                format!("{} words came, and the layout has {wanted}", words.len()),
            );
        }
        self.words = words.to_vec();
        let digits = self.bus.word_bits / 4;
        wires.note(Entry::Transfer(
            words.iter().fold("words".to_owned(), |text, word| format!("{text} {word:0digits$X}")),
        ));
        wires.note(Entry::PictureEnd);
    }
}
