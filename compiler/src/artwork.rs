//! The file that holds a layout's drawing. The compiler only finds it; the simulator reads what is in it.

use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use crate::limits;
use crate::source::{Files, cause_of};

/// An SVG file, as it was saved.
#[derive(Clone)]
pub struct ArtworkFile {
    /// As messages show it.
    pub name: String,
    /// Where it is on disk.
    pub path: Option<PathBuf>,
    /// All of it.
    pub bytes: Arc<[u8]>,
}

impl std::fmt::Debug for ArtworkFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "ArtworkFile({})", self.name)
    }
}

impl ArtworkFile {
    /// Reads the file `name`.
    ///
    /// # Errors
    /// A message that names the file and the cause.
    pub fn read(files: &Files, name: &str) -> Result<Self, String> {
        let mut bytes = Vec::new();
        let most = limits::ARTWORK_BYTES;
        let read = files
            .open(name)
            .and_then(|file| file.reader.take(most as u64 + 1).read_to_end(&mut bytes).map(|_| file.path));
        let path = read.map_err(|error| format!("cannot read `{name}`: {}", cause_of(&error)))?;
        if bytes.len() > most {
            return Err(format!(
                "`{name}` is larger than the limit of {} MiB; take its bitmaps out",
                most >> 20
            ));
        }
        Ok(Self { name: name.to_owned(), path, bytes: bytes.into() })
    }
}
