//! One text that is chosen at run time.

#![no_std]
#![no_main]

lcd_layout::lcd_layout!(mod glass = "tm1650_4_digits");

fn draw(value: u8) -> glass::Frame {
    let mut frame = glass::Frame::new();
    let _ = frame.main().text(if value > 0 { "On" } else { "Off" });
    frame
}

debug::main!(draw);
