//! `lcd-layout decode`: a recording in, what happened out, in constant memory.

mod changes;
mod channels;
mod lines;
mod listener;
mod survey;
mod table;
mod vcd;

use std::io::{Read, Write};

use lcd_layout_compiler::model::Layout;

use crate::{Failure, accept, bare_chip, load, open, tell};
use channels::Sampler;
use lines::Lines;
use listener::{Listener, MOST_WARNINGS, Output};

/// What `decode` is given.
#[derive(clap::Args)]
#[command(override_usage = "lcd-layout decode [LAYOUT | --chip CHIP] CAPTURE [OPTIONS]")]
pub struct Arguments {
    /// The layout, if there is one, then the recording: VCD, sigrok or Saleae CSV, or `wire` lines; - for standard input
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
    let (layout, capture) = match (arguments.files.as_slice(), &arguments.chip) {
        ([layout, capture], None) => (Some(load(layout, messages)?), capture),
        ([capture], Some(chip)) => {
            (Some(accept(bare_chip(chip, "accept = inferred, all_cells = on"), "--chip", messages)?), capture)
        }
        ([capture], None) => (None, capture),
        _ => return Err(Failure::Usage("give a layout or `--chip`, not both, and one recording".to_owned())),
    };
    let (reader, size) = open(capture)?;
    decode(layout, (capture, reader, size), &arguments.channel, out, messages)
}

/// Decodes a recording, given as its name, its bytes and their number.
pub fn decode(
    layout: Option<Layout>,
    (file, reader, size): (&str, impl Read, Option<u64>),
    channels: &[(String, String)],
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let mut listener: Box<dyn Listener> = match layout {
        Some(layout) => Box::new(changes::Changes::new(layout)),
        None => Box::new(survey::Survey::new()),
    };
    let output = &mut Output { out, messages, file, line: 0, warnings: 0 };
    let mut lines = Lines::new(reader, size);
    // sigrok-cli may print the sample rate before either of its formats.
    let mut sample_rate = None;
    let first = loop {
        match lines.next(output)? {
            None => return Err(Failure::Input(format!("`{file}` is empty"))),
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
        vcd::read(&mut lines, Sampler::new(listener.as_mut(), channels), output)?;
    } else if is_wire {
        while let Some(line) = lines.next(output)? {
            listener.line(if is_remark(&line) { "" } else { &line }, output)?;
        }
    } else {
        if let Some(line) = sample_rate {
            lines.put_back(line);
        }
        table::read(&mut lines, Sampler::new(listener.as_mut(), channels), output)?;
    }
    let finished = listener.finish(output);
    if output.warnings > MOST_WARNINGS {
        tell(output.messages, format_args!("warning: {} more like these", output.warnings - MOST_WARNINGS));
    }
    finished
}

fn is_remark(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}
