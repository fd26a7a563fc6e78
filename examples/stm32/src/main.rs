//! A counter on the glass of the STM32L476 Discovery, revisions B and C, through the microcontroller's own LCD controller.
//! It has run on an emulated processor with modelled registers, and not on a board.
//!
//! The pins, duty and bias are those of github.com/STMicroelectronics/32l476gdiscovery-bsp (BSD-3-Clause).
//!
//! Build it with `cargo build --release --target thumbv7em-none-eabi`.

#![no_std]
#![no_main]

use embassy_stm32::lcd::{self, Bias, Duty, Lcd, LcdPin};
use embassy_stm32::pac::{self, gpio::vals::Moder};
use embassy_stm32::peripherals::LCD;
use embassy_stm32::rcc::LsConfig;
use lcd_layout::{Number, show};
use panic_halt as _;

lcd_layout::lcd_layout!(mod glass = "stm32l476_discovery");

/// The core runs at 4 MHz after a reset.
const CYCLES_IN_A_TENTH: u32 = 400_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut clocks = embassy_stm32::Config::default();
    clocks.rcc.ls = LsConfig::default_lse(); // The controller runs from the 32 kHz crystal.
    let board = embassy_stm32::init(clocks);

    let mut drive = lcd::Config::default();
    drive.duty = Duty::Quarter;
    drive.bias = Bias::Third;
    let pins = [
        LcdPin::new_com(board.PA8),  // COM0
        LcdPin::new_com(board.PA9),  // COM1
        LcdPin::new_com(board.PA10), // COM2
        LcdPin::new_com(board.PB9),  // COM3
        LcdPin::new_seg(board.PA6),  // SEG3
        LcdPin::new_seg(board.PA7),  // SEG4
        LcdPin::new_seg(board.PB0),  // SEG5
        LcdPin::new_seg(board.PB1),  // SEG6
        LcdPin::new_seg(board.PB4),  // SEG8
        LcdPin::new_seg(board.PB5),  // SEG9
        LcdPin::new_seg(board.PB12), // SEG12
        LcdPin::new_seg(board.PB13), // SEG13
        LcdPin::new_seg(board.PB14), // SEG14
        LcdPin::new_seg(board.PB15), // SEG15
        LcdPin::new_seg(board.PA15), // SEG17
        LcdPin::new_seg(board.PC4),  // SEG22
        LcdPin::new_seg(board.PC5),  // SEG23
        LcdPin::new_seg(board.PC6),  // SEG24
        LcdPin::new_seg(board.PC7),  // SEG25
        LcdPin::new_seg(board.PC8),  // SEG26
        LcdPin::new_seg(board.PD8),  // SEG28
        LcdPin::new_seg(board.PD9),  // SEG29
        LcdPin::new_seg(board.PD10), // SEG30
        LcdPin::new_seg(board.PD11), // SEG31
        LcdPin::new_seg(board.PD12), // SEG32
        LcdPin::new_seg(board.PD13), // SEG33
        LcdPin::new_seg(board.PD14), // SEG34
        LcdPin::new_seg(board.PD15), // SEG35
    ];
    let mut lcd = Lcd::new(board.LCD, drive, board.PC3, pins);
    reconnect_pins();
    lcd.set_contrast_control(5);

    let mut frame = glass::Frame::new();
    frame.battery().set(3);
    let mut tenths = 0;
    loop {
        let _ = show!(frame.main(), "{:5} S", Number::fixed(tenths, 1));
        flush(&mut lcd, &frame);
        tenths = (tenths + 1) % 10_000;
        cortex_m::asm::delay(CYCLES_IN_A_TENTH);
    }
}

/// `Lcd::new` of embassy-stm32 0.6 gives each pin to the controller and then drops it, which makes it analog again and
/// leaves the glass dark. The pin keeps the number of its alternate function, so only its mode has to be put back.
fn reconnect_pins() {
    let ports: [(_, &[usize]); 4] = [
        (pac::GPIOA, &[6, 7, 8, 9, 10, 15]),
        (pac::GPIOB, &[0, 1, 4, 5, 9, 12, 13, 14, 15]),
        (pac::GPIOC, &[4, 5, 6, 7, 8]),
        (pac::GPIOD, &[8, 9, 10, 11, 12, 13, 14, 15]),
    ];
    for (port, pins) in ports {
        for &pin in pins {
            port.moder().modify(|modes| modes.set_moder(pin, Moder::ALTERNATE));
        }
    }
}

/// The layout has the controller's two registers for each common, and embassy takes them as one `u64`.
fn flush(lcd: &mut Lcd<'_, LCD>, frame: &glass::Frame) {
    let words = frame.words();
    for (common, [low, high]) in (0..).zip(words.as_chunks().0) {
        lcd.write_com_segments(common, u64::from(*high) << 32 | u64::from(*low));
    }
    lcd.submit_frame();
}
