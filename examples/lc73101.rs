//! A music player's screen on a virtual LC73101, with named regions and embedded-graphics.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use embedded_hal::spi::MODE_0;
use lcd_layout::lc73101::{Driver, Serial};
use lcd_layout_sim::Sim;

lcd_layout::lcd_layout!(mod player = "layouts/lc73101_player.lcd");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Sim::new::<player::Frame>();
    let mut lcd = Driver::new(Serial::new(sim.spi_device("CS1", MODE_0, 4_000_000), sim.pin("A0")));
    let mut frame = player::Frame::new();
    frame.title().text("Blue in Green")?;
    frame.battery().set(true);
    frame.spectrum().set(&[12, 25, 40, 44, 36, 30, 33, 21, 17, 24, 14, 9, 11, 6, 3, 1]);
    frame.progress().scale(95, 0..=337);
    frame.play().set(true);
    lcd_layout::show!(frame.clock(), "{}:{:02} / 5:37", 1, 35)?;
    let rule = Line::new(Point::new(0, 11), Point::new(131, 11));
    rule.into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1)).draw(&mut frame.screen())?;
    lcd.start(&mut frame, &mut sim.pin("RES"), &mut sim.delay())?;

    sim.clear_history();
    lcd_layout::show!(frame.clock(), "{}:{:02} / 5:37", 1, 36)?;
    lcd.flush(&mut frame)?;
    println!("{}\nThe last second took only:\n{}", sim.glass().art(), sim.traffic());
    Ok(())
}
