//! The tables of a matrix and its regions.

use super::{Effects, WireBit};
use crate::chip::{Bus, Cell, Chip, Common};
use crate::model::{Grow, Matrix, Region, RegionKind};

#[derive(Clone, Debug)]
pub enum Pixels {
    Pages { first_column: u16, first_row: u16, side_by_side: bool },
    Rows { columns: Vec<u16>, rows: Vec<u16> },
}

#[derive(Clone, Debug)]
pub struct MatrixTable {
    pub width: u16,
    pub height: u16,
    pub swap: bool,
    pub flip_x: bool,
    pub flip_y: bool,
    pub pixels: Pixels,
    pub effects: Effects,
}

#[derive(Clone, Debug, Default)]
pub struct RegionTable {
    pub x: u16,
    pub y: u16,
    pub width: u16,
    pub height: u16,
    pub reversed: bool,
    pub vertical: bool,
    pub count: u16,
    pub pitch: u16,
    pub picture: Vec<u8>,
}

pub(super) fn plan(
    matrix: &Matrix,
    chip: &Chip,
    bit: &dyn Fn(Cell) -> WireBit,
    effects: Effects,
) -> MatrixTable {
    let Matrix { columns, rows, swap, mut flip_x, mut flip_y } = matrix.clone();
    let pixels = if let Bus::Lc73101(bus) = &chip.bus {
        // A falling range is a rising one, mirrored.
        let (columns_fall, rows_fall) = (columns.first() > columns.last(), rows.first() > rows.last());
        flip_x ^= if swap { rows_fall } else { columns_fall };
        flip_y ^= if swap { columns_fall } else { rows_fall };
        let first_column = columns.iter().min().map_or(0, |pin| pin.0 as u16);
        Pixels::Pages {
            first_column,
            first_row: rows.iter().min().map_or(0, |row| row.0 as u16),
            side_by_side: bus.side_by_side,
        }
    } else {
        let row_len = chip.pins.len().div_ceil(8);
        Pixels::Rows {
            columns: columns.iter().map(|&pin| bit(chip.cell(pin, Common(0))).0).collect(),
            rows: rows.iter().map(|row| (row.0 * row_len) as u16).collect(),
        }
    };
    let (width, height) = matrix.size();
    MatrixTable { width: width as u16, height: height as u16, swap, flip_x, flip_y, pixels, effects }
}

pub(super) fn plan_region(region: &Region) -> RegionTable {
    let Region { x, y, width, height, .. } = *region;
    let plain = RegionTable { x, y, width, height, ..RegionTable::default() };
    let bar = |grow: Grow| RegionTable {
        reversed: matches!(grow, Grow::Left | Grow::Up),
        vertical: grow.is_vertical(),
        ..plain.clone()
    };
    match region.kind {
        // The last character needs no gap after it.
        RegionKind::Line { right } => RegionTable { reversed: right, count: (width + 1) / 6, ..plain },
        RegionKind::Picture(ref rows) => {
            let column = |band: &[Vec<bool>], x: usize| {
                band.iter().rev().fold(0, |byte, row| byte << 1 | u8::from(row[x]))
            };
            RegionTable {
                picture: rows
                    .chunks(8)
                    .flat_map(|band| (0..usize::from(width)).map(move |x| column(band, x)))
                    .collect(),
                ..plain
            }
        }
        RegionKind::Bar(grow) => bar(grow),
        RegionKind::Bars { grow, count, gap } => {
            let across = if grow.is_vertical() { width } else { height };
            let thickness = (across - gap * (count - 1)) / count;
            let (width, height) = if grow.is_vertical() { (thickness, height) } else { (width, thickness) };
            RegionTable { width, height, count, pitch: thickness.saturating_add(gap), ..bar(grow) }
        }
    }
}
