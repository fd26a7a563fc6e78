//! A fault at every HAL call of a flush, and a cancel at every await: the next flush must mend it.
//! A refresh must mend a loss of power.

use embedded_hal::spi::{ErrorType, MODE_0, MODE_3};
use embedded_hal_async::spi::SpiBus;
use lcd_layout::{ccb, ht1621, lc73101, pcf8576, ram};
use lcd_layout_sim::{FaultKind, HalError, Sim, Spi, block_on, poll_at_most};

use crate::support::{
    Live, async_gpio, async_gpio_idle_high, async_motorola, fault_kinds, gpio, gpio_idle_high, intel, live,
    set,
};

/// Draws one of two pictures, which also differ in their controls: on the LC73101, in every
/// two-byte command.
fn draw(frame: &mut Live, index: usize) {
    let steps = frame.layout.used_cells().len();
    set(frame, "b", [steps / 2, steps - 1][index]);
    let control = if frame.layout.chip.control("bias").is_some() { "bias" } else { "brightness" };
    set(frame, control, index);
    if frame.layout.chip.name == "LC73101" {
        set(frame, "contrast", [32, 9][index]);
        set(frame, "start_line", [0, 37][index]);
    }
}

fn bar_on(chip: &str, cells: usize) -> Live {
    live(&format!("chip {chip} bar b = [D1..=D{cells}]"))
}

fn assert_shows(sim: &Sim, expected: &Sim, context: &str) {
    assert_eq!(sim.glass(), expected.glass(), "{context}");
    assert!(!fault_kinds(sim).contains(&FaultKind::SpiNotDrained), "{context}");
    for control in ["bias", "brightness", "test", "contrast", "resistor_ratio", "start_line", "sleep"] {
        assert_eq!(sim.control(control), expected.control(control), "{control}, {context}");
    }
}

/// `$rest` is a select pin and the level that it must be left at. After the break the driver is given
/// the old frame as often as the new one, since it must not think that the chip still shows that.
macro_rules! survives {
    ($name:ident, $frame:expr, $rest:expr, |$sim:ident| $blocking:expr, $asynch:expr) => {
        #[test]
        #[allow(clippy::unnecessary_mut_passed)]
        fn $name() {
            let (mut frame, rest): (Live, Option<(&str, bool)>) = ($frame, $rest);
            let expected = [0, 1].map(|index| {
                draw(&mut frame, index);
                frame.simulate()
            });
            let layout = frame.layout.clone();
            let new_sim = || Sim::of(layout.as_ref().clone());

            let $sim = &new_sim();
            let (mut lcd, mut step) = ($blocking, 0);
            loop {
                draw(&mut frame, 0);
                lcd.flush(&mut frame).unwrap();
                draw(&mut frame, 1);
                $sim.fail_after(step);
                let Err(error) = lcd.flush(&mut frame) else { break };
                assert!(["Bus(Injected)", "Pin(Injected)"].contains(&format!("{error:?}").as_str()));
                rest.inspect(|&(pin, level)| {
                    assert_eq!($sim.is_high(pin), level, "{pin} after a fault at {step}")
                });
                draw(&mut frame, step as usize % 2);
                lcd.flush(&mut frame).unwrap();
                assert_shows($sim, &expected[step as usize % 2], &format!("fault at {step}"));
                $sim.clear_history();
                step += 1;
            }
            assert!(step > 0);

            let $sim = &new_sim();
            let mut lcd = $blocking;
            draw(&mut frame, 1);
            lcd.flush(&mut frame).unwrap();
            $sim.brown_out();
            $sim.advance(std::time::Duration::from_millis(5));
            lcd.refresh(&mut frame).unwrap();
            assert_shows($sim, &expected[1], "after a loss of power");

            let $sim = &new_sim();
            let (mut lcd, mut polls) = ($asynch, 1);
            loop {
                draw(&mut frame, 0);
                block_on(lcd.flush(&mut frame)).unwrap();
                draw(&mut frame, 1);
                if poll_at_most(polls, lcd.flush(&mut frame)).is_some() {
                    break;
                }
                // An SPI port may still be sending, and then its select must wait for the next call.
                rest.filter(|_| !stringify!($name).contains("spi")).inspect(|&(pin, level)| {
                    assert_eq!($sim.is_high(pin), level, "{pin} after a cancel at {polls}")
                });
                draw(&mut frame, polls % 2);
                block_on(lcd.flush(&mut frame)).unwrap();
                assert_shows($sim, &expected[polls % 2], &format!("cancel at {polls}"));
                $sim.clear_history();
                polls += 1;
            }
            assert!(polls > 1);
        }
    };
}

/// A port like those of embassy-rp and embassy-stm32: each call waits for its own bytes, and `flush` for none.
struct NeverFlushes(Spi);

impl ErrorType for NeverFlushes {
    type Error = HalError;
}

impl SpiBus for NeverFlushes {
    async fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        self.transfer(&mut [], words).await
    }

    async fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        self.transfer(words, &[]).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        let written = words.to_vec();
        self.transfer(words, &written).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        match read {
            [] => self.0.write(write).await?,
            _ => self.0.transfer(read, write).await?,
        }
        self.0.flush().await
    }

    async fn flush(&mut self) -> Result<(), HalError> {
        Ok(())
    }
}

const CE_LOW: Option<(&str, bool)> = Some(("CE", false));

survives!(
    ccb_on_pins_resting_low,
    bar_on("LC75853", 120),
    CE_LOW,
    |sim| ccb::Driver::new(gpio(sim)),
    ccb::asynch::Driver::new(async_gpio(sim))
);
survives!(
    ccb_on_pins_resting_high,
    bar_on("LC75853", 120),
    CE_LOW,
    |sim| ccb::Driver::new(gpio_idle_high(sim)),
    ccb::asynch::Driver::new(async_gpio_idle_high(sim))
);
survives!(
    ccb_on_spi_mode_0,
    bar_on("LC75873", 204),
    CE_LOW,
    |sim| ccb::Driver::new(ccb::Spi::new(sim.spi(MODE_0, 1_000_000), sim.pin("CE"), sim.delay())),
    ccb::asynch::Driver::new(ccb::asynch::Spi::new(sim.spi(MODE_0, 1_000_000), sim.pin("CE"), sim.delay()))
);
survives!(
    ccb_on_spi_mode_3,
    bar_on("LC75853", 120),
    CE_LOW,
    |sim| ccb::Driver::new(ccb::Spi::idle_high(sim.spi(MODE_3, 1_000_000), sim.pin("CE"), sim.delay())),
    ccb::asynch::Driver::new(ccb::asynch::Spi::idle_high(
        sim.spi(MODE_3, 1_000_000),
        sim.pin("CE"),
        sim.delay()
    ))
);
survives!(
    ccb_on_spi_that_never_flushes,
    bar_on("LC75873", 204),
    CE_LOW,
    |sim| ccb::Driver::new(ccb::Spi::new(sim.spi(MODE_0, 150_000), sim.pin("CE"), sim.delay())),
    ccb::asynch::Driver::new(ccb::asynch::Spi::new(
        NeverFlushes(sim.spi(MODE_0, 150_000)),
        sim.pin("CE"),
        sim.delay()
    ))
);
survives!(
    ht1621_on_pins,
    bar_on("HT1621", 128),
    Some(("CS", true)),
    |sim| ht1621::Driver::new(sim.pin("CS"), sim.pin("WR"), sim.pin("DATA"), sim.delay()),
    ht1621::asynch::Driver::new(sim.pin("CS"), sim.pin("WR"), sim.pin("DATA"), sim.delay())
);
survives!(
    pcf8576_at_a_third,
    bar_on("PCF8576 { duty = 1/3 }", 120),
    None,
    |sim| pcf8576::Driver::new(sim.i2c()),
    pcf8576::asynch::Driver::new(sim.i2c())
);

survives!(
    lc73101_serial,
    bar_on("LC73101", 200),
    Some(("CS1", true)),
    |sim| lc73101::Driver::new(lc73101::Serial::new(sim.spi_device("CS1", MODE_0, 4_000_000), sim.pin("A0"))),
    lc73101::asynch::Driver::new(lc73101::asynch::Serial::new(
        sim.spi_device("CS1", MODE_0, 4_000_000),
        sim.pin("A0")
    ))
);
survives!(
    lc73101_parallel,
    bar_on("LC73101", 200),
    Some(("CS1", true)),
    |sim| lc73101::Driver::new(intel(sim)),
    lc73101::asynch::Driver::new(async_motorola(sim))
);
survives!(
    two_wire,
    bar_on("TM1637", 48),
    None,
    |sim| ram::Driver::new(ram::TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), sim.delay())),
    ram::asynch::Driver::new(ram::asynch::TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), sim.delay()))
);
survives!(
    serial_lowest_bit_first,
    bar_on("TM1638", 80),
    Some(("STB", true)),
    |sim| ram::Driver::new(ram::Serial::new(sim.pin("STB"), sim.pin("CLK"), sim.pin("DIO"), sim.delay())),
    ram::asynch::Driver::new(ram::asynch::Serial::new(
        sim.pin("STB"),
        sim.pin("CLK"),
        sim.pin("DIO"),
        sim.delay()
    ))
);
survives!(
    chain_on_pins,
    bar_on("MAX7219 { chips = 2 }", 128),
    Some(("CS", true)),
    |sim| ram::Driver::new(ram::Serial::new(sim.pin("CS"), sim.pin("CLK"), sim.pin("DIN"), sim.delay())),
    ram::asynch::Driver::new(ram::asynch::Serial::new(
        sim.pin("CS"),
        sim.pin("CLK"),
        sim.pin("DIN"),
        sim.delay()
    ))
);
survives!(
    chain_on_spi,
    bar_on("MAX7219 { chips = 3 }", 192),
    Some(("CS", true)),
    |sim| ram::Driver::new(ram::Spi::new(sim.spi_device("CS", MODE_3, 1_000_000), sim.delay())),
    ram::asynch::Driver::new(ram::asynch::Spi::new(sim.spi_device("CS", MODE_3, 1_000_000), sim.delay()))
);
survives!(
    two_addresses,
    bar_on("HT16K33 { chips = 2 }", 256),
    None,
    |sim| ram::Driver::new(ram::I2c::new(sim.i2c())),
    ram::asynch::Driver::new(ram::asynch::I2c::new(sim.i2c()))
);
survives!(
    joined_commands,
    bar_on("BU9796", 80),
    None,
    |sim| ram::Driver::new(ram::I2c::new(sim.i2c())),
    ram::asynch::Driver::new(ram::asynch::I2c::new(sim.i2c()))
);
