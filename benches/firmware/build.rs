//! Links each program for the micro:bit, with a map that the benchmark reads sizes from.

use std::{env, fs, io};

fn main() -> io::Result<()> {
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("none") {
        return Ok(());
    }
    let folder = |name| env::var(name).map_err(io::Error::other);
    println!("cargo::rustc-link-search={}", folder("CARGO_MANIFEST_DIR")?);
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    for program in fs::read_dir("src/bin")? {
        let name = program?.file_name().to_string_lossy().replace(".rs", "");
        println!("cargo::rustc-link-arg-bin={name}=-Map={}/../../../{name}.map", folder("OUT_DIR")?);
    }
    Ok(())
}
