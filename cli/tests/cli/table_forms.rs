//! Pin tables in the forms that vendors' drawings, READMEs and C comments have. Every table here is made up.

use std::fs;

use crate::import::{import, lit};
use crate::{ROOT, Ran};

fn sample(name: &str) -> Vec<u8> {
    fs::read(format!("{ROOT}/cli/tests/cli/samples/forms/{name}")).unwrap()
}

#[track_caller]
fn has(ran: Ran, parts: &[&str]) {
    let all = format!("{}{}", ran.messages, ran.out);
    assert!(ran.code == 0 && parts.iter().all(|part| all.contains(part)), "{parts:?} in\n{all}");
}

/// The options that a question offers, each as words.
fn offers(ran: &Ran) -> Vec<Vec<&str>> {
    assert_eq!(ran.code, 1, "{}", ran.out);
    let offered = ran.messages.lines().filter_map(|line| line.strip_prefix("    ")?.split("   ").next());
    offered.map(|options| options.split(' ').collect()).collect()
}

#[test]
fn each_sample_has_its_cells_where_the_table_has_them() {
    for (name, parts) in [
        ("aligned_blanks.txt", &["d = PIN1.COM4", "d = PIN3.COM4"][..]),
        (
            "blank_first_column.csv",
            &["a = PIN5.COM1", "fan = PIN6.COM4", "pins 1, 2, 3, 4 are the glass's commons"],
        ),
        ("blank_first_column.md", &["a = PIN5.COM1", "fan = PIN6.COM4"]),
        ("bold_pins.md", &["a = PIN1.COM1", "fan = PIN2.COM4"]),
        ("ca_label.csv", &["a = PIN2.COM3", "icon ca1 = PIN1.COM3"]),
        (
            "colons_and_blanks.csv",
            &["mark ':' = PIN2.COM4", "icon feng_shan = PIN5.COM1", "\n[jia_re] [feng_shan]\n"],
        ),
        ("comment_block.txt", &["a = PIN1.COM0", "fan = PIN2.COM3"]),
        ("comment_slashes.txt", &["a = PIN1.COM0", "fan = PIN2.COM3"]),
        ("comment_star.txt", &["a = PIN1.COM1", "fan = PIN2.COM4"]),
        ("gbk.csv", &["/// 风扇", "/// ℃"]),
        ("lettered_icons.tsv", &["seg7 { a = SEG0.COM0", "[b1] [b2] [b3] [e1] [e2] [e3] [g1] [g2] [g3]"]),
        ("points_in_sequence.csv", &["icon p1 = PIN6.COM4", "--mark P1=3. if"]),
        ("second_heading.csv", &["a = SEG0.COM3", "fan = SEG1.COM0", "passed over: line 2"]),
        ("seg_names_not_pins.txt", &["a = SEG1.COM0", "SEG1..=SEG2 = SEG1..=SEG2"]),
        ("two_pin_rows.txt", &["a = PIN5.COM1", "fan = PIN6.COM4"]),
        ("workbook.xlsx", &["a = PIN1.COM1", "fan = PIN2.COM4"]),
    ] {
        has(import(sample(name), &[]), parts);
    }
}

#[test]
fn tables_are_found_among_other_things() {
    const BESIDE_A_DRAWING: &str = "
//  COM1 2 3  |       |           GP2  GP3
//  1|     |6 |  -A-  |          SEG2 SEG1
//   +-----+  | F| |B | GP7 COM4  1F   1A
//            |  -G-  | GP6 COM3  1G   1B
//            | E| |C | GP5 COM2  1E   1C
//            |  -D-  | GP4 COM1  1D   __

#define PIN_COM4 GP7
#define PIN_COM3 GP6";
    const NAMED_PINS_OVER_A_DIAGONAL: &str = "
PORT      P12  P11  P23  P22  P21  P20
LCD PIN    1    2    3    4    5    6
PIN name  SEG1 SEG0 COM3 COM2 COM1 COM0
           1.   1D  COM3
\t\t   1E   1C       COM2
\t\t   1G   1B            COM1
\t\t   1F   1A                 COM0";
    const UNDER_A_MAP_OF_COMMONS: &str = "
 * glass     mcu
 * COM1(7)   COM3 (PB9)
 * COM2(8)   COM2 (PA10)
 *
 *  PIN(mcu): PA2   PC4
 * PIN(disp):  5     6
 *      COM0: 1D    --
 *      COM1: 1E    1C
 *      COM2: 1G    1B
 *      COM3: 1F    1A";
    const WITH_REMARKS: &str = "
//   glass pin   MCU pin   segment on COM3  COM2  COM1  COM0   (as drawn)
//       5        L8              1A        1F    1E    FAN (blinks)
//       6        L9              1B        1G    1C    1D";
    const A_DIGIT_ON_EACH_COMMON: &str =
        "|IC PIN|COM0|COM1|\n|-|-|-|\n|**S0**|1A|2A|\n|**S1**|1B|2B|\n|**S2**|1C|2C|
|**S3**|1D|2D|\n|**S4**|1E|2E|\n|**S5**|1F|2F|\n|**S6**|1G|2G|\n|**S7**|'p1'|PM|";
    const WITH_A_LEGEND: &str =
        "PIN   1   2\nCOM1  1A  1F\nCOM2  1B  1G\nCOM3  1C  1E\nCOM4  P1  1D\n\nP1 - \"battery\"";
    const FOR_ANY_DIGIT: &str = "
            COM0  COM1  COM2  COM3
 SEG(n)   { F ,   G ,   E ,   D  }
 SEG(n+1) { A ,   B ,   C ,   DP }
So a 7 is
            COM0  COM1  COM2  COM3
 SEG(n)   { 0 ,   0 ,   0 ,   0  }
 SEG(n+1) { 1 ,   1 ,   1 ,   0  }";
    const HTML: &str = "<table>
<tr><th rowspan=2>Pin</th><th colspan=\"4\">Common</th></tr>
<TR><TH>COM1<TH>COM2<TH>COM3<TH>COM4
<tr>
  <td><b>5</b></td> <td>1A</td> <td>1B</td> <td>1C</td> <td>1D</td>
</tr>
<tr><td>6</td><td>1F</td><td>1G</td><td>1E</td><td rowspan='2'>&deg;C</td></tr>
<tr><td>7</td><td colspan=2>&nbsp;</td><td>LOW<br>BAT</td></tr>
</table>";
    for (table, parts) in [
        (FOR_ANY_DIGIT, &["a = SEG1.COM0", "mark '.' = SEG1.COM3"][..]),
        (HTML, &["a = PIN5.COM1", "deg_c = PIN6.COM4", "low_bat = PIN7.COM3"]),
        (BESIDE_A_DRAWING, &["a = SEG1.COM4", "d = SEG2.COM1"]),
        (NAMED_PINS_OVER_A_DIAGONAL, &["a = PIN2.COM0", "mark '.' = PIN1.COM3"]),
        (UNDER_A_MAP_OF_COMMONS, &["a = PIN6.COM3", "d = PIN5.COM0"]),
        (WITH_REMARKS, &["a = PIN5.COM3", "fan = PIN5.COM0"]),
        (A_DIGIT_ON_EACH_COMMON, &["a = S0.COM1", "mark '.' = S7.COM0"]),
        (WITH_A_LEGEND, &["icon p1 = PIN1.COM4"]),
    ] {
        has(import(table, &[]), parts);
    }
}

#[test]
fn of_several_tables_each_offer_gives_one() {
    let table = |icon: &str| {
        format!(
            "| Pin | COM1 | COM2 | COM3 | COM4 |\n|--|--|--|--|--|\n| 1 | 1A | 1B | 1C | 1D |\n| 2 | 1F | 1G | 1E | {icon} |\n"
        )
    };
    let readme = format!("# Small glass\n\n{}\n# Large glass\n\n{}", table("FAN"), table("HEAT"));
    let refusal = import(&readme, &[]);
    for (lines, icon) in [("3-6", "icon fan"), ("10-13", "icon heat")] {
        assert!(
            refusal.code == 1 && refusal.messages.contains(&format!("--lines {lines}")),
            "{}",
            refusal.messages
        );
        has(import(&readme, &["--lines", lines]), &[icon]);
    }
}

#[test]
fn numbers_may_be_the_segments() {
    let table = sample("digit_is_letter.md");
    assert_eq!(offers(&import(&table, &[]))[0], ["--lettering", "numbers"]);
    has(import(&table, &["--lettering", "numbers"]), &["a = SEG1.COM1, b = SEG1.COM2", "g = SEG4.COM3"]);
}

/// The letterings are those of Varitronix's VIM-878 and of ST's Discovery boards.
#[test]
fn only_the_letterings_that_fit_are_offered() {
    const VIM878: &str =
        "PIN,COM0,COM1,COM2,COM3\n1,1D,1E,1F,CA1\n2,1L,1K,1J,1I\n3,1DP,1C,1B,1A\n4,1M,1N,1G,1H\n";
    const ST: &str =
        "PIN COM3 COM2 COM1 COM0\n1 1N 1P 1D 1E\n2 1DP 1COL 1C 1M\n3 1J 1K 1A 1B\n4 1H 1Q 1F 1G\n";
    for (table, lettering, cross) in [(VIM878, "vim878", [5, 7, 14, 16]), (ST, "st", [4, 11, 15, 16])] {
        let asked = import(table, &[]);
        let named: Vec<&str> =
            offers(&asked).iter().map(|offer| offer[1]).filter(|name| !name.contains('?')).collect();
        assert_eq!(named, [lettering]);
        assert_eq!(lit(&import(table, &["--lettering", lettering]).ok(), &["main=X"]), cross);
    }
}

#[test]
fn fields_and_marks_go_where_the_user_says() {
    let table = sample("points_in_sequence.csv");
    assert_eq!(lit(&import(&table, &["--mark", "P1=.3"]).ok(), &["main=1.1"]), [10, 11, 18, 19, 24]);
    let split = import(&table, &["--fields", "hour=2,1,unit=3"]).ok();
    assert_eq!(lit(&split, &["hour=1 ", "unit=-"]), [10, 11, 22]);
    import(&table, &["--fields", "hour=1-4"]).fails(1, "its digits are 1, 2, 3");
    import(&table, &["--mark", "P7=1."]).fails(1, "lacks that label");
}

#[test]
fn a_list_has_marks_too() {
    let digit: String = ('a'..='g')
        .zip(0..)
        .map(|(segment, cell)| format!("d1,{segment},{},{}\n", cell / 4, cell % 4))
        .collect();
    let list = format!("element,segment,pin,com\n{digit}d1,dp,1,3\nminus,,2,0\nd1,degree,2,1\n");
    has(import(list, &[]), &["mark '-' = PIN2.COM0", "mark '.' = PIN1.COM3", "mark '°' = PIN2.COM1"]);
}
