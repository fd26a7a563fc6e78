//! Makes the layouts, and for each way of reaching their cells a function that writes a number to every field.

use std::{env, fs, io, path::Path};

use fastrand::Rng;
use lcd_layout_compiler::model::ReachOfCells;
use lcd_layout_compiler::{compile_text, emit};
use quote::{format_ident, quote};

const LAYOUTS: u64 = 12;
const WAYS: [(&str, ReachOfCells); 3] =
    [("chosen", ReachOfCells::Cheapest), ("listed", ReachOfCells::Listed), ("grid", ReachOfCells::OnGrid)];

/// Each with the cells that one digit takes up, and the cells that it has.
const CHIPS: [(&str, usize, usize); 5] = [
    ("LC75853", 9, 126),
    ("LC75873 { accept = inferred }", 9, 204),
    ("HT1621", 8, 128),
    ("LC75874", 8, 264),
    ("memory { pins = S0..=S39, commons = C0..=C3, word = 32 }", 8, 160),
];

/// Two to four fields. Some are regular, and some have a half digit, a gap, or a digit that is wired in another order.
fn layout(random: &mut Rng) -> String {
    let (chip, step, cells) = random.choice(CHIPS).unwrap();
    let mut usual: Vec<usize> = (1..=step).collect();
    random.shuffle(&mut usual);
    let (mut text, mut start) = (format!("chip {chip}\n"), 0);
    for field in 0..random.usize(2..=4) {
        let positions = random.usize(2..=5);
        if start + (positions + 1) * step > cells {
            break;
        }
        let (oddity, odd_position) = (random.u8(0..6), random.usize(0..positions));
        text += &format!("text field{field} {{\n");
        for position in 0..positions {
            let (mut segments, mut order) = ("abcdefg", usual.clone());
            match oddity {
                0 if position == 0 => segments = "bc",
                1 if position == odd_position => start += step,
                2 if position == odd_position => random.shuffle(&mut order),
                _ => {}
            }
            let ties: String = segments
                .chars()
                .zip(order)
                .map(|(segment, cell)| format!("{segment} = D{} ", start + cell))
                .collect();
            text += &format!("digit {{ {ties} }}\n");
            start += step;
        }
        text += "}\n";
    }
    text
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=GLASS_SEED");
    let first = env::var("GLASS_SEED").map_or(0, |seed| seed.parse().expect("GLASS_SEED is a number"));
    let mut code = quote!();
    for index in 0..LAYOUTS {
        let compilation = compile_text("random.lcd", &layout(&mut Rng::with_seed(first + index)));
        assert!(!compilation.diagnostics.has_errors(), "{}", compilation.report(false));
        let mut layout = compilation.layout.expect("it has no errors");
        for (way, reach) in WAYS {
            layout.reach_of_cells = reach;
            let name = format_ident!("layout_{index}_{way}");
            let items = emit::items(&layout, &compilation.sources, &quote!(::lcd_layout));
            let fields = layout.elements.iter().map(|element| format_ident!("{}", element.name));
            code.extend(quote! {
                pub mod #name { #items }
                #[unsafe(no_mangle)]
                pub fn #name(frame: &mut #name::Frame, value: i32) {
                    #(let _ = frame.#fields().integer(value);)*
                }
            });
        }
    }
    fs::write(
        Path::new(&env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?).join("layouts.rs"),
        code.to_string(),
    )
}
