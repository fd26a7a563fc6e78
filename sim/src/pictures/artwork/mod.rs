//! A drawing of the real glass, whose shapes light with their cells.
//!
//! The drawing is someone else's file. [`xml`] keeps only what [`allowed`] lists, and all that is kept is written anew.

mod allowed;
mod clones;
mod labels;
mod omissions;
mod parts;
mod style;
mod writer;
mod xml;

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{ArtworkFile, encoding};

use crate::pictures::glass::{labelled_drawing, name_of};
use labels::Labels;
use omissions::Omissions;

/// The script that puts a drawing on a page. The command's page and the live window both have it.
pub const STAGE_SCRIPT: &str = include_str!("stage.js");

/// A piece of the drawing that can light.
#[derive(Debug)]
struct Shape {
    /// All since the shape before, up to the value of this one's opacity.
    markup_before: String,
    cells: Vec<Cell>,
    is_hidden: bool,
}

/// A drawing that has been matched to a layout.
#[derive(Debug)]
pub struct Artwork {
    shapes: Vec<Shape>,
    /// The markup after the last.
    end: String,
    strays: Vec<String>,
    dropped: Vec<String>,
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
            let dropped: String =
                artwork.dropped.iter().take(10).map(|what| format!("\ndropped at {what}")).collect();
            return Err(format!(
                "`{name}` has no shape with a label of this layout; {}{dropped}",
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
        let mut omissions = Omissions::default();
        let nodes = xml::parse(text, &mut omissions)?;
        let labels = Labels::find(layout, &nodes);
        labels::note_labels_in_definitions(layout, &nodes, &mut omissions);
        let (shapes, end) = writer::write(layout, &nodes, &labels, &mut omissions);
        Ok(Self { shapes, end, strays: labels.strays, dropped: omissions.into_lines() })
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
        self.shapes.iter().filter(|shape| !shape.is_hidden).count()
    }

    /// The cells in use that no shape shows.
    pub fn missing_cells(&self, layout: &Layout) -> Vec<Cell> {
        let drawn: BTreeSet<Cell> = self
            .shapes
            .iter()
            .filter(|shape| !shape.is_hidden)
            .flat_map(|shape| &shape.cells)
            .copied()
            .collect();
        layout.used_cells().difference(&drawn).copied().collect()
    }

    /// The labels that match nothing, with those first that are most likely meant to.
    pub fn stray_labels(&self) -> &[String] {
        &self.strays
    }

    /// What the file has and our picture lacks, each with its line.
    pub fn dropped(&self) -> &[String] {
        &self.dropped
    }

    /// For each shape, whether all its cells are lit.
    pub(crate) fn shapes_lit(&self, is_lit: impl Fn(Cell) -> bool) -> impl Iterator<Item = bool> {
        self.shapes.iter().map(move |shape| shape.cells.iter().all(|&cell| is_lit(cell)))
    }

    /// The drawing with its dark shapes faint. A shape has its cells in `data-cells`, and a key its number in `data-key`.
    pub fn svg(&self, is_lit: impl Fn(Cell) -> bool) -> String {
        let mut svg = String::new();
        for (shape, is_lit) in self.shapes.iter().zip(self.shapes_lit(is_lit)) {
            svg += &shape.markup_before;
            svg += if is_lit { "1" } else { ".1" };
        }
        svg + &self.end
    }
}
