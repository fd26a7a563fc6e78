//! Tells each change of a known chip.

use std::collections::BTreeMap;

use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::FaultKind;
use lcd_layout_sim::tools::{Entry, Replay, key_names};

use super::listener::{Listener, Output};
use crate::page::{self, Moment, Timeline};
use crate::{Failure, count};

/// A quiet bus for this long ends a picture.
const PAUSE_NS: u64 = 30_000_000;
/// The same keys after this long are a new press.
const KEY_PAUSE_NS: u64 = 200_000_000;

/// How the changes are told.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    /// A line for each change
    Text,
    /// One page, with a slider through the changes
    Html,
}

#[derive(Clone, Default)]
struct State {
    glass: String,
    /// Only for a page.
    picture: Vec<bool>,
    darkened_by: Option<&'static str>,
    controls: Vec<(String, String)>,
}

pub(super) struct Changes {
    replay: Replay,
    layout: Layout,
    /// What has been gathered for a page, if that is the format.
    timeline: Option<Timeline>,
    told: State,
    /// The time and place of the latest transfer not yet told of, and the state after it if that was taken.
    untold: Option<(u64, String, Option<State>)>,
    keys: Option<(u64, u64)>,
    hears_keys: bool,
    /// `wire` lines have no times.
    is_timed: bool,
    /// The level that shows that the recording began inside a transfer.
    began_inside: Option<String>,
    has_told_of_padding: bool,
    writes: usize,
    key_reads: usize,
    /// How many transfers went to each address that is not the chip's.
    foreign: BTreeMap<u8, usize>,
}

impl Changes {
    pub fn new(layout: Layout, format: Format) -> Self {
        let replay = Replay::new(layout.clone());
        Self {
            // Where replies have no pin of their own, every recording has them.
            hears_keys: replay.reply_pin().is_none(),
            replay,
            layout,
            timeline: (format == Format::Html).then(Timeline::default),
            told: State::default(),
            untold: None,
            keys: None,
            is_timed: true,
            began_inside: None,
            has_told_of_padding: false,
            writes: 0,
            key_reads: 0,
            foreign: BTreeMap::new(),
        }
    }

    fn state(&self) -> State {
        let glass = self.replay.sim.glass();
        State {
            glass: glass.summary(),
            picture: if self.timeline.is_some() { self.replay.picture() } else { Vec::new() },
            darkened_by: glass.darkened_by(),
            controls: self.replay.controls(),
        }
    }

    fn place(&self, at_ns: u64, output: &Output) -> String {
        if self.is_timed {
            format!("{:10.6} s", at_ns as f64 / 1e9)
        } else {
            format!("line {:<4}", output.line)
        }
    }

    fn tell(&mut self, output: &mut Output) -> Result<(), Failure> {
        let Some((_, place, state)) = self.untold.take() else { return Ok(()) };
        let state = state.unwrap_or_else(|| self.state());
        let changed = state.controls.iter().filter(|control| !self.told.controls.contains(control));
        let changed: Vec<String> = changed.map(|(name, value)| format!("{name}={value}")).collect();
        let mut news = Vec::new();
        if !changed.is_empty() {
            news.push(("controls", changed.join(" ")));
        }
        if state.glass != self.told.glass || state.picture != self.told.picture {
            news.push(("glass", state.glass.clone()));
        }
        self.told = state;
        self.publish(&place, &news, output)
    }

    /// `news` are topics, each with its text.
    fn publish(&mut self, place: &str, news: &[(&str, String)], output: &mut Output) -> Result<(), Failure> {
        match &mut self.timeline {
            Some(_) if news.is_empty() => {}
            Some(timeline) => timeline.add(Moment {
                place,
                news: news.iter().map(|(topic, text)| format!("{topic}: {text}")).collect(),
                picture: &self.told.picture,
                darkened_by: self.told.darkened_by,
                controls: &self.told.controls,
            }),
            None => {
                for (topic, text) in news {
                    writeln!(output.out, "{place}  {topic:9} {text}")?;
                }
            }
        }
        Ok(())
    }

    /// What to try when the chip took nothing.
    fn hint(&self, warnings: usize) -> String {
        const SURVEY: &str = "`lcd-layout decode CAPTURE` tells which chips fit";
        let Some((busiest, _)) = self.foreign.iter().max_by_key(|&(_, transfers)| transfers) else {
            return (if warnings > 0 { SURVEY } else { "check the channels" }).to_owned();
        };
        let seen: Vec<String> =
            self.foreign.keys().take(16).map(|address| format!("{address:02X}H")).collect();
        let chip = &self.layout.chip;
        let hint = format!(
            "it has transfers to {}. If one is this chip's, write `{} {{ address = {busiest:#04X} }}`",
            seen.join(", "),
            chip.name
        );
        format!("{hint}; {SURVEY}")
    }

    fn follow(&mut self, output: &mut Output) -> Result<(), Failure> {
        for (at, entry) in self.replay.take_log() {
            match entry {
                Entry::Transfer(_) => {
                    self.writes += 1;
                    // That a picture was short of transfers shows only once the next has been latched.
                    let state = self.replay.ends_pictures_late().then(|| self.state());
                    self.untold = Some((at, self.place(at, output), state));
                }
                Entry::PictureStart | Entry::PictureEnd => self.tell(output)?,
                Entry::Keys { keys, asleep, .. } => {
                    self.key_reads += 1;
                    let is_news = self
                        .keys
                        .replace((keys, at))
                        .is_none_or(|(before, then)| before != keys || at - then > KEY_PAUSE_NS);
                    if is_news && self.hears_keys {
                        let asleep = if asleep { ", pressed in sleep" } else { "" };
                        let text = format!("{}{asleep}", key_names(keys, &self.layout));
                        self.publish(&self.place(at, output), &[("keys", text)], output)?;
                    }
                }
                Entry::Foreign { address } => *self.foreign.entry(address).or_default() += 1,
                Entry::Padded => {
                    if !std::mem::replace(&mut self.has_told_of_padding, true) {
                        crate::tell(
                            output.messages,
                            "note: transfers are filled up to whole bytes; the bits left over are passed over",
                        );
                    }
                }
                // Times in a recording are only as fine as its sampling.
                Entry::Fault(fault) if fault.kind == FaultKind::Timing => {}
                Entry::Fault(fault) if fault.kind == FaultKind::KeyReadWithoutRequest && !self.hears_keys => {
                }
                Entry::Fault(fault) => {
                    output.warn(format_args!("at {}: {}", self.place(at, output).trim(), fault.detail))
                }
            }
        }
        Ok(())
    }
}

impl Listener for Changes {
    fn layout(&self) -> Option<&Layout> {
        Some(&self.layout)
    }

    fn pins(&self) -> (Vec<String>, usize) {
        self.replay.pins()
    }

    fn kind_of(&self, pin: usize) -> Option<&'static str> {
        self.replay.kind_of(pin)
    }

    fn preset(&mut self, pin: usize, level: bool) {
        self.hears_keys |= self.replay.reply_pin() == Some(pin);
        if self.replay.is_selected_by(pin, level) {
            let name = self.pins().0.swap_remove(pin);
            self.began_inside = Some(format!("{name} {}", if level { "high" } else { "low" }));
        }
        self.replay.preset(pin, level);
    }

    fn change(&mut self, at_ns: u64, pin: usize, level: bool, output: &mut Output) -> Result<(), Failure> {
        if self.untold.as_ref().is_some_and(|(at, ..)| at_ns - at > PAUSE_NS) {
            self.tell(output)?;
        }
        if let Some(level) = self.began_inside.take() {
            output.warn(format_args!(
                "the recording starts with {level}; a transfer that is cut off there is skipped"
            ));
        }
        self.replay.change(at_ns, pin, level);
        self.follow(output)
    }

    fn line(&mut self, line: &str, output: &mut Output) -> Result<(), Failure> {
        self.is_timed = false;
        if line.trim().is_empty() {
            return self.tell(output);
        }
        if let Err(form) = self.replay.line(line) {
            output.warn(format_args!("skipping a line that is not {form}"));
        }
        self.follow(output)
    }

    fn finish(&mut self, output: &mut Output) -> Result<(), Failure> {
        self.tell(output)?;
        if self.replay.is_mid_transfer() {
            output.warn("the recording ends in the middle of a transfer, which is cut off");
        }
        if self.writes + self.key_reads == 0 {
            let chip = &self.layout.chip.name;
            let hint = self.hint(output.warnings);
            return Err(Failure::Input(format!(
                "`{}` has no transfer that the {chip} takes; {hint}",
                output.file
            )));
        }
        let mut counts = vec![count(self.writes, "write")];
        if self.key_reads > 0 {
            counts.push(count(self.key_reads, "key read"));
        }
        if !self.foreign.is_empty() {
            counts.push(count(self.foreign.values().sum(), "transfer") + " to other addresses");
        }
        let Some(timeline) = self.timeline.take() else {
            return Ok(writeln!(output.out, "{}", counts.join(", "))?);
        };
        if timeline.left_out > 0 {
            let changes = count(timeline.left_out, "change");
            crate::tell(
                output.messages,
                format_args!(
                    "warning: the page is full, and lacks the last {changes}; `--format text` lists all"
                ),
            );
        }
        Ok(write!(output.out, "{}", page::of_recording(output.file, self.layout.clone(), timeline))?)
    }
}
