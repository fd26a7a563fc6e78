//! What Saleae's I²C and SPI analysers export.

use crate::recordings::on_chip;
use crate::render::{FM, render};
use crate::{TOYOTA, run_with, saved_forms};

/// From the PCF8576's datasheet: enable at 1/4 duty, chip 0, address 0, and then the four commons of S0.
const PCF8576: [u8; 4] = [0xC8, 0xE0, 0x00, 0xF0];

/// A write to 38H, in each form of export.
pub fn i2c_exports() -> Vec<String> {
    let rows = |row: &dyn Fn(usize, u8) -> String| {
        (1..).zip(PCF8576).map(|(at, byte)| row(at, byte) + "\n").collect::<String>()
    };
    let sentences = |address: &str, byte: &dyn Fn(u8) -> String| {
        let rows = rows(&|at, value| format!("0.00{at},I2C,{} + ACK\nmy note, on byte {at}", byte(value)));
        format!(
            "Time [s], Analyzer Name, Decoded Protocol Result\n0.0,I2C,Setup Write to [{address}] + ACK\n{rows}"
        )
    };
    let packets = |address: &str| {
        let rows = rows(&|at, byte| format!("0.00{at},0,{address},{byte:#04X},Write,ACK"));
        format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{rows}")
    };
    vec![
        sentences("0x70", &|byte| format!("{byte:#04X}")),
        sentences("0x38", &|byte| format!("{byte:#04X}")),
        sentences("p (0x70)", &|byte| format!("'{byte}' ({byte:#04X})")),
        sentences("112", &|byte| byte.to_string()),
        sentences("0b  0111  0000", &|byte| format!("0b  {:04b}  {:04b}", byte >> 4, byte & 15)),
        packets("0x70"),
        packets("0x38"),
        format!(
            "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n\"I2C\",\"start\",-0.001,1e-7,,,,\n\"I2C\",\"address\",0,9e-5,true,0x38,false,\n{}\"I2C\",\"stop\",0.01,1e-7,,,,\n",
            rows(&|at, byte| format!("\"I2C\",\"data\",0.00{at},9e-5,true,,,{byte:#04X}"))
        ),
    ]
}

#[test]
fn i2c_results_are_read_in_every_form() {
    let exports = i2c_exports();
    for export in exports.iter().map(|export| export.clone().into_bytes()).chain(saved_forms(&exports[0])) {
        let ran = on_chip("PCF8576", &export);
        let is_right = ran.out.contains("glass     D1..=D4\n") && !ran.messages.contains("warning");
        assert!(is_right, "{}{}{}", String::from_utf8_lossy(&export), ran.out, ran.messages);
    }
    assert!(run_with(&["decode", "-"], &exports[0]).ok().contains("fits PCF8576\n"));
    on_chip("LC75853", &exports[0]).fails(1, "these are I²C results");
    let damaged = exports[0].replace("0xE0", "COMMA");
    assert!(on_chip("PCF8576", damaged).messages.contains("-:5:1: skipping a row"));
}

/// Each of the `wire` lines is a packet.
pub fn spi_exports(wire: &str, as_listed: fn(u8) -> u8) -> [String; 3] {
    let mut sentences = String::from("Time [s], Analyzer Name, Decoded Protocol Result\n");
    let mut packets = String::from("Time [s],Packet ID,MOSI,MISO\n");
    let mut table = String::from("name,type,start_time,duration,\"mosi\",\"miso\"\n");
    for (packet, line) in wire.lines().enumerate() {
        table += &format!("\"SPI\",\"enable\",{packet},1e-8,,\n");
        for byte in line.split(' ').map(|hex| as_listed(u8::from_str_radix(hex, 16).unwrap())) {
            sentences += &format!("{packet},SPI,MOSI: {byte:#04X};  MISO: 0xFF\n");
            packets += &format!("{packet},{packet},{byte:#04X},\n");
            table += &format!("\"SPI\",\"result\",{packet},1e-6,{byte:#04X},0xFF\n");
        }
        table += &format!("\"SPI\",\"disable\",{packet},1e-8,,\n");
    }
    [sentences, packets, table]
}

#[test]
fn spi_results_are_read_in_either_bit_order_where_the_bus_allows() {
    for (layout, content, first_form) in [
        (TOYOTA, &FM[..], 0),
        ("layouts/lc75879_tuner.lcd", &["station=JAZZ"], 0),
        ("max7219_8_digits", &["main=HELP"], 0),
        ("tm1638_board", &["main=1.5"], 1),
    ] {
        let wire = render(layout, content, "wire");
        let glass = |said: String| said.rsplit_once("glass").unwrap().1.lines().next().unwrap().to_owned();
        let expected = glass(run_with(&["decode", layout, "-"], &wire).ok());
        for order in [std::convert::identity, u8::reverse_bits] {
            for export in &spi_exports(&wire, order)[first_form..] {
                assert_eq!(glass(run_with(&["decode", layout, "-"], export).ok()), expected, "{export}");
            }
        }
    }
}

#[test]
fn a_long_list_without_ccb_addresses_or_packets_loses_no_write() {
    let wire = render(TOYOTA, &FM, "wire").repeat(200);
    let [unbroken, ..] = spi_exports(&wire, u8::reverse_bits);
    let [_, while_enabled, _] = spi_exports(
        &wire.lines().map(|line| format!("{}\n", &line[3..])).collect::<String>(),
        u8::reverse_bits,
    );
    for export in [unbroken, while_enabled] {
        assert!(run_with(&["decode", TOYOTA, "-"], export).ok().ends_with("fm  ch\n600 writes\n"));
    }
}

#[test]
fn spi_results_that_cannot_serve_say_why() {
    let [sentences, ..] = spi_exports("80 20", std::convert::identity);
    for (chip, cause) in [
        ("HT1621", "no whole bytes"),
        ("TM1638", "where the select ends"),
        ("LC73101", "lack A0"),
        ("PCF8576", "no SPI"),
    ] {
        on_chip(chip, &sentences).fails(1, cause);
    }
    run_with(&["decode", "-"], sentences).fails(1, "give `--chip`");
}
