//! The chips with a RAM. The expected bytes are from their datasheets' tables.

use embedded_hal::i2c::I2c as _;
use embedded_hal::spi::{MODE_3, SpiDevice as _};
use lcd_layout::{Error, Frame as _, NoDelay, View as _, ram};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::compile_text;
use lcd_layout_sim::{FaultKind, HalError, Sim};

use crate::support::{Live, fault_kinds, live, set};

fn new_sim(frame: &Live) -> Sim {
    Sim::of(frame.layout.as_ref().clone())
}

fn lit_icon(chip: &str, cell: &str) -> Live {
    let mut frame = live(&format!("{chip} icon a = {cell}"));
    set(&mut frame, "a", 1);
    frame
}

#[test]
fn cells_are_reachable_alone_within_the_datasheets_timing() {
    for chip in [
        "HT1622",
        "BU9796",
        "TM1637",
        "TM1638",
        "TM1628",
        "TM1628 { grids = 4 }",
        "TM1640",
        "TM1650",
        "PT6964",
        "PT6964 { grids = 4 }",
        "HT16K33",
        "MAX7219",
        "HT1621 { chips = 3 }",
        "TM1638 { chips = 2 }",
        "HT16K33 { chips = 2 }",
        "MAX7219 { chips = 4 }",
        "PCF8576 { chips = 2, subaddress = 2, all_cells = on }",
        "PCF8576 { chips = 3, duty = 1/3, all_cells = on }",
        "PCF8576 { chips = 2, duty = static }",
    ] {
        let mut frame = live(&format!("chip {chip}"));
        let cells = frame.layout.chip.cell_count();
        // The first and last of each chip's cells are among those chosen.
        for cell in
            (0..cells).filter(|cell| cells < 100 || cell % 7 == 0 || matches!(cell % 8, 0 | 7)).map(Cell)
        {
            frame.set_cell(cell, true);
            let sim = frame.simulate();
            assert_eq!((sim.glass().lit(), sim.faults()), (vec![cell.to_string()], vec![]), "{chip}");
            frame.set_cell(cell, false);
        }
    }
}

#[test]
fn messages_are_as_the_datasheets_write_them() {
    let zeros = |count: usize| " 00".repeat(count);
    for (chip, cell, expected) in [
        ("TM1637", "SEG2.GRID3", "40\nC0 00 00 02 00 00 00\n8F".to_owned()),
        ("TM1637 { brightness = 2, blank = on }", "SEG8.GRID6", "40\nC0 00 00 00 00 00 80\n82".to_owned()),
        ("TM1638", "SEG10.GRID2", format!("40\nC0 00 00 00 02{}\n8F", zeros(12))),
        ("PT6964 { grids = 5 }", "SEG13.GRID1", format!("40\nC0 00 10{}\n01\n8F", zeros(12))),
        (
            "HT16K33 { blink = slow, brightness = 3 }",
            "ROW9.COM1",
            format!("70 21\n70 A0\n70 00 00 00 00 02{}\n70 E3\n70 87", zeros(12)),
        ),
        (
            "BU9796 { blink = fast }",
            "SEG1.COM2",
            format!("3E EA\n3E 00 02{0}\n3E E8 A2 F3 FC C8 00 02{0}", zeros(9)),
        ),
        ("TM1628 { grids = 4 }", "SEG14.GRID2", format!("00\n40\nC0 00 00 00 20{}\n8F", zeros(10))),
        ("TM1640 { brightness = 4 }", "SEG8.GRID16", format!("40\nC0{} 80\n8C", zeros(15))),
        ("TM1650", "DP.DIG4", "68 00\n6A 00\n6C 00\n6E 80\n48 01".to_owned()),
        ("TM1650 { brightness = 1, segments = 7 }", "D.DIG2", "68 00\n6A 08\n6C 00\n6E 00\n48 19".to_owned()),
        ("TM1650 { brightness = 4, sleep = on }", "A.DIG1", "68 01\n6A 00\n6C 00\n6E 00\n48 45".to_owned()),
        (
            "MAX7219",
            "SEGA.DIG1",
            "0F 00\n09 00\n0B 07\n0A 07\n01 00\n02 40\n03 00\n04 00\n05 00\n06 00\n07 00\n08 00\n0C 01"
                .to_owned(),
        ),
    ] {
        assert_eq!(lit_icon(&format!("chip {chip}"), cell).wire().to_string(), expected, "{chip}");
    }
    for (chip, cell, line) in [
        // The far chip's bits go first.
        ("MAX7219 { chips = 2 }", "SEGDP.DIG8", "01 80 01 00"),
        ("MAX7219 { chips = 2 }", "SEGDP.DIG8", "0C 01 0C 01"),
        ("HT16K33 { chips = 2, address = 0x72 }", "ROW16.COM0", &format!("73 00 01{}", zeros(15))),
        ("HT1621 { chips = 2 }", "SEG32.COM1", &format!("2: 10100000001{}", "0".repeat(126))),
        ("HT1622", "SEG1.COM4", "10100001000001000"),
    ] {
        let wire = lit_icon(&format!("chip {chip}"), cell).wire().to_string();
        assert!(wire.lines().any(|sent| sent == line), "{chip}: {wire}");
    }
}

#[test]
fn spi_leaves_a_chip_as_pins_do() {
    for (chip, select, hz) in [
        ("TM1638", "STB", 1_000_000),
        ("PT6964", "STB", 1_000_000),
        ("MAX7219 { chips = 3 }", "CS", 10_000_000),
    ] {
        let mut frame = live(&format!("chip {chip} bar b = [D1..=D70]"));
        set(&mut frame, "b", 37);
        let sim = new_sim(&frame);
        ram::Driver::new(ram::Spi::new(sim.spi_device(select, MODE_3, hz), sim.delay()))
            .flush(&frame)
            .unwrap();
        assert_eq!((sim.traffic(), sim.faults()), (frame.simulate().traffic(), vec![]), "{chip}");
    }
}

#[test]
fn pins_without_delays_break_the_timing() {
    let frame = live("chip TM1637");
    let sim = new_sim(&frame);
    ram::Driver::new(ram::TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), NoDelay)).flush(&frame).unwrap();
    assert!(fault_kinds(&sim).contains(&FaultKind::Timing));
}

#[test]
fn too_few_selects_are_an_error() {
    let frame = live("chip HT1621 { chips = 2 }");
    let sim = new_sim(&frame);
    let link = ram::Serial::new(sim.pin("CS"), sim.pin("WR"), sim.pin("DATA"), sim.delay());
    assert_eq!(ram::Driver::new(link).flush(&frame), Err(Error::NoSuchChip));
}

#[test]
fn an_ht16k33_gets_the_picture_that_it_slept_through() {
    let mut frame = live("chip HT16K33 icon a = ROW0.COM0");
    let sim = new_sim(&frame);
    let mut display = ram::Driver::new(ram::I2c::new(sim.i2c()));
    for (name, value, lit) in [("sleep", 0, false), ("sleep", 1, false), ("a", 1, false), ("sleep", 0, true)]
    {
        set(&mut frame, name, value);
        display.flush(&frame).unwrap();
        assert_eq!((sim.glass().is_lit("a"), sim.faults()), (lit, vec![]));
    }
}

#[test]
fn an_address_can_be_given_at_run_time() {
    let frame = lit_icon("chip HT16K33", "ROW0.COM0");
    let sim = new_sim(&frame).at_address(0x75);
    assert_eq!(
        ram::Driver::new(ram::I2c::new(sim.i2c())).flush(&frame),
        Err(Error::Bus(HalError::NoAcknowledge))
    );
    ram::Driver::new(ram::I2c::with_address(sim.i2c(), 0x75)).flush(&frame).unwrap();
    assert!(sim.glass().is_lit("a"));
}

#[test]
fn virtual_chips_take_commands_that_we_never_send() {
    // A fixed address, bits that the chip ignores, and a command that it lacks.
    let sim = live("chip TM1638").simulate();
    let mut port = sim.spi_device("STB", MODE_3, 500_000);
    for message in [&[0x44_u8][..], &[0xC2, 0xFF, 0x01], &[0xB9], &[0x48]] {
        port.write(&message.iter().map(|byte| byte.reverse_bits()).collect::<Vec<_>>()).unwrap();
    }
    assert_eq!(sim.glass().lit(), ["D2"]);
    assert_eq!(sim.control("brightness").unwrap(), "1");
    assert_eq!(fault_kinds(&sim), [FaultKind::Protocol]);

    // A write that wraps, and then a reset.
    let sim = live("chip BU9796").simulate();
    sim.i2c().write(0x3E, &[0x13, 0x18]).unwrap();
    assert_eq!(sim.glass().lit(), ["D1", "D80"]);
    sim.i2c().write(0x3E, &[0x6A]).unwrap();
    assert_eq!(sim.glass().darkened_by(), Some("blank"));

    // One bank is written while the other is shown.
    let sim = live("chip PCF8576 { duty = static }").simulate();
    sim.i2c().write(0x38, &[0xE0, 0xFA, 0x00, 0x80]).unwrap();
    assert!(sim.glass().lit().is_empty());
    sim.i2c().write(0x38, &[0x79]).unwrap();
    assert_eq!(sim.glass().lit(), ["D1"]);
}

/// Made-up chips: with commands of two bytes, without an acknowledge, and with a write for each digit.
#[test]
fn chips_that_we_do_not_ship_are_a_define() {
    for (lines, cell, expected) in [
        (
            "bus = i2c, address = 0x38, pins = SEG0..=SEG3, commons = COM0..=COM3, pin_step = 4
             start = [0x82, 0x00], picture = [0x80, 0b000, ADDRESS*5, RAM], command = [0x84, 0*6, 1, E]",
            "SEG1.COM1",
            "38 82 00\n38 80 00 20 00\n38 84 03",
        ),
        (
            "bus = two_wire, acknowledge = off, bit_order = lowest_first, pins = SEG1..=SEG8, commons = GRID1..=GRID2
             picture = 0x40, picture = [0xC, ADDRESS*4, RAM], command = [0x8, E, 0b111]",
            "SEG1.GRID2",
            "40\nC0 00 01\n8F",
        ),
        (
            "bus = two_wire, pins = SEG1..=SEG8, commons = DIG1..=DIG2, write_words = 1
             command = [0x48, 0*7, E], picture = [0b01101, ADDRESS*2, 0, RAM]",
            "SEG3.DIG2",
            "48 01\n68 00\n6A 04",
        ),
    ] {
        let mut frame = lit_icon(&format!("define MINE {{ {lines}\n control blank = E {{ off = 1, on = 0 }} }} chip MINE"), cell);
        assert_eq!(frame.wire().to_string(), expected);
        for is_blank in [false, true] {
            set(&mut frame, "blank", is_blank.into());
            let sim = frame.simulate();
            assert_eq!((sim.glass().is_lit("a"), sim.faults()), (!is_blank, vec![]), "{lines}");
        }
    }
}

#[test]
fn definitions_that_cannot_work_are_refused() {
    for (chip, cause) in [
        ("TM1637 { chips = 2 }", "cannot tell a second such chip"),
        ("HT16K33 { address = 0x77, chips = 2 }", "cannot tell a second such chip"),
        ("TM1637 { picture = 0x40 }", "sends no picture"),
        ("TM1637 { picture = [0b110, ADDRESS*4, RAM] }", "no whole bytes"),
        ("TM1637 { picture = [0xC, 0b00, ADDRESS*2, RAM] }", "enough `ADDRESS` bits"),
        ("TM1638 { com_step = 8 }", "same bit"),
        ("TM1638 { key_reply = [KD1..=KD8] }", "a place for KD9"),
        ("MAX7219 { start = 0x09 }", "same length"),
        ("TM1637 { i2c = on }", "highest bit first"),
        ("TM1637 { start_with_ram = on }", "put `picture` first"),
        ("TM1650 { key_chords = [[0x7C, KD1, KD29]] }", "a code and its keys"),
        ("TM1650 { key_request = [0x4, X] }", "eight bits"),
        ("TM1650 { segments = 7 } icon a = DP.DIG1", "DP cannot drive a segment"),
        ("TM1650 { control brightness = [L2..=L0] counts 8..=1 first_code 1 }", "counts up"),
        ("TM1637 { command = [0b1000, ON, SPARE, B1, B0] }", "`X` if the chip ignores it"),
        ("TM1637 use \"tm1638_board\"", "name the same chip"),
        ("LC75853 { picture = 0x40 }", "has no `picture`"),
    ] {
        let report = compile_text("", &format!("chip {chip}")).into_result().map(|_| ()).unwrap_err();
        assert!(report.contains(cause), "{chip}: {report}");
    }
}

#[test]
fn shipped_layouts_are_reached_by_name() {
    lcd_layout::lcd_layout!(mod module = "pdc6x1_module");
    lcd_layout::lcd_layout! { mod clock { use "tm1637_clock" icon spare = SEG1.GRID5 } }
    let mut frame = clock::Frame::new();
    frame.main().text("12:34").unwrap();
    assert_eq!(frame.wire().to_string(), "40\nC0 06 DB 4F 66 00 00\n8F");
    assert_eq!(Sim::new::<clock::Frame>().glass().darkened_by(), Some("blank"));
    assert_eq!(Sim::new::<module::Frame>().glass().darkened_by(), Some("asleep"));
}

#[test]
fn the_digits_of_ready_modules_are_where_public_drivers_put_them() {
    lcd_layout::lcd_layout!(mod six = "tm1637_6_digits");
    lcd_layout::lcd_layout!(mod four = "tm1650_4_digits");
    let mut frame = six::Frame::new();
    frame.main().text("0.12345").unwrap();
    assert_eq!(frame.wire().to_string(), "40\nC0 5B 06 BF 6D 66 4F\n8F");
    // The datasheet's example.
    let mut frame = four::Frame::new();
    frame.main().text("1.2.3.4.").unwrap();
    frame.brightness().set(7);
    assert_eq!(frame.wire().to_string(), "68 86\n6A DB\n6C CF\n6E E6\n48 71");
    for level in frame.brightness().range() {
        frame.brightness().set(level);
        assert_eq!(
            (frame.view().brightness(), frame.as_bytes().last()),
            (level, Some(&((level % 8) << 4 | 1)))
        );
    }
}

#[test]
fn a_tm1650_on_an_i2c_port_takes_its_commands_as_addresses() {
    let frame = lit_icon("chip TM1650", "C.DIG3");
    let sim = new_sim(&frame);
    ram::Driver::new(ram::I2c::new(sim.i2c())).flush(&frame).unwrap();
    assert_eq!((sim.traffic(), sim.faults()), (frame.simulate().traffic(), vec![]));
    // As arkhipenko/TM1650 writes.
    sim.i2c().write(0x36, &[0x01]).unwrap();
    sim.i2c().write(0x27, &[0x31]).unwrap();
    assert_eq!(
        (sim.glass().lit(), sim.control("brightness").unwrap()),
        (vec!["D3".to_owned()], "3".to_owned())
    );
    assert_eq!(sim.i2c().write(0x38, &[0]), Err(HalError::NoAcknowledge));
}

#[test]
fn start_waits_as_long_as_the_datasheet_says() {
    let frame = live("chip PT6964");
    let sim = new_sim(&frame);
    let link = ram::Serial::new(sim.pin("STB"), sim.pin("CLK"), sim.pin("DIO"), sim.delay());
    ram::Driver::new(link).start(&frame, &mut sim.delay()).unwrap();
    assert_eq!(sim.now().as_millis(), 200);
}

#[test]
fn a_layout_changes_the_settings_of_one_that_it_uses() {
    let wire = |source: &str| live(source).wire().to_string();
    assert!(
        wire("use \"ht16k33_alphanumeric\" chip HT16K33 { address = 0x72, chips = 2 }").contains("\n73 21")
    );
    assert!(wire("chip tm1637 { brightness = 1 } use \"tm1637_clock\"").ends_with("89"));
    // The module's other settings stay.
    assert_eq!(wire("use \"pdc6x1_module\" chip HT1621 { clock_khz = 10 }"), wire("use \"pdc6x1_module\""));
    assert!(wire("use \"pdc6x1_on_lc75874\" chip LC75874 { address = 0x41 }").starts_with("41"));
}

#[test]
fn what_can_never_work_gets_a_warning() {
    for (source, warning) in [
        (
            "chip MAX7219 { digits = 4 } icon lamp = SEGA.DIG7",
            "`lamp` is on DIG7, which `digits = 4` leaves dark",
        ),
        ("chip MAX7219 { digits = 4, chips = 2 } icon lamp = SEGA.DIG4", "the second chip starts at DIG8"),
        ("chip TM1637 { key_outputs = KS1, key_codes = [7, 7] }", "KD1 and KD2 have the same code, 0x07"),
        ("chip TM1637 { no_key_code = 0xEF }", "`no_key_code` and KD2 have the same code"),
        ("chip MAX7219 { digits = 4, chips = 2 } icon lamp = SEGA.DIG11", ""),
    ] {
        let report = crate::support::report(source);
        assert!(report.contains(warning) && report.is_empty() == warning.is_empty(), "{source}: {report}");
        assert!(compile_text("", source).into_result().is_ok(), "{source}");
    }
}

#[test]
fn a_default_may_follow_the_values_and_a_broken_definition_is_one_error() {
    let frame = live("chip TM1637 { control blank = ON { off = 1, on = 0 } default on }");
    assert!(frame.wire().to_string().ends_with("87"));
    let report = crate::support::report("define MINE { bus two_wire }\nchip MINE");
    assert_eq!(report.matches("error").count(), 1, "{report}");
}
