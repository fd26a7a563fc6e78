//! Source files, where they come from, and places in them.

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::builtin::LAYOUTS;
use crate::diagnostic::Diagnostic;
use crate::encoding;

/// The folder that messages give for the layouts that come with the compiler.
const SHIPPED: &str = "<shipped>";

/// A range of bytes in one source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// An index into [`Sources`].
    pub file: u32,
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

/// A file of a compilation.
#[derive(Clone, Debug)]
pub struct Source {
    /// As messages show it.
    pub name: String,
    /// Its whole text.
    pub text: String,
    /// Where it is on disk, links resolved.
    pub path: Option<PathBuf>,
    /// It is a definition or font of ours, which generated code need not carry.
    pub built_in: bool,
}

impl Source {
    /// A source that is not on disk.
    pub fn new(name: &str, text: &str) -> Self {
        Self { name: name.to_owned(), text: text.to_owned(), path: None, built_in: false }
    }

    pub(crate) fn is_same_file(&self, other: &Self) -> bool {
        if self.path.is_some() { self.path == other.path } else { self.name == other.name }
    }
}

/// Every source of a compilation, the root first.
#[derive(Debug, Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    pub(crate) fn add(&mut self, source: Source) -> u32 {
        self.0.push(source);
        self.0.len() as u32 - 1
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.0.iter().position(|source| source.name == name).map(|index| index as u32)
    }

    /// The source that a span's `file` names.
    pub fn get(&self, file: u32) -> &Source {
        &self.0[file as usize]
    }

    /// The user's own files.
    pub fn files(&self) -> impl Iterator<Item = &Source> {
        self.0.iter().filter(|source| !source.built_in)
    }
}

/// Where names of files are looked up.
#[derive(Debug)]
pub enum Files<'a> {
    /// On disk, relative to this folder.
    Disk(PathBuf),
    /// In the copies that a generated frame carries.
    Embedded(&'a [(&'a str, &'a str)]),
    /// Among these names and contents, where there is no disk. They have no folders, so only a path's last part counts.
    Memory(&'a [(String, Arc<[u8]>)]),
}

/// A file that is open for reading.
pub struct Opened {
    /// Its bytes.
    pub reader: Box<dyn Read>,
    /// How many there are, if that is known.
    pub size: Option<u64>,
    /// Where it is on disk.
    pub path: Option<PathBuf>,
}

impl Files<'_> {
    /// Opens a file of any sort.
    ///
    /// # Errors
    /// If there is none of that name, or it cannot be read.
    pub fn open(&self, name: &str) -> io::Result<Opened> {
        match self {
            Self::Disk(folder) => {
                let path = folder.join(name);
                let file = File::open(&path)?;
                let size = file.metadata().ok().map(|metadata| metadata.len());
                Ok(Opened { reader: Box::new(file), size, path: Some(path.canonicalize().unwrap_or(path)) })
            }
            Self::Memory(files) => {
                let wanted = name.rsplit(['/', '\\']).next();
                let (_, bytes) =
                    files.iter().find(|file| Some(file.0.as_str()) == wanted).ok_or(ErrorKind::NotFound)?;
                Ok(Opened {
                    reader: Box::new(Cursor::new(bytes.clone())),
                    size: Some(bytes.len() as u64),
                    path: None,
                })
            }
            Self::Embedded(_) => Err(ErrorKind::NotFound.into()),
        }
    }

    fn has(&self, name: &str) -> bool {
        match self {
            Self::Disk(folder) => folder.join(name).is_file(),
            Self::Embedded(files) => files.iter().any(|file| file.0 == name),
            Self::Memory(_) => self.open(name).is_ok(),
        }
    }

    /// `.lcd` may be left off a name. A file comes before a built-in layout, unless `is_being_read` says that the file is
    /// asking for its own name.
    pub(crate) fn read(&self, name: &str, is_being_read: impl Fn(&Source) -> bool) -> Result<Source, String> {
        if self.has(name) {
            return self.read_file(name);
        }
        let with_extension = format!("{name}.lcd");
        let own = self.has(&with_extension).then(|| self.read_file(&with_extension)).transpose()?;
        match (own.filter(|own| !is_being_read(own)).or_else(|| shipped(name)), self) {
            (Some(source), _) => Ok(source),
            // It was already included under another name.
            (None, Self::Embedded(_)) => Ok(Source::new(name, "")),
            (None, _) => self.read_file(name),
        }
    }

    fn read_file(&self, name: &str) -> Result<Source, String> {
        if let Self::Embedded(files) = self
            && let Some((_, text)) = files.iter().find(|file| file.0 == name)
        {
            return Ok(Source::new(name, text));
        }
        let read = self.open(name).and_then(|file| Ok((encoding::read(file.reader)?, file.path)));
        let (text, path) = read.map_err(|error| match error.kind() {
            ErrorKind::NotFound => cause_of(&error) + &likely_shipped(name),
            _ => cause_of(&error),
        })?;
        Ok(Source { name: name.to_owned(), text, path, built_in: false })
    }
}

/// Why a file cannot be read.
pub(crate) fn cause_of(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        _ => error.to_string(),
    }
}

/// The layout that comes with the compiler under this name, which has no extension. Such a layout may use others.
fn shipped(name: &str) -> Option<Source> {
    let path = name.replace('\\', "/");
    let own = path.strip_prefix(SHIPPED).and_then(|path| path.strip_suffix(".lcd"));
    let path = Path::new(own.unwrap_or(&path));
    let (name, text) = LAYOUTS.iter().find(|(name, _)| path.ends_with(name))?;
    Some(Source::new(&format!("{SHIPPED}/{name}.lcd"), text))
}

/// The name of `used`, as written in the file called `user`.
pub(crate) fn name_beside(user: &str, used: &str) -> String {
    Path::new(user).parent().unwrap_or(Path::new("")).join(used).to_string_lossy().into_owned()
}

/// Warns of a built-in layout that was taken for a path with folders, where a file was surely meant.
pub(crate) fn taken_for_a_path(written: &str, source: &Source) -> Option<Diagnostic> {
    let built_in = source.name.strip_prefix(SHIPPED)?.strip_prefix('/')?.strip_suffix(".lcd")?;
    (written != built_in).then(|| {
        Diagnostic::warning(format!(
            "there is no file `{written}`, so the built-in layout `{built_in}` is used"
        ))
        .help(format!("correct the path, or write just `{built_in}` if you mean the built-in one"))
    })
}

/// Names the built-in layouts that `tm1637`, `tm1637_module` or `layouts/clock.lcd`, say, may mean.
fn likely_shipped(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let first_word = |name: &str| name.split(['_', '-', '.']).next().map(str::to_ascii_lowercase);
    let is_alike = |known: &str| match name.strip_suffix(".lcd") {
        Some(stem) => known == stem,
        None => first_word(known) == first_word(name),
    };
    let names: Vec<String> =
        LAYOUTS.iter().filter(|(known, _)| is_alike(known)).map(|(known, _)| format!("`{known}`")).collect();
    if names.is_empty() {
        String::new()
    } else {
        format!("; did you mean the built-in layout {}?", names.join(" or "))
    }
}
