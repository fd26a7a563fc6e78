//! Text fields: positions, marks and repeats.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use super::Resolver;
use super::cells::Shift;
use crate::chip::Cell;
use crate::diagnostic::Diagnostic;
use crate::fit::{self, Font, Glyphs};
use crate::limits;
use crate::model::{Mark, Position, Text};
use crate::segments::{SHAPES, Segments};
use crate::source::Span;
use crate::syntax::{self, Part, Repeat, Settings, Value, ValueKind, Word};

/// Glyphs already fitted, by a position's segments and the places of its fonts.
pub(super) type Fitted = HashMap<(Vec<Segments>, Vec<Span>), Arc<Glyphs>>;

struct Field<'a> {
    name: &'a Word,
    text: Text,
    upside_down: bool,
    font: Font,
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
        let settings = Settings::new(name, lines, &["align", "chars", "mount"], self.diagnostics);
        let right = self.diagnostics.keep(settings.one_of("align", &["left", "right"])) == Some(1);
        let characters = settings.get("chars").and_then(|value| self.diagnostics.keep(characters(value)));
        let text = Text { right, characters, ..Text::default() };
        let mut field = Field {
            name,
            text,
            upside_down: self.mount(&settings),
            font: Font::default(),
            font_at: None,
            marks_at: HashMap::new(),
        };
        for part in parts {
            if let Part::Font(block) = part {
                field.font.add(block, &self.strokes, self.diagnostics);
                field.font_at = Some(block.span);
            }
        }
        self.parts(&mut field, parts, &Shift::NONE);

        let (mut text, count) = (std::mem::take(&mut field.text), field.marks_at.len());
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

    fn parts(&mut self, field: &mut Field, parts: &[Part], shift: &Shift) {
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

    fn mark(&mut self, field: &mut Field, mark: Mark, span: Span) {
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

    fn repeat(&mut self, field: &mut Field, repeat: &Repeat, outer: &Shift) -> Result<(), Diagnostic> {
        let count = repeat.count.integer(1..=limits::REPEAT)?;
        let step = repeat.step.integer(-(limits::CELLS as i64)..=limits::CELLS as i64)?;
        let reversed: HashSet<String> = match &repeat.reversing {
            Some(pins) if !repeat.by_pins => {
                return Err(Diagnostic::error("`reversing` goes with `step … pins`").at(pins.span));
            }
            Some(pins) => pins.names(self.budget)?.into_iter().map(|pin| pin.text).collect(),
            None => HashSet::new(),
        };
        for part in &repeat.parts {
            if let Part::Font(syntax::Font { span, .. })
            | Part::Setting(syntax::Setting { name: Word { span, .. }, .. }) = part
            {
                return Err(Diagnostic::error("only positions and marks can be repeated")
                    .at(*span)
                    .help("move this out of the `repeat`"));
            }
        }
        for copy in 0..count {
            if self.has_given_up() || field.text.positions.len() > limits::POSITIONS {
                break;
            }
            self.budget.spend(1 + repeat.parts.len(), repeat.count.span)?;
            let mut shift = outer.clone();
            if repeat.by_pins {
                shift.pins.push((copy * step, &reversed));
            } else {
                shift.bits += copy * step;
            }
            self.parts(field, &repeat.parts, &shift);
        }
        Ok(())
    }

    fn position(&mut self, field: &mut Field, position: &syntax::Position, shift: &Shift) {
        let mut cells = self.position_cells(position, shift);
        if field.text.positions.len() == limits::POSITIONS {
            let message =
                format!("`{}` has more than the limit of {} positions", field.name.text, limits::POSITIONS);
            self.diagnostics.push(Diagnostic::error(message).at(field.name.span));
        }
        if field.upside_down {
            cells.iter_mut().for_each(|(segments, _)| *segments = segments.turned());
        }
        cells.sort();
        let shape: Vec<Segments> = cells.iter().map(|&(segments, _)| segments).collect();
        let key = (shape, position.fonts.iter().map(|font| font.span).chain(field.font_at).collect());
        if !self.fitted.contains_key(&key) {
            let mut own = Font::default();
            position.fonts.iter().for_each(|block| own.add(block, &self.strokes, self.diagnostics));
            let work = 100 + own.size() + field.font.size() + self.font.size();
            self.diagnostics.keep(self.budget.spend(work, position.shape.span));
            self.fitted.insert(key.clone(), Arc::new(fit::glyphs(&key.0, &[&own, &field.font, &self.font])));
        }
        field.text.positions.push(Position { cells, glyphs: self.fitted[&key].clone() });
    }

    fn position_cells(&mut self, position: &syntax::Position, shift: &Shift) -> Vec<(Segments, Cell)> {
        let shape = SHAPES.iter().find(|(name, _)| position.shape.is(name));
        let (mut cells, mut named, mut misspelt) = (Vec::new(), Vec::<(Segments, Span)>::new(), false);
        for (names, value) in &position.ties {
            let mut tied = Segments::default();
            for name in names {
                let Some(segment) = self.diagnostics.keep(self.segment(name, shape)) else {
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
            cells.extend(self.claim_some(value, shift, 0).into_iter().map(|cell| (tied, cell)));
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

    /// In a fixed shape, a whole segment may stand for both of its halves.
    fn segment(&self, name: &Word, shape: Option<&(&str, &[&str])>) -> Result<Segments, Diagnostic> {
        let Some(&(shape, names)) = shape else {
            return Ok(self.strokes.find(&name.text).unwrap_or_default());
        };
        let is_part = names.iter().any(|known| name.is(known) || name.is(known.trim_end_matches(['1', '2'])));
        Segments::standard(&name.text).filter(|_| is_part).ok_or_else(|| {
            let error =
                Diagnostic::error(format!("a `{shape}` has no segment `{}`", name.text)).at(name.span);
            let error = error.suggest(&name.text, "its segments are", names);
            error.help(if name.is("dp") || name.is("p") {
                "a point goes after the position, as `mark '.' = …`"
            } else {
                "`digit` takes any set of segments"
            })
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

/// The characters of strings, characters and ranges of them.
fn characters(value: &Value) -> Result<BTreeSet<char>, Diagnostic> {
    let mut all = BTreeSet::new();
    for member in value.members() {
        match &member.kind {
            ValueKind::Text(text) => all.extend(text.chars()),
            ValueKind::Character(character) => drop(all.insert(*character)),
            ValueKind::Range(ends) => match (&ends.0.kind, &ends.1.kind) {
                (&ValueKind::Character(first), &ValueKind::Character(last))
                    if (first..=last).nth(255).is_none() && first <= last =>
                {
                    all.extend(first..=last)
                }
                _ => {
                    return Err(
                        member.expected("a rising range of up to 255 characters, such as `'A'..='Z'`")
                    );
                }
            },
            _ => return Err(member.expected("characters, as in `[\"-°C\", '0'..='9']`")),
        }
        if all.len() > limits::GLYPHS {
            return Err(value.expected(&format!("at most {} characters", limits::GLYPHS)));
        }
    }
    // Numbers need the minus, also for the dashes of one that does not fit.
    if all.iter().any(char::is_ascii_digit) {
        all.insert('-');
    }
    Ok(all)
}
