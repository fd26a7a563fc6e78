//! Recordings as their owners save them.

use std::io::{Cursor, Write};

use crate::decode::{saleae, samples};
use crate::render::{FM, render};
use crate::{Ran, TOYOTA, run_with};

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

/// The Toyota's picture as sigrok saves it, with a channel that is switched off.
pub fn session() -> Vec<u8> {
    let changes = samples(&render(TOYOTA, &FM, "vcd"));
    let mut bytes = Vec::new();
    for pair in changes.windows(2) {
        let [ce, cl, di] = pair[0].1;
        bytes.resize(pair[1].0 as usize / 20, ce | cl << 2 | di << 3);
    }
    let metadata =
        "[device 1]\ncapturefile=logic-1\nsamplerate=50 MHz\nprobe1=CE\nprobe3=CL\nprobe4=DI\nunitsize=1\n";
    let (first, second) = bytes.split_at(bytes.len() / 2);
    zipped(&[("metadata", metadata.as_bytes()), ("logic-1-2", second), ("logic-1-1", first)])
}

pub fn on_chip(chip: &str, recording: impl AsRef<[u8]>) -> Ran {
    run_with(&["decode", "--chip", chip, "-"], recording)
}

#[test]
fn sessions_and_gzip_tell_what_the_plain_file_does() {
    let vcd = render(TOYOTA, &FM, "vcd");
    let plain = run_with(&["decode", TOYOTA, "-"], &vcd).ok();
    assert!(plain.contains("87.9"));
    for packed in [session(), gzipped(vcd.as_bytes())] {
        assert_eq!(run_with(&["decode", TOYOTA, "-"], packed).ok(), plain);
    }
}

#[test]
fn other_packed_files_are_named() {
    for (file, cause) in [
        (zipped(&[("meta.json", b"{}")]), "Saleae .sal"),
        (zipped(&[("bus.vcd", b"$end")]), "no sigrok session"),
        (gzipped(&vec![b'\n'; 4 << 20]), "times its size"),
    ] {
        let ran = on_chip("LC75853", file);
        assert!(ran.code == 1 && ran.messages.contains(cause), "{}", ran.messages);
    }
}

#[test]
fn each_picture_of_part_of_a_ram_is_told() {
    let said = on_chip("PCF8576", "38 C8 E0 02 F0\n38 C8 E0 02 0F\n").ok();
    assert!(said.contains("D9..=D12") && said.contains("D13..=D16"), "{said}");
}

#[test]
fn a_bare_chip_takes_its_duty_from_the_recording() {
    for (wire, cells) in [("38 C9 E0 00 81\n", "D1, D8"), ("38 4A\n38 E0 01 80\n", "D3")] {
        let ran = on_chip("PCF8576", wire);
        assert!(
            ran.out.contains(&format!("glass     {cells}\n")) && ran.messages.is_empty(),
            "{}{}",
            ran.out,
            ran.messages
        );
    }
    assert!(on_chip("PCF8576 { duty = 1/4 }", "38 C9 E0 00 81\n").messages.contains("drive mode"));
}

#[test]
fn other_addresses_are_listed() {
    let ran = on_chip("PCF8576", "50 00\n39 C8\n39 C8\n");
    assert!(ran.messages.contains("39H, 50H") && ran.messages.contains("address = 0x39"), "{}", ran.messages);
}

#[test]
fn padding_gets_one_note() {
    let ran = on_chip("HT1621", "1000000000100000\n1000000001100000\n1010000011000000\n");
    assert!(ran.out.contains("glass     D5\n") && ran.messages.starts_with("note:"), "{}", ran.out);
    assert_eq!(ran.messages.lines().count(), 1);
}

#[test]
fn a_row_of_units_names_no_channel() {
    let vcd = render(TOYOTA, &FM, "vcd");
    let plain = run_with(&["decode", TOYOTA, "-"], saleae(&vcd, "Time [s],CE,CL,DI")).ok();
    for header in
        ["Time,CE,CL,DI\n(s),(V),(V),(V)", "x-axis,CE,CL,DI\nsecond,Volt,Volt,Volt", "Time,CE,CL,DI\ns,,,"]
    {
        assert_eq!(run_with(&["decode", TOYOTA, "-"], saleae(&vcd, header)).ok(), plain, "{header}");
    }
}
