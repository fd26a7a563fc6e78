//! Thirty formats with arguments, for `build-time`.

#![no_std]

use lcd_layout::{Number, TextError};

lcd_layout::lcd_layout! {
    pub mod glass {
        chip memory { pins = S0..=S63, word = 8 }
        text main {
            marks '.' = [D8, D16, D24, D32, D40]
            repeat 2 step 8 { seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 } }
            mark ':' = D48
            repeat 4 step 8 { seg7 { a = D17, b = D18, c = D19, d = D20, e = D21, f = D22, g = D23 } }
        }
    }
}

pub fn draw(
    frame: &mut glass::Frame,
    screen: u8,
    small: u8,
    second: u8,
    wide: i32,
    real: f32,
) -> Result<(), TextError> {
    match screen {
        0 => lcd_layout::show!(frame.main(), "CH{:2}", small),
        1 => lcd_layout::show!(frame.main(), "{}", wide),
        2 => lcd_layout::show!(frame.main(), "{:2}:{:02}", small, second),
        3 => lcd_layout::show!(frame.main(), "{}°C", Number::fixed(wide, 1)),
        4 => lcd_layout::show!(frame.main(), "{}H", small),
        5 => lcd_layout::show!(frame.main(), "P{}", small),
        6 => lcd_layout::show!(frame.main(), "{:.1}", real),
        7 => lcd_layout::show!(frame.main(), "{:4}", wide),
        8 => lcd_layout::show!(frame.main(), "{:02}.{:02}", small, second),
        9 => lcd_layout::show!(frame.main(), "{}A", Number::fixed(wide, 2)),
        10 => lcd_layout::show!(frame.main(), "E{:02}", small),
        11 => lcd_layout::show!(frame.main(), "{:+}", wide),
        12 => lcd_layout::show!(frame.main(), "{}-{}", small, second),
        13 => lcd_layout::show!(frame.main(), "{:.2}U", real),
        14 => lcd_layout::show!(frame.main(), "L {}", wide),
        15 => lcd_layout::show!(frame.main(), "CH{:2} ", small),
        16 => lcd_layout::show!(frame.main(), "{} ", wide),
        17 => lcd_layout::show!(frame.main(), "{:2}:{:02} ", small, second),
        18 => lcd_layout::show!(frame.main(), "{}°C ", Number::fixed(wide, 1)),
        19 => lcd_layout::show!(frame.main(), "{}H ", small),
        20 => lcd_layout::show!(frame.main(), "P{} ", small),
        21 => lcd_layout::show!(frame.main(), "{:.1} ", real),
        22 => lcd_layout::show!(frame.main(), "{:4} ", wide),
        23 => lcd_layout::show!(frame.main(), "{:02}.{:02} ", small, second),
        24 => lcd_layout::show!(frame.main(), "{}A ", Number::fixed(wide, 2)),
        25 => lcd_layout::show!(frame.main(), "E{:02} ", small),
        26 => lcd_layout::show!(frame.main(), "{:+} ", wide),
        27 => lcd_layout::show!(frame.main(), "{}-{} ", small, second),
        28 => lcd_layout::show!(frame.main(), "{:.2}U ", real),
        29 => lcd_layout::show!(frame.main(), "L {} ", wide),
        _ => Ok(()),
    }
}
