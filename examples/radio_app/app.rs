//! The firmware: a car radio with two bands, six presets, a tape and a CD. It knows only embedded-hal.

use embedded_hal::digital::InputPin;
use lcd_layout::Error;
use lcd_layout::ccb::{Bus, Driver, Event, Keypad};

lcd_layout::lcd_layout!(pub mod glass = "layouts/toyota_tape_deck.lcd");

use glass::{Band, Frame, Key};

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Fm,
    Am,
    Tape,
    Cd,
}

/// What the tuning keys step through: tenths of a megahertz, kilohertz, or tracks.
struct Dial {
    first: i32,
    last: i32,
    step: i32,
    presets: [i32; 6],
}

impl Source {
    fn dial(self) -> Dial {
        match self {
            Self::Fm => Dial { first: 879, last: 1079, step: 2, presets: [879, 947, 1035, 1049, 1061, 1075] },
            Self::Am => Dial { first: 530, last: 1710, step: 10, presets: [530, 680, 810, 1010, 1260, 1550] },
            Self::Tape | Self::Cd => Dial { first: 1, last: 12, step: 1, presets: [1, 2, 3, 4, 5, 6] },
        }
    }
}

const PRESET_KEYS: [Key; 6] =
    [Key::Preset1, Key::Preset2, Key::Preset3, Key::Preset4, Key::Preset5, Key::Preset6];

const REFRESH_MS: u32 = 1000;

pub struct Radio<B, P> {
    lcd: Driver<Frame, B>,
    keypad: Keypad<Key, P>,
    is_on: bool,
    source: Source,
    tuned_to: i32,
    is_stereo: bool,
    is_scanning: bool,
    refreshed_ms: u32,
}

impl<B: Bus, P: InputPin<Error = B::PinError>> Radio<B, P> {
    pub fn new(bus: B, data_out: P) -> Self {
        Self {
            lcd: Driver::new(bus),
            keypad: Keypad::new(data_out).reject_ghosts(),
            is_on: false,
            source: Source::Fm,
            tuned_to: Source::Fm.dial().first,
            is_stereo: false,
            is_scanning: false,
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
        if now_ms.wrapping_sub(self.refreshed_ms) >= REFRESH_MS {
            self.refreshed_ms = now_ms;
            if self.is_on && self.is_scanning {
                self.tune(1);
            }
            // A dip in the supply leaves the chip dark and deaf, and nothing tells of it.
            return self.lcd.refresh(&self.draw());
        }
        // Drawing everything each time is fine: an unchanged frame is not sent.
        self.lcd.flush(&self.draw())
    }

    fn press(&mut self, key: Key) {
        self.is_scanning = key == Key::Scan && !self.is_scanning;
        match key {
            Key::Power => self.is_on = !self.is_on,
            _ if !self.is_on => {}
            Key::Fm => self.select(Source::Fm),
            Key::Am => self.select(Source::Am),
            Key::Tape => self.select(Source::Tape),
            Key::Cd => self.select(Source::Cd),
            Key::AudioMode => self.is_stereo = !self.is_stereo,
            Key::TuneUp => self.tune(1),
            Key::TuneDown => self.tune(-1),
            _ => {
                if let Some(index) = PRESET_KEYS.iter().position(|&preset| preset == key) {
                    self.tuned_to = self.source.dial().presets[index];
                }
            }
        }
    }

    fn select(&mut self, source: Source) {
        (self.source, self.tuned_to) = (source, source.dial().first);
    }

    /// Past either end, the dial starts again at the other.
    fn tune(&mut self, steps: i32) {
        let Dial { first, last, step, .. } = self.source.dial();
        self.tuned_to = first + (self.tuned_to + steps * step - first).rem_euclid(last - first + step);
    }

    fn draw(&self) -> Frame {
        let mut frame = Frame::new();
        frame.sleep().set(!self.is_on);
        frame.st().set(self.is_stereo);
        frame.scan().set(self.is_scanning);
        match self.source {
            Source::Fm => {
                frame.fm().set(true);
                frame.band().set(Band::One);
            }
            Source::Am => frame.am().set(true),
            Source::Tape => frame.tape_arrow_upper().set(true),
            Source::Cd => frame.cd().set(true),
        }
        // Every frequency and preset fits; if one did not, the field would show dashes.
        let _ = frame.main().fixed(self.tuned_to, u8::from(self.source == Source::Fm));
        if matches!(self.source, Source::Tape | Source::Cd) {
            frame.track().set(true);
        } else if let Some((number, _)) =
            (1..).zip(self.source.dial().presets).find(|preset| preset.1 == self.tuned_to)
        {
            frame.ch().set(true);
            let _ = frame.preset().integer(number);
        }
        frame
    }
}
