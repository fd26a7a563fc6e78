//! The plain form, and tables that were once misread. Every table here is made up.

use crate::import::import;
use crate::{name, run_with};

const HEADING: &str = "PIN | COM1 | COM2 | COM3 | COM4\n";
const DIGIT: &str = "1 | 1F | 1G | 1E | 1D\n2 | 1A | 1B | 1C | ";

fn digits(count: usize, last: impl Fn(usize) -> String) -> String {
    let digit = |n: usize| {
        format!("{} | {n}F | {n}G | {n}E | {n}D\n{} | {n}A | {n}B | {n}C | {}\n", 2 * n - 1, 2 * n, last(n))
    };
    HEADING.to_owned() + &(1..=count).map(digit).collect::<String>()
}

#[test]
fn a_flaw_in_the_plain_form_is_named() {
    for (row, message) in [
        ("3 | BAT | BELL | KG", "4:1: this row does not have one cell for each heading: it has 3 for 4"),
        ("3 | - | - | - | - | KG", "it has 5 for 4"),
        ("R3 | - | - | - | KG", "`R3` is not the number of a pin"),
        ("2 | - | - | - | KG", "PIN2 is given twice, first in line 3"),
        ("3 | COM1 | - | - | KG", "pin of a common"),
    ] {
        import(format!("{HEADING}{DIGIT}-\n{row}"), &[]).fails(1, message);
    }
}

#[test]
fn a_legend_of_fields_turns_no_check_off() {
    let typo = digits(2, |_| "-".to_owned()).replace("2C", "1C");
    import(format!("Fields: left=1, right=2\n{typo}"), &[]).fails(1, "are both segment c of digit 1");
    let right = import(format!("Fields: left=1\n{}", digits(1, |_| "-".to_owned()).replace(" |", ",")), &[]);
    assert!(right.out.contains("text left") && !right.messages.contains("passed over"), "{}", right.messages);
}

#[test]
fn a_label_that_could_be_a_mark_gets_the_option_that_makes_it_one() {
    let half =
        "PIN | COM1 | COM2 | COM3 | COM4\n3 | 2F | 2G | 2E | 2D\n4 | 2A | 2B | 2C | -\n1 | 1G | 1B | 1C | -";
    for (table, option, mark) in
        [(format!("{HEADING}{DIGIT}P"), "P=1.", "mark '.'"), (half.to_owned(), "1G=-1", "mark '-'")]
    {
        assert!(import(&table, &[]).messages.contains(&format!("--mark {option}")));
        assert!(import(&table, &["--mark", option]).ok().contains(mark));
    }
}

#[test]
fn many_questions_each_have_their_options() {
    let ran = import(digits(40, |n| format!("P{n} (colon)")), &["--chip", "memory"]);
    assert_eq!(ran.messages.matches("    --icon P").count(), 40, "{}", ran.messages);
}

#[test]
fn a_list_that_may_have_run_together_is_a_question() {
    let rest = "\nSEG2: 2A/2B/2C/2D\nSEG3: BELL/2F/2G/2E\nSEG4: FAN/1F/1G/1E";
    import(format!("SEG1: 1A/1B/1C/1D in rows W/X/Y/Z{rest}"), &[]).fails(1, "may be several cells");
    let spaced = format!("SEG1: 1A/1B/1C/1D{}", rest.replace("1E", "1E\nSEG5: HOT/LOW BAT/-/-"));
    import(&spaced, &[]).fails(1, "`LOW BAT` has a space");
    assert!(import(&spaced, &["--icon", "LOW BAT"]).ok().contains("icon low_bat"));
}

#[test]
fn the_chips_names_keep_their_numbers_on_a_chip_of_any_size() {
    let layout = import("PIN,SEG4,SEG17\nCOM0,1B,BAT\nCOM1,1C,-", &["--chip", "memory"]).ok();
    assert!(layout.contains("SEG4 = SEG4") && layout.contains("SEG17 = SEG17"), "{layout}");
}

#[test]
fn a_refusal_says_what_is_really_wrong() {
    let copied = import("PIN 1 2 3 4\nCOM1 COM1 1F 1A\nCOM2 COM2 1G 1B", &[]);
    copied.fails(1, "shorter than their heading");
    copied.fails(1, "PIN  | 1");
    let empty: String = (3..=34).map(|pin| format!("\n{pin} | - | - | - | -")).collect();
    import(format!("{HEADING}{DIGIT}-{empty}"), &[]).fails(1, "32 of them are empty");
}

#[test]
fn of_two_glasses_in_blocks_only_whole_ones_are_offered() {
    let block = |pin: u8, n: u8| {
        format!(
            "      SEG{pin}  SEG{}\nCOM0  {n}F    {n}A\nCOM1  {n}G    {n}B\nCOM2  {n}E    {n}C\nCOM3  {n}D    -\n\n",
            pin + 1
        )
    };
    let refusal = import([block(0, 1), block(2, 2), block(0, 1), block(3, 2)].concat(), &[]);
    let offers: Vec<&str> = refusal
        .messages
        .lines()
        .filter_map(|line| line.strip_prefix("    --lines ")?.split(' ').next())
        .collect();
    assert_eq!(offers, ["1-11", "13-23"]);
}

#[test]
fn importing_again_keeps_a_copy_of_an_edited_layout() {
    let folder = tempfile::tempdir().unwrap();
    let layout = folder.path().join("glass.lcd");
    let again =
        || run_with(&["import", "-", "--chip", "HT1621", "-o", name(&layout)], format!("{HEADING}{DIGIT}-"));
    assert!(!again().messages.contains("other content") && !again().messages.contains("other content"));
    for (edit, copy) in [("// mine", "glass.lcd.old1"), ("// mine too", "glass.lcd.old2")] {
        std::fs::write(&layout, edit).unwrap();
        assert!(again().messages.contains(copy));
        assert_eq!(std::fs::read_to_string(folder.path().join(copy)).unwrap(), edit);
    }
}
