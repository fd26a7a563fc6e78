//! Follows `use`, to make one list of items from many files.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::{Files, Source, Sources, name_beside};
use crate::syntax::{self, Item, Word};

pub(crate) struct Document {
    pub doc: String,
    pub items: Vec<Item>,
}

struct Loader<'a> {
    files: &'a Files<'a>,
    sources: &'a mut Sources,
    diagnostics: &'a mut Diagnostics,
    items: Vec<Item>,
    /// The files now being read, outermost first.
    chain: Vec<u32>,
    bytes_read: usize,
}

pub(crate) fn load(
    root: Source,
    files: &Files,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Document {
    let doc = syntax::inner_doc(&root.text);
    let mut loader = Loader {
        files,
        sources,
        diagnostics,
        items: Vec::new(),
        chain: Vec::new(),
        bytes_read: root.text.len(),
    };
    loader.file(root);
    Document { doc, items: loader.items }
}

impl Loader<'_> {
    fn file(&mut self, source: Source) {
        let file = self.sources.add(source);
        self.chain.push(file);
        for item in syntax::parse(&self.sources.get(file).text, file, self.diagnostics) {
            match item {
                Item::Use(_) if self.diagnostics.is_full() || self.bytes_read > limits::TOTAL_BYTES => {}
                Item::Use(path) => match self.find(file, &path) {
                    Ok(Some(source)) => self.file(source),
                    Ok(None) => {}
                    Err(error) => self.diagnostics.push(error.at(path.span)),
                },
                item => self.items.push(item),
            }
        }
        self.chain.pop();
    }

    /// `None` for a file that was used before: a second `use` adds nothing.
    fn find(&mut self, user: u32, path: &Word) -> Result<Option<Source>, Diagnostic> {
        let name = name_beside(&self.sources.get(user).name, &path.text);
        let source = self.files.read(&name).map_err(|cause| {
            Diagnostic::error(format!("cannot read `{name}`: {cause}"))
                .help("the path is relative to the file that has the `use`")
        })?;
        // Every `use` counts for something, which also bounds their number.
        self.bytes_read += source.text.len().max(1024);
        if self.bytes_read > limits::TOTAL_BYTES {
            return Err(Diagnostic::error(format!(
                "the files used come to more than the limit of {} MiB",
                limits::TOTAL_BYTES >> 20
            )));
        }
        if let Some(start) = self.chain.iter().position(|&file| self.sources.get(file).is_same_file(&source))
        {
            let cycle: Vec<_> =
                self.chain[start..].iter().map(|&file| self.sources.get(file).name.as_str()).collect();
            return Err(Diagnostic::error(format!(
                "`{}` uses itself: {} → {}",
                cycle[0],
                cycle.join(" → "),
                cycle[0]
            ))
            .help("remove one `use`, or move what the files share into a third"));
        }
        if self.chain.len() > limits::INCLUDE_DEPTH {
            return Err(Diagnostic::error(format!(
                "files use one another more than {} deep",
                limits::INCLUDE_DEPTH
            )));
        }
        let is_new = !self.sources.files().any(|known| known.is_same_file(&source));
        Ok(is_new.then_some(source))
    }
}
