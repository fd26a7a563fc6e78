//! `lcd-layout decode`: a recording in, what happened out, in constant memory.

mod changes;
mod channels;
mod duty;
mod lines;
mod listener;
mod packed;
mod session;
mod survey;
mod table;
mod vcd;

use std::io::{Read, Write};

use lcd_layout_compiler::model::Layout;

use crate::{Failure, accept, bare_chip, load, open, tell, unreadable};
use changes::Changes;
use channels::Sampler;
use duty::DutyFinder;
use lines::Lines;
use listener::{Listener, MOST_WARNINGS, Output};

/// What `decode` is given.
#[derive(clap::Args)]
#[command(override_usage = "lcd-layout decode [LAYOUT | --chip CHIP] CAPTURE [OPTIONS]")]
pub struct Arguments {
    /// The layout, if there is one, then the recording: .sr, VCD, sigrok or Saleae CSV, or `wire` lines; - for standard input
    #[arg(value_name = "FILE", num_args = 1..=2, required = true)]
    files: Vec<String>,
    /// List this chip's display bits, as there is no layout yet; it may have settings, as in 'LC75879 { duty = 1/3 }'
    #[arg(long)]
    chip: Option<String>,
    /// Say which channel of the recording a pin is on, by name or by number from 0
    #[arg(short, long, value_name = "PIN=CHANNEL", value_delimiter = ',', value_parser = channels::parse)]
    channel: Vec<(String, String)>,
}

pub(crate) fn run(
    arguments: &Arguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    const BARE: &str = "accept = inferred, all_cells = on";
    let (mut listener, capture): (Box<dyn Listener>, _) = match (arguments.files.as_slice(), &arguments.chip)
    {
        ([layout, capture], None) => (Box::new(Changes::new(load(layout, messages)?)), capture),
        ([capture], Some(chip)) => {
            let layout = accept(bare_chip(chip, BARE), "--chip", messages)?;
            let with_duty =
                |duty: &str| bare_chip(chip, &format!("{BARE}, duty = {duty}")).into_result().ok();
            (Box::new(DutyFinder::new(layout, with_duty)), capture)
        }
        ([capture], None) => (Box::new(survey::Survey::new()), capture),
        _ => return Err(Failure::Usage("give a layout or `--chip`, not both, and one recording".to_owned())),
    };
    let (reader, size) = open(capture)?;
    let output = &mut Output { out, messages, file: capture, line: 0, warnings: 0 };
    play(listener.as_mut(), reader, size, &arguments.channel, output)
}

/// Decodes a recording in memory, for the tests.
pub fn decode(
    layout: Layout,
    recording: &[u8],
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let output = &mut Output { out, messages, file: "input", line: 0, warnings: 0 };
    play(&mut Changes::new(layout), recording, None, &[], output)
}

fn play(
    listener: &mut dyn Listener,
    mut reader: impl Read,
    size: Option<u64>,
    channels: &[(String, String)],
    output: &mut Output,
) -> Result<(), Failure> {
    let mut start = Vec::new();
    (&mut reader).take(4).read_to_end(&mut start).map_err(|error| unreadable(output.file, &error))?;
    let reader = start.as_slice().chain(reader);
    if start.starts_with(packed::ZIP) {
        session::read(reader, Sampler::new(listener, channels), output)?;
    } else if start.starts_with(packed::GZIP) {
        play_text(listener, Lines::new(packed::Gunzip::new(reader), None), channels, output)?;
    } else {
        play_text(listener, Lines::new(reader, size), channels, output)?;
    }
    let finished = listener.finish(output);
    if output.warnings > MOST_WARNINGS {
        tell(output.messages, format_args!("warning: {} more like these", output.warnings - MOST_WARNINGS));
    }
    finished
}

fn play_text(
    listener: &mut dyn Listener,
    mut lines: Lines<impl Read>,
    channels: &[(String, String)],
    output: &mut Output,
) -> Result<(), Failure> {
    // sigrok-cli may print the sample rate before either of its formats.
    let mut sample_rate = None;
    let first = loop {
        match lines.next(output)? {
            None => return Err(Failure::Input(format!("`{}` is empty", output.file))),
            Some(line) if line.starts_with("META ") => sample_rate = Some(line),
            Some(line) if line.is_empty() || is_remark(&line) => {}
            Some(line) => break line,
        }
    };
    let is_wire = first
        .split_whitespace()
        .all(|word| word.trim_start_matches("0x").bytes().all(|byte| byte.is_ascii_hexdigit()))
        && first.contains(|c: char| c.is_ascii_digit());
    lines.put_back(first.clone());
    if first.starts_with('$') {
        vcd::read(&mut lines, Sampler::new(listener, channels), output)?;
    } else if is_wire {
        while let Some(line) = lines.next(output)? {
            listener.line(if is_remark(&line) { "" } else { &line }, output)?;
        }
    } else {
        if let Some(line) = sample_rate {
            lines.put_back(line);
        }
        table::read(&mut lines, Sampler::new(listener, channels), output)?;
    }
    Ok(())
}

fn is_remark(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}
