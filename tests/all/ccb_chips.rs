//! Every CCB chip against its datasheet's tables, and against the framing that is on record for it.
//! For the LC75873 and LC75879 that framing is inferred, so these tests hold it steady and no more.

use lcd_layout_compiler::chip::Cell;

use crate::support::{Live, live, set, set_bits};

/// A chip block, its address and commons, and for each transfer its last D number and what follows.
/// `.` is a zero, and a number is that many zeros.
type Framing = (&'static str, u8, usize, &'static [(usize, &'static str)]);

#[rustfmt::skip]
const FRAMINGS: [Framing; 15] = [
    ("LC75853 {", 0x42, 3, &[(42, ". . . . S0 S1 K0 K1 P0 P1 SC DR"), (84, "12"), (126, "12")]),
    ("LC75873 {", 0x45, 3, &[(69, ". . . P0 P1 P2 DR SC BU"), (138, "9"), (204, "12")]),
    ("LC75879 { duty = 1/3", 0x45, 3, &[(69, "DN OC P0 P1 P2 P3 DT SC BU"), (141, "FC0 FC1 FC2 CT0 CT1 CT2"), (207, "12")]),
    ("LC75879 { duty = 1/4", 0x45, 4, &[(68, ". DN OC P0 P1 P2 P3 DT SC BU"), (136, "4 FC0 FC1 FC2 CT0 CT1 CT2"), (200, "14"), (272, "6")]),
    ("LC75879 { duty = 1/4, mode = normal", 0x45, 4, &[
        (68, "3 PS10 PS11 PS2 PS3 PS4 EXF DN OC P0 P1 P2 P3 DT SC BU"), (136, "8 PF0 PF1 PF2 PF3 FC0 FC1 FC2 CT0 CT1 CT2"),
        (200, "4 W10 W11 W12 W13 W14 W15 W20 W21 W22 W23 W24 W25 W30 W31 W32 W33 W34 W35"), (272, "14"),
    ]),
    ("LC75879 { duty = 1/3, mode = normal", 0x45, 3, &[
        (69, "2 PS10 PS11 PS2 PS3 PS4 EXF DN OC P0 P1 P2 P3 DT SC BU"), (141, "4 PF0 PF1 PF2 PF3 FC0 FC1 FC2 CT0 CT1 CT2"),
        (207, "2 W10 W11 W12 W13 W14 W15 W20 W21 W22 W23 W24 W25 W30 W31 W32 W33 W34 W35"),
    ]),
    ("LC75874 {", 0x45, 4, &[(68, "3 P0 P1 P2 P3 DR SC BU"), (136, "10"), (200, "14"), (264, "14")]),
    ("LC75824 {", 0x41, 4, &[(52, "2 CU P0 P1 P2 P3 DR SC BU"), (104, "10"), (156, "10"), (204, "14")]),
    ("LC75847 { duty = 1/3", 0x85, 3, &[(108, "6 P0 P1 P2 P3 CT0 CT1 CT2 DR DT FC SC BU"), (213, "21"), (318, "21")]),
    ("LC75847 { duty = 1/4", 0x85, 4, &[(108, "6 P0 P1 P2 P3 CT0 CT1 CT2 DR DT FC SC BU"), (212, "22"), (316, "22"), (420, "22")]),
    ("LC75854 {", 0x42, 4, &[(44, "2 S0 S1 K0 K1 P0 P1 SC DR"), (84, "14"), (124, "14"), (164, "14")]),
    ("LC75823 {", 0x41, 3, &[(156, "DR SC BU .")]),
    ("PT6523 {", 0x41, 3, &[(156, "DR SC BU .")]),
    ("LC75826 {", 0x41, 4, &[(52, "6 P0 P1 P2 P3 DR DN FC0 FC1 FC2 OC SC BU"), (104, "18"), (152, "22"), (208, "14")]),
    ("LC75883 {", 0x42, 3, &[(57, "5 S0 S1 K0 K1 P0 P1 SC DR"), (114, "13"), (171, "13")]),
];

/// The names of the bits that are set on the wire, once the framing has been checked.
fn on_the_wire(frame: &Live, chip: &str) -> Vec<String> {
    let (_, address, _, transfers) = FRAMINGS.iter().find(|framing| framing.0 == chip).unwrap();
    let (mut set, mut first) = (Vec::new(), 1);
    for ((index, line), (last, tail)) in frame.wire().to_string().lines().enumerate().zip(*transfers) {
        let bytes: Vec<u8> = line.split(' ').map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
        let mut bits: Vec<bool> =
            bytes[1..].iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 != 0)).collect();
        if transfers.len() > 1 {
            assert_eq!(bits.split_off(bits.len() - 2), [index & 2 != 0, index & 1 != 0], "{chip}");
        }
        let tail = tail
            .split(' ')
            .flat_map(|word| word.parse().map_or(vec![word.to_owned()], |zeros| vec![".".to_owned(); zeros]));
        let names: Vec<String> = (first..=*last).map(|number| format!("D{number}")).chain(tail).collect();
        assert_eq!((bytes[0], bits.len()), (*address, names.len()), "{chip}");
        set.extend(names.into_iter().zip(bits).filter(|(_, bit)| *bit).map(|(name, _)| name));
        first = last + 1;
    }
    set
}

#[test]
fn every_pin_and_common_lands_on_its_d_number_and_its_place_on_the_wire() {
    for (chip, _, commons, transfers) in FRAMINGS {
        let cells = transfers.last().unwrap().0;
        // At 1/4 duty the LC75879 has no S67.
        let pins =
            (1..).filter(|&pin| pin != 67 || !chip.starts_with("LC75879 { duty = 1/4")).take(cells / commons);
        let icons: String = pins
            .flat_map(|pin| (1..=commons).map(move |com| format!("icon s{pin}_{com} = S{pin}.COM{com}\n")))
            .collect();
        let frame = &mut live(&format!("chip {chip} }} {icons}"));
        let dark = on_the_wire(frame, chip);
        for (number, name) in (1..).zip(icons.lines().map(|line| line.split(' ').nth(1).unwrap())) {
            set(frame, name, 1);
            let lit: Vec<String> =
                on_the_wire(frame, chip).into_iter().filter(|bit| !dark.contains(bit)).collect();
            assert_eq!(
                (set_bits(frame.bits()), lit),
                (vec![number], vec![format!("D{number}")]),
                "{chip} {name}"
            );
            set(frame, name, 0);
        }
        frame.fill(true);
        let sim = frame.simulate();
        assert_eq!((sim.glass().lit().len(), sim.faults()), (cells, vec![]), "{chip}");
    }
    assert_eq!(live("chip LC75879").layout.chip.find_cell("S68.COM1"), Some(Cell(265 - 1)));
}

/// Checks the bits of `chip`, first with `name = value` in the layout and then, if it can be, set at run time.
#[track_caller]
fn check(chip: &str, name: &str, value: &str, expected: &str) {
    let is_set = |frame: &Live| {
        on_the_wire(frame, chip).into_iter().filter(|bit| bit != "DT").collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        is_set(&live(&format!("chip {chip} {name} = {value} }}"))),
        expected,
        "{chip} {name} = {value}"
    );
    let frame = &mut live(&format!("chip {chip} }}"));
    let control = frame.layout.chip.control(name).unwrap().clone();
    if control.at_run_time {
        let index = |label: &str| {
            control.origin.map_or_else(
                || control.alternatives.iter().position(|value| value.label == label).unwrap(),
                |_| label.parse().unwrap(),
            )
        };
        set(frame, name, index(&control.alternatives.last().unwrap().label));
        set(frame, name, index(value));
        assert_eq!(is_set(frame), expected, "{chip} {name} set to {value}");
    }
}

/// The `names` whose bits are set in `code`, the first name being the lowest bit.
fn lowest_first(code: usize, names: &str) -> Vec<&str> {
    names.split(' ').enumerate().filter(|(bit, _)| code >> bit & 1 != 0).map(|(_, name)| name).collect()
}

#[test]
fn the_controls_of_the_key_scanning_chips() {
    for chip in ["LC75853 {", "LC75854 {", "LC75883 {"] {
        #[rustfmt::skip]
        let table = [
            ("bias", "1/3", ""), ("bias", "1/2", "DR"), ("blank", "on", "SC"), ("blank", "off", ""), ("sleep", "on", "S0 S1"), ("sleep", "off", ""),
            ("sleep_until", "ks6", "S1"), ("sleep_until", "ks5_ks6", "S0"), ("sleep_until", "any_key", "S0 S1"), ("sleep_until", "awake", ""),
            ("key_lines", "6", ""), ("key_lines", "5", "K1"), ("key_lines", "4", "K0"), ("ports", "0", ""), ("ports", "2", "P1"), ("ports", "3", "P0"), ("ports", "4", "P0 P1"),
        ];
        table.into_iter().for_each(|(name, value, expected)| check(chip, name, value, expected));
        for (wake_keys, expected) in [("all", "S0 S1"), ("ks5_ks6", "S0"), ("ks6", "S1")] {
            let frame = &mut live(&format!("chip {chip} wake_keys = {wake_keys} }}"));
            set(frame, "sleep_until", 3);
            set(frame, "sleep", 1);
            assert_eq!(on_the_wire(frame, chip).join(" "), expected);
        }
    }
}

#[test]
fn the_controls_that_most_chips_have() {
    for (chip, ..) in FRAMINGS.iter().filter(|(_, _, _, transfers)| transfers[0].1.contains("BU")) {
        check(chip, "blank", "on", "SC");
        check(chip, "sleep", "on", "BU");
        check(chip, "bias", "1/3", "");
        if !chip.starts_with("LC75879") {
            check(chip, "bias", "1/2", "DR");
        }
        let ports = live(&format!("chip {chip} }}")).layout.chip.ports.len();
        for count in (0..=ports).filter(|_| ports > 0) {
            let mut bits = lowest_first(count, if ports == 4 { "P2 P1 P0" } else { "P3 P2 P1 P0" });
            bits.reverse();
            check(chip, "ports", &count.to_string(), &bits.join(" "));
        }
    }
    check("LC75824 {", "low_current", "on", "CU");
    check("LC75847 { duty = 1/4", "frame_rate", "div192", "FC");
    check("LC75847 { duty = 1/3", "contrast", "2", "CT2");
    check("LC75826 {", "clock", "external", "OC");
    check("LC75826 {", "frame_rate_code", "4", "FC0");
}

#[test]
fn the_controls_of_the_lc75879() {
    for (chip, ..) in FRAMINGS.iter().filter(|(chip, ..)| chip.starts_with("LC75879")) {
        assert_eq!(
            on_the_wire(&live(&format!("chip {chip} }}")), chip).len(),
            usize::from(chip.contains("1/3")),
            "DT is 1 at 1/3 duty"
        );
        (0..=6).for_each(|step| {
            check(chip, "contrast", &(6 - step).to_string(), &lowest_first(step, "CT0 CT1 CT2").join(" "))
        });
        for (division, bits) in [
            (6144, "FC0 FC1"),
            (4608, "FC0 FC1 FC2"),
            (3072, ""),
            (2304, "FC2"),
            (1536, "FC1"),
            (1152, "FC1 FC2"),
            (768, "FC0"),
        ] {
            check(chip, "frame_rate", &format!("div{division}"), bits);
        }
        check(chip, "clock", "external", "OC");
        check(chip, "last_pins", "on", "DN");
        if !chip.contains("normal") {
            continue;
        }
        #[rustfmt::skip]
        let table = [
            ("clock", "external_38khz", "EXF OC"), ("p1", "clock_div2", "PS10 P3"), ("p1", "clock_div8", "PS11 P3"), ("p1", "pwm", "PS10 PS11 P3"),
            ("p2", "pwm", "PS2 P2"), ("p3", "pwm", "PS3 P2 P3"), ("p4", "pwm", "PS4 P1"),
        ];
        table.into_iter().for_each(|(name, value, expected)| check(chip, name, value, expected));
        (0..=10).for_each(|code| {
            check(
                chip,
                "pwm_rate",
                &format!("div{}", 1536 - 128 * code),
                &lowest_first(code, "PF0 PF1 PF2 PF3").join(" "),
            )
        });
        for (channel, width) in
            (1..=3).flat_map(|channel| [1, 2, 3, 5, 9, 17, 33, 64].map(|width| (channel, width)))
        {
            let names = (0..6).map(|bit| format!("W{channel}{bit}")).collect::<Vec<_>>().join(" ");
            check(
                chip,
                &format!("pwm{channel}"),
                &width.to_string(),
                &lowest_first(width - 1, &names).join(" "),
            );
        }
    }
}

#[test]
fn control_bits_follow_from_the_layout() {
    for (chip, items, expected) in [
        ("LC75853 {", "icon a = S41.COM1", "K1"),
        ("LC75853 {", "icon a = D124", "K0"),
        ("LC75853 {", "icon a = S41.COM1 key k = KS2.KI1", "K1"),
        ("LC75853 {", "port a = P1", "P1"),
        ("LC75853 {", "port a = P3", "P0"),
        ("LC75873 {", "port a = P1 icon b = S2.COM1", "P2"),
        ("LC75879 { duty = 1/4", "icon a = S68.COM1", "DN"),
        ("LC75879 { duty = 1/3", "icon a = S67.COM1", "DT"),
        ("LC75879 { duty = 1/3", "icon a = S69.COM3 port b = P8", "DN P0 DT"),
    ] {
        assert_eq!(
            on_the_wire(&live(&format!("chip {chip} }} {items}")), chip).join(" "),
            expected,
            "{items}"
        );
    }
    for (chip, port, number) in [
        ("LC75853", 4, 10),
        ("LC75873", 2, 4),
        ("LC75879 { duty = 1/4 }", 8, 29),
        ("LC75879 { duty = 1/3 }", 8, 22),
    ] {
        let frame = &mut live(&format!("chip {chip} port lamp = P{port}"));
        set(frame, "lamp", 1);
        assert_eq!(set_bits(frame.bits()), [number]);
    }
}

#[test]
fn only_the_transfers_that_the_datasheet_requires_are_sent() {
    #[rustfmt::skip]
    let table = [
        ("LC75853", 1, 168), ("LC75873", 69, 80), ("LC75873", 70, 160), ("LC75873", 138, 160), ("LC75873", 139, 240), ("LC75873 { all_cells = on }", 1, 240),
        ("LC75879", 1, 160), ("LC75879", 136, 160), ("LC75879", 137, 240), ("LC75879", 200, 240), ("LC75879", 201, 320),
        ("LC75879 { duty = 1/3 }", 141, 160), ("LC75879 { duty = 1/3 }", 142, 240),
        // These need normal transfer.
        ("LC75879 { p1 = pwm }", 200, 264), ("LC75879 port a = P1 { function = clock_div2 }", 201, 352), ("LC75879 { duty = 1/3, clock = external_38khz }", 1, 264),
    ];
    for (chip, highest, bits) in table {
        let wire = live(&format!("chip {chip} icon last = D{highest}")).wire().to_string();
        assert_eq!(
            wire.lines().map(|line| 8 * line.matches(' ').count()).sum::<usize>(),
            bits,
            "{chip} up to D{highest}"
        );
    }
}
