//! Takes the text of the `wire` format apart into bits.

use lcd_layout_compiler::chip::Notation;

use lcd_layout_sim::tools::Live;

/// One transfer.
#[derive(Clone, PartialEq)]
pub(super) struct Line {
    pub text: String,
    /// What stands before the bits, such as `C` or `2:`.
    pub label: String,
    /// The bits of a word in hex, or 0 where the line is written in binary.
    pub word_bits: usize,
    /// In the order of the clock.
    pub bits: Vec<bool>,
}

impl Line {
    pub fn has_shape_of(&self, other: &Self) -> bool {
        self.label == other.label && self.bits.len() == other.bits.len()
    }

    /// Where its bits differ from those of a line of the same shape.
    pub fn differences(&self, other: &Self) -> Vec<usize> {
        (0..self.bits.len()).filter(|&index| self.bits[index] != other.bits[index]).collect()
    }
}

pub(super) fn lines_of(frame: &Live) -> Vec<Line> {
    let notation = frame.layout.chip.bus.notation();
    frame.wire().to_string().lines().map(|text| parse(text, notation)).collect()
}

fn parse(text: &str, notation: Notation) -> Line {
    let mut words = text.split(' ').peekable();
    let label = words.next_if(|word| notation.is_labelled || word.ends_with(':')).unwrap_or("").to_owned();
    let mut line = Line { text: text.to_owned(), label, word_bits: 0, bits: Vec::new() };
    for word in words {
        if notation.is_binary {
            line.bits.extend(word.bytes().map(|digit| digit == b'1'));
            continue;
        }
        let start = line.bits.len();
        for digit in word.chars().filter_map(|digit| digit.to_digit(16)) {
            line.bits.extend((0..4).rev().map(|place| digit >> place & 1 != 0));
        }
        if notation.is_lowest_first {
            line.bits[start..].reverse();
        }
        line.word_bits = line.bits.len() - start;
    }
    line
}
