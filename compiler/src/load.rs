//! Follows `use`, to make one list of items from many files.

use std::collections::HashMap;

use crate::ArtworkFile;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::{Files, Source, Sources, Span, name_beside, taken_for_a_path};
use crate::syntax::{self, Body, Element, Item, Matrix, Value, ValueKind, Word};

pub(crate) struct Document {
    pub doc: String,
    pub items: Vec<Item>,
    pub font_files: FontFiles,
    pub artwork: Option<ArtworkFile>,
}

/// The source that each `font = "…"` names, by the place of its path.
pub(crate) type FontFiles = HashMap<Span, Result<u32, Diagnostic>>;

struct Loader<'a> {
    files: &'a Files<'a>,
    sources: &'a mut Sources,
    diagnostics: &'a mut Diagnostics,
    items: Vec<Item>,
    font_files: FontFiles,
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
        font_files: FontFiles::new(),
        chain: Vec::new(),
        bytes_read: root.text.len(),
    };
    loader.file(root);
    let artwork = loader.items.iter().find_map(|item| match item {
        Item::Setting(setting) if setting.name.is("artwork") => Some(loader.artwork(&setting.value)),
        _ => None,
    });
    let artwork = artwork.and_then(|found| loader.diagnostics.keep(found));
    Document { doc, items: loader.items, font_files: loader.font_files, artwork }
}

impl Loader<'_> {
    fn file(&mut self, source: Source) {
        let file = self.sources.add(source);
        self.chain.push(file);
        let first_item = self.items.len();
        for item in syntax::parse(&self.sources.get(file).text, file, self.diagnostics) {
            match item {
                Item::Use(_) if self.diagnostics.is_full() || self.bytes_read > limits::TOTAL_BYTES => {}
                Item::Use(path) => match self.find(file, &path) {
                    Ok(Some(source)) => self.file(source),
                    Ok(None) => {}
                    Err(error) => self.diagnostics.push(error.at(path.span)),
                },
                item => {
                    if let Item::Element(Element { body: Body::Matrix(matrix), .. }) = &item {
                        self.fonts_of(file, matrix);
                    }
                    self.items.push(item);
                }
            }
        }
        self.chain.pop();
        self.merge_chips(file, first_item);
    }

    /// A file's `chip` block amends the one in a file that it uses, if both name the same chip.
    fn merge_chips(&mut self, file: u32, first_item: usize) {
        let chips = self.items.iter().enumerate().skip(first_item).filter_map(|(index, item)| match item {
            Item::Chip(block) => Some((index, block)),
            _ => None,
        });
        let (own, used): (Vec<_>, Vec<_>) = chips.partition(|(_, block)| block.name.span.file == file);
        if let ([(own, own_block)], [(used, used_block)]) = (&own[..], &used[..])
            && own_block.name.is(&used_block.name.text)
        {
            let (own, used) = (*own, *used);
            if let Item::Chip(base) = self.items.remove(used)
                && let Item::Chip(block) = &mut self.items[own - usize::from(used < own)]
            {
                block.build_on(base);
            }
        }
    }

    fn artwork(&self, value: &Value) -> Result<ArtworkFile, Diagnostic> {
        let ValueKind::Text(path) = &value.kind else {
            return Err(value.expected("the name of an SVG file, in quotes"));
        };
        let name = name_beside(&self.sources.get(value.span.file).name, path);
        match self.files {
            Files::Disk(_) | Files::Memory(_) => ArtworkFile::read(self.files, &name).map_err(|message| {
                Diagnostic::error(message)
                    .at(value.span)
                    .help("the path is relative to the file that names it")
            }),
            // A generated frame carries these bytes apart from its text.
            Files::Embedded(_) => Ok(ArtworkFile { name, path: None, bytes: [].into() }),
        }
    }

    fn fonts_of(&mut self, user: u32, matrix: &Matrix) {
        for setting in matrix.settings.iter().chain(matrix.regions.iter().flat_map(|region| &region.settings))
        {
            if setting.name.is("font")
                && let ValueKind::Text(path) = &setting.value.kind
            {
                let span = setting.value.span;
                let file = self.font_file(&name_beside(&self.sources.get(user).name, path));
                self.font_files.insert(span, file.map_err(|error| error.at(span)));
            }
        }
    }

    fn font_file(&mut self, name: &str) -> Result<u32, Diagnostic> {
        match self.sources.find(name) {
            Some(known) => Ok(known),
            None => self.read(name, "names it").map(|source| self.sources.add(source)),
        }
    }

    fn read(&mut self, name: &str, relation: &str) -> Result<Source, Diagnostic> {
        let too_much = || {
            Diagnostic::error(format!(
                "the files used come to more than the limit of {} MiB",
                limits::TOTAL_BYTES >> 20
            ))
        };
        if self.bytes_read > limits::TOTAL_BYTES {
            return Err(too_much());
        }
        let is_being_read =
            |source: &Source| self.chain.iter().any(|&file| self.sources.get(file).is_same_file(source));
        let source = self.files.read(name, is_being_read).map_err(|cause| {
            Diagnostic::error(format!("cannot read `{name}`: {cause}"))
                .help(format!("the path is relative to the file that {relation}"))
        })?;
        // Every file counts for something, which also bounds their number.
        self.bytes_read += source.text.len().max(1024);
        if self.bytes_read > limits::TOTAL_BYTES { Err(too_much()) } else { Ok(source) }
    }

    /// `None` for a file that was used before: a second `use` adds nothing.
    fn find(&mut self, user: u32, path: &Word) -> Result<Option<Source>, Diagnostic> {
        let name = name_beside(&self.sources.get(user).name, &path.text);
        let source = self.read(&name, "has the `use`")?;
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
        if let Some(warning) = taken_for_a_path(&path.text, &source) {
            self.diagnostics.push(warning.at(path.span));
        }
        let is_new = !self.sources.files().any(|known| known.is_same_file(&source));
        Ok(is_new.then_some(source))
    }
}
