//! Runs the radio of `radio_app` in a browser, with live keys.

#[path = "../radio_app/app.rs"]
mod app;

use embedded_hal::delay::DelayNs;
use lcd_layout::ccb::Gpio;
use lcd_layout_sim::Sim;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The firmware's layout with a drawing. For a layout that names its own, `Sim::new` will do.
    let sim = Sim::from_file(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/radio_live/toyota.lcd"))?;
    println!("Open {} and press the keys. Ctrl+C stops the radio.", sim.open_window()?);

    let bus = Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay());
    let mut radio = app::Radio::new(bus, sim.pin("DO"));
    // The radio starts asleep, so a finger on its power key switches it on for the visitor.
    sim.press("power");
    for turn in 0_u64.. {
        if turn == 10 {
            sim.release("power");
        }
        radio.step(sim.now().as_millis() as u32)?;
        sim.delay().delay_ms(20);
    }
    Ok(())
}
