//! One wire between the microcontroller and the chip: who pulls it, and what level follows.

use crate::chips::wires::circuit::Circuit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Party {
    Firmware,
    Chip,
}

/// A wire that has been let go, and is not yet high.
#[derive(Clone, Copy, Debug)]
struct Rise {
    since: u64,
    ends_at: u64,
    begun_by: Party,
}

#[derive(Debug)]
pub(crate) struct Line {
    pub name: String,
    pub is_high: bool,
    /// `None` for an ideal wire, which rises at once and on which nothing fights.
    pub circuit: Option<Circuit>,
    is_pulled_by_firmware: bool,
    pub is_pulled_by_chip: bool,
    rise: Option<Rise>,
    fights_since: Option<u64>,
}

impl Line {
    pub fn new(name: &str, is_high: bool) -> Self {
        Self {
            name: name.to_owned(),
            is_high,
            circuit: None,
            is_pulled_by_firmware: !is_high,
            is_pulled_by_chip: false,
            rise: None,
            fights_since: None,
        }
    }

    /// One side pulls it low, or stops that. If the firmware thereby loses a pulse of its own, this says so.
    pub fn pull(&mut self, party: Party, is_pulled: bool, now: u64) -> Option<String> {
        match party {
            Party::Firmware => self.is_pulled_by_firmware = is_pulled,
            Party::Chip => self.is_pulled_by_chip = is_pulled,
        }
        let is_driven_high = self.circuit.is_some_and(Circuit::is_push_pull) && !self.is_pulled_by_firmware;
        self.fights_since =
            (is_driven_high && self.is_pulled_by_chip).then(|| self.fights_since.unwrap_or(now));

        if self.is_pulled_by_firmware || self.is_pulled_by_chip {
            self.is_high = false;
            let lost = self.rise.take().filter(|rise| rise.begun_by == party && party == Party::Firmware)?;
            return (now > lost.since).then(|| self.tell_of(lost, "was let go for", now));
        }
        if !self.is_high && self.rise.is_none() {
            let ends_at = now + self.circuit.map_or(0, Circuit::rise_ns);
            self.rise = Some(Rise { since: now, ends_at, begun_by: party });
            self.catch_up(now);
        }
        None
    }

    /// When it will be high, if it is rising.
    pub fn high_at(&self) -> Option<u64> {
        self.rise.map(|rise| rise.ends_at)
    }

    pub fn catch_up(&mut self, now: u64) {
        self.is_high |= self.rise.take_if(|rise| rise.ends_at <= now).is_some();
    }

    /// What is wrong with reading it now.
    pub fn unsettled(&self, now: u64) -> Option<String> {
        self.rise.map(|rise| self.tell_of(rise, "was sampled after", now))
    }

    /// Since when the firmware has driven it high against the chip.
    pub fn fights_since(&self) -> Option<u64> {
        self.fights_since
    }

    fn tell_of(&self, rise: Rise, what: &str, now: u64) -> String {
        format!(
            "{} {what} {} ns, and takes {} ns to rise",
            self.name,
            now - rise.since,
            rise.ends_at - rise.since
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn low_line(circuit: Circuit) -> Line {
        Line { circuit: Some(circuit), ..Line::new("DIO", false) }
    }

    #[test]
    fn it_rises_once_both_sides_have_let_go() {
        let mut line = low_line(Circuit::open_drain(10_000, 100));
        line.pull(Party::Chip, true, 0);
        line.pull(Party::Firmware, false, 10);
        assert_eq!((line.high_at(), line.fights_since()), (None, None));
        line.pull(Party::Chip, false, 100);
        assert_eq!(line.unsettled(600).unwrap(), "DIO was sampled after 500 ns, and takes 1204 ns to rise");
        line.catch_up(1304);
        assert!(line.is_high && line.unsettled(1304).is_none());
    }

    #[test]
    fn only_the_firmwares_own_pulse_can_be_lost() {
        let mut line = low_line(Circuit::open_drain(10_000, 100));
        line.pull(Party::Firmware, false, 0);
        assert!(line.pull(Party::Firmware, true, 1000).is_some());
        for (party, is_pulled) in [(Party::Chip, true), (Party::Firmware, false), (Party::Chip, false)] {
            line.pull(party, is_pulled, 2000);
        }
        assert_eq!(line.pull(Party::Firmware, true, 3000), None);
    }

    #[test]
    fn a_high_pin_fights_the_chip() {
        let mut line = low_line(Circuit::push_pull());
        line.pull(Party::Chip, true, 0);
        line.pull(Party::Firmware, false, 5);
        line.pull(Party::Firmware, false, 7);
        assert_eq!(line.fights_since(), Some(5));
        line.pull(Party::Firmware, true, 9);
        assert_eq!(line.fights_since(), None);
    }
}
