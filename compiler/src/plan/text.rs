//! The font and wiring tables of a text field.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Effects, WireBit};
use crate::chip::Cell;
use crate::model::{Position, Text};

/// Measured on a Cortex-M0, in instructions: a step, and a window's fixed part and each of its cells.
const STEP_COST: usize = 13;
const WINDOW_COST: (usize, usize) = (19, 5);

#[derive(Clone, Debug)]
pub enum Wiring {
    Window { records: Vec<u8> },
    Steps { each: u8, steps: Vec<[u8; 4]> },
}

#[derive(Clone, Debug)]
pub struct TextTable {
    pub positions: u8,
    pub half_digits: u8,
    pub cells: u8,
    pub right: bool,
    pub keep_at: u16,
    pub keep: Vec<u8>,
    pub first: u8,
    pub run: u8,
    pub extra: Vec<u32>,
    pub blanks: Vec<u32>,
    pub font: Vec<u8>,
    pub columns: Vec<u16>,
    pub wiring: Wiring,
    pub marks: Vec<[u32; 2]>,
    pub mark_filter: u32,
    pub segments: Vec<u64>,
    pub effects: Effects,
}

/// For each cell of each position, the bit that it has in a glyph.
type Order = Vec<Vec<u32>>;

fn key(character: char) -> u32 {
    character.encode_utf8(&mut [0; 4]).bytes().fold(0, |key, byte| key << 8 | u32::from(byte))
}

pub(super) fn plan(
    text: &Text,
    bit: &dyn Fn(Cell) -> WireBit,
    frame_len: usize,
    effects: Effects,
) -> TextTable {
    let positions = &text.positions[..text.positions.len().min(crate::limits::POSITIONS)];
    let bits: Vec<Vec<WireBit>> = positions
        .iter()
        .map(|position| position.cells.iter().map(|&(_, cell)| bit(cell)).collect())
        .collect();
    let (order, wiring) = wiring(positions, &bits, frame_len);
    let cells = order.iter().flatten().max().map_or(0, |last| *last as usize + 1);

    let mark_bits = text.marks.iter().flat_map(|mark| mark.cells.iter().map(move |&cell| (mark, bit(cell))));
    let marks: Vec<[u32; 2]> = mark_bits
        .clone()
        .map(|(mark, bit)| [key(mark.character), (mark.gap as u32) << 16 | u32::from(bit.0)])
        .collect();
    let (keep_at, keep) =
        keep_masks(bits.iter().flatten().copied().chain(mark_bits.map(|(_, bit)| bit)).collect());

    let mut segments = vec![0; positions.len() * cells];
    for (index, (position, order)) in positions.iter().zip(&order).enumerate() {
        position
            .cells
            .iter()
            .zip(order)
            .for_each(|((on_cell, _), &place)| segments[index * cells + place as usize] = on_cell.0);
    }

    let repertoire = Repertoire::of(text);
    let (font, columns) = font(positions, &order, &repertoire, cells.div_ceil(8));
    let half_digits = positions.iter().take_while(|position| !position.glyphs.contains_key(&'0')).count();
    TextTable {
        positions: positions.len() as u8,
        half_digits: half_digits.min(positions.len().saturating_sub(1)) as u8,
        cells: cells as u8,
        right: text.right,
        keep_at,
        keep,
        first: repertoire.run.first().map_or(0, |&first| first as u8),
        run: repertoire.run.len() as u8,
        extra: repertoire.extra.iter().copied().map(key).collect(),
        blanks: repertoire.blanks.iter().copied().map(key).collect(),
        font,
        columns,
        wiring,
        mark_filter: marks.iter().fold(0, |filter, [key, _]| filter | 1 << (key % 32)),
        marks,
        segments,
        effects,
    }
}

fn keep_masks(bits: BTreeSet<WireBit>) -> (u16, Vec<u8>) {
    let (Some(first), Some(last)) = (bits.first(), bits.last()) else { return (0, Vec::new()) };
    let mut keep = vec![0xFF; last.byte() - first.byte() + 1];
    bits.iter().for_each(|bit| keep[bit.byte() - first.byte()] &= !(1 << bit.place()));
    (first.byte() as u16, keep)
}

/// The characters that a field's font holds.
struct Repertoire {
    lit: BTreeSet<char>,
    run: Vec<char>,
    extra: Vec<char>,
    blanks: Vec<char>,
}

impl Repertoire {
    fn of(text: &Text) -> Self {
        let (mut lit, mut dark, mut seen) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for position in
            text.positions.iter().filter(|position| seen.insert(std::sync::Arc::as_ptr(&position.glyphs)))
        {
            for (&character, &glyph) in position.glyphs.iter() {
                if text.characters.as_ref().is_none_or(|declared| declared.contains(&character)) {
                    (if glyph == 0 { &mut dark } else { &mut lit }).insert(character);
                }
            }
        }
        let (ascii, extra): (Vec<char>, Vec<char>) = lit.iter().partition(|character| character.is_ascii());
        let run =
            ascii.first().zip(ascii.last()).map_or(Vec::new(), |(&first, &last)| (first..=last).collect());
        Self { lit, run, extra, blanks: dark.into_iter().filter(|&character| character != ' ').collect() }
    }
}

/// The distinct font columns, and which of them each byte of each position's glyphs is in.
fn font(
    positions: &[Position],
    order: &Order,
    repertoire: &Repertoire,
    planes: usize,
) -> (Vec<u8>, Vec<u16>) {
    let (mut font, mut columns) = (Vec::new(), Vec::new());
    let (mut by_content, mut by_shape) = (HashMap::new(), HashMap::new());
    for (position, order) in positions.iter().zip(order) {
        let of_position =
            by_shape.entry((std::sync::Arc::as_ptr(&position.glyphs), order)).or_insert_with(|| {
                let glyph = |character: &char| {
                    let cells = position
                        .glyphs
                        .get(character)
                        .filter(|_| repertoire.lit.contains(character))
                        .copied()
                        .unwrap_or(0);
                    order
                        .iter()
                        .enumerate()
                        .fold(0_u32, |glyph, (cell, place)| glyph | (cells >> cell & 1) << place)
                };
                let glyphs: Vec<u32> = repertoire.run.iter().chain(&repertoire.extra).map(glyph).collect();
                let column = |plane| {
                    let next = by_content.len() as u16;
                    let content: Vec<u8> = glyphs.iter().map(|glyph| glyph.to_le_bytes()[plane]).collect();
                    *by_content.entry(content).or_insert_with_key(|content: &Vec<u8>| {
                        font.extend(content);
                        next
                    })
                };
                (0..planes).map(column).collect::<Vec<u16>>()
            });
        columns.extend_from_slice(of_position);
    }
    if columns.iter().enumerate().all(|(index, &column)| usize::from(column) == index % planes) {
        columns.clear();
    }
    (font, columns)
}

/// Picks the faster of the two kinds of wiring.
fn wiring(positions: &[Position], bits: &[Vec<WireBit>], frame_len: usize) -> (Order, Wiring) {
    let cells = bits.iter().map(Vec::len).max().unwrap_or(0);
    // Positions of one shape share the order of the first, so that they share a font.
    let mut by_shape = HashMap::new();
    let in_wire_order = |(position, bits): (&Position, &Vec<WireBit>)| {
        by_shape
            .entry(std::sync::Arc::as_ptr(&position.glyphs))
            .or_insert_with(|| wire_order(bits, cells.next_multiple_of(8)))
            .clone()
    };
    let order: Order = positions.iter().zip(bits).map(in_wire_order).collect();
    let mut steps: Vec<Vec<[u8; 4]>> =
        bits.iter().zip(&order).map(|(bits, order)| steps(bits, order)).collect();
    let each = steps.iter().map(Vec::len).max().unwrap_or(0);

    let is_faster = cells <= 16 && WINDOW_COST.0 + WINDOW_COST.1 * cells < STEP_COST * each;
    if let Some(records) = bits
        .iter()
        .map(|bits| window(bits, cells, frame_len).filter(|_| is_faster))
        .collect::<Option<Vec<_>>>()
    {
        return (
            bits.iter().map(|bits| (0..bits.len() as u32).collect()).collect(),
            Wiring::Window { records: records.concat() },
        );
    }
    steps.iter_mut().for_each(|steps| steps.resize(each, [0; 4]));
    (order, Wiring::Steps { each: each as u8, steps: steps.concat() })
}

/// Glyph bits within `width` that keep the cells of each byte as they lie, so that one step moves them.
fn wire_order(bits: &[WireBit], width: usize) -> Vec<u32> {
    let mut bytes = BTreeMap::<usize, Vec<usize>>::new();
    bits.iter().enumerate().for_each(|(cell, bit)| bytes.entry(bit.byte()).or_default().push(cell));
    let (mut order, mut used, mut loose) = (vec![0; bits.len()], 0_u64, Vec::<usize>::new());
    for cells in bytes.values() {
        let pattern = cells.iter().fold(0_u64, |pattern, &cell| pattern | 1 << bits[cell].place());
        let lowest = pattern.trailing_zeros();
        let fits = |&shift: &u32| {
            (pattern >> lowest << shift) & used == 0 && (pattern >> lowest << shift) >> width == 0
        };
        match (0..width as u32).find(fits).filter(|_| pattern.count_ones() as usize == cells.len()) {
            Some(shift) => {
                used |= pattern >> lowest << shift;
                cells.iter().for_each(|&cell| order[cell] = bits[cell].place() - lowest + shift);
            }
            None => loose.extend(cells),
        }
    }
    for cell in loose {
        order[cell] = used.trailing_ones();
        used |= 1 << order[cell];
    }
    order
}

fn steps(bits: &[WireBit], order: &[u32]) -> Vec<[u8; 4]> {
    let mut masks = BTreeMap::<(usize, u32), u8>::new();
    for (bit, place) in bits.iter().zip(order) {
        *masks.entry((bit.byte(), place.wrapping_sub(bit.place()) % 32)).or_default() |= 1 << bit.place();
    }
    masks
        .into_iter()
        .map(|((byte, rotation), mask)| [byte as u8, (byte >> 8) as u8, rotation as u8, mask])
        .collect()
}

/// A position's record, if its cells lie within four bytes.
fn window(bits: &[WireBit], cells: usize, frame_len: usize) -> Option<Vec<u8>> {
    let first = bits.iter().map(|bit| bit.byte()).min()?.min(frame_len.checked_sub(4)?);
    let mut record = vec![u8::try_from(first).ok()?];
    for (cell, bit) in bits.iter().enumerate() {
        let place = Some(8 * (bit.byte() - first) as u32 + bit.place()).filter(|&place| place < 32)?;
        record.push(((cell as u32).wrapping_sub(place) % 32) as u8);
    }
    record.resize(cells + 1, 0);
    Some(record)
}
