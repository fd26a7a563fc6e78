//! Valid names for what a source labels.

use unicode_normalization::UnicodeNormalization;

#[rustfmt::skip]
const SIGNS: [(&str, &str); 19] = [
    ("°", "_deg_"), ("º", "_deg_"), ("℃", "_deg_c"), ("℉", "_deg_f"), ("µ", "u"), ("μ", "u"), ("ω", "_ohm"), ("%", "_percent_"),
    ("+", "_plus_"), ("/", "_per_"), (":", "_colon_"), ("€", "_euro_"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue"),
    ("←", "_left_"), ("→", "_right_"), ("↑", "_up_"), ("↓", "_down_"),
];

/// `°C` as `deg_c`, `24H` as `icon_24h`, and `风扇` as `feng_shan`.
pub(super) fn name_for(label: &str) -> String {
    let mut spelt = label.nfc().take(60).collect::<String>().to_lowercase();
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

#[cfg(test)]
mod tests {
    #[test]
    fn any_label_becomes_a_name_however_its_accents_are_typed() {
        let labels = ["°C", "24H", "km/h", "风扇", "Lüfter", "Lu\u{308}fter", "E\u{301}co"];
        let names = labels.map(super::name_for);
        assert_eq!(names, ["deg_c", "icon_24h", "km_per_h", "feng_shan", "luefter", "luefter", "eco"]);
    }
}
