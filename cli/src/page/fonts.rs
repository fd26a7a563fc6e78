//! The font as it is fitted to each shape of position, and the pixel fonts.

use std::collections::BTreeSet;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Kind, Layout, PixelFont, Position, RegionKind, Text};
use lcd_layout_sim::tools::shapes;
use serde_json::{Value, json};

use super::drawing::{cells_of_stroke, svg};
use crate::json::pixel_rows;

/// Unicode has some signs twice. A chart leaves the first of a pair out if the font has the second.
const TWINS: [(char, char); 2] = [('\u{3bc}', 'µ'), ('\u{2126}', 'Ω')];

fn is_second_copy(character: char, font_has: impl Fn(&char) -> bool) -> bool {
    TWINS.iter().any(|(twin, usual)| *twin == character && font_has(usual))
}

/// Positions with the same segments and the same glyphs.
struct Shape {
    /// The first of them as a field of its own, with its cells numbered from 0.
    alone: Text,
    /// Each field's name, and which of its positions.
    users: Vec<(String, Vec<usize>)>,
    /// The characters that are marks in any of those fields.
    marks: BTreeSet<char>,
}

#[derive(Default)]
pub(super) struct Shapes(Vec<Shape>);

impl Shapes {
    /// Gives the index of a position's shape.
    pub fn add(&mut self, field: &str, text: &Text, index: usize) -> usize {
        let Position { cells, glyphs } = &text.positions[index];
        let cells: Vec<_> =
            cells.iter().enumerate().map(|(number, &(segments, _))| (segments, Cell(number))).collect();
        let is_same = |shape: &Shape| {
            let other = &shape.alone.positions[0];
            other.cells == cells
                && other.glyphs.cells == glyphs.cells
                && shape.alone.characters == text.characters
        };
        let number = self.0.iter().position(is_same).unwrap_or_else(|| {
            let positions = vec![Position { cells: cells.clone(), glyphs: glyphs.clone() }];
            let alone = Text { positions, characters: text.characters.clone(), ..Text::default() };
            self.0.push(Shape { alone, users: Vec::new(), marks: BTreeSet::new() });
            self.0.len() - 1
        });
        let Shape { users, marks, .. } = &mut self.0[number];
        marks.extend(text.marks.iter().map(|mark| mark.character));
        match users.last_mut().filter(|(name, _)| name == field) {
            Some((_, positions)) => positions.push(index),
            None => users.push((field.to_owned(), vec![index])),
        }
        number
    }

    pub fn into_json(self, layout: &Layout) -> Value {
        self.0.iter().map(|shape| shape.describe(layout)).collect()
    }
}

impl Shape {
    fn describe(&self, layout: &Layout) -> Value {
        let position = &self.alone.positions[0];
        let is_offered = |character: &char| {
            *character != ' '
                && position.glyphs.cells.contains_key(character)
                && self.alone.allows(*character)
        };
        let glyphs: Vec<_> = position
            .glyphs
            .cells
            .iter()
            .filter(|(character, _)| is_offered(character) && !is_second_copy(**character, is_offered))
            .collect();
        let undrawable = self.alone.reach().into_iter().flat_map(|reach| reach.cannot);
        let piece = shapes::field(&layout.strokes, &self.alone, &cells_of_stroke, &|_| String::new());
        json!({
            "users": self.users,
            "svg": svg(piece),
            "segments": position.cells.iter().map(|&(segments, _)| layout.strokes.names(segments)).collect::<Vec<_>>(),
            "glyphs": glyphs,
            "undrawable": undrawable.filter(|character| !self.marks.contains(character)).collect::<Vec<_>>(),
        })
    }
}

/// Each font that a matrix or a line uses, once.
pub(super) fn pixel_fonts(layout: &Layout) -> Value {
    let mut fonts: Vec<(&PixelFont, Vec<&str>)> = Vec::new();
    for element in &layout.elements {
        let font = match &element.kind {
            Kind::Matrix(matrix) => &*matrix.font,
            Kind::Region(region) if matches!(region.kind, RegionKind::Line { .. }) => layout.font_of(region),
            _ => continue,
        };
        match fonts.iter_mut().find(|(known, _)| std::ptr::eq(*known, font)) {
            Some((_, users)) => users.push(&element.name),
            None => fonts.push((font, vec![&element.name])),
        }
    }
    let describe = |(font, users): (&PixelFont, Vec<&str>)| {
        let shown = font
            .pictures
            .iter()
            .filter(|(character, _)| !is_second_copy(**character, |usual| font.pictures.contains_key(usual)));
        let glyphs: Vec<_> =
            shown.map(|(character, picture)| (character, pixel_rows(&picture.rows))).collect();
        let undrawable: Vec<char> =
            ('!'..='~').filter(|character| !font.pictures.contains_key(character)).collect();
        json!({ "users": users, "glyphs": glyphs, "undrawable": undrawable })
    };
    fonts.into_iter().map(describe).collect()
}
