//! Other devices' traffic fits no chip, and our own chips' still fits when it is cut off. `SURVEY_ROUNDS` tries more.

use fastrand::Rng;
use lcd_layout_compiler::compile_chip;
use lcd_layout_compiler::plan::Arena;
use lcd_layout_decode::{Framing, Recording, Survey, survey};
use lcd_layout_sim::tools::Live;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("SURVEY_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

const SELECT: usize = 0;
const CLOCK: usize = 1;
const DATA: usize = 2;

/// The levels of each sample.
#[derive(Default)]
struct Waves(Vec<[bool; 3]>);

impl Waves {
    fn set(&mut self, channel: usize, level: bool) {
        let mut levels = self.0.last().copied().unwrap_or([true; 3]);
        levels[channel] = level;
        self.0.push(levels);
    }

    fn bit(&mut self, level: bool) {
        self.set(CLOCK, false);
        self.set(DATA, level);
        self.set(CLOCK, true);
    }

    fn bytes(&mut self, bytes: &[u8], has_acknowledge: bool) {
        for byte in bytes {
            for place in (0..8).rev() {
                self.bit(byte >> place & 1 != 0);
            }
            if has_acknowledge {
                self.bit(false);
            }
        }
    }

    fn transfer(&mut self, framing: Framing, bytes: &[u8]) {
        if framing == Framing::StartStop {
            self.set(DATA, false);
            self.bytes(bytes, true);
            self.bit(false);
            return self.set(DATA, true);
        }
        let active = framing != Framing::SelectLow;
        let (address, rest) = bytes.split_at(usize::from(framing == Framing::AddressFirst));
        self.set(SELECT, !active);
        self.bytes(address, false);
        self.set(SELECT, active);
        self.bytes(rest, false);
        self.set(SELECT, !active);
    }

    fn csv(&self, random: &mut Rng) -> String {
        let row = |(time, levels): (usize, &[bool; 3])| {
            format!("{time},{}\n", levels.map(|level| u8::from(level).to_string()).join(","))
        };
        let rows: Vec<String> = self.0.iter().enumerate().map(row).collect();
        format!("Time [us],D0,D1,D2\n{}", cut(&rows, 10, random).concat())
    }
}

/// Without up to one part in `parts` at each end.
fn cut<'a, T>(items: &'a [T], parts: usize, random: &mut Rng) -> &'a [T] {
    &items[random.usize(..=items.len() / parts)..items.len() - random.usize(..=items.len() / parts)]
}

fn noise(random: &mut Rng, lengths: std::ops::RangeInclusive<usize>) -> Vec<u8> {
    (0..random.usize(lengths)).map(|_| random.u8(..)).collect()
}

/// Gives the transfer with some number.
type Device = fn(u8, &mut Rng) -> Vec<u8>;

const SERIAL_DEVICES: [(&str, Device); 6] = [
    ("noise", |_, random| noise(random, 2..=12)),
    ("16-bit words", |_, random| noise(random, 2..=2)),
    ("a DAC's ramp", |step, _| (0x0100 + 40 * u16::from(step)).to_be_bytes().into()),
    ("two shift registers that scan digits", |step, random| vec![1 << (step % 4), random.u8(..)]),
    ("a flash memory", |step, random| [vec![0x03, 0, step, 0], noise(random, 4..=16)].concat()),
    ("five shift registers", |_, random| noise(random, 5..=5)),
];

const I2C_DEVICES: [(&str, Device); 6] = [
    ("noise", |_, random| [vec![random.u8(..) & !1], noise(random, 1..=8)].concat()),
    ("noise at a display's address", |_, random| [vec![0x7C], noise(random, 1..=8)].concat()),
    ("an OLED", |step, random| match step % 4 {
        0 => vec![0x78, 0x00, 0xB0 | (step / 4 % 8), 0x00, 0x10],
        _ => [vec![0x78, 0x40], noise(random, 16..=16)].concat(),
    }),
    ("a port expander for a character LCD", |step, random| {
        vec![0x4E, random.u8(..) & 0xF1 | 0x08 | (step % 2) << 2]
    }),
    ("a multiplexer", |step, _| vec![0xE0, 1 << (step % 8)]),
    ("an EEPROM", |step, random| [vec![0xA0, step], noise(random, 8..=8)].concat()),
];

fn survey_of(recording: &str) -> Survey {
    survey(Recording::new(recording.as_bytes()), &mut ()).unwrap()
}

fn no_chip_fits(framing: Framing, devices: &[(&str, Device)]) {
    for seed in seeds() {
        let random = &mut Rng::with_seed(seed);
        for (name, device) in devices {
            let mut waves = Waves::default();
            for step in 0..random.u8(8..40) {
                waves.transfer(framing, &device(step, random));
            }
            let found = survey_of(&waves.csv(random));
            let bus = found.bus.unwrap();
            let select = (framing != Framing::StartStop).then_some(SELECT);
            assert!(found.fits.is_empty(), "{name}, seed {seed}: {:?}", found.fits);
            assert_eq!((bus.framing, bus.clock, bus.select), (framing, CLOCK, select), "{name}, seed {seed}");
        }
    }
}

#[test]
fn other_devices_with_a_select_that_is_active_low() {
    no_chip_fits(Framing::SelectLow, &SERIAL_DEVICES);
}

#[test]
fn other_devices_with_a_select_that_is_active_high() {
    no_chip_fits(Framing::SelectHigh, &SERIAL_DEVICES);
}

#[test]
fn other_devices_on_i2c() {
    no_chip_fits(Framing::StartStop, &I2C_DEVICES);
}

#[test]
fn other_devices_on_ccb() {
    let at_a_displays_address: Device = |_, random| [vec![0x42], noise(random, 6..=8)].concat();
    no_chip_fits(
        Framing::AddressFirst,
        &[SERIAL_DEVICES[0], ("noise at a display's address", at_a_displays_address)],
    );
}

/// Three random pictures, each with its start-up, as one VCD with channels that have no telling names.
fn recording_of(chip: &str, random: &mut Rng) -> String {
    let arena = Arena::new();
    let layout = compile_chip(chip, "accept = inferred, all_cells = on").into_result().unwrap();
    let cells = layout.chip.cell_count();
    let mut frame = Live::new(&arena, layout, &[]);
    let mut head = String::new();
    let mut changes = Vec::new();
    for _ in 0..3 {
        let lit: Vec<bool> = (0..cells).map(|_| random.u8(..4) == 0).collect();
        frame.set_cells(|cell| lit[cell.0]);
        let vcd = frame.simulate().vcd();
        let (declarations, values) = vcd.split_once("$enddefinitions $end\n").unwrap();
        let codes = declarations.lines().filter_map(|line| line.strip_prefix("$var wire 1 ")?.chars().next());
        head = codes.map(|code| format!("$var wire 1 {code} probe_{code} $end\n")).collect();
        changes.extend(values.split('#').filter_map(|sample| Some(sample.split_once('\n')?.1.to_owned())));
    }
    // The levels of what is cut off still hold as the recording starts.
    let kept = cut(&changes, 4, random);
    let start = changes.iter().position(|change| std::ptr::eq(change, &kept[0])).unwrap();
    let mut levels = std::collections::BTreeMap::new();
    levels.extend(
        changes[..start]
            .iter()
            .flat_map(|change| change.lines())
            .map(|line| (&line[1..], format!("{line}\n"))),
    );
    let samples: String = (1..).zip(kept).map(|(time, change)| format!("#{time}\n{change}")).collect();
    format!(
        "$timescale 1 us $end\n{head}$enddefinitions $end\n#0\n{}{samples}",
        levels.into_values().collect::<String>()
    )
}

fn still_fits(chips: &[&str]) {
    for seed in seeds() {
        for chip in chips {
            let found = survey_of(&recording_of(chip, &mut Rng::with_seed(seed)));
            let name = chip.split(' ').next().unwrap();
            assert!(
                found.fits.iter().any(|fit| fit.chip.starts_with(name)),
                "{chip}, seed {seed}: {found:?}"
            );
        }
    }
}

#[test]
fn our_chips_with_a_select() {
    still_fits(&["HT1621", "HT1622", "TM1628", "TM1638", "PT6964", "MAX7219", "MAX7219 { chips = 3 }"]);
}

#[test]
fn our_chips_on_two_wires() {
    still_fits(&[
        "TM1637",
        "TM1640",
        "TM1650",
        "HT16K33 { address = 0x72 }",
        "BU9796",
        "PCF8576 { duty = 1/3 }",
    ]);
}

#[test]
fn our_sanyo_chips() {
    still_fits(&["LC75853", "LC75873", "LC75879", "LC7930 { duty = 1/3 }", "LC73101"]);
}
