//! A whole application of numbers and words, on glass with a sign: a panel meter.

#![no_std]
#![no_main]

use firmware::scenes::Meter;
use lcd_layout::{Frame as _, show};

lcd_layout::lcd_layout!(mod glass = "meter.lcd");

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut glass::Frame, meter: &Meter) {
    let _ = match *meter {
        Meter::Millivolts(value) => frame.main().fixed(value.into(), 3),
        Meter::Centivolts(value) => frame.main().fixed(value.into(), 2),
        Meter::Deciamps(value) => frame.main().fixed(value.into(), 1),
        Meter::Celsius(value) => show!(frame.main(), "{value}°C"),
        Meter::Off => show!(frame.main(), "OFF"),
        Meter::Fault => show!(frame.main(), "Err"),
    };
    frame.volts().set(matches!(meter, Meter::Millivolts(_) | Meter::Centivolts(_)));
    frame.amps().set(matches!(meter, Meter::Deciamps(_)));
}

firmware::draw_scenes!(METER: [Meter; 9], glass::Frame = glass::Frame::new(), |frame: &glass::Frame| {
    firmware::harness::print(frame.as_bytes());
});
