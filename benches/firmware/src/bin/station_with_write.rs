//! The weather station again, with `write!` for the time.

#![no_std]
#![no_main]

use firmware::scenes::Weather;
use lcd_layout::Frame as _;

lcd_layout::lcd_layout!(mod glass = "station.lcd");

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut glass::Frame, weather: &Weather) {
    let _ = frame.indoor().fixed(weather.indoor.into(), 1);
    let _ = match weather.outdoor {
        Some(tenths) => frame.outdoor().fixed(tenths.into(), 1),
        None => frame.outdoor().text("Err"),
    };
    let _ = frame.humidity().integer(weather.humidity.into());
    let _ = frame.pressure().integer(weather.pressure.into());
    let _ = write!(frame.time(), "{:2}:{:02}", weather.hours, weather.minutes);
    let _ = frame.wind().fixed(weather.wind.into(), 1);
    frame.battery().set(weather.battery.into());
    frame.alarm().set(weather.has_alarm);
}

firmware::draw_scenes!(STATION: [Weather; 2], glass::Frame = glass::Frame::new(), |frame: &glass::Frame| {
    firmware::harness::print(frame.as_bytes());
});
