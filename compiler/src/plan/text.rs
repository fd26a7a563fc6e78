//! The tables of a text field.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::wiring::{Order, Wiring, wiring};
use super::{Effects, WireBit};
use crate::chip::Cell;
use crate::model::{Position, Text};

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
    pub minus: u16,
    pub blanks: Vec<u32>,
    pub font: Vec<u8>,
    pub columns: Vec<u16>,
    pub wiring: Wiring,
    pub marks: Vec<[u32; 4]>,
    pub mark_bits: Vec<u16>,
    pub mark_filter: u32,
    pub is_ascii: bool,
    pub segments: Vec<u64>,
    pub effects: Effects,
}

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

    let (marks, mark_bits) = marks(text, bit);
    let of_marks = text.marks.iter().flat_map(|mark| &mark.cells).map(|&cell| bit(cell));
    let (keep_at, keep) = keep_masks(bits.iter().flatten().copied().chain(of_marks).collect());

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
        minus: repertoire.slots().take_while(|&slot| slot != Some(&'-')).count() as u16,
        blanks: repertoire.blanks.iter().copied().map(key).collect(),
        font,
        columns,
        wiring,
        is_ascii: marks.iter().all(|row| row[0] < 0x80)
            && repertoire.extra.iter().chain(&repertoire.blanks).all(char::is_ascii),
        mark_bits,
        mark_filter: marks.iter().fold(0, |filter, row| filter | 1 << (row[0] % 32)),
        marks,
        segments,
        effects,
    }
}

/// A row for the nth cells of all the marks of one character.
fn marks(text: &Text, bit: &dyn Fn(Cell) -> WireBit) -> (Vec<[u32; 4]>, Vec<u16>) {
    let mut by_row = BTreeMap::<(char, usize), BTreeMap<usize, u16>>::new();
    for mark in &text.marks {
        for (nth, &cell) in mark.cells.iter().enumerate() {
            by_row.entry((mark.character, nth)).or_default().insert(mark.gap, bit(cell).0);
        }
    }
    let (mut rows, mut bits) = (Vec::new(), Vec::new());
    for ((character, _), by_gap) in by_row {
        let gaps =
            by_gap.keys().next().map_or(0, |&first| first)..by_gap.keys().last().map_or(0, |last| last + 1);
        rows.push([key(character), gaps.start as u32, gaps.len() as u32, bits.len() as u32]);
        bits.extend(gaps.map(|gap| by_gap.get(&gap).copied().unwrap_or(u16::MAX)));
    }
    (rows, bits)
}

fn keep_masks(bits: BTreeSet<WireBit>) -> (u16, Vec<u8>) {
    let (Some(first), Some(last)) = (bits.first(), bits.last()) else { return (0, Vec::new()) };
    let mut keep = vec![0xFF; last.byte() - first.byte() + 1];
    bits.iter().for_each(|bit| keep[bit.byte() - first.byte()] &= !(1 << bit.place()));
    (first.byte() as u16, keep)
}

/// The characters that a field's font holds.
struct Repertoire {
    plain: BTreeSet<char>,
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
        // The packer draws the run without a look at the marks, so a mark's character stays out of it.
        let marks: BTreeSet<char> = text.marks.iter().map(|mark| mark.character).collect();
        let (plain, extra): (Vec<char>, Vec<char>) =
            lit.iter().partition(|character| character.is_ascii() && !marks.contains(character));
        let run =
            plain.first().zip(plain.last()).map_or(Vec::new(), |(&first, &last)| (first..=last).collect());
        let blanks = dark.into_iter().filter(|&character| character != ' ').collect();
        Self { plain: plain.into_iter().collect(), run, extra, blanks }
    }

    /// The character of each slot of a font column.
    fn slots(&self) -> impl Iterator<Item = Option<&char>> {
        self.run.iter().map(|character| self.plain.get(character)).chain(self.extra.iter().map(Some))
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
                let glyph = |character: Option<&char>| {
                    let cells =
                        character.and_then(|character| position.glyphs.get(character)).copied().unwrap_or(0);
                    order
                        .iter()
                        .enumerate()
                        .fold(0_u32, |glyph, (cell, place)| glyph | (cells >> cell & 1) << place)
                };
                let glyphs: Vec<u32> = repertoire.slots().map(glyph).collect();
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
