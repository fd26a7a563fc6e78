//! Reads the segments of a glyph.

use crate::diagnostic::Diagnostic;
use crate::segments::{Segments, Strokes};
use crate::syntax::{Value, ValueKind};

/// Reads a form such as `[a b c]`.
pub(crate) fn segments(form: &Value, strokes: &Strokes) -> Result<Segments, Diagnostic> {
    let mut all = Segments::default();
    for member in form.members() {
        let ValueKind::Name(name) = &member.kind else {
            let error = member.expected("a segment's name");
            let is_picture = matches!(member.kind, ValueKind::Text(_));
            return Err(if is_picture {
                error.help("a font of pixels stands inside its `matrix`")
            } else {
                error
            });
        };
        all |= strokes.find(name).ok_or_else(|| {
            let error = Diagnostic::error(format!("no position has a segment `{name}`")).at(member.span);
            error.suggest(name, "the segments are", strokes.all().map(|(name, _)| name))
        })?;
    }
    Ok(all)
}
