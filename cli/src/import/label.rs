//! What a label such as `1A`, `A1`, `1BC` or `P3` could mean.

use lcd_layout_compiler::segments::{STANDARD, Segments};

pub(super) const POINT: &str = "dp";
pub(super) const COLON: &str = "colon";

pub(super) fn parse_lettering(text: &str) -> Result<(String, String), String> {
    let (letter, segment) = text.split_once('=').ok_or("write LETTER=SEGMENT, as in h=ul")?;
    let is_known = |name: &str| Segments::standard(name).is_some() || [POINT, COLON].contains(&name);
    let segment = segment.trim().to_ascii_lowercase();
    if !segment.split('+').all(is_known) {
        return Err(format!(
            "the segments are {}, {POINT} and {COLON}",
            STANDARD.map(|(name, _)| name).join(", ")
        ));
    }
    Ok((letter.trim().to_ascii_lowercase(), segment))
}

/// A label that has the form of a digit's number with letters.
#[derive(Clone)]
pub(super) struct Lettered {
    pub digit: i64,
    /// In lower case.
    pub letters: String,
    pub number_first: bool,
}

impl Lettered {
    pub fn parse(label: &str) -> Option<Self> {
        let label = label.to_ascii_lowercase();
        let is_digit = |c: char| c.is_ascii_digit();
        let number_first = label.starts_with(is_digit);
        let letters =
            if number_first { label.trim_start_matches(is_digit) } else { label.trim_end_matches(is_digit) };
        let number =
            if number_first { &label[..label.len() - letters.len()] } else { &label[letters.len()..] };
        let letters = letters.trim_matches([' ', '-', '_']);
        let letters = if letters == "." { POINT } else { letters };
        let is_plain = (1..=16).contains(&letters.len())
            && letters.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && !letters.starts_with(is_digit);
        Some(Self {
            digit: number.parse::<u16>().ok().filter(|_| is_plain)?.into(),
            letters: letters.to_owned(),
            number_first,
        })
    }

    /// The segments that its letters stand for, if they all stand for any.
    pub fn segments(&self, lettering: &[(String, String)]) -> Option<Vec<String>> {
        let one = |letters: &str| {
            let given = lettering
                .iter()
                .rev()
                .find(|(letter, _)| letter == letters)
                .map(|(_, segment)| segment.as_str());
            let usual = if [POINT, "p", "pt", "dot"].contains(&letters) {
                Some(POINT)
            } else {
                Segments::standard(letters).map(|_| letters)
            };
            given.or(usual).map(|names| names.split('+').map(str::to_owned).collect::<Vec<_>>())
        };
        let each_letter = || {
            let segments = (0..self.letters.len())
                .map(|index| one(&self.letters[index..=index]))
                .collect::<Option<Vec<_>>>()?
                .concat();
            // "1DEG" is three segments; "2ADD" is not.
            (1..segments.len())
                .all(|index| !segments[..index].contains(&segments[index]) && segments[index] != POINT)
                .then_some(segments)
        };
        one(&self.letters).or_else(each_letter)
    }
}

/// The labels in one cell: `1B,1C`, `1B/1C` and `1B,C` are two, and `km/h` is one.
pub(super) fn split(cell: &str) -> Vec<String> {
    let mut parts: Vec<String> = cell
        .split([',', '/', '+', '&', ';', ' ', '\n'])
        .filter(|part| !part.is_empty())
        .take(33)
        .map(str::to_owned)
        .collect();
    let Some(first) =
        parts.first().and_then(|part| Lettered::parse(part)).filter(|_| (2..=32).contains(&parts.len()))
    else {
        return vec![cell.to_owned()];
    };
    for part in parts
        .iter_mut()
        .filter(|part| first.number_first && part.len() == 1 && part.starts_with(char::is_alphabetic))
    {
        *part = format!("{}{part}", first.digit);
    }
    if parts.iter().all(|part| Lettered::parse(part).is_some()) { parts } else { vec![cell.to_owned()] }
}

/// A valid name for a label: `°C` as `deg_c`, `24H` as `icon_24h`.
pub(super) fn name(label: &str) -> String {
    #[rustfmt::skip]
    const WORDS: [(&str, &str); 17] = [
        ("°", "_deg_"), ("º", "_deg_"), ("℃", "_deg_c"), ("℉", "_deg_f"), ("µ", "u"), ("μ", "u"), ("ω", "_ohm"), ("%", "_percent_"), ("+", "_plus_"),
        ("/", "_per_"), (":", "_colon_"), ("€", "_euro_"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue"), ("é", "e"), ("ß", "ss"),
    ];
    let spelt =
        WORDS.iter().fold(label.chars().take(60).collect::<String>().to_lowercase(), |text, (sign, word)| {
            text.replace(sign, word)
        });
    let name = spelt
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("_");
    match name.chars().next() {
        None => "icon".to_owned(),
        Some('0'..='9') => format!("icon_{name}"),
        Some(_) => name,
    }
}
