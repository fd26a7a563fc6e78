//! Patterns for finding out which display bit lights which segment of unknown glass.
//!
//! Give the layout's chip `all_cells = on`, so that every pin drives the glass. Then show each of
//! the [`pictures`], note for each segment the pictures in which it is lit, and hand the notes to
//! `lcd-layout map`.
//!
//! ```
//! use lcd_layout::probe;
//! lcd_layout::lcd_layout! { mod unknown { chip LC75853 { all_cells = on } } }
//!
//! let mut frame = unknown::Frame::new();
//! assert_eq!((probe::cells(&frame), probe::pictures(&frame)), (126, 7));
//! probe::picture(&mut frame, 2);
//! assert!(frame.bits().to_string().starts_with("01100110"));
//! ```

use crate::frame::storage::{Frame, light_only};

/// The number of the chip's last display bit.
pub fn cells(frame: &impl Frame) -> u16 {
    frame.table().cells
}

/// How many pictures the binary-coded series has.
pub fn pictures(frame: &impl Frame) -> u8 {
    (u16::BITS - cells(frame).leading_zeros()) as u8
}

/// Lights display bit `number` (D1 is 1) and nothing else.
pub fn cell(frame: &mut impl Frame, number: u16) {
    light_only(frame, |index| index.wrapping_add(1) == number);
}

/// Shows the test picture with this number, counted from 1.
///
/// Picture 1 lights the cells whose D number has its lowest bit set, picture 2 those with the next
/// bit, and so on. A picture outside the series is dark.
pub fn picture(frame: &mut impl Frame, number: u8) {
    let weight = 1_u16.checked_shl(u32::from(number).wrapping_sub(1)).unwrap_or(0);
    light_only(frame, |index| index.wrapping_add(1) & weight != 0);
}
