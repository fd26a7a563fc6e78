//! The file that holds a layout's drawing. The compiler only finds it; the simulator reads what is in it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::limits;
use crate::source::cause_of;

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
    /// Reads the file `name` in `folder`.
    ///
    /// # Errors
    /// A message that names the file and the cause.
    pub fn read(folder: &Path, name: &str) -> Result<Self, String> {
        let path = folder.join(name);
        let mut bytes = Vec::new();
        let most = limits::ARTWORK_BYTES;
        let read = File::open(&path).and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes));
        if read.map_err(|error| format!("cannot read `{name}`: {}", cause_of(&error)))? > most {
            return Err(format!(
                "`{name}` is larger than the limit of {} MiB; take its bitmaps out",
                most >> 20
            ));
        }
        Ok(Self {
            name: name.to_owned(),
            path: Some(path.canonicalize().unwrap_or(path)),
            bytes: bytes.into(),
        })
    }
}
