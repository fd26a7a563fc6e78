//! The tables of a matrix and its regions.

use lcd_layout_tables::{Empty, MatrixTable, PixelFont, PixelPages, PixelRows, Pixels, RegionTable};

use super::model::Table;
use super::planner::Planner;
use super::text::runs;
use crate::chip::Common;
use crate::model::{self, Grow, Kind, Matrix, Picture, Region, RegionKind};

impl<'a> Planner<'a, '_> {
    pub(super) fn matrix(&self, matrix: &Matrix, font: &model::PixelFont) -> &'a MatrixTable<'a> {
        let Matrix { ref columns, ref rows, swap, mut flip_x, mut flip_y, .. } = *matrix;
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
            font: self.pixel_font(font),
        })
    }

    fn pixel_font(&self, font: &model::PixelFont) -> &'a PixelFont<'a> {
        let width = font.width();
        let mut widths: Vec<u8> = font.pictures.values().map(|picture| picture.width() as u8).collect();
        if widths.iter().all(|&each| usize::from(each) == width) {
            widths.clear();
        }
        let pictures: Vec<u8> = font.pictures.values().flat_map(|picture| bands(picture, width)).collect();
        let (runs, _) = runs(font.pictures.keys().copied(), |_| 0);
        self.arena.alloc(PixelFont {
            runs: self.keep(&runs),
            width: width as u8,
            height: font.height as u8,
            spacing: font.spacing as u8,
            widths: self.keep(&widths),
            pictures: self.keep(&pictures),
        })
    }

    /// `tables` are those of the elements before it.
    pub(super) fn region(&self, region: &Region, tables: &[Table<'a>]) -> Table<'a> {
        let (Kind::Matrix(model), Table::Matrix(mut matrix)) =
            (&self.layout.elements[region.matrix].kind, tables[region.matrix])
        else {
            unreachable!("a region lies on a matrix")
        };
        if let RegionKind::Line { font: Some(font), .. } = &region.kind {
            matrix = self.matrix(model, font);
        }
        Table::Region(matrix, self.region_table(region))
    }

    fn region_table(&self, region: &Region) -> &'a RegionTable<'a> {
        let Region { x, y, width, height, .. } = *region;
        let plain = RegionTable { x, y, width, height, ..RegionTable::EMPTY };
        self.arena.alloc(match region.kind {
            RegionKind::Line { right, .. } => {
                // The last character needs no spacing after it.
                let font = self.layout.font_of(region);
                let count = (usize::from(width) + font.spacing) / (font.width() + font.spacing);
                RegionTable { reversed: right, count: count as u16, ..plain }
            }
            RegionKind::Picture(ref picture) => {
                RegionTable { picture: self.keep(&bands(picture, picture.width())), ..plain }
            }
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

/// A picture as bands of eight rows, with a byte for each of `width` columns and the top row lowest.
fn bands(picture: &Picture, width: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for band in picture.rows.chunks(8) {
        for x in 0..width {
            bytes
                .push(band.iter().rev().fold(0, |byte, row| byte << 1 | u8::from(row.get(x) == Some(&true))));
        }
    }
    bytes
}
