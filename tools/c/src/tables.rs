//! The constant arrays that elements refer to. Each stands once, and is linked only if a call reaches it.

use std::collections::HashMap;

use crate::Writer;

const LINE_WIDTH: usize = 116;

#[derive(Default)]
pub(crate) struct Tables {
    /// The number of each table, by its type and its items.
    numbers: HashMap<(String, String), usize>,
    pub definitions: String,
    /// The largest number that a `glass_index_` must hold.
    pub largest_index: usize,
}

impl Writer<'_> {
    /// The name of a table with these items. C has no empty array, so that is a null pointer.
    pub(crate) fn table(&mut self, item_type: &str, items: impl IntoIterator<Item: ToString>) -> String {
        let items = list(items);
        if items.is_empty() {
            return "NULL".to_owned();
        }
        let Tables { numbers, definitions, .. } = &mut self.tables;
        let next = numbers.len();
        let number = *numbers.entry((item_type.to_owned(), items.clone())).or_insert(next);
        let name = self.prefix.rename(&format!("glass_table_{number}_"));
        if number == next {
            *definitions += &self.prefix.fill(
                "static const $type $name[] GLASS_IN_FLASH_ = {$items};\n",
                &[("type", &self.prefix.rename(item_type)), ("name", &name), ("items", &items)],
            );
        }
        name
    }

    /// Sees to it that a `glass_index_` can hold the number.
    pub(crate) fn index(&mut self, number: usize) -> usize {
        self.tables.largest_index = self.tables.largest_index.max(number);
        number
    }
}

/// What stands between the braces of an array. A long one has lines of its own.
pub(crate) fn list(items: impl IntoIterator<Item: ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let on_one_line = items.join(", ");
    if on_one_line.len() < LINE_WIDTH / 2 {
        return on_one_line;
    }
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() < LINE_WIDTH => *line += &format!(" {item},"),
            _ => lines.push(format!("\n    {item},")),
        }
    }
    lines.concat() + "\n"
}

pub(crate) fn bytes(bytes: &[u8]) -> String {
    list(bytes.iter().map(|byte| format!("{byte:#04X}")))
}

/// The narrowest type with so many bits.
pub(crate) fn unsigned(bits: usize) -> String {
    format!("uint{}_t", bits.max(8).next_power_of_two())
}
