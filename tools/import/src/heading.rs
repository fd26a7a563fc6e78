//! Which cells name a pin or a common, and which name nothing.

use std::collections::HashSet;

use lcd_layout_compiler::chip::{Bus, Chip};

use crate::glass::{BAR, ICON, Name, SEGMENT};

/// The stem of a glass's own pin numbers.
pub(super) const PIN: &str = "PIN";
pub(super) const COMMON: &str = "COM";

const OWN_PIN_STEMS: [&str; 7] = ["", "PIN", "P", "NO", "PINNO", "PAD", "LCDPIN"];
const LINE_STEMS: [&str; 9] = ["SEG", "SEGMENT", "S", "SG", "FP", "L", "Y", "LCD", "ROW"];
const COMMON_STEMS: [&str; 7] = ["COM", "COMMON", "COMM", "CM", "BP", "BACKPLANE", "公共"];
/// What may head the commons where no cell says COM.
const DOUBTFUL_STEMS: [&str; 7] = ["", "C", "D", "B", "BIT", "GRID", "MUX"];
/// A heading has at most a name, another name for it, and a remark.
const MOST_WORDS: usize = 4;
const LONGEST: usize = 48;

/// Reads headings: the usual names, and those of the chip.
#[derive(Default)]
pub(super) struct Headings {
    chip_name: String,
    chip_pins: HashSet<String>,
    chip_commons: HashSet<String>,
    /// Each of its RAM addresses is a pin.
    pub is_addressed_by_pin: bool,
}

impl Headings {
    pub fn of(chip: &Chip) -> Self {
        Self {
            chip_name: chip.name.to_lowercase(),
            chip_pins: chip.pins.iter().cloned().collect(),
            chip_commons: chip.commons.iter().cloned().collect(),
            is_addressed_by_pin: matches!(&chip.bus, Bus::Ram(ram) if ram.map.words * ram.cascade.chips == chip.pins.len()),
        }
    }

    /// How many commons a table is likely to have at most.
    pub fn most_commons(&self) -> usize {
        self.chip_commons.len().clamp(4, 16)
    }

    /// From `12`, `Pin 12`, `SEG12`, `12 (PA4)` and the like.
    pub fn pin(&self, cell: &str) -> Option<Name> {
        let names: Vec<Name> = names_in(cell).iter().filter_map(|name| self.as_pin(name)).collect();
        names.iter().find(|name| !is_port(name)).or(names.first()).cloned()
    }

    /// The one of a cell's names that the chip has for a pin, as in `5 (SEG20)`.
    pub fn chip_pin(&self, cell: &str) -> Option<Name> {
        names_in(cell).into_iter().rfind(|name| self.is_chip_pin(name))
    }

    pub fn is_chip_pin(&self, name: &Name) -> bool {
        self.chip_pins.contains(&name.to_string())
    }

    fn as_pin(&self, name: &Name) -> Option<Name> {
        match name.number {
            Some(number) if OWN_PIN_STEMS.contains(&&*name.stem) => Some(Name::new(PIN, number)),
            Some(_) if LINE_STEMS.contains(&&*name.stem) || is_port(name) => Some(name.clone()),
            _ => self.chip_pins.contains(&name.to_string()).then(|| name.clone()),
        }
    }

    /// From `COM1`, `BP 0`, `COMA`, `PB0 COM1` and the like. The one common of static glass has no number.
    pub fn common(&self, cell: &str) -> Option<Name> {
        if is_bare_common(cell) {
            return Some(Name::new(COMMON, 1));
        }
        self.commons_in(cell).into_iter().next()
    }

    /// `COM2 (COM0)` has two: the glass's name, and the chip's.
    pub fn commons_in(&self, cell: &str) -> Vec<Name> {
        names_in(cell).iter().filter_map(|name| self.as_common(name)).collect()
    }

    fn as_common(&self, name: &Name) -> Option<Name> {
        let number = match name.number {
            Some(number) => COMMON_STEMS.contains(&&*name.stem).then_some(number),
            None => {
                let letter = name.stem.strip_prefix("COM").or(name.stem.strip_prefix("BP"));
                (1..)
                    .zip(["A", "B", "C", "D"])
                    .find(|(_, known)| Some(*known) == letter)
                    .map(|(number, _)| number)
            }
        };
        let of_chip = || self.chip_commons.contains(&name.to_string()).then(|| name.clone());
        number.map(|number| Name::new(COMMON, number)).or_else(of_chip)
    }

    /// Whether a corner cell says that its line holds the chip's pins.
    pub fn is_chip_corner(&self, corner: &str) -> bool {
        let corner = corner.to_lowercase();
        ["chip", "driver", &self.chip_name].iter().any(|word| !word.is_empty() && corner.contains(word))
    }
}

/// `3`, `D3` or `BIT3`, which is a common only if nothing else is.
pub(super) fn doubtful_common(cell: &str) -> Option<Name> {
    let [name] = &names_in(cell)[..] else { return None };
    let is_address = cell.starts_with("0x") || cell.starts_with("0X");
    (name.number.is_some() && DOUBTFUL_STEMS.contains(&&*name.stem) && !is_address).then(|| name.clone())
}

pub(super) fn bare_number(cell: &str) -> Option<u32> {
    let [name] = &names_in(cell)[..] else { return None };
    name.number.filter(|_| name.stem.is_empty())
}

pub(super) fn is_bare_common(cell: &str) -> bool {
    ["com", "common", "bp", "backplane"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell is the corner of a table: `PIN`, `Pin No.`, `SEG` and the like.
pub(super) fn is_corner(cell: &str) -> bool {
    let is_word = |name: &Name| {
        name.number.is_none()
            && ["PIN", "PINS", "PINNO", "NO", "PAD", "SEG", "引脚", "脚位"].contains(&&*name.stem)
    };
    names_in(cell).iter().any(is_word)
}

/// A pin of a microcontroller, such as `PA4` or `GPIO7`.
pub(super) fn is_port(name: &Name) -> bool {
    name.number.is_some() && matches!(name.stem.as_bytes(), [b'P' | b'R', b'A'..=b'K'] | b"GPIO" | b"IO")
}

/// Whether a cell says that there is no segment.
pub(super) fn is_unused(cell: &str) -> bool {
    const WORDS: [&str; 15] = [
        "nc", "n/c", "n.c.", "n.c", "na", "n/a", "n.a.", "none", "null", "nil", "unused", "not used", "空",
        "无", "×",
    ];
    cell.chars().all(|c| "-–—―−─/\\_? ".contains(c))
        || WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a word may be followed by its number after a blank, as in `COM 1`.
pub(super) fn takes_number(word: &str) -> bool {
    let word = word.to_uppercase();
    COMMON_STEMS.contains(&&*word) || ["PIN", "SEG", "SEGMENT", "BIT"].contains(&&*word)
}

/// The words of a short cell in upper case, each with the number that follows it.
fn names_in(cell: &str) -> Vec<Name> {
    if cell.len() > LONGEST
        || [ICON, SEGMENT, BAR]
            .iter()
            .any(|start| cell.starts_with(start) && cell.matches(' ').count() > usize::from(*start != ICON))
    {
        return Vec::new();
    }
    // A spreadsheet may write 12 as 12.0.
    let cell = cell.strip_suffix(".0").or(cell.strip_suffix(",0")).unwrap_or(cell).to_uppercase();
    if let Some(address) = cell.strip_prefix("0X").and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
        return vec![Name::new("", address.into())];
    }
    if let Some(offset) = offset_from_n(&cell) {
        return vec![Name::new("SEG", offset)];
    }
    let mut names: Vec<Name> = Vec::new();
    for word in cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        let name =
            Name::of(word.strip_prefix("LCD").filter(|rest| rest.starts_with(['S', 'C'])).unwrap_or(word));
        match names.last_mut().filter(|last| last.number.is_none()) {
            Some(last) if name.stem.is_empty() => last.number = name.number,
            Some(last) if COMMON_STEMS.contains(&&*last.stem) && word.len() == 1 => {
                last.stem = format!("{}{word}", last.stem).into();
            }
            _ => names.push(name),
        }
    }
    names.retain(|name| name.number.is_none_or(|number| number < 100_000));
    if names.len() > MOST_WORDS { Vec::new() } else { names }
}

/// A table for any one digit has the pins `SEG(n)`, `SEG(n+1)` and so on.
fn offset_from_n(cell: &str) -> Option<u32> {
    match cell.strip_prefix("SEG(N")?.strip_suffix(')')? {
        "" => Some(0),
        offset => offset.strip_prefix('+')?.parse::<u8>().ok().map(u32::from),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_are_read_in_the_vendors_spellings() {
        let headings = Headings::default();
        let text = |name: Option<Name>| name.map(|name| name.to_string()).unwrap_or_default();
        let pins = ["12", "Pin 12", "12.0", "0x0C", "PA4 (SEG3)", "SEG(n+1)", "HOT"]
            .map(|cell| text(headings.pin(cell)));
        assert_eq!(pins, ["PIN12", "PIN12", "PIN12", "PIN12", "SEG3", "SEG1", ""]);
        let commons = ["BP 0", "COM B", "PB0 COM1", "com", "COMET"].map(|cell| text(headings.common(cell)));
        assert_eq!(commons, ["COM0", "COM2", "COM1", "COM1", ""]);
    }
}
