//! Holds the start of a recording back, until its waveforms show which bus it is.

use lcd_layout_compiler::model::Layout;

use super::ccb::CcbSurvey;
use super::findings::{Bus, Framing, Hookup, Survey};
use super::trial::{self, Traffic};
use super::waveform::{self, ChannelRoles, Known, MOST_CHANNELS, Sample};
use crate::channels::{Assignment, Role, Sampler, role_by_name};
use crate::listener::Listener;
use crate::output::Output;
use crate::receiver::Receiver;
use crate::{Error, Problem};

const MOST_HELD_SAMPLES: usize = 200_000;
const MOST_HELD_LINES: usize = 200;
const LONGEST_HELD_LINE: usize = 2_000;

enum Stage {
    Holding,
    /// CCB transfers are counted to the end of the recording.
    Ccb(Box<Sampler<CcbSurvey>>),
    /// The rest is passed over.
    Done(Survey),
}

pub(crate) struct Surveyor {
    stage: Stage,
    given: Vec<Assignment>,
    known: Known,
    channels: Vec<String>,
    bus: Option<Bus>,
    now: Sample,
    has_level: bool,
    samples: Vec<Sample>,
    lines: Vec<String>,
}

impl Surveyor {
    pub fn new(given: &[Assignment]) -> Self {
        Self {
            stage: Stage::Holding,
            given: given.to_vec(),
            known: Known::default(),
            channels: Vec::new(),
            bus: None,
            now: Sample::default(),
            has_level: false,
            samples: Vec::new(),
            lines: Vec::new(),
        }
    }

    pub fn finish(mut self, output: &mut Output) -> Result<Survey, Error> {
        let survey = match self.stage {
            Stage::Holding => {
                self.decide(true, output)?;
                return self.finish(output);
            }
            Stage::Done(survey) => survey,
            Stage::Ccb(mut sampler) => {
                sampler.advance(0, output)?;
                let may_be_other = !self.lines.is_empty() && !sampler.listener.has_fitting_chip();
                let other = may_be_other.then(|| trial::fitting(&Traffic::Lines(&self.lines)));
                match other.filter(|other| !other.fits.is_empty() || !other.near_misses.is_empty()) {
                    Some(other) => other,
                    None => sampler.listener.finish(output)?,
                }
            }
        };
        Ok(Survey { channels: self.channels, bus: self.bus, ..survey })
    }

    fn decide(&mut self, is_whole: bool, output: &mut Output) -> Result<(), Error> {
        let samples = std::mem::take(&mut self.samples);
        let wiring = waveform::wiring_of(&samples, self.known, &self.channels).ok_or(Problem::NoBus)?;
        let mut hookup = Hookup::new();
        self.stage = if wiring.framing == Framing::AddressFirst {
            let mut sampler = self.ccb_sampler(&wiring, &mut hookup, output)?;
            for sample in &samples {
                sampler.advance(sample.at_ns, output)?;
                for channel in 0..self.channels.len().min(MOST_CHANNELS) {
                    sampler.set(channel, sample.is_high(channel));
                }
            }
            Stage::Ccb(Box::new(sampler))
        } else {
            let data = self.known.data;
            Stage::Done(trial::fitting(&Traffic::Edges {
                samples: &samples,
                wiring: &wiring,
                data,
                names: &self.channels,
            }))
        };
        let ChannelRoles { framing, clock, select, lengths, .. } = wiring;
        self.bus = Some(Bus { framing, clock, select, lengths, is_whole, hookup });
        Ok(())
    }

    /// Goes by the channels' names if the waveforms bear them out. Otherwise it fills in `hookup`.
    fn ccb_sampler(
        &self,
        wiring: &ChannelRoles,
        hookup: &mut Hookup,
        output: &Output,
    ) -> Result<Sampler<CcbSurvey>, Error> {
        let mut by_names = Sampler::new(CcbSurvey::new(), &[]);
        if by_names.connect(&self.channels, output).is_ok()
            && [wiring.select, Some(wiring.clock)] == [0, 1].map(|pin| by_names.channel_of(pin))
            && self.known.data.is_none_or(|data| by_names.channel_of(2) == Some(data))
        {
            return Ok(by_names);
        }
        let channels = wiring.select.into_iter().chain([wiring.clock, wiring.data[0]]);
        hookup.extend(by_names.listener.pins().0.into_iter().zip(channels));
        trial::sampler_for(by_names.listener, hookup, output)
    }
}

impl Receiver for Surveyor {
    fn layout(&self) -> Option<&Layout> {
        None
    }

    fn connect(&mut self, channels: &[String], output: &Output) -> Result<(), Error> {
        self.channels = channels.iter().map(|name| name.replace(char::is_control, " ")).collect();
        let channels = &self.channels[..self.channels.len().min(MOST_CHANNELS)];
        let mut named = Vec::new();
        for given in &self.given {
            let job = match role_by_name(&given.pin) {
                Some(Role::Select) => &mut self.known.select,
                Some(Role::Clock) => &mut self.known.clock,
                Some(Role::Data) => &mut self.known.data,
                None => {
                    let pins = ["CS", "CLK", "DATA"].map(str::to_owned).into();
                    return Err(Problem::NoSuchPin { pin: given.pin.clone(), pins }.into());
                }
            };
            let channel = given.channel_among(channels).map_err(|problem| output.fail(problem))?;
            if job.replace(channel).is_some() {
                return Err(Problem::ChannelTwice(given.pin.clone()).into());
            } else if named.contains(&channel) {
                return Err(Problem::ChannelTwice(given.channel.clone()).into());
            }
            named.push(channel);
        }
        Ok(())
    }

    fn set(&mut self, channel: usize, level: bool) {
        match &mut self.stage {
            Stage::Holding if channel < self.channels.len().min(MOST_CHANNELS) => {
                self.now.levels = self.now.levels & !(1 << channel) | u64::from(level) << channel;
                self.has_level = true;
            }
            Stage::Ccb(sampler) => sampler.set(channel, level),
            _ => {}
        }
    }

    fn advance(&mut self, to_ns: u64, output: &mut Output) -> Result<(), Error> {
        if matches!(self.stage, Stage::Holding) {
            if self.has_level && self.samples.last().is_none_or(|last| last.levels != self.now.levels) {
                self.samples.push(self.now);
            }
            self.now.at_ns = self.now.at_ns.max(to_ns);
            if self.samples.len() == MOST_HELD_SAMPLES {
                self.decide(false, output)?;
            }
        }
        if let Stage::Ccb(sampler) = &mut self.stage { sampler.advance(to_ns, output) } else { Ok(()) }
    }

    fn line(&mut self, line: &str, at_ns: Option<u64>, output: &mut Output) -> Result<(), Error> {
        if matches!(self.stage, Stage::Holding) {
            self.stage = Stage::Ccb(Box::new(Sampler::new(CcbSurvey::new(), &[])));
        }
        if (1..LONGEST_HELD_LINE).contains(&line.trim().len()) && self.lines.len() < MOST_HELD_LINES {
            self.lines.push(line.to_owned());
        }
        if let Stage::Ccb(sampler) = &mut self.stage { sampler.line(line, at_ns, output) } else { Ok(()) }
    }
}
