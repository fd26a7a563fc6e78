//! Tells what an unknown CCB bus carries, and which chips would take it.

use lcd_layout_sim::tools;

use super::listener::{Listener, Output};
use crate::{Failure, count};

pub(super) struct Survey(tools::Survey);

impl Survey {
    pub fn new() -> Self {
        Self(tools::Survey::for_built_in_chips())
    }
}

impl Listener for Survey {
    fn pins(&self) -> (Vec<String>, usize) {
        (tools::Survey::PINS.map(str::to_owned).into(), tools::Survey::PINS.len())
    }

    fn preset(&mut self, pin: usize, level: bool) {
        self.0.preset(pin, level);
    }

    fn change(&mut self, _: u64, pin: usize, level: bool, _: &mut Output) -> Result<(), Failure> {
        self.0.change(pin, level);
        Ok(())
    }

    fn line(&mut self, line: &str, output: &mut Output) -> Result<(), Failure> {
        if let (Err(form), false) = (self.0.line(line), line.trim().is_empty()) {
            output.warn(format_args!("skipping a line that is not {form}"));
        }
        Ok(())
    }

    fn finish(&mut self, output: &mut Output) -> Result<(), Failure> {
        if self.0.is_mid_transfer() {
            output.warn("the recording ends in the middle of a transfer, which is cut off");
        }
        if self.0.sightings.is_empty() {
            return Err(Failure::Input(format!("`{}` has no CCB transfer; check the channels", output.file)));
        }
        for ((address, bits), sighting) in &self.0.sightings {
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
            self.0.fitting().into_iter().partition(|&(_, unseen)| unseen == 0);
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
            for (name, address) in self.0.fitting_but_for_address() {
                writeln!(output.out, "{name} would, with an `address` other than its {address:02X}H")?;
            }
        }
        Ok(())
    }
}
