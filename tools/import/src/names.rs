//! Valid names for what a source labels.

#[rustfmt::skip]
const SIGNS: [(&str, &str); 19] = [
    ("°", "_deg_"), ("º", "_deg_"), ("℃", "_deg_c"), ("℉", "_deg_f"), ("µ", "u"), ("μ", "u"), ("ω", "_ohm"), ("%", "_percent_"),
    ("+", "_plus_"), ("/", "_per_"), (":", "_colon_"), ("€", "_euro_"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue"),
    ("←", "_left_"), ("→", "_right_"), ("↑", "_up_"), ("↓", "_down_"),
];

/// `°C` as `deg_c`, `24H` as `icon_24h`, and `风扇` as `feng_shan`.
pub(super) fn name_for(label: &str) -> String {
    let mut spelt = label.chars().take(60).collect::<String>().to_lowercase();
    for (sign, word) in SIGNS {
        spelt = spelt.replace(sign, word);
    }
    let latin = deunicode::deunicode_with_tofu(&spelt, " ").to_ascii_lowercase();
    let words: Vec<&str> =
        latin.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name = words.join("_");
    match name.chars().next() {
        None => "icon".to_owned(),
        Some('0'..='9') => format!("icon_{name}"),
        Some(_) => name,
    }
}
