//! The HT1621, the PCF8576 and the memory target. The expected bits are from the datasheets' tables.

use lcd_layout::{Error, ht1621, pcf8576};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_sim::{HalError, Sim};

use crate::support::{live, set};

#[test]
fn every_cell_is_reachable_alone_in_every_duty() {
    let duties = [("HT1621", "1/2"), ("HT1621", "1/3"), ("HT1621", "1/4")].into_iter();
    for (chip, duty) in duties.chain(
        ["PCF8576", "PCF85176"]
            .into_iter()
            .flat_map(|chip| ["static", "1/2", "1/3", "1/4"].map(|duty| (chip, duty))),
    ) {
        let mut frame = live(&format!("chip {chip} {{ duty = {duty}, all_cells = on }}"));
        let sim = Sim::of(frame.layout.as_ref().clone());
        for cell in (0..frame.layout.chip.cell_count()).map(Cell) {
            frame.set_cell(cell, true);
            if chip == "HT1621" {
                ht1621::Driver::new(sim.pin("CS"), sim.pin("WR"), sim.pin("DATA"), sim.delay())
                    .flush(&frame)
                    .unwrap();
            } else {
                pcf8576::Driver::new(sim.i2c()).start(&frame, &mut sim.delay()).unwrap();
            }
            assert_eq!(
                (sim.glass().lit(), sim.faults()),
                (vec![cell.to_string()], vec![]),
                "{chip} at {duty}"
            );
            frame.set_cell(cell, false);
        }
        assert_eq!(sim.control("duty").unwrap(), duty);
    }
}

#[test]
fn the_ht1621s_commands() {
    for (settings, expected) in [
        ("", "29 18 04 05 01 40 08 03"),
        ("duty = 1/2, bias = 1/2, clock = crystal, blank = on", "20 14 04 05 01 40 08 02"),
        ("duty = 1/3, clock = external, sleep = on, tone = on, pitch = low", "25 1C 04 05 60 09 02 00"),
    ] {
        let wire = live(&format!("chip HT1621 {{ {settings} }}")).wire().to_string();
        let codes = wire
            .lines()
            .filter_map(|line| line.strip_prefix("100"))
            .map(|bits| format!("{:02X}", u8::from_str_radix(&bits[..8], 2).unwrap()));
        assert_eq!(codes.collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn the_ht1621_gets_only_the_part_that_changed() {
    let mut frame = live("chip HT1621 icon a = SEG1.COM2");
    let sim = Sim::of(frame.layout.as_ref().clone());
    let mut lcd = ht1621::Driver::new(sim.pin("CS"), sim.pin("WR"), sim.pin("DATA"), sim.delay());
    lcd.flush(&frame).unwrap();
    for (name, commands, writes, cause) in [
        ("a", 0, 1, None),
        ("a", 0, 0, None),
        ("blank", 8, 0, Some("blank")),
        ("sleep", 8, 0, Some("asleep")),
    ] {
        sim.clear_history();
        set(&mut frame, name, 1);
        lcd.flush(&frame).unwrap();
        assert_eq!(
            (
                sim.traffic().matches("command").count(),
                sim.traffic().matches("write").count(),
                sim.glass().darkened_by()
            ),
            (commands, writes, cause)
        );
    }
}

#[test]
fn the_pcf8576s_commands_and_filling_order() {
    for (settings, cell, expected) in [
        ("duty = static", "S9", "38 E0 C9 F8 F0 00 00 40 00 00 00"),
        ("duty = 1/2, bias = 1/2, subaddress = 5", "S1.BP1", "38 E5 CE F8 F0 00 10 00"),
        ("duty = 1/4, address = 0x39, blink = slow, low_power = on", "SEG1.COM0", "39 E0 D8 F8 F3 00 08 00"),
        // The cell that a run of bytes would skip.
        ("duty = 1/3, blank = on", "S2.BP2", "38 E0 C3 F8 F0 00\n38 00 00\n38 02 20\n38 04 00"),
        ("duty = 1/3", "S2.BP1", "38 E0 CB F8 F0 00\n38 00 01\n38 02 40\n38 04 00"),
    ] {
        let mut frame = live(&format!("chip PCF8576 {{ {settings} }} icon a = {cell}"));
        set(&mut frame, "a", 1);
        assert!(frame.wire().to_string().starts_with(expected), "{settings}: {}", frame.wire());
        assert_eq!(frame.simulate().glass().is_lit("a"), !settings.contains("blank"));
    }
}

#[test]
fn a_pcf8576_at_another_address_does_not_answer() {
    let sim = Sim::of(live("chip PCF8576 { address = 0x39 }").layout.as_ref().clone());
    assert_eq!(
        pcf8576::Driver::new(sim.i2c()).flush(&live("chip PCF8576")),
        Err(Error::Bus(HalError::NoAcknowledge))
    );
}

#[test]
fn the_memory_target_hands_over_words() {
    lcd_layout::lcd_layout! { mod wide { chip memory { pins = SEG0..=SEG39, commons = COM0..=COM1, word = 64 } icon a = [SEG39.COM0, SEG1.COM1] } }
    lcd_layout::lcd_layout! { mod nibbles { chip memory { pins = S0..=S3, commons = COM0..=COM3, word = 8, pin_step = 4 } icon a = [S1.COM0, S2.COM3] } }
    const WIDE: [u64; 2] = {
        let mut frame = wide::Frame::new();
        frame.a().set(true);
        frame.words()
    };
    let mut frame = nibbles::Frame::new();
    frame.a().set(true);
    assert_eq!(
        (WIDE, frame.words(), frame.wire().to_string()),
        ([1 << 39, 2], [0x10_u8, 0x08], "10 08".to_owned())
    );
    let sim = Sim::new::<nibbles::Frame>();
    sim.load_words(&frame.words());
    assert_eq!(sim.glass().lit(), ["a"]);
}

#[test]
fn an_ht1621_on_an_external_clock_does_not_stop() {
    for (clock, expected) in [("internal", "asleep"), ("external", "blank")] {
        let mut frame = live(&format!("chip HT1621 {{ clock = {clock} }}"));
        let sim = Sim::of(frame.layout.as_ref().clone());
        let mut lcd = ht1621::Driver::new(sim.pin("CS"), sim.pin("WR"), sim.pin("DATA"), sim.delay());
        lcd.flush(&frame).unwrap();
        set(&mut frame, "sleep", 1);
        lcd.flush(&frame).unwrap();
        assert_eq!((sim.glass().darkened_by(), sim.faults()), (Some(expected), vec![]));
    }
}

#[test]
fn no_write_passes_s39_unless_its_last_cell_is_used() {
    for (cell, last_write) in
        [("S37.BP2", "38 25 20"), ("S38.BP0", "38 25 10"), ("S39.BP1", "38 25 01"), ("S39.BP2", "38 26 04")]
    {
        let mut frame = live(&format!("chip PCF85176 {{ duty = 1/3 }} icon a = {cell}"));
        set(&mut frame, "a", 1);
        assert_eq!(frame.wire().to_string().lines().last(), Some(last_write));
        let sim = frame.simulate();
        assert_eq!((sim.glass().lit(), sim.faults()), (vec!["a".to_owned()], vec![]));
    }
    let sim = live("chip PCF85176 { duty = 1/3 }").simulate();
    embedded_hal::i2c::I2c::write(&mut sim.i2c(), 0x38, &[0xE0, 0x26, 0]).unwrap();
    assert_eq!(crate::support::fault_kinds(&sim), [lcd_layout_sim::FaultKind::Protocol]);
}

#[test]
fn two_displays_of_one_layout_share_a_clock_and_a_data_line() {
    use lcd_layout::ram::{Driver, Serial};

    lcd_layout::lcd_layout!(mod module = "pdc6x1_module");
    // The simulator needs both chips in one layout, to put them on the same wires.
    lcd_layout::lcd_layout! { mod both { chip HT1621 { chips = 2 } } }

    let sim = lcd_layout_sim::Sim::new::<both::Frame>();
    let mut clock = sim.pin("WR");
    let mut data = sim.pin("DATA");
    for (select, number) in [(sim.pin("CS"), 12), (sim.pin("CS2"), 34)] {
        let mut frame = module::Frame::new();
        frame.main().integer(number).unwrap();
        // A new driver knows nothing of the chip, so it sends everything.
        Driver::new(Serial::new(select, &mut clock, &mut data, sim.delay())).flush(&frame).unwrap();
    }
    assert_eq!(sim.traffic().matches("write").count(), 2);
    assert_eq!(sim.faults(), []);
}
