//! A frame of a layout that was compiled at run time. It is packed and sent by the runtime's own code.

use std::rc::Rc;

use lcd_layout::dynamic::{self, Storage};
use lcd_layout::matrix::{self, Matrix};
use lcd_layout::{AnyField, Bar, Bits, Level, Pwm, Switch, Text, Wire, ccb, lc7930, lc73101, ram};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::{Kind, Layout, RegionKind};
use lcd_layout_compiler::plan::{self, Arena, Plan, Table};
use lcd_layout_tables::{FrameTable, WireBit};

use super::drivers::after_first_flush;
use crate::Sim;

/// A frame whose tables lie in an arena.
#[derive(Clone, Debug)]
pub struct Live<'t> {
    /// The layout.
    pub layout: Rc<Layout>,
    /// Its tables.
    pub plan: Rc<Plan<'t>>,
    bytes: Vec<u8>,
}

/// The handle of an element or control. Each variant is named for the handle that it holds.
pub enum Content<'a> {
    /// An icon, a plain port, or a control that is on or off.
    Switch(Switch<'a>),
    /// A bar of segments.
    Bar(Bar<'a>),
    /// A choice, or a control with names.
    Choice(dynamic::Choice<'a>),
    /// A control with numbers.
    Level(Level<'a>),
    /// A port that puts out pulses.
    Pwm(Pwm<'a>),
    /// A text field.
    Text(Text<'a>),
    /// A whole matrix.
    Matrix(Matrix<'a>),
    /// Text in a matrix.
    Line(matrix::Line<'a, AnyField>),
    /// An icon in a matrix.
    Picture(matrix::Picture<'a, AnyField>),
    /// A bar in a matrix.
    PixelBar(matrix::Bar<'a, AnyField>),
    /// Bars side by side in a matrix.
    Bars(matrix::Bars<'a, AnyField>),
}

impl<'t> Live<'t> {
    /// `extra` are cells that must be sent although no element uses them.
    pub fn new(arena: &'t Arena, layout: Layout, extra: &[Cell]) -> Self {
        let plan = plan::plan(arena, &layout, extra);
        Self { bytes: plan.initial.clone(), layout: Rc::new(layout), plan: Rc::new(plan) }
    }

    /// The handle of the layout's element with this index.
    pub fn element(&mut self, index: usize) -> Content<'_> {
        let tables = &self.plan.elements;
        if let Kind::Region(region) = &self.layout.elements[index].kind
            && let Table::Region(matrix, &table) = tables[index]
        {
            let pixels = Matrix::from_table(&mut self.bytes, matrix);
            return match region.kind {
                RegionKind::Line { .. } => Content::Line(matrix::Line::new(pixels, table)),
                RegionKind::Picture(_) => Content::Picture(matrix::Picture::new(pixels, table)),
                RegionKind::Bar(_) => Content::PixelBar(matrix::Bar::new(pixels, table)),
                RegionKind::Bars { .. } => Content::Bars(matrix::Bars::new(pixels, table)),
            };
        }
        content(&mut self.bytes, tables[index])
    }

    /// The handle of the chip's control with this index, if it can be set at run time.
    pub fn control(&mut self, index: usize) -> Option<Content<'_>> {
        Some(content(&mut self.bytes, self.plan.controls[index]?))
    }

    /// Sets one cell, which the frame must hold.
    pub fn set_cell(&mut self, cell: Cell, on: bool) {
        self.plan.cells[cell.0].expect("the cell was given as extra").write(&mut self.bytes, on);
        dynamic::note_raw_writes(&mut self.bytes, &self.plan.frame);
    }

    /// Sets many cells at once. Those that the frame does not hold are passed over.
    pub fn set_cells(&mut self, is_on: impl Fn(Cell) -> bool) {
        for (index, bit) in self.plan.cells.iter().enumerate() {
            if let Some(bit) = bit {
                bit.write(&mut self.bytes, is_on(Cell(index)));
            }
        }
        dynamic::note_raw_writes(&mut self.bytes, &self.plan.frame);
    }

    /// Inverts one bit of the frame.
    pub fn flip(&mut self, bit: WireBit) {
        let level = bit.read(&self.bytes);
        bit.write(&mut self.bytes, !level);
    }

    /// Lights or darkens every segment.
    pub fn fill(&mut self, on: bool) {
        dynamic::fill(&mut self.bytes, &self.plan.frame, on);
    }

    /// What the first flush sends, as text.
    pub fn wire(&self) -> Wire<'_> {
        Wire::new(&self.bytes, self.plan.frame.framing)
    }

    /// The display bits, as text.
    pub fn bits(&self) -> Bits<'_> {
        Bits::new(&self.bytes, self.plan.frame)
    }

    /// A new virtual chip, after the bus's driver has sent it this frame.
    pub fn simulate(&self) -> Sim {
        after_first_flush(self.clone())
    }
}

fn content<'a>(bytes: &'a mut [u8], table: Table<'a>) -> Content<'a> {
    match table {
        Table::Switch(table) => Content::Switch(Switch::new(bytes, table)),
        Table::Bar(table) => Content::Bar(Bar::new(bytes, table)),
        Table::Choice(table) => Content::Choice(dynamic::Choice::new(bytes, table)),
        Table::Level(table) => Content::Level(Level::new(bytes, table)),
        Table::Pwm(table) => Content::Pwm(Pwm::new(bytes, table)),
        Table::Text(table) => Content::Text(Text::from_table(bytes, table)),
        Table::Matrix(table) => Content::Matrix(Matrix::from_table(bytes, table)),
        Table::Region(..) => unreachable!("a region is reached through its matrix"),
    }
}

impl lcd_layout::Frame for Live<'_> {}

// Every driver takes it, so its owner must choose the one for its layout.
impl ccb::Frame for Live<'_> {}
impl ram::I2cFrame for Live<'_> {}
impl ram::SerialFrame for Live<'_> {}
impl ram::SpiFrame for Live<'_> {}
impl ram::TwoWireFrame for Live<'_> {}
impl lc7930::Frame for Live<'_> {}
impl lc73101::Frame for Live<'_> {}

impl Storage for Live<'_> {
    type Sent = Vec<u8>;
    const NOTHING_SENT: Vec<u8> = Vec::new();
    const SOURCES: &'static [(&'static str, &'static str)] = &[];

    fn table(&self) -> FrameTable<'_> {
        self.plan.frame
    }

    fn memory(&self) -> &[u8] {
        &self.bytes
    }

    fn memory_mut(&mut self) -> (&mut [u8], FrameTable<'_>) {
        (&mut self.bytes, self.plan.frame)
    }

    fn sent_bytes<'a>(&self, sent: &'a mut Vec<u8>) -> &'a mut [u8] {
        sent.resize(self.plan.sent_len, 0);
        sent
    }
}
