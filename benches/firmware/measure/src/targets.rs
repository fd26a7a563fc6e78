//! What is compared with what, and the targets. Each is shown as met or missed, and none is excused.

use std::ops::Range;

use crate::figures::{Figures, Row};

/// One of our programs, and its hand-written twin or another library's program.
#[derive(Clone)]
pub struct Pair {
    pub title: &'static str,
    pub ours: &'static str,
    pub theirs: &'static str,
    /// The target for our flash, as a multiple of theirs. That for instructions is always 1.
    pub most_flash: f64,
    /// Which jobs are compared, if not all.
    jobs: Option<Range<usize>>,
    /// The jobs in which a number does not fit, and the field shows dashes.
    overflows: &'static [usize],
}

/// The jobs of a program are of two sorts, which cost very differently.
#[derive(Clone, Copy, PartialEq)]
pub enum Screens {
    Ordinary,
    Overflowing,
}

impl Pair {
    pub const fn new(title: &'static str, ours: &'static str, theirs: &'static str) -> Self {
        Self { title, ours, theirs, most_flash: 1.0, jobs: None, overflows: &[] }
    }

    const fn most_flash(self, most_flash: f64) -> Self {
        Self { most_flash, ..self }
    }

    const fn jobs(self, jobs: Range<usize>) -> Self {
        Self { jobs: Some(jobs), ..self }
    }

    const fn overflows(self, overflows: &'static [usize]) -> Self {
        Self { overflows, ..self }
    }

    /// The counts of the compared jobs in one of its programs.
    pub fn instructions(&self, row: &Row, screens: Screens) -> Vec<u64> {
        let jobs = self.jobs.clone().unwrap_or(0..row.instructions.len());
        let is_wanted = |job: &usize| self.overflows.contains(job) == (screens == Screens::Overflowing);
        jobs.filter(is_wanted).map(|job| row.instructions[job]).collect()
    }

    pub fn flash_ratio(&self, figures: &Figures) -> f64 {
        flash(figures, self.ours) as f64 / flash(figures, self.theirs) as f64
    }

    /// Of the job in which we do worst, if there is any of that sort.
    pub fn instruction_ratio(&self, figures: &Figures, screens: Screens) -> Option<f64> {
        let [ours, theirs] =
            [self.ours, self.theirs].map(|name| self.instructions(figures.for_size(name), screens));
        assert!(ours.len() == theirs.len(), "{} and its rival do other jobs", self.ours);
        ours.iter().zip(theirs).map(|(&ours, theirs)| ours as f64 / theirs as f64).reduce(f64::max)
    }
}

pub const APPLICATIONS: &[Pair] = &[
    Pair::new("Weather station", "station_ours", "station_by_hand").most_flash(1.25).overflows(&[1]),
    Pair::new("Watch", "watch_ours", "watch_by_hand").most_flash(1.25).overflows(&[3, 5]),
    Pair::new("Car radio", "car_radio_ours", "car_radio_by_hand").most_flash(1.25).overflows(&[3, 5]),
    Pair::new("CD player", "player_ours", "player_by_hand").most_flash(1.5),
    Pair::new("Panel meter", "meter_ours", "meter_by_hand").most_flash(2.0).overflows(&[3]),
    Pair::new("Gauge", "gauge_ours", "gauge_by_hand").most_flash(2.0).overflows(&[2]),
];

pub const ONE_FIELD: &[Pair] = &[
    Pair::new("Same glass", "radio_same_glass", "baseline").most_flash(1.25).jobs(0..5),
    Pair::new("Same glass, `Driver`", "radio_with_driver", "baseline").most_flash(1.25).jobs(0..5),
];

pub const LIBRARIES: &[Pair] = &[
    Pair::new("Four 14-segment characters; `adafruit-alphanum4`", "alphanumeric_ours", "alphanumeric_theirs"),
    Pair::new("-123 on four digits; `tm1637-embedded-hal`", "number_ours", "number_theirs"),
];

/// That library's buffer cannot be read, so no bytes are compared.
pub const PIXELS: &[Pair] = &[
    Pair::new("17 characters, then a fill of 132×80 pixels; `st7565`", "pixels_ours", "pixels_theirs"),
    Pair::new("The same through embedded-graphics; `st7565`", "pixels_ours_graphics", "pixels_theirs"),
];

/// These send other bytes than their rivals. The host's tests hold that they leave a chip in the same state.
pub const DRIVERS: &[Pair] = &[
    Pair::new("TM1637; `tm1637-embedded-hal`", "tm1637_ours", "tm1637_theirs"),
    Pair::new("HT16K33; `ht16k33`", "ht16k33_ours", "ht16k33_theirs"),
    Pair::new("MAX7219; `max7219`", "max7219_ours", "max7219_theirs"),
];

pub fn pairs() -> Vec<Pair> {
    [APPLICATIONS, ONE_FIELD, LIBRARIES, PIXELS, DRIVERS].concat()
}

/// A figure that has no rival.
pub struct Single {
    pub title: &'static str,
    pub figure: fn(&Figures) -> u64,
    pub at_most: Option<u64>,
}

const fn single(title: &'static str, figure: fn(&Figures) -> u64, at_most: Option<u64>) -> Single {
    Single { title, figure, at_most }
}

pub const SINGLES: &[Single] = &[
    single("Flash of one number field", |all| flash(all, "fields_1"), None),
    single("Flash of each further one, up to 5", |all| flash_of_a_field(all, 1, 5), Some(48)),
    single("Flash of each further one, up to 20", |all| flash_of_a_field(all, 5, 20), Some(48)),
    single("Flash of the station with `write!`", |all| flash(all, "station_with_write"), Some(3600)),
    single(
        "Flash of the one field's jobs on the whole Toyota glass",
        |all| flash(all, "radio_whole_glass"),
        None,
    ),
    single("Flash of a `const` screen, with `memcpy`", |all| flash(all, "const_screen"), None),
    single("RAM of the one field, by hand", |all| ram(all, "baseline"), None),
    single("RAM of the one field", |all| ram(all, "radio_same_glass"), Some(24)),
    single("RAM of the one field, with `Driver`", |all| ram(all, "radio_with_driver"), None),
    single("Instructions of `Driver` for an unchanged frame", |all| job(all, "radio_with_driver", 5), None),
    single("Instructions of the longest LC7930 `tick`", |all| job(all, "tick", 0), None),
];

pub const AVR_TABLES: &[Single] = &[
    single("Numbers on the Toyota glass", |all| ram(all, "avr_radio_number"), None),
    single("Any text on it as well", |all| ram(all, "avr_radio_text"), None),
    single("Pixel text", |all| ram(all, "avr_pixel_text"), None),
];

/// What a program of benches/debug/ may take at opt-level 0: half the flash and a quarter of the RAM of a small part.
pub const DEBUG_FLASH: u64 = 32 * 1024;
pub const DEBUG_STACK: u64 = 2 * 1024;

/// Their titles and names.
pub const DEBUG: &[(&str, &str)] = &[
    ("One `fixed`", "debug_fixed"),
    ("One `text`", "debug_text"),
    ("Three formats on one field", "debug_three_formats"),
    ("A format on each of three fields", "debug_three_fields"),
    ("The clock of Getting started, with its driver", "debug_clock"),
];

/// It is larger than the programs that the limits are for.
pub const DEBUG_LARGER: (&str, &str) = ("A float, a format, a word, a number and a mark", "debug_all_sorts");

pub const ARDUINO: &[Single] = &[
    single("Flash with the C functions", |all| flash(all, "arduino_number"), Some(1600)),
    single("RAM with the C functions", |all| ram(all, "arduino_number"), Some(43)),
    single("Flash with the class", |all| flash(all, "arduino_class_number"), Some(2100)),
    single("RAM with the class", |all| ram(all, "arduino_class_number"), Some(60)),
    single("Flash with the class, for a float", |all| flash(all, "arduino_class_float"), Some(3500)),
    single("Flash of an empty sketch", |all| flash(all, "arduino_empty"), None),
    single("RAM of an empty sketch", |all| ram(all, "arduino_empty"), None),
];

pub const C: &[Single] = &[
    single("Flash of the clock face", |all| flash(all, "c_watch"), Some(1500)),
    single("Instructions of its slowest screen", |all| slowest_job(all, "c_watch"), Some(3000)),
    single("Flash of the number, with `GLASS_NUMBERS_ONLY`", |all| flash(all, "c_stm8_number"), Some(1900)),
    single("Flash of the number, without it", |all| flash(all, "c_stm8_everything"), None),
];

pub fn flash(figures: &Figures, program: &str) -> u64 {
    figures.for_size(program).flash.expect("its flash is measured")
}

fn ram(figures: &Figures, program: &str) -> u64 {
    figures.for_size(program).ram.expect("its RAM is measured")
}

fn job(figures: &Figures, program: &str, index: usize) -> u64 {
    figures.for_size(program).instructions[index]
}

/// The median, since a program's jobs may include an overflow.
pub fn typical_job(figures: &Figures, program: &str) -> u64 {
    let mut counts = figures.for_size(program).instructions.clone();
    counts.sort_unstable();
    counts[counts.len() / 2]
}

fn slowest_job(figures: &Figures, program: &str) -> u64 {
    *figures.for_size(program).instructions.iter().max().expect("it has jobs")
}

fn flash_of_a_field(figures: &Figures, fewer: u64, more: u64) -> u64 {
    let [smaller, larger] = [fewer, more].map(|count| flash(figures, &format!("fields_{count}")));
    (larger - smaller).div_ceil(more - fewer)
}
