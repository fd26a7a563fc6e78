//! Source files, where they come from, and places in them.

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::builtin::LAYOUTS;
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
        if let Self::Disk(folder) = self { folder.join(name).is_file() } else { self.open(name).is_ok() }
    }

    pub(crate) fn read(&self, name: &str) -> Result<Source, String> {
        match self {
            Self::Disk(_) | Self::Memory(_) => {
                if let Some(source) = shipped(name).filter(|_| !self.has(name)) {
                    return Ok(source);
                }
                let read = self.open(name).and_then(|file| Ok((encoding::read(file.reader)?, file.path)));
                let (text, path) = read.map_err(|error| match error.kind() {
                    ErrorKind::NotFound => cause_of(&error) + &likely_shipped(name),
                    _ => cause_of(&error),
                })?;
                Ok(Source { name: name.to_owned(), text, path, built_in: false })
            }
            Self::Embedded(files) => {
                let copy = files.iter().find(|file| file.0 == name).map(|file| Source::new(name, file.1));
                // A name that is not there stood for a file that had already been used under another.
                Ok(copy.or_else(|| shipped(name)).unwrap_or_else(|| Source::new(name, "")))
            }
        }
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

/// Names the built-in layouts that `tm1637` or `tm1637_module`, say, may mean.
fn likely_shipped(name: &str) -> String {
    let first_word = |name: &str| name.split(['_', '-', '.']).next().map(str::to_ascii_lowercase);
    let alike = LAYOUTS.iter().filter(|(known, _)| first_word(known) == first_word(name));
    let names: Vec<String> = alike.map(|(known, _)| format!("`{known}`")).collect();
    if names.is_empty() || name.ends_with(".lcd") {
        String::new()
    } else {
        format!("; did you mean the built-in layout {}?", names.join(" or "))
    }
}
