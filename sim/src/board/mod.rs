//! The virtual clock and wires between the firmware and a chip.

pub mod executor;
pub mod hal;
pub mod sim;
mod vcd;
pub mod waiting;

use std::any::Any;
use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use lcd_layout_compiler::model::Layout;

use crate::board::waiting::{Clock, Waiters};
use crate::chips::report::{FaultKind, HalError};
use crate::chips::wires::line::Party;
use crate::chips::wires::{Wire, Wires};
use crate::chips::{self, Device};

/// The board, as each pin and port holds it.
#[derive(Clone)]
pub(crate) struct SharedBoard(pub Rc<RefCell<Board>>);

impl std::fmt::Debug for SharedBoard {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Board({})", self.0.borrow().layout.chip.name)
    }
}

pub(crate) struct Board {
    pub layout: Rc<Layout>,
    pub device: Box<dyn Device>,
    /// The name of each wire, and its level until something drives it.
    pub pins: Vec<(String, bool)>,
    pub wires: Wires,
    /// Edges that an SPI port has yet to make.
    pub queue: VecDeque<(u64, Wire, bool)>,
    pub pin_write_ns: u64,
    pub operations: u64,
    pub fail_at: Option<u64>,
    /// Which wires the firmware has asked for.
    pub in_use: Vec<bool>,
    pub waiters: Waiters,
    /// The numbers of the keys that are down, which a brown-out does not lift.
    pub pressed: BTreeSet<u8>,
    pub pacer: Option<Box<dyn Pacer>>,
}

/// Something that watches a board and decides how fast its clock runs, as the live window does.
pub(crate) trait Pacer: Any {
    /// The longest that the clock may run before other futures get their turn.
    fn longest_turn_ns(&self) -> u64;
    /// Runs the board, which is without its pacer meanwhile, to `end` at least.
    fn run_to(&mut self, board: &mut Board, end: u64);
}

impl Board {
    pub fn new(layout: Layout, is_recording: bool) -> Self {
        let layout = Rc::new(layout);
        let device = chips::device(&layout, is_recording);
        let pins = device.pins();
        let count = pins.len();
        let wires = Wires::new(&pins, is_recording);
        Self {
            layout,
            device,
            pins,
            wires,
            queue: VecDeque::new(),
            pin_write_ns: 0,
            operations: 0,
            fail_at: None,
            in_use: vec![false; count],
            waiters: Waiters::default(),
            pressed: BTreeSet::new(),
            pacer: None,
        }
    }

    pub fn find(&self, name: &str) -> Option<Wire> {
        self.pins.iter().position(|(known, _)| known.eq_ignore_ascii_case(name))
    }

    #[track_caller]
    pub fn take(&mut self, name: &str) -> Wire {
        let Some(wire) = self.find(name) else {
            crate::lookup::unknown("pin", name, self.pins.iter().map(|pin| &pin.0))
        };
        self.in_use[wire] = true;
        wire
    }

    /// The pin that does the job of a well-known one, such as SCL.
    #[track_caller]
    pub fn take_kind(&mut self, kind: &str) -> Wire {
        let wire = (0..self.pins.len()).find(|&wire| self.device.kind_of(wire) == Some(kind));
        self.take(&wire.map_or(kind.to_owned(), |wire| self.pins[wire].0.clone()))
    }

    pub fn set_key(&mut self, number: u8, is_down: bool) {
        if is_down {
            self.pressed.insert(number);
        } else {
            self.pressed.remove(&number);
        }
        self.device.set_key(number, is_down, &mut self.wires);
        self.waiters.note_activity();
    }

    /// Real time may have passed since the firmware's last call, and the pacer may have something new to see.
    pub fn catch_up_with_pacer(&mut self) {
        if self.pacer.is_some() {
            self.wait(0);
        }
    }

    /// Counts a HAL call, and fails it if a test has asked for that.
    pub fn operation(&mut self) -> Result<(), HalError> {
        self.catch_up_with_pacer();
        self.operations += 1;
        self.waiters.note_activity();
        if self.fail_at == Some(self.operations) { Err(HalError::Injected) } else { Ok(()) }
    }

    /// Gives a wire a level without an edge, as at the start of a recording.
    pub fn preset(&mut self, wire: Wire, level: bool) {
        self.wires.pull(wire, Party::Firmware, !level);
    }

    pub fn drive(&mut self, wire: Wire, level: bool) {
        let was_high = self.wires.is_high(wire);
        self.preset(wire, level);
        if self.wires.is_high(wire) != was_high {
            self.tell_of_edge(wire);
        }
    }

    fn tell_of_edge(&mut self, wire: Wire) {
        if !self.queue.is_empty() && self.device.must_wait_for_spi(wire) {
            let name = &self.pins[wire].0;
            self.wires.fault(
                FaultKind::SpiNotDrained,
                format!("{name} moved before the SPI port had drained; `flush` the port first"),
            );
        }
        self.device.edge(wire, &mut self.wires);
        self.wires.changed_at[wire] = Some(self.wires.now);
    }

    pub fn wait(&mut self, ns: u64) {
        self.advance_to(self.wires.now.saturating_add(ns));
    }

    /// When the SPI port will have sent all that it has been given.
    pub fn drained_at(&self) -> u64 {
        self.queue.back().map_or(self.wires.now, |edge| edge.0)
    }

    pub fn drain(&mut self) {
        self.advance_to(self.drained_at());
    }
}

impl Clock for Board {
    fn wires(&self) -> &Wires {
        &self.wires
    }

    fn waiters(&mut self) -> &mut Waiters {
        &mut self.waiters
    }

    fn next_event(&self) -> Option<u64> {
        let rise = self.wires.next_rise().map(|(at, _)| at);
        self.queue.front().map(|edge| edge.0).into_iter().chain(rise).chain(self.device.next_event()).min()
    }

    fn longest_turn_ns(&self) -> Option<u64> {
        self.pacer.as_ref().map(|pacer| pacer.longest_turn_ns())
    }

    fn advance_to(&mut self, end: u64) {
        if let Some(mut pacer) = self.pacer.take() {
            pacer.run_to(self, end);
            self.pacer = Some(pacer);
            return;
        }
        // Firmware cannot answer the chip sooner than with its next pin write.
        let grace_ns = self.pin_write_ns;
        while let Some(at) = self.next_event().filter(|&at| at <= end) {
            self.wires.pass_time(at, grace_ns);
            if let Some((_, wire)) = self.wires.next_rise().filter(|rise| rise.0 == at) {
                self.wires.finish_rise(wire);
                self.tell_of_edge(wire);
            } else if let Some((_, wire, level)) = self.queue.front().copied().filter(|edge| edge.0 == at) {
                self.queue.pop_front();
                self.drive(wire, level);
            } else {
                self.device.wake(&mut self.wires);
            }
        }
        self.wires.pass_time(end, grace_ns);
    }
}
