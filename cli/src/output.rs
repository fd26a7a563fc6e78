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
    /// With `keeps_a_copy`, other content is first copied to a new file, whose path this returns.
    pub fn finish(self, keeps_a_copy: bool) -> io::Result<Option<PathBuf>> {
        let draft = self.draft.into_inner().map_err(io::IntoInnerError::into_error)?;
        if have_same_content(draft.path(), &self.path).unwrap_or(false) {
            return Ok(None);
        }
        let has_content = fs::metadata(&self.path).is_ok_and(|old| old.len() > 0);
        let copy = (keeps_a_copy && has_content).then(|| copy_beside(&self.path)).transpose()?;
        draft.as_file().sync_all()?;
        draft.persist(&self.path)?;
        Ok(copy)
    }
}

/// Copies `glass.lcd` to `glass.lcd.old1`, or to the first such name that is free.
fn copy_beside(path: &Path) -> io::Result<PathBuf> {
    let mut number = 0;
    loop {
        number += 1;
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".old{number}"));
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            copy => return io::copy(&mut File::open(path)?, &mut copy?).map(|_| name.into()),
        }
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
