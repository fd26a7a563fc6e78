//! Made-up glass.

use fastrand::Rng;

use super::Cells;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    /// The index of a digit, and the letters of the segments in one cell.
    Segments(usize, String),
    /// The number of digits to its left, and its character.
    Mark(usize, char),
    Icon(String),
}

/// Each label, and the name that it must get.
#[rustfmt::skip]
pub const ICONS: [(&str, &str); 26] = [
    ("FAN", "fan"), ("LOW BAT", "low_bat"), ("°C", "deg_c"), ("km/h", "km_per_h"), ("AM", "am"), ("PM", "pm"),
    ("T1", "t1"), ("T2", "t2"), ("T3", "t3"), ("S1", "s1"), ("S2", "s2"), ("X7", "x7"), ("%", "percent"),
    ("风扇", "feng_shan"), ("加热", "jia_re"), ("HOLD", "hold"), ("24H", "icon_24h"), ("kWh", "kwh"),
    ("ALARM ON", "alarm_on"), ("BATTERY", "battery"),
    ("[]", "icon"), ("B11", "b11"), ("C11", "c11"), ("R", "r"), ("€", "euro"), ("type", "type"),
];

pub struct Glass {
    pub commons: usize,
    /// For each segment pin in turn, what each common lights.
    pub pins: Vec<Vec<Option<Meaning>>>,
}

impl Glass {
    pub fn random(random: &mut Rng) -> Self {
        let commons = random.choice([2, 3, 4, 4, 4]).unwrap();
        Self::with_commons(commons, random)
    }

    pub fn with_commons(commons: usize, random: &mut Rng) -> Self {
        let count = random.usize(1..=5);
        let mut icons = ICONS.to_vec();
        random.shuffle(&mut icons);
        let mut filler = |random: &mut Rng| {
            icons.pop().filter(|_| random.bool()).map(|(_, name)| Meaning::Icon(name.to_owned()))
        };

        let mut order = ["a", "b", "c", "d", "e", "f", "g", ""];
        random.shuffle(&mut order);
        let mut digits = Vec::new();
        for digit in 0..count {
            let is_half = digit == 0 && count > 1 && random.u8(..5) == 0;
            let mut cells = Vec::new();
            for letter in if is_half { &["bc"][..] } else { &order } {
                let mark = random.choice(['.', '.', ':']).filter(|_| digit + 1 < count && random.bool());
                cells.push(match (*letter, mark) {
                    ("", Some(character)) => Some(Meaning::Mark(digit + 1, character)),
                    ("", None) => filler(random),
                    _ => Some(Meaning::Segments(digit, (*letter).to_owned())),
                });
            }
            while cells.len() % commons != 0 {
                cells.push(filler(random));
            }
            digits.push(cells);
        }
        for _ in 0..random.usize(..3) {
            digits.insert(random.usize(..=digits.len()), (0..commons).map(|_| filler(random)).collect());
        }
        // The pins need not pass the digits in their order.
        match random.u8(..6) {
            0 => digits.reverse(),
            1 => random.shuffle(&mut digits),
            _ => {}
        }
        Self { commons, pins: digits.concat().chunks(commons).map(<[_]>::to_vec).collect() }
    }

    pub fn cells(&self) -> Cells {
        let of_pin = |(pin, cells): (usize, &Vec<Option<Meaning>>)| {
            cells
                .clone()
                .into_iter()
                .enumerate()
                .filter_map(move |(common, meaning)| Some((pin, common, meaning?)))
        };
        self.pins.iter().enumerate().flat_map(of_pin).collect()
    }
}
