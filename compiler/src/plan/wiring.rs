//! Chooses the order of a glyph's bits, and the quickest way from there into the frame.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::WireBit;
use crate::model::Position;

/// Instructions on a Cortex-M0: for a step; and for a window, for each of its groups and of its bytes.
const STEP_COST: usize = 15;
const GROUP_COST: usize = 5;
const BYTE_COST: usize = 5;
/// How many different wirings of one shape the search for an order looks at.
const MOST_PATTERNS: usize = 8;

#[derive(Clone, Debug)]
pub enum Wiring {
    Direct { starts: Vec<u8> },
    Window { span: u8, groups: u8, records: Vec<u8> },
    Steps { each: u8, steps: Vec<[u8; 4]> },
}

/// For each cell of each position, the bit that it has in a glyph.
pub(super) type Order = Vec<Vec<u32>>;

/// Positions of one shape get one order, so that they share a font.
pub(super) fn wiring(positions: &[Position], bits: &[Vec<WireBit>], frame_len: usize) -> (Order, Wiring) {
    let planes = bits.iter().map(Vec::len).max().unwrap_or(0).div_ceil(8);
    let mut firsts = HashMap::new();
    let shapes = positions
        .iter()
        .enumerate()
        .map(|(index, position)| *firsts.entry(Arc::as_ptr(&position.glyphs)).or_insert(index));
    let shapes: Vec<usize> = shapes.collect();

    let windows = Windows::of(bits, frame_len);
    if let Some(Windows { starts, places, .. }) =
        windows.as_ref().filter(|windows| windows.are_direct(&shapes, planes))
    {
        return (places.clone(), Wiring::Direct { starts: starts.clone() });
    }
    let order: Order = shapes.iter().map(|&first| byte_order(&bits[first], 8 * planes)).collect();
    let mut steps: Vec<Vec<[u8; 4]>> =
        bits.iter().zip(&order).map(|(bits, order)| steps(bits, order)).collect();
    let each = steps.iter().map(Vec::len).max().unwrap_or(0);
    let is_quicker = |(_, wiring): &(Order, Wiring)| matches!(*wiring, Wiring::Window { span, groups, .. } if GROUP_COST * usize::from(groups) + BYTE_COST * usize::from(span) < STEP_COST * each);
    windows.and_then(|windows| windows.grouped(&shapes, planes)).filter(is_quicker).unwrap_or_else(|| {
        steps.iter_mut().for_each(|steps| steps.resize(each, [0; 4]));
        (order, Wiring::Steps { each: each as u8, steps: steps.concat() })
    })
}

/// Each position as bits of one big-endian number of `span` bytes.
struct Windows {
    span: usize,
    starts: Vec<u8>,
    places: Order,
}

impl Windows {
    fn of(bits: &[Vec<WireBit>], frame_len: usize) -> Option<Self> {
        let extent = |bits: &Vec<WireBit>| Some((bits.iter().min()?.byte(), bits.iter().max()?.byte()));
        let extents: Vec<(usize, usize)> = bits.iter().map(extent).collect::<Option<_>>()?;
        let span = extents.iter().map(|(first, last)| last - first + 1).max().filter(|&span| span <= 4)?;
        let starts: Vec<u8> = extents
            .iter()
            .map(|(first, _)| u8::try_from((*first).min(frame_len - span)).ok())
            .collect::<Option<_>>()?;
        let place =
            |bit: &WireBit, start: u8| 8 * (usize::from(start) + span - 1 - bit.byte()) as u32 + bit.place();
        let places: Order = bits
            .iter()
            .zip(&starts)
            .map(|(bits, &start)| bits.iter().map(|bit| place(bit, start)).collect())
            .collect();
        // A shared cell may stand twice in one position.
        let are_distinct =
            places.iter().all(|places| places.iter().collect::<BTreeSet<_>>().len() == places.len());
        are_distinct.then_some(Self { span, starts, places })
    }

    fn are_direct(&self, shapes: &[usize], planes: usize) -> bool {
        let reaches_first_byte = self.places.iter().flatten().any(|&place| place as usize / 8 + 1 == planes);
        self.span == planes
            && reaches_first_byte
            && shapes.iter().zip(&self.places).all(|(&first, places)| *places == self.places[first])
    }

    fn grouped(&self, shapes: &[usize], planes: usize) -> Option<(Order, Wiring)> {
        if planes > 2 {
            return None;
        }
        let mut by_shape = HashMap::new();
        let best_for = |&first: &usize| {
            let alike = shapes
                .iter()
                .zip(&self.places)
                .filter(|(shape, _)| **shape == first)
                .map(|(_, places)| places);
            by_shape.entry(first).or_insert_with(|| fewest_groups(alike, 8 * planes as u32)).clone()
        };
        let order: Order = shapes.iter().map(best_for).collect();
        let masks = |(places, order): (&Vec<u32>, &Vec<u32>)| {
            let mut masks = BTreeMap::<u32, u32>::new();
            places.iter().zip(order).for_each(|(place, bit)| {
                *masks.entry(bit.wrapping_sub(*place) % 32).or_default() |= 1 << bit
            });
            masks
        };
        let masks: Vec<_> = self.places.iter().zip(&order).map(masks).collect();
        let groups = masks.iter().map(BTreeMap::len).max().filter(|&groups| groups <= 8)?;
        // The runtime reads the width of a mask from the highest bit in use.
        let planes = order.iter().flatten().max()?.div_euclid(8) as usize + 1;
        let mut records = Vec::new();
        for (&start, masks) in self.starts.iter().zip(masks) {
            records.push(start);
            for (rotation, mask) in masks.into_iter().chain(std::iter::repeat((0, 0))).take(groups) {
                records.extend(mask.to_le_bytes()[..planes].iter().chain([&(rotation as u8)]));
            }
        }
        Some((order, Wiring::Window { span: self.span as u8, groups: groups as u8, records }))
    }
}

/// Glyph bits below `width` with which few rotations serve each of these wirings of one shape.
/// It starts from each wiring's own order, and moves bits for as long as that helps.
fn fewest_groups<'a>(wirings: impl Iterator<Item = &'a Vec<u32>>, width: u32) -> Vec<u32> {
    let from_lowest =
        |places: &Vec<u32>| places.iter().map(|place| place - places.iter().min().unwrap_or(&0)).collect();
    let patterns: BTreeSet<Vec<u32>> = wirings.map(from_lowest).collect();
    let patterns: Vec<Vec<u32>> = patterns.into_iter().take(MOST_PATTERNS).collect();
    // Plain loops, since the macro runs unoptimised.
    let cost = |order: &[u32]| {
        let (mut most, mut all) = (0, 0);
        for pattern in &patterns {
            let (mut rotations, mut cell) = (0_u32, 0);
            while cell < order.len() {
                rotations |= 1 << (order[cell].wrapping_sub(pattern[cell]) % 32);
                cell += 1;
            }
            (most, all) = (most.max(rotations.count_ones()), all + rotations.count_ones());
        }
        (most, all)
    };
    let improve = |mut order: Vec<u32>| {
        let mut best = cost(&order);
        while best.0 > 1 {
            let before = best;
            for (cell, bit) in (0..order.len()).flat_map(|cell| (0..width).map(move |bit| (cell, bit))) {
                let mut moved = order.clone();
                if let Some(owner) = order.iter().position(|&taken| taken == bit) {
                    moved[owner] = order[cell];
                }
                moved[cell] = bit;
                if cost(&moved) < best {
                    (best, order) = (cost(&moved), moved);
                }
            }
            if best == before {
                break;
            }
        }
        (best, order)
    };
    let starts = patterns
        .iter()
        .take(if width > 8 { 1 } else { MOST_PATTERNS })
        .map(|pattern| squeezed(pattern, width));
    starts.map(improve).min().map(|(_, order)| order).unwrap_or_default()
}

/// The same order of bits within `width`, with the highest gaps closed.
fn squeezed(places: &[u32], width: u32) -> Vec<u32> {
    let above = |place: u32| places.iter().filter(|&&other| other >= place).count() as u32;
    places.iter().map(|&place| place.min(width - above(place))).collect()
}

/// Glyph bits below `width` that keep the cells of each byte as they lie, so that one step moves them.
fn byte_order(bits: &[WireBit], width: usize) -> Vec<u32> {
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
