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
/// Each whole group of `size` bits in hex.
pub(crate) fn hex_of(bits: &[bool], size: usize, separator: &str) -> String {
    let digits = size.div_ceil(4);
    bits.chunks_exact(size)
        .map(|group| format!("{:0digits$X}", number(group)))
        .collect::<Vec<_>>()
        .join(separator)
}

/// The bits of `bytes`, each byte's highest first.
pub(crate) fn bits_of(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|&byte| (0..8).rev().map(move |place| byte >> place & 1 != 0)).collect()
}
