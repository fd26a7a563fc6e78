//! The keys of a RAM chip. Scanning and debouncing take no time here.

use lcd_layout_compiler::chip::ram::{Keys, Reply};

use crate::chips::bits::{bits_of, number};

/// KD1 is the lowest bit of each set.
#[derive(Default)]
pub(super) struct KeyState {
    held: u64,
    /// Pressed since the last reply.
    unreported: u64,
}

impl KeyState {
    pub fn set(&mut self, number: u8, is_down: bool) {
        let key = 1 << (number - 1);
        if is_down {
            self.unreported |= key & !self.held;
            self.held |= key;
        } else {
            self.held &= !key;
        }
    }

    pub fn reply(&mut self, scan: &Keys) -> Vec<bool> {
        let unreported = std::mem::take(&mut self.unreported);
        let keys = if scan.reports_once { unreported } else { self.held };
        match &scan.reply {
            Reply::Codes(codes, none) => {
                bits_of(&[*codes.get(keys.trailing_zeros() as usize).unwrap_or(none)])
            }
            Reply::Bits(bytes, places) => {
                let mut bits = vec![false; 8 * bytes];
                for (index, &place) in places.iter().enumerate() {
                    bits[place] = keys >> index & 1 != 0;
                }
                bits
            }
        }
    }
}

/// The keys that a reply reports, as far as it was read.
pub(super) fn keys_of(scan: &Keys, reply: &[bool]) -> u64 {
    let down: Vec<bool> = match &scan.reply {
        Reply::Codes(codes, _) => {
            codes.iter().map(|&code| reply.get(..8).map(number) == Some(code.into())).collect()
        }
        Reply::Bits(_, places) => places.iter().map(|&place| reply.get(place) == Some(&true)).collect(),
    };
    down.into_iter().rev().fold(0, |keys, is_down| keys << 1 | u64::from(is_down))
}
