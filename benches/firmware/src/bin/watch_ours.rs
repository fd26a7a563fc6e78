//! A whole application: the Casio F-91W as a watch, with a colon that blinks.

#![no_std]
#![no_main]

use firmware::scenes::{Watch, Weekday};
use lcd_layout::{Frame as _, show};

lcd_layout::lcd_layout!(mod glass = "../../layouts/casio_f91w.lcd");

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut glass::Frame, watch: &Watch) {
    let _ = match watch.weekday {
        Weekday::Monday => show!(frame.weekday(), "MO"),
        Weekday::Tuesday => show!(frame.weekday(), "TU"),
        Weekday::Wednesday => show!(frame.weekday(), "WE"),
        Weekday::Thursday => show!(frame.weekday(), "TH"),
        Weekday::Friday => show!(frame.weekday(), "FR"),
        Weekday::Saturday => show!(frame.weekday(), "SA"),
        Weekday::Sunday => show!(frame.weekday(), "SU"),
    };
    let _ = frame.day().integer(watch.day.into());
    let shown = show!(frame.time(), "{:2}:{:02}{:02}", watch.hours, watch.minutes, watch.seconds);
    frame.time().mark(':', shown.is_ok() && watch.seconds & 1 == 0);
    frame.pm().set(watch.is_pm);
    frame.bell().set(watch.has_alarm);
}

firmware::draw_scenes!(WATCH: [Watch; 7], glass::Frame = glass::Frame::new(), |frame: &glass::Frame| {
    firmware::harness::print(frame.as_bytes());
});
