//! The factory radio. The expected bytes are from Roger Cheng's recording and sketch
//! (github.com/Roger-random/Sanyo_LC75853N, MIT).

use lcd_layout::ccb;
use lcd_layout_sim::tools::{Entry, Replay};

lcd_layout::lcd_layout!(pub mod radio = "layouts/toyota_tape_deck.lcd");

const FM_WIRE: &str = "42 00 00 00 D0 DD 02 00\n42 70 55 00 00 00 00 80\n42 06 04 0B 00 00 00 40";

pub const FM: radio::Frame = {
    let mut frame = radio::Frame::new();
    frame.fm().set(true);
    frame.band().set(radio::Band::One);
    frame.ch().set(true);
    assert!(frame.preset().text("1").is_ok());
    assert!(frame.main().text("87.9").is_ok());
    frame
};

#[test]
fn the_tuner_screen_is_the_factory_radios() {
    assert_eq!(FM.wire().to_string(), FM_WIRE);
}

#[test]
fn every_way_of_writing_the_frequency_agrees() {
    type Write = fn(&mut radio::Frame) -> Result<(), lcd_layout::TextError>;
    let writes: [Write; 4] = [
        |frame| frame.main().text("   87.9"),
        |frame| frame.main().fixed(879, 1),
        |frame| frame.main().float(87.9, 1),
        |frame| write!(frame.main(), "{}.{}", 87, 9),
    ];
    for write in writes {
        let mut frame = FM;
        frame.main().text("8888888").unwrap();
        write(&mut frame).unwrap();
        assert_eq!(frame.wire().to_string(), FM_WIRE);
    }
}

#[test]
fn the_sleep_and_blank_frames_are_the_factory_radios() {
    const REST: &str = "\n42 00 00 00 00 00 00 80\n42 00 00 00 00 00 00 40";
    let mut frame = radio::Frame::new();
    frame.blank().set(true);
    assert_eq!(frame.wire().to_string(), format!("42 00 00 00 00 00 00 10{REST}"));
    frame.sleep().set(true);
    assert_eq!(frame.wire().to_string(), format!("42 00 00 00 00 00 C0 10{REST}"));
}

#[test]
fn the_bytes_for_dma_suit_an_msb_first_port() {
    let payloads: Vec<_> = ccb::transfers(&FM).map(|transfer| (transfer.address, transfer.payload)).collect();
    let expected: [(u8, &[u8]); 3] = [
        (0x42, b"\x00\x00\x00\x0B\xBB\x40\x00"),
        (0x42, b"\x0E\xAA\x00\x00\x00\x00\x01"),
        (0x42, b"\x60\x20\xD0\x00\x00\x00\x02"),
    ];
    assert_eq!(payloads, expected);
}

#[test]
fn all_segments_of_a_position_are_the_sketchs_column_groups() {
    use lcd_layout::Segments as S;
    let eight = S::A | S::B | S::C | S::D | S::E | S::F | S::G;
    for (position, segments, first, second) in [
        (0, eight | S::UV, "00 00 00 00 00 00 00", "00 00 00 80 7E 02 80"),
        (1, eight | S::LL | S::LR, "00 00 00 00 00 00 00", "00 00 40 7F 01 00 80"),
        (3, eight | S::UL | S::LL | S::LR, "00 00 00 00 00 00 00", "F0 5F 00 00 00 00 80"),
        (4, eight | S::LV, "00 00 00 00 C0 03 00", "0F 00 00 00 00 00 80"),
        (6, eight, "00 00 60 2F 00 00 00", "00 00 00 00 00 00 80"),
    ] {
        let mut frame = radio::Frame::new();
        frame.main().segments(position, segments).unwrap();
        assert_eq!(frame.wire().to_string(), format!("42 {first}\n42 {second}\n42 00 00 00 00 00 00 40"));
    }
}

#[test]
#[ignore = "needs the recording, which is not ours to ship: set TOYOTA_CAPTURE to toyota_power_on.vcd"]
fn the_recording_plays_into_the_virtual_chip() {
    let recording = std::fs::read_to_string(std::env::var("TOYOTA_CAPTURE").unwrap()).unwrap();
    let replay = Replay::new(
        crate::support::live(include_str!("../../layouts/toyota_tape_deck.lcd")).layout.as_ref().clone(),
    );
    let (mut now, mut writes, mut reads, mut story) = (0, 0, Vec::new(), Vec::<String>::new());
    for line in recording.lines().filter(|line| !line.starts_with('$')) {
        match line.split_at(1) {
            ("#", ticks) => now = 100 * ticks.parse::<u64>().unwrap(),
            // The recording's names for CE, CL, DI and DO.
            (level, name) => replay.change(now, "$#\"!".find(name).unwrap(), level == "1"),
        }
        for (_, entry) in replay.take_log() {
            match entry {
                Entry::Transfer(_) => writes += 1,
                Entry::Keys { keys, .. } => reads.push(keys),
                Entry::PictureEnd => story.push(replay.sim.glass().summary()),
                Entry::PictureStart => {}
                other => panic!("{other:?}"),
            }
        }
    }
    story.dedup();
    assert_eq!((writes, reads), (510, vec![1 << 24; 4]));
    assert_eq!(story, ["asleep", "blank", r#"band=one  preset=" 1"  main="   87.9"  fm  ch"#]);
}
