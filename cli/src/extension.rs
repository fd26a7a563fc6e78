//! The format that the name of an output file asks for.

use std::path::Path;

use clap::ValueEnum;

use crate::Failure;

const PICTURES: [&str; 6] = ["png", "jpg", "jpeg", "gif", "bmp", "pdf"];

/// The format that was `given`, or else the one that has the name of the file's extension, or else the `usual` one.
pub(crate) fn format_of<F: ValueEnum>(
    given: Option<F>,
    output: Option<&Path>,
    usual: F,
) -> Result<F, Failure> {
    let extension =
        output.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    if given.is_none() && PICTURES.contains(&extension.as_str()) {
        return Err(Failure::Usage(format!(
            "this command cannot make a .{extension} file; `--format` in its `--help` lists what it can make"
        )));
    }
    Ok(given.or_else(|| F::from_str(&extension, true).ok()).unwrap_or(usual))
}
