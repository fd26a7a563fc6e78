//! What the readers of all buses share.

use std::collections::HashMap;

use super::model::Bus;
use crate::chip::bits::{Common, Pattern};
use crate::chip::lines::Lines;
use crate::chip::pattern::Reader;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::syntax::{Budget, Word, split_number};

/// What one bus's reader finds.
pub(super) struct Parts {
    pub pins: Vec<String>,
    pub commons: Vec<String>,
    /// Other names of commons.
    pub common_aliases: Vec<(String, Common)>,
    pub bus: Bus,
}

pub(super) fn too_large(owner: &Word) -> Diagnostic {
    Diagnostic::error(format!(
        "this is past the limit of {} cells, or of {} bytes in a frame",
        limits::CELLS,
        limits::FRAME_BYTES
    ))
    .at(owner.span)
}

pub(super) fn commands(
    lines: &Lines,
    reader: &mut Reader,
    most_bytes: usize,
    budget: &mut Budget,
) -> Result<Vec<Pattern>, Diagnostic> {
    if let Some(extra) = lines.all("command").nth(32) {
        return Err(Diagnostic::error("a chip has at most 32 commands").at(extra.span));
    }
    lines.all("command").map(|command| reader.read(command, most_bytes, budget)).collect()
}
/// Looks names up, also under another prefix.
pub(super) fn index<T: Copy>(
    names: &[String],
    other_prefix: Option<String>,
    wrap: fn(usize) -> T,
) -> HashMap<String, T> {
    let other = |(index, name): (usize, &String)| {
        Some((format!("{}{}", other_prefix.as_ref()?.to_uppercase(), split_number(name)?.1), wrap(index)))
    };
    names.iter().enumerate().filter_map(other).chain(names.iter().cloned().zip((0..).map(wrap))).collect()
}
