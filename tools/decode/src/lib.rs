//! `lcd-layout decode`: a recording in, what happened out, in constant memory.

mod changes;
mod channels;
mod duty;
mod lines;
mod listener;
mod packed;
mod receiver;
mod results;
mod session;
mod survey;
mod table;
mod vcd;

use std::io::{Read, Write};

use lcd_layout_compiler::model::Layout;

use crate::input::FOR_DECODING;
use crate::{Failure, accept, bare_chip, load, open, tell, unreadable};
use changes::{Changes, Format};
use channels::Sampler;
use duty::DutyFinder;
use lines::Lines;
use listener::{MOST_WARNINGS, Output};
use receiver::Receiver;

/// What `decode` is given.
#[derive(clap::Args)]
#[command(override_usage = "lcd-layout decode [LAYOUT | --chip CHIP] CAPTURE [OPTIONS]")]
pub struct Arguments {
    /// The layout, if there is one, then the recording: .sr, VCD, CSV of channels or of Saleae's I²C and SPI results, or `wire` lines; - for standard input
    #[arg(value_name = "FILE", num_args = 1..=2, required = true)]
    files: Vec<String>,
    /// List this chip's display bits, as there is no layout yet; it may have settings, as in 'LC75879 { duty = 1/3 }'
    #[arg(long)]
    chip: Option<String>,
    /// Say which channel of the recording a pin is on, by name or by number from 0
    #[arg(short, long, value_name = "PIN=CHANNEL", value_delimiter = ',', value_parser = channels::parse)]
    channel: Vec<(String, String)>,
    /// What to print
    #[arg(short, long, value_enum, default_value = "text")]
    format: Format,
}

pub(crate) fn run(
    arguments: &Arguments,
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let channels = &arguments.channel;
    let format = arguments.format;
    let (mut receiver, capture): (Box<dyn Receiver>, _) = match (arguments.files.as_slice(), &arguments.chip)
    {
        ([layout, capture], None) => {
            (Box::new(Sampler::new(Changes::new(load(layout, messages)?, format), channels)), capture)
        }
        ([capture], Some(chip)) => {
            let layout = accept(bare_chip(chip, FOR_DECODING), "--chip", messages)?;
            let with_duty =
                |duty: &str| bare_chip(chip, &format!("{FOR_DECODING}, duty = {duty}")).into_result().ok();
            (Box::new(Sampler::new(DutyFinder::new(layout, format, with_duty), channels)), capture)
        }
        ([_], None) if format == Format::Html => {
            return Err(Failure::Usage(
                "a page needs a layout or `--chip`; without `--format`, this tells which chips fit"
                    .to_owned(),
            ));
        }
        ([capture], None) => (Box::new(survey::Survey::new(channels)), capture),
        _ => return Err(Failure::Usage("give a layout or `--chip`, not both, and one recording".to_owned())),
    };
    let (reader, size) = open(capture)?;
    let output = &mut Output { out, messages, file: capture, line: 0, warnings: 0 };
    play(receiver.as_mut(), reader, size, output)
}

/// Decodes a recording in memory, for the tests.
pub fn decode(
    layout: Layout,
    recording: &[u8],
    out: &mut dyn Write,
    messages: &mut dyn Write,
) -> Result<(), Failure> {
    let output = &mut Output { out, messages, file: "input", line: 0, warnings: 0 };
    play(&mut Sampler::new(Changes::new(layout, Format::Text), &[]), recording, None, output)
}

/// Tells the bus of a recording in memory, for the tests.
pub fn survey(recording: &[u8], out: &mut dyn Write, messages: &mut dyn Write) -> Result<(), Failure> {
    let output = &mut Output { out, messages, file: "input", line: 0, warnings: 0 };
    play(&mut survey::Survey::new(&[]), recording, None, output)
}

fn play(
    receiver: &mut dyn Receiver,
    mut reader: impl Read,
    size: Option<u64>,
    output: &mut Output,
) -> Result<(), Failure> {
    let mut start = Vec::new();
    (&mut reader).take(4).read_to_end(&mut start).map_err(|error| unreadable(output.file, &error))?;
    let reader = start.as_slice().chain(reader);
    if start.starts_with(packed::ZIP) {
        session::read(reader, receiver, output)?;
    } else if start.starts_with(packed::GZIP) {
        play_text(receiver, Lines::new(packed::Gunzip::new(reader), None), output)?;
    } else {
        play_text(receiver, Lines::new(reader, size), output)?;
    }
    let finished = receiver.finish(output);
    if output.warnings > MOST_WARNINGS {
        tell(output.messages, format_args!("warning: {} more like these", output.warnings - MOST_WARNINGS));
    }
    finished
}

fn play_text(
    receiver: &mut dyn Receiver,
    mut lines: Lines<impl Read>,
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
        vcd::read(&mut lines, receiver, output)?;
    } else if is_wire {
        while let Some(line) = lines.next(output)? {
            receiver.line(if is_remark(&line) { "" } else { &line }, output)?;
        }
    } else {
        if let Some(line) = sample_rate {
            lines.put_back(line);
        }
        table::read(&mut lines, receiver, output)?;
    }
    Ok(())
}

fn is_remark(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}
