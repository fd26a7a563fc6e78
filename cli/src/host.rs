//! What a command runs on: where its files come from, and where its messages go.

use std::io::{self, Read, Write};
use std::path::PathBuf;

use lcd_layout_compiler::model::Layout;
use lcd_layout_compiler::{Compilation, Files, compile_file, count};
use lcd_layout_import::{Sheet, read_workbook};

use crate::import::{Offer, read_in_worker};
use crate::report::Failure;

/// A computer with a disk, or a page with the files that were dropped on it. Writing to it gives a message.
pub struct Host<'a> {
    /// Where names of files are looked up.
    pub files: Files<'a>,
    /// The files on disk that have been read.
    pub inputs: Vec<PathBuf>,
    /// The options that the messages have offered.
    pub offers: Vec<Offer>,
    messages: &'a mut dyn Write,
    has_colour: bool,
}

impl<'a> Host<'a> {
    /// With `has_colour`, messages may have ANSI colours.
    pub fn new(files: Files<'a>, messages: &'a mut dyn Write, has_colour: bool) -> Self {
        Self { files, inputs: Vec::new(), offers: Vec::new(), messages, has_colour }
    }

    /// Prints the diagnostics, and gives the layout if it has no errors.
    pub(crate) fn accept(&mut self, compilation: Compilation, name: &str) -> Result<Layout, Failure> {
        if compilation.diagnostics.has_errors() {
            return Err(self.refuse(&compilation, name));
        }
        self.print_diagnostics(&compilation);
        compilation.into_result().map_err(Failure::Input)
    }

    /// Prints the diagnostics of a layout that has errors.
    pub(crate) fn refuse(&mut self, compilation: &Compilation, name: &str) -> Failure {
        self.print_diagnostics(compilation);
        let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error).count();
        Failure::Input(format!("`{name}` has {}", count(errors, "error")))
    }

    fn print_diagnostics(&mut self, compilation: &Compilation) {
        let _ = self.messages.write_all(compilation.report(self.has_colour).as_bytes());
    }

    pub(crate) fn load(&mut self, path: &str) -> Result<Layout, Failure> {
        let compilation = compile_file(path, &self.files);
        self.inputs.extend(compilation.sources.files().filter_map(|source| source.path.clone()));
        let layout = self.accept(compilation, path)?;
        self.inputs.extend(layout.artwork.iter().filter_map(|file| file.path.clone()));
        Ok(layout)
    }

    /// A file, or standard input for `-`, with its size if that is known.
    pub(crate) fn open(&mut self, path: &str) -> Result<(Box<dyn Read>, Option<u64>), Failure> {
        if path == "-" {
            return Ok((Box::new(io::stdin()), None));
        }
        let file = self.files.open(path).map_err(|error| unreadable(path, &error))?;
        self.inputs.extend(file.path);
        Ok((file.reader, file.size))
    }

    /// A damaged workbook may take any memory and time. A computer reads it in a second process, and a page in a worker
    /// that it can end.
    pub(crate) fn workbook_reader(&self) -> fn(&[u8]) -> Result<Vec<Sheet>, String> {
        if matches!(self.files, Files::Disk(_)) { read_in_worker } else { read_workbook }
    }
}

impl Write for Host<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.messages.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.messages.flush()
    }
}

pub(crate) fn unreadable(path: &str, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read `{path}`: {error}"))
}
