//! Layouts compiled at run time, and ways to look at them.

use lcd_layout::ccb::{self, Gpio};
use lcd_layout::lc73101::{self, Parallel};
use lcd_layout::{Text, TextError};
use lcd_layout_compiler::model::{Kind, Layout};
use lcd_layout_compiler::{Files, compile_file, compile_text};
use lcd_layout_sim::tools::Content;
use lcd_layout_sim::{DataBus, Delay, FaultKind, Pin, Sim};

pub type Live = lcd_layout_sim::tools::Live<'static>;

pub const SEG7: &str = "seg7 { a = D1, b = D2, c = D3, d = D4, e = D5, f = D6, g = D7 }";

pub fn live_of(layout: Layout) -> Live {
    Live::new(Box::leak(Box::default()), layout, &[])
}

#[track_caller]
pub fn live(source: &str) -> Live {
    match compile_text("test.lcd", source).into_result() {
        Ok(layout) => live_of(layout),
        Err(report) => panic!("{report}\n{source}"),
    }
}

/// A built-in layout, a file, or a layout's text.
pub fn layout_of(source: &str) -> Layout {
    if source.starts_with("chip ") {
        return Layout::clone(&live(source).layout);
    }
    compile_file(source, &Files::Disk(".".into())).into_result().unwrap()
}

/// A field `v` that looks like `picture` with everything lit: `8` is a digit, `1` a half digit, and
/// anything else a mark.
pub fn glass(picture: &str, settings: &str) -> Live {
    let mut cells = (1..).map(|number| format!("D{number}"));
    let mut next = || cells.next().unwrap();
    let mut parts = String::new();
    for character in picture.chars() {
        parts += &match character {
            '8' => format!(
                "seg7 {{ {} }} ",
                "abcdefg".chars().map(|name| format!("{name} = {} ", next())).collect::<String>()
            ),
            '1' => format!("digit {{ b+c = {} }} ", next()),
            mark => format!("mark '{mark}' = {} ", next()),
        };
    }
    live(&format!("chip memory {{ pins = S0..=S199, word = 8 }} text v {{ {settings} {parts} }}"))
}

/// The field `v` as the virtual glass shows it, with `_` for each dark position.
pub fn reading(frame: &Live) -> String {
    let Kind::Text(field) = &frame.layout.elements[0].kind else { panic!("`v` comes first") };
    let glass = frame.simulate().glass();
    let read = glass.digits("v").replace(' ', "_");
    let marks = glass.lit().iter().filter(|name| name.ends_with('\'')).count();
    format!("{read:_<0$}", field.positions.len() + marks)
}

/// The errors and warnings of a layout.
pub fn report(source: &str) -> String {
    compile_text("test.lcd", source).report(false)
}

#[track_caller]
pub fn with_text<T>(frame: &mut Live, name: &str, write: impl FnOnce(&mut Text) -> T) -> T {
    match frame.element(frame.layout.find(name).unwrap()) {
        Content::Text(mut field) => write(&mut field),
        _ => panic!("`{name}` is not text"),
    }
}

#[track_caller]
pub fn text(frame: &mut Live, name: &str, text: &str) -> Result<(), TextError> {
    with_text(frame, name, |field| field.text(text))
}

/// Gives an element or a control a number: a level, a state's index, or 0 and 1 for off and on.
#[track_caller]
pub fn set(frame: &mut Live, name: &str, value: usize) {
    let content = match frame.layout.find(name) {
        Some(index) => frame.element(index),
        None => {
            let index = frame.layout.chip.controls.iter().position(|control| control.name == name);
            frame.control(index.unwrap()).unwrap()
        }
    };
    match content {
        Content::Switch(mut switch) => switch.set(value != 0),
        Content::Bar(mut bar) => bar.set(value),
        Content::Choice(mut choice) => choice.select(value as u16),
        Content::Level(mut level) => level.set(value as u8),
        Content::Pwm(mut port) => port.set(value as u8),
        _ => panic!("`{name}` takes no number"),
    }
}

/// The D numbers that are set.
pub fn set_bits(bits: impl ToString) -> Vec<usize> {
    bits.to_string().match_indices('1').map(|(index, _)| index + 1).collect()
}

pub fn gpio(sim: &Sim) -> Gpio<Pin, Pin, Pin, Delay> {
    Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay())
}

pub fn gpio_idle_high(sim: &Sim) -> Gpio<Pin, Pin, Pin, Delay, true> {
    Gpio::idle_high(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay())
}

pub fn async_gpio(sim: &Sim) -> ccb::asynch::Gpio<Pin, Pin, Pin, Delay> {
    ccb::asynch::Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay())
}

pub fn async_gpio_idle_high(sim: &Sim) -> ccb::asynch::Gpio<Pin, Pin, Pin, Delay, true> {
    ccb::asynch::Gpio::idle_high(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay())
}

pub fn intel(sim: &Sim) -> Parallel<DataBus, Pin, Pin, Pin, Pin, Delay, 1> {
    Parallel::intel(
        sim.data_bus(),
        [sim.pin("CS1")],
        sim.pin("A0"),
        sim.pin("RD"),
        sim.pin("WR"),
        sim.delay(),
    )
}

pub fn async_motorola(sim: &Sim) -> lc73101::asynch::Parallel<DataBus, Pin, Pin, Pin, Pin, Delay, 1> {
    let [cs, a0, e, rw] = ["CS1", "A0", "E", "RW"].map(|name| sim.pin(name));
    lc73101::asynch::Parallel::motorola(sim.data_bus(), [cs], a0, e, rw, sim.delay())
}

pub fn fault_kinds(sim: &Sim) -> Vec<FaultKind> {
    let mut kinds: Vec<FaultKind> = sim.faults().iter().map(|fault| fault.kind).collect();
    kinds.dedup();
    kinds
}
