//! The LC73101's commands, start-up and reads. The expected bytes are from its datasheet's table.

use std::cell::RefCell;
use std::convert::Infallible;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::spi::MODE_0;
use lcd_layout::Error;
use lcd_layout::lc73101::{
    Bias, Bus, Chip, Command, Driver, Kind, Parallel, ReadBus, Reference, Serial, StepUp,
};
use lcd_layout_sim::{FaultKind, HalError, Pin, Sim, SpiDevice};
use st7565::types::{BoosterRatio, PowerControlMode};

use crate::matrix::draw_something;
use crate::support::{fault_kinds, intel, live};

lcd_layout::lcd_layout! { mod plain { chip LC73101 matrix screen { columns = SEG0..=SEG131, rows = COM0..=COM79 } } }
lcd_layout::lcd_layout! {
    mod mixed {
        chip LC73101 { bias = 1/9, step_up = 5, reference = steep, resistor_ratio = 6, contrast = 21 }
        matrix screen { columns = SEG0..=SEG99, rows = COM0..=COM71, text line { y = 8 } }
        icon bell = SEG131.COM79
        text digits { repeat 2 step 1 pins { seg7 { a = SEG5.COM72, b = SEG5.COM73, c = SEG5.COM74, d = SEG5.COM75, e = SEG5.COM76, f = SEG5.COM77, g = SEG5.COM78 } } }
    }
}

fn serial(sim: &Sim) -> Serial<SpiDevice, Pin> {
    Serial::new(sim.spi_device("CS1", MODE_0, 4_000_000), sim.pin("A0"))
}

#[test]
fn each_command_has_the_datasheets_bytes() {
    let table: [(Command, &[u8]); 26] = [
        (Command::DisplayOn(false), &[0b1010_1110]),
        (Command::DisplayOn(true), &[0b1010_1111]),
        (Command::StartLine(78), &[0b0100_0100, 0b0101_1110]),
        (Command::StartCommon(200), &[0b0110_0100, 0b0111_1111]),
        (Command::Page(9), &[0b1011_1001]),
        (Command::Column(131), &[0b0001_1000, 0b0000_0011]),
        (Command::ReverseColumns(true), &[0b1010_0001]),
        (Command::Invert(true), &[0b1010_0111]),
        (Command::AllOn(false), &[0b1010_0100]),
        (Command::Bias(Bias::OneTenth), &[0b1010_0010, 0]),
        (Command::Bias(Bias::OneFifth), &[0b1010_0010, 0b101]),
        (Command::ReadModifyWrite, &[0b1110_0000]),
        (Command::End, &[0b1110_1110]),
        (Command::Reset, &[0b1110_0010, 0b1110_0011]),
        (Command::ReverseCommons(true), &[0b1100_1000]),
        (Command::Power { step_up: false, regulator: true, followers: true }, &[0b0010_1011]),
        (Command::ResistorRatio(9), &[0b0010_0110, 0b0010_0001]),
        (Command::Contrast(255), &[0b1000_0001, 0b11_1111]),
        (Command::PowerSave, &[0b1010_1110, 0b1010_0101]),
        (Command::Nop, &[0b1110_0011]),
        (Command::Reference(Reference::External), &[0b0011_0000]),
        (Command::Reference(Reference::Medium), &[0b0011_0010]),
        (Command::StepUp(StepUp::Times6), &[0b0011_1011]),
        (Command::PartialDrive(10), &[0b1001_0000]),
        (Command::PartialDrive(7), &[0b1001_0011]),
        (Command::PartialDrive(0), &[0b1001_1001]),
    ];
    for (command, expected) in table {
        command.with_bytes(|bytes| assert_eq!(bytes, expected, "{command:?}"));
    }
}

#[test]
fn the_start_up_follows_the_layout() {
    let sim = Sim::new::<mixed::Frame>();
    let mut frame = mixed::Frame::new();
    let wire = frame.wire().to_string();
    let commands: Vec<&str> = wire
        .lines()
        .filter_map(|line| line.strip_prefix("C "))
        .filter(|bytes| !bytes.starts_with('B'))
        .collect();
    assert_eq!(commands.join(" "), "E2 E3 AE A0 C0 A2 01 90 3A 33 26 21 81 15 40 50 60 70 A6 2F A4 AF");
    Driver::new(serial(&sim)).start(&mut frame, &mut sim.pin("RES"), &mut sim.delay()).unwrap();
    let held = ["bias", "step_up", "reference", "resistor_ratio", "contrast", "power"]
        .map(|name| sim.control(name).unwrap());
    assert_eq!(held, ["1/9", "5", "steep", "6", "21", "step_up"]);
    assert_eq!((sim.glass().darkened_by(), sim.glass().lit(), sim.faults()), (None, vec![], vec![]));
    insta::assert_snapshot!(sim.traffic().replace(&" 00".repeat(132), " …"));
}

#[test]
fn a_flush_sends_only_what_changed() {
    let sim = Sim::new::<mixed::Frame>();
    let (mut lcd, mut frame) = (Driver::new(serial(&sim)), mixed::Frame::new());
    let mut sent = |frame: &mut mixed::Frame| {
        sim.clear_history();
        lcd.flush(frame).unwrap();
        sim.traffic().lines().map(|line| line.split(':').next().unwrap()).collect::<Vec<_>>().join("; ")
    };
    frame.digits().text("17").unwrap();
    frame.line().text("a-b").unwrap();
    sent(&mut frame);
    frame.digits().text("17").unwrap();
    frame.line().text("a-b").unwrap();
    frame.bell().set(false);
    frame.contrast().set(21);
    assert_eq!(sent(&mut frame), "");
    frame.digits().text("11").unwrap();
    assert_eq!(sent(&mut frame), "command B9 10 06; data 06");
    frame.line().text("a+b").unwrap();
    frame.bell().set(true);
    frame.contrast().set(22);
    assert_eq!(sent(&mut frame), "command 81 16; command B1 10 08; data 3E; command B9 18 03; data 80");

    // Another frame, or this one after another, cannot be sent by its notes.
    let mut other = frame.clone();
    other.clear();
    sent(&mut other);
    assert_eq!(sent(&mut frame).matches("data").count(), 10);
    assert!(sim.glass().is_lit("bell"));
}

#[test]
fn scrolling_partial_display_inversion_and_power_save() {
    let sim = Sim::new::<plain::Frame>();
    let (mut lcd, mut frame) = (Driver::new(serial(&sim)), plain::Frame::new());
    let mut lit_rows = |frame: &mut plain::Frame| {
        lcd.flush(frame).unwrap();
        sim.glass()
            .pixels("screen")
            .iter()
            .zip(0..)
            .filter(|(row, _)| row[0])
            .map(|(_, y)| y)
            .collect::<Vec<i32>>()
    };
    frame.screen().set_pixel(0, 3, true);
    assert_eq!(lit_rows(&mut frame), [3]);
    frame.start_line().set(5);
    assert_eq!(lit_rows(&mut frame), [78]);
    frame.start_line().set(0);
    frame.duty().set(plain::Duty::OneEighth);
    frame.start_common().set(40);
    frame.invert().set(true);
    assert_eq!(lit_rows(&mut frame), [40, 41, 42, 44, 45, 46, 47]);
    for (sleep, blank, cause) in [
        (true, false, Some("asleep")),
        (true, true, Some("asleep")),
        (false, true, Some("blank")),
        (false, false, None),
    ] {
        frame.sleep().set(sleep);
        frame.blank().set(blank);
        assert_eq!(
            (lit_rows(&mut frame).len(), sim.glass().darkened_by()),
            (if cause.is_some() { 0 } else { 7 }, cause)
        );
    }
    assert_eq!(sim.faults(), []);
}

#[test]
fn the_contrast_stops_where_v1_would_pass_its_rating() {
    let frame = &mut live(
        "chip LC73101 { power = regulator, reference = external, external_reference = 3, resistor_ratio = 6.5 }",
    );
    crate::support::set(frame, "contrast", 63);
    // 6.5 × 3 V × (1 − 13/162) is 17.94 V, and the next step is 18.06 V.
    assert_eq!(frame.simulate().control("contrast").unwrap(), "50");
}

#[test]
fn both_parallel_interfaces_read_and_modify_the_ram() {
    fn check(sim: &Sim, bus: impl ReadBus<BusError = HalError, PinError = HalError>) {
        let (mut lcd, mut frame, mut read) = (Driver::new(bus), plain::Frame::new(), [0xEE; 4]);
        lcd.flush(&mut frame).unwrap();
        assert!(lcd.status(Chip::Master).unwrap().is_ready());
        lcd.write(Chip::Master, 2, 129, &[1, 2, 3, 4]).unwrap();
        lcd.modify(Chip::Master, 2, 130, 9, |byte| byte | 0x80).unwrap();
        lcd.read(Chip::Master, 2, 129, &mut read).unwrap();
        assert_eq!(read, [1, 0x82, 0x83, 0xEE]);
        assert_eq!((sim.glass().is_lit("SEG131.COM23"), sim.faults()), (true, vec![]));
        lcd.bus().write(Chip::Master, Kind::Command, &[0xE2]).unwrap();
        assert!(!lcd.status(Chip::Master).unwrap().is_ready());
        lcd.command(Chip::Master, Command::Nop).unwrap();
        assert_eq!(lcd.command(Chip::Slave, Command::Nop), Err(Error::NoSuchChip));
        lcd.refresh(&mut frame).unwrap();
        assert_eq!((sim.glass().is_lit("SEG131.COM23"), sim.faults()), (false, vec![]));
    }
    let sim = Sim::of(live("chip LC73101 { supply = 1.8, step_up = 6 }").layout.as_ref().clone());
    check(&sim, intel(&sim));
    let sim = Sim::new::<plain::Frame>();
    check(
        &sim,
        Parallel::motorola(
            sim.data_bus(),
            [sim.pin("CS1")],
            sim.pin("A0"),
            sim.pin("E"),
            sim.pin("RW"),
            sim.delay(),
        ),
    );
}

#[test]
fn a_split_raw_command_is_completed_safely() {
    let sim = Sim::new::<plain::Frame>();
    let mut lcd = Driver::new(serial(&sim));
    lcd.flush(&mut plain::Frame::new()).unwrap();
    // Setting A0 succeeds, and the write fails after its first byte.
    sim.fail_after(1);
    assert!(lcd.command(Chip::Master, Command::Contrast(40)).is_err());
    lcd.command(Chip::Master, Command::Invert(true)).unwrap();
    assert_eq!((sim.control("contrast").unwrap(), sim.control("invert").unwrap()), ("0".into(), "on".into()));
}

#[test]
fn the_virtual_chip_minds_the_datasheet() {
    for (commands, data) in
        [(&[0xF0][..], &[][..]), (&[0xE2, 0xAF], &[]), (&[0x81], &[1]), (&[0x18, 0x02], &[1, 2, 3])]
    {
        let sim = Sim::new::<plain::Frame>();
        serial(&sim).write(Chip::Master, Kind::Command, commands).unwrap();
        serial(&sim).write(Chip::Master, Kind::Data, data).unwrap();
        assert_eq!(fault_kinds(&sim), [FaultKind::Protocol], "{commands:?}");
    }
    let sim = Sim::new::<plain::Frame>();
    Serial::new(sim.spi_device("CS1", MODE_0, 4_100_000), sim.pin("A0"))
        .write(Chip::Master, Kind::Command, &[0xE3])
        .unwrap();
    assert_eq!(fault_kinds(&sim), [FaultKind::Timing]);
}

/// The RAM that page addresses, column addresses and data make, which both chips take alike.
struct Ram {
    bytes: Vec<u8>,
    address: (usize, usize),
    received: usize,
}

struct Port<'a>(&'a RefCell<Ram>);

impl Port<'_> {
    fn take(&mut self, is_data: bool, bytes: &[u8]) {
        let ram = &mut *self.0.borrow_mut();
        ram.received += bytes.len();
        for &byte in bytes {
            let ((page, column), low) = (&mut ram.address, usize::from(byte & 15));
            match byte >> 4 {
                _ if is_data => (ram.bytes[132 * *page + *column], *column) = (byte, *column + 1),
                0xB => *page = low,
                1 => *column = *column & 15 | low << 4,
                0 => *column = *column & !15 | low,
                _ => {}
            }
        }
    }

    fn take_format(&mut self, is_data: bool, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = format else { return Err(DisplayError::DataFormatNotImplemented) };
        self.take(is_data, bytes);
        Ok(())
    }
}

impl Bus for Port<'_> {
    type BusError = Infallible;
    type PinError = Infallible;

    fn write(&mut self, _: Chip, kind: Kind, bytes: &[u8]) -> Result<(), Error<Infallible, Infallible>> {
        assert!(!bytes.is_empty(), "some HALs refuse an empty write");
        self.take(kind == Kind::Data, bytes);
        Ok(())
    }
}

impl WriteOnlyDataCommand for Port<'_> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.take_format(false, commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.take_format(true, data)
    }
}

impl st7565::DisplaySpecs<132, 80, 10> for plain::Frame {
    const COLUMN_OFFSET: u8 = 0;
    const FLIP_COLUMNS: bool = false;
    const FLIP_ROWS: bool = false;
    const INVERTED: bool = false;
    // The rest matter only to its start-up, which is not run.
    const BIAS_MODE_1: bool = false;
    const BOOSTER_RATIO: BoosterRatio = BoosterRatio::StepUp5x;
    const ELECTRONIC_VOLUME: u8 = 0;
    const POWER_CONTROL: PowerControlMode = PowerControlMode {
        booster_circuit: false,
        voltage_regulator_circuit: false,
        voltage_follower_circuit: false,
    };
    const VOLTAGE_REGULATOR_RESISTOR_RATIO: u8 = 0;
}

#[test]
fn the_same_drawing_gives_st7565s_pages_in_no_more_bytes() {
    let [ours, theirs] =
        [(); 2].map(|()| RefCell::new(Ram { bytes: vec![0x55; 1320], address: (0, 0), received: 0 }));
    let (mut lcd, mut frame, mut buffer) =
        (Driver::new(Port(&ours)), plain::Frame::new(), st7565::GraphicsPageBuffer::new());
    let mut rival = st7565::ST7565::new(Port(&theirs), plain::Frame::new()).into_graphics_mode(&mut buffer);
    for round in 0..200 {
        for seed in 4 * round..4 * round + round % 4 {
            draw_something(&mut frame.screen(), seed);
            draw_something(&mut rival, seed);
        }
        lcd.flush(&mut frame).unwrap();
        rival.flush().unwrap();
        let [sent, its] = [&ours, &theirs].map(|ram| std::mem::take(&mut ram.borrow_mut().received));
        assert_eq!(ours.borrow().bytes, theirs.borrow().bytes);
        // Our first flush includes the start-up, which it sends apart.
        assert!(round == 0 || sent <= its, "{sent} bytes against {its} in round {round}");
    }
}

#[test]
fn a_new_driver_does_not_mistake_a_frame_that_another_one_sent() {
    let sim = Sim::new::<mixed::Frame>();
    let mut menu = mixed::Frame::new();
    menu.bell().set(true);
    let mut lcd = Driver::new(serial(&sim));
    lcd.flush(&mut menu).unwrap();
    let mut lcd = Driver::new(lcd.release());
    lcd.flush(&mut mixed::Frame::new()).unwrap();
    lcd.flush(&mut menu).unwrap();
    assert_eq!(sim.glass().lit(), ["bell"]);
}

#[test]
fn a_half_sent_reset_gets_its_nop_first() {
    for is_raw in [true, false] {
        let sim = Sim::new::<plain::Frame>();
        let mut lcd = Driver::new(serial(&sim));
        sim.fail_after(1);
        let failed = if is_raw {
            lcd.command(Chip::Master, Command::Reset)
        } else {
            lcd.flush(&mut plain::Frame::new())
        };
        assert!(failed.is_err() && sim.traffic().starts_with("command E2:"));
        lcd.flush(&mut plain::Frame::new()).unwrap();
        assert_eq!(sim.faults(), []);
    }
}

#[test]
fn raw_access_past_the_ram_touches_nothing() {
    let sim = Sim::new::<plain::Frame>();
    let mut lcd = Driver::new(intel(&sim));
    lcd.flush(&mut plain::Frame::new()).unwrap();
    let mut read = [0xEE];
    for (page, column) in [(10, 0), (255, 131), (9, 132)] {
        lcd.write(Chip::Master, page, column, &[0xFF]).unwrap();
        lcd.modify(Chip::Master, page, column, 1, |_| 0xFF).unwrap();
        lcd.read(Chip::Master, page, column, &mut read).unwrap();
    }
    assert_eq!((read, sim.glass().summary().as_str()), ([0xEE], "nothing lit"));
}

#[test]
fn the_driver_makes_no_empty_write() {
    let ram = RefCell::new(Ram { bytes: vec![0; 1320], address: (0, 0), received: 0 });
    let mut lcd = Driver::<plain::Frame, _>::new(Port(&ram));
    lcd.command(Chip::Slave, Command::Nop).unwrap();
    lcd.write(Chip::Master, 0, 0, &[]).unwrap();
    assert_eq!(ram.borrow().received, 1);
}
