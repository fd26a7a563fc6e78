//! What `import` says when it gives no layout: only advice that works, and the table to mend.

use crate::Ran;
use crate::import::import;

/// What follows the message's first empty line, up to its end.
fn handed_back(ran: &Ran) -> &str {
    assert_eq!(ran.code, 1, "{}", ran.out);
    ran.messages.split_once("\n\n").unwrap_or_else(|| panic!("{}", ran.messages)).1
}

fn offers(ran: &Ran) -> Vec<Vec<&str>> {
    let offered = ran.messages.lines().filter(|line| line.starts_with("    --"));
    offered.map(|line| line.trim().split("   ").next().unwrap().split(' ').collect()).collect()
}

const SECOND_DIGIT: &str = "3 2A 2B 2C 2D\n4 2E 2F 2G -\n";

#[test]
fn one_edit_of_the_table_that_is_handed_back_gives_the_glass() {
    let heading = "PIN COM1 COM2 COM3 COM4\n";
    for (table, wrong, right) in [
        (
            "S1: 1A/1B/1C/1D see the drawing\nS2: 1E/1F/1G/FAN\nS3: 2A/2B/2C/2D\nS4: 2E/2F/2G/-".to_owned(),
            " see the drawing",
            "",
        ),
        (
            "PIN;COM1;COM2;COM3;COM4\n1;1A;1B;1C;1D (bottom)\n2;1E;1F;1G;FAN\n3;2A;2B;2C;2D\n4;2E;2F;2G;-"
                .to_owned(),
            " (bottom)",
            "",
        ),
        (format!("{heading}1 1A 1B 1C 1D\n2 1E 1F 1G oops FAN 7\n{SECOND_DIGIT}"), "oops | FAN | 7", "FAN"),
        (format!("{heading}1 1A 1B 1C 1D\n2 1E 1f 1F FAN\n{SECOND_DIGIT}"), "1f   | 1F", "1F | 1G"),
        (
            "pins 1 to 4\nCOM1: 1A 1E 2A 2E\nCOM2: 1B 1F 2B 2F\nCOM3: 1C 1G 2C 2G\nCOM4: 1D FAN 2D -"
                .to_owned(),
            "COM1:",
            "PIN|1|2|3|4\nCOM1",
        ),
    ] {
        let refusal = import(&table, &[]);
        let plain = handed_back(&refusal);
        assert!(
            offers(&refusal).is_empty() && plain.contains('^') && plain.contains(wrong),
            "{}",
            refusal.messages
        );
        let layout = import(plain.replace(wrong, right), &[]).ok();
        assert_eq!((layout.matches("seg7").count(), layout.matches("icon ").count()), (2, 1), "{layout}");
    }
}

#[test]
fn a_file_with_no_table_gets_an_example_that_imports() {
    assert!(import(handed_back(&import("The glass has four digits.", &[])), &[]).ok().contains("mark '.'"));
}

#[test]
fn a_remark_that_contradicts_a_guess_stops_the_import() {
    let with = |remark: &str| {
        import(
            format!(
                "PIN  COM1 COM2 COM3 COM4\n1    1A   1B   1C   1D\n2    1E   1F   1G   P1 {remark}\n3    2A   2B   2C   2D\n4    2E   2F   2G   -\n"
            ),
            &[],
        )
    };
    for remark in ["(colon)", "(battery)", "// a colon", "<- minus"] {
        with(remark).fails(1, "--icon P1");
    }
    for remark in ["", "(decimal point)", "// checked"] {
        assert!(with(remark).ok().contains("mark '.'"), "{remark}");
    }
    let listed = "// listed as COM3/COM2/COM1/COM0\nSEG1: 1A/1B/1C/1D\nSEG2: 1E/1F/1G/FAN";
    import(listed, &[]).fails(1, "names the commons in another order");
}

#[test]
fn a_sentence_that_contradicts_a_guess_stops_it_too() {
    let table = format!("PIN COM1 COM2 COM3 COM4\n1 1A 1B 1C 1D\n2 1E 1F 1G P1\n{SECOND_DIGIT}\n");
    import(format!("{table}Note that P1 is the colon."), &[]).fails(1, "--mark P1=1:");
    import(format!("{table}Digit 1 is the rightmost."), &[]).fails(1, "--right-to-left");
    import(format!("{table}P1 and P2 are points, P3 a colon. Digit 2 is the rightmost."), &[]).ok();
}

#[test]
fn a_remark_on_every_row_of_a_list_is_no_further_common() {
    let rows = ["S1: 1A/1B/1C/1D", "S2: 1E/1F/1G/FAN", "S3: 2A/2B/2C/2D", "S4: 2E/2F/2G/HOT"];
    for separator in ["/", " ", ", "] {
        let with = |remark: &str| {
            let table: String =
                rows.iter().map(|row| format!("{}{remark}\n", row.replace('/', separator))).collect();
            crate::run_with(&["import", "-", "--chip", "HT1622"], table).ok()
        };
        for remark in [" // left half", " /* left */", " (left)", " <- left"] {
            assert_eq!(with(remark), with(""), "{remark}");
        }
    }
    for cell in ["NC not bonded", "DP1 see the drawing"] {
        import(rows.join("\n").replace("FAN", cell), &[]).fails(1, "is more than one label");
    }
}

#[test]
fn every_option_that_is_offered_gets_further() {
    let samples = ["doubtful", "forms"].iter().flat_map(|folder| {
        std::fs::read_dir(format!("{}/cli/tests/cli/samples/{folder}", crate::ROOT)).unwrap()
    });
    let mut tried = 0;
    for table in samples.map(|entry| std::fs::read(entry.unwrap().path()).unwrap()) {
        let refusal = import(&table, &[]);
        for options in offers(&refusal).iter().filter(|options| !options.concat().contains('?')) {
            let next = import(&table, options);
            let asks_something_else = !offers(&next).is_empty() && next.messages != refusal.messages;
            assert!(next.code == 0 || asks_something_else, "{options:?} after {}", refusal.messages);
            tried += 1;
        }
    }
    assert!(tried >= 6);
}

#[test]
fn an_option_that_would_fail_is_not_offered() {
    // The PT6964's second byte has fewer cells than these labels, from either end.
    let rows = "buf[0] 1A 1B 1C 1D 1E 1F 1G FAN\nbuf[1] 2A 2B 2C 2D 2E 2F 2G HOT";
    let refusal = crate::run_with(&["import", "-", "--chip", "PT6964"], rows);
    refusal.fails(1, "has no cell at this bit");
    assert!(!refusal.messages.contains("--bits"));
    assert_eq!(offers(&import(rows, &[])).len(), 2);
}
