//! Lists the chip definitions, so that a new chip is a file and no Rust.

use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=chips");
    let mut names = Vec::new();
    for entry in fs::read_dir("chips")? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".lcd").map(str::to_owned));
    }
    names.sort();
    let entry = |name| {
        format!(r#"("{name}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/chips/{name}.lcd")))"#)
    };
    let list = names.iter().map(entry).collect::<Vec<_>>().join(",");
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("chips.rs"), format!("&[{list}]"))
}
