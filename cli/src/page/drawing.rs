//! SVG as the page's script takes it.

use lcd_layout_compiler::chip::Cell;
use lcd_layout_sim::tools::shapes::Piece;

/// The attribute by which the script knows a shape's cells.
pub(super) fn cells_attribute(cells: &[Cell]) -> String {
    format!(" data-cells=\"{}\"", cells.iter().map(|cell| cell.0.to_string()).collect::<Vec<_>>().join(" "))
}

pub(super) fn svg(Piece { size: (width, height), body }: Piece) -> String {
    format!("<svg width=\"{width}\" viewBox=\"0 0 {width} {height}\">{body}</svg>")
}
