//! The option `--output`: a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// A device or a pipe has no old content to keep, and cannot be replaced.
pub fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Collects the output beside its file, and puts it in that file's place at the end.
pub struct Output {
    path: PathBuf,
    draft: BufWriter<NamedTempFile>,
}

impl Output {
    pub fn create(path: &Path) -> io::Result<Self> {
        // A link stays a link, and its target is replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old = fs::metadata(&path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Err(io::Error::other("it is a folder"));
        } else if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Made as any new file is, it gets the usual permissions and not those of a secret.
        let draft =
            tempfile::Builder::new().prefix(".lcd-layout").make_in(folder, |path| File::create_new(path))?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self { path, draft: BufWriter::new(draft) })
    }

    /// Whether it would replace one of these files.
    pub fn is_among(&self, files: &[PathBuf]) -> bool {
        files.contains(&self.path)
    }

    /// A file that already has this content keeps its time, so that nothing is rebuilt for it.
    pub fn finish(self) -> io::Result<()> {
        let draft = self.draft.into_inner().map_err(io::IntoInnerError::into_error)?;
        if !have_same_content(draft.path(), &self.path).unwrap_or(false) {
            draft.as_file().sync_all()?;
            draft.persist(&self.path)?;
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.flush()
    }
}

fn have_same_content(one: &Path, other: &Path) -> io::Result<bool> {
    let (mut one, mut other) = (BufReader::new(File::open(one)?), BufReader::new(File::open(other)?));
    loop {
        let (ours, theirs) = (one.fill_buf()?, other.fill_buf()?);
        let length = ours.len().min(theirs.len());
        if length == 0 || ours[..length] != theirs[..length] {
            return Ok(ours.is_empty() && theirs.is_empty());
        }
        one.consume(length);
        other.consume(length);
    }
}
