//! Tells what an unknown CCB bus carries, and which chips would take it.

use lcd_layout_sim::tools;

use crate::decode::listener::{Listener, Output};
use crate::{Failure, count, tell};

pub(super) struct CcbSurvey {
    survey: tools::Survey,
    /// The lines that are no CCB transfer, as how many there are and a warning of the first.
    skipped: Option<(usize, String)>,
}

impl CcbSurvey {
    pub fn new() -> Self {
        Self { survey: tools::Survey::for_built_in_chips(), skipped: None }
    }

    pub fn has_fitting_chip(&self) -> bool {
        !self.survey.fitting().is_empty()
    }
}

impl Listener for CcbSurvey {
    fn pins(&self) -> (Vec<String>, usize) {
        (tools::Survey::PINS.map(str::to_owned).into(), tools::Survey::PINS.len())
    }

    fn preset(&mut self, pin: usize, level: bool) {
        self.survey.preset(pin, level);
    }

    fn change(&mut self, _: u64, pin: usize, level: bool, _: &mut Output) -> Result<(), Failure> {
        self.survey.change(pin, level);
        Ok(())
    }

    fn line(&mut self, line: &str, output: &mut Output) -> Result<(), Failure> {
        if let (Err(form), false) = (self.survey.line(line), line.trim().is_empty()) {
            let first =
                || (0, format!("{}:{}:1: skipping a line that is not {form}", output.file, output.line));
            self.skipped.get_or_insert_with(first).0 += 1;
        }
        Ok(())
    }

    fn finish(&mut self, output: &mut Output) -> Result<(), Failure> {
        if let Some((lines, warning)) = &self.skipped {
            let more = if *lines > 1 { format!(", and {} more like it", lines - 1) } else { String::new() };
            tell(output.messages, format_args!("warning: {warning}{more}"));
        }
        if self.survey.is_mid_transfer() {
            output.warn("the recording ends in the middle of a transfer, which is cut off");
        }
        if self.survey.sightings.is_empty() {
            return Err(Failure::Input(format!("`{}` has no CCB transfer; check the channels", output.file)));
        }
        for ((address, bits), sighting) in &self.survey.sightings {
            let endings =
                (0..4).filter(|&ending| sighting.endings[ending] > 0).map(|ending| format!("{ending:02b}"));
            let example: Vec<String> = sighting.example.iter().map(|byte| format!("{byte:02X}")).collect();
            writeln!(
                output.out,
                "address {address:02X}H, {bits} bits: {}",
                count(sighting.count as usize, "transfer")
            )?;
            writeln!(
                output.out,
                "  ending in {}; the first is {}",
                endings.collect::<Vec<_>>().join(", "),
                example.join(" ")
            )?;
        }
        let (whole, partial): (Vec<_>, Vec<_>) =
            self.survey.fitting().into_iter().partition(|&(_, unseen)| unseen == 0);
        for (name, _) in &whole {
            writeln!(output.out, "fits {name}")?;
        }
        for (name, unseen) in partial.iter().filter(|_| whole.is_empty()) {
            writeln!(
                output.out,
                "fits {name}, but for {} that it needs and never got",
                count(*unseen, "transfer")
            )?;
        }
        if whole.is_empty() && partial.is_empty() {
            writeln!(output.out, "no built-in chip fits")?;
            for (name, address) in self.survey.fitting_but_for_address() {
                writeln!(output.out, "{name} would, with an `address` other than its {address:02X}H")?;
            }
        }
        Ok(())
    }
}
