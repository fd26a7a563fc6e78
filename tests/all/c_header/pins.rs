//! The header's drivers on the virtual chips.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use fastrand::Rng;
use lcd_layout::Frame;
use lcd_layout_compiler::builtin::CHIPS;
use lcd_layout_compiler::chip::ram::LinkKind;
use lcd_layout_compiler::chip::{Bus, KeyMatrix};
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{compile_text, with_settings};
use lcd_layout_sim::{Circuit, Sim};

use super::{Program, header_of};
use crate::support::{Live, live, live_of, set};

/// `board.c` with a layout's header, on that layout's virtual chip.
struct Board {
    sim: Sim,
    firmware: Child,
    requests: BufReader<ChildStdout>,
    _program: Program,
}

/// The macros that firmware defines for a chip.
fn macros(layout: &Layout, uses_i2c: bool) -> String {
    let names = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect();
    let (outputs, input): (Vec<String>, _) = match &layout.chip.bus {
        Bus::Ccb(bus) if bus.resets_until_complete => (names(&["CE", "CL", "DI"]), "DO"),
        Bus::Ccb(_) => (names(&["CE", "CL", "DI", "INH"]), "DO"),
        Bus::Ram(bus) => (bus.pin_names(), bus.link.signals.last().unwrap().as_str()),
        _ => (names(&["DATA", "CLK_SR", "CLK_LA", "M"]), ""),
    };
    let output = |pin| format!("#define GLASS_WRITE_{pin}(is_high) WRITE(\"{pin}\", is_high)\n");
    let (sending, asking) = if uses_i2c {
        ("#define GLASS_I2C_WRITE I2C_WRITE\n".to_owned(), "#define GLASS_I2C_READ I2C_READ\n".to_owned())
    } else {
        (outputs.iter().map(output).collect(), format!("#define GLASS_READ_{input}() READ(\"{input}\")\n"))
    };
    if layout.chip.bus.key_matrix().is_some() { sending + &asking + "#define HAS_KEYS\n" } else { sending }
}

impl Board {
    fn start(layout: &Layout, uses_i2c: bool, sim: Sim) -> Self {
        let header = macros(layout, uses_i2c) + &header_of(layout, "glass");
        let program = Program::build(&include_str!("board.c").replace("/* HEADER */", &header));
        let mut firmware = program.command().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let requests = BufReader::new(firmware.stdout.take().unwrap());
        let mut board = Self { sim, firmware, requests, _program: program };
        board.order(&[0]);
        board
    }

    fn flush(&mut self, frame: &Live) {
        self.order(&[&[1], frame.as_bytes()].concat());
    }

    fn tick_or_read_keys(&mut self) -> u64 {
        self.order(&[2])
    }

    fn tell(&mut self, numbers: impl IntoIterator<Item: ToString>) {
        let line: String = numbers.into_iter().map(|number| number.to_string() + "\n").collect();
        self.firmware.stdin.as_mut().unwrap().write_all(line.as_bytes()).unwrap();
    }

    /// Serves the firmware until it has carried an order out.
    fn order(&mut self, order: &[u8]) -> u64 {
        self.tell(order);
        loop {
            let mut line = String::new();
            self.requests.read_line(&mut line).unwrap();
            let words: Vec<&str> = line.split_whitespace().collect();
            let bytes: Vec<u8> = words.iter().filter_map(|word| word.parse().ok()).collect();
            match words[..] {
                ["done", result] => return result.parse().unwrap(),
                ["write", pin, level] => self.sim.pin(pin).set_state((level == "1").into()).unwrap(),
                ["read", pin] => self.tell([u8::from(self.sim.pin(pin).is_high().unwrap())]),
                ["wait", count] => self.sim.advance(Duration::from_micros(count.parse().unwrap())),
                ["now"] => self.tell([self.sim.now().as_millis()]),
                ["i2c_write", ..] => {
                    assert!(bytes[1..].len() <= 32, "Arduino's Wire would cut {line}");
                    self.sim.i2c().write(bytes[0], &bytes[1..]).unwrap();
                }
                ["i2c_read", ..] => {
                    let mut reply = vec![0; bytes[1].into()];
                    self.sim.i2c().read(bytes[0], &mut reply).unwrap();
                    self.tell(reply);
                }
                _ => panic!("the firmware said {line:?}"),
            }
        }
    }
}

impl Drop for Board {
    fn drop(&mut self) {
        // It ends when its input does.
        drop(self.firmware.stdin.take());
        let _ = self.firmware.wait();
    }
}

fn light_at_random(frame: &mut Live, random: &mut Rng) {
    let on_glass = frame.layout.chip.segment_cells();
    let lit: Vec<_> = on_glass.filter(|_| random.bool()).collect();
    frame.set_cells(|cell| lit.contains(&cell));
}

/// Each picture, blanking, sleep and key must come out as with the Rust driver.
fn check(layout: Layout, uses_i2c: bool) {
    let title = layout.chip.title();
    let random = &mut Rng::with_seed(7);
    let mut board = Board::start(&layout, uses_i2c, Sim::of(layout.clone()));
    let mut frame = live_of(layout.clone());
    for (control, level) in [("", 0), ("blank", 1), ("blank", 0), ("sleep", 1), ("sleep", 0)] {
        light_at_random(&mut frame, random);
        if layout.chip.control(control).is_some_and(|control| control.at_run_time && control.is_switch()) {
            set(&mut frame, control, level);
        }
        board.flush(&frame);
        assert_eq!(board.sim.glass(), frame.simulate().glass(), "{title} with {control} = {level}");
    }
    for number in 1..=layout.chip.bus.key_matrix().map_or(0, KeyMatrix::count) {
        let mut keys_after = |act: fn(&Sim, &str)| {
            act(&board.sim, &format!("KD{number}"));
            let polls = (0..20).map(|_| {
                board.sim.advance(Duration::from_millis(20));
                board.tick_or_read_keys()
            });
            polls.skip(15).collect::<Vec<_>>()
        };
        assert_eq!(keys_after(Sim::press), [1 << (number - 1); 5], "KD{number} of {title}");
        assert_eq!(keys_after(Sim::release), [0; 5], "KD{number} of {title}");
    }
    assert_eq!(board.sim.faults(), [], "{title}");
}

/// A chip with all its cells, or if it has keys with all of those.
fn layout_of(chip: &str) -> Layout {
    let compile = |source: &str| {
        compile_text("test.lcd", source).into_result().unwrap_or_else(|report| panic!("{report}"))
    };
    let whole = compile(&format!("chip {}", with_settings(chip, "all_cells = on")));
    match whole.chip.bus.key_matrix() {
        Some(matrix) => {
            let keys: String =
                (1..=matrix.count()).map(|number| format!(" key k{number} = KD{number}")).collect();
            compile(&format!("chip {chip}{keys}"))
        }
        None => whole,
    }
}

#[test]
fn every_ccb_chip_and_ram_chip_shows_pictures_and_gives_its_keys() {
    let others = [
        "LC75879 { duty = 1/3, mode = normal }",
        "HT1621 { duty = 1/3, chips = 3 }",
        "PCF8576 { duty = 1/3, chips = 2 }",
        "PCF8576 { chips = 2 }",
        "PCF8576 { chips = 4, duty = 1/2 }",
        "PCF85176 { chips = 4 }",
        "HT16K33 { chips = 2 }",
        "MAX7219 { chips = 3 }",
    ];
    let chips =
        CHIPS.iter().map(|chip| chip.0).filter(|chip| !["memory", "LC7930", "LC73101"].contains(chip));
    for layout in chips.chain(others).map(layout_of) {
        let link = if let Bus::Ram(bus) = &layout.chip.bus { Some(bus.link.clone()) } else { None };
        if link.as_ref().is_none_or(|link| link.wiring != LinkKind::I2c) {
            check(layout.clone(), false);
        }
        if link.is_some_and(|link| link.wiring == LinkKind::I2c || link.suits_i2c) {
            check(layout, true);
        }
    }
}

#[test]
fn the_slow_wires_of_a_tm1637_module_have_time_to_rise() {
    let mut frame = live("chip TM1637 key up = KD3");
    let sim = Sim::of(Layout::clone(&frame.layout));
    for pin in ["CLK", "DIO"] {
        sim.set_circuit(pin, Circuit::open_drain(10_000, 10_000));
    }
    let mut board = Board::start(&frame.layout, false, sim);
    light_at_random(&mut frame, &mut Rng::with_seed(8));
    board.flush(&frame);
    board.sim.press("up");
    assert_eq!(board.tick_or_read_keys(), 0b100);
    assert_eq!((board.sim.glass(), board.sim.faults()), (frame.simulate().glass(), vec![]));
}

#[test]
fn a_static_lc7930_shows_pictures_and_leaves_no_dc() {
    let mut frame = live("chip LC7930 { chips = 2, lr = high }");
    let mut board = Board::start(&frame.layout, false, Sim::of(Layout::clone(&frame.layout)));
    for seed in 0..3 {
        light_at_random(&mut frame, &mut Rng::with_seed(seed));
        board.flush(&frame);
        assert_eq!(board.sim.faults(), []);
        board.sim.clear_history();
        for _ in 0..64 {
            board.tick_or_read_keys();
            board.sim.advance(Duration::from_secs(1) / 64);
        }
        assert_eq!((board.sim.glass(), board.sim.faults()), (frame.simulate().glass(), vec![]));
        assert!(board.sim.voltages().iter().all(|cell| cell.dc.abs() < 0.001));
    }
}

#[test]
fn a_long_write_of_a_users_own_chip_goes_in_pieces() {
    let source = "define WIDE { bus = i2c, address = 0x3E, pins = SEG0..=SEG71, commons = COM0..=COM7, word = 8, pin_step = 8
        picture = [0x80, ADDRESS*8, RAM] } chip WIDE";
    check(Layout::clone(&live(source).layout), true);
}

/// Builds and runs a program after a layout's header, and gives what it prints.
fn printed_by(layout: &str, before: &str, main: &str) -> String {
    let header = header_of(&live(layout).layout, "glass");
    let program = Program::build(&format!(
        "#include <stdio.h>\n{before}\n{header}\nint main(void) {{ {main} return 0; }}\n"
    ));
    String::from_utf8(program.command().output().unwrap().stdout).unwrap()
}

#[test]
fn no_name_of_the_headers_hides_one_of_the_firmwares() {
    let before = r#"static int address = 1, bytes = 2, count = 3, waited = 4, frame = 5, message = 6;
        #define GLASS_I2C_WRITE(a, b, c) printf("%d%d%d%d%d ", address, bytes, count, frame, message)
        #define GLASS_DELAY_US(n) printf("%d ", waited)"#;
    let printed = printed_by(
        "chip HT16K33",
        before,
        "glass_frame own; glass_init(&own); glass_start(); glass_flush(&own);",
    );
    assert_eq!(printed.split_whitespace().collect::<BTreeSet<_>>(), BTreeSet::from(["12356", "4"]));
}

#[test]
fn a_held_key_stays_down_when_a_clock_of_16_bits_wraps() {
    let before = "static int is_reading, is_due;
        #define GLASS_WRITE_CE(is_high) (is_reading = (is_high))
        #define GLASS_WRITE_CL(is_high)
        #define GLASS_WRITE_DI(is_high)
        #define GLASS_READ_DO() (is_reading || !is_due)
        #define GLASS_DELAY_US(count)";
    let main = r#"static glass_keypad keypad;
        for (int poll = 0; poll < 8; poll++) {
            is_due = poll % 3 == 0;
            printf("%d", glass_poll_keys(&keypad, (uint16_t)(65500 + 10 * poll)) != 0);
        }"#;
    assert_eq!(printed_by("chip LC75853", before, main), "11111111");
}

#[test]
fn a_no_op_fills_each_max7219_before_its_select_pin_first_rises() {
    let before = r#"#define GLASS_WRITE_CS(is_high) printf(is_high ? "/" : "\\")
        #define GLASS_WRITE_CLK(is_high)
        #define GLASS_WRITE_DIN(is_high) printf("%d", is_high)
        #define GLASS_DELAY_US(count)"#;
    let printed = printed_by("chip MAX7219 { chips = 2 }", before, "glass_start();");
    assert!(printed.starts_with(&format!("{}/", "0".repeat(32))), "{printed}");
}
