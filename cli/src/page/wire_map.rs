//! Finds what decides each bit on the wire, by having the packer send changed frames.

use lcd_layout_compiler::chip::Cell;

use super::wire_text::{Line, lines_of};
use lcd_layout_sim::tools::Live;

/// What decides a bit.
#[derive(Clone, PartialEq)]
pub(super) enum Owner {
    Cell(Cell),
    /// A control bit, by its name in the chip's definition.
    Control(String),
    Address,
    Fixed,
}

pub(super) struct WireMap {
    /// The transfers with every cell dark.
    pub dark: Vec<Line>,
    /// For each of their bits.
    pub owners: Vec<Vec<Owner>>,
}

impl WireMap {
    pub fn of(frame: &Live) -> Self {
        let mut frame = frame.clone();
        frame.set_cells(|_| false);
        let dark = lines_of(&frame);
        let owner =
            |number: usize| number.checked_sub(1).map_or(Owner::Fixed, |index| Owner::Cell(Cell(index)));
        let owners = d_numbers(&frame, &dark).into_iter().map(|line| line.into_iter().map(owner).collect());
        let mut map = Self { owners: owners.collect(), dark };
        for (name, &bit) in &frame.plan.control_bits {
            let mut changed = frame.clone();
            changed.flip(bit);
            for (line, index) in places_of_control_bit(&map.dark, &lines_of(&changed)) {
                map.owners[line][index] = Owner::Control(name.clone());
            }
        }
        if frame.layout.chip.bus.notation().is_addressed {
            for owner in map.owners.iter_mut().flat_map(|line| line.iter_mut().take(8)) {
                *owner = Owner::Address;
            }
        }
        map
    }
}

/// The D number that each bit follows, or 0. Picture n lights the cells whose number has its nth bit set.
fn d_numbers(frame: &Live, dark: &[Line]) -> Vec<Vec<usize>> {
    let mut numbers: Vec<Vec<usize>> = dark.iter().map(|line| vec![0; line.bits.len()]).collect();
    let mut frame = frame.clone();
    for place in 0..usize::BITS - frame.layout.chip.cell_count().leading_zeros() {
        frame.set_cells(|cell| usize::from(cell) >> place & 1 != 0);
        for (line, index) in moved_bits(dark, &lines_of(&frame)) {
            numbers[line][index] |= 1 << place;
        }
    }
    numbers
}

/// The line and the index of each bit that differs, where both have the same transfers.
fn moved_bits(before: &[Line], after: &[Line]) -> Vec<(usize, usize)> {
    let mut moved = Vec::new();
    for (number, (old, new)) in
        before.iter().zip(after).enumerate().filter(|(_, (old, new))| old.has_shape_of(new))
    {
        moved.extend(old.differences(new).into_iter().map(|index| (number, index)));
    }
    moved
}

/// `after` has one control bit flipped.
fn places_of_control_bit(before: &[Line], after: &[Line]) -> Vec<(usize, usize)> {
    let is_in_place = |(old, new): (&Line, &Line)| old == new || is_one_bit_apart(old, new);
    if before.len() == after.len() && before.iter().zip(after).all(is_in_place) {
        return moved_bits(before, after);
    }
    // A control such as `sleep` changes which transfers are sent. Its bit is where one gives way to its near twin.
    let mut places = Vec::new();
    for (number, old) in before.iter().enumerate().filter(|(_, old)| !after.contains(old)) {
        if let Some(twin) = after.iter().find(|new| !before.contains(new) && is_one_bit_apart(old, new)) {
            places.push((number, old.differences(twin)[0]));
        }
    }
    // Each further chip has it at the same index. Any other twin is chance.
    let first = places.first().map(|&(_, index)| index);
    places.retain(|&(_, index)| Some(index) == first);
    places
}

/// A chain of chips has the bit once for each.
fn is_one_bit_apart(old: &Line, new: &Line) -> bool {
    let indices = if old.has_shape_of(new) { old.differences(new) } else { Vec::new() };
    !indices.is_empty()
        && indices.windows(2).all(|pair| (pair[1] - pair[0]) * indices.len() == old.bits.len())
}
