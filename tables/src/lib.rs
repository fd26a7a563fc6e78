//! The tables that the compiler plans and the packer reads.
//!
//! They hold only slices of integers, so that the macro can put them in flash and the command line
//! can lend them from the heap. A *bit* is a wire position in the frame: bit 0 is the highest bit of
//! byte 0, which is the first that an MSB-first port sends.

#![no_std]
#![allow(missing_docs)]

/// What must follow a change to an element's bits.
#[derive(Clone, Copy, Debug)]
pub struct Effects<'a> {
    /// `[cell, first wish, wishes]`: the cell is lit while any of those private bits is set.
    pub shares: &'a [[u16; 3]],
    /// Bytes of LC73101 pages, whose changes are tracked; 0 on other chips.
    pub paged_len: u16,
    /// Where the `[start, end]` of each page's changed columns is kept.
    pub changes_at: u16,
}

impl Effects<'_> {
    pub const NONE: Self = Self { shares: &[], paged_len: 0, changes_at: 0 };
}

/// An icon, bar, choice or named control.
#[derive(Clone, Copy, Debug)]
pub struct StateTable<'a> {
    /// `[bit, state that sets it]`, sorted by bit. A bar's states are its steps, from 1.
    pub entries: &'a [[u16; 2]],
    pub last_state: u16,
    /// It is a control, which is on unless its bits say `off`. An icon is on only with all its cells lit.
    pub is_control: bool,
    pub effects: Effects<'a>,
}

/// A control that holds a number.
#[derive(Clone, Copy, Debug)]
pub struct LevelTable<'a> {
    /// Highest bit first.
    pub bits: &'a [u16],
    pub min: u8,
    pub max: u8,
    /// The number that all zeros stand for.
    pub origin: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct PwmTable<'a> {
    /// State 1 makes the pin a PWM output, state 0 a plain one.
    pub function: StateTable<'a>,
    pub width: LevelTable<'a>,
}

/// How the bits of a glyph reach the frame.
#[derive(Clone, Copy, Debug)]
pub enum Wiring<'a> {
    /// For positions that are wired alike: the font is in wire order, and this is each one's first byte.
    Direct { starts: &'a [u8] },
    /// For positions of up to 16 cells within `span` bytes, at most four. A record is the first byte,
    /// then for each of up to eight `groups` of glyph bits their mask and their right rotation.
    Window { span: u8, groups: u8, records: &'a [u8] },
    /// For any wiring. A step is `[byte low, byte high, right rotation, mask]`; every position has
    /// `each` of them. A font in wire order needs one step for each byte.
    Steps { each: u8, steps: &'a [[u8; 4]] },
}

/// In `mark_bits`, for a gap without the mark.
pub const NO_MARK: u16 = u16::MAX;

/// A text field. Characters are keyed by their UTF-8 bytes, read as a big-endian number.
#[derive(Clone, Copy, Debug)]
pub struct TextTable<'a> {
    pub positions: u8,
    /// Leading positions that cannot draw a zero.
    pub half_digits: u8,
    /// Cells of the largest position, which is also the width of a glyph.
    pub cells: u8,
    pub right: bool,
    pub keep_at: u16,
    /// Masks of the bits that are not this field's, from byte `keep_at` on.
    pub keep: &'a [u8],
    /// A font column holds the `run` characters from `first` on, then the `extra` ones: those
    /// beyond ASCII, and those that are also marks.
    pub first: u8,
    pub run: u8,
    pub extra: &'a [u32],
    /// The slot of the minus; past the end if there is none.
    pub minus: u16,
    /// Characters that are drawn by lighting nothing, besides the space.
    pub blanks: &'a [u32],
    /// Columns, each with one byte of every glyph.
    pub font: &'a [u8],
    /// The column for each byte of each position's glyphs; empty when all use the first ones.
    pub columns: &'a [u16],
    pub wiring: Wiring<'a>,
    /// Rows of `[character, first gap, gaps, index into mark_bits]`. Marks of several cells take
    /// several rows, and a character's first row has all of its gaps.
    pub marks: &'a [[u32; 4]],
    pub mark_bits: &'a [u16],
    /// Bit `key % 32` is set for each mark's character.
    pub mark_filter: u32,
    /// Every character of the font and the marks is ASCII.
    pub is_ascii: bool,
    /// The segments on each of the `cells` glyph bits of each position.
    pub segments: &'a [u64],
    pub effects: Effects<'a>,
}

impl TextTable<'_> {
    /// Stands in where the real table is baked into a type.
    pub const BAKED: Self = Self {
        positions: 0,
        half_digits: 0,
        cells: 0,
        right: false,
        keep_at: 0,
        keep: &[],
        first: 0,
        run: 0,
        extra: &[],
        minus: 0,
        blanks: &[],
        font: &[],
        columns: &[],
        wiring: Wiring::Direct { starts: &[] },
        marks: &[],
        mark_bits: &[],
        mark_filter: 0,
        is_ascii: true,
        segments: &[],
        effects: Effects::NONE,
    };
}

#[derive(Clone, Copy, Debug)]
pub enum Pixels<'a> {
    /// LC73101. With two chips side by side, columns from 132 on are the second one's.
    Pages { first_column: u16, first_row: u16, side_by_side: bool },
    /// LC7930: each column's bit within a row, and each row's first byte.
    Rows { columns: &'a [u16], rows: &'a [u16] },
}

#[derive(Clone, Copy, Debug)]
pub struct MatrixTable<'a> {
    /// The size as the user draws, after rotation.
    pub width: u16,
    pub height: u16,
    /// x runs along the chip's rows.
    pub swap: bool,
    pub flip_x: bool,
    pub flip_y: bool,
    pub pixels: Pixels<'a>,
    pub effects: Effects<'a>,
}

impl MatrixTable<'_> {
    /// Stands in where the real table is baked into a type.
    pub const BAKED: Self = Self {
        width: 0,
        height: 0,
        swap: false,
        flip_x: false,
        flip_y: false,
        pixels: Pixels::Rows { columns: &[], rows: &[] },
        effects: Effects::NONE,
    };
}

#[derive(Clone, Copy, Debug)]
pub struct RegionTable<'a> {
    pub x: u16,
    pub y: u16,
    /// The size of the region, or of one bar of a group.
    pub width: u16,
    pub height: u16,
    /// Text aligns right; a bar grows left or up.
    pub reversed: bool,
    pub vertical: bool,
    /// The bars of a group, and the distance from one to the next.
    pub count: u16,
    pub pitch: u16,
    /// A picture, in bands of eight rows with a byte for each column, the top row lowest.
    pub picture: &'a [u8],
}

/// Carries a table in a type, so that the optimiser fits the one packer to each field.
pub trait Baked {
    const TEXT: Option<&'static TextTable<'static>> = None;
    const MATRIX: Option<&'static MatrixTable<'static>> = None;
}

/// The table is lent at run time instead.
#[derive(Debug)]
pub enum Lent {}

impl Baked for Lent {}

#[derive(Clone, Copy, Debug)]
pub struct CcbTable<'a> {
    /// Mirrored, like the frame: the first bit clocked is the highest.
    pub address: u8,
    /// Bytes in each transfer; the last length holds for all that follow.
    pub lengths: &'a [u8],
    pub total: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct Ht1621Table {
    /// The frame is the RAM, then this many one-byte commands.
    pub commands: u8,
}

#[derive(Clone, Copy, Debug)]
pub struct Pcf8576Table {
    pub address: u8,
    /// The frame is this many commands, then the RAM.
    pub commands: u8,
    pub data_len: u8,
    /// At 1:3 a stored byte holds two pins, and is sent on its own.
    pub triplex: bool,
    /// At 1:3, how many pins lie within the RAM. All but the last cell can be reached without passing its end.
    pub pins: u8,
    pub sends_last_cell: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Lc7930Table {
    pub rows: u8,
    /// Bits in a row. Rows are padded to whole bytes at the front.
    pub columns: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct Lc73101Table<'a> {
    pub chips: u8,
    /// The frame is the pages, then commands of these lengths, then a byte of flags.
    pub commands: &'a [u8],
    pub changes_at: u16,
}

#[derive(Clone, Copy, Debug)]
pub struct MemoryTable {
    /// Words are stored big-endian.
    pub word_bytes: u8,
    pub words: u16,
}

#[derive(Clone, Copy, Debug)]
pub enum Framing<'a> {
    Ccb(CcbTable<'a>),
    Ht1621(Ht1621Table),
    Pcf8576(Pcf8576Table),
    Lc7930(Lc7930Table),
    Lc73101(Lc73101Table<'a>),
    Memory(MemoryTable),
}

/// Where D1…Dn are.
#[derive(Clone, Copy, Debug)]
pub enum CellOrder<'a> {
    /// `[first bit, count, wrapping step]`. Cells after the last run are not in the frame.
    Runs(&'a [[u16; 3]]),
    /// LC73101 pages, with this many commons.
    Pages { commons: u16 },
}

#[derive(Clone, Copy, Debug)]
pub struct FrameTable<'a> {
    pub framing: Framing<'a>,
    /// Bytes that go to the chip.
    pub wire_len: u16,
    pub cells: u16,
    pub order: CellOrder<'a>,
    /// Masks of the bits that light segments, from the end of the pages (if any) on.
    pub segments: &'a [u8],
    pub effects: Effects<'a>,
}
