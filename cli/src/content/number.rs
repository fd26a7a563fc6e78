//! The value of `NAME:=NUMBER`.

use lcd_layout::{Number, Text, TextError};

pub(super) const EXPECTED: &str =
    "a number such as -0.50 or 0xFF, and then any of `,fit`, `,left` and `,zeros`";

/// A number, and how to show it.
pub(super) struct Styled {
    number: Number,
    sheds_decimals: bool,
}

impl Styled {
    pub fn parse(value: &str) -> Option<Self> {
        let mut parts = value.split(',');
        let mut styled = Self { number: number(parts.next()?)?, sheds_decimals: false };
        for style in parts {
            match style.trim() {
                "fit" => styled.sheds_decimals = true,
                "left" => styled.number = styled.number.left_aligned(),
                "zeros" => styled.number = styled.number.zero_padded(),
                _ => return None,
            }
        }
        Some(styled)
    }

    pub fn write(&self, field: &mut Text) -> Result<(), TextError> {
        if self.sheds_decimals { field.number_to_fit(self.number) } else { field.number(self.number) }
    }
}

/// Reads the digits themselves, so that no decimal is lost to floating point.
fn number(text: &str) -> Option<Number> {
    let out_of_range = Number::float(f32::NAN, 0);
    if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        return is_number
            .then(|| u64::from_str_radix(digits, 16).map_or(out_of_range, Number::hexadecimal_64));
    }
    let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
    if ["nan", "inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(unsigned)) {
        return Some(out_of_range);
    }
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = format!("{whole}{decimals}");
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_negative = text.starts_with(['-', '−']);
    is_number.then(|| Number::from_parts(is_negative, digits.parse().ok(), decimals.len().min(255) as u8))
}
