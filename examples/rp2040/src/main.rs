//! The Toyota radio's front on an RP2040, with Embassy: async SPI, keys and defmt.
//! It has run in the emulator rp2040js, and not on a board.
//!
//! | LC75853 | RP2040 |
//! |---|---|
//! | CE, CL, DI | GP17, GP18, GP19, through a level shifter to 5 V |
//! | DO | GP16 and GP20, with 4.7 kΩ to 3.3 V |
//!
//! Build it with `cargo build --release --target thumbv6m-none-eabi`.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_futures::select::{Either, select};
use embassy_rp::gpio::{Input, Level, Output, Pull};
use embassy_rp::peripherals::{DMA_CH0, DMA_CH1, SPI0};
use embassy_rp::{bind_interrupts, dma, spi};
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Delay, Duration, Instant, Ticker};
use lcd_layout::SpinDelay;
use lcd_layout::ccb::{self, Event};
use {defmt_rtt as _, panic_probe as _};

lcd_layout::lcd_layout!(mod glass = "../../layouts/toyota_tape_deck.lcd");

type Port = spi::Spi<'static, SPI0, spi::Async>;
type Bus = ccb::asynch::Spi<Port, Output<'static>, SpinDelay<fn(u32), Delay>>;
type Lcd = ccb::asynch::Driver<glass::Frame, Bus>;
type Keypad = ccb::Keypad<glass::Key, Input<'static>>;

static PRESSES: Channel<CriticalSectionRawMutex, glass::Key, 8> = Channel::new();
/// In tenths of a megahertz.
static STATIONS: Channel<CriticalSectionRawMutex, i32, 1> = Channel::new();

bind_interrupts!(struct Interrupts {
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>, dma::InterruptHandler<DMA_CH1>;
});

/// A cycle takes 8 ns at 125 MHz.
fn spin(ns: u32) {
    cortex_m::asm::delay(ns / 8 + 1);
}

/// Owns the bus, which keys and pictures share. Only its waits are raced, so no transfer is ever cut short.
#[embassy_executor::task]
async fn front_panel(mut lcd: Lcd, mut keypad: Keypad) {
    let mut frame = glass::Frame::new();
    frame.fm().set(true);
    let mut look_at_keys = Ticker::every(Duration::from_millis(10));
    let mut refreshed = Instant::now();
    loop {
        match select(STATIONS.receive(), look_at_keys.next()).await {
            Either::First(tenths) => {
                if let Err(error) = frame.main().fixed(tenths, 1) {
                    defmt::warn!("{}", error);
                }
            }
            Either::Second(()) => {
                let now_ms = Instant::now().as_millis() as u32;
                for event in defmt::unwrap!(lcd.poll_keys(&mut keypad, now_ms).await) {
                    defmt::info!("{}", event);
                    if let Event::Pressed(key) = event
                        && PRESSES.try_send(key).is_err()
                    {
                        defmt::warn!("the tuner is too busy for {}", key);
                    }
                }
            }
        }
        if refreshed.elapsed() < Duration::from_secs(1) {
            defmt::unwrap!(lcd.flush(&frame).await);
        } else {
            // This brings the chip back after a dip in its supply.
            defmt::unwrap!(lcd.refresh(&frame).await);
            refreshed = Instant::now();
        }
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let mut config = spi::Config::default();
    // DO rises slowly, through its pull-up.
    config.frequency = 150_000;
    let port = spi::Spi::new(
        chip.SPI0,
        chip.PIN_18,
        chip.PIN_19,
        chip.PIN_16,
        chip.DMA_CH0,
        chip.DMA_CH1,
        Interrupts,
        config,
    );
    let bus = Bus::new(port, Output::new(chip.PIN_17, Level::Low), SpinDelay::new(spin, Delay));
    let keypad = Keypad::new(Input::new(chip.PIN_20, Pull::None)).reject_ghosts();
    spawner.spawn(defmt::unwrap!(front_panel(Lcd::new(bus), keypad)));

    let mut tenths = 879;
    loop {
        STATIONS.send(tenths).await;
        tenths = match PRESSES.receive().await {
            glass::Key::TuneUp => (tenths + 2).min(1079),
            glass::Key::TuneDown => (tenths - 2).max(879),
            _ => tenths,
        };
    }
}
