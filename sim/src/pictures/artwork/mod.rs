//! A drawing of the real glass, whose shapes light with their cells.
//!
//! The drawing is someone else's file. [`xml`] keeps only what [`allowed`] lists, and all that is kept is written anew.

mod allowed;
mod labels;
mod parts;
mod writer;
mod xml;

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{ArtworkFile, encoding};

use crate::pictures::glass::{labelled_drawing, name_of};
use labels::Labels;

/// A drawing that has been matched to a layout.
#[derive(Debug)]
pub struct Artwork {
    /// The markup before each shape's opacity, and the shape's cells.
    shapes: Vec<(String, Vec<Cell>)>,
    /// The markup after the last.
    end: String,
    strays: Vec<String>,
}

impl Artwork {
    /// The layout's drawing, if it has one.
    ///
    /// # Errors
    /// A message that names the file, and says what is wrong with it.
    pub fn of(layout: &Layout) -> Result<Option<Self>, String> {
        let Some(ArtworkFile { name, bytes, .. }) = &layout.artwork else { return Ok(None) };
        let artwork =
            Self::read(layout, &encoding::decode(bytes)).map_err(|error| format!("`{name}`, {error}"))?;
        if artwork.shapes.is_empty() {
            return Err(format!(
                "`{name}` has no shape with a label of this layout; {}",
                Self::how_to_label(layout)
            ));
        }
        Ok(Some(artwork))
    }

    /// The elements set out in rows, for a layout that has no drawing.
    #[cfg(feature = "live")]
    pub(crate) fn plain(layout: &Layout) -> Self {
        Self::read(layout, &labelled_drawing(layout, &[])).expect("our own drawing is well formed")
    }

    /// An SVG file with a labelled shape for each part of the glass and each key, to rearrange in an editor.
    pub fn starter(layout: &Layout) -> String {
        labelled_drawing(layout, &layout.keys)
    }

    fn read(layout: &Layout, text: &str) -> Result<Self, String> {
        let nodes = xml::parse(text)?;
        let labels = Labels::find(layout, &nodes);
        let (shapes, end) = writer::write(layout, &nodes, &labels);
        Ok(Self { shapes, end, strays: labels.strays })
    }

    /// Advice for a message, with examples from the layout.
    pub fn how_to_label(layout: &Layout) -> String {
        let example = layout.used_cells().first().copied().unwrap_or(Cell(0));
        format!(
            "give each shape or group an id, an Inkscape label or a <title>: a name such as `{}`, or a cell such as \
             `{example}` or `{}`. `render --format artwork` prints a labelled drawing to start from",
            name_of(layout, example),
            layout.chip.cell_name(example)
        )
    }

    /// How many shapes can light.
    pub fn shape_count(&self) -> usize {
        self.shapes.len()
    }

    /// The cells in use that no shape shows.
    pub fn missing_cells(&self, layout: &Layout) -> Vec<Cell> {
        let drawn: BTreeSet<Cell> = self.shapes.iter().flat_map(|(_, cells)| cells).copied().collect();
        layout.used_cells().difference(&drawn).copied().collect()
    }

    /// The labels that match nothing, with those first that are most likely meant to.
    pub fn stray_labels(&self) -> &[String] {
        &self.strays
    }

    /// For each shape, whether all its cells are lit.
    pub(crate) fn shapes_lit(&self, is_lit: impl Fn(Cell) -> bool) -> impl Iterator<Item = bool> {
        self.shapes.iter().map(move |(_, cells)| cells.iter().all(|&cell| is_lit(cell)))
    }

    /// The drawing with its dark shapes faint. A shape has its cells in `data-cells`, and a key its number in `data-key`.
    pub fn svg(&self, is_lit: impl Fn(Cell) -> bool) -> String {
        let mut svg = String::new();
        for ((before, _), is_lit) in self.shapes.iter().zip(self.shapes_lit(is_lit)) {
            svg += before;
            svg += if is_lit { "1" } else { ".1" };
        }
        svg + &self.end
    }
}
