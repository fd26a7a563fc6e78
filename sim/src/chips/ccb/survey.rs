//! Listens to a CCB bus without knowing the chip.

use std::collections::BTreeMap;

use lcd_layout_compiler::chip::{Bus, Ccb};
use lcd_layout_compiler::{builtin, compile_text};

use crate::chips::Shifted;
use crate::chips::ccb::transfers::{bytes, identify, keeps_fixed_bits, wire_bits};

/// More kinds of transfer than this is noise.
const MOST_KINDS: usize = 64;

/// The transfers of one address and length.
#[derive(Clone, Debug, Default)]
pub struct Sighting {
    /// How many were seen.
    pub count: u64,
    /// How many ended in 00, 01, 10 and 11.
    pub endings: [u64; 4],
    /// The start of the first.
    pub example: Vec<u8>,
}

struct Candidate {
    name: String,
    bus: Ccb,
    /// Transfers that it takes, and those to its address that it does not.
    fitting: u64,
    unfitting: u64,
    /// Transfers that it would take but for their address.
    elsewhere: u64,
}

/// Counts the transfers on a CCB bus, and tries each on the built-in chips.
pub struct Survey {
    /// By address and length.
    pub sightings: BTreeMap<(u8, usize), Sighting>,
    candidates: Vec<Candidate>,
    levels: [bool; 3],
    address: u8,
    shifted: Option<Shifted>,
}

impl Survey {
    /// The pins that it listens to.
    pub const PINS: [&str; 3] = ["CE", "CL", "DI"];

    /// A listener that tries every variant of every built-in CCB chip.
    pub fn for_built_in_chips() -> Self {
        let mut candidates = Vec::new();
        for (name, _) in builtin::CHIPS.iter().filter(|(_, text)| text.contains("bus = ccb")) {
            let chip = |settings: &str| {
                compile_text("", &format!("chip {name} {{ {settings} }}")).layout.map(|layout| layout.chip)
            };
            let mut variants = vec![Vec::new()];
            for control in chip("")
                .iter()
                .flat_map(|chip| &chip.controls)
                .filter(|control| ["duty", "mode"].contains(&control.name.as_str()))
            {
                let settings =
                    || control.alternatives.iter().map(|value| format!("{} = {}", control.name, value.label));
                variants = variants
                    .iter()
                    .flat_map(|before| {
                        settings().map(move |setting| [before.clone(), vec![setting]].concat())
                    })
                    .collect();
            }
            for settings in variants.iter().map(|settings| settings.join(", ")) {
                if let Some(Bus::Ccb(bus)) = chip(&settings).map(|chip| chip.bus) {
                    let name = if settings.is_empty() {
                        (*name).to_owned()
                    } else {
                        format!("{name} {{ {settings} }}")
                    };
                    candidates.push(Candidate { name, bus, fitting: 0, unfitting: 0, elsewhere: 0 });
                }
            }
        }
        Self { sightings: BTreeMap::new(), candidates, levels: [false; 3], address: 0, shifted: None }
    }

    /// Gives a pin the level that it has as the recording starts.
    pub fn preset(&mut self, pin: usize, level: bool) {
        self.levels[pin] = level;
    }

    /// Takes an edge.
    pub fn change(&mut self, pin: usize, level: bool) {
        if std::mem::replace(&mut self.levels[pin], level) == level {
            return;
        }
        match (pin, level, &mut self.shifted) {
            (0, true, _) => self.shifted = Some(Shifted::default()),
            (0, false, shifted) => {
                if let Some(shifted) = shifted.take() {
                    self.transfer(self.address, &shifted);
                }
            }
            (1, true, Some(shifted)) => shifted.push(self.levels[2]),
            (1, true, None) => self.address = self.address >> 1 | u8::from(self.levels[2]) << 7,
            _ => {}
        }
    }

    /// Takes one line of the `wire` format. The error says what such a line looks like.
    pub fn line(&mut self, line: &str) -> Result<(), &'static str> {
        let sent = crate::chips::steps::hex_bytes(line).ok_or("hex bytes, the address first")?;
        let mut shifted = Shifted::default();
        for bit in wire_bits(&sent[1..]) {
            shifted.push(bit);
        }
        self.transfer(sent[0], &shifted);
        Ok(())
    }

    /// Whether CE is high.
    pub fn is_mid_transfer(&self) -> bool {
        self.shifted.is_some()
    }

    fn transfer(&mut self, address: u8, shifted: &Shifted) {
        if shifted.count == 0 {
            return;
        }
        if self.sightings.len() < MOST_KINDS || self.sightings.contains_key(&(address, shifted.count)) {
            let sighting = self.sightings.entry((address, shifted.count)).or_default();
            sighting.count += 1;
            if let [.., high, low] = shifted.bits[..] {
                sighting.endings[2 * usize::from(high) + usize::from(low)] += 1;
            }
            if sighting.count == 1 {
                sighting.example = bytes(&shifted.bits).take(32).collect();
            }
        }
        for candidate in &mut self.candidates {
            let is_taken = identify(&candidate.bus, shifted)
                .is_some_and(|index| keeps_fixed_bits(&candidate.bus.transfers[index], &shifted.bits));
            match (address == candidate.bus.address, is_taken) {
                (true, true) => candidate.fitting += 1,
                (true, false) => candidate.unfitting += 1,
                (false, true) => candidate.elsewhere += 1,
                (false, false) => {}
            }
        }
    }

    /// The chips that take nearly all the transfers to their address, and more than any other does. With each comes
    /// the number of its transfers that never showed, which may be only so if the recording is too short to have them.
    pub fn fitting(&self) -> Vec<(&str, usize)> {
        let is_outdone = |candidate: &Candidate| {
            let rivals = || self.candidates.iter().filter(|rival| rival.bus.address == candidate.bus.address);
            rivals().any(|rival| rival.fitting > candidate.fitting)
        };
        let fits = |candidate: &&Candidate| {
            candidate.fitting > 0 && candidate.fitting >= 9 * candidate.unfitting && !is_outdone(candidate)
        };
        let unseen = |bus: &Ccb| {
            let seen = self.sightings.iter().filter(|((address, length), _)| {
                *address == bus.address && *length == bus.transfers[0].len()
            });
            bus.required.saturating_sub(
                seen.flat_map(|(_, sighting)| sighting.endings).filter(|&count| count > 0).count(),
            )
        };
        self.candidates
            .iter()
            .filter(fits)
            .filter(|candidate| {
                unseen(&candidate.bus) == 0 || candidate.fitting < candidate.bus.required as u64
            })
            .map(|candidate| (candidate.name.as_str(), unseen(&candidate.bus)))
            .collect()
    }

    /// The chips whose transfers were seen, but only at another address.
    pub fn fitting_but_for_address(&self) -> Vec<(&str, u8)> {
        let others =
            self.candidates.iter().filter(|candidate| candidate.fitting == 0 && candidate.elsewhere > 0);
        others.map(|candidate| (candidate.name.as_str(), candidate.bus.address)).collect()
    }
}
