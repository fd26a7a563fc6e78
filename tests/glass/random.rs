//! Random glass: the text fields `v` and `w`, and an icon `lamp` that may share a cell with `v`. The build script uses
//! this too, for glass that the macro compiles.

use fastrand::Rng;

/// With their numbers of cells. They order them differently, so that fields come to lie on every sort of grid.
const CHIPS: [(&str, usize); 6] = [
    ("LC75847", 400),
    ("memory { pins = S0..=S399, word = 8 }", 400),
    ("memory { pins = S0..=S399, word = 8, first_bit = highest }", 400),
    ("memory { pins = S0..=S63, commons = C0..=C3, word = 32 }", 256),
    ("memory { pins = S0..=S63, commons = C0..=C3, word = 8, pin_step = 4, active_low = S3..=S20 }", 256),
    ("LC75879 { duty = 1/3, mode = normal, accept = inferred }", 200),
];

const SEVEN: &str = "a b c d e f g";
const FOURTEEN: &str = "a b c d e f g1 g2 ul uv ur ll lv lr";
const HALF_DIGITS: [&str; 4] = ["b c", "b+c", "b c g", "a+d+g b c e"];
const ODD_DIGITS: [&str; 3] = ["a+d b c e f g", "a b c d e f g uv+lv", "a b c d e f g ll lr"];
/// Other numerals, letters that the usual font lacks, and marks that a position can draw.
const FONTS: [&str; 4] = [
    "font { '7' = [a, b, c, f], '9' = [a, b, c, f, g], '1' = [e, f] | [b, c] }",
    "font { 'K' = 'H', 'é' = [a, d, g] }",
    "font { '.' = [d], '+' = [b, c, g] }",
    "fonts = [near, accents]",
];

/// What one position or gap is given.
type Cells = std::vec::IntoIter<usize>;

pub fn layout(random: &mut Rng) -> String {
    let is_large = random.u8(0..4) == 0;
    let positions = if is_large {
        random.usize(1..=7)
    } else {
        random.choice([1, 2, 3, 4, 4, 4, 5, 6, 6, 8, 11]).unwrap()
    };
    let mut cells_used = 0;
    let v = field(random, positions, is_large, &mut cells_used);
    let (w_positions, is_w_large) = (random.usize(1..=4), is_large != (random.u8(0..4) == 0));
    let w = field(random, w_positions, is_w_large, &mut cells_used);

    let cells_of_v: Vec<&str> = v.split([' ', '[', ']', ',']).filter(|word| word.starts_with('D')).collect();
    let lamp = match random.choice(cells_of_v).unwrap() {
        cell if random.u8(0..3) == 0 => format!("shared {cell} icon lamp = {cell}"),
        _ => format!("icon lamp = D{}", cells_used + 1),
    };
    let chips: Vec<_> = CHIPS.iter().filter(|(_, cells)| *cells > cells_used).collect();
    format!("chip {} text v {{ {v} }}\ntext w {{ {w} }}\n{lamp}", random.choice(chips).unwrap().0)
}

/// The body of a `text`, on the cells after those that are used already.
fn field(random: &mut Rng, positions: usize, is_large: bool, cells_used: &mut usize) -> String {
    let usual = if is_large { FOURTEEN } else { SEVEN };
    let mut cells = deal(random, positions + 1, if is_large { 20 } else { 14 }, cells_used);
    // Of a hundred gaps, how many have each mark.
    let marks =
        [('.', [0, 25, 25, 100]), (':', [0, 0, 25, 100]), ('-', [0, 0, 0, 20]), ('\'', [0, 0, 0, 20])];
    let marks = marks.map(|(mark, shares)| (mark, random.choice(shares).unwrap()));
    let half_digits = random.choice([0, 0, 0, 1, 1, 2]).unwrap();
    let has_odd_digits = random.u8(0..3) == 0;

    let mut body = String::from(random.choice(["", "align = right"]).unwrap());
    body += random.choice(["", "", "", " chars = ['0'..='9', \"ACEPhr\"]"]).unwrap();
    if random.u8(0..6) == 0 {
        body += " mount = upside_down";
    }
    if random.u8(0..3) == 0 {
        body += &format!(" {}", random.choice(FONTS).unwrap());
    }
    let mut leading = cells.pop().unwrap();
    for mark in random.choice(["", "", "", "-", "-", "-", "-+", "-."]).unwrap().chars() {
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
    body
}

/// `each` cells for each of `count` positions: in the same pattern, or scattered.
fn deal(random: &mut Rng, count: usize, each: usize, cells_used: &mut usize) -> Vec<Cells> {
    let step = each + random.usize(0..=2);
    let mut offsets: Vec<usize> = (*cells_used + 1..=*cells_used + each).collect();
    if random.bool() {
        random.shuffle(&mut offsets);
    }
    let mut cells: Vec<usize> =
        (0..count).flat_map(|index| offsets.iter().map(move |offset| index * step + offset)).collect();
    *cells_used += count * step;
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
