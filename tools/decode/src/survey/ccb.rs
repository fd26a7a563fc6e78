//! Tells what an unknown CCB bus carries, and which chips would take it.

use lcd_layout_sim::tools;

use super::findings::{Doubt, Fit, NearMiss, Survey};
use crate::listener::Listener;
use crate::output::Output;
use crate::{Error, Problem, Warning};

pub(super) struct CcbSurvey {
    survey: tools::Survey,
    /// The lines that are no CCB transfer, as the first one's number, what it should be, and how many there are.
    skipped: Option<(u64, &'static str, usize)>,
}

impl CcbSurvey {
    pub fn new() -> Self {
        Self { survey: tools::Survey::for_built_in_chips(), skipped: None }
    }

    pub fn has_fitting_chip(&self) -> bool {
        !self.survey.fitting().is_empty()
    }

    pub fn finish(self, output: &mut Output) -> Result<Survey, Error> {
        if let Some((line, form, count)) = self.skipped {
            output.observer.warning(Some(line), &Warning::SkippedLines { form, count });
        }
        if self.survey.is_mid_transfer() {
            output.warn(Warning::EndsInside);
        }
        if self.survey.sightings.is_empty() {
            return Err(Problem::NoCcbTransfer.into());
        }
        let fitting = self.survey.fitting();
        let has_whole = fitting.iter().any(|&(_, missing)| missing == 0);
        let best = fitting.iter().filter(|&&(_, missing)| missing == 0 || !has_whole);
        let elsewhere = self.survey.fitting_but_for_address().into_iter().filter(|_| fitting.is_empty());
        Ok(Survey {
            fits: best.map(|&(chip, missing)| Fit { missing, ..Fit::of(chip) }).collect(),
            near_misses: elsewhere
                .map(|(chip, own)| NearMiss { chip: chip.to_owned(), doubt: Doubt::OtherAddress(own) })
                .collect(),
            sightings: self.survey.sightings.clone(),
            ..Survey::default()
        })
    }
}

impl Listener for CcbSurvey {
    fn pins(&self) -> (Vec<String>, usize) {
        (tools::Survey::PINS.map(str::to_owned).into(), tools::Survey::PINS.len())
    }

    fn preset(&mut self, pin: usize, level: bool) {
        self.survey.preset(pin, level);
    }

    fn change(&mut self, _: u64, pin: usize, level: bool, _: &mut Output) -> Result<(), Error> {
        self.survey.change(pin, level);
        Ok(())
    }

    fn line(&mut self, line: &str, _: Option<u64>, output: &mut Output) -> Result<(), Error> {
        if let (Err(form), false) = (self.survey.line(line), line.trim().is_empty()) {
            self.skipped.get_or_insert((output.line, form, 0)).2 += 1;
        }
        Ok(())
    }
}
