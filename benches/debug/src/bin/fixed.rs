//! One number.

#![no_std]
#![no_main]

lcd_layout::lcd_layout!(mod glass = "tm1650_4_digits");

fn draw(value: u8) -> glass::Frame {
    let mut frame = glass::Frame::new();
    let _ = frame.main().fixed(value.into(), 1);
    frame
}

debug::main!(draw);
