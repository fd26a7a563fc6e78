//! The frame as a whole.

use std::collections::BTreeSet;

use lcd_layout_compiler::plan::Table;
use lcd_layout_tables::{CellOrder, CellRun, Framing, SharedCell};

use crate::Writer;
use crate::tables::{bytes, list, unsigned};
use crate::template::template;

impl Writer<'_> {
    /// It goes last, since the type of an index depends on every table.
    pub(crate) fn frame(&mut self) -> String {
        let (initial, table) = (&self.plan.initial, self.plan.frame);
        // The highest value of the type stands for no bit.
        let index_bits = (self.tables.largest_index.max(8 * initial.len()) + 1).ilog2() + 1;
        let frame = self.prefix.fill(
            template!("frame.h"),
            &[
                ("wire_bytes", &table.wire_len),
                ("private_bytes", &(initial.len() - usize::from(table.wire_len))),
                ("index_type", &unsigned(index_bits as usize)),
                ("initial", &bytes(initial)),
                ("on_glass", &bytes(table.segments)),
                ("settle", &self.settle()),
            ],
        );
        let frame = [frame, self.numbered_cells()].join("\n");
        let Framing::Memory(memory) = table.framing else { return frame };
        let word_type = unsigned(8 * usize::from(memory.word_bytes));
        let words = self
            .prefix
            .fill(template!("words.h"), &[("word_count", &memory.words), ("word_type", &word_type)]);
        [frame, words].join("\n")
    }

    /// The functions that reach a cell by its number.
    fn numbered_cells(&self) -> String {
        let table = self.plan.frame;
        let CellOrder::Runs(runs) = table.order else { unreachable!("only pixels lie in pages") };
        let entry = |run: &CellRun| format!("{{{}, {}, {}}}", run.first.0, run.count, run.step);
        self.prefix.fill(
            template!("cells.h"),
            &[
                ("run_count", &runs.len()),
                ("runs", &list(runs.iter().map(entry))),
                ("cells", &format!("{}u", table.cells)),
                ("pictures", &(u16::BITS - table.cells.leading_zeros())),
            ],
        )
    }

    fn settle(&self) -> String {
        let shared: BTreeSet<&SharedCell> = self.plan.elements.iter().flat_map(shared_cells).collect();
        let entry =
            |cell: &&SharedCell| format!("{{{}, {}, {}}}", cell.cell.0, cell.first_claim.0, cell.claims);
        let inverted = self.plan.frame.inverted;
        self.prefix.fill(
            template!("settle.h"),
            &[
                ("shared_count", &shared.len()),
                ("shared", &list(shared.iter().map(entry))),
                ("inverted_count", &inverted.len()),
                ("inverted", &bytes(inverted)),
            ],
        )
    }
}

fn shared_cells<'a>(table: &Table<'a>) -> &'a [SharedCell] {
    match table {
        Table::Switch(table) | Table::Bar(table) | Table::Choice(table) => table.derived.shared,
        Table::Text(table) => table.derived.shared,
        Table::Level(_) | Table::Pwm(_) | Table::Matrix(_) | Table::Region(..) => &[],
    }
}
