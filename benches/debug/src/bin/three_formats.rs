//! Three formats on one field.

#![no_std]
#![no_main]

use lcd_layout::{Number, show};

lcd_layout::lcd_layout!(mod glass = "tm1650_4_digits");

fn draw(value: u8) -> glass::Frame {
    let mut frame = glass::Frame::new();
    let _ = show!(frame.main(), "{}°", Number::fixed(value.into(), 1));
    let _ = show!(frame.main(), "{value:2}.{value:02}");
    let _ = show!(frame.main(), "P{value:3}");
    frame
}

debug::main!(draw);
