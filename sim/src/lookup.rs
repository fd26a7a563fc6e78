//! Finds what a test names.

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Files, compile_file};

/// Compiles the copy of its layout that a generated frame carries.
pub(crate) fn layout_of<F: lcd_layout::Frame>() -> Layout {
    let root = F::SOURCES.first().map_or("", |source| source.0);
    let mut layout = compile_file(root, &Files::Embedded(F::SOURCES))
        .into_result()
        .expect("the macro accepted this layout");
    if let Some(artwork) = &mut layout.artwork {
        artwork.bytes = F::ARTWORK.into();
    }
    layout
}

/// Panics with the names that would have been right.
#[track_caller]
pub(crate) fn unknown<S: AsRef<str>>(what: &str, name: &str, known: impl IntoIterator<Item = S>) -> ! {
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    panic!("there is no {what} `{name}`; there are: {}", known.join(", "))
}
