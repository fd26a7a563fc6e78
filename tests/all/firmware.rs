//! The examples for real boards, each on an emulator. `.ci/run firmware` builds them, and runs these.

use std::collections::HashMap;
use std::process::Command;

use lcd_layout_sim::{Circuit, Sim};

use crate::board::{Board, Chip};
use crate::support::layout_of;

/// Where the job leaves the programs.
fn elf(target: &str, name: &str) -> String {
    format!(
        "{}/{target}/release/{name}",
        std::env::var("FIRMWARE").expect("`.ci/run firmware` sets FIRMWARE")
    )
}

fn rp2040(program: &str, chip: Chip) -> Board {
    Board::start(
        Command::new("node").arg("tests/boards/rp2040.js").arg(elf("thumbv6m-none-eabi", program)),
        vec![chip],
    )
}

#[test]
#[ignore = "needs the firmware and rp2040js"]
fn the_rp2040_tunes_its_radio_with_the_keys() {
    let chip = Chip::new(&layout_of("toyota_tape_deck"), 16, &["DO", "CE", "CL", "DI", "DO"]);
    // DO takes 1.7 µs to rise, as on a long wire.
    chip.sim.set_circuit("DO", Circuit::open_drain(4_700, 300));
    let mut board = rp2040("rp2040-radio", chip);
    board.run_for_ms(100);
    assert_eq!(board.sim().glass().summary(), r#"main="   87.9"  fm"#);

    // The last key is held across two of the refreshes that come each second.
    for (key, held_ms, expected) in [
        ("tune_up", 80, "88.1"),
        ("tune_up", 80, "88.3"),
        ("tune_down", 80, "88.1"),
        ("tune_up", 1500, "88.3"),
    ] {
        board.sim().press(key);
        board.run_for_ms(held_ms);
        board.sim().release(key);
        board.run_for_ms(120);
        assert_eq!(board.sim().glass().digits("main").trim(), expected);
    }
    assert_eq!(board.sim().faults(), []);

    board.sim().brown_out();
    board.run_for_ms(1100);
    assert_eq!(board.sim().glass().digits("main").trim(), "88.3");
}

#[test]
#[ignore = "needs the firmware and rp2040js"]
fn the_rp2040_scans_an_lc7930_from_a_timer_without_dc() {
    let pins = ["DATA", "CLK_SR", "CLK_LA", "M", "FLM", "DRIVE"];
    let mut board = rp2040("lc7930", Chip::new(&layout_of("lc7930_digits"), 2, &pins));
    board.run_for_ms(20);
    assert_eq!(board.sim().glass().darkened_by(), Some("unpowered"));
    board.run_for_ms(115);
    let mut readings = Vec::new();
    for _ in 0..7 {
        readings.push(board.sim().glass().digits("value").replace(' ', ""));
        board.run_for_ms(100);
    }
    assert_eq!(readings, ["-0.5", "-0.4", "-0.3", "-0.2", "-0.1", "0.0", "0.1"]);
    board.assert_sees_no_dc();
}

/// The registers of an STM32L476 at one frame. Their fields are those of ST's SVD file and HAL.
struct Stm32(HashMap<u32, u32>);

impl Stm32 {
    const LCD_CR: u32 = 0x4000_2400;
    const LCD_FCR: u32 = 0x4000_2404;
    const LCD_RAM: u32 = 0x4000_2414;
    const RCC_BDCR: u32 = 0x4002_1090;
    const GPIO: u32 = 0x4800_0000;

    fn parse(line: &str) -> Self {
        let number = |digits| u32::from_str_radix(digits, 16).unwrap();
        let pairs = line.split(' ').map(|pair| pair.split_once('=').unwrap());
        Self(pairs.map(|(address, value)| (number(address), number(value))).collect())
    }

    fn field(&self, register: u32, lowest_bit: u32, bits: u32) -> u32 {
        self.0.get(&register).unwrap_or(&0) >> lowest_bit & u32::MAX >> (32 - bits)
    }

    /// Whether a pin such as `A6` is in mode 2, the alternate function, and that function is 11, the LCD's.
    fn gives_lcd(&self, pin: &str) -> bool {
        let port = Self::GPIO + 0x400 * u32::from(pin.as_bytes()[0] - b'A');
        let number: u32 = pin[1..].parse().unwrap();
        (self.field(port, 2 * number, 2), self.field(port + 0x20 + 4 * (number / 8), 4 * (number % 8), 4))
            == (2, 11)
    }
}

/// VLCD, COM0 to COM3, and the 24 segment lines, as in ST's support package for the Discovery board.
const DISCOVERY_PINS: &str =
    "C3 A8 A9 A10 B9 A6 A7 A15 B0 B1 B4 B5 B12 B13 B14 B15 C4 C5 C6 C7 C8 D8 D9 D10 D11 D12 D13 D14 D15";

#[test]
#[ignore = "needs the firmware and Unicorn"]
fn the_stm32_sets_its_controller_up_and_counts() {
    let program = elf("thumbv7em-none-eabi", "stm32-discovery");
    let ran = Command::new("/usr/bin/python3").args(["tests/boards/stm32.py", &program]).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    let mut readings = Vec::new();
    for chip in String::from_utf8(ran.stdout).unwrap().lines().map(Stm32::parse) {
        let unconnected: Vec<&str> = DISCOVERY_PINS.split(' ').filter(|pin| !chip.gives_lcd(pin)).collect();
        assert_eq!(unconnected, [""; 0]);

        let control = |lowest_bit, bits| chip.field(Stm32::LCD_CR, lowest_bit, bits);
        assert_eq!(control(0, 2), 0b01, "LCDEN is on, and VSEL chooses the step-up converter");
        assert_eq!((control(2, 3), control(5, 2)), (0b011, 0b10), "1/4 duty and 1/3 bias");
        assert_eq!(control(7, 1), 0, "MUX_SEG would move SEG28 to SEG31");

        let backup = |lowest_bit, bits| chip.field(Stm32::RCC_BDCR, lowest_bit, bits);
        assert_eq!((backup(0, 1), backup(8, 2)), (1, 0b01), "the 32 kHz crystal runs, and RTCSEL chooses it");
        let (prescaler, divider) = (chip.field(Stm32::LCD_FCR, 22, 4), chip.field(Stm32::LCD_FCR, 18, 4));
        let frames_a_second = 32_768 / ((16 + divider) << prescaler) / 4;
        assert!((30..=100).contains(&frames_a_second), "{frames_a_second} frames a second");

        let sim = Sim::of(layout_of("stm32l476_discovery"));
        sim.load_words(&[0, 1, 2, 3, 4, 5, 6, 7].map(|word| chip.field(Stm32::LCD_RAM + 4 * word, 0, 32)));
        readings.push((sim.glass().text("main"), sim.glass().level("battery")));
    }
    // The S has the segments of a 5.
    assert_eq!(readings, ["  0.0 5", "  0.1 5", "  0.2 5"].map(|text| (text.to_owned(), 3)));
}
