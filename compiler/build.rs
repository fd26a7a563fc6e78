//! Lists the chips, families and layouts that come with the compiler, so that a new one is a file and no Rust.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    for folder in ["chips", "families", "layouts"] {
        println!("cargo::rerun-if-changed={folder}");
        let mut names = Vec::new();
        // Where git makes no links, `layouts` is a file, and the checkout has the folder one level up.
        let source = if Path::new(folder).is_dir() { folder.to_owned() } else { format!("../{folder}") };
        find_files(Path::new(&source), "", &mut names)?;
        names.sort();
        let entry = |name| {
            format!(
                r#"("{name}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/{source}/{name}.lcd")))"#
            )
        };
        let list = names.iter().map(entry).collect::<Vec<_>>().join(",");
        fs::write(out.join(format!("{folder}.rs")), format!("&[{list}]"))?;
    }
    Ok(())
}

fn find_files(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = format!("{prefix}{}", path.file_name().unwrap_or_default().to_string_lossy());
        if path.is_dir() {
            find_files(&path, &format!("{name}/"), names)?;
        }
        names.extend(name.strip_suffix(".lcd").map(str::to_owned));
    }
    Ok(())
}
