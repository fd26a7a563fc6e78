//! Real panels against the bytes of the libraries that each layout credits. Those libraries' glyphs
//! are in `fonts/`. Where a library has a defect, the expected bytes are the right ones.

use lcd_layout::{Frame, Number};

use crate::support::{Live, live, set, text, with_text};

lcd_layout::lcd_layout!(mod watch = "layouts/casio_f91w.lcd");

fn panel(layout: &str, font: &str) -> Live {
    live(&format!("use \"layouts/{layout}.lcd\" {font}"))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check_texts(frame: &mut Live, bytes: impl Fn(&Live) -> String, vectors: &[(&str, &str)]) {
    for (written, expected) in vectors {
        text(frame, "main", written).unwrap();
        assert_eq!(bytes(frame), *expected, "{written:?}");
    }
    text(frame, "main", "").unwrap();
}

#[test]
fn the_cassette_front() {
    let frame = &mut panel("cassette_front", include_str!("fonts/cassette.lcd"));
    let bytes = |frame: &Live| {
        lcd_layout::ccb::transfers(frame)
            .map(|transfer| hex(&[&[transfer.address], transfer.payload].concat()))
            .collect::<String>()
    };
    check_texts(
        frame,
        bytes,
        &[
            ("", "82 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"),
            ("A", "82 65 16 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"),
            ("       A", "82 00 00 00 00 00 00 00 00 00 00 00 00 00 32 8B 00 00 00 00 00"),
            ("ABCDEFGH", "82 65 16 07 2D 8C 00 1C 36 70 0C A0 18 C4 B2 0B 00 00 00 00 00"),
            ("IJKLMNOP", "82 03 80 44 0D 91 83 10 06 82 6D 08 D8 C1 B2 8A 00 00 00 00 00"),
            ("QRSTUVWX", "82 63 46 CA A8 2C 48 0C 06 20 6E 04 1C 11 8C 30 00 00 00 00 00"),
            ("YZ", "82 08 16 26 40 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"),
            ("01234567", "82 73 26 00 4C 9C 80 18 B4 41 68 E2 59 C4 80 83 00 00 00 00 00"),
            ("89+-*", "82 67 16 8E 2C 12 40 20 83 A7 00 00 00 00 00 00 00 00 00 00 00"),
            ("HELLO", "82 64 16 CE 01 88 03 10 06 30 60 00 00 00 00 00 00 00 00 00 00"),
            ("4.09 V", "82 44 16 20 01 CC 9A 38 B0 00 0E 04 00 00 00 00 00 00 00 00 00"),
            ("########", "82 7F F6 FF ED FF DB FF B7 FF 6F FE DF FD BF FB 00 00 00 00 00"),
        ],
    );
    let tail = |frame: &Live| bytes(frame)[51..].to_owned();
    set(frame, "level_left", 6);
    set(frame, "level_right", 4);
    assert_eq!(tail(frame), "1F 01 07 00");
    // That library darkens the shared step here.
    set(frame, "level_right", 0);
    assert_eq!(tail(frame), "1F 01 00 00");
    frame.fill(false);
    set(frame, "sleep", 1);
    assert_eq!(tail(frame), "00 00 00 02");
    set(frame, "sleep", 0);
    set(frame, "st", 1);
    set(frame, "rock", 1);
    check_texts(
        frame,
        bytes,
        &[("FM 1017", "82 E5 00 D0 4C 00 00 01 37 32 60 04 C0 41 80 00 00 80 00 00 00")],
    );
}

#[test]
fn the_six_digit_module() {
    let frame = &mut panel("pdc6x1_module", "");
    for (number, battery, expected) in [
        (Some(Number::integer(123_456)), 0, "5F 5B 63 7A 3E 60"),
        (Some(Number::integer(7890)), 0, "7D 7B 7F 70 00 00"),
        (Some(Number::integer(0)), 0, "7D 00 00 00 00 00"),
        (Some(Number::integer(-42)), 0, "3E 63 02 00 00 00"),
        (Some(Number::integer(-99_999)), 0, "7B 7B 7B 7B 7B 02"),
        (Some(Number::float(3.125, 3)), 0, "5B 3E E0 7A 00 00"),
        (Some(Number::float(12.5, 1)), 0, "DB 3E 60 00 00 00"),
        (Some(Number::float(0.05, 2)), 0, "5B FD 7D 00 00 00"),
        (None, 1, "00 00 00 80 00 00"),
        (None, 2, "00 00 00 80 80 00"),
        (None, 3, "00 00 00 80 80 80"),
        (Some(Number::integer(888_888)), 3, "7F 7F 7F FF FF FF"),
        // That library gets the rest wrong. The first two are as github.com/petrkr/SegLCDLib has them.
        (Some(Number::float(-0.5, 1)), 0, "DB 7D 02 00 00 00"),
        (Some(Number::float(-12.5, 1)), 0, "DB 3E 60 02 00 00"),
        (Some(Number::float(1234.5, 3)), 0, "02 02 02 02 02 02"),
        (Some(Number::integer(1_000_000)), 0, "02 02 02 02 02 02"),
        (Some(Number::float(0.29, 2)), 0, "7B BE 7D 00 00 00"),
        (Some(Number::integer(42)), 0, "3E 63 00 00 00 00"),
        (None, 4, "00 00 00 80 80 80"),
    ] {
        let _ = with_text(frame, "main", |field| match number {
            Some(number) => field.number(number),
            None => field.text(""),
        });
        set(frame, "battery", battery);
        assert_eq!(hex(&frame.as_bytes()[..6]), expected, "{number:?}");
    }
    let wire = frame.wire().to_string();
    for command in ["100001010010", "100000110000", "100000001010", "100000000010", "100000000110"] {
        assert!(wire.lines().any(|line| line == command), "{command} is in that library's start-up");
    }
}

#[test]
fn one_glass_file_drives_two_chips() {
    let [module, moved] = ["pdc6x1_module", "pdc6x1_on_lc75874"].map(|layout| {
        let frame = &mut panel(layout, "");
        text(frame, "main", "-12.34").unwrap();
        set(frame, "battery", 2);
        frame.simulate().glass()
    });
    assert_eq!((module.text("main").as_str(), module.level("battery")), (" -12.34", 2));
    assert_eq!(module.lit(), moved.lit());
}

#[test]
fn the_tesla_glass() {
    check_texts(
        &mut panel("tesla_4dr821b", ""),
        |frame| hex(&frame.as_bytes()[5..]),
        &[
            ("1234", "00 60 DA F2 66"),
            ("12:34", "01 60 DA F2 66"),
            ("-1.234", "40 61 DA F2 66"),
            ("+56.78", "60 B6 BF E0 FE"),
            (":890.1", "20 FE F6 FD 60"),
        ],
    );
}

#[test]
fn the_sixteen_segment_module() {
    check_texts(
        &mut panel("dm8ba10", include_str!("fonts/dm8ba10.lcd")),
        // The RAM comes first, a byte for each pin.
        |frame| frame.as_bytes()[..23].iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" "),
        &[
            ("A", "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 B2 AA 00 00 00"),
            ("0123456789", "B1 AB B3 AB 80 A2 B3 8B B1 8B 30 2A 91 AB 93 A9 00 22 AB B3 00 00 00"),
            ("ABCDEFGHIJ", "03 23 85 C1 32 2A A3 8B B2 80 B3 81 85 E3 A3 81 85 EB B2 AA 00 00 00"),
            ("KLMNOPQRST", "84 C0 B1 8B B2 AC A3 A7 B2 A8 A3 A3 62 26 62 32 23 01 32 14 00 00 00"),
            ("UVWXYZ", "00 00 00 00 00 00 00 00 89 91 44 10 48 14 2A 26 2A 10 23 23 00 00 00"),
            ("3.14", "00 00 00 00 00 00 00 00 00 00 00 00 00 00 30 2A 00 22 91 AB 04 00 00"),
            ("1.2.3.4.5.6.7.8.9.0", "AB B3 B1 AB B3 AB 80 A2 B3 8B B1 8B 30 2A 91 AB 93 A9 00 22 07 07 07"),
        ],
    );
}

#[test]
fn the_discovery_board() {
    let frame = &mut panel("stm32l476_discovery", include_str!("fonts/stm32l476.lcd"));
    // One 40-bit word for each common, from its two registers.
    let words = |frame: &Live| {
        frame
            .wire()
            .to_string()
            .split(' ')
            .collect::<Vec<_>>()
            .chunks(2)
            .map(|pair| pair[1][6..].to_owned() + pair[0])
            .collect::<Vec<_>>()
            .join(" ")
    };
    check_texts(
        frame,
        words,
        &[
            ("A", "0000C00018 0000C00008 0000000000 0000000000"),
            ("ABCDEF", "0D04C2B018 0F95C0F248 0080000040 0100001000"),
            ("GHIJKL", "0D80823070 0684C22038 0001008000 0810000000"),
            ("MNOPQR", "0BD5429350 0D7780E228 0000400000 0800020068"),
            ("STUVWX", "0891808008 0462C0D018 0544000240 0804021000"),
            ("YZ+-*/", "0662004000 0000001040 0C05409230 0C11000008"),
            ("012345", "073740D110 0796C2A318 0000000000 0000000000"),
            ("6789", "037080D018 03F0C0F018 0000000000 0000000000"),
            ("12:34.56", "0776423160 0E77829340 0000002000 0200000000"),
        ],
    );
    for (level, expected) in [
        (1, "0000000000 0000000100"),
        (2, "0000000100 0000000100"),
        (3, "0000000100 0002000100"),
        (4, "0002000100 0002000100"),
    ] {
        set(frame, "battery", level);
        assert_eq!(words(frame)[22..], *expected);
    }
    // That library erases the bar with text, and lights a step of it for this point.
    check_texts(frame, words, &[("123456", "0776423160 0E77829340 0002000100 0002000100")]);
    set(frame, "battery", 0);
    assert!(text(frame, "main", "12345.6").is_err());
    assert_eq!(frame.simulate().glass().level("battery"), 0);
}

#[test]
fn the_watch() {
    let font = "font { '@' = [a b c d e f g uv lv serif] | [a b c d e f g serif] | [a b c d e f g] | [a b c d e g], '7' = [a b c] | [c g] }";
    let frame = &mut panel("casio_f91w", font);
    let words = |frame: &Live| {
        frame.wire().to_string().split(' ').map(|word| &word[2..]).collect::<Vec<_>>().join(" ")
    };
    let write = |frame: &mut Live, written: &str| {
        [("weekday", &written[..2]), ("day", &written[2..4]), ("time", &written[4..])]
            .map(|(name, part)| text(frame, name, part).is_ok())
    };
    for (written, expected) in [
        ("MO10123456", "F86BFA 9078FE B86FD5"),
        ("TU 1 90807", "E0201F 7258C7 F00CBF"),
        ("WE31235959", "E44A5B BC72FE 78FEB7"),
        ("FR29115023", "C87FCF A09BE9 6854FF"),
        ("ST        ", "007800 009000 00A000"),
        ("    7     ", "080000 080000 000000"),
        ("     7    ", "000000 200000 300000"),
        ("@@@@@@@@@@", "FCFFFF FEFBFF FCFFFF"),
    ] {
        assert_eq!((write(frame, written), words(frame).as_str()), ([true; 3], expected), "{written:?}");
    }
    // That library draws these as a 3 and as no digit at all.
    for written in ["  4       ", "  0       "] {
        assert_eq!(
            (write(frame, written), words(frame).as_str()),
            ([true, false, true], "000000 000000 000000")
        );
    }
    write(frame, "SA25 4:1500");
    set(frame, "pm", 1);
    set(frame, "bell", 1);
    assert_eq!(words(frame), "816FFF 339B56 A2B0FF");
}

#[test]
fn the_watch_shows_every_time_and_day_with_the_built_in_font() {
    let (sim, mut frame) = (lcd_layout_sim::Sim::new::<watch::Frame>(), watch::Frame::new());
    let mut pictures = std::collections::HashSet::new();
    for second in 0..24 * 60 * 60 {
        let time = format!("{:02}:{:02}{:02}", second / 3600, second / 60 % 60, second % 60);
        frame.time().text(&time).unwrap();
        assert!(pictures.insert(frame.words()), "{time} looks like an earlier time");
        if second % 61 == 0 {
            sim.load_words(&frame.words());
            assert_eq!(sim.glass().text("time"), time);
        }
    }
    for day in 1..=31 {
        frame.day().integer(day).unwrap();
        sim.load_words(&frame.words());
        assert_eq!(sim.glass().text("day"), format!("{day:2}"));
    }
    ["MO", "TU", "WE", "TH", "FR", "SA", "SU"]
        .into_iter()
        .for_each(|weekday| frame.weekday().text(weekday).unwrap());
}
