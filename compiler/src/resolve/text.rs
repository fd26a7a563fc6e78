//! Text fields: positions, marks and repeats.

use std::collections::HashMap;
use std::sync::Arc;

use super::cells::Shift;
use super::fonts::characters;
use super::resolver::Resolver;
use super::strokes;
use crate::chip::Cell;
use crate::diagnostic::Diagnostic;
use crate::font::builtin::Extra;
use crate::font::{Font, fit};
use crate::limits;
use crate::model::{Mark, Position, Text};
use crate::segments::{SHAPES, Segments};
use crate::source::Span;
use crate::syntax::{self, Part, Repeat, Settings, Value, Word};

struct FieldDraft<'a> {
    name: &'a Word,
    text: Text,
    upside_down: bool,
    font: Font<Segments>,
    extra_fonts: Vec<Extra>,
    /// Another text field that has all the cells of one of its positions.
    lies_over: Option<usize>,
    font_at: Option<Span>,
    /// Where each gap's marks are given.
    marks_at: HashMap<(usize, char), Span>,
}

impl Resolver<'_> {
    /// Learns the names that `digit`s give to strokes, since a font anywhere may use them.
    pub(super) fn declare_strokes(&mut self, parts: &[Part]) {
        for part in parts {
            match part {
                Part::Repeat(repeat) => self.declare_strokes(&repeat.parts),
                Part::Position(position) if position.shape.is("digit") => {
                    for name in position.ties.iter().flat_map(|(names, _)| names) {
                        if !self.strokes.declare(&name.text) {
                            let message =
                                format!("a layout names at most {} strokes of its own", limits::STROKES);
                            self.diagnostics.push(Diagnostic::error(message).at(name.span));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn text(&mut self, name: &Word, parts: &[Part]) -> Text {
        let lines = parts
            .iter()
            .filter_map(|part| if let Part::Setting(setting) = part { Some(setting) } else { None });
        let (misplaced, lines): (Vec<_>, Vec<_>) =
            lines.partition(|line| strokes::outside_a_position(&line.name).is_some());
        if let Some(error) = misplaced.first().and_then(|line| strokes::outside_a_position(&line.name)) {
            self.diagnostics.push(error);
        }
        let settings = Settings::new(name, lines, &["align", "chars", "fonts", "mount"], self.diagnostics);
        let right = self.diagnostics.keep(settings.one_of("align", &["left", "right"])) == Some(1);
        let characters = settings.get("chars").and_then(|value| self.diagnostics.keep(characters(value)));
        let text = Text { right, characters, ..Text::default() };
        let fonts =
            parts.iter().filter_map(|part| if let Part::Font(block) = part { Some(block) } else { None });
        let mut field = FieldDraft {
            name,
            text,
            upside_down: self.mount(&settings),
            font: self.segment_font(fonts.clone()),
            extra_fonts: self.extra_fonts(&settings).unwrap_or_else(|| self.extra_fonts.clone()),
            lies_over: None,
            font_at: fonts.map(|block| block.span).next(),
            marks_at: HashMap::new(),
        };
        self.parts(&mut field, parts, &Shift::NONE);
        self.report_clashes(&field);

        let mut text = std::mem::take(&mut field.text);
        let count = field.marks_at.len();
        let positions = text.positions.len();
        if positions == 0 && !self.diagnostics.has_errors() {
            let help = if count == 0 {
                "add one, such as `seg7 { a = D1, … }`"
            } else {
                "a mark on its own is an `icon`"
            };
            self.diagnostics
                .push(Diagnostic::error(format!("{} has no position", self.user)).at(name.span).help(help));
        }
        if let Some(span) =
            field.marks_at.iter().filter(|((gap, _), _)| *gap > positions).map(|(_, &span)| span).min()
        {
            self.diagnostics
                .push(Diagnostic::error("there are more of these marks than positions after them").at(span));
            text.marks.retain(|mark| mark.gap <= positions);
        }
        if field.upside_down {
            turn(&mut text);
        }
        text.marks.sort_by_key(|mark| mark.gap);
        text
    }

    /// A field that lies over another gets one error, and not one for each cell.
    fn report_clashes(&mut self, field: &FieldDraft) {
        for (other, error) in std::mem::take(&mut self.clashes) {
            if field.lies_over != Some(other) {
                self.diagnostics.push(error);
            }
        }
        if let Some(other) = field.lies_over
            && self.overlaid.insert(other)
        {
            let other = &self.elements[other];
            let error =
                Diagnostic::error(format!("{} lies over the positions of `{}`", self.user, other.name));
            self.diagnostics.push(error.at(field.name.span).label(other.span, "they are this field's").help(
                format!(
                    "keep one field, and write to some of its positions with `part`: `frame.{}().part(0..2)`",
                    other.name
                ),
            ));
        }
    }

    fn parts(&mut self, field: &mut FieldDraft, parts: &[Part], shift: &Shift) {
        for part in parts {
            if self.has_given_up() || field.text.positions.len() > limits::POSITIONS {
                break;
            }
            let gap = field.text.positions.len();
            match part {
                Part::Position(position) => self.position(field, position, shift),
                Part::Mark(character, value) => {
                    let cells = self.claim_some(value, shift, gap + 1);
                    self.mark(field, Mark { character: *character, gap, cells }, value.span);
                }
                Part::Marks(character, value) => {
                    for (gap, (cell, span)) in (gap + 1..).zip(self.cells(value, shift)) {
                        let cells =
                            self.claim((cell, span), shift, gap + 1).then_some(cell).into_iter().collect();
                        self.mark(field, Mark { character: *character, gap, cells }, span);
                    }
                }
                Part::Repeat(repeat) => {
                    let repeated = self.repeat(field, repeat, shift);
                    self.diagnostics.keep(repeated);
                }
                Part::Font(_) | Part::Setting(_) => {}
            }
        }
    }

    fn mark(&mut self, field: &mut FieldDraft, mark: Mark, span: Span) {
        match field.marks_at.insert((mark.gap, mark.character), span) {
            Some(first) => {
                let error =
                    Diagnostic::error(format!("this gap has the mark `{}` twice", mark.character)).at(span);
                self.diagnostics.push(
                    error.label(first, "first here").help("a mark of several cells takes a list: `[D1, D2]`"),
                );
            }
            None => field.text.marks.push(mark),
        }
    }

    fn repeat(&mut self, field: &mut FieldDraft, repeat: &Repeat, outer: &Shift) -> Result<(), Diagnostic> {
        let copies = self.copies(repeat)?;
        let first_position = field.text.positions.len();
        let mut after_first_copy = None;
        for &distance in &copies.distances {
            if self.has_given_up() || field.text.positions.len() > limits::POSITIONS {
                break;
            }
            self.budget.spend(1 + repeat.parts.len(), copies.span)?;
            let mut shift = outer.clone();
            if copies.by_pins {
                shift.pins.push((distance, &copies.reversed));
            } else {
                shift.bits += distance;
            }
            self.parts(field, &repeat.parts, &shift);
            after_first_copy.get_or_insert_with(|| {
                let cells =
                    field.text.positions[first_position..].iter().map(|position| position.cells.len());
                (self.diagnostics.len(), cells.sum())
            });
        }
        if let Some((reported, cells)) = after_first_copy
            && self.diagnostics.len() > reported
            && let Some(error) = self.step_meant_in_pins(repeat, cells)
        {
            self.diagnostics.truncate(reported);
            return Err(error);
        }
        Ok(())
    }

    fn position(&mut self, field: &mut FieldDraft, position: &syntax::Position, shift: &Shift) {
        let earlier_clashes = self.clashes.len();
        let mut cells = self.position_cells(position, shift);
        if let [(other, _), rest @ ..] = &self.clashes[earlier_clashes..]
            && cells.is_empty()
            && !rest.is_empty()
            && rest.iter().all(|(next, _)| next == other)
        {
            field.lies_over = Some(*other);
        }
        if field.text.positions.len() == limits::POSITIONS {
            let message =
                format!("`{}` has more than the limit of {} positions", field.name.text, limits::POSITIONS);
            self.diagnostics.push(Diagnostic::error(message).at(field.name.span));
        }
        if field.upside_down {
            for (segments, _) in &mut cells {
                *segments = segments.turned();
            }
        }
        cells.sort();
        let shape: Vec<Segments> = cells.iter().map(|&(segments, _)| segments).collect();
        let font_places = position.fonts.iter().map(|font| font.span).chain(field.font_at).collect();
        let key = (shape, font_places, field.extra_fonts.clone());
        if !self.fitted.contains_key(&key) {
            let own = self.segment_font(&position.fonts);
            let extra_forms: usize = field.extra_fonts.iter().map(|extra| extra.segments().size()).sum();
            let work = 100 + own.size() + field.font.size() + self.font.size() + extra_forms;
            self.diagnostics.keep(self.budget.spend(work, position.shape.span));
            let glyphs = fit::glyphs(&key.0, &[&own, &field.font, &self.font], &field.extra_fonts);
            self.fitted.insert(key.clone(), Arc::new(glyphs));
        }
        let fitted = Position { cells, glyphs: self.fitted[&key].clone() };
        if position.shape.is("digit") && !shift.is_copy() {
            strokes::unused(position, &fitted, &self.strokes)
                .into_iter()
                .for_each(|warning| self.diagnostics.push(warning));
        }
        field.text.positions.push(fitted);
    }

    fn position_cells(&mut self, position: &syntax::Position, shift: &Shift) -> Vec<(Segments, Cell)> {
        let shape = SHAPES.iter().find(|(name, _)| position.shape.is(name));
        let mut cells = Vec::new();
        let mut named = Vec::<(Segments, Span)>::new();
        let mut misspelt = false;
        let mut in_long_strokes = Vec::new();
        for (names, value) in &position.ties {
            if let Some(error) = self.cell_before_segment(names, value) {
                self.diagnostics.push(error);
                misspelt = true;
                continue;
            }
            let mut tied = Segments::default();
            for name in names {
                let Some(segment) = self.diagnostics.keep(self.segment(name, position, shape)) else {
                    misspelt = true;
                    continue;
                };
                match named.iter().find(|(earlier, _)| earlier.meets(segment)) {
                    Some(&(_, first)) => {
                        let error = Diagnostic::error(format!("the segment `{}` is given twice", name.text))
                            .at(name.span);
                        self.diagnostics.push(error.label(first, "first here"));
                    }
                    None => named.push((segment, name.span)),
                }
                tied |= segment;
            }
            cells.extend(
                self.stroke_cells(value, shift, &mut in_long_strokes).into_iter().map(|cell| (tied, cell)),
            );
        }
        let present = named.iter().fold(Segments::default(), |all, &(segment, _)| all | segment);
        let lacks = |name: &&&str| Segments::standard(name).is_some_and(|segment| !present.contains(segment));
        let missing: Vec<String> = shape
            .iter()
            .flat_map(|(_, names)| names.iter().filter(lacks))
            .map(|name| format!("`{name}`"))
            .collect();
        if !missing.is_empty() && !misspelt {
            let message = format!(
                "this `{}` is missing the segment{} {}",
                position.shape.text,
                if missing.len() > 1 { "s" } else { "" },
                missing.join(", ")
            );
            self.diagnostics.push(
                Diagnostic::error(message)
                    .at(position.shape.span)
                    .help("if the glass really lacks it, write `digit`, which takes any set"),
            );
        } else if position.ties.is_empty() || cells.len() > limits::POSITION_CELLS {
            self.diagnostics.push(
                Diagnostic::error(format!("a position has 1 to {} cells", limits::POSITION_CELLS))
                    .at(position.shape.span),
            );
        }
        cells.truncate(limits::POSITION_CELLS);
        cells
    }

    /// The error for `D1 = a`, if that is what this is.
    fn cell_before_segment(&self, names: &[Word], value: &Value) -> Option<Diagnostic> {
        let ([cell], segment) = (names, self.as_written(value)) else { return None };
        let is_cell = |name: &str| self.chip.find_cell(name).is_some();
        (is_cell(&cell.text) && !is_cell(segment) && Segments::standard(segment).is_some()).then(|| {
            Diagnostic::error("the segment goes on the left, and its cell on the right")
                .at(cell.span)
                .help(format!("write `{segment} = {}`", cell.text))
        })
    }

    /// In a fixed shape, a whole segment may stand for both of its halves.
    fn segment(
        &self,
        name: &Word,
        position: &syntax::Position,
        shape: Option<&(&str, &[&str])>,
    ) -> Result<Segments, Diagnostic> {
        let Some(&(shape, names)) = shape else {
            return Ok(self.strokes.find(&name.text).unwrap_or_default());
        };
        let is_part = names.iter().any(|known| name.is(known) || name.is(known.trim_end_matches(['1', '2'])));
        Segments::standard(&name.text).filter(|_| is_part).ok_or_else(|| {
            let error =
                Diagnostic::error(format!("a `{shape}` has no segment `{}`", name.text)).at(name.span);
            let roomier = SHAPES.iter().find(|(_, names)| names.iter().any(|known| name.is(known)));
            match (strokes::advice(name, position), roomier) {
                (Some(help), _) if shape == "seg7" && position.ties.len() > 9 => {
                    error.help("with so many segments it is a `seg14` or a `seg16`").help(help)
                }
                (Some(help), _) => error.help(help),
                (None, Some((other, _))) => {
                    error.help(format!("a `{other}` has it, and `digit` takes any set of segments"))
                }
                (None, None) => error.suggest(&name.text, "its segments are", names),
            }
        })
    }
}

/// Puts a field in reading order for glass that is upside down. Its points are then at the top.
fn turn(text: &mut Text) {
    text.positions.reverse();
    for mark in &mut text.marks {
        mark.gap = text.positions.len() - mark.gap;
        mark.character = match mark.character {
            '.' => '\'',
            '\'' => '.',
            other => other,
        };
    }
}
