//! Tells the form of a recording from its start, and hands it to the reader of that form.

use std::io::Read;

use crate::lines::Lines;
use crate::output::Output;
use crate::receiver::Receiver;
use crate::{Error, Problem, Recording, packed, session, table, vcd};

const START_BYTES: u64 = 32;
const LOGIC_1_SESSION: &[u8] = b"Data save";

pub(crate) fn play(
    receiver: &mut dyn Receiver,
    Recording { mut reader, size, channels }: Recording<impl Read>,
    output: &mut Output,
) -> Result<(), Error> {
    let mut start = Vec::new();
    (&mut reader).take(START_BYTES).read_to_end(&mut start).map_err(Problem::Unreadable)?;
    let reader = start.as_slice().chain(reader);
    let has_assignments = !channels.is_empty();
    if start.starts_with(packed::ZIP) {
        session::read(reader, receiver, output)
    } else if start.starts_with(packed::GZIP) {
        play_text(receiver, Lines::new(packed::Gunzip::new(reader), None), has_assignments, output)
    } else if start.first() == Some(&0x7F)
        && start.windows(LOGIC_1_SESSION.len()).any(|part| part == LOGIC_1_SESSION)
    {
        Err(Problem::Logic1Session.into())
    } else {
        play_text(receiver, Lines::new(reader, size), has_assignments, output)
    }
}

fn play_text(
    receiver: &mut dyn Receiver,
    mut lines: Lines<impl Read>,
    has_assignments: bool,
    output: &mut Output,
) -> Result<(), Error> {
    // sigrok-cli may print the sample rate before either of its formats.
    let mut sample_rate = None;
    let first = loop {
        match lines.next(output)? {
            None => return Err(Problem::Empty.into()),
            Some(line) if line.starts_with("META ") => sample_rate = Some(line),
            Some(line) if line.is_empty() || is_remark(&line) => {}
            Some(line) => break line,
        }
    };
    lines.put_back(first.clone());
    if first.starts_with('$') {
        return vcd::read(&mut lines, receiver, output);
    } else if !is_wire(&first) {
        if let Some(line) = sample_rate {
            lines.put_back(line);
        }
        return table::read(&mut lines, has_assignments, receiver, output);
    } else if has_assignments {
        return Err(Problem::NoChannels.into());
    }
    while let Some(line) = lines.next(output)? {
        receiver.line(if is_remark(&line) { "" } else { &line }, None, output)?;
    }
    Ok(())
}

fn is_remark(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

fn is_wire(line: &str) -> bool {
    line.split_whitespace()
        .all(|word| word.trim_start_matches("0x").bytes().all(|byte| byte.is_ascii_hexdigit()))
        && line.contains(|c: char| c.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wire_line_is_hex_or_binary_and_no_word() {
        let lines = ["42 0A FF", "0x42 0x0A", "10100", "face", "CE,CL,DI"];
        assert_eq!(lines.map(super::is_wire), [true, true, true, false, false]);
    }
}
