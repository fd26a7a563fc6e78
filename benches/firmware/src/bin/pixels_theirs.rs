//! Text through embedded-graphics, and a filled screen, on 132×80 pixels with `st7565`.

#![no_std]
#![no_main]

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use firmware::{harness, in_ram, input, measured};
use st7565::modes::GraphicsMode;
use st7565::types::{BoosterRatio, PowerControlMode};
use st7565::{DisplaySpecs, GraphicsPageBuffer, ST7565};

/// Drawing sends nothing.
struct Unused;

impl WriteOnlyDataCommand for Unused {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Err(DisplayError::BusWriteError)
    }

    fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Err(DisplayError::BusWriteError)
    }
}

struct Glass;

impl DisplaySpecs<132, 80, 10> for Glass {
    const FLIP_ROWS: bool = false;
    const FLIP_COLUMNS: bool = false;
    const INVERTED: bool = false;
    const BIAS_MODE_1: bool = false;
    const POWER_CONTROL: PowerControlMode = PowerControlMode {
        booster_circuit: true,
        voltage_regulator_circuit: true,
        voltage_follower_circuit: true,
    };
    const VOLTAGE_REGULATOR_RESISTOR_RATIO: u8 = 3;
    const ELECTRONIC_VOLUME: u8 = 32;
    const BOOSTER_RATIO: BoosterRatio = BoosterRatio::StepUp2x3x4x;
    const COLUMN_OFFSET: u8 = 0;
}

type Display<'a> = ST7565<Unused, Glass, GraphicsMode<'a, 132, 10>, 132, 80, 10>;

#[inline(never)]
#[unsafe(no_mangle)]
fn job_text(display: &mut Display, text: &str) {
    firmware::graphics_text!(display, text);
}

#[inline(never)]
#[unsafe(no_mangle)]
fn job_fill(display: &mut Display) {
    let _ = display.clear(BinaryColor::On);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let buffer = in_ram!(GraphicsPageBuffer<132, 10> = GraphicsPageBuffer::new());
    let mut display = ST7565::new(Unused, Glass).into_graphics_mode(buffer);
    measured!(job_text(&mut display, input!("Hello, world 0123")));
    measured!(job_fill(&mut display));
    harness::exit()
}
