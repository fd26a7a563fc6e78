//! Reads value change dumps.

use std::collections::HashMap;
use std::io::Read;

use super::lines::Lines;
use super::output::Output;
use super::receiver::Receiver;
use crate::{Error, Problem, Warning};

const MOST_CHANNELS: usize = 10_000;
/// Words of one declaration that are kept.
const MOST_WORDS: usize = 16;

/// A unit of time in nanoseconds.
pub(super) fn unit_ns(unit: &str) -> Option<f64> {
    let units = [
        ("s", 1e9),
        ("ms", 1e6),
        ("us", 1e3),
        ("µs", 1e3),
        ("μs", 1e3),
        ("ns", 1.0),
        ("ps", 1e-3),
        ("fs", 1e-6),
    ];
    units.into_iter().find(|(known, _)| *known == unit).map(|(_, ns)| ns)
}

struct Reader<'a> {
    receiver: &'a mut dyn Receiver,
    names: Vec<String>,
    /// The channel of each identifier; wider variables have none.
    channels: HashMap<String, Option<usize>>,
    tick_ns: f64,
    /// The keyword and words of the declaration being read.
    declaration: Option<Vec<String>>,
    /// The value of a vector, whose identifier comes next.
    vector: Option<String>,
    is_connected: bool,
}

pub(super) fn read(
    lines: &mut Lines<impl Read>,
    receiver: &mut dyn Receiver,
    output: &mut Output,
) -> Result<(), Error> {
    let (names, channels) = Default::default();
    let mut reader = Reader {
        receiver,
        names,
        channels,
        tick_ns: 1.0,
        declaration: None,
        vector: None,
        is_connected: false,
    };
    while let Some(line) = lines.next(output)? {
        line.split_whitespace().try_for_each(|word| reader.word(word, output))?;
    }
    if !reader.is_connected {
        return Err(output.fail(Problem::NoDefinitions));
    }
    reader.receiver.advance(0, output)
}

impl Reader<'_> {
    fn word(&mut self, word: &str, output: &mut Output) -> Result<(), Error> {
        match (self.declaration.as_mut(), word) {
            (Some(_), "$end") => return self.declared(output),
            (Some(words), _) => {
                words.extend((words.len() < MOST_WORDS).then(|| word.chars().take(100).collect()))
            }
            (None, _) if self.vector.is_some() => {
                let value = self.vector.take().unwrap_or_default();
                self.set(word, value.chars().last().unwrap_or('x'), output);
            }
            (None, "$end" | "$dumpvars" | "$dumpall" | "$dumpon" | "$dumpoff") => {}
            (None, _) if word.starts_with('$') => self.declaration = Some(vec![word.to_owned()]),
            (None, _) => match word.split_at_checked(1).filter(|_| self.is_connected) {
                Some(("#", ticks)) if ticks.parse::<u64>().is_ok() => {
                    self.receiver.advance(
                        (ticks.parse::<f64>().unwrap_or(0.0) * self.tick_ns).round() as u64,
                        output,
                    )?;
                }
                Some(("b" | "B" | "r" | "R", value)) => self.vector = Some(value.to_owned()),
                Some((level @ ("0" | "1" | "x" | "X" | "z" | "Z"), identifier)) => {
                    self.set(identifier, level.chars().next().unwrap_or('x'), output)
                }
                _ => output.warn(Warning::SkippedWord(word.to_owned())),
            },
        }
        Ok(())
    }

    fn set(&mut self, identifier: &str, level: char, output: &mut Output) {
        match (self.channels.get(identifier), level) {
            // A floating line is pulled up.
            (Some(&Some(channel)), '0' | '1' | 'z' | 'Z') => self.receiver.set(channel, level != '0'),
            (Some(_), _) => {}
            (None, _) => output.warn(Warning::Undeclared(identifier.to_owned())),
        }
    }

    fn declared(&mut self, output: &mut Output) -> Result<(), Error> {
        let words = self.declaration.take().unwrap_or_default();
        match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            _ if self.is_connected => {}
            ["$timescale", ref scale @ ..] => {
                let scale = scale.concat();
                let unit = scale.trim_start_matches(|c: char| c.is_ascii_digit());
                let ns = scale[..scale.len() - unit.len()]
                    .parse::<f64>()
                    .ok()
                    .zip(unit_ns(unit))
                    .map(|(count, ns)| count * ns);
                self.tick_ns = ns.ok_or_else(|| output.fail(Problem::Timescale(scale.clone())))?;
            }
            ["$var", ..] if self.channels.len() == MOST_CHANNELS => {
                return Err(output.fail(Problem::TooManyVariables(MOST_CHANNELS)));
            }
            ["$var", _, width, identifier, ref name @ ..] if !self.channels.contains_key(identifier) => {
                self.channels.insert(identifier.to_owned(), (width == "1").then_some(self.names.len()));
                self.names.extend((width == "1").then(|| name.join(" ")));
            }
            ["$enddefinitions", ..] => {
                self.receiver.connect(&self.names, output)?;
                self.is_connected = true;
            }
            _ => {}
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::receiver::tests::heard;

    #[test]
    fn single_wires_are_read_and_a_floating_one_is_high() {
        let vcd = "$timescale 10 us $end $var wire 1 ! CS $end $var wire 8 # bus $end $enddefinitions $end
            #0 0! b101 # #2 z! #3 x! #4 b0 !";
        assert_eq!(heard(vcd), "[CS] 0=0 @20000 0=1 @30000 @40000 0=0");
    }
}
