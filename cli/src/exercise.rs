//! Takes any bytes as far as they will go, for the mutation tests and the fuzzer. Each function
//! says whether they were accepted, and none may panic.

use std::hint::black_box;

use crate::page;
use crate::pin_table::markdown;
use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::plan::Arena;
use lcd_layout_compiler::{ArtworkFile, Files, Source, compile, compile_file, compile_text, emit, encoding};
use lcd_layout_decode::{Recording, Subject};
use lcd_layout_import::{Options, import, read_workbook};
use lcd_layout_sim::tools::{Artwork, Content, Live};

/// Larger glass only takes longer.
const MOST_SIMULATED_CELLS: usize = 500;

/// Through the macro's whole path, then the packer and the simulator.
pub fn layout(bytes: &[u8]) -> bool {
    let compilation = compile(Source::new("input", &encoding::decode(bytes)), &Files::Embedded(&[]));
    compilation.report(false);
    // The macro emits what it can even of a faulty layout.
    if let Some(layout) = &compilation.layout {
        emit::items(layout, &compilation.sources, &Default::default());
    }
    compilation.into_result().map(show).is_ok()
}

fn show(layout: Layout) {
    let arena = Arena::new();
    let mut frame = Live::new(&arena, layout, &[]);
    frame.fill(true);
    for element in 0..frame.layout.elements.len() {
        match frame.element(element) {
            Content::Text(mut field) => _ = (field.fixed(-5, 1), field.text("-1.A°:é")),
            Content::Line(mut line) => _ = line.text("-1.A°:é"),
            Content::Bar(mut bar) => bar.scale(1, 0..=3),
            Content::Bars(mut bars) => bars.set(&[1, 200]),
            Content::Picture(mut picture) => picture.set(true),
            Content::Pwm(mut port) => port.set(9),
            _ => {}
        }
    }
    black_box([frame.wire().to_string(), frame.bits().to_string()]);
    if frame.layout.chip.cell_count() <= MOST_SIMULATED_CELLS {
        let glass = frame.simulate().glass();
        black_box([glass.to_string(), glass.art(), glass.svg()]);
        black_box([markdown(&frame.layout), page::of_frame("input", &frame)]);
    }
}

/// As the drawing of the Toyota glass.
pub fn artwork(bytes: &[u8]) -> bool {
    let mut layout = compile_file("toyota_tape_deck", &Files::Embedded(&[])).layout.unwrap();
    layout.artwork = Some(ArtworkFile { name: "input".to_owned(), path: None, bytes: bytes.into() });
    Artwork::of(&layout).is_ok_and(|artwork| artwork.is_some_and(|artwork| !artwork.svg(|_| true).is_empty()))
}

/// As a pin table, for an HT1621.
pub fn table(bytes: &[u8]) -> bool {
    import(bytes, &Options::for_chip("HT1621"), read_workbook)
        .is_ok_and(|imported| layout(imported.layout.as_bytes()))
}

/// On a chip that the length picks.
pub fn recording(bytes: &[u8]) -> bool {
    const CHIPS: [&str; 12] = [
        "LC75853",
        "LC75853",
        "LC75879",
        "HT1621",
        "PCF8576",
        "LC7930 { duty = 1/3 }",
        "LC73101",
        "TM1637",
        "TM1638 { chips = 2 }",
        "HT16K33",
        "MAX7219 { chips = 2 }",
        "memory { pins = S0 }",
    ];
    let layout = compile_text("chip", &format!("chip {}", CHIPS[bytes.len() % CHIPS.len()])).layout.unwrap();
    lcd_layout_decode::decode(Subject::of(layout), Recording::new(bytes), &mut ()).is_ok()
}

/// As a recording of an unknown chip.
pub fn survey(bytes: &[u8]) -> bool {
    lcd_layout_decode::survey(Recording::new(bytes), &mut ()).is_ok()
}
