//! SVG as the page's script takes it.

use lcd_layout_sim::tools::shapes::{Piece, Stroke, cells_attribute};

pub(super) fn cells_of_stroke(stroke: &Stroke) -> String {
    cells_attribute(&stroke.cells)
}

pub(super) fn svg(Piece { size: (width, height), body }: Piece) -> String {
    format!("<svg width=\"{width}\" viewBox=\"0 0 {width} {height}\">{body}</svg>")
}
