//! The waveform as a value change dump.

use crate::board::Board;
use crate::chips::wires::Trace;

/// Quiet time at both ends, so that a decoder sees the first and the last edge.
const MARGIN_NS: u64 = 1_000;

pub(crate) fn write(board: &Board) -> String {
    let pins = &board.pins;
    let code = |wire: usize| char::from(b'a' + wire as u8);
    let shown = || pins.iter().enumerate().filter(|&(wire, _)| board.in_use[wire]);
    let mut text = String::from("$timescale 1 ns $end\n$scope module lcd $end\n");
    text.extend(shown().map(|(wire, (name, _))| format!("$var wire 1 {} {name} $end\n", code(wire))));
    text += "$upscope $end\n$enddefinitions $end\n#0\n";
    text.extend(shown().map(|(wire, &(_, level))| format!("{}{}\n", u8::from(level), code(wire))));
    let mut last = None;
    for &(at, wire, trace) in board.wires.waveform.iter().filter(|edge| board.in_use[edge.1]) {
        if last.replace(at) != Some(at) {
            text += &format!("#{}\n", at + MARGIN_NS);
        }
        let value = match trace {
            Trace::Level(false) => '0',
            Trace::Level(true) => '1',
            Trace::Fight => 'x',
        };
        text += &format!("{value}{}\n", code(wire));
    }
    text + &format!("#{}\n", board.wires.now + 2 * MARGIN_NS)
}
