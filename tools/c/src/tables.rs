//! The constant arrays that elements refer to. Each stands once, and is linked only if a call reaches it.

use std::collections::HashMap;

use crate::{Prefix, Writer};

const LINE_WIDTH: usize = 116;

/// SDCC keeps every table, so `GLASS_NUMBERS_ONLY` must be able to leave some out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Needed {
    Always,
    BeyondNumbers,
}

/// What a table is called: `glass_cells_of_main_` has the `cells` of `main`.
#[derive(Clone, Copy)]
pub(crate) struct Holding<'a> {
    pub what: &'a str,
    pub of: &'a str,
    pub needed: Needed,
}

#[derive(Default)]
pub(crate) struct Tables {
    /// The name of each table, by when it is needed, its type and its items.
    names: HashMap<(Needed, &'static str, String), String>,
    always: String,
    beyond_numbers: String,
    /// The largest number that a `glass_index_` must hold.
    pub largest_index: usize,
}

impl Tables {
    pub fn definitions(&self, prefix: &Prefix) -> String {
        if self.beyond_numbers.is_empty() {
            return self.always.clone();
        }
        let template = "$always\n#ifndef GLASS_NUMBERS_ONLY\n$beyond#endif\n";
        prefix.fill(template, &[("always", &self.always), ("beyond", &self.beyond_numbers)])
    }
}

impl Writer<'_> {
    /// The name of a table with these items. If another has the same items, it is that one's. C has no empty array, so
    /// that is a null pointer.
    pub(crate) fn table(
        &mut self,
        holding: Holding,
        item_type: &'static str,
        items: impl IntoIterator<Item: ToString>,
    ) -> String {
        let items = list(items);
        if items.is_empty() {
            return "NULL".to_owned();
        }
        let Tables { names, always, beyond_numbers, .. } = &mut self.tables;
        let name = names.entry((holding.needed, item_type, items.clone())).or_insert_with(|| {
            let name = format!("{}_{}_of_{}_", self.prefix, holding.what, holding.of);
            let definitions = if holding.needed == Needed::Always { always } else { beyond_numbers };
            *definitions += &self.prefix.fill(
                "static const $type $name[] GLASS_IN_FLASH_ = {$items};\n",
                &[("type", &self.prefix.rename(item_type)), ("name", &name), ("items", &items)],
            );
            name
        });
        name.clone()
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
