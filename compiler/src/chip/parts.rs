//! What the readers of all buses share.

use super::bits::{Common, Pattern};
use super::lines::Lines;
use super::model::Bus;
use super::pattern::Reader;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::syntax::{Budget, Word};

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
