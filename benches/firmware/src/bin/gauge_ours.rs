//! A whole application of strings and numbers together: a gauge with a label and a reading.

#![no_std]
#![no_main]

use firmware::scenes::Gauge;
use lcd_layout::{Frame as _, Number, show};

lcd_layout::lcd_layout!(mod glass = "gauge.lcd");

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut glass::Frame, gauge: &Gauge) {
    let shown = match *gauge {
        Gauge::Reading(label, tenths) => {
            show!(frame.main(), "{label:2}{:5}", Number::fixed(tenths.into(), 1))
        }
        Gauge::Message(message) => frame.main().text(message),
    };
    frame.alarm().set(shown.is_err());
}

firmware::draw_scenes!(GAUGE: [Gauge; 5], glass::Frame = glass::Frame::new(), |frame: &glass::Frame| {
    firmware::harness::print(frame.as_bytes());
});
