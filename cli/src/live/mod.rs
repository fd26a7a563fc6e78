//! A frame of a layout that was compiled at run time. It is packed and sent by the runtime's own code.

mod lend;

use std::rc::Rc;
use std::time::Duration;

use embedded_hal::spi::MODE_0;
use lcd_layout::__private::{self as rt, Lent, Storage};
use lcd_layout::matrix::{self, Matrix};
use lcd_layout::{Bar, Bits, Level, Pwm, Switch, Text, Wire, ccb, ht1621, lc7930, lc73101, pcf8576};
use lcd_layout_compiler::chip::{Bus, Cell};
use lcd_layout_compiler::model::{Kind, Layout, RegionKind};
use lcd_layout_compiler::plan::{self, Plan, Table};

use lcd_layout_sim::Sim;

#[derive(Clone, Debug)]
pub struct Live {
    pub layout: Rc<Layout>,
    pub plan: Rc<Plan>,
    bytes: Vec<u8>,
}

/// The handle of an element or control.
pub enum Content<'a> {
    Switch(Switch<'a>),
    Bar(Bar<'a>),
    Choice(rt::Choice<'a>),
    Level(Level<'a>),
    Pwm(Pwm<'a>),
    Text(Text<'a, Lent>),
    Matrix(Matrix<'a, Lent>),
    Line(matrix::Line<'a, Lent>),
    Picture(matrix::Picture<'a, Lent>),
    PixelBar(matrix::Bar<'a, Lent>),
    Bars(matrix::Bars<'a, Lent>),
}

impl Live {
    /// `extra` are cells that must be sent although no element uses them.
    pub fn new(layout: Layout, extra: &[Cell]) -> Self {
        let plan = plan::plan(&layout, extra);
        Self { bytes: plan.initial.clone(), layout: Rc::new(layout), plan: Rc::new(plan) }
    }

    pub fn element<T>(&mut self, index: usize, with: impl FnOnce(Content) -> T) -> T {
        let (layout, plan) = (self.layout.clone(), self.plan.clone());
        let (Kind::Region(region), Table::Region(table)) =
            (&layout.elements[index].kind, &plan.elements[index])
        else {
            return self.content(&plan.elements[index], with);
        };
        self.content(&plan.elements[region.matrix], |content| {
            let (Content::Matrix(pixels), table) = (content, lend::region(table)) else {
                unreachable!("a region lies on a matrix")
            };
            with(match region.kind {
                RegionKind::Line { .. } => Content::Line(matrix::Line::new(pixels, table)),
                RegionKind::Picture(_) => Content::Picture(matrix::Picture::new(pixels, table)),
                RegionKind::Bar(_) => Content::PixelBar(matrix::Bar::new(pixels, table)),
                RegionKind::Bars { .. } => Content::Bars(matrix::Bars::new(pixels, table)),
            })
        })
    }

    /// `None` for a control that cannot be set at run time.
    pub fn control<T>(&mut self, index: usize, with: impl FnOnce(Content) -> T) -> Option<T> {
        self.plan.clone().controls[index].as_ref().map(|table| self.content(table, with))
    }

    fn content<T>(&mut self, table: &Table, with: impl FnOnce(Content) -> T) -> T {
        let bytes = &mut self.bytes;
        match table {
            Table::Switch(table) => with(Content::Switch(Switch::new(bytes, &lend::states(table)))),
            Table::Bar(table) => with(Content::Bar(Bar::new(bytes, &lend::states(table)))),
            Table::Choice(table) => with(Content::Choice(rt::Choice::new(bytes, &lend::states(table)))),
            Table::Level(table) => with(Content::Level(Level::new(bytes, &lend::level(table)))),
            Table::Pwm(function, width) => with(Content::Pwm(Pwm::new(
                bytes,
                &rt::PwmTable { function: lend::states(function), width: lend::level(width) },
            ))),
            Table::Text(table) => with(Content::Text(Text::new(bytes, &lend::text(table)))),
            Table::Matrix(table) => with(Content::Matrix(Matrix::new(bytes, &lend::matrix(table)))),
            Table::Region(_) => unreachable!("a region is reached through its matrix"),
        }
    }

    /// Sets one cell, which the frame must hold.
    pub fn set_cell(&mut self, cell: Cell, on: bool) {
        let entries = [[self.plan.cells[cell.0].expect("the cell was given as extra").0, 1]];
        Switch::new(
            &mut self.bytes,
            &rt::StateTable {
                entries: &entries,
                last_state: 1,
                is_control: false,
                effects: lend::effects(&self.plan.effects),
            },
        )
        .set(on);
    }

    pub fn fill(&mut self, on: bool) {
        rt::fill(&mut self.bytes, &lend::frame(&self.plan), on);
    }

    pub fn wire(&self) -> Wire<'_> {
        Wire::new(&self.bytes, self.table().framing)
    }

    pub fn bits(&self) -> Bits<'_> {
        Bits::new(&self.bytes, self.table())
    }

    /// A new virtual chip, after the bus's driver has sent it this frame.
    pub fn simulate(&self) -> Sim {
        let sim = Sim::of(Layout::clone(&self.layout));
        let pin = |name| sim.pin(name);
        let device = |cs| sim.spi_device(cs, MODE_0, 2_000_000);
        let sent = match &self.layout.chip.bus {
            Bus::Ccb(_) => ccb::Driver::new(ccb::Gpio::new(pin("CE"), pin("CL"), pin("DI"), sim.delay()))
                .flush(self)
                .is_ok(),
            Bus::Ht1621 { .. } => {
                ht1621::Driver::new(pin("CS"), pin("WR"), pin("DATA"), sim.delay()).flush(self).is_ok()
            }
            Bus::Pcf8576 { .. } => pcf8576::Driver::new(sim.i2c()).flush(self).is_ok(),
            Bus::Lc73101(bus) if bus.chips == 1 => {
                lc73101::Driver::new(lc73101::Serial::new(device("CS1"), pin("A0")))
                    .flush(&mut self.clone())
                    .is_ok()
            }
            Bus::Lc73101(_) => {
                lc73101::Driver::new(lc73101::Serial::pair(device("CS1"), device("CS1_SLAVE"), pin("A0")))
                    .flush(&mut self.clone())
                    .is_ok()
            }
            Bus::Lc7930(bus) => {
                let rows = self.layout.chip.commons.len() as u32;
                let pins = lc7930::Pins::multiplexed(pin("CLK_LA"), pin("M"), pin("FLM"));
                let mut driver = lc7930::Driver::new(
                    lc7930::Gpio::new(pin("DATA"), pin("CLK_SR"), sim.delay()),
                    pins,
                    self.clone(),
                );
                // One period of M.
                (1..=2 * rows).all(|tick| {
                    let ticked = driver.tick().is_ok();
                    sim.advance(
                        (Duration::from_secs(tick.into()) / (bus.frame_rate * rows))
                            .saturating_sub(sim.now()),
                    );
                    ticked
                })
            }
            Bus::Memory(bus) => {
                let size = bus.word_bits / 8;
                sim.load_words(
                    &(0..usize::from(self.plan.wire_len) / size)
                        .map(|index| rt::word(&self.bytes, index, size))
                        .collect::<Vec<_>>(),
                );
                true
            }
        };
        assert!(sent, "virtual pins fail only when asked to");
        sim
    }
}

impl lcd_layout::Frame for Live {}

impl Storage for Live {
    type Sent = Vec<u8>;
    const NOTHING_SENT: Vec<u8> = Vec::new();
    const SOURCES: &'static [(&'static str, &'static str)] = &[];

    fn table(&self) -> rt::FrameTable<'_> {
        lend::frame(&self.plan)
    }

    fn memory(&self) -> &[u8] {
        &self.bytes
    }

    fn memory_mut(&mut self) -> (&mut [u8], rt::FrameTable<'_>) {
        (&mut self.bytes, lend::frame(&self.plan))
    }

    fn sent_bytes<'a>(&self, sent: &'a mut Vec<u8>) -> &'a mut [u8] {
        sent.resize(usize::from(self.plan.wire_len - self.plan.effects.paged_len), 0);
        sent
    }
}

macro_rules! on_bus {
    ($($bus:ident, $variant:ident, $table:ty;)*) => { $(
        impl $bus::Frame for Live {
            fn $bus(&self) -> $table {
                let rt::Framing::$variant(table) = self.table().framing else { panic!("the layout's chip is on another bus") };
                table
            }
        }
    )* };
}

on_bus! {
    ccb, Ccb, rt::CcbTable<'_>;
    ht1621, Ht1621, rt::Ht1621Table;
    pcf8576, Pcf8576, rt::Pcf8576Table;
    lc7930, Lc7930, rt::Lc7930Table;
    lc73101, Lc73101, rt::Lc73101Table<'_>;
}
