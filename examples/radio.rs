//! Shows "FM1 CH1 87.9" on the glass of a Toyota radio, beside the bytes that its LC75853 gets.

use lcd_layout::ccb::{Driver, Gpio};
use lcd_layout_sim::Sim;

lcd_layout::lcd_layout!(mod radio = "layouts/toyota_tape_deck.lcd");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut frame = radio::Frame::new();
    frame.fm().set(true);
    frame.band().set(radio::Band::One);
    frame.ch().set(true);
    frame.preset().integer(1)?;
    frame.main().fixed(879, 1)?;

    // On a board, these are your HAL's pins and delay.
    let sim = Sim::new::<radio::Frame>();
    let mut lcd = Driver::new(Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay()));
    lcd.flush(&frame)?;

    let (art, wire) = (sim.glass().art(), frame.wire().to_string());
    let mut transfers = ["on the wire"].into_iter().chain(wire.lines());
    for line in art.lines() {
        println!("{}", format!("{line:52}{}", transfers.next().unwrap_or("")).trim_end());
    }
    Ok(())
}
