//! The HT1621.

use std::rc::Rc;

use lcd_layout_compiler::model::Layout;

use super::{Device, Shifted, Timing, number, on_off, picture_of_ram, ram_of_picture};
use crate::FaultKind;
use crate::wires::{Entry, Wire, Wires};

const CS: Wire = 0;
const WR: Wire = 1;
const DATA: Wire = 2;

/// Half a period at the datasheet's 300 kHz for 3 V.
const PULSE_NS: u64 = 1_667;
const DESELECT_NS: u64 = 4_000;

pub(super) struct Ht1621 {
    layout: Rc<Layout>,
    shifted: Option<Shifted>,
    timing: Timing,
    ram: Vec<[bool; 4]>,
    oscillator: bool,
    /// SYS DIS cannot stop an external clock.
    external_clock: bool,
    display: bool,
    /// Commons and the denominator of the bias.
    drive: Option<(usize, usize)>,
    tone: bool,
    low_pitch: bool,
}

impl Ht1621 {
    pub fn new(layout: Rc<Layout>, rubbish: &[bool], is_recording: bool) -> Self {
        let (ram, running) = (ram_of_picture(&layout, rubbish, 32), is_recording);
        Self {
            layout,
            shifted: None,
            timing: Timing::default(),
            ram,
            oscillator: running,
            external_clock: false,
            display: running,
            drive: None,
            tone: false,
            low_pitch: false,
        }
    }

    fn command(&mut self, code: usize, wires: &mut Wires) {
        let external_clock = self.external_clock;
        let mut set = |flag: fn(&mut Self) -> &mut bool, on: bool, name: &str| {
            *flag(self) = on;
            name.to_owned()
        };
        let name = match code {
            0x00 if external_clock => "SYS DIS".to_owned(),
            0x00 => set(|chip| &mut chip.oscillator, false, "SYS DIS"),
            0x01 => set(|chip| &mut chip.oscillator, true, "SYS EN"),
            0x02 => set(|chip| &mut chip.display, false, "LCD OFF"),
            0x03 => set(|chip| &mut chip.display, true, "LCD ON"),
            0x04..=0x07 => ["TIMER DIS", "WDT DIS", "TIMER EN", "WDT EN"][code - 4].to_owned(),
            0x08 => set(|chip| &mut chip.tone, false, "TONE OFF"),
            0x09 => set(|chip| &mut chip.tone, true, "TONE ON"),
            0x14..=0x17 => set(|chip| &mut chip.external_clock, false, "XTAL 32K"),
            0x18..=0x1B => set(|chip| &mut chip.external_clock, false, "RC 256K"),
            0x1C..=0x1F => set(|chip| &mut chip.external_clock, true, "EXT 256K"),
            0x20..=0x2B => {
                let (commons, bias) = (2 + (code >> 2 & 3), 2 + (code & 1));
                self.drive = Some((commons, bias));
                format!("BIAS 1/{bias}, {commons} commons")
            }
            0x40..=0x5F => set(|chip| &mut chip.low_pitch, false, "TONE 4K"),
            0x60..=0x7F => set(|chip| &mut chip.low_pitch, true, "TONE 2K"),
            0x0C..=0x0F | 0x80..=0xBF | 0xE3 => "timer, interrupt or normal mode".to_owned(),
            _ => {
                return wires
                    .fault(FaultKind::Protocol, format!("{code:02X} is not a command for applications"));
            }
        };
        wires.note(Entry::Transfer(format!("command {code:02X}: {name}")));
        if code == 0x03 && !self.oscillator && !self.external_clock {
            wires
                .fault(FaultKind::Protocol, "LCD ON started the bias generator while the clock stands still");
        }
        if self
            .drive
            .is_some_and(|(commons, _)| code & 0xF0 == 0x20 && commons != self.layout.chip.commons.len())
        {
            wires.fault(FaultKind::Protocol, "that is not the number of commons that the glass has");
        }
    }

    fn end(&mut self, shifted: &Shifted, wires: &mut Wires) {
        let left_over = match shifted.bits.split_at_checked(3) {
            Some(([true, false, false], commands)) => {
                commands.chunks_exact(9).for_each(|command| self.command(number(&command[..8]), wires));
                commands.len() % 9
            }
            Some(([true, false, true], rest)) if rest.len() >= 6 => {
                let (first, nibbles) = (number(&rest[..6]), rest[6..].chunks_exact(4));
                let digits: String = nibbles.clone().map(|nibble| format!("{:X}", number(nibble))).collect();
                nibbles
                    .enumerate()
                    .for_each(|(offset, nibble)| self.ram[(first + offset) % 32].copy_from_slice(nibble));
                wires.note(Entry::Transfer(format!("write from SEG{first}: {digits}")));
                if first + digits.len() >= self.ram.len() {
                    wires.note(Entry::PictureEnd);
                }
                (rest.len() - 6) % 4
            }
            Some(([true, true, false], _)) => 0,
            _ => shifted.count,
        };
        if left_over != 0 {
            wires.fault(
                FaultKind::BitCount,
                format!("a transfer of {} bits is not a whole command or write", shifted.count),
            );
        }
        self.timing.report(wires);
    }
}

impl Device for Ht1621 {
    fn pins(&self) -> &'static [(&'static str, bool)] {
        &[("CS", true), ("WR", true), ("DATA", true)]
    }

    fn needed_pins(&self) -> usize {
        3
    }

    fn edge(&mut self, wire: Wire, wires: &mut Wires) {
        match (wire, wires.is_high(wire), &mut self.shifted) {
            (CS, false, _) => {
                self.timing.at_least("the high pulse on CS", wires.steady_for(CS), DESELECT_NS);
                self.shifted = Some(Shifted::default());
            }
            (CS, true, shifted) => {
                let shifted = shifted.take().unwrap_or_default();
                self.end(&shifted, wires);
            }
            (WR, high, Some(shifted)) => {
                self.timing.at_least("a pulse on WR", wires.steady_for(WR), PULSE_NS);
                if high {
                    shifted.push(wires.is_high(DATA));
                }
            }
            _ => {}
        }
    }

    fn picture(&self) -> Vec<bool> {
        picture_of_ram(&self.layout, &self.ram, self.drive.map_or(4, |(commons, _)| commons))
    }

    fn darkened_by(&self, _: &Wires) -> Option<&'static str> {
        if !self.oscillator { Some("asleep") } else { (!self.display).then_some("blank") }
    }

    fn controls(&self) -> Vec<(String, String)> {
        let drive = self
            .drive
            .into_iter()
            .flat_map(|(commons, bias)| [("duty", format!("1/{commons}")), ("bias", format!("1/{bias}"))]);
        let pitch = ("pitch", (if self.low_pitch { "low" } else { "high" }).to_owned());
        let switches = [
            ("blank", on_off(!self.display)),
            ("sleep", on_off(!self.oscillator)),
            ("tone", on_off(self.tone)),
            pitch,
        ];
        drive.chain(switches).map(|(name, value)| (name.to_owned(), value)).collect()
    }

    fn is_mid_transfer(&self) -> bool {
        self.shifted.is_some()
    }
}
