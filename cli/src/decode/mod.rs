//! `lcd-layout decode`: a recording in, what happened out.

mod failure;
mod printer;
mod survey;

use std::io::Write;

use lcd_layout_compiler::count;
use lcd_layout_decode::{Assignment, Recording, Subject, Summary};

use crate::extension::format_of;
use crate::{Failure, Host, artwork, page, tell};
use printer::Printer;

/// What `decode` is given.
#[derive(clap::Args)]
#[command(override_usage = "lcd-layout decode [LAYOUT | --chip CHIP] CAPTURE [OPTIONS]")]
pub struct Arguments {
    /// The layout, if there is one, then the recording: .sr, VCD, CSV of channels or of Saleae's I²C and SPI results, or `wire` lines; - for standard input
    #[arg(value_name = "FILE", num_args = 1..=2, required = true)]
    files: Vec<String>,
    /// List this chip's display bits, as there is no layout yet; it may have settings, as in "LC75879 { duty = 1/3 }"
    #[arg(long)]
    chip: Option<String>,
    /// Say which channel of the recording a pin is on, by name or by number from 0
    #[arg(short, long, value_name = "PIN=CHANNEL", value_delimiter = ',', value_parser = assignment)]
    channel: Vec<Assignment>,
    /// What to print. The default is text, or html if the `--output` file has that extension
    #[arg(short, long, value_enum)]
    format: Option<Format>,
    #[arg(from_global)]
    output: Option<std::path::PathBuf>,
    #[command(flatten)]
    artwork: artwork::Argument,
}

/// How the changes are told.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A line for each change
    Text,
    /// One page, with a slider through the changes
    Html,
}

fn assignment(text: &str) -> Result<Assignment, &'static str> {
    let (pin, channel) = text.split_once('=').ok_or("write PIN=CHANNEL, as in CE=D2")?;
    Ok(Assignment { pin: pin.to_owned(), channel: channel.to_owned() })
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write, host: &mut Host) -> Result<(), Failure> {
    let is_page = format_of(arguments.format, arguments.output.as_deref(), Format::Text)? == Format::Html;
    let (subject, file) = match (arguments.files.as_slice(), &arguments.chip) {
        ([layout, file], None) => (Some(Subject::of(arguments.artwork.load(layout, is_page, host)?)), file),
        ([file], Some(chip)) => {
            (Some(Subject::chip(chip).map_err(|chip| host.refuse(&chip, "--chip"))?), file)
        }
        ([_], None) if is_page => {
            return Err(Failure::Usage(
                "a page needs a layout or `--chip`; without `--format`, this tells which chips fit"
                    .to_owned(),
            ));
        }
        ([file], None) => (None, file),
        _ => return Err(Failure::Usage("give a layout or `--chip`, not both, and one recording".to_owned())),
    };
    let (reader, size) = host.open(file)?;
    let recording = Recording { reader, size, channels: &arguments.channel };
    let mut printer = Printer::new(file, is_page, out, host);
    let Some(subject) = subject else {
        let found = lcd_layout_decode::survey(recording, &mut printer);
        printer.finish();
        return Ok(survey::print(&found.map_err(|error| failure::of(error, file))?, file, out)?);
    };
    let summary = lcd_layout_decode::decode(subject, recording, &mut printer);
    let timeline = printer.finish();
    let mut summary = summary.map_err(|error| failure::of(error, file))?;
    let Some(timeline) = timeline else { return Ok(writeln!(out, "{}", counts(&summary))?) };
    // Only the recording tells a bare chip's duty, and so its cells.
    if arguments.chip.is_some() {
        arguments.artwork.give_to(&mut summary.layout, host)?;
    }
    if timeline.left_out > 0 {
        let changes = count(timeline.left_out, "change");
        tell(
            host,
            format_args!(
                "warning: the page is full, and lacks the last {changes}; `--format text` lists all"
            ),
        );
    }
    Ok(write!(out, "{}", page::of_recording(file, summary.layout, timeline))?)
}

fn counts(summary: &Summary) -> String {
    let mut counts = vec![count(summary.writes, "write")];
    if summary.key_reads > 0 {
        counts.push(count(summary.key_reads, "key read"));
    }
    if summary.foreign > 0 {
        counts.push(count(summary.foreign, "transfer") + " to other addresses");
    }
    counts.join(", ")
}
