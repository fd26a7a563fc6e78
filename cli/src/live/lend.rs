//! Lends a plan's tables to the runtime, which the macro would have put in flash.

use lcd_layout::__private as rt;
use lcd_layout_compiler::plan::*;

pub(super) fn effects(effects: &Effects) -> rt::Effects<'_> {
    rt::Effects { shares: &effects.shares, paged_len: effects.paged_len, changes_at: effects.changes_at }
}

pub(super) fn states(table: &StateTable) -> rt::StateTable<'_> {
    rt::StateTable {
        entries: &table.entries,
        last_state: table.last_state,
        is_control: table.is_control,
        effects: effects(&table.effects),
    }
}

pub(super) fn level(table: &LevelTable) -> rt::LevelTable<'_> {
    rt::LevelTable { bits: &table.bits, min: table.min, max: table.max, origin: table.origin }
}

pub(super) fn text(table: &TextTable) -> rt::TextTable<'_> {
    let &TextTable {
        positions,
        half_digits,
        cells,
        right,
        keep_at,
        first,
        run,
        minus,
        mark_filter,
        is_ascii,
        ..
    } = table;
    let TextTable { keep, extra, blanks, font, columns, marks, mark_bits, segments, .. } = table;
    let wiring = match &table.wiring {
        Wiring::Direct { starts } => rt::Wiring::Direct { starts },
        &Wiring::Window { span, groups, ref records } => rt::Wiring::Window { span, groups, records },
        Wiring::Steps { each, steps } => rt::Wiring::Steps { each: *each, steps },
    };
    let effects = effects(&table.effects);
    rt::TextTable {
        positions,
        half_digits,
        cells,
        right,
        keep_at,
        keep,
        first,
        run,
        extra,
        minus,
        blanks,
        font,
        columns,
        wiring,
        marks,
        mark_bits,
        mark_filter,
        is_ascii,
        segments,
        effects,
    }
}

pub(super) fn matrix(table: &MatrixTable) -> rt::MatrixTable<'_> {
    let &MatrixTable { width, height, swap, flip_x, flip_y, .. } = table;
    let pixels = match table.pixels {
        Pixels::Pages { first_column, first_row, side_by_side } => {
            rt::Pixels::Pages { first_column, first_row, side_by_side }
        }
        Pixels::Rows { ref columns, ref rows } => rt::Pixels::Rows { columns, rows },
    };
    rt::MatrixTable { width, height, swap, flip_x, flip_y, pixels, effects: effects(&table.effects) }
}

pub(super) fn region(table: &RegionTable) -> rt::RegionTable<'_> {
    let &RegionTable { x, y, width, height, reversed, vertical, count, pitch, ref picture } = table;
    rt::RegionTable { x, y, width, height, reversed, vertical, count, pitch, picture }
}

pub(super) fn frame(plan: &Plan) -> rt::FrameTable<'_> {
    let framing = match plan.framing {
        Framing::Ccb { address, ref lengths, .. } => {
            rt::Framing::Ccb(rt::CcbTable { address, lengths, total: plan.wire_len })
        }
        Framing::Ht1621 { commands } => rt::Framing::Ht1621(rt::Ht1621Table { commands }),
        Framing::Pcf8576 { address, commands, data_len, triplex, pins, sends_last_cell } => {
            rt::Framing::Pcf8576(rt::Pcf8576Table {
                address,
                commands,
                data_len,
                triplex,
                pins,
                sends_last_cell,
            })
        }
        Framing::Lc7930 { rows, columns } => rt::Framing::Lc7930(rt::Lc7930Table { rows, columns }),
        Framing::Lc73101 { chips, ref commands } => {
            rt::Framing::Lc73101(rt::Lc73101Table { chips, commands, changes_at: plan.effects.changes_at })
        }
        Framing::Memory { word_bytes, words } => rt::Framing::Memory(rt::MemoryTable { word_bytes, words }),
    };
    let order = match &plan.order {
        CellOrder::Runs(runs) => rt::CellOrder::Runs(runs),
        &CellOrder::Pages { commons } => rt::CellOrder::Pages { commons },
    };
    rt::FrameTable {
        framing,
        wire_len: plan.wire_len,
        cells: plan.cells.len() as u16,
        order,
        segments: &plan.segments,
        effects: effects(&plan.effects),
    }
}
