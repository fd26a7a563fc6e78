//! A format on each of three irregular fields.

#![no_std]
#![no_main]

use lcd_layout::show;

lcd_layout::lcd_layout!(mod glass = "casio_f91w");

fn draw(value: u8) -> glass::Frame {
    let mut frame = glass::Frame::new();
    let _ = show!(frame.weekday(), "{value}");
    let _ = show!(frame.day(), "{value:2}");
    let _ = show!(frame.time(), "{value:2}:{value:02}{value:02}");
    frame
}

debug::main!(draw);
