//! A whole application: the Toyota radio with its whole glass.

#![no_std]
#![no_main]

use firmware::scenes::{Radio, Readout, Word};
use lcd_layout::{Frame as _, show};

lcd_layout::lcd_layout!(mod glass = "../../layouts/toyota_tape_deck.lcd");

#[inline(never)]
#[unsafe(no_mangle)]
fn job_draw(frame: &mut glass::Frame, radio: &Radio) {
    let _ = match radio.readout {
        Readout::Fm { tenths, .. } => frame.main().fixed(tenths.into(), 1),
        Readout::Am(kilohertz) => frame.main().integer(kilohertz.into()),
        Readout::Word(Word::Tape) => show!(frame.main(), "TAPE   "),
        Readout::Word(Word::Bass) => show!(frame.main(), "BASS   "),
        Readout::Word(Word::Treble) => show!(frame.main(), "TREBLE "),
        Readout::Word(Word::Fade) => show!(frame.main(), "FADE   "),
        Readout::Word(Word::Error) => show!(frame.main(), "Err"),
    };
    match radio.readout {
        Readout::Fm { is_second_band: false, .. } => frame.band().set(glass::Band::One),
        Readout::Fm { is_second_band: true, .. } => frame.band().set(glass::Band::Two),
        _ => frame.band().clear(),
    }
    frame.fm().set(matches!(radio.readout, Readout::Fm { .. }));
    frame.am().set(matches!(radio.readout, Readout::Am(_)));
    match radio.preset {
        Some(number) => _ = frame.preset().integer(number.into()),
        None => frame.preset().clear(),
    }
    frame.ch().set(radio.preset.is_some());
    frame.st().set(radio.is_stereo);
}

firmware::draw_scenes!(RADIO: [Radio; 8], glass::Frame = glass::Frame::new(), |frame: &glass::Frame| {
    firmware::harness::print(frame.as_bytes());
});
