//! The tables of a matrix and its regions.

use lcd_layout_tables::{Empty, MatrixTable, PixelPages, PixelRows, Pixels, RegionTable};

use super::Planner;
use crate::chip::Common;
use crate::model::{Grow, Matrix, Region, RegionKind};

impl<'a> Planner<'a, '_> {
    pub(super) fn matrix(&self, matrix: &Matrix) -> &'a MatrixTable<'a> {
        let Matrix { ref columns, ref rows, swap, mut flip_x, mut flip_y } = *matrix;
        let pixels = if self.map.pages.count > 0 {
            // A falling range is a rising one, mirrored.
            let columns_fall = columns.first() > columns.last();
            let rows_fall = rows.first() > rows.last();
            flip_x ^= if swap { rows_fall } else { columns_fall };
            flip_y ^= if swap { columns_fall } else { rows_fall };
            Pixels::Pages(PixelPages {
                pages: self.map.pages,
                first_column: columns.iter().min().map_or(0, |pin| pin.0 as u16),
                first_row: rows.iter().min().map_or(0, |row| row.0 as u16),
                second_chip_page: self.map.second_chip_page,
            })
        } else {
            let chip = &self.layout.chip;
            let row_len = chip.pins.len().div_ceil(8);
            let columns: Vec<_> =
                columns.iter().map(|&pin| self.cell_bit(chip.cell(pin, Common(0)))).collect();
            let rows: Vec<_> = rows.iter().map(|row| (row.0 * row_len) as u16).collect();
            Pixels::Rows(PixelRows { columns: self.keep(&columns), rows: self.keep(&rows) })
        };
        let (width, height) = matrix.size();
        self.arena.alloc(MatrixTable {
            width: width as u16,
            height: height as u16,
            swap,
            flip_x,
            flip_y,
            pixels,
        })
    }

    pub(super) fn region(&self, region: &Region) -> &'a RegionTable<'a> {
        let Region { x, y, width, height, .. } = *region;
        let plain = RegionTable { x, y, width, height, ..RegionTable::EMPTY };
        self.arena.alloc(match region.kind {
            // The last character needs no gap after it.
            RegionKind::Line { right } => RegionTable { reversed: right, count: (width + 1) / 6, ..plain },
            RegionKind::Picture(ref rows) => RegionTable { picture: self.keep(&bands(rows)), ..plain },
            RegionKind::Bar(grow) => bar(plain, grow),
            RegionKind::Bars { grow, count, gap } => {
                let across = if grow.is_vertical() { width } else { height };
                let thickness = (across - gap * (count - 1)) / count;
                let (width, height) =
                    if grow.is_vertical() { (thickness, height) } else { (width, thickness) };
                RegionTable { width, height, count, pitch: thickness.saturating_add(gap), ..bar(plain, grow) }
            }
        })
    }
}

fn bar(plain: RegionTable, grow: Grow) -> RegionTable {
    RegionTable { reversed: matches!(grow, Grow::Left | Grow::Up), vertical: grow.is_vertical(), ..plain }
}

/// Rows of pixels as bands of eight, with a byte for each column and the top row lowest.
fn bands(rows: &[Vec<bool>]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for band in rows.chunks(8) {
        for x in 0..band[0].len() {
            bytes.push(band.iter().rev().fold(0, |byte, row| byte << 1 | u8::from(row[x])));
        }
    }
    bytes
}
