//! A cascade of LC7930s, down to the voltage across each cell.

use std::rc::Rc;

use lcd_layout_compiler::chip::{self, Cell};
use lcd_layout_compiler::model::Layout;

use super::device::named;
use super::steps::{Form, STEP_NS, Step, Steps, binary};
use super::{Device, Timing};
use crate::chips::wires::{Entry, Wire, Wires};
use crate::{CellVoltage, FaultKind};

const DATA: Wire = 0;
const CLK_SR: Wire = 1;
const CLK_LA: Wire = 2;
const FLM: Wire = 3;
const M: Wire = 4;
/// Not the chip's: the board's switch for the drive voltage.
const DRIVE: Wire = 5;

const OUTPUTS: usize = 20;
/// Five times the longest half period of M that is in use.
const STILL_NS: u64 = 100_000_000;

/// One channel. Bit 0 is its lowest-numbered output.
#[derive(Clone, Copy, Default)]
struct Channel {
    lr_high: bool,
    register: u32,
    latch: u32,
}

impl Channel {
    /// Shifts a bit in, and returns the one that had been at the far end.
    fn shift(&mut self, bit: bool) -> bool {
        let old = self.register;
        let bit = u32::from(bit);
        self.register = if self.lr_high {
            old >> 1 | bit << (OUTPUTS - 1)
        } else {
            (old << 1 | bit) & ((1 << OUTPUTS) - 1)
        };
        (if self.lr_high { old } else { old >> (OUTPUTS - 1) }) & 1 != 0
    }
}

pub(super) struct Lc7930 {
    layout: Rc<Layout>,
    bus: chip::Lc7930,
    /// The channels that drive segments, in the order of their outputs.
    channels: Vec<Channel>,
    /// Their indices in the order in which the data passes them.
    chain: Vec<usize>,
    /// The channels that scan rows, in the order in which FLM passes them.
    scanners: Vec<Channel>,
    /// Turns in a row in which FLM brought nothing, and no row was selected.
    empty_turns: usize,
    /// CLK_LA has risen since CLK_SR last did.
    is_new_turn: bool,
    timing: Timing,
    shift_fell_at: Option<u64>,
    /// What M and DRIVE have been since `accounted_to`.
    inputs: (bool, bool),
    accounted_to: u64,
    m_still_since: Option<u64>,
    /// For each cell, the integrals of its voltage and of the square, in parts of the bias.
    integrals: Vec<(i128, i128)>,
    measured_ns: u64,
    /// For each row, the data that it showed longest in its latest turn, and for how long.
    shown: Vec<(Vec<bool>, u64)>,
}

impl Lc7930 {
    pub fn new(layout: Rc<Layout>, bus: chip::Lc7930) -> Self {
        let mut channels = Vec::new();
        let mut chain = Vec::new();
        // They power up with rubbish.
        let scanner = |&chip: &usize| Channel { lr_high: bus.lr_high[chip][1], register: 0x5_5555, latch: 0 };
        let scanners = bus.scan_chips.iter().map(scanner).collect();
        for (chip, levels) in bus.lr_high.iter().enumerate() {
            let [first, second] = levels.map(|lr_high| Channel { lr_high, ..Channel::default() });
            let index = channels.len();
            channels.push(first);
            if bus.scan_chips.contains(&chip) {
                chain.push(index);
            } else {
                channels.push(second);
                chain.extend(if first.lr_high && second.lr_high {
                    [index + 1, index]
                } else {
                    [index, index + 1]
                });
            }
        }
        let integrals = vec![(0, 0); layout.chip.cell_count()];
        let shown = vec![(vec![false; layout.chip.pins.len()], 0); layout.chip.commons.len()];
        let timing = Timing::default();
        let inputs = (false, true);
        Self {
            layout,
            bus,
            channels,
            chain,
            scanners,
            empty_turns: 0,
            is_new_turn: false,
            timing,
            shift_fell_at: None,
            inputs,
            accounted_to: 0,
            m_still_since: None,
            integrals,
            measured_ns: 0,
            shown,
        }
    }

    fn data(&self) -> Vec<bool> {
        self.channels
            .iter()
            .flat_map(|channel| (0..OUTPUTS).map(|output| channel.latch >> output & 1 != 0))
            .collect()
    }

    fn is_selected(&self, row: usize) -> bool {
        self.scanners.get(row / OUTPUTS).is_none_or(|scanner| {
            let output = if scanner.lr_high { OUTPUTS - 1 - row % OUTPUTS } else { row % OUTPUTS };
            scanner.latch >> output & 1 != 0
        })
    }

    fn is_static(&self) -> bool {
        self.scanners.is_empty()
    }

    /// The whole drive voltage, in the parts that the levels are counted in.
    fn full(&self) -> i64 {
        if !self.is_static() { self.bus.bias.into() } else { 1 }
    }

    /// V1 to V6 as the board's divider makes them.
    fn levels(&self) -> [i64; 6] {
        let full = self.full();
        if !self.is_static() { [full, 0, full - 2, 2, 1, full - 1] } else { [1, 0, 0, 1, 0, 1] }
    }

    /// Table 1, for an output that drives segments. The board joins V5 and V6 of such a channel 2 to V3 and V4.
    fn segment_level(&self, selected: bool) -> i64 {
        let [v1, v2, v3, v4, ..] = self.levels();
        [[v4, v3], [v2, v1]][usize::from(selected)][usize::from(self.inputs.0)]
    }

    /// Table 1 for channel 2 with CH2-BP high; on static glass, the backplane.
    fn common_level(&self, row: usize, data: &[bool]) -> i64 {
        let [v1, v2, _, _, v5, v6] = self.levels();
        match (self.is_static(), self.bus.backplane) {
            (false, _) => {
                [[v5, v6], [v1, v2]][usize::from(self.is_selected(row))][usize::from(self.inputs.0)]
            }
            (true, Some(pin)) => self.segment_level(data[pin.0]),
            (true, None) => i64::from(!self.inputs.0),
        }
    }

    fn latch_scanner(&mut self, wires: &mut Wires) {
        if std::mem::take(&mut self.is_new_turn) {
            self.check_for_flm(wires);
        }
        if self.scanners.iter().all(|scanner| scanner.latch == scanner.register) {
            return;
        }
        self.catch_up(wires);
        let before: Vec<bool> = (0..self.shown.len()).map(|row| self.is_selected(row)).collect();
        for scanner in &mut self.scanners {
            scanner.latch = scanner.register;
        }
        for row in (0..before.len()).filter(|&row| !before[row]) {
            if self.is_selected(row) {
                self.shown[row] = (self.data(), 0);
                if row + 1 == before.len() {
                    wires.note(Entry::PictureEnd);
                }
            }
        }
    }

    fn check_for_flm(&mut self, wires: &mut Wires) {
        let is_empty = !self.is_static() && self.scanners.iter().all(|scanner| scanner.register == 0);
        self.empty_turns = if is_empty { self.empty_turns + 1 } else { 0 };
        if self.empty_turns == self.shown.len() + 1 {
            let detail = "FLM stayed low for a whole frame, so no row is selected; multiplexed glass needs `Pins::multiplexed`";
            wires.fault(FaultKind::Protocol, detail);
        }
    }

    fn latch_segments(&mut self, wires: &mut Wires) {
        self.catch_up(wires);
        for channel in &mut self.channels {
            channel.latch = channel.register;
        }
        let data = self.data();
        let first = if !self.is_static() && wires.is_high(FLM) { " (first row)" } else { "" };
        let set = lcd_layout_compiler::chip::ranges(
            self.layout.chip.pins.iter().zip(&data).filter(|(_, set)| **set).map(|(pin, _)| pin),
        );
        wires.note(Entry::Transfer(format!("latch{first}: {}", if set.is_empty() { "none" } else { &set })));
        if self.is_static() {
            self.shown[0] = (data, 0);
            wires.note(Entry::PictureEnd);
        }
        self.m_still_since.get_or_insert(wires.now);
        self.timing.report(wires);
    }
}

impl Device for Lc7930 {
    fn pins(&self) -> Vec<(String, bool)> {
        named(&[
            ("DATA", false),
            ("CLK_SR", false),
            ("CLK_LA", false),
            ("FLM", false),
            ("M", false),
            ("DRIVE", true),
        ])
    }

    fn steps_of(&self, line: &str, earlier: usize) -> Result<Steps, Form> {
        let columns = self.layout.chip.pins.len();
        let rows = self.layout.chip.commons.len();
        let bits = binary(line).filter(|bits| bits.len() == columns).ok_or("a 0 or 1 for each output")?;
        let mut steps = Steps::default();
        if earlier == 0 {
            steps.clock("FLM", "CLK_LA", true, &vec![false; rows.max(20)]);
        }
        steps.clock("DATA", "CLK_SR", true, &bits);
        steps.clock("FLM", "CLK_LA", true, &[earlier.is_multiple_of(rows)]);
        steps.clock("DATA", "CLK_SR", true, &[false]);
        steps.0.push(Step::Wait(STEP_NS * 4 * columns as u64));
        Ok(steps)
    }

    fn needed_pins(&self) -> usize {
        3 + usize::from(!self.is_static())
    }

    fn edge(&mut self, wire: Wire, wires: &mut Wires) {
        let since_shift = self.shift_fell_at.map_or(u64::MAX, |at| wires.now - at);
        match (wire, wires.is_high(wire)) {
            (CLK_SR, high) => {
                self.timing.at_least("a pulse on CLK_SR", wires.steady_for(CLK_SR), 800);
                self.timing.at_least("the time from CLK_LA to CLK_SR", wires.steady_for(CLK_LA), 500);
                if high {
                    return self.latch_scanner(wires);
                }
                self.timing.at_least("a period of CLK_SR", since_shift, 2_500);
                self.timing.at_least("the setup time of the data", wires.steady_for(DATA), 300);
                self.shift_fell_at = Some(wires.now);
                self.chain.iter().fold(wires.sample(DATA), |bit, &index| self.channels[index].shift(bit));
            }
            (CLK_LA, true) => {
                self.timing.at_least("the time from CLK_SR to CLK_LA", wires.steady_for(CLK_SR), 500);
                self.timing.at_least("the setup time of FLM", wires.steady_for(FLM), 300);
                self.scanners.iter_mut().fold(wires.sample(FLM), |bit, scanner| scanner.shift(bit));
                self.is_new_turn = true;
            }
            (CLK_LA, false) => {
                self.timing.at_least("a pulse on CLK_LA", wires.steady_for(CLK_LA), 800);
                self.latch_segments(wires);
            }
            (DATA, _) => self.timing.at_least("the hold time of the data", since_shift, 300),
            (FLM, _) if wires.is_high(CLK_LA) => {
                self.timing.at_least("the hold time of FLM", wires.steady_for(CLK_LA), 300)
            }
            (M | DRIVE, _) => {
                self.catch_up(wires);
                self.inputs = (wires.is_high(M), wires.is_high(DRIVE));
                self.m_still_since = Some(wires.now);
            }
            _ => {}
        }
    }

    fn catch_up(&mut self, wires: &mut Wires) {
        let elapsed = wires.now - std::mem::replace(&mut self.accounted_to, wires.now);
        if elapsed == 0 {
            return;
        }
        self.measured_ns += elapsed;
        let data = self.data();
        let rows = self.shown.len();
        for row in 0..rows {
            if self.is_selected(row) && elapsed > self.shown[row].1 {
                self.shown[row] = (data.clone(), elapsed);
            }
        }
        if wires.is_recording || !self.inputs.1 {
            return;
        }
        let (segments, commons): ([i64; 2], Vec<i64>) = (
            [false, true].map(|set| self.segment_level(set)),
            (0..rows).map(|row| self.common_level(row, &data)).collect(),
        );
        for (of_pin, &set) in self.integrals.chunks_mut(rows).zip(&data) {
            for ((mean, square), common) in of_pin.iter_mut().zip(&commons) {
                let volts = i128::from(segments[usize::from(set)] - common);
                *mean += volts * i128::from(elapsed);
                *square += volts * volts * i128::from(elapsed);
            }
        }
        let is_charged =
            data.iter().any(|&set| commons.iter().any(|&common| common != segments[usize::from(set)]));
        if is_charged && self.m_still_since.take_if(|since| wires.now - *since > STILL_NS).is_some() {
            wires.fault(
                FaultKind::DirectCurrent,
                "M stood still for more than 100 ms with voltage on the glass; DC destroys it",
            );
        }
    }

    fn picture(&self) -> Vec<bool> {
        let chip = &self.layout.chip;
        (0..chip.cell_count())
            .map(|cell| chip.crossing(Cell(cell)))
            .map(|(pin, row)| self.shown[row.0].0[pin.0])
            .collect()
    }

    fn darkened_by(&self, wires: &Wires) -> Option<&'static str> {
        (!wires.is_high(DRIVE)).then_some("unpowered")
    }

    fn spi_pins(&self) -> Option<(Wire, Wire, Option<Wire>)> {
        Some((CLK_SR, DATA, None))
    }

    fn must_wait_for_spi(&self, wire: Wire) -> bool {
        wire == CLK_LA
    }

    fn power_on(&mut self, wires: &mut Wires) {
        self.inputs = (wires.is_high(M), wires.is_high(DRIVE));
        self.accounted_to = wires.now;
    }

    fn voltages(&self) -> Vec<CellVoltage> {
        let time = self.measured_ns.max(1) as f64;
        let full = self.full() as f64;
        let voltage = |(cell, &(mean, square)): (usize, &(i128, i128))| CellVoltage {
            cell: self.layout.chip.cell_name(Cell(cell)),
            dc: mean as f64 / time / full,
            rms: (square as f64 / time).sqrt() / full,
        };
        self.integrals.iter().enumerate().map(voltage).collect()
    }

    fn clear_voltages(&mut self) {
        self.integrals.fill((0, 0));
        self.measured_ns = 0;
    }
}
