//! Tells each change of a known chip.

use std::collections::BTreeMap;

use lcd_layout_compiler::chip::{Bus, Ccb};
use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::FaultKind;
use lcd_layout_sim::tools::{Entry, Replay, key_names};

use super::listener::Listener;
use super::output::Output;
use crate::{Change, Error, News, Note, Problem, Warning, When};

/// A quiet bus for this long ends a picture.
const PAUSE_NS: u64 = 30_000_000;
/// The same keys after this long are a new press.
const KEY_PAUSE_NS: u64 = 200_000_000;

/// What a whole recording comes to.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The subject's, with the duty that the recording chose.
    pub layout: Layout,
    /// How many writes the chip took.
    pub writes: usize,
    /// How often its keys were read.
    pub key_reads: usize,
    /// How many transfers went to other addresses.
    pub foreign: usize,
}

#[derive(Clone, Default, PartialEq)]
struct State {
    glass: String,
    /// Only if the observer wants it.
    picture: Vec<bool>,
    darkened_by: Option<&'static str>,
    controls: Vec<(String, String)>,
}

pub(super) struct Changes {
    replay: Replay,
    pub layout: Layout,
    told: State,
    last_transfer: Option<When>,
    /// The point of the latest change not yet told of, and the state after it if that was taken.
    untold: Option<(When, Option<State>)>,
    keys: Option<(u64, u64)>,
    hears_keys: bool,
    /// When a CCB chip last let DO go high, which it keeps doing while no key is down.
    reply_rose_at: u64,
    /// The point of the `wire` line that is being played. The virtual chip's own times are then made up.
    line_at: Option<When>,
    began_inside: Option<Warning>,
    has_faults: bool,
    has_told_of_padding: bool,
    writes: usize,
    key_reads: usize,
    /// How many transfers went to each address that is not the chip's.
    foreign: BTreeMap<u8, usize>,
}

impl Changes {
    pub fn new(layout: Layout) -> Self {
        let replay = Replay::new(layout.clone());
        Self {
            // A chip that answers on its data pin needs no further channel, so its key reads are in every recording.
            hears_keys: replay.reply_pin().is_none(),
            replay,
            layout,
            told: State::default(),
            last_transfer: None,
            untold: None,
            keys: None,
            reply_rose_at: 0,
            line_at: None,
            has_faults: false,
            began_inside: None,
            has_told_of_padding: false,
            writes: 0,
            key_reads: 0,
            foreign: BTreeMap::new(),
        }
    }

    fn state(&self, output: &Output) -> State {
        let glass = self.replay.sim.glass();
        State {
            glass: glass.summary(),
            picture: if output.observer.wants_pictures() { self.replay.picture() } else { Vec::new() },
            darkened_by: glass.darkened_by(),
            controls: self.replay.controls(),
        }
    }

    fn tell(&mut self, output: &mut Output) -> Result<(), Error> {
        let Some((when, state)) = self.untold.take() else { return Ok(()) };
        let state = state.unwrap_or_else(|| self.state(output));
        let changed = state.controls.iter().filter(|control| !self.told.controls.contains(control));
        let changed: Vec<String> = changed.map(|(name, value)| format!("{name}={value}")).collect();
        let mut news = Vec::new();
        if !changed.is_empty() {
            news.push(News::Controls(changed.join(" ")));
        }
        if state.glass != self.told.glass || state.picture != self.told.picture {
            news.push(News::Glass(state.glass.clone()));
        }
        self.told = state;
        if news.is_empty() { Ok(()) } else { self.publish(when, &news, output) }
    }

    /// A change is dated by the transfer that made it, and not by later ones that only repeat what the chip has.
    fn note_transfer(&mut self, when: When, state: Option<State>, output: &mut Output) -> Result<(), Error> {
        self.last_transfer = Some(when);
        if let (Some((_, Some(before))), Some(now)) = (&self.untold, &state) {
            if before == now {
                return Ok(());
            }
            // At start-up the controls belong to the first picture. Later they are news of their own.
            let has_new_controls = !self.told.controls.is_empty() && before.controls != self.told.controls;
            if has_new_controls && before.controls == now.controls && before.glass == self.told.glass {
                self.tell(output)?;
            }
        }
        self.untold = Some((when, state));
        Ok(())
    }

    fn tell_after_pause(&mut self, now_ns: u64, output: &mut Output) -> Result<(), Error> {
        match self.last_transfer {
            Some(When::Time(at)) if now_ns.saturating_sub(at) > PAUSE_NS => self.tell(output),
            _ => Ok(()),
        }
    }

    fn publish(&self, when: When, news: &[News], output: &mut Output) -> Result<(), Error> {
        let State { picture, darkened_by, controls, .. } = &self.told;
        let change = Change { when, news, picture, darkened_by: *darkened_by, controls };
        Ok(output.observer.change(&change).map_err(Problem::Output)?)
    }

    /// A key that is held makes a CCB chip ask again after each scan. A longer silence means that it was released.
    fn note_reply(&mut self, at_ns: u64, is_high: bool) {
        let Bus::Ccb(Ccb { keys: Some(scan), .. }) = &self.layout.chip.bus else { return };
        if is_high {
            self.reply_rose_at = at_ns;
        } else if at_ns.saturating_sub(self.reply_rose_at) > u64::from(scan.silence_ms) * 1_000_000 {
            self.keys = None;
        }
    }

    fn follow(&mut self, output: &mut Output) -> Result<(), Error> {
        for (at, entry) in self.replay.take_log() {
            let when = self.line_at.unwrap_or(When::Time(at));
            match entry {
                Entry::Transfer(_) => {
                    self.writes += 1;
                    // On some chips we learn that a picture has ended only when the next one begins, and has already changed the
                    // glass. So the state is kept after each transfer.
                    let state = self.replay.ends_pictures_late().then(|| self.state(output));
                    self.note_transfer(when, state, output)?;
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
                        self.publish(
                            when,
                            &[News::Keys(format!("{}{asleep}", key_names(keys, &self.layout)))],
                            output,
                        )?;
                    }
                }
                Entry::Foreign { address } => *self.foreign.entry(address).or_default() += 1,
                Entry::Padded if !std::mem::replace(&mut self.has_told_of_padding, true) => {
                    output.note(Note::Padding)
                }
                // Times in a recording are only as fine as its sampling.
                Entry::Fault(fault) if fault.kind == FaultKind::Timing => {}
                Entry::Fault(fault) if fault.kind == FaultKind::KeyReadWithoutRequest && !self.hears_keys => {
                }
                Entry::Fault(fault) => {
                    self.has_faults = true;
                    output.warn(Warning::Fault { when, detail: fault.detail });
                }
                Entry::Padded | Entry::Sign(_) => {}
            }
        }
        Ok(())
    }

    pub fn finish(mut self, output: &mut Output) -> Result<Summary, Error> {
        self.tell(output)?;
        if self.replay.is_mid_transfer() {
            output.warn(Warning::EndsInside);
        }
        let Self { layout, writes, key_reads, foreign, has_faults, .. } = self;
        if writes + key_reads == 0 {
            return Err(Problem::NothingTaken { chip: layout.chip.name, foreign, has_faults }.into());
        }
        Ok(Summary { layout, writes, key_reads, foreign: foreign.values().sum() })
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
            self.began_inside =
                Some(Warning::StartsInside { pin: self.pins().0.swap_remove(pin), is_high: level });
        }
        self.replay.preset(pin, level);
    }

    fn change(&mut self, at_ns: u64, pin: usize, level: bool, output: &mut Output) -> Result<(), Error> {
        self.tell_after_pause(at_ns, output)?;
        if let Some(warning) = self.began_inside.take() {
            output.warn(warning);
        }
        if self.replay.reply_pin() == Some(pin) {
            self.note_reply(at_ns, level);
        }
        self.replay.change(at_ns, pin, level);
        self.follow(output)
    }

    fn line(&mut self, line: &str, at_ns: Option<u64>, output: &mut Output) -> Result<(), Error> {
        if line.trim().is_empty() {
            return self.tell(output);
        }
        self.tell_after_pause(at_ns.unwrap_or(0), output)?;
        self.line_at = Some(at_ns.map_or(When::Line(output.line), When::Time));
        if let Err(form) = self.replay.line(line) {
            self.has_faults = true;
            output.warn(Warning::SkippedLines { form, count: 1 });
        }
        self.follow(output)
    }
}
