//! The option `--artwork`, and what `check` says of a drawing.

use std::io::Write;

use lcd_layout_compiler::ArtworkFile;
use lcd_layout_compiler::model::Layout;
use lcd_layout_sim::tools::{Artwork, name_of};

use crate::{Failure, Host, count, tell};

const MOST_LISTED: usize = 200;
const LONGEST_LABEL: usize = 60;

#[derive(clap::Args)]
pub(crate) struct Argument {
    /// An SVG drawing of the glass with labelled shapes, in place of the layout's own
    #[arg(long, value_name = "FILE")]
    artwork: Option<String>,
}

impl Argument {
    /// The layout's own drawing is read only if it `is_shown`, so one that is not yet labelled stops nothing else.
    pub fn load(&self, path: &str, is_shown: bool, host: &mut Host) -> Result<Layout, Failure> {
        let mut layout = host.load(path)?;
        if is_shown || self.artwork.is_some() {
            self.give_to(&mut layout, host)?;
        }
        Ok(layout)
    }

    /// Returns the drawing that the layout then has. A faulty one fails here, before anything is printed.
    pub fn give_to(&self, layout: &mut Layout, host: &mut Host) -> Result<Option<Artwork>, Failure> {
        if let Some(name) = &self.artwork {
            let file = ArtworkFile::read(&host.files, name).map_err(Failure::Input)?;
            host.inputs.extend(file.path.clone());
            layout.artwork = Some(file);
        }
        let artwork = Artwork::of(layout).map_err(Failure::Input)?;
        // A few shapes of an unlabelled drawing may match by chance.
        let missing = artwork.as_ref().map_or(0, |artwork| artwork.missing_cells(layout).len());
        let used = layout.used_cells().len();
        if 2 * missing > used {
            let advice = Artwork::how_to_label(layout);
            tell(
                host,
                format_args!("warning: the artwork has no shape for {missing} of {used} cells; {advice}"),
            );
        }
        Ok(artwork)
    }
}

pub(crate) fn report(layout: &Layout, artwork: Option<&Artwork>, out: &mut dyn Write) -> Result<(), Failure> {
    let (Some(file), Some(artwork)) = (&layout.artwork, artwork) else {
        return Ok(());
    };
    writeln!(out, "artwork {}: {}", file.name, count(artwork.shape_count(), "shape"))?;
    let missing = artwork.missing_cells(layout);
    let described = missing.iter().map(|&cell| match name_of(layout, cell) {
        name if name == cell.to_string() => name,
        name => format!("{cell} ({name})"),
    });
    list(out, "cells with no shape", described)?;
    let shown = |label: &String| {
        let start = label.chars().take(LONGEST_LABEL);
        format!(
            "`{}`",
            String::from_iter(start.map(|character| if character.is_control() { ' ' } else { character }))
        )
    };
    list(out, "labels that match nothing", artwork.stray_labels().iter().map(shown))?;
    Ok(artwork.dropped().iter().try_for_each(|what| writeln!(out, "        dropped at {what}"))?)
}

fn list(
    out: &mut dyn Write,
    heading: &str,
    items: impl ExactSizeIterator<Item = String>,
) -> Result<(), Failure> {
    let more = items.len().saturating_sub(MOST_LISTED);
    let mut listed: Vec<String> = items.take(MOST_LISTED).collect();
    listed.extend((more > 0).then(|| format!("and {more} more")));
    if !listed.is_empty() {
        writeln!(out, "        {heading}: {}", listed.join(", "))?;
    }
    Ok(())
}
