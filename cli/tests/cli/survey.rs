//! `decode` with no chip named.

use crate::decode::{saleae, samples};
use crate::render::{FM, render};
use crate::{TOYOTA, file, name, run, run_with};

/// Our dump, with channels called `ch` and a letter.
fn unnamed(vcd: &str) -> String {
    let rename = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        ["$var", kind, width, code, ..] => format!("$var {kind} {width} {code} ch{code} $end\n"),
        _ => format!("{line}\n"),
    };
    vcd.lines().map(rename).collect()
}

#[test]
fn the_waveforms_tell_the_bus_and_the_chips() {
    for (layout, content, bus, chips) in [
        (TOYOTA, "main=87.9", "CCB", &["LC75853"][..]),
        ("layouts/pdc6x1_module.lcd", "main=1.5", "serial", &["HT1621"]),
        ("layouts/tesla_4dr821b.lcd", "main=56.78", "I²C", &["PCF85176", "PCF8576"]),
        ("ht16k33_alphanumeric", "main=WXYZ", "I²C", &["HT16K33"]),
        ("tm1637_clock", "main=12:34", "I²C", &["TM1637"]),
        ("tm1638_board", "main=1.5", "serial", &["TM1638"]),
        ("max7219_8_digits", "main=HELP", "serial", &["MAX7219"]),
        ("layouts/lc7930_digits.lcd", "value=123456", "serial", &["LC7930"]),
        ("layouts/lc73101_player.lcd", "progress=10", "serial", &["LC73101"]),
    ] {
        let said = run_with(&["decode", "-"], unnamed(&render(layout, &[content], "vcd"))).ok();
        let fitting: Vec<&str> =
            said.lines().filter_map(|line| line.strip_prefix("fits ")?.split(' ').next()).collect();
        assert!(said.starts_with(&format!("bus: {bus}")) && fitting == chips, "{layout}: {said}");
    }
}

#[test]
fn the_advice_leads_to_the_picture() {
    for chip in [
        "HT1621 { duty = 1/3 }",
        "PCF8576 { address = 0x39 }",
        "HT16K33 { address = 0x72 }",
        "MAX7219 { chips = 3 }",
    ] {
        let layout = file(format!("chip {chip} icon a = [D2, D9]"));
        let recording = file(unnamed(&render(name(&layout), &["a=on"], "vcd")));
        let said = run(&["decode", name(&recording)]).ok();
        let (_, advice) = said.split_once(" --chip ").unwrap();
        let (chip, channels) = advice.trim().split_once(" --channel ").unwrap();
        let ran = run(&["decode", name(&recording), "--chip", chip.trim_matches('"'), "--channel", channels]);
        assert!(
            ran.out.contains("glass     D2, D9\n") && ran.messages.is_empty(),
            "{said}{}{}",
            ran.out,
            ran.messages
        );
    }
}

#[test]
fn a_busy_channel_of_something_else_is_passed_over() {
    let changes = samples(&render(TOYOTA, &FM, "vcd"));
    let mut rows = String::from("Time [ns],a,b,c,d\n");
    for &(at, [ce, cl, di]) in &changes {
        rows += &format!("{at},0,{di},{ce},{cl}\n{},1,{di},{ce},{cl}\n", at + 1);
    }
    let said = run_with(&["decode", "-"], rows).ok();
    assert!(said.contains("--channel CE=c,CL=d,DI=b\n") && said.ends_with("fits LC75853\n"), "{said}");
}

#[test]
fn what_fits_no_chip_is_said_so() {
    let layout = file("chip HT16K33 { address = 0x21 } icon a = D1");
    let said = run_with(&["decode", "-"], render(name(&layout), &[], "vcd")).ok();
    assert!(
        said.ends_with("as I²C, they go to 21H\ncannot tell which chip this is: no built-in chip fits\n"),
        "{said}"
    );
    let start: String = saleae(&render(TOYOTA, &FM, "vcd"), "Time [s],a,b,c")
        .lines()
        .take(9)
        .map(|row| format!("{row}\n"))
        .collect();
    run_with(&["decode", "-"], start).fails(1, "shows no whole transfer");
}

/// Transfers of an SPI device, on the channels CS, CLK, MOSI and MISO. It answers each byte with the one before, inverted.
fn spi_traffic(transfers: &[Vec<u8>]) -> String {
    let mut levels = vec![[1, 0, 0, 0]];
    for bytes in transfers {
        for (index, byte) in bytes.iter().enumerate() {
            let answer = if index == 0 { 0 } else { !bytes[index - 1] };
            levels.extend(
                (0..8)
                    .rev()
                    .flat_map(|bit| [0, 1].map(|clock| [0, clock, byte >> bit & 1, answer >> bit & 1])),
            );
        }
        levels.extend([[0, 0, 0, 0], [1, 0, 0, 0]]);
    }
    let rows = (0..)
        .zip(levels)
        .map(|(time, [cs, clock, mosi, miso])| format!("{},{cs},{clock},{mosi},{miso}\n", 1000 * time));
    format!("Time [ns],CS,CLK,MOSI,MISO\n{}", rows.collect::<String>())
}

#[test]
fn chips_that_take_any_bytes_do_not_fit_other_devices() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in [2, 4, 5, 10, 40] {
        for count in [1, 12] {
            let transfers: Vec<Vec<u8>> = (0..count)
                .map(|_| (0..length).map(|_| [0, 0xFF, 0xAF, rng.u8(..)][rng.usize(..4)]).collect())
                .collect();
            let said = run_with(&["decode", "-"], spi_traffic(&transfers)).out;
            assert!(!said.contains("LC73101") && !said.contains("fits LC7930"), "{transfers:02X?}: {said}");
        }
    }
}

#[test]
fn a_recording_that_starts_late_gets_one_statement() {
    let said = run_with(&["decode", "-"], "C0 3F\nC1 06\n").ok();
    assert!(
        said.contains("it may be ") && said.contains("TM1637") && !said.contains("no built-in chip"),
        "{said}"
    );
}

#[test]
fn a_control_is_dated_by_the_transfer_that_set_it() {
    let lines = "40\nC0 06\n8F\n40\nC0 06\n89\n40\nC0 5B\n89\n";
    let said = run_with(&["decode", "tm1637_clock", "-"], lines).ok();
    assert!(said.contains("line 6     controls  brightness=1\nline 8     glass"), "{said}");
}

#[test]
fn pages_without_a_start_up_may_be_for_any_such_chip() {
    let levels = |at: usize, cs: u8, dc: u8, sck: u8, mosi: u8| format!("{at}e-6,{cs},{dc},{sck},{mosi}\n");
    let (mut csv, mut at) = (format!("Time [s],CS,DC,SCK,MOSI\n{}", levels(0, 1, 0, 0, 0)), 0);
    for page in 0..8 {
        let bytes =
            [0xB0 + page, 0x10, 0x00].map(|byte| (0, byte)).into_iter().chain((1..=8).map(|byte| (1, byte)));
        let bits = bytes.flat_map(|(dc, byte): (u8, u8)| (0..8).rev().map(move |bit| (dc, byte >> bit & 1)));
        let edges = bits.flat_map(|(dc, bit)| [(0, dc, 0, bit), (0, dc, 1, bit)]);
        for (cs, dc, sck, mosi) in edges.chain([(0, 1, 0, 0), (1, 1, 0, 0)]) {
            at += 5;
            csv += &levels(at, cs, dc, sck, mosi);
        }
    }
    let said = run_with(&["decode", "-"], csv).ok();
    assert!(said.contains("may be") && said.contains("LC73101") && !said.contains("fits LC73101"), "{said}");
}
