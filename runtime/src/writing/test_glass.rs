//! Glass for unit tests. Each position has a byte of its own, so a test can read the frame as `.gfedcba` bytes.

use crate::tables::FieldTable;
use crate::writing::text::span::Span;
use crate::{Field, Text};

crate::lcd_layout! {
    mod glass {
        chip memory { pins = S0..=S127, word = 8 }
        // 8.8.8.8.
        text points {
            repeat 4 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } mark '.' = D8 }
        }
        // 88:88, aligned right, with a colon of two cells.
        text clock {
            align = right
            repeat 2 step 8 { seg7 { a = D33, b = D34, c = D35, d = D36, e = D37, f = D38, g = D39 } }
            mark ':' = [D40, D48]
            repeat 2 step 8 { seg7 { a = D49, b = D50, c = D51, d = D52, e = D53, f = D54, g = D55 } }
        }
        // -188.8, whose sign is the highest bit of the half digit's byte.
        text meter {
            mark '-' = D72
            digit { b+c = D65 }
            repeat 2 step 8 { seg7 { a = D73, b = D74, c = D75, d = D76, e = D77, f = D78, g = D79 } }
            mark '.' = D88
            seg7 { a = D89, b = D90, c = D91, d = D92, e = D93, f = D94, g = D95 }
        }
    }
}

/// One field of that glass.
#[derive(Clone, Copy)]
pub struct Glass {
    pub table: &'static FieldTable<'static>,
    first_byte: usize,
}

const fn of<F: Field>(first_byte: usize) -> Glass {
    match F::TEXT {
        Some(table) => Glass { table, first_byte },
        None => unreachable!(),
    }
}

pub const POINTS: Glass = of::<glass::fields::Points>(0);
pub const CLOCK: Glass = of::<glass::fields::Clock>(4);
pub const METER: Glass = of::<glass::fields::Meter>(8);

impl Glass {
    pub const fn whole(self) -> Span {
        Span::whole(self.table.text)
    }

    /// What `write` returns, and the field's four bytes after it. They start dark.
    pub fn after<T>(self, write: impl FnOnce(&mut Text) -> T) -> (T, [u8; 4]) {
        let mut bytes = [0; 16];
        let result = write(&mut Text::from_table(&mut bytes, self.table));
        (result, core::array::from_fn(|index| bytes[self.first_byte + index]))
    }
}
