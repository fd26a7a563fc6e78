//! Holds the start of a recording back, until its waveforms show which bus it is.

use lcd_layout_compiler::model::Layout;

use super::ccb::CcbSurvey;
use super::trial::{self, Hookup, Traffic};
use super::verdict;
use super::waveform::{self, Framing, MOST_CHANNELS, Sample, Wiring};
use crate::Failure;
use crate::decode::channels::Sampler;
use crate::decode::listener::{Listener, Output};
use crate::decode::receiver::Receiver;

const MOST_HELD_SAMPLES: usize = 200_000;
const MOST_HELD_LINES: usize = 200;
const LONGEST_HELD_LINE: usize = 2_000;

enum Stage {
    Holding,
    /// CCB transfers are counted to the end of the recording.
    Ccb(Box<Sampler<CcbSurvey>>),
    /// The rest is passed over.
    Told,
}

pub(in crate::decode) struct Survey {
    stage: Stage,
    given: Vec<(String, String)>,
    channels: Vec<String>,
    now: Sample,
    has_level: bool,
    samples: Vec<Sample>,
    lines: Vec<String>,
}

impl Survey {
    pub fn new(given: &[(String, String)]) -> Self {
        Self {
            stage: Stage::Holding,
            given: given.to_vec(),
            channels: Vec::new(),
            now: Sample::default(),
            has_level: false,
            samples: Vec::new(),
            lines: Vec::new(),
        }
    }

    fn decide(&mut self, is_whole: bool, output: &mut Output) -> Result<(), Failure> {
        let samples = std::mem::take(&mut self.samples);
        let mut sampler = match waveform::wiring_of(&samples) {
            Some(wiring) if wiring.framing != Framing::AddressFirst => {
                self.stage = Stage::Told;
                verdict::tell_bus(&wiring, &self.channels, output)?;
                verdict::tell_lengths(&wiring, is_whole, output)?;
                let traffic = Traffic::Edges { samples: &samples, wiring: &wiring, channels: &self.channels };
                return verdict::tell_chips(&trial::fitting(&traffic), &self.channels, output);
            }
            wiring => self.ccb_sampler(wiring, output)?,
        };
        for sample in samples {
            sampler.advance(sample.at_ns, output)?;
            for channel in 0..self.channels.len().min(MOST_CHANNELS) {
                sampler.set(channel, sample.is_high(channel));
            }
        }
        self.stage = Stage::Ccb(Box::new(sampler));
        Ok(())
    }

    /// Goes by the channels' names where those tell, and else by their waveforms.
    fn ccb_sampler(
        &self,
        wiring: Option<Wiring>,
        output: &mut Output,
    ) -> Result<Sampler<CcbSurvey>, Failure> {
        let mut sampler = Sampler::new(CcbSurvey::new(), &self.given);
        let wiring = match (sampler.connect(&self.channels, output), wiring) {
            (Ok(()), _) => return Ok(sampler),
            (Err(failure), _) if !self.given.is_empty() => return Err(failure),
            (Err(_), Some(wiring)) => wiring,
            (Err(_), None) => {
                return Err(Failure::Input(format!(
                    "`{}` shows no whole transfer of a bus that is known here. Record the clock, the data and any select pin, with at least four samples to a clock",
                    output.file
                )));
            }
        };
        let channels = wiring.select.into_iter().chain([wiring.clock, wiring.data[0]]);
        let hookup: Hookup = sampler.listener.pins().0.into_iter().zip(channels).collect();
        verdict::tell_bus(&wiring, &self.channels, output)?;
        writeln!(output.out, "to decode it, add{}", verdict::channel_option(&hookup, &self.channels))?;
        trial::sampler_for(sampler.listener, &hookup, self.channels.len(), output)
    }
}

impl Receiver for Survey {
    fn layout(&self) -> Option<&Layout> {
        None
    }

    fn connect(&mut self, channels: &[String], _: &Output) -> Result<(), Failure> {
        self.channels = channels.iter().map(|name| name.replace(char::is_control, " ")).collect();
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

    fn advance(&mut self, to_ns: u64, output: &mut Output) -> Result<(), Failure> {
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

    fn line(&mut self, line: &str, output: &mut Output) -> Result<(), Failure> {
        if matches!(self.stage, Stage::Holding) {
            self.stage = Stage::Ccb(Box::new(Sampler::new(CcbSurvey::new(), &[])));
        }
        if (1..LONGEST_HELD_LINE).contains(&line.trim().len()) && self.lines.len() < MOST_HELD_LINES {
            self.lines.push(line.to_owned());
        }
        if let Stage::Ccb(sampler) = &mut self.stage { sampler.line(line, output) } else { Ok(()) }
    }

    fn finish(&mut self, output: &mut Output) -> Result<(), Failure> {
        if matches!(self.stage, Stage::Holding) {
            self.decide(true, output)?;
        }
        let Stage::Ccb(sampler) = &mut self.stage else { return Ok(()) };
        sampler.advance(0, output)?;
        if !self.lines.is_empty() && !sampler.listener.has_fitting_chip() {
            let tried = trial::fitting(&Traffic::Lines(&self.lines));
            if !tried.fits.is_empty() {
                return verdict::tell_chips(&tried, &[], output);
            }
        }
        sampler.finish(output)
    }
}
