//! The handle that a test holds.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::spi::Mode;
use lcd_layout_compiler::chip::Bus;
use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_compiler::{Files, compile_file};

use crate::board::hal::{DataBus, Delay, I2c, Pin, Spi, SpiDevice};
use crate::board::{Board, SharedBoard, vcd};
use crate::chips::wires::Entry;
use crate::lookup::{layout_of, unknown};
use crate::{CellVoltage, Circuit, Fault, Glass, Port};

/// A chip and its glass, just powered on. Clones refer to the same chip.
#[derive(Clone)]
pub struct Sim(pub(crate) Rc<RefCell<Board>>);

impl std::fmt::Debug for Sim {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Sim({})", self.0.borrow().layout.chip.name)
    }
}

/// Making one.
impl Sim {
    /// The chip and glass of a generated frame.
    #[must_use]
    pub fn new<F: lcd_layout::Frame>() -> Self {
        Self::of(layout_of::<F>())
    }

    /// The chip and glass of a layout file.
    ///
    /// # Errors
    /// The layout's errors, as `lcd-layout check` prints them.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, String> {
        compile_file(&path.as_ref().to_string_lossy(), &Files::Disk(".".into())).into_result().map(Self::of)
    }

    /// A new chip like this one, strapped to another I²C address.
    #[must_use]
    pub fn at_address(&self, address: u8) -> Self {
        let mut layout = Layout::clone(&self.0.borrow().layout);
        if let Bus::Ram(bus) = &mut layout.chip.bus {
            bus.link.address = address;
        }
        Self::of(layout)
    }

    #[doc(hidden)]
    pub fn of(layout: Layout) -> Self {
        Self(Rc::new(RefCell::new(Board::new(layout, false))))
    }
}

/// What the firmware is given. Each implements the blocking and the async traits.
impl Sim {
    fn shared(&self) -> SharedBoard {
        SharedBoard(self.0.clone())
    }

    /// A pin of the chip, by its name in the datasheet. A pin that is never asked for is tied to
    /// the level at which the chip works.
    #[track_caller]
    pub fn pin(&self, name: &str) -> Pin {
        Pin { wire: self.0.borrow_mut().take(name), shared: self.shared() }
    }

    /// A delay that moves the virtual clock. Async delays that wait side by side end in the order of
    /// their times.
    pub fn delay(&self) -> Delay {
        self.coarse_delay(Duration::from_nanos(1))
    }

    /// A delay that rounds each wait up to whole ticks of a timer, as embassy-time's does.
    pub fn coarse_delay(&self, tick: Duration) -> Delay {
        Delay { shared: self.shared(), tick_ns: (tick.as_nanos() as u64).max(1) }
    }

    /// An MSB-first SPI port on the chip's clock and data pins. Like a real one it has a FIFO: a
    /// write returns before its bits are out.
    #[track_caller]
    pub fn spi(&self, mode: Mode, hz: u32) -> Spi {
        Spi::new(&self.shared(), mode, hz)
    }

    /// An SPI device whose select is the active-low pin `cs`.
    #[track_caller]
    pub fn spi_device(&self, cs: &str, mode: Mode, hz: u32) -> SpiDevice {
        SpiDevice { port: self.spi(mode, hz), cs: self.0.borrow_mut().take(cs) }
    }

    /// An I²C port at 100 kHz.
    #[track_caller]
    pub fn i2c(&self) -> I2c {
        I2c::new(&self.shared())
    }

    /// D0 to D7 of an LC73101.
    #[track_caller]
    pub fn data_bus(&self) -> DataBus {
        DataBus::new(&self.shared())
    }
}

/// What the test does to the chip.
impl Sim {
    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        let mut board = self.0.borrow_mut();
        board.wait(time.as_nanos() as u64);
        board.waiters.note_activity();
    }

    /// Makes each pin write take this long, as on a slow core. At first it takes no time.
    pub fn set_pin_write_time(&self, time: Duration) {
        self.0.borrow_mut().pin_write_ns = time.as_nanos() as u64;
    }

    /// Makes a wire as a real one is, for the pins and the ports on it. At first each is ideal: it rises at
    /// once, and nothing on it fights.
    #[track_caller]
    pub fn set_circuit(&self, pin: &str, circuit: Circuit) {
        let mut board = self.0.borrow_mut();
        let wire = board.take(pin);
        board.wires.lines[wire].circuit = Some(circuit);
    }

    /// Presses a key, by its name in the layout or as `KD25`. The keys of a CCB chip have no diodes,
    /// so three presses can make a ghost.
    #[track_caller]
    pub fn press(&self, key: &str) {
        self.set_key(key, true);
    }

    /// Lets a key go.
    #[track_caller]
    pub fn release(&self, key: &str) {
        self.set_key(key, false);
    }

    #[track_caller]
    fn set_key(&self, name: &str, down: bool) {
        let board = &mut *self.0.borrow_mut();
        let Some(number) = board.layout.key_number(name) else {
            unknown("key", name, board.layout.keys.iter().map(|key| &key.name))
        };
        board.set_key(number, down);
    }

    /// A dip in the supply: the chip forgets everything.
    pub fn brown_out(&self) {
        let board = &mut *self.0.borrow_mut();
        board.device = crate::chips::device(&board.layout, false);
        board.device.power_on(&mut board.wires);
        for &number in &board.pressed {
            board.device.set_key(number, true, &mut board.wires);
        }
        board.waiters.note_activity();
    }

    /// Makes one HAL call fail with [`HalError::Injected`](crate::HalError): the next for 0, the one
    /// after it for 1, and so on. A failing write sends half of its bytes.
    pub fn fail_after(&self, operations: u64) {
        let mut board = self.0.borrow_mut();
        board.fail_at = Some(board.operations + operations + 1);
    }

    /// Gives a memory target the words that firmware would copy to its registers.
    pub fn load_words<W: Copy + Into<u64>>(&self, words: &[W]) {
        let board = &mut *self.0.borrow_mut();
        board.device.load_words(&words.iter().map(|&word| word.into()).collect::<Vec<_>>(), &mut board.wires);
        board.catch_up_with_pacer();
    }
}

/// What the test looks at.
impl Sim {
    /// The virtual clock.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.0.borrow().wires.now)
    }

    /// How many HAL calls that can fail have been made.
    pub fn operations(&self) -> u64 {
        self.0.borrow().operations
    }

    /// Whether a pin is high.
    #[track_caller]
    pub fn is_high(&self, pin: &str) -> bool {
        let mut board = self.0.borrow_mut();
        let wire = board.take(pin);
        board.wires.is_high(wire)
    }

    /// What the glass shows now.
    pub fn glass(&self) -> Glass {
        let board = &mut *self.0.borrow_mut();
        board.device.catch_up(&mut board.wires);
        Glass::new(
            board.layout.clone(),
            board.device.lit(&board.wires),
            board.device.darkened_by(&board.wires),
        )
    }

    /// The value that the chip holds for a control, as a layout would write it; `None` until it has one.
    pub fn control(&self, name: &str) -> Option<String> {
        self.0
            .borrow()
            .device
            .controls()
            .into_iter()
            .find(|control| control.0 == name)
            .map(|control| control.1)
    }

    /// What a port puts out, by its name in the layout.
    #[track_caller]
    pub fn port(&self, name: &str) -> Port {
        let board = self.0.borrow();
        let ports = || board.layout.elements.iter().filter(|element| matches!(element.kind, Kind::Port(_)));
        let Some(port) = ports().find(|port| port.name == name) else {
            unknown("port", name, ports().map(|port| &port.name))
        };
        board.device.port(port.cells(&board.layout.chip)[0], &board.wires)
    }

    /// Every mistake so far.
    pub fn faults(&self) -> Vec<Fault> {
        let board = &mut *self.0.borrow_mut();
        board.device.catch_up(&mut board.wires);
        board
            .wires
            .log
            .iter()
            .filter_map(|(_, entry)| if let Entry::Fault(fault) = entry { Some(fault.clone()) } else { None })
            .collect()
    }

    /// The transfers and faults so far, as stable text without times.
    pub fn traffic(&self) -> String {
        let line = |(_, entry): &(u64, Entry)| match entry {
            Entry::Transfer(text) | Entry::Keys { text, .. } => Some(format!("{text}\n")),
            Entry::Fault(fault) => Some(format!("FAULT {}\n", fault.detail)),
            Entry::Foreign { address } => Some(format!("ignored: address {address:02X}\n")),
            Entry::PictureStart | Entry::PictureEnd | Entry::Padded | Entry::Sign(_) => None,
        };
        self.0.borrow().wires.log.iter().filter_map(line).collect()
    }

    /// The pins' waveforms so far, as a VCD file.
    pub fn vcd(&self) -> String {
        vcd::write(&self.0.borrow())
    }

    /// The voltage across each cell of LC7930 glass, in the order of the display bits, since
    /// power-on or [`clear_history`](Self::clear_history).
    ///
    /// # Panics
    /// On any other chip, whose own waveforms are not modelled.
    #[track_caller]
    pub fn voltages(&self) -> Vec<CellVoltage> {
        let board = &mut *self.0.borrow_mut();
        assert!(matches!(board.layout.chip.bus, Bus::Lc7930(_)), "only the LC7930's voltages are modelled");
        board.device.catch_up(&mut board.wires);
        board.device.voltages()
    }

    /// Forgets the traffic, faults and voltages so far. The chip keeps its state.
    pub fn clear_history(&self) {
        let board = &mut *self.0.borrow_mut();
        board.device.catch_up(&mut board.wires);
        board.device.clear_voltages();
        board.wires.clear_log();
    }
}
