//! How listings and messages put things.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::Layout;

pub(crate) fn on_off(on: bool) -> String {
    (if on { "on" } else { "off" }).to_owned()
}

/// Cells as runs of D numbers, or "none".
pub(crate) fn cell_list(cells: impl IntoIterator<Item = Cell>) -> String {
    let list = lcd_layout_compiler::chip::ranges(cells.into_iter().map(|cell| cell.to_string()));
    if list.is_empty() { "none".to_owned() } else { list }
}

/// Such as "KD25 (power), KD3".
pub fn key_names(keys: u64, layout: &Layout) -> String {
    let name = |number: u8| match layout.keys.iter().find(|key| key.number == number) {
        Some(key) => format!("KD{number} ({})", key.name),
        None => format!("KD{number}"),
    };
    let names: Vec<String> = (1..=64).filter(|number| keys >> (number - 1) & 1 != 0).map(name).collect();
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}
