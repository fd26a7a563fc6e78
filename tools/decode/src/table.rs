//! Reads the CSV exports of sigrok and Saleae: a row for each sample or each change.

use std::io::Read;

use super::lines::Lines;
use super::output::Output;
use super::receiver::Receiver;
use super::results::{self, Columns};
use super::vcd::unit_ns;
use crate::time::{Clock, is_time};
use crate::{Error, Note, Problem, Warning};

/// What sigrok's comments and the header say.
#[derive(Default)]
struct Head {
    channels: Vec<String>,
    sample_ns: Option<f64>,
    /// The unit of the first column, if it is a time.
    time_ns: Option<f64>,
    delimiter: char,
    /// An export may also have analogue channels.
    is_digital: Vec<bool>,
}

/// What the first lines show the table to be.
enum Start {
    Levels(Head),
    Results(Columns),
}

fn level(cell: &str) -> Option<bool> {
    ["0", "1"]
        .iter()
        .position(|level| *level == cell.strip_suffix(".0").unwrap_or(cell))
        .map(|level| level == 1)
}

fn cells(line: &str, delimiter: char) -> impl Iterator<Item = &str> {
    line.trim_end_matches(delimiter).split(delimiter).map(|cell| cell.trim_matches([' ', '"']))
}

pub(super) fn read(
    lines: &mut Lines<impl Read>,
    has_assignments: bool,
    receiver: &mut dyn Receiver,
    output: &mut Output,
) -> Result<(), Error> {
    let head = match start(lines, output)? {
        Start::Levels(head) => head,
        Start::Results(_) if has_assignments => return Err(Problem::NoChannels.into()),
        Start::Results(columns) => return results::read(lines, columns, receiver, output),
    };
    receiver.connect(&head.channels, output)?;
    let sample_ns = head.sample_ns.unwrap_or(1_000.0);
    if head.time_ns.is_none() && head.sample_ns.is_none() {
        output.note(Note::NoTimes);
    }
    let mut samples = 0_u64;
    let mut clock = Clock::default();
    let mut levels = Vec::new();
    while let Some(line) = lines.next(output)? {
        let mut cells = cells(&line, head.delimiter).peekable();
        if cells.peek().is_none_or(|first| first.is_empty() || first.starts_with(';')) {
            continue;
        }
        let time = match head.time_ns {
            Some(unit_ns) => cells.next().and_then(|cell| clock.read(cell, unit_ns)),
            None => Some((samples as f64 * sample_ns).round() as u64),
        };
        samples += 1;
        levels.clear();
        levels.extend(cells.map(level));
        let is_whole = head
            .is_digital
            .iter()
            .enumerate()
            .all(|(column, &is_digital)| !is_digital || levels.get(column).is_some_and(Option::is_some));
        let Some(time) = time.filter(|_| is_whole) else {
            output.warn(Warning::SkippedRow { has_time: head.time_ns.is_some() });
            continue;
        };
        receiver.advance(time, output)?;
        for (channel, level) in levels.iter().enumerate() {
            if let Some(level) = level {
                receiver.set(channel, *level);
            }
        }
    }
    receiver.advance(0, output)
}

/// Reads up to the first row of levels or results.
fn start(lines: &mut Lines<impl Read>, output: &mut Output) -> Result<Start, Error> {
    let mut head = Head::default();
    let mut header = String::new();
    let mut units = String::new();
    let first_row = loop {
        let line = lines.next(output)?.ok_or_else(|| output.fail(Problem::NoRecording))?;
        head.delimiter =
            ['\t', ';', ','].into_iter().find(|&delimiter| line.contains(delimiter)).unwrap_or(',');
        if let Some((key, value)) =
            line.strip_prefix(';').or(line.strip_prefix("META")).and_then(|comment| comment.split_once(':'))
        {
            match key.trim().to_ascii_lowercase() {
                key if key.starts_with("channels") => {
                    head.channels = cells(value, ',').map(str::to_owned).collect()
                }
                key if key == "samplerate" => head.sample_ns = sample_ns(value),
                _ => {}
            }
        } else if cells(&line, head.delimiter).filter_map(level).count() > 1
            && cells(&line, head.delimiter).take(1).all(is_time)
        {
            break line;
        } else if let Some(columns) = Columns::of_header(&line) {
            return Ok(Start::Results(columns));
        } else if !header.is_empty()
            && line.contains(char::is_alphabetic)
            && cells(&line, head.delimiter).all(is_unit)
        {
            units = line;
        } else if !line.starts_with(';') && !line.trim_matches(head.delimiter).is_empty() {
            header = line;
        }
    };
    let mut names: Vec<String> = cells(&header, head.delimiter).map(str::to_owned).collect();
    let in_units = cells(&units, head.delimiter)
        .next()
        .and_then(|unit| unit_ns(bare_unit(unit)).or_else(|| time_unit(bare_unit(unit), head.sample_ns)));
    head.time_ns = in_units.or_else(|| time_unit(names.first()?, head.sample_ns));
    names.drain(..usize::from(head.time_ns.is_some()));
    head.is_digital = cells(&first_row, head.delimiter)
        .skip(usize::from(head.time_ns.is_some()))
        .map(|cell| level(cell).is_some())
        .collect();
    let columns = head.is_digital.len();
    // sigrok heads its columns with their unit unless asked for the names.
    if names.len() == columns && !names.iter().any(|name| name == "logic") {
        head.channels = names;
    } else if head.channels.len() != columns {
        head.channels = (0..columns).map(|column| column.to_string()).collect();
    }
    lines.put_back(first_row);
    Ok(Start::Levels(head))
}

fn bare_unit(cell: &str) -> &str {
    cell.trim_matches(['[', ']', '(', ')'])
}

fn is_unit(cell: &str) -> bool {
    const OF_LEVELS: [&str; 10] = ["", "-", "logic", "digital", "bit", "level", "v", "mv", "volt", "volts"];
    let unit = bare_unit(cell).to_lowercase();
    OF_LEVELS.contains(&unit.as_str())
        || unit_ns(&unit).is_some()
        || (!unit.starts_with("time") && time_unit(&unit, None).is_some())
}

/// From `Time [s]`, `microseconds` or `samples`.
fn time_unit(heading: &str, sample_ns: Option<f64>) -> Option<f64> {
    let heading = heading.to_lowercase();
    let spelt = [
        ("milliseconds", 1e6),
        ("microseconds", 1e3),
        ("nanoseconds", 1.0),
        ("picoseconds", 1e-3),
        ("seconds", 1e9),
        ("second", 1e9),
        ("sec", 1e9),
    ];
    match heading.strip_prefix("time").map(|unit| unit.trim_matches([' ', '[', ']', '(', ')'])) {
        // sigrok's plain `Time` counts in the largest unit that makes a sample a whole number.
        Some("") => Some(
            sample_ns
                .map_or(1e9, |ns| [1e9, 1e6, 1e3, 1.0].into_iter().find(|&unit| unit <= ns).unwrap_or(1e-3)),
        ),
        Some(unit) => unit_ns(unit),
        None if heading.starts_with("sample") => Some(sample_ns.unwrap_or(1_000.0)),
        None => spelt.into_iter().find(|(name, _)| *name == heading).map(|(_, ns)| ns),
    }
}

/// From `10 MHz`.
pub(super) fn sample_ns(rate: &str) -> Option<f64> {
    let (number, unit) = rate.trim().split_once(' ').unwrap_or((rate.trim(), "Hz"));
    let scale = [("Hz", 1.0), ("kHz", 1e3), ("MHz", 1e6), ("GHz", 1e9)]
        .into_iter()
        .find(|(name, _)| *name == unit)?
        .1;
    Some(1e9 / (number.parse::<f64>().ok().filter(|&number| number > 0.0)? * scale))
}

#[cfg(test)]
mod tests {
    use crate::receiver::tests::heard;

    #[test]
    fn each_form_of_heading_gives_the_channels_and_the_times() {
        for table in [
            "Time [s],A,B\n0,0,1\n0.000002,1,1",
            "Time[us];A;B\n-1,0;0;1\n1,0;1;1",
            "; Samplerate: 500 kHz\n; Channels (2/8): A, B\nlogic,logic\n0,1\n1,1",
            "Time [s],A,B\n2024-01-02T03:04:00.5+00:00,0,1\n2024-01-02T03:04:00.500002+00:00,1,1",
        ] {
            assert_eq!(heard(table), "[A B] 0=0 1=1 @2000 0=1 1=1", "{table}");
        }
    }
}
