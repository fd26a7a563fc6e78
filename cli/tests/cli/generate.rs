//! `generate`. What the header does is tested with the runtime, in `tests/all/c_header/`.

use crate::{TOYOTA, file, name, run};

#[test]
fn the_first_lines_give_the_command_that_makes_it_again() {
    for (language, has_class) in [("c", false), ("arduino", true)] {
        let header = run(&["generate", TOYOTA, "--language", language]).ok();
        let lines: Vec<&str> = header.lines().take(5).collect();
        assert!(lines[1].contains(TOYOTA) && lines[1].contains(env!("CARGO_PKG_VERSION")));
        let command: Vec<&str> = lines[4].split_whitespace().skip(1).collect();
        assert_eq!(run(&command).ok(), header);
        assert!(header.contains("toyota_tape_deck_main_fixed(") && !header.contains("GLASS_"));
        assert_eq!(header.contains("class ToyotaTapeDeck "), has_class);
    }
}

#[test]
fn what_the_header_cannot_do_is_refused() {
    let generate = |layout: &str| run(&["generate", layout, "--language", "c", "--name", "glass"]);
    generate("lc73101_player").fails(1, "draws no pixels, and `screen` is a matrix");
    generate("lc7930_digits").fails(1, "does not drive a multiplexed LC7930");
    for (layout, message) in [
        ("chip LC73101 icon a = D1", "does not drive the LC73101"),
        (
            "chip LC75853 choice a { b_c = D1 } choice a_b { c = D2 }",
            "`a.b_c` and `a_b.c` are both `GLASS_A_B_C`",
        ),
        ("chip LC75853 choice write { ce = D1 }", "the pin CE are both `GLASS_WRITE_CE`"),
        ("chip LC75853 choice ok { _ = D22 }", "are both `GLASS_OK`"),
        ("chip LC75853 choice too { long = D1 }", "are both `GLASS_TOO_LONG`"),
    ] {
        generate(name(&file(layout))).fails(1, message);
    }
    run(&["generate", TOYOTA, "--language", "c", "--name", "7up"]).fails(2, "cannot begin a name in C");
}
