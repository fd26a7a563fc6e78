//! The compiler behind `lcd_layout!` and the `lcd-layout` command. It is an inner crate, pinned by
//! the others: its Rust API is not stable.
//!
//! ```text
//! text ─ syntax ─ load ─ chip + resolve ─▶ model ─ plan ─▶ tables ─ emit ─▶ tokens
//! ```

mod artwork;
mod bare_chip;
pub mod builtin;
pub mod chip;
mod diagnostic;
pub mod emit;
pub mod encoding;
mod font;
pub mod inline;
pub mod limits;
mod load;
pub mod model;
pub mod names;
pub mod plan;
mod resolve;
pub mod segments;
mod source;
mod syntax;
mod tokens;

pub use artwork::ArtworkFile;
pub use bare_chip::{compile_chip, with_settings};
pub use diagnostic::{Diagnostic, Diagnostics, count, did_you_mean};
pub use source::{Files, Opened, Source, Sources, Span};
pub use syntax::keywords;

use model::Layout;

/// What came of a layout's text.
#[derive(Debug)]
pub struct Compilation {
    /// Every file that was read.
    pub sources: Sources,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
    /// Present whenever the chip is known, even with errors: faulty parts are then left out.
    pub layout: Option<Layout>,
}

impl Compilation {
    /// The errors and warnings as rustc would draw them.
    pub fn report(&self, colour: bool) -> String {
        self.diagnostics.iter().map(|diagnostic| diagnostic.render(&self.sources, colour) + "\n\n").collect()
    }

    /// The layout, or the report if it has errors.
    pub fn into_result(self) -> Result<Layout, String> {
        let report = self.report(false);
        self.layout.filter(|_| !self.diagnostics.has_errors()).ok_or(report)
    }
}

/// Compiles the layout in the file `name`.
pub fn compile_file(name: &str, files: &Files) -> Compilation {
    match files.read(name, |_| false) {
        Ok(source) => {
            let warning = source::taken_for_a_path(name, &source);
            let mut compilation = compile(source, files);
            warning.into_iter().for_each(|warning| compilation.diagnostics.push(warning));
            compilation
        }
        Err(cause) => {
            let mut diagnostics = Diagnostics::default();
            let mut error = Diagnostic::error(format!("cannot read `{name}`: {cause}"));
            if let Some(near) = did_you_mean(name, builtin::LAYOUTS.iter().map(|layout| layout.0)) {
                error = error.help(format!("did you mean the built-in layout `{near}`?"));
            }
            diagnostics.push(error);
            Compilation { sources: Sources::default(), diagnostics, layout: None }
        }
    }
}

/// Compiles a layout that uses no other file.
pub fn compile_text(name: &str, text: &str) -> Compilation {
    compile(Source::new(name, text), &Files::Disk(".".into()))
}

/// Compiles `root`, finding what it uses in `files`.
pub fn compile(root: Source, files: &Files) -> Compilation {
    let mut sources = Sources::default();
    let mut diagnostics = Diagnostics::default();
    let document = load::load(root, files, &mut sources, &mut diagnostics);
    let layout = resolve::layout(&document, &mut sources, &mut diagnostics);
    let layout = layout.filter(|layout| diagnostics.keep(plan::check_size(layout)).is_some());
    diagnostics.sort();
    Compilation { sources, diagnostics, layout }
}
