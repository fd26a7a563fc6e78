//! Judges whether some traffic is meant for a chip, from what the virtual chip made of it.

use std::collections::{BTreeMap, BTreeSet};

use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::chip::ram::Occasion;
use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::FaultKind;
use lcd_layout_sim::tools::{Entry, Replay, Sign};

/// So many different commands are a start-up, and no accident.
const FEWEST_COMMANDS: usize = 3;
/// So are a command and a write of so many bytes.
const SHORTEST_PICTURE: usize = 4;
/// On a bus with other devices, a chip needs so many transfers of its own.
const FEWEST_ON_SHARED_BUS: usize = 4;
/// A pixel chip must be written on so many pages, with so many bytes in all.
const FEWEST_PAGES: usize = 2;
const FEWEST_PIXEL_BYTES: usize = 32;

/// Real firmware makes some mistakes. A whole start-up is strong evidence for the chip, so more are allowed then.
const TAKEN_TO_A_FAULT: usize = 9;
const TAKEN_TO_A_FAULT_IF_STARTED: usize = 2;
/// A driver leaves the bits that its chip ignores at zero, while another device's bytes often have ones there.
const TAKEN_TO_AN_ODD_ONE: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Tally {
    /// Transfers without a mistake, and with one.
    pub taken: usize,
    pub faults: usize,
    /// Those of the taken that have ones where the chip ignores bits.
    odd: usize,
    /// The different commands and mistakes. A long run of pictures cannot outweigh a start-up for another chip.
    commands: BTreeSet<String>,
    mistakes: BTreeSet<String>,
    /// In bytes, once there is one.
    longest_write: Option<usize>,
    bytes_written: usize,
    /// Some transfer was taken only by leaving out its last bits.
    is_padded: bool,
    has_whole_picture: bool,
    is_switched_on: bool,
    sets_supply: bool,
    pages: BTreeSet<u8>,
    sets_column: bool,
    /// How many transfers went to each address that it did not answer to.
    pub foreign: BTreeMap<u8, usize>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Verdict {
    Fits,
    /// It takes the traffic, but so would many a chip.
    TooLittle,
    /// It would fit, but for the name of a channel.
    Misnamed,
    No,
}

impl Tally {
    /// `entries` are all that the chip made of one edge or one line.
    pub fn add(&mut self, entries: &[Entry]) {
        let has = |wanted| entries.iter().any(|entry| matches!(entry, Entry::Sign(sign) if *sign == wanted));
        let mut has_transfer = false;
        let mut is_faulty = false;
        for entry in entries {
            match entry {
                // Times in a recording are only as fine as its sampling.
                Entry::Fault(fault) if fault.kind != FaultKind::Timing => {
                    self.mistakes.insert(fault.detail.clone());
                    is_faulty = true;
                }
                Entry::Transfer(_) => has_transfer = true,
                Entry::Padded => self.is_padded = true,
                Entry::Keys { .. } => self.taken += 1,
                Entry::Foreign { address } => *self.foreign.entry(*address).or_default() += 1,
                _ => {}
            }
        }
        if is_faulty {
            self.faults += 1;
            return;
        }
        self.taken += usize::from(has_transfer);
        self.odd += usize::from(has(Sign::IgnoredBitsSet));
        let written = entries
            .iter()
            .filter_map(|entry| if let Entry::Sign(Sign::Data(bytes)) = entry { Some(*bytes) } else { None });
        self.bytes_written += written.clone().sum::<usize>();
        self.longest_write = written.chain(self.longest_write).max();
        self.has_whole_picture |= has(Sign::WholePicture);
        self.is_switched_on |= has(Sign::SwitchesOn);
        self.sets_supply |= has(Sign::Supply);
        self.sets_column |= has(Sign::Column);
        for (index, entry) in entries.iter().enumerate() {
            match (entry, entries.get(index + 1)) {
                (Entry::Sign(Sign::Command), Some(Entry::Transfer(text))) => {
                    _ = self.commands.insert(text.clone())
                }
                (Entry::Sign(Sign::Page(page)), _) => _ = self.pages.insert(*page),
                _ => {}
            }
        }
    }

    /// Nearly any byte is a command of a pixel chip. Only its driver goes from page to page, and sets a column for its data.
    fn draws_pages(&self) -> bool {
        self.pages.len() >= FEWEST_PAGES && self.sets_column && self.bytes_written >= FEWEST_PIXEL_BYTES
    }

    /// `replay` is the chip that has taken the traffic.
    pub fn verdict(&self, layout: &Layout, replay: &Replay) -> Verdict {
        let is_started =
            self.is_switched_on && self.has_whole_picture && self.commands.len() >= FEWEST_COMMANDS;
        let takes_nearly_all = self.taken
            >= if is_started { TAKEN_TO_A_FAULT_IF_STARTED } else { TAKEN_TO_A_FAULT } * self.faults
            && self.taken >= TAKEN_TO_AN_ODD_ONE * self.odd
            && self.mistakes.len() <= 1 + self.commands.len() / 2;
        let is_chance = !self.foreign.is_empty() && self.taken < FEWEST_ON_SHARED_BUS;
        // Filling the RAM is enough only for a chip that needs no command with it, and is not left dark.
        let needs_command = matches!(&layout.chip.bus, Bus::Ram(ram) if !ram.script.is_joined && ram.script.occasions.contains(&Occasion::Picture));
        let is_filled =
            self.has_whole_picture && !needs_command && replay.sim.glass().darkened_by().is_none();
        let is_driven = self.is_switched_on
            || is_filled
            || self.commands.len() >= FEWEST_COMMANDS
            || (!self.commands.is_empty() && self.longest_write >= Some(SHORTEST_PICTURE));
        if !takes_nearly_all
            || self.longest_write.is_none()
            || (layout.chip.bus.is_paged() && !self.draws_pages())
        {
            Verdict::No
        } else if layout.chip.bus.is_paged() && !self.sets_supply {
            // Every chip like the ST7565 gets such pages. Only their start-ups differ.
            Verdict::TooLittle
        } else if !is_chance && is_driven {
            Verdict::Fits
        } else if self.is_padded && self.taken == 1 {
            Verdict::No
        } else {
            Verdict::TooLittle
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(chip: &str, lines: &[&str]) -> Verdict {
        let layout = crate::bare_layout(chip, "").ok().unwrap();
        let mut replay = Replay::new(layout.clone());
        let mut tally = Tally::default();
        for line in lines {
            replay.line(line).unwrap();
            tally.add(&replay.take_log().into_iter().map(|(_, entry)| entry).collect::<Vec<_>>());
        }
        tally.verdict(&layout, &replay)
    }

    #[test]
    fn a_driver_writes_and_switches_on_or_fills_the_ram() {
        assert_eq!(verdict("TM1637", &["C0 3F", "8F"]), Verdict::Fits);
        assert_eq!(verdict("TM1650", &["68 01", "6A 02", "6C 03", "6E 04"]), Verdict::Fits);
        assert_eq!(verdict("TM1637", &["C0 01 02 03 04 05 06"]), Verdict::TooLittle);
        assert_eq!(verdict("TM1637", &["40", "C0 01 02 03 04"]), Verdict::Fits);
        assert_eq!(verdict("TM1637", &["C0 3F", "C1 06"]), Verdict::TooLittle);
        assert_eq!(verdict("TM1637", &["40", "8F"]), Verdict::No);
    }

    #[test]
    fn mistakes_and_ones_in_ignored_bits_speak_against_a_chip() {
        assert_eq!(verdict("MAX7219", &["0C 01", "01 7E", "0D 00"]), Verdict::No);
        assert_eq!(verdict("MAX7219", &["3C 01", "31 7E", "32 7E"]), Verdict::No);
        assert_eq!(verdict("BU9796", &[&format!("3E C8 00{}", " FF".repeat(11))]), Verdict::No);
    }

    #[test]
    fn one_transfer_among_other_devices_may_be_chance() {
        assert_eq!(verdict("PCF8576", &["38 C8 00 01"]), Verdict::Fits);
        assert_eq!(verdict("PCF8576", &["50 00", "38 C8 00 01"]), Verdict::TooLittle);
    }
}
