//! A layout with every name looked up and every rule checked.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use crate::ArtworkFile;
use crate::chip::{Cell, Chip, Common, KeyMatrix, Pin};
use crate::segments::{Segments, Strokes};
use crate::source::Span;

/// Glass on a chip, with every name looked up.
#[derive(Clone, Debug)]
pub struct Layout {
    /// Where the layout names its chip.
    pub chip_span: Span,
    /// The `//!` lines of its file.
    pub doc: String,
    /// With its controls as the layout needs them.
    pub chip: Chip,
    /// In the order of their lines.
    pub elements: Vec<Element>,
    /// The keys that it names.
    pub keys: Vec<Key>,
    /// Cells that are lit while any element wants them.
    pub shared: BTreeSet<Cell>,
    /// The names of segments, its own among them.
    pub strokes: Strokes,
    /// The chip's pins that a `wire` block joins to the glass.
    pub wired: BTreeSet<Pin>,
    /// The glass's own name for each pin and common of the chip that a `wire` block joins to another name.
    pub glass_names: BTreeMap<String, String>,
    /// Its drawing.
    pub artwork: Option<ArtworkFile>,
    /// How Rust reaches the cells of its text fields. Only the planner's own benchmark chooses.
    pub reach_of_cells: ReachOfCells,
}

/// The ways in which generated Rust can reach the cells of text fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReachOfCells {
    /// The way that the planner thinks takes the least flash.
    Cheapest,
    /// Every position lists its cells.
    Listed,
    /// As many fields as possible lie on a grid.
    OnGrid,
}

impl Layout {
    /// The element of this name; letter case counts only where two names differ in nothing else.
    pub fn find(&self, name: &str) -> Option<usize> {
        let exact = self.elements.iter().position(|element| element.name == name);
        exact.or_else(|| self.elements.iter().position(|element| element.name.eq_ignore_ascii_case(name)))
    }

    /// The KD number of the key with this name, or of `KD25`. Letter case counts as for [`find`](Self::find).
    pub fn key_number(&self, name: &str) -> Option<u8> {
        let exact = self.keys.iter().find(|key| key.name == name);
        let named = exact.or_else(|| self.keys.iter().find(|key| key.name.eq_ignore_ascii_case(name)));
        let number = named.map(|key| key.number).or_else(|| name.strip_prefix("KD")?.parse().ok())?;
        (1..=self.chip.bus.key_matrix().map_or(0, KeyMatrix::count))
            .contains(&number.into())
            .then_some(number)
    }

    /// The font of a line: its own, or its matrix's.
    pub fn font_of<'a>(&'a self, region: &'a Region) -> &'a PixelFont {
        match (&region.kind, &self.elements[region.matrix].kind) {
            (RegionKind::Line { font: Some(font), .. }, _) | (_, Kind::Matrix(Matrix { font, .. })) => font,
            _ => unreachable!("a region lies on a matrix"),
        }
    }

    /// Every cell that an element of the glass uses.
    pub fn used_cells(&self) -> BTreeSet<Cell> {
        let glass = self.elements.iter().filter(|element| !matches!(element.kind, Kind::Port(_)));
        glass.flat_map(|element| element.cells(&self.chip)).collect()
    }

    /// Each element of the glass as its name, the place of that name, and its cells.
    pub(crate) fn uses(&self) -> impl Iterator<Item = (&str, Span, Vec<Cell>)> {
        self.elements.iter().map(|element| (element.name.as_str(), element.span, element.cells(&self.chip)))
    }

    /// Whether the chip's very last cell must be sent.
    pub fn needs_last_cell(&self) -> bool {
        self.chip.all_cells || self.cells_on_glass().contains(&Cell(self.chip.cell_count() - 1))
    }

    /// Every cell that the glass may show, named or not: those in use, and all those of wired pins.
    pub fn cells_on_glass(&self) -> BTreeSet<Cell> {
        let is_wired = |&cell: &Cell| self.wired.contains(&self.chip.crossing(cell).0);
        self.chip.segment_cells().filter(is_wired).chain(self.used_cells()).collect()
    }
}

/// A named part of the glass, or a port.
#[derive(Clone, Debug)]
pub struct Element {
    /// As the layout writes it.
    pub name: String,
    /// Its doc comment.
    pub doc: String,
    /// Where its name stands.
    pub span: Span,
    /// What it is, and its cells.
    pub kind: Kind,
}

/// The sorts of element.
#[derive(Clone, Debug)]
pub enum Kind {
    /// Cells that light together.
    Icon(Vec<Cell>),
    /// The cells of each step.
    Bar(Vec<Vec<Cell>>),
    /// States of which one shows at a time.
    Choice(Vec<State>),
    /// Positions for characters.
    Text(Text),
    /// A pin that drives no glass.
    Port(Port),
    /// Pixels.
    Matrix(Matrix),
    /// A named part of a matrix.
    Region(Region),
}

impl Element {
    /// The cells that a write to it may change. A region has none of its own.
    pub fn cells(&self, chip: &Chip) -> Vec<Cell> {
        match &self.kind {
            Kind::Icon(cells) => cells.clone(),
            Kind::Bar(steps) => steps.concat(),
            Kind::Choice(states) => states.iter().flat_map(|state| state.cells.iter().copied()).collect(),
            Kind::Text(text) => {
                let segments =
                    text.positions.iter().flat_map(|position| position.cells.iter().map(|&(_, cell)| cell));
                segments.chain(text.marks.iter().flat_map(|mark| mark.cells.iter().copied())).collect()
            }
            Kind::Port(port) => port.cell.into_iter().collect(),
            Kind::Matrix(matrix) => matrix
                .columns
                .iter()
                .flat_map(|&pin| matrix.rows.iter().map(move |&common| chip.cell(pin, common)))
                .collect(),
            Kind::Region(_) => Vec::new(),
        }
    }
}

/// One state of a choice.
#[derive(Clone, Debug)]
pub struct State {
    /// As the layout writes it.
    pub name: String,
    /// Its doc comment.
    pub doc: String,
    /// What it lights.
    pub cells: Vec<Cell>,
}

/// A key that the layout names.
#[derive(Clone, Debug)]
pub struct Key {
    /// As the layout writes it.
    pub name: String,
    /// Its doc comment.
    pub doc: String,
    /// Its KD number.
    pub number: u8,
}

/// A pin that puts out a level, a clock or pulses.
#[derive(Clone, Debug, Default)]
pub struct Port {
    /// The display bit that sets its level.
    pub cell: Option<Cell>,
    /// The index of the chip's control that makes it more than a plain output.
    pub function: Option<usize>,
    /// The index of the control that holds its pulse width.
    pub width: Option<usize>,
}

/// A text field as it is read: upside-down glass has already been turned.
#[derive(Clone, Debug, Default)]
pub struct Text {
    /// Text is aligned right.
    pub right: bool,
    /// From left to right.
    pub positions: Vec<Position>,
    /// In the order of their gaps.
    pub marks: Vec<Mark>,
    /// The characters that the field declares, if it cuts its font down.
    pub characters: Option<BTreeSet<char>>,
}

/// What some neighbouring positions can draw, of the characters that a user would look for.
#[derive(Debug)]
pub struct Reach {
    /// Counted from 0 at the left.
    pub positions: Range<usize>,
    /// The characters that they draw.
    pub can: Vec<char>,
    /// Those of the font that they do not.
    pub cannot: Vec<char>,
}

impl Text {
    /// Whether the field's font may hold a character. `chars` cuts it down, but never leaves the space out.
    pub fn allows(&self, character: char) -> bool {
        character == ' ' || self.characters.as_ref().is_none_or(|declared| declared.contains(&character))
    }

    /// Goes by the characters that the field declares, or else by those of the usual font.
    pub fn reach(&self) -> Vec<Reach> {
        let wanted: Vec<char> = match &self.characters {
            Some(declared) => declared.iter().copied().collect(),
            None => {
                let punctuation = ('!'..='~').filter(char::is_ascii_punctuation);
                ('0'..='9').chain('A'..='Z').chain(punctuation).chain(['°', 'µ']).collect()
            }
        };
        let marks: BTreeSet<char> = self.marks.iter().map(|mark| mark.character).collect();
        let mut reaches: Vec<Reach> = Vec::new();
        for (index, position) in self.positions.iter().enumerate() {
            let (can, mut cannot): (Vec<char>, Vec<char>) =
                wanted.iter().partition(|character| position.glyphs.cells.contains_key(character));
            cannot.retain(|character| !marks.contains(character));
            match reaches.last_mut() {
                Some(last) if last.cannot == cannot => last.positions.end += 1,
                _ => reaches.push(Reach { positions: index..index + 1, can, cannot }),
            }
        }
        reaches
    }
}

/// The characters that a position can draw.
#[derive(Clone, Debug, Default)]
pub struct Glyphs {
    /// The cells that each lights: bit n is the position's nth cell.
    pub cells: BTreeMap<char, u32>,
    /// Those that are drawn as another, and read back as that one.
    pub borrowed: BTreeSet<char>,
}

/// The place of one character.
#[derive(Clone, Debug)]
pub struct Position {
    /// Sorted by segments, so that positions of one shape have their glyphs in common.
    pub cells: Vec<(Segments, Cell)>,
    /// What it can draw.
    pub glyphs: Arc<Glyphs>,
}

impl Position {
    /// The cells of the stroke that these segments are.
    pub fn cells_of(&self, stroke: Segments) -> Vec<Cell> {
        self.cells.iter().filter(|&&(segments, _)| segments == stroke).map(|&(_, cell)| cell).collect()
    }
}

/// A point, colon or sign that takes no position.
#[derive(Clone, Debug)]
pub struct Mark {
    /// The character that lights it.
    pub character: char,
    /// The number of positions to its left.
    pub gap: usize,
    /// What it lights.
    pub cells: Vec<Cell>,
}

/// A rectangle of pixels.
#[derive(Clone, Debug, Default)]
pub struct Matrix {
    /// Its pins.
    pub columns: Vec<Pin>,
    /// Its commons.
    pub rows: Vec<Common>,
    /// After mirroring, x picks the row and y the column.
    pub swap: bool,
    /// It is mirrored left to right.
    pub flip_x: bool,
    /// It is mirrored top to bottom.
    pub flip_y: bool,
    /// For its text.
    pub font: Arc<PixelFont>,
}

/// Pixels, row by row. There is at least one.
#[derive(Clone, Debug)]
pub struct Picture {
    /// From the top, each from the left.
    pub rows: Vec<Vec<bool>>,
}

impl Picture {
    /// Its columns.
    pub fn width(&self) -> usize {
        self.rows[0].len()
    }
}

/// The characters that pixel text can draw.
#[derive(Clone, Debug, Default)]
pub struct PixelFont {
    /// The rows of each picture.
    pub height: usize,
    /// The dark columns after each.
    pub spacing: usize,
    /// The glyph of each character.
    pub pictures: BTreeMap<char, Picture>,
}

impl PixelFont {
    /// The columns of its widest character.
    pub fn width(&self) -> usize {
        self.pictures.values().map(Picture::width).max().unwrap_or(0)
    }
}

impl Matrix {
    /// Width and height as the user draws.
    pub fn size(&self) -> (usize, usize) {
        if self.swap { (self.rows.len(), self.columns.len()) } else { (self.columns.len(), self.rows.len()) }
    }

    /// The cell of a pixel within the size.
    pub fn cell(&self, chip: &Chip, x: usize, y: usize) -> Cell {
        let (width, height) = self.size();
        let x = if self.flip_x { width - 1 - x } else { x };
        let y = if self.flip_y { height - 1 - y } else { y };
        let (column, row) = if self.swap { (y, x) } else { (x, y) };
        chip.cell(self.columns[column], self.rows[row])
    }
}

/// A named rectangle of a matrix.
#[derive(Clone, Debug)]
pub struct Region {
    /// The index of its matrix among the elements.
    pub matrix: usize,
    /// Its left edge.
    pub x: u16,
    /// Its top edge.
    pub y: u16,
    /// In pixels.
    pub width: u16,
    /// In pixels.
    pub height: u16,
    /// What it shows.
    pub kind: RegionKind,
}

/// The sorts of region.
#[derive(Clone, Debug)]
pub enum RegionKind {
    /// `font` is `None` if it is the matrix's.
    Line {
        /// It is aligned right.
        right: bool,
        /// Its font, if not the matrix's.
        font: Option<Arc<PixelFont>>,
    },
    /// An icon.
    Picture(Picture),
    /// One bar.
    Bar(Grow),
    /// Bars side by side.
    Bars {
        /// Which way each grows.
        grow: Grow,
        /// How many there are.
        count: u16,
        /// Pixels between two.
        gap: u16,
    },
}

/// Which way a bar grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grow {
    /// From its left edge.
    Right,
    /// From its right edge.
    Left,
    /// From its bottom.
    Up,
    /// From its top.
    Down,
}

impl Grow {
    /// Whether it grows up or down.
    pub fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }
}
