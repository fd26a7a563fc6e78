//! The keys of a RAM chip. A press is found at once here.

use lcd_layout_compiler::chip::ram::{Keys, Reply};

use crate::chips::bits::{bits_of, number};

/// KD1 is the lowest bit of each set.
#[derive(Default)]
pub(super) struct KeyState {
    held: u64,
    /// Pressed since the last reply.
    unreported: u64,
    /// When that was.
    replied_at: u64,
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

    pub fn reply(&mut self, scan: &Keys, now: u64) -> Vec<bool> {
        let unreported = std::mem::take(&mut self.unreported);
        let since_reply = now - std::mem::replace(&mut self.replied_at, now);
        let keys = match scan.repeat_ns {
            _ if !scan.reports_once => self.held,
            Some(repeat_ns) if since_reply >= repeat_ns => unreported | self.held,
            _ => unreported,
        };
        match &scan.reply {
            Reply::Codes(codes, none) => {
                // A chord wins over single keys, and of those the first.
                let down = codes.iter().filter(|code| keys & code.keys == code.keys);
                bits_of(&[down
                    .min_by_key(|code| code.keys.is_power_of_two())
                    .map_or(*none, |down| down.code)])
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
    match &scan.reply {
        Reply::Codes(codes, _) => {
            let meant = codes.iter().filter(|key| reply.get(..8).map(number) == Some(key.code.into()));
            meant.fold(0, |keys, key| keys | key.keys)
        }
        Reply::Bits(_, places) => {
            places.iter().rev().fold(0, |keys, &place| keys << 1 | u64::from(reply.get(place) == Some(&true)))
        }
    }
}
