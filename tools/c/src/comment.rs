//! Users' text as C comments.

/// A comment that no text can end, and that draws no warning. It ends with a line break, unless there is no text.
pub(crate) fn comment(text: &str) -> String {
    let lines: Vec<String> = text.trim().lines().map(harmless).collect();
    match &lines[..] {
        [] => String::new(),
        [only] => format!("/* {only} */\n"),
        [first, rest @ ..] => {
            let rest: String =
                rest.iter().map(|line| format!(" * {line}").trim_end().to_owned() + "\n").collect();
            format!("/* {first}\n{rest} */\n")
        }
    }
}

/// A comment without stars down its side, so that code can be copied out of it.
pub(crate) fn plain_comment(text: &str) -> String {
    // A `\` at the end of a line would join it to the next, where a `/` could then follow a `*`.
    let line = |line: &str| harmless(line) + if line.trim_end().ends_with('\\') { " .\n" } else { "\n" };
    format!("/*\n{}*/\n", text.lines().map(line).collect::<String>())
}

fn harmless(line: &str) -> String {
    let mut safe = String::new();
    for character in line.chars() {
        // These would end the comment, open another, or begin a trigraph.
        if matches!(
            (safe.chars().next_back(), character),
            (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')
        ) {
            safe.push(' ');
        }
        let sets_direction = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        safe.push(if character.is_control() || sets_direction { ' ' } else { character });
    }
    safe.trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_text_leaves_its_comment() {
        assert_eq!(plain_comment("a *\\\n/ b */"), "/*\na *\\ .\n/ b * /\n*/\n");
        assert_eq!(comment(" "), "");
        assert_eq!(comment("a */ b /*/ ???/"), "/* a * / b / * / ? ? ?/ */\n");
        assert_eq!(comment("one*\\ \n\n/two\r#error\0\u{202e}"), "/* one*\\\n *\n * /two #error\n */\n");
    }
}
