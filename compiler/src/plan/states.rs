//! The tables of icons, bars, choices, ports and controls.

use lcd_layout_tables::{Derived, Empty, LevelTable, PwmTable, StateBit, StateTable};

use super::model::Table;
use super::planner::Planner;
use super::shared::User;
use super::stencil::Stencil;
use crate::chip::{Cell, Control};
use crate::model::{Kind, Port, State};

/// A state that no write asks for, and that is not the "none" of a choice.
const NEVER: u16 = u16::MAX - 1;

/// Which states' bits a state lights.
#[derive(Clone, Copy)]
enum Lights {
    ItsOwn,
    AllUpToIt,
}

impl<'a> Planner<'a, '_> {
    pub(super) fn icon(&self, element: usize, cells: &[Cell]) -> &'a StateTable<'a> {
        self.element_states(element, &[&[], cells], Lights::ItsOwn)
    }

    pub(super) fn bar(&self, element: usize, steps: &[Vec<Cell>]) -> &'a StateTable<'a> {
        let levels: Vec<&[Cell]> = [&[][..]].into_iter().chain(steps.iter().map(Vec::as_slice)).collect();
        self.element_states(element, &levels, Lights::AllUpToIt)
    }

    pub(super) fn choice(&self, element: usize, states: &[State]) -> &'a StateTable<'a> {
        let states: Vec<&[Cell]> = states.iter().map(|state| state.cells.as_slice()).collect();
        self.element_states(element, &states, Lights::ItsOwn)
    }

    pub(super) fn port(&self, element: usize, port: &Port) -> Table<'a> {
        let controls = &self.layout.chip.controls;
        let Some(function) = port.function.map(|index| &controls[index]) else {
            return Table::Switch(self.icon(element, port.cell.as_slice()));
        };
        let function = self.control_states(function, &[0, function.value().code]);
        match port.width {
            Some(width) => {
                let table = PwmTable { function: *function, width: *self.level(&controls[width]) };
                Table::Pwm(self.arena.alloc(table))
            }
            None => Table::Switch(function),
        }
    }

    pub(super) fn control(&self, control: &Control) -> Table<'a> {
        if control.origin.is_some() {
            return Table::Level(self.level(control));
        }
        let codes: Vec<u32> = control.offered().map(|(_, value)| value.code).collect();
        let states = self.control_states(control, &codes);
        if control.is_switch() { Table::Switch(states) } else { Table::Choice(states) }
    }

    /// A PWM port starts dark like everything else, unless the layout gives its width.
    pub(super) fn stop_pulses(&self, tables: &[Table], frame: &mut [u8]) {
        for (element, table) in self.layout.elements.iter().zip(tables) {
            if let Kind::Port(Port { width: Some(width), .. }) = element.kind
                && let Table::Pwm(table) = table
                && !self.layout.chip.controls[width].is_set
            {
                for entry in table.function.bits {
                    entry.bit.write(frame, false);
                }
            }
        }
    }

    /// `states` holds the cells of each state from 0 on.
    fn element_states(&self, element: usize, states: &[&[Cell]], lights: Lights) -> &'a StateTable<'a> {
        let user = User { element, part: 0 };
        let mut bits = Vec::new();
        for (state, cells) in states.iter().enumerate() {
            bits.extend(
                cells.iter().map(|&cell| StateBit { bit: self.bit(user, cell), state: state as u16 }),
            );
        }
        let table = self.states(bits, states.len(), lights);
        self.arena.alloc(StateTable { derived: self.derived(element), ..table })
    }

    /// State n gives a control the nth of `codes`.
    fn control_states(&self, control: &Control, codes: &[u32]) -> &'a StateTable<'a> {
        let mut bits = Vec::new();
        for (state, &code) in (0..).zip(codes) {
            let set = control.levels(code).filter(|&(_, level)| level);
            bits.extend(
                set.filter_map(|(name, _)| Some(StateBit { bit: *self.map.controls.get(name)?, state })),
            );
        }
        // Another control on the same bits may have set one that no state of this one has.
        for &bit in control.bits.iter().filter_map(|name| self.map.controls.get(name)) {
            if bits.iter().all(|entry| entry.bit != bit) {
                bits.push(StateBit { bit, state: NEVER });
            }
        }
        self.arena.alloc(StateTable { is_control: true, ..self.states(bits, codes.len(), Lights::ItsOwn) })
    }

    fn states(&self, mut bits: Vec<StateBit>, count: usize, lights: Lights) -> StateTable<'a> {
        bits.sort_unstable();
        let last_state = count.saturating_sub(1) as u16;
        let mut table = StateTable { bits: self.keep(&bits), last_state, ..StateTable::EMPTY };
        table.derived = Derived { shared: &[], inverted: self.map.inverted };

        let stencil = Stencil::of(bits.iter().map(|entry| entry.bit));
        let picture_bytes = stencil.steps.len() * (count + 1);
        if picture_bytes <= size_of_val(table.bits) + 8 {
            let mut pictures = Vec::new();
            for state in 0..=last_state {
                let lit = bits.iter().filter(|entry| match lights {
                    Lights::ItsOwn => entry.state == state,
                    Lights::AllUpToIt => entry.state <= state,
                });
                pictures.extend(stencil.picture(lit.map(|entry| entry.bit)));
            }
            pictures.extend(stencil.picture([]));
            table.stencil = self.keep(&stencil.steps);
            table.pictures = self.keep(&pictures);
        }
        table
    }

    fn level(&self, control: &Control) -> &'a LevelTable<'a> {
        let numbers: Vec<u8> = control.offered().filter_map(|(_, value)| value.label.parse().ok()).collect();
        let bits: Vec<_> =
            control.bits.iter().filter_map(|name| self.map.controls.get(name).copied()).collect();
        self.arena.alloc(LevelTable {
            bits: self.keep(&bits),
            min: numbers.iter().copied().min().unwrap_or(0),
            max: numbers.iter().copied().max().unwrap_or(0),
            origin: control.origin.unwrap_or(0),
        })
    }
}
