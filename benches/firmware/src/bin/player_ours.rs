//! A whole application of strings: a CD player, whose titles arrive at run time.

#![no_std]
#![no_main]

use firmware::scenes::Disc;
use lcd_layout::{Frame as _, show};

lcd_layout::lcd_layout!(mod glass = "player.lcd");

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut glass::Frame, disc: &Disc) {
    let outcome = match disc.title {
        Some(title) => frame.main().text(title),
        None => show!(frame.main(), "TRACK {:2}", disc.track),
    };
    core::hint::black_box(outcome.is_ok());
    frame.level().set(disc.level.into());
    frame.st().set(disc.is_stereo);
    frame.cd().set(true);
}

firmware::draw_scenes!(PLAYER: [Disc; 4], glass::Frame = glass::Frame::new(), |frame: &glass::Frame| {
    firmware::harness::print(frame.as_bytes());
});
