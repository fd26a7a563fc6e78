//! The firmware: a radio with a power key, tuning and presets. It knows only embedded-hal.

use embedded_hal::digital::InputPin;
use lcd_layout::Error;
use lcd_layout::ccb::{Bus, Driver, Event, Keypad};

lcd_layout::lcd_layout!(pub mod glass = "layouts/toyota_tape_deck.lcd");

use glass::{Band, Frame, Key};

/// In tenths of a megahertz.
const BAND: core::ops::RangeInclusive<i32> = 879..=1079;
const PRESETS: [(Key, i32); 3] = [(Key::Preset1, 879), (Key::Preset2, 947), (Key::Preset3, 1035)];

const REFRESH_MS: u32 = 1000;

pub struct Radio<B, P> {
    lcd: Driver<Frame, B>,
    keypad: Keypad<Key, P>,
    is_on: bool,
    frequency: i32,
    refreshed_ms: u32,
}

impl<B: Bus, P: InputPin<Error = B::PinError>> Radio<B, P> {
    pub fn new(bus: B, data_out: P) -> Self {
        Self {
            lcd: Driver::new(bus),
            keypad: Keypad::new(data_out).reject_ghosts(),
            is_on: false,
            frequency: 879,
            refreshed_ms: 0,
        }
    }

    /// Call this every 20 ms or so.
    pub fn step(&mut self, now_ms: u32) -> Result<(), Error<B::BusError, B::PinError>> {
        for event in self.lcd.poll_keys(&mut self.keypad, now_ms)? {
            if let Event::Pressed(key) = event {
                self.press(key);
            }
        }
        // A dip in the supply leaves the chip dark and deaf, and nothing tells of it.
        if now_ms.wrapping_sub(self.refreshed_ms) >= REFRESH_MS {
            self.refreshed_ms = now_ms;
            return self.lcd.refresh(&self.draw());
        }
        // Drawing everything each time is fine: an unchanged frame is not sent.
        self.lcd.flush(&self.draw())
    }

    fn press(&mut self, key: Key) {
        let wanted = match key {
            Key::Power => return self.is_on = !self.is_on,
            _ if !self.is_on => return,
            Key::TuneUp => self.frequency + 2,
            Key::TuneDown => self.frequency - 2,
            _ => PRESETS.iter().find(|preset| preset.0 == key).map_or(self.frequency, |preset| preset.1),
        };
        self.frequency = wanted.clamp(*BAND.start(), *BAND.end());
    }

    fn draw(&self) -> Frame {
        let mut frame = Frame::new();
        frame.sleep().set(!self.is_on);
        frame.fm().set(true);
        frame.band().set(Band::One);
        // Every frequency and preset fits; if one did not, the field would show dashes.
        let _ = frame.main().fixed(self.frequency, 1);
        if let Some((number, _)) = (1..).zip(PRESETS).find(|(_, preset)| preset.1 == self.frequency) {
            frame.ch().set(true);
            let _ = frame.preset().integer(number);
        }
        frame
    }
}
