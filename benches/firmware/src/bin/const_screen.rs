//! A screen that the compiler builds. No packer and no font may end up in the program.

#![no_std]
#![no_main]

use firmware::{harness, in_ram, measured};
use lcd_layout::Frame as _;

lcd_layout::lcd_layout!(mod radio = "../../layouts/toyota_tape_deck.lcd");

const FM: radio::Frame = {
    let mut frame = radio::Frame::new();
    frame.fm().set(true);
    assert!(frame.main().text("87.9").is_ok());
    frame
};

#[inline(never)]
#[unsafe(no_mangle)]
fn job_show(frame: &mut radio::Frame) {
    *frame = FM;
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let frame = in_ram!(radio::Frame = radio::Frame::new());
    measured!(job_show(frame));
    harness::print(frame.as_bytes());
    harness::exit()
}
