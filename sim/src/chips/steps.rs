//! The edges that a line of the `wire` format stands for.

/// Slow enough for every chip.
pub(crate) const STEP_NS: u64 = 5_000;

/// What a line should have looked like.
pub(crate) type Form = &'static str;

pub(crate) enum Step {
    /// Drives a pin, and waits [`STEP_NS`].
    Set(String, bool),
    /// Waits so many nanoseconds.
    Wait(u64),
    /// Hands over the words of a memory target.
    Words(Vec<u64>),
}

#[derive(Default)]
pub(crate) struct Steps(pub Vec<Step>);

impl Steps {
    pub fn set(&mut self, pin: &str, level: bool) {
        self.0.push(Step::Set(pin.to_owned(), level));
    }

    /// For each bit, sets the data and pulses the clock to `active` and back.
    pub fn clock(&mut self, data: &str, clock: &str, active: bool, bits: &[bool]) {
        for &bit in bits {
            self.set(data, bit);
            self.set(clock, active);
            self.set(clock, !active);
        }
    }
}

/// One or more bytes, each of two hex digits.
pub(crate) fn hex_bytes(line: &str) -> Option<Vec<u8>> {
    let byte = |word: &str| {
        let digits = word.strip_prefix("0x").unwrap_or(word);
        u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 2)
    };
    line.split([' ', '\t', ','])
        .filter(|word| !word.is_empty())
        .map(byte)
        .collect::<Option<Vec<u8>>>()
        .filter(|bytes| !bytes.is_empty())
}

pub(crate) fn binary(line: &str) -> Option<Vec<bool>> {
    line.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_digit(2).map(|bit| bit == 1)).collect()
}
