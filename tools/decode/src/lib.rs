//! Reads a logic-analyser recording of an LCD driver's bus, in constant memory.
//!
//! [`decode`] tells each change of a known chip. [`survey`] describes the bus, and says which chips fit it.
//! A recording is VCD, a sigrok session, CSV of channels or of Saleae's I²C and SPI results, or `wire` lines, and may
//! be packed with gzip.
//!
//! ```
//! use lcd_layout_decode::{Recording, survey};
//!
//! let recording = Recording::new("40\nC0 06 5B 4F 66 00 00\n8F".as_bytes());
//! let found = survey(recording, &mut ())?;
//! assert!(found.fits.iter().any(|fit| fit.chip == "TM1637"));
//! # Ok::<(), lcd_layout_decode::Error>(())
//! ```

mod changes;
mod channels;
mod duty;
mod error;
mod file;
mod lines;
mod listener;
mod output;
mod packed;
mod receiver;
mod results;
mod session;
mod survey;
mod table;
mod time;
mod vcd;

use std::io::Read;

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Compilation, compile_chip};

pub use changes::Summary;
pub use channels::Assignment;
pub use error::{Error, Problem};
pub use output::{Change, News, Note, Observer, Warning, When};
pub use survey::{Bus, Doubt, Fit, Framing, Hookup, NearMiss, Survey};

use changes::Changes;
use channels::Sampler;
use duty::DutyFinder;
use output::Output;

/// A file, and what its user says of it.
pub struct Recording<'a, R> {
    /// Its bytes.
    pub reader: R,
    /// How many there are, if that is known.
    pub size: Option<u64>,
    /// Which channels some pins are on. The others are told by their names or their waveforms.
    pub channels: &'a [Assignment],
}

impl<R: Read> Recording<'_, R> {
    /// With nothing said of it.
    pub fn new(reader: R) -> Self {
        Self { reader, size: None, channels: &[] }
    }
}

/// What a recording is played into.
pub struct Subject<'a> {
    layout: Layout,
    /// For a chip with no glass, its name and settings.
    chip: Option<&'a str>,
}

impl<'a> Subject<'a> {
    /// A chip and its glass.
    pub fn of(layout: Layout) -> Self {
        Self { layout, chip: None }
    }

    /// A chip with no glass, such as `HT1621` or `HT1621 { chips = 2 }`. Unless it has a `duty`, the recording sets one.
    ///
    /// # Errors
    /// What the compiler makes of that name and those settings.
    pub fn chip(chip: &'a str) -> Result<Self, Box<Compilation>> {
        Ok(Self { layout: bare_layout(chip, "")?, chip: Some(chip) })
    }
}

/// A chip that shows all that it is sent.
fn bare_layout(chip: &str, more: &str) -> Result<Layout, Box<Compilation>> {
    let compilation = compile_chip(chip, &format!("accept = inferred, all_cells = on, {more}"));
    compilation.layout.clone().filter(|_| !compilation.diagnostics.has_errors()).ok_or(Box::new(compilation))
}

/// Tells `observer` each change of the chip.
///
/// # Errors
/// If the recording cannot be read, or has nothing that the chip takes.
pub fn decode(
    Subject { layout, chip }: Subject,
    recording: Recording<impl Read>,
    observer: &mut dyn Observer,
) -> Result<Summary, Error> {
    let with_duty = chip.map(|chip| move |duty: &str| bare_layout(chip, &format!("duty = {duty}")).ok());
    let mut sampler = Sampler::new(DutyFinder::new(Changes::new(layout), with_duty), recording.channels);
    let output = &mut Output::new(observer);
    file::play(&mut sampler, recording, output)?;
    sampler.listener.finish(output)
}

/// Describes the bus, and tries the built-in chips on its traffic.
///
/// # Errors
/// If the recording cannot be read, or shows no transfer.
pub fn survey(recording: Recording<impl Read>, observer: &mut dyn Observer) -> Result<Survey, Error> {
    let mut surveyor = survey::Surveyor::new(recording.channels);
    let output = &mut Output::new(observer);
    file::play(&mut surveyor, recording, output)?;
    surveyor.finish(output)
}
