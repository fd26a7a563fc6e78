//! An example of each construct, for someone who has written it in another way.

const POSITION: &str = "a position has no number, and each segment has its letter alone, as in `seg7 { a = SEG0.COM0, … }`, and tied ones as `b+c = D1`; \
    a point follows the braces, as `mark '.' = D8`";

const FORMS: [(&str, &str); 13] = [
    ("chip", "write it as `chip HT1621`, with any settings in braces, as in `chip HT1621 { duty = 1/3 }`"),
    ("icon", "write it as `icon low_bat = SEG0.COM1`, or with several cells as `icon low_bat = [D1, D2]`"),
    ("bar", "write it as `bar level = [D1, D2, D3]`"),
    ("choice", "write it as `choice band { am = D1, fm = D2 }`"),
    ("key", "write it as `key power = KS1.KI1`"),
    ("wire", "write it as `wire { PIN1..=PIN8 = SEG0..=SEG7 }`, with the glass's pins on the left"),
    (
        "text",
        "a field has a name, and its positions from left to right: `text main { seg7 { … } seg7 { … } }`",
    ),
    ("repeat", "say how far apart the copies are, as in `repeat 4 step 2 pins { … }`"),
    ("mark", "write it as `mark '.' = D8`, with its character in single quotes"),
    ("seg7", POSITION),
    ("seg14", POSITION),
    ("seg16", POSITION),
    ("digit", POSITION),
];

const AT_THE_TOP: &str = "each item starts with a keyword such as `icon`, `bar` or `text`; a cell is written as `SEG0.COM1`, and \
    several as a list, `[D1, D2]`; a setting of the chip goes in its braces";

/// The form of the innermost construct that is still open at the end of `text`, which starts with an item.
pub(super) fn of_unfinished(text: &str) -> Option<&'static str> {
    let code = text.lines().map(|line| line.split("//").next().unwrap_or(line));
    let mut open = Vec::new();
    let mut current = Some(AT_THE_TOP);
    for piece in code.flat_map(|line| line.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
    {
        let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        if let Some((_, form)) = FORMS.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(word)) {
            // A mark inside a position is explained by the position's form.
            current = open.last().copied().flatten().filter(|&outer| outer == POSITION).or(Some(form));
        } else if ["define", "font", "matrix", "port", "use"]
            .iter()
            .any(|other| other.eq_ignore_ascii_case(word))
        {
            current = None;
        }
        if piece.ends_with('{') {
            open.push(current);
        } else if piece.ends_with('}') {
            open.pop();
            current = open.last().copied().flatten();
        }
    }
    current
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_innermost_open_construct_counts() {
        let form = |text| super::of_unfinished(text).unwrap_or_default();
        assert!(form("text t { seg7 { a = ").starts_with("a position"));
        assert!(form("text t { seg7 { a = D1 } ").starts_with("a field"));
        assert!(form("// an icon\nsymbol x").starts_with("each item"));
        assert_eq!(form("matrix m { icon x { } "), "");
    }
}
