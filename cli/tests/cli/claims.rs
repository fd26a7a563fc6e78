//! Files on which it is easy to be too sure. Each is made up, in the form of real ones.

use std::fs;

use crate::import::import;
use crate::{ROOT, Ran, run, run_with};

fn table(name: &str, options: &[&str]) -> Ran {
    import(fs::read(format!("{ROOT}/cli/tests/cli/samples/doubtful/{name}")).unwrap(), options)
}

fn decode(name: &str, options: &[&str]) -> Ran {
    run(&[&["decode"], options, &[&format!("{ROOT}/cli/tests/cli/samples/recordings/{name}")]].concat())
}

#[track_caller]
fn says(ran: &Ran, parts: &[&str]) {
    let all = format!("{}{}", ran.messages, ran.out);
    assert!(ran.code == 0 && parts.iter().all(|part| all.contains(part)), "{parts:?} in\n{all}");
}

#[test]
fn the_chips_pins_are_taken_from_wherever_the_table_has_them() {
    says(&table("two_seg_rows.tsv", &[]), &["SEG2 = SEG4", "SEG3 = SEG3"]);
    says(&table("chip_pins_in_brackets.h", &[]), &["PIN7..=PIN8 = SEG20..=SEG21"]);
    let rows = |first: &str, second: &str| format!("PB0,1F,1G,1E,1D{first}\nPA7,1A,1B,1C,HOT{second}");
    says(
        &import(format!("port,COM0,COM1,COM2,COM3,line\n{}", rows(",SEG9", ",SEG4")), &[]),
        &["f = SEG9.COM0", "SEG9 = SEG9"],
    );
    says(&import(format!("port,COM0,COM1,COM2,COM3\n{}", rows("", "")), &[]), &["PB0 = SEG0", "PA7 = SEG1"]);
    says(
        &import("pin,COM0,COM1,COM2,COM3\n5 (SEG8),1F,1G,1E,1D\n6 (SEG2),1A,1B,1C,HOT", &[]),
        &["PIN5 = SEG8", "PIN6 = SEG2"],
    );
}

#[test]
fn two_sources_that_disagree_are_never_a_choice() {
    import("A,SEG0,SEG1\nB,SEG1,SEG2\nCOM0,1F,1A\nCOM1,1G,1B\nCOM2,1E,1C\nCOM3,1D,HOT", &[])
        .fails(1, "could each be the chip's pin");
    says(
        &table("point_number_vs_pin.csv", &[]),
        &["`P7` stays an icon", "`P5` stays an icon", "mark '.' = PIN4.COM4"],
    );
    let own_pin =
        "PIN,1,2,3,4,5\nCOM1,1F,1A,2F,2A,P1\nCOM2,1G,1B,2G,2B,P2\nCOM3,1E,1C,2E,2C,-\nCOM4,1D,-,2D,-,-";
    says(&import(own_pin, &[]), &["`P1` stays an icon", "`P2` stays an icon"]);
    table("points_last_digit.csv", &[]).fails(1, "--points-before");
    table("repeated_label.csv", &["--fields", "main=1,2"]).fails(1, "5:3: `1P` stands twice, first at 5:2");
    table("repeated_common.csv", &[]).fails(1, "1:4: `COM3` stands twice");
}

#[test]
fn sentences_and_remarks_are_passed_over_and_said_to_be() {
    for name in ["prose_as_list_header.c", "prose_after_table.h"] {
        says(&table(name, &[]), &["passed over: lines", "digits 1 to 2", "icon hot", "icon cold"]);
    }
    says(&table("sparse_first_column.h", &[]), &["digits 1 to 2", "`K (units)`"]);
    table("trailing_remarks.txt", &[]).fails(1, "2:1: this row does not have one cell for each heading");
}

#[test]
fn tables_without_a_heading_for_the_commons() {
    says(&table("list_per_pin.c", &[]), &["f = PIN5.COM0", "icon cold = PIN8.COM3"]);
    says(
        &import("SEG1: 1F, 1G, 1E, 1D\nSEG2: 1A, 1B, 1C, HOT", &[]),
        &["in the order of the commons", "icon hot = SEG2.COM4"],
    );
    for name in ["bits_by_bytes.h", "ram_rows_named.h"] {
        table(name, &[]).fails(1, "this maps the chip's RAM");
    }
    // The HT1621 takes an address's four bits from COM0 on. The TM1637 has SEG1 in a byte's lowest bit.
    says(
        &table("bits_by_bytes.h", &["--bits", "highest-first"]),
        &["a = SEG0.COM0", "icon cold = SEG2.COM3"],
    );
    let leds = table("ram_rows_named.h", &["--chip", "TM1637", "--bits", "lowest-first"]);
    says(&leds, &["a = SEG1.GRID1", "icon cold = SEG8.GRID2"]);
    table("points_last_digit.csv", &["--bits", "lowest-first"]).fails(1, "`--bits` is for a map");
    says(&table("row_dot_digit.txt", &[]), &["text row1 {", "text row2 {", "mark '.' = SEG3.COM3"]);
}

#[test]
fn a_chip_fits_only_what_its_driver_could_have_sent() {
    for name in ["overlong_bu9796.csv", "fits_with_many_faults.csv.gz", "select_active_high.csv.gz"] {
        says(&decode(name, &[]), &["cannot tell", "no built-in chip fits"]);
    }
    says(
        &decode("overlong_bu9796.csv", &["--chip", "BU9796"]),
        &["a write of 18 bytes is longer than the RAM, which has 10"],
    );
    says(
        &decode("select_active_high.csv.gz", &[]),
        &["active high; the clock is `CLK`, the select is `STB`", "18 transfers of 8, 40, 104 bits"],
    );
    says(&decode("tm1638_cut_off.csv", &[]), &["the select is `STB`", "fits TM1638\n"]);
}

#[test]
fn a_channel_option_is_obeyed_or_refused() {
    let with = |option| decode("select_active_high.csv.gz", &["--channel", option]);
    says(&with("CS=DAT"), &["the select is `DAT`"]);
    with("CS=nosuch").fails(1, "there is no channel `nosuch`");
    with("DO=DAT").fails(2, "has no pin `DO`");
    with("CS=DAT,CLK=DAT").fails(2, "`DAT` is assigned twice");
    decode("i2c_packet_id_0.csv", &["--channel", "SCL=0"]).fails(1, "leave out `--channel`");
    run_with(&["decode", "tm1637_clock", "-", "--channel", "CLK=0"], "8F").fails(1, "leave out `--channel`");
}

#[test]
fn exports_keep_their_transfers_and_their_times() {
    says(
        &decode("i2c_packet_id_0.csv", &["--chip", "PCF8576"]),
        &["each pause", "glass     D1\n", "glass     D2\n2 writes"],
    );
    says(&decode("iso_times_raw.csv", &["tm1638_board"]), &["0.003470 s  glass     main=\"12\""]);
    says(&decode("spi_16_bit_words.csv", &["max7219_8_digits"]), &["main=\"12\""]);
    says(&decode("spi_times_lost.csv", &["max7219_8_digits"]), &["2.100000 s  glass     main=\"12\""]);
}
