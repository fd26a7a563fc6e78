//! The three applications of the LC7930's datasheet, each scanned for a second on a virtual chip.

use std::error::Error;
use std::time::Duration;

use lcd_layout::lc7930::{self, Driver, Gpio, Pins};
use lcd_layout::lcd_layout;
use lcd_layout_sim::Sim;

lcd_layout!(mod bar = "layouts/lc7930_bar.lcd");
lcd_layout!(mod digits = "layouts/lc7930_digits.lcd");
lcd_layout!(mod pixels = "layouts/lc7930_matrix.lcd");

fn scan<F: lc7930::Frame + Clone>(frame: F, tick_hz: u32) -> Result<(), Box<dyn Error>> {
    let sim = Sim::new::<F>();
    let bus = Gpio::new(sim.pin("DATA"), sim.pin("CLK_SR"), sim.delay());
    let mut lcd = Driver::new(bus, Pins::multiplexed(sim.pin("CLK_LA"), sim.pin("M"), sim.pin("FLM")), frame);
    // On a board, a timer interrupt calls `tick`.
    for tick in 1..=2 * tick_hz {
        lcd.tick()?;
        sim.advance((Duration::from_secs(1) / tick_hz * tick).saturating_sub(sim.now()));
        if tick == tick_hz {
            sim.clear_history();
        }
    }
    let worst = sim.voltages().iter().map(|cell| cell.dc.abs()).fold(0.0, f64::max);
    println!(
        "{}{tick_hz} ticks a second; the most DC on any cell is {:.3} %\n",
        sim.glass().art(),
        100.0 * worst
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut frame = bar::Frame::new();
    frame.level().scale(-12, -40..=0);
    scan(frame, bar::Frame::TICK_HZ)?;

    let mut frame = digits::Frame::new();
    frame.value().float(-273.15, 2)?;
    scan(frame, digits::Frame::TICK_HZ)?;

    let mut frame = pixels::Frame::new();
    frame.title().text("Spectrum")?;
    frame.spectrum().set(&[1, 3, 6, 10, 8, 5, 7, 9, 4, 2, 3, 1]);
    scan(frame, pixels::Frame::TICK_HZ)
}
