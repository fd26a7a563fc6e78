//! Random glass with one text field, `v`. The build script uses this too, for glass that the macro compiles.

use fastrand::Rng;

/// Each has at least 192 cells. They order them differently, so that fields come to lie on every sort of grid.
const CHIPS: [&str; 6] = [
    "LC75847",
    "memory { pins = S0..=S399, word = 8 }",
    "memory { pins = S0..=S399, word = 8, first_bit = highest }",
    "memory { pins = S0..=S63, commons = C0..=C3, word = 32 }",
    "memory { pins = S0..=S63, commons = C0..=C3, word = 8, pin_step = 4, active_low = S3..=S20 }",
    "LC75879 { duty = 1/3, mode = normal, accept = inferred }",
];
const CELLS: usize = 192;

const SEVEN: &str = "a b c d e f g";
const FOURTEEN: &str = "a b c d e f g1 g2 ul uv ur ll lv lr";
const HALF_DIGITS: [&str; 4] = ["b c", "b+c", "b c g", "a+d+g b c e"];
const ODD_DIGITS: [&str; 3] = ["a+d b c e f g", "a b c d e f g uv+lv", "a b c d e f g ll lr"];

/// What one position or gap is given.
type Cells = std::vec::IntoIter<usize>;

pub fn layout(random: &mut Rng) -> String {
    let is_large = random.u8(0..4) == 0;
    let positions = if is_large {
        random.usize(1..=7)
    } else {
        random.choice([1, 2, 3, 4, 4, 4, 5, 6, 6, 8, 11]).unwrap()
    };
    let usual = if is_large { FOURTEEN } else { SEVEN };
    let mut cells = deal(random, positions + 1, if is_large { 20 } else { 14 });
    // Of a hundred gaps, how many have each mark.
    let marks =
        [('.', [0, 25, 25, 100]), (':', [0, 0, 25, 100]), ('-', [0, 0, 0, 20]), ('\'', [0, 0, 0, 20])];
    let marks = marks.map(|(mark, shares)| (mark, random.choice(shares).unwrap()));
    let half_digits = random.choice([0, 0, 0, 1, 1, 2]).unwrap();
    let has_odd_digits = random.u8(0..3) == 0;

    let mut body = String::from(random.choice(["", "align = right"]).unwrap());
    body += random.choice(["", "", "", " chars = ['0'..='9', \"ACEPhr\"]"]).unwrap();
    let mut leading = cells.pop().unwrap();
    for mark in ['-', '+'].into_iter().take(random.choice([0, 0, 0, 1, 1, 2]).unwrap()) {
        body += &format!(" mark '{mark}' = D{}", leading.next().unwrap());
    }
    for (index, mut cells) in cells.into_iter().enumerate() {
        let shape = match index {
            _ if index < half_digits => random.choice(HALF_DIGITS).unwrap(),
            _ if has_odd_digits && random.bool() => random.choice(ODD_DIGITS).unwrap(),
            _ => usual,
        };
        let ties: Vec<String> =
            shape.split(' ').map(|tie| format!("{tie} = D{}", cells.next().unwrap())).collect();
        body += &format!("\n digit {{ {} }}{}", ties.join(" "), gap(random, &marks, cells));
    }
    format!("chip {} text v {{ {body} }}", random.choice(CHIPS).unwrap())
}

/// `each` cells for each of `count` positions: in the same pattern, or scattered.
fn deal(random: &mut Rng, count: usize, each: usize) -> Vec<Cells> {
    let step = each + random.usize(0..=2);
    let mut offsets: Vec<usize> = (1..=each).collect();
    if random.bool() {
        random.shuffle(&mut offsets);
    }
    let mut cells: Vec<usize> =
        (0..count).flat_map(|index| offsets.iter().map(move |offset| index * step + offset)).collect();
    assert!(count * step <= CELLS);
    if random.u8(0..3) == 0 {
        random.shuffle(&mut cells);
    }
    let mut dealt: Vec<Cells> = cells.chunks(each).map(|cells| Vec::from(cells).into_iter()).collect();
    if random.bool() {
        dealt.reverse();
    }
    dealt
}

/// A colon may have two cells, of which the lower may be the point's too.
fn gap(random: &mut Rng, marks: &[(char, u8)], mut cells: Cells) -> String {
    let point = cells.next().unwrap();
    let mut text = String::new();
    for &(mark, share) in marks {
        if random.u8(0..100) < share {
            let own = if mark == '.' { point } else { cells.next().unwrap() };
            let second = match random.u8(0..4) {
                0 if mark == ':' => format!(", D{point}"),
                1 if mark == ':' => format!(", D{}", cells.next().unwrap()),
                _ => String::new(),
            };
            text += &format!(" mark {mark:?} = [D{own}{second}]");
        }
    }
    text
}
