//! Where a table names its commons.

use std::collections::BTreeMap;

use super::view::{At, View};
use crate::glass::Name;
use crate::heading::{COMMON, Headings, doubtful_common, is_bare_common, is_corner, is_unused};

/// No real table has more blocks.
const MOST_AXES: usize = 200;
/// Empty lanes between two commons.
const WIDEST_GAP: usize = 2;

/// Ways to name the commons, from the surest on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Side by side, each at the head of its lane.
    Line,
    /// Only in the cell of each one's own pin.
    Diagonal,
    /// Static glass has one, so a label follows each pin.
    Single,
    /// As bare numbers or bits.
    Doubtful,
}

#[derive(Clone)]
pub(super) struct Axis {
    pub style: Style,
    /// Each common, and the cell that names it, by lane.
    pub commons: Vec<(At, Name)>,
}

impl Axis {
    pub fn first(&self) -> At {
        self.commons[0].0
    }

    pub fn last(&self) -> At {
        self.commons[self.commons.len() - 1].0
    }

    pub fn lanes(&self) -> impl Iterator<Item = usize> {
        self.commons.iter().map(|(at, _)| at.lane)
    }

    pub fn has(&self, common: &Name) -> bool {
        self.commons.iter().any(|(_, known)| known == common)
    }
}

pub(super) fn find(view: View, style: Style, headings: &Headings) -> Vec<Axis> {
    let filled = view.filled();
    let named = |read: &dyn Fn(&str) -> Option<Name>| -> Vec<(At, Name)> {
        filled.iter().filter_map(|&(at, text)| Some((at, read(text)?))).collect()
    };
    let numbered = named(&|text| headings.common(text).filter(|_| !is_bare_common(text)));
    let mut axes = match style {
        Style::Line => lines(view, numbered, style),
        Style::Diagonal => diagonals(view, numbered),
        Style::Single if numbered.iter().any(|(_, name)| *name != numbered[0].1) => Vec::new(),
        Style::Single => singles(&filled, numbered.first().map(|(_, name)| name), headings),
        Style::Doubtful if !numbered.is_empty() => Vec::new(),
        Style::Doubtful => {
            lines(view, named(&doubtful_common), style).into_iter().filter_map(as_commons).collect()
        }
    };
    axes.truncate(MOST_AXES);
    axes
}

/// `cells` are in order of step, then lane.
fn lines(view: View, cells: Vec<(At, Name)>, style: Style) -> Vec<Axis> {
    let mut axes: Vec<Axis> = Vec::new();
    for (at, name) in cells {
        match axes.last_mut().filter(|axis| continues(view, axis, at, &name)) {
            Some(axis) => axis.commons.push((at, name)),
            None => axes.push(Axis { style, commons: vec![(at, name)] }),
        }
    }
    axes.retain(|axis| axis.commons.len() > 1);
    axes
}

fn continues(view: View, axis: &Axis, at: At, name: &Name) -> bool {
    let (last, previous) = &axis.commons[axis.commons.len() - 1];
    if at.step != last.step || at.lane > last.lane + 1 + WIDEST_GAP {
        return false;
    }
    let is_clear = (last.lane + 1..at.lane).all(|lane| is_unused(view.text(At { lane, ..at })));
    if axis.style == Style::Doubtful {
        let keeps_direction = match &axis.commons[..] {
            [.., (_, before), _] => before != name,
            _ => true,
        };
        return is_clear && previous.is_next_to(name) && keeps_direction;
    }
    // A mistyped common does not end the line, so that it can be complained of.
    let is_after_typo = at.lane == last.lane + 2 && matches!(previous.distance_to(name), Some(-2 | 2));
    (is_clear || is_after_typo) && axis.commons.len() < 256 && !axis.has(name)
}

/// Numbers can be commons only if they count from 0 or 1.
fn as_commons(mut axis: Axis) -> Option<Axis> {
    let lowest = axis.commons.iter().filter_map(|(_, name)| name.number).min()?;
    for (_, name) in &mut axis.commons {
        *name = Name::new(COMMON, name.number?);
    }
    (lowest <= 1 && axis.commons.len() <= 16).then_some(axis)
}

/// Each next lane has another common. They need not be on neighbouring pins.
fn diagonals(view: View, cells: Vec<(At, Name)>) -> Vec<Axis> {
    let in_lines: Vec<Axis> = lines(view, cells.clone(), Style::Line);
    let mut loose: BTreeMap<(usize, usize), Name> =
        cells.into_iter().map(|(at, name)| ((at.lane, at.step), name)).collect();
    let all = loose.clone();
    // Commons that stand in a line make no diagonal.
    for (at, _) in in_lines.iter().flat_map(|axis| &axis.commons) {
        loose.remove(&(at.lane, at.step));
    }
    // Nor do commons that follow one another along a lane, as in a heading.
    let is_beside_another = |&(lane, step): &(usize, usize), name: &Name| {
        [step.wrapping_sub(1), step + 1]
            .iter()
            .any(|&step| all.get(&(lane, step)).is_some_and(|other| other != name))
    };
    loose.retain(|at, name| !is_beside_another(at, name));
    let mut axes = Vec::new();
    while let Some(((lane, step), name)) = loose.pop_first().filter(|_| axes.len() < MOST_AXES) {
        let mut axis = Axis { style: Style::Diagonal, commons: vec![(At { step, lane }, name)] };
        loop {
            let last = axis.last();
            let nearby = loose.range((last.lane + 1, 0)..(last.lane + 2 + WIDEST_GAP, 0)).take(64);
            let next = nearby
                .filter(|(_, name)| !axis.has(name))
                .min_by_key(|((lane, step), _)| (*lane, step.abs_diff(last.step)));
            let Some((&(lane, step), name)) = next.filter(|_| axis.commons.len() < 16) else { break };
            axis.commons.push((At { step, lane }, name.clone()));
            loose.remove(&(lane, step));
        }
        axes.push(axis);
    }
    axes.retain(|axis| axis.commons.len() > 1);
    axes
}

/// The lane after each corner that says `PIN`.
fn singles(filled: &[(At, &str)], numbered: Option<&Name>, headings: &Headings) -> Vec<Axis> {
    if !filled.iter().any(|(_, text)| headings.common(text).is_some()) {
        return Vec::new();
    }
    let name = numbered.cloned().unwrap_or(Name::new(COMMON, 1));
    let mut heads: Vec<At> = Vec::new();
    for (index, &(at, text)) in filled.iter().enumerate() {
        let is_last_corner = is_corner(text)
            && filled.get(index + 1).is_some_and(|&(next, _)| next == At { lane: at.lane + 1, ..at })
            && heads.last() != Some(&at);
        if is_last_corner {
            heads.push(At { lane: at.lane + 1, ..at });
        } else if headings.common(text).is_some() && heads.is_empty() && at.lane > 0 {
            heads.push(at);
        }
    }
    heads.dedup();
    heads.into_iter().map(|at| Axis { style: Style::Single, commons: vec![(at, name.clone())] }).collect()
}
