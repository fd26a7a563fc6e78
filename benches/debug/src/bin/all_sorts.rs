//! A float, a format, a word, a number and a mark together.

#![no_std]
#![no_main]

use lcd_layout::show;

lcd_layout::lcd_layout!(mod glass = "toyota_tape_deck");

fn draw(value: u8) -> glass::Frame {
    let mut frame = glass::Frame::new();
    let _ = show!(frame.main(), "{:.1}", f32::from(value));
    let _ = show!(frame.main(), "CH {value}");
    let _ = show!(frame.main(), "TAPE");
    let _ = frame.preset().integer(value.into());
    let _ = frame.main().mark_after(4, '.', true);
    frame
}

debug::main!(draw);
