//! An emulated microcontroller, wired to virtual chips. The emulator is a program of `tests/boards/`, which prints these lines:
//!
//! | Line | Means |
//! |---|---|
//! | `at NS` | The time has come so far. The test answers with the levels of the pins, as the bits of a number |
//! | `pin N LEVEL` | A pin is now 0, 1 or z |
//! | `say TEXT` | The firmware has something to tell the test |
//! | `i2c_has ADDRESS` | The test answers 1 if a chip is there |
//! | `i2c_write ADDRESS BYTE…` | A message has crossed the I²C bus |
//! | `i2c_read ADDRESS` | The test answers with eight bytes |

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::Sim;
use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// What a sketch is built for.
#[derive(Clone, Copy, Debug)]
pub enum Core {
    /// Arduino's own, on an ATmega328P in simavr.
    Uno,
    /// The stand-in of `tests/boards/awkward_core/`, on the host.
    Awkward,
}

/// Builds a sketch beside its `glass.h`, as the Arduino IDE does, and the program `board` that runs it.
pub fn build(core: Core, header: &str, sketch: &str) -> Result<TempDir, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("glass.h"), header).unwrap();
    fs::write(folder.path().join("source"), sketch).unwrap();
    let script = match core {
        Core::Uno => r#". "$0/.ci/arduino.sh" && build_sketch source && build_uno"#,
        Core::Awkward => {
            r#"g++ -std=c++11 -Wall -Wextra -Werror -I "$0/tests/boards/awkward_core" -x c++ source "$0/tests/boards/awkward_core/main.cpp" -o board"#
        }
    };
    let built = Command::new("bash").current_dir(&folder).args(["-c", script, ROOT]).output().unwrap();
    if built.status.success() { Ok(folder) } else { Err(String::from_utf8_lossy(&built.stderr).into_owned()) }
}

/// A virtual chip on the board.
pub struct Chip {
    pub sim: Sim,
    /// The number of the board's pin that each of its pins goes to.
    pub pins: Vec<(usize, String)>,
    /// The I²C addresses that it answers, and what to subtract from them to get its layout's.
    pub addresses: Vec<u8>,
    pub address_offset: u8,
    /// A pin that it drives too.
    pub read_pin: Option<String>,
    reply_bytes: usize,
}

impl Chip {
    /// With the named pins on the board's from `first_pin` on. With none it is on I²C.
    pub fn new(layout: &Layout, first_pin: usize, pins: &[&str]) -> Self {
        let (mut addresses, mut read_pin, mut reply_bytes) = (Vec::new(), None, 0);
        match &layout.chip.bus {
            Bus::Ram(bus) => {
                let own = bus.link.address..bus.link.address + bus.cascade.chips as u8;
                addresses = if !pins.is_empty() {
                    vec![]
                } else if own.start == 0 {
                    (0..128).collect()
                } else {
                    own.collect()
                };
                read_pin = bus.keys.as_ref().and(bus.link.signals.last().cloned());
                reply_bytes = bus.keys.as_ref().map_or(0, |keys| keys.reply.bytes());
            }
            Bus::Ccb(_) => read_pin = Some("DO".to_owned()),
            _ => {}
        }
        let pins = (first_pin..).zip(pins.iter().map(|&name| name.to_owned())).collect();
        Self { sim: Sim::of(layout.clone()), pins, addresses, address_offset: 0, read_pin, reply_bytes }
    }
}

pub struct Board {
    pub chips: Vec<Chip>,
    /// The lines that the sketch has written to GPIOR0.
    pub said: Vec<String>,
    /// How often a pin has changed, or a message has crossed the I²C bus.
    pub activity: usize,
    now_ns: u64,
    simulator: Child,
    events: BufReader<ChildStdout>,
    _folder: Option<TempDir>,
}

impl Board {
    pub fn with_sketch(core: Core, header: &str, sketch: &str, chips: Vec<Chip>) -> Self {
        let folder = build(core, header, sketch).unwrap_or_else(|errors| panic!("{errors}"));
        let mut board = Self::start(
            Command::new(folder.path().join("board")).arg("sketch.elf").current_dir(&folder),
            chips,
        );
        board._folder = Some(folder);
        board
    }

    pub fn start(emulator: &mut Command, chips: Vec<Chip>) -> Self {
        let mut simulator = emulator.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let events = BufReader::new(simulator.stdout.take().unwrap());
        Self { chips, said: Vec::new(), activity: 0, now_ns: 0, simulator, events, _folder: None }
    }

    pub fn sim(&self) -> &Sim {
        &self.chips[0].sim
    }

    pub fn run_for_ms(&mut self, milliseconds: u64) {
        let end = self.now_ns + milliseconds * 1_000_000;
        while self.now_ns < end {
            self.serve();
        }
    }

    fn run_until_m_rises(&mut self) {
        let give_up_at = self.now_ns + 1_000_000_000;
        for level in [false, true] {
            while self.sim().is_high("M") != level {
                assert!(self.now_ns < give_up_at, "M stands still");
                self.serve();
            }
        }
    }

    /// Measures the voltage on LC7930 glass over 32 whole periods of M, which must take a second.
    #[track_caller]
    pub fn assert_sees_no_dc(&mut self) {
        self.run_until_m_rises();
        assert_eq!(self.sim().faults(), []);
        self.sim().clear_history();
        let start_ns = self.now_ns;
        (0..32).for_each(|_| self.run_until_m_rises());
        assert!((self.now_ns - start_ns).abs_diff(1_000_000_000) < 1_000_000);
        let cells = self.sim().voltages();
        assert!(cells.iter().any(|cell| cell.rms > 0.5), "no cell is driven");
        assert_eq!(cells.iter().find(|cell| cell.dc.abs() > 0.001), None);
        assert_eq!(self.sim().faults(), []);
    }

    /// Runs until the sketch says its next line.
    pub fn next_line(&mut self) -> String {
        let (count, give_up_at) = (self.said.len(), self.now_ns + 2_000_000_000);
        while self.said.len() == count {
            assert!(self.now_ns < give_up_at, "the sketch says no more after {:?}", self.said);
            self.serve();
        }
        self.said[count].clone()
    }

    fn answer(&mut self, numbers: &[impl ToString]) {
        let lines: String = numbers.iter().map(|number| number.to_string() + "\n").collect();
        self.simulator.stdin.as_mut().unwrap().write_all(lines.as_bytes()).unwrap();
    }

    fn chip_at(&self, address: u8) -> Option<(&Chip, u8)> {
        let mut chips = self.chips.iter().map(|chip| (chip, address.wrapping_sub(chip.address_offset)));
        chips.find(|(chip, own)| chip.addresses.contains(own))
    }

    fn serve(&mut self) {
        let mut line = String::new();
        assert!(self.events.read_line(&mut line).unwrap() > 0, "the firmware crashed");
        let words: Vec<&str> = line.split_whitespace().collect();
        let bytes: Vec<u8> = words.iter().filter_map(|word| word.parse().ok()).collect();
        match words[..] {
            ["at", time] => self.advance_to(time.parse().unwrap()),
            ["pin", _, level] => self.drive(bytes[0].into(), level),
            ["say", ..] => self.said.push(line["say ".len()..].trim_end_matches('\n').to_owned()),
            ["i2c_has", _] => self.answer(&[u8::from(self.chip_at(bytes[0]).is_some())]),
            ["i2c_write", ..] => {
                let (chip, address) = self.chip_at(bytes[0]).unwrap();
                chip.sim.i2c().write(address, &bytes[1..]).unwrap();
                self.activity += 1;
            }
            ["i2c_read", _] => {
                let (chip, address) = self.chip_at(bytes[0]).unwrap();
                let mut reply = [0_u8; 8];
                chip.sim.i2c().read(address, &mut reply[..chip.reply_bytes]).unwrap();
                self.answer(&reply);
            }
            // simavr says what it has loaded.
            _ => {}
        }
    }

    fn advance_to(&mut self, time_ns: u64) {
        let mut levels = u32::MAX;
        for chip in &self.chips {
            chip.sim.advance(Duration::from_nanos(time_ns).saturating_sub(chip.sim.now()));
            for (number, name) in chip.pins.iter().filter(|(_, name)| chip.read_pin.as_ref() == Some(name)) {
                levels &= !(u32::from(!chip.sim.is_high(name)) << number);
            }
        }
        self.now_ns = time_ns;
        self.answer(&[levels]);
    }

    fn drive(&mut self, pin: usize, level: &str) {
        self.activity += 1;
        for chip in &self.chips {
            for (_, name) in chip.pins.iter().filter(|(number, _)| *number == pin) {
                assert!(
                    level != "1" || chip.read_pin.as_ref() != Some(name),
                    "{name} is driven high, and the chip drives it too"
                );
                chip.sim.pin(name).set_state((level != "0").into()).unwrap();
            }
        }
    }
}

impl Drop for Board {
    fn drop(&mut self) {
        let _ = self.simulator.kill();
        let _ = self.simulator.wait();
    }
}
