//! Bits as they come off the wires.

/// The bits of a transfer; past any real length they are only counted.
#[derive(Default)]
pub(crate) struct Shifted {
    pub bits: Vec<bool>,
    pub count: usize,
}

impl Shifted {
    pub fn push(&mut self, bit: bool) {
        self.count += 1;
        if self.bits.len() < 4096 {
            self.bits.push(bit);
        }
    }
}

/// Bits as a number, the first one highest.
pub(crate) fn number(bits: &[bool]) -> usize {
    bits.iter().fold(0, |number, &bit| number << 1 | usize::from(bit))
}

pub(crate) fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}
