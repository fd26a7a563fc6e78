//! Seeded random layouts and writes, on every bus.

use std::collections::BTreeSet;

use fastrand::Rng;
use lcd_layout::{Frame, Number, Segments};
use lcd_layout_cli::live::Content;
use lcd_layout_compiler::model::Kind;

use crate::support::{Live, live, set_bits};

const CHIPS: [(&str, usize); 13] = [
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
fn random_layout(random: &mut Rng) -> String {
    let (chip, count) = random.choice(CHIPS).unwrap();
    let mut cells: Vec<usize> = (1..=count).rev().collect();
    let scatter = random.choice([1, 1, 6, 12, count]).unwrap();
    cells.chunks_mut(scatter).for_each(|near| random.shuffle(near));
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
        Content::Text(mut field) => {
            let _ = match random.u8(0..6) {
                0 => field.number(
                    Number::fixed(random.i32(..) >> random.u32(0..32), random.u8(..) >> random.u32(0..8))
                        .zero_padded(),
                ),
                1 => field.float_to_fit(f32::from_bits(random.u32(..))),
                2 => field.scroll(&random_text(&mut random), random.usize(0..4)).map(drop),
                3 => {
                    field.clear();
                    field.segments(random.usize(0..5), Segments::from_bits(random.u64(..)))
                }
                _ => field.text(&random_text(&mut random)),
            };
        }
        _ => unreachable!(),
    }
}

fn each_layout(seed: u64, mut check: impl FnMut(Live, &mut Rng, &str)) {
    let mut random = Rng::with_seed(seed);
    for _ in 0..120 {
        let source = random_layout(&mut random);
        check(live(&source), &mut random, &source);
    }
}

#[test]
fn a_write_changes_only_its_own_cells() {
    each_layout(10, |mut frame, random, source| {
        frame.fill(random.bool());
        for _ in 0..12 {
            let (element, before) = (random.usize(..frame.layout.elements.len()), frame.as_bytes().to_vec());
            write(&mut frame, element, random.u64(..));
            let mut changed: Vec<u8> =
                before.iter().zip(frame.as_bytes()).map(|(old, new)| old ^ new).collect();
            frame.layout.elements[element]
                .cells(&frame.layout.chip)
                .iter()
                .for_each(|cell| frame.plan.cells[cell.0].unwrap().write(&mut changed, false));
            assert!(changed.iter().all(|&bits| bits == 0), "element {element} of {source}");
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
