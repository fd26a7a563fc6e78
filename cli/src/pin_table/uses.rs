//! What each cell lights.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Element, Kind, Layout, Matrix, Text};

use lcd_layout_import::conventions::mark_character;

/// One thing that a cell lights.
#[derive(Clone)]
pub(crate) struct Use {
    /// As a vendor writes it: `3A`, `3.` or `alarm`. Digits count from 1, through all fields.
    pub label: String,
    /// As the page shows it: `time.2.a`. Positions count from 0 in each field, as in firmware.
    pub name: String,
    /// The label is neither a segment's nor a mark's.
    pub is_icon: bool,
    /// In the layout's words: `time, position 2, segment a`.
    pub meaning: String,
}

struct Collector<'a> {
    layout: &'a Layout,
    uses: Vec<Vec<Use>>,
    /// Of the fields so far.
    digits: usize,
}

/// For each cell of the chip. Ports light nothing.
pub(crate) fn uses(layout: &Layout) -> Vec<Vec<Use>> {
    let mut collector = Collector { layout, uses: vec![Vec::new(); layout.chip.cell_count()], digits: 0 };
    for Element { name, kind, .. } in &layout.elements {
        match kind {
            Kind::Icon(cells) => collector.add_icon(cells, name.clone(), format!("icon {name}")),
            Kind::Bar(steps) => {
                for (step, cells) in (1..).zip(steps) {
                    collector.add_icon(cells, format!("{name} {step}"), format!("bar {name}, step {step}"));
                }
            }
            Kind::Choice(states) => {
                for state in states {
                    let meaning = format!("choice {name}, state {}", state.name);
                    collector.add_icon(&state.cells, format!("{name} {}", state.name), meaning);
                }
            }
            Kind::Text(text) => collector.add_field(name, text),
            Kind::Matrix(matrix) => collector.add_pixels(name, matrix),
            Kind::Port(_) | Kind::Region(_) => {}
        }
    }
    collector.uses
}

impl Collector<'_> {
    fn add(&mut self, cells: &[Cell], one: &Use) {
        for cell in cells {
            self.uses[cell.0].push(one.clone());
        }
    }

    fn add_icon(&mut self, cells: &[Cell], label: String, meaning: String) {
        self.add(cells, &Use { name: label.clone(), label, is_icon: true, meaning });
    }

    fn add_field(&mut self, name: &str, text: &Text) {
        let first = self.digits + 1;
        self.digits += text.positions.len();
        for (index, position) in text.positions.iter().enumerate() {
            for &(segments, cell) in &position.cells {
                for segment in self.layout.strokes.names(segments) {
                    let label = format!("{}{}", first + index, segment.to_uppercase());
                    let meaning = format!("text {name}, position {index}, segment {segment}");
                    self.add(
                        &[cell],
                        &Use { label, name: format!("{name}.{index}.{segment}"), is_icon: false, meaning },
                    );
                }
            }
        }
        for mark in &text.marks {
            let character = mark.character;
            let (label, place) = match mark.gap {
                0 => (format!("{character}{first}"), "before position 0".to_owned()),
                gap => (format!("{}{character}", first + gap - 1), format!("after position {}", gap - 1)),
            };
            let meaning = format!("text {name}, mark {character:?} {place}");
            // After a number, any other character would read as a segment or break the table.
            let is_icon = mark_character(&character.to_string()) != Some(character);
            let label = if is_icon {
                format!("{name} mark U{:04X} gap {}", u32::from(character), mark.gap)
            } else {
                label
            };
            self.add(
                &mark.cells,
                &Use { label, name: format!("{name}.{}'{character}'", mark.gap), is_icon, meaning },
            );
        }
    }

    fn add_pixels(&mut self, name: &str, matrix: &Matrix) {
        let (width, height) = matrix.size();
        for y in 0..height {
            for x in 0..width {
                let cell = matrix.cell(&self.layout.chip, x, y);
                self.add_icon(&[cell], format!("{name} x{x} y{y}"), format!("matrix {name}, x {x}, y {y}"));
            }
        }
    }
}
