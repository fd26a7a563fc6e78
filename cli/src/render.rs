//! `lcd-layout render`.

use std::io::Write;
use std::path::PathBuf;

use lcd_layout_compiler::chip::Cell;
use lcd_layout_compiler::plan::Arena;
use lcd_layout_sim::tools::{Artwork, Live, captioned_art};

use crate::content::{Assignment, Target};
use crate::extension::format_of;
use crate::{Failure, Host, artwork, json, page, pin_table, tell};

#[derive(clap::Args)]
pub struct Arguments {
    /// The layout: a file, or the name of a built-in one such as tm1637_clock
    layout: String,
    /// What to show. NAME is an element, a control (blank=on) or a cell (D57=on, SEG5.COM9=on).
    /// NAME:=-0.50 writes a number with the decimals as typed, and NAME:=0xFF a hexadecimal one.
    /// After it, `,fit` drops decimals until it fits, `,left` aligns it left and `,zeros` pads it
    #[arg(value_name = "NAME=VALUE")]
    content: Vec<Assignment>,
    /// What to print. The default is art, or what the extension of the `--output` file stands for
    #[arg(short, long, value_enum)]
    format: Option<Format>,
    #[arg(from_global)]
    output: Option<PathBuf>,
    /// Start with every segment lit
    #[arg(long)]
    all_on: bool,
    #[command(flatten)]
    artwork: artwork::Argument,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The glass drawn in the terminal, then the transfers
    Art,
    /// The display bits D1…Dn, as one line of 0 and 1
    Bits,
    /// What the first flush sends, a line for each transfer
    Wire,
    /// The waveforms on the pins
    Vcd,
    /// A picture
    Svg,
    /// The layout and the frame, for other programs
    Json,
    /// The pin table, in Markdown
    Table,
    /// One page with the glass, its pin table, its bits and its fonts
    Html,
    /// A drawing with labelled shapes, to rearrange in Inkscape and name as the layout's `artwork`
    Artwork,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write, host: &mut Host) -> Result<(), Failure> {
    let format = format_of(arguments.format, arguments.output.as_deref(), Format::Art)?;
    let shows_artwork = matches!(format, Format::Svg | Format::Html);
    let layout = arguments.artwork.load(&arguments.layout, shows_artwork, host)?;
    let targets: Vec<Target> =
        arguments.content.iter().map(|assignment| assignment.target(&layout)).collect::<Result<_, _>>()?;
    let cells: Vec<Cell> = targets
        .iter()
        .filter_map(|target| if let Target::Cell(cell) = target { Some(*cell) } else { None })
        .collect();
    for &cell in cells.iter().filter(|&&cell| layout.chip.taken.contains(&layout.chip.crossing(cell).0)) {
        let hint = "use the cell in the layout, or give the chip `all_cells = on`";
        tell(
            host,
            format_args!(
                "warning: as the layout's control bits stand, {cell} ({}) lights no segment; {hint}",
                layout.chip.cell_name(cell)
            ),
        );
    }

    let arena = Arena::new();
    let mut frame = Live::new(&arena, layout, &cells);
    frame.fill(arguments.all_on);
    // A failed write is still shown, as firmware would show it.
    let mut failed_writes = Vec::new();
    for (assignment, target) in arguments.content.iter().zip(targets) {
        failed_writes.extend(assignment.apply(target, &mut frame)?);
    }
    match format {
        Format::Art => {
            let asked: Vec<(&str, &str)> = arguments.content.iter().map(Assignment::name_and_text).collect();
            writeln!(out, "{}\n{}", captioned_art(&frame.simulate().glass(), &asked), frame.wire())?
        }
        Format::Bits => writeln!(out, "{}", frame.bits())?,
        Format::Wire => writeln!(out, "{}", frame.wire())?,
        Format::Vcd if !frame.layout.chip.bus.has_wires() => {
            return Err(Failure::Input(
                "the memory target has no pins to draw; `--format wire` gives its words".to_owned(),
            ));
        }
        Format::Vcd => write!(out, "{}", frame.simulate().vcd())?,
        Format::Svg => write!(out, "{}", frame.simulate().glass().svg())?,
        Format::Json => writeln!(out, "{:#}", json::describe(&frame))?,
        Format::Html => write!(out, "{}", page::of_frame(&arguments.layout, &frame))?,
        Format::Artwork => write!(out, "{}", Artwork::starter(&frame.layout))?,
        Format::Table => write!(out, "{}", pin_table::markdown(&frame.layout))?,
    }
    out.flush()?;
    if failed_writes.is_empty() { Ok(()) } else { Err(Failure::Input(failed_writes.join("\nerror: "))) }
}
