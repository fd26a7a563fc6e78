//! Random glass, written out in random mixtures of the forms that people use, is imported right or refused.

mod forms;
mod glass;
mod grid;
mod page;
mod spoiled;

use std::collections::BTreeSet;

use fastrand::Rng;
use lcd_layout_compiler::compile_text;
use lcd_layout_compiler::model::Kind;
use lcd_layout_import::{Options, import, read_workbook};

use glass::{Glass, Meaning};

/// What each cell of the chip is, by the indices of its pin and its common.
type Cells = BTreeSet<(usize, usize, Meaning)>;

fn imported(table: &[u8]) -> Result<Cells, String> {
    let imported = import(table, &Options::for_chip("HT1621"), read_workbook)
        .map_err(|refusal| format!("{refusal:?}"))?;
    Ok(cells_of(&imported.layout))
}

fn cells_of(layout: &str) -> Cells {
    let layout = compile_text("layout", layout).into_result().unwrap();
    let mut cells = Cells::new();
    let mut add = |cell, meaning| {
        let (pin, common) = layout.chip.crossing(cell);
        cells.insert((pin.0, common.0, meaning));
    };
    for element in &layout.elements {
        match &element.kind {
            Kind::Icon(own) => add(own[0], Meaning::Icon(element.name.clone())),
            Kind::Text(text) => {
                for (digit, position) in text.positions.iter().enumerate() {
                    for &(segments, cell) in &position.cells {
                        add(cell, Meaning::Segments(digit, layout.strokes.names(segments).concat()));
                    }
                }
                for mark in &text.marks {
                    add(mark.cells[0], Meaning::Mark(mark.gap, mark.character));
                }
            }
            _ => unreachable!("the tables have only digits, marks and icons"),
        }
    }
    cells
}

fn rounds(usual: u64) -> u64 {
    std::env::var("TABLE_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

#[test]
fn random_glass_in_random_forms_is_imported_right_or_refused() {
    let rounds = rounds(300);
    let mut refusals = Vec::new();
    let mut misreadings = Vec::new();
    for seed in 0..rounds {
        let random = &mut Rng::with_seed(seed);
        let glass = Glass::random(random);
        let text = page::write(&grid::blocks(&glass, random), random);
        match imported(&page::encode(&text, random)) {
            Ok(cells) => {
                let wrong: Vec<_> = cells.symmetric_difference(&glass.cells()).cloned().collect();
                if !wrong.is_empty() {
                    misreadings.push(format!("seed {seed} is misread in {wrong:?}:\n{text}"));
                }
            }
            Err(message) => refusals.push(format!("seed {seed}: {message}\n{text}")),
        }
    }
    println!("{} of {rounds} refused\n{}", refusals.len(), refusals.join("\n"));
    assert!(misreadings.is_empty(), "{} misread\n{}", misreadings.len(), misreadings.join("\n"));
    assert!(20 * refusals.len() as u64 <= rounds);
}
