//! Every tick of one period of M on 20×60 pixels, with a change of picture and without the waits.

#![no_std]
#![no_main]

use firmware::harness::{self, Pin};
use firmware::measured;
use lcd_layout::NoDelay;
use lcd_layout::lc7930::{Driver, Gpio, Pins};

lcd_layout::lcd_layout!(mod panel = "../../layouts/lc7930_matrix.lcd");

type Lcd = Driver<panel::Frame, Gpio<Pin<0>, Pin<1>, NoDelay>, Pin<2>, Pin<3>, Pin<4>>;

#[inline(never)]
#[unsafe(no_mangle)]
fn job_tick(lcd: &mut Lcd) {
    let _ = lcd.tick();
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut frame = panel::Frame::new();
    let mut lcd = Driver::new(Gpio::new(Pin, Pin, NoDelay), Pins::multiplexed(Pin, Pin, Pin), frame.clone());
    job_tick(&mut lcd);
    frame.all_on();
    lcd.flush(&frame);
    for _ in 0..80 {
        measured!(job_tick(&mut lcd));
    }
    harness::exit()
}
