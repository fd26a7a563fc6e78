//! The `NAME=VALUE` arguments of `render`.

mod explain;
mod number;

use std::str::FromStr;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::did_you_mean;
use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_compiler::names::control_name;
use lcd_layout_sim::tools::{Content, Live};

use crate::Failure;

#[derive(Clone)]
pub(crate) struct Assignment {
    name: String,
    value: String,
    is_number: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    Element(usize),
    Control(usize),
    Cell(Cell),
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text
            .split_once('=')
            .filter(|(name, _)| !name.is_empty())
            .ok_or("write NAME=VALUE, or NAME:=NUMBER")?;
        Ok(Self {
            name: name.trim_end_matches(':').to_owned(),
            value: value.to_owned(),
            is_number: name.ends_with(':'),
        })
    }
}

impl Assignment {
    /// The text is empty for a number, since its digits may be rounded or padded. Without one, all reads as numerals.
    pub fn name_and_text(&self) -> (&str, &str) {
        (&self.name, if self.is_number { "" } else { &self.value })
    }

    pub fn target(&self, layout: &Layout) -> Result<Target, Failure> {
        let chip = &layout.chip;
        let name = self.name.as_str();
        let controls: Vec<String> =
            chip.controls.iter().map(|control| control_name(layout, control)).collect();
        let control = || controls.iter().position(|control| control.eq_ignore_ascii_case(name));
        let found = layout.find(name).map(Target::Element).or_else(|| control().map(Target::Control));
        found.or_else(|| chip.find_cell(name).map(Target::Cell)).ok_or_else(|| {
            let settable = controls
                .iter()
                .zip(&chip.controls)
                .filter(|(_, control)| control.at_run_time)
                .map(|(name, _)| name.as_str());
            let known: Vec<&str> =
                layout.elements.iter().map(|element| element.name.as_str()).chain(settable).collect();
            let hint = match did_you_mean(name, known.iter().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!(
                    "there are {}",
                    known
                        .iter()
                        .copied()
                        .chain([format!("D1..=D{}", chip.cell_count()).as_str()])
                        .collect::<Vec<_>>()
                        .join(", ")
                ),
            };
            Failure::Input(format!("the layout has no element, control or cell `{name}`; {hint}"))
        })
    }

    /// Returns why a text write failed, if it did.
    pub fn apply(&self, target: Target, frame: &mut Live) -> Result<Option<String>, Failure> {
        let layout = frame.layout.clone();
        let written = match target {
            Target::Cell(cell) => self.switch().map(|on| frame.set_cell(cell, on)).map(Ok),
            Target::Element(index) => match (&layout.elements[index].kind, frame.element(index)) {
                (Kind::Text(model), Content::Text(mut field)) if !self.is_number => {
                    Ok(explain::write_text(&mut field, model, &self.value))
                }
                (Kind::Choice(states), content) => {
                    let names: Vec<&str> = states.iter().map(|state| state.name.as_str()).collect();
                    self.write(content, &names, true)
                }
                (_, content) => self.write(content, &[], true),
            },
            Target::Control(index) => {
                let labels: Vec<&str> =
                    layout.chip.controls[index].offered().map(|(_, value)| value.label.as_str()).collect();
                frame.control(index).map(|content| self.write(content, &labels, false)).ok_or_else(|| {
                    Failure::Input(format!(
                        "`{0}` is fixed by the layout; set it there, as `chip {1} {{ {0} = {2} }}`",
                        self.name, layout.chip.name, self.value
                    ))
                })?
            }
        };
        let written = written.map_err(|expected| {
            Failure::Input(format!("`{}` takes {expected}, not `{}`", self.name, self.value))
        })?;
        Ok(written.err().map(|error| format!("`{}` cannot show {:?}: {error}", self.name, self.value)))
    }

    /// The outer error is what the value should have been.
    fn write(
        &self,
        content: Content,
        states: &[&str],
        may_clear: bool,
    ) -> Result<Result<(), String>, String> {
        let value = self.value.as_str();
        match content {
            Content::Text(mut field) => {
                let number = number::Styled::parse(value).ok_or(number::EXPECTED)?;
                return Ok(number.write(&mut field).map_err(|error| error.to_string()));
            }
            Content::Line(mut line) => return Ok(explain::of_pixels(line.text(value), value)),
            Content::Matrix(mut matrix) => match value {
                "on" | "off" => matrix.fill(value == "on"),
                text => return Ok(explain::of_pixels(matrix.text(0, 0, text), text)),
            },
            Content::Switch(mut switch) => switch.set(self.switch()?),
            Content::Picture(mut picture) => picture.set(self.switch()?),
            Content::Bar(mut bar) => bar.set(self.level()?),
            Content::PixelBar(mut bar) => bar.set(self.level()?),
            Content::Bars(mut bars) => {
                let levels: Result<Vec<u8>, _> = value.split(',').map(|level| level.trim().parse()).collect();
                bars.set(&levels.map_err(|_| "levels such as 3,0,12")?);
            }
            Content::Pwm(mut port) => port.set(self.level()?.min(port.max().into()) as u8),
            Content::Level(mut level) => {
                let range = level.range();
                level.set(value.parse().ok().filter(|value| range.contains(value)).ok_or(format!(
                    "{} to {}",
                    range.start(),
                    range.end()
                ))?);
            }
            Content::Choice(mut choice) => {
                let state = states
                    .iter()
                    .position(|state| *state == value)
                    .or_else(|| states.iter().position(|state| state.eq_ignore_ascii_case(value)));
                let none = (may_clear && ["off", "none", ""].contains(&value)).then_some(u16::MAX);
                let expected =
                    || format!("one of {}{}", states.join(", "), if may_clear { ", off" } else { "" });
                choice.select(state.map(|state| state as u16).or(none).ok_or_else(expected)?);
            }
        }
        Ok(Ok(()))
    }

    fn switch(&self) -> Result<bool, String> {
        match self.value.to_ascii_lowercase().as_str() {
            "on" | "true" | "1" => Ok(true),
            "off" | "false" | "0" => Ok(false),
            _ => Err("`on` or `off`".to_owned()),
        }
    }

    fn level(&self) -> Result<usize, String> {
        let is_digits = !self.value.is_empty() && self.value.bytes().all(|byte| byte.is_ascii_digit());
        let level = if is_digits {
            Ok(self.value.parse().unwrap_or(usize::MAX))
        } else {
            self.switch().map(|on| if on { usize::MAX } else { 0 })
        };
        level.map_err(|_| "a level from 0 up".to_owned())
    }
}
