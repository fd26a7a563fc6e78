//! Links each program for the micro:bit, with a map that the benchmark reads sizes from.

use std::{env, fs, io};

fn main() -> io::Result<()> {
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("none") {
        return Ok(());
    }
    let folder = |name| env::var(name).map_err(io::Error::other);
    println!("cargo::rustc-link-search={}", folder("CARGO_MANIFEST_DIR")?);
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    // Cargo does not tell a build script where the programs will go.
    println!("cargo::rerun-if-env-changed=MAP_FOLDER");
    println!("cargo::rerun-if-changed=src/bin");
    let Ok(maps) = folder("MAP_FOLDER") else { return Ok(()) };
    fs::create_dir_all(&maps)?;
    for program in fs::read_dir("src/bin")? {
        let name = program?.file_name().to_string_lossy().replace(".rs", "");
        println!("cargo::rustc-link-arg-bin={name}=-Map={maps}/{name}.map");
    }
    Ok(())
}
