//! Prints what a virtual chip shows, then the frame's transfers.

use lcd::ccb::{Driver, Gpio};

fn main() {
    let sim = lcd_layout_sim::Sim::new::<app::meter::Frame>();
    let mut lcd = Driver::new(Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay()));
    lcd.flush(&app::READING).unwrap();
    println!("{}\n{}", sim.glass().summary(), app::READING.wire());
}
