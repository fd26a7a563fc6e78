//! An Arduino Uno in simavr, wired to virtual chips. `tests/boards/uno.c` is the other end.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::Sim;
use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Builds a sketch beside its `glass.h`, as the Arduino IDE does.
pub fn build(header: &str, sketch: &str) -> Result<TempDir, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("glass.h"), header).unwrap();
    fs::write(folder.path().join("source"), sketch).unwrap();
    let script = r#". "$0/.ci/arduino.sh" && build_sketch source &&
        gcc -O2 -Wall -Wextra -Werror -isystem /usr/include/simavr "$0/tests/boards/uno.c" -lsimavr -lelf -o uno"#;
    let built = Command::new("bash").current_dir(&folder).args(["-c", script, ROOT]).output().unwrap();
    if built.status.success() { Ok(folder) } else { Err(String::from_utf8_lossy(&built.stderr).into_owned()) }
}

/// A virtual chip on the board.
pub struct Chip {
    pub sim: Sim,
    /// The number of the Arduino's pin that each of its pins goes to.
    pub pins: Vec<(usize, String)>,
    /// The I²C addresses that it answers, and what to subtract from them to get its layout's.
    pub addresses: Vec<u8>,
    pub address_offset: u8,
    /// A pin that it drives too.
    pub read_pin: Option<String>,
    reply_bytes: usize,
}

impl Chip {
    /// With the named pins on the Arduino's from `first_pin` on. With none it is on I²C.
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

pub struct Uno {
    pub chips: Vec<Chip>,
    /// The lines that the sketch has written to GPIOR0.
    pub said: Vec<String>,
    /// How often a pin has changed, or a message has crossed the I²C bus.
    pub activity: usize,
    now_ns: u64,
    simulator: Child,
    events: BufReader<ChildStdout>,
    _folder: TempDir,
}

impl Uno {
    pub fn start(header: &str, sketch: &str, chips: Vec<Chip>) -> Self {
        let folder = build(header, sketch).unwrap_or_else(|errors| panic!("{errors}"));
        let mut command = Command::new(folder.path().join("uno"));
        command.arg(folder.path().join("sketch.elf")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut simulator = command.spawn().unwrap();
        let events = BufReader::new(simulator.stdout.take().unwrap());
        Self { chips, said: Vec::new(), activity: 0, now_ns: 0, simulator, events, _folder: folder }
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
        assert!(self.events.read_line(&mut line).unwrap() > 0, "the sketch crashed");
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
        let mut levels = u16::MAX;
        for chip in &self.chips {
            chip.sim.advance(Duration::from_nanos(time_ns).saturating_sub(chip.sim.now()));
            for (number, name) in chip.pins.iter().filter(|(_, name)| chip.read_pin.as_ref() == Some(name)) {
                levels &= !(u16::from(chip.sim.pin(name).is_low().unwrap()) << number);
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

impl Drop for Uno {
    fn drop(&mut self) {
        let _ = self.simulator.kill();
        let _ = self.simulator.wait();
    }
}
