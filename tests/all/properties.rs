//! Seeded random layouts and writes, on every bus.

use std::collections::BTreeSet;

use fastrand::Rng;
use lcd_layout::{Field, Frame, Marquee, Number, Segments, Text, show};
use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::model::Kind;
use lcd_layout_sim::tools::Content;
use lcd_layout_tables::WireBit;

use crate::support::{Live, live, set_bits, with_text};

const CHIPS: [(&str, usize); 14] = [
    ("LC75853", 126),
    ("LC75873", 204),
    ("LC75879 { duty = 1/4 }", 272),
    ("LC75879 { duty = 1/3, mode = normal }", 207),
    ("LC75847", 420),
    ("HT1621 { duty = 1/3 }", 96),
    ("PCF8576 { duty = 1/3 }", 120),
    ("PCF8576 { duty = 1/4 }", 160),
    ("LC7930 { chips = 3, lr = [high, low, high, high, low, high] }", 120),
    ("LC7930 { chips = 2, duty = 1/3, scan_chip = 2, lr2 = high }", 180),
    ("memory { pins = SEG0..=SEG36, commons = COM0..=COM3, word = 16 }", 148),
    ("memory { pins = SEG0..=SEG299, word = 8, first_bit = highest }", 300),
    ("memory { pins = SEG0..=SEG39, commons = COM0..=COM3, word = 8, active_low = SEG3..=SEG20 }", 160),
    ("LC73101", 10_560),
];

pub fn random_text(random: &mut Rng) -> String {
    let character = |random: &mut Rng| match random.u8(0..10) {
        0 => random.char(..),
        1 | 2 => random.choice(['.', ':', '-', '+', ' ', '°']).unwrap(),
        3..=6 => random.digit(10),
        _ => random.char(' '..='~'),
    };
    (0..random.usize(0..10)).map(|_| character(random)).collect()
}

/// Cells are dealt in order, a little shuffled or fully so, to reach every kind of wiring.
pub fn random_layout(random: &mut Rng) -> String {
    let (chip, count) = random.choice(CHIPS).unwrap();
    let mut cells: Vec<usize> = (1..=count).rev().collect();
    let scatter = random.choice([1, 1, 6, 12, count]).unwrap();
    for near in cells.chunks_mut(scatter) {
        random.shuffle(near);
    }
    if random.bool() {
        cells.reverse();
    }
    let shared = cells.pop().unwrap();
    let mut source =
        format!("chip {chip} shared D{shared} icon first = D{shared} bar second = [D{shared}]\n");
    let mut cell = || cells.pop().map(|cell| format!("D{cell}"));
    for index in 0..random.usize(1..6) {
        let mut element = || -> Option<String> {
            Some(match random.u8(0..5) {
                0 => format!("icon e{index} = [{}, {}]", cell()?, cell()?),
                1 => format!("bar e{index} = [D{shared}, {}, [{}, {}]]", cell()?, cell()?, cell()?),
                2 => format!(
                    "choice e{index} {{ x = [{0}, {1}], y = [{0}, {2}], z = [] }}",
                    cell()?,
                    cell()?,
                    cell()?
                ),
                _ => {
                    let shapes = [
                        "a b c d e f g",
                        "a b c d e f g",
                        "b c",
                        "a+d b c e f g uv+lv",
                        "a b c d e f g1 g2 ul uv ur ll lv lr",
                        "a1 a2 b c d1 d2 e f g1 g2 ul uv ur ll lv lr tail",
                    ];
                    let (usual, mut parts) = (random.choice(shapes)?, String::new());
                    for _ in 0..random.usize(1..5) {
                        let shape = if random.u8(0..4) == 0 { random.choice(shapes)? } else { usual };
                        parts += &format!(
                            "digit {{ {} }} ",
                            shape
                                .split(' ')
                                .map(|tie| Some(format!("{tie} = {} ", cell()?)))
                                .collect::<Option<String>>()?
                        );
                        for mark in
                            ['.', ':', '-'].into_iter().filter(|_| random.u8(0..3) == 0).collect::<Vec<_>>()
                        {
                            parts += &format!("mark '{mark}' = {} ", cell()?);
                        }
                    }
                    format!(
                        "text e{index} {{ {} {parts} }}",
                        random.choice(["", "align = right", "mount = upside_down", "chars = '0'..='F'"])?
                    )
                }
            })
        };
        source += &(element().unwrap_or_default() + "\n");
    }
    source
}

/// A write that replaces a whole element, chosen by `seed`.
fn write(frame: &mut Live, element: usize, seed: u64) {
    let mut random = Rng::with_seed(seed);
    match frame.element(element) {
        Content::Switch(mut switch) => switch.set(random.bool()),
        Content::Bar(mut bar) if random.bool() => bar.set(random.usize(0..6)),
        Content::Bar(mut bar) => bar.single(random.usize(0..6)),
        Content::Choice(mut choice) => choice.select(random.u16(0..4)),
        Content::Text(mut field) => write_text(&mut field, &mut random),
        _ => unreachable!(),
    }
}

fn write_text(field: &mut Text<impl Field>, random: &mut Rng) {
    let _ = match random.u8(0..9) {
        4 => show!(field, "{}:{:02}", random.i8(..), random.u8(..)),
        5 => field.number(Number::hexadecimal_64(random.u64(..) >> random.u32(30..64)).left_aligned()),
        6 => field.marquee(&mut Marquee::looping(1), &random_text(random)),
        0 => field.number(
            Number::fixed(random.i32(..) >> random.u32(0..32), random.u8(..) >> random.u32(0..8))
                .zero_padded(),
        ),
        1 => field.float_to_fit(f32::from_bits(random.u32(..))),
        2 => field.scroll(&random_text(random), random.usize(0..4)).map(drop),
        3 => {
            field.clear();
            field.segments(random.usize(0..5), Segments::from_bits(random.u64(..)))
        }
        _ => field.text(&random_text(random)),
    };
}

fn each_layout(seed: u64, mut check: impl FnMut(Live, &mut Rng, &str)) {
    let mut random = Rng::with_seed(seed);
    for round in 0..120 {
        let source = if round % 3 == 0 { repeated_layout(&mut random) } else { random_layout(&mut random) };
        check(live(&source), &mut random, &source);
    }
}

#[track_caller]
fn assert_changed_only(before: &Live, after: &Live, cells: &[Cell], source: &str) {
    let mut changed: Vec<u8> =
        before.as_bytes().iter().zip(after.as_bytes()).map(|(old, new)| old ^ new).collect();
    // With active-low outputs, a cell's own bit lies in a copy after the bytes that are sent.
    let sent_bits = 8 * changed.len() as u16;
    for cell in cells {
        WireBit(after.plan.cells[cell.0].unwrap().0 % sent_bits).write(&mut changed, false);
    }
    assert!(changed.iter().all(|&bits| bits == 0), "{source}");
}

#[test]
fn a_write_to_a_part_stays_inside_its_own_cells() {
    each_layout(14, |mut frame, random, source| {
        let layout = frame.layout.clone();
        for element in &layout.elements {
            let Kind::Text(text) = &element.kind else { continue };
            for _ in 0..8 {
                let start = random.usize(..=text.positions.len());
                let end = random.usize(start..=text.positions.len());
                frame.fill(random.bool());
                let before = frame.clone();
                with_text(&mut frame, &element.name, |field| write_text(&mut field.part(start..end), random));
                let segments = text.positions[start..end]
                    .iter()
                    .flat_map(|position| &position.cells)
                    .map(|&(_, cell)| cell);
                let marks = text.marks.iter().filter(|mark| start < mark.gap && mark.gap < end);
                let own: Vec<Cell> = segments.chain(marks.flat_map(|mark| mark.cells.clone())).collect();
                assert_changed_only(&before, &frame, &own, source);

                with_text(&mut frame, &element.name, |field| field.part(start..end).clear());
                let lit = set_bits(frame.bits());
                assert!(own.iter().all(|&cell| !lit.contains(&cell.into())), "{start}..{end} of {source}");
            }
        }
    });
}

#[test]
fn each_segment_is_switched_and_read_at_its_own_cell() {
    each_layout(15, |mut frame, random, source| {
        let layout = frame.layout.clone();
        for element in &layout.elements {
            let Kind::Text(text) = &element.kind else { continue };
            for (index, position) in text.positions.iter().enumerate() {
                let &(segments, cell) = random.choice(&position.cells).unwrap();
                let segments = Segments::from_bits(segments.0);
                frame.fill(false);
                with_text(&mut frame, &element.name, |field| {
                    field.segment(index, segments, true).unwrap();
                    assert_eq!(field.segments_at(index), segments, "{source}");
                });
                assert_eq!(set_bits(frame.bits()), [usize::from(cell)], "{source}");
            }
        }
    });
}

#[test]
fn a_write_changes_only_its_own_cells() {
    each_layout(10, |mut frame, random, source| {
        frame.fill(random.bool());
        for _ in 0..12 {
            let element = random.usize(..frame.layout.elements.len());
            let before = frame.clone();
            write(&mut frame, element, random.u64(..));
            let own = frame.layout.elements[element].cells(&frame.layout.chip);
            assert_changed_only(&before, &frame, &own, source);
        }
    });
}

#[test]
fn only_the_last_write_to_each_field_matters_and_not_their_order() {
    each_layout(11, |mut frame, random, source| {
        let mut other = frame.clone();
        let mut writes: Vec<(usize, u64)> =
            (0..frame.layout.elements.len()).map(|element| (element, random.u64(..))).collect();
        writes.iter().for_each(|&(element, seed)| write(&mut frame, element, seed));
        random.shuffle(&mut writes);
        writes.iter().for_each(|&(element, _)| write(&mut other, element, random.u64(..)));
        writes.iter().for_each(|&(element, seed)| write(&mut other, element, seed));
        assert_eq!(frame.as_bytes(), other.as_bytes(), "{source}");
    });
}

#[test]
fn each_position_lights_the_cells_of_its_glyph() {
    each_layout(12, |mut frame, random, source| {
        let layout = frame.layout.clone();
        for element in &layout.elements {
            let Kind::Text(text) = &element.kind else { continue };
            let is_usable = |c: &char| {
                text.marks.iter().all(|mark| mark.character != *c)
                    && text.characters.as_ref().is_none_or(|declared| declared.contains(c) || *c == ' ')
            };
            let written: String = text
                .positions
                .iter()
                .map(|position| {
                    random
                        .choice(position.glyphs.cells.keys().copied().filter(is_usable).collect::<Vec<_>>())
                        .unwrap()
                })
                .collect();
            frame.fill(false);
            crate::support::text(&mut frame, &element.name, &written).unwrap();
            let lit = text.positions.iter().zip(written.chars()).flat_map(|(position, c)| {
                position
                    .cells
                    .iter()
                    .enumerate()
                    .filter(move |(bit, _)| position.glyphs.cells[&c] >> bit & 1 != 0)
                    .map(|(_, &(_, cell))| usize::from(cell))
            });
            assert_eq!(BTreeSet::from_iter(set_bits(frame.bits())), lit.collect(), "{written:?} on {source}");
        }
    });
}

/// Like digits at even or uneven distances: what the compiler puts on a grid.
fn repeated_layout(random: &mut Rng) -> String {
    let (chip, count) = random.choice(CHIPS).unwrap();
    let names = random.choice(["a b c d e f g", "a b c d e f g1 g2 ul uv ur ll lv lr"]).unwrap().split(' ');
    let step = random
        .choice([8, 9, 12, 16].into_iter().filter(|&step| step > names.clone().count()).collect::<Vec<_>>())
        .unwrap();
    let mut offsets: Vec<usize> = (1..=step).collect();
    random.shuffle(&mut offsets);
    let mut starts: Vec<usize> = (0..(count / step).min(8)).map(|index| index * step).collect();
    match random.u8(0..3) {
        0 => starts.reverse(),
        1 => random.shuffle(&mut starts),
        _ => {}
    }
    let mut source = format!("chip {chip}");
    for (index, starts) in starts.chunks(5).enumerate() {
        let ties: String = names
            .clone()
            .zip(&offsets)
            .map(|(name, offset)| format!("{name} = D{} ", starts[0] + offset))
            .collect();
        source += &format!(
            " text e{index} {{ repeat at {starts:?} {{ digit {{ {ties} }} mark '.' = D{} }} }}",
            starts[0] + offsets[step - 1]
        );
    }
    source
}

#[test]
fn a_number_lights_the_cells_of_its_text() {
    each_layout(16, |mut frame, random, source| {
        let layout = frame.layout.clone();
        for element in &layout.elements {
            let Kind::Text(text) = &element.kind else { continue };
            let width = text.positions.len();
            let value = random.u32(..10_u32.pow(width as u32));
            for (number, written) in [
                (Number::unsigned(value), format!("{value:width$}")),
                (Number::hexadecimal(value), format!("{value:width$X}")),
            ] {
                frame.fill(random.bool());
                let mut expected = frame.clone();
                let fits = with_text(&mut frame, &element.name, |field| field.number(number)).is_ok();
                // If its text does not fit, the number may have found another place.
                if crate::support::text(&mut expected, &element.name, &written).is_ok() {
                    assert!(fits && frame.as_bytes() == expected.as_bytes(), "{written} on {source}");
                }
            }
        }
    });
}

#[test]
fn the_virtual_chip_shows_what_the_frame_holds() {
    each_layout(13, |mut frame, random, source| {
        (0..frame.layout.elements.len()).for_each(|element| write(&mut frame, element, random.u64(..)));
        let sim = frame.simulate();
        let (glass, bits) = (sim.glass(), frame.bits().to_string());
        let shown: String = (1..=bits.len())
            .map(|number| if glass.is_lit(&format!("D{number}")) { '1' } else { '0' })
            .collect();
        assert_eq!((shown, sim.faults()), (bits, vec![]), "{source}");
    });
}
