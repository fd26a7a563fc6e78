//! What a decoder tells its user as it goes.

use std::{fmt, io};

use crate::{Error, Problem};

/// Hears of a recording as it is read. `()` hears nothing.
pub trait Observer {
    /// Something has changed.
    ///
    /// # Errors
    /// Any error ends the decoding.
    fn change(&mut self, _: &Change) -> io::Result<()> {
        Ok(())
    }

    /// Something is wrong. A sigrok session has no lines.
    fn warning(&mut self, _line: Option<u64>, _: &Warning) {}

    /// Something had to be assumed.
    fn note(&mut self, _: &Note) {}

    /// So many bytes of a large file have been read.
    fn progress(&mut self, _read: u64, _size: Option<u64>) {}

    /// Whether it wants [`Change::picture`], and to hear of changes that a dark glass hides.
    fn wants_pictures(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// A point of a recording.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    /// In nanoseconds.
    Time(u64),
    /// Where the recording has no times.
    Line(u64),
}

impl fmt::Display for When {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Time(ns) => write!(f, "{:.6} s", ns as f64 / 1e9),
            Self::Line(line) => write!(f, "line {line}"),
        }
    }
}

/// What is new at some point, and the chip's state there.
#[derive(Debug)]
pub struct Change<'a> {
    /// The point.
    pub when: When,
    /// At least one thing.
    pub news: &'a [News],
    /// For each cell, whether the chip holds it lit. It is empty unless the observer wants it.
    pub picture: &'a [bool],
    /// Why the whole glass is dark, if it is.
    pub darkened_by: Option<&'static str>,
    /// Each control that has a value, with that value.
    pub controls: &'a [(String, String)],
}

/// One thing that is new, in words.
#[derive(Debug)]
pub enum News {
    /// The controls that changed.
    Controls(String),
    /// What the glass now shows.
    Glass(String),
    /// The keys that were read.
    Keys(String),
}

/// Something wrong with a recording, which goes on all the same.
#[derive(Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "`Display` says what each one is")]
pub enum Warning {
    /// The virtual chip found a mistake.
    Fault {
        when: When,
        detail: String,
    },
    StartsInside {
        pin: String,
        is_high: bool,
    },
    EndsInside,
    /// `form` is what a line should be.
    SkippedLines {
        form: &'static str,
        count: usize,
    },
    SkippedRow {
        has_time: bool,
    },
    SkippedResult,
    SkippedWord(String),
    Undeclared(String),
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault { when, detail } => write!(f, "at {when}: {detail}"),
            Self::StartsInside { pin, is_high } => {
                let level = if *is_high { "high" } else { "low" };
                write!(
                    f,
                    "the recording starts with {pin} {level}; a transfer that is cut off there is skipped"
                )
            }
            Self::EndsInside => {
                f.write_str("the recording ends in the middle of a transfer, which is cut off")
            }
            Self::SkippedLines { form, count: 1 } => write!(f, "skipping a line that is not {form}"),
            Self::SkippedLines { form, count } => {
                write!(f, "skipping a line that is not {form}, and {} more like it", count - 1)
            }
            Self::SkippedRow { has_time } => {
                let time = if *has_time { "a time and " } else { "" };
                write!(f, "skipping a row that is not {time}a 0 or 1 for each channel")
            }
            Self::SkippedResult => f.write_str("skipping a row that has no byte in hex, binary or decimal"),
            Self::SkippedWord(word) => {
                write!(f, "skipping `{word:.40}`, which is neither a time nor a value")
            }
            Self::Undeclared(name) => write!(f, "skipping a value of `{name:.40}`, which is not declared"),
        }
    }
}

/// Something that was assumed or passed over.
#[derive(Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "`Display` says what each one is")]
pub enum Note {
    NoTimes,
    Padding,
    LinesBetweenResults(usize),
    BytesOutsideWrites(usize),
    AddressWidth { address: u8, has_direction_bit: bool },
    BitOrder { is_backwards: bool },
    PartedAtPauses,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use lcd_layout_compiler::count;
        f.write_str(&match *self {
            Self::NoTimes => "the file gives neither times nor a sample rate; taking a row to be 1 µs".to_owned(),
            Self::Padding => "transfers are filled up to whole bytes; the bits left over are passed over".to_owned(),
            Self::LinesBetweenResults(lines) => format!("passed over {} between the results", count(lines, "line")),
            Self::BytesOutsideWrites(bytes) => format!("passed over {} outside the chip's writes", count(bytes, "byte")),
            Self::AddressWidth { address, has_direction_bit } => {
                let way = if has_direction_bit { "has" } else { "lacks" };
                format!("taking it that the address {address:#04X} {way} its read/write bit")
            }
            Self::BitOrder { is_backwards: true } => "reading each byte backwards, as the analyser had the other bit order".to_owned(),
            Self::BitOrder { is_backwards: false } => "taking it that the analyser was set to the chip's bit order".to_owned(),
            Self::PartedAtPauses => "the rows all have one packet number, so each pause between two bytes is taken to end a transfer".to_owned(),
        })
    }
}

/// The observer, and the line that is being read.
pub(crate) struct Output<'a> {
    pub observer: &'a mut dyn Observer,
    /// 0 until there is one.
    pub line: u64,
}

impl<'a> Output<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        Self { observer, line: 0 }
    }

    pub fn warn(&mut self, warning: Warning) {
        self.observer.warning((self.line > 0).then_some(self.line), &warning);
    }

    pub fn note(&mut self, note: Note) {
        self.observer.note(&note);
    }

    pub fn fail(&self, problem: Problem) -> Error {
        Error { line: Some(self.line.max(1)), problem }
    }
}
