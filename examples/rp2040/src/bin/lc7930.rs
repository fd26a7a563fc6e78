//! A counter on multiplexed LC7930 glass, scanned from the SysTick timer of an RP2040.
//! GP2 to GP6 go to DATA, CLK_SR, CLK_LA, M and FLM, through a level shifter to 5 V.
//! GP7 switches the drive voltage on, and needs a pull-down.

#![no_std]
#![no_main]

use core::cell::RefCell;

use cortex_m::peripheral::syst::SystClkSource;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::watchdog::Watchdog;
use embassy_sync::blocking_mutex::CriticalSectionMutex;
use embassy_time::{Delay, Duration, Timer};
use lcd_layout::SpinDelay;
use lcd_layout::lc7930::{Driver, Gpio, Pins};
use {defmt_rtt as _, panic_probe as _};

lcd_layout::lcd_layout!(mod meter = "lc7930_digits");

type Pin = Output<'static>;
type Lcd = Driver<meter::Frame, Gpio<Pin, Pin, SpinDelay<fn(u32), Delay>>, Pin, Pin, Pin>;

/// If the ticks stop for this long, the watchdog resets the board, and so switches the drive voltage off.
const LONGEST_PAUSE: Duration = Duration::from_millis(20);

static SCAN: CriticalSectionMutex<RefCell<Option<(Lcd, Watchdog)>>> =
    CriticalSectionMutex::new(RefCell::new(None));

fn with_scan(work: impl FnOnce(&mut Lcd, &mut Watchdog)) {
    SCAN.lock(|scan| {
        if let Some((lcd, watchdog)) = scan.borrow_mut().as_mut() {
            work(lcd, watchdog);
        }
    });
}

#[cortex_m_rt::exception]
fn SysTick() {
    with_scan(|lcd, watchdog| {
        if lcd.tick().is_ok() {
            watchdog.feed(LONGEST_PAUSE);
        }
    });
}

/// A cycle takes 8 ns at 125 MHz.
fn spin(ns: u32) {
    cortex_m::asm::delay(ns / 8 + 1);
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let chip = embassy_rp::init(Default::default());
    let [data, clk_sr, clk_la, m, flm, mut drive] = [
        Output::new(chip.PIN_2, Level::Low),
        Output::new(chip.PIN_3, Level::Low),
        Output::new(chip.PIN_4, Level::Low),
        Output::new(chip.PIN_5, Level::Low),
        Output::new(chip.PIN_6, Level::Low),
        Output::new(chip.PIN_7, Level::Low),
    ];
    let mut frame = meter::Frame::new();
    let bus = Gpio::new(data, clk_sr, SpinDelay::new(spin as fn(u32), Delay));
    let lcd = Lcd::new(bus, Pins::multiplexed(clk_la, m, flm), frame.clone());
    let mut watchdog = Watchdog::new(chip.WATCHDOG);
    watchdog.pause_on_debug(false);
    watchdog.start(LONGEST_PAUSE);
    SCAN.lock(|scan| scan.replace(Some((lcd, watchdog))));

    let mut timer = defmt::unwrap!(cortex_m::Peripherals::take()).SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(embassy_rp::clocks::clk_sys_freq() / meter::Frame::TICK_HZ - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();

    // The glass gets its voltage only once the ticks are running.
    Timer::after_millis(50).await;
    drive.set_high();

    for tenths in (-5..1000).cycle() {
        let _ = frame.value().fixed(tenths, 1);
        with_scan(|lcd, _| lcd.flush(&frame));
        Timer::after_millis(100).await;
    }
}
