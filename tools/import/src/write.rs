//! Writes the elements of a layout.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use lcd_layout_compiler::segments::{SHAPES, STANDARD, Segments};

use crate::glass::{Glass, ImportedField, Spot};
use crate::names::name_for;

const LINE_WIDTH: usize = 135;

struct Writer<'a> {
    cell: &'a dyn Fn(&Spot) -> String,
    /// How many things light each spot.
    users: BTreeMap<Spot, usize>,
    /// How often each name has been wanted, ignoring `_`, which Rust's type names drop.
    names: HashMap<String, usize>,
}

pub(super) fn elements(glass: &Glass, cell: &dyn Fn(&Spot) -> String) -> String {
    let mut writer = Writer { cell, users: BTreeMap::new(), names: HashMap::new() };
    let mut blocks: Vec<String> = glass.fields.iter().map(|field| writer.field(field)).collect();
    let mut bars = String::new();
    for (name, steps) in &glass.bars {
        let steps: Vec<String> = steps.values().map(|spots| writer.cells(spots)).collect();
        bars += &format!("bar {} = [{}]\n", writer.name(name), steps.join(", "));
    }
    let mut icons = String::new();
    for (label, spots) in &glass.icons {
        let name = writer.name(label);
        if !name.eq_ignore_ascii_case(label) {
            icons += &format!("/// {}\n", label.replace(char::is_control, " "));
        }
        icons += &format!("icon {name} = {}\n", writer.cells(spots));
    }
    let shared = writer
        .users
        .iter()
        .filter(|(_, users)| **users > 1)
        .map(|(spot, _)| format!("shared {}\n", cell(spot)))
        .collect();
    blocks.extend([bars, icons, shared]);
    blocks.iter().filter(|block| !block.is_empty()).map(|block| format!("\n{block}")).collect()
}

impl Writer<'_> {
    fn name(&mut self, label: &str) -> String {
        let mut name = name_for(label);
        loop {
            let wanted = self.names.entry(name.replace('_', "")).or_default();
            *wanted += 1;
            if *wanted == 1 {
                return name;
            }
            name = format!("{name}_{wanted}");
        }
    }

    fn cells(&mut self, spots: &[Spot]) -> String {
        let spots: BTreeSet<&Spot> = spots.iter().collect();
        for &spot in &spots {
            *self.users.entry(spot.clone()).or_default() += 1;
        }
        let names: Vec<String> = spots.into_iter().map(self.cell).collect();
        if names.len() == 1 { names.concat() } else { format!("[{}]", names.join(", ")) }
    }

    fn field(&mut self, field: &ImportedField) -> String {
        let mut lines = String::from(if reads_from_the_right(field) { "    align = right\n" } else { "" });
        for gap in 0..=field.digits.len() {
            for (&(_, character), spots) in field.marks.range((gap, char::MIN)..=(gap, char::MAX)) {
                lines += &format!("    mark {character:?} = {}\n", self.cells(spots));
            }
            if let Some(digit) = field.digits.get(gap) {
                lines += &self.position(&digit.strokes);
            }
        }
        format!("text {} {{\n{lines}}}\n", self.name(&field.name))
    }

    fn position(&mut self, segments: &[(String, Spot)]) -> String {
        let rank =
            |name: &str| STANDARD.iter().position(|(known, _)| *known == name).unwrap_or(STANDARD.len());
        let mut sorted: Vec<&(String, Spot)> = segments.iter().collect();
        sorted.sort_by_key(|(name, _)| (rank(name), name));
        let mut ties = BTreeMap::<Spot, Vec<&str>>::new();
        for (name, spot) in sorted.iter() {
            ties.entry(spot.clone()).or_default().push(name);
        }
        let mut cells = BTreeMap::<_, Vec<Spot>>::new();
        for (spot, names) in ties {
            cells.entry((rank(names[0]), names.join("+"))).or_default().push(spot);
        }
        let ties: Vec<String> = cells
            .into_iter()
            .map(|((_, names), spots)| format!("{names} = {}", self.cells(&spots)))
            .collect();
        sorted.dedup_by_key(|(name, _)| name);

        let is_exactly = |names: &[&str]| {
            names.len() == sorted.len()
                && names
                    .iter()
                    .zip(&sorted)
                    .all(|(name, (given, _))| Segments::standard(name) == Segments::standard(given))
        };
        let shape = SHAPES.iter().find(|(_, names)| is_exactly(names)).map_or("digit", |(shape, _)| shape);
        let line = format!("    {shape} {{ {} }}\n", ties.join(", "));
        if line.len() <= LINE_WIDTH {
            return line;
        }
        format!(
            "    {shape} {{\n{}    }}\n",
            ties.chunks(5).map(|row| format!("        {}\n", row.join(", "))).collect::<String>()
        )
    }
}

/// Whether `9.5` or `9:05` meets its mark only if the text goes to the right.
fn reads_from_the_right(field: &ImportedField) -> bool {
    let inner = 1..field.digits.len();
    ['.', ':'].into_iter().any(|character| {
        let has_mark = |gap: usize| field.marks.contains_key(&(gap, character));
        inner.clone().skip(1).any(has_mark) && !inner.clone().all(has_mark)
    })
}
