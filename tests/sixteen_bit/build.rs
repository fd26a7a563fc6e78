//! Writes an assertion for each screen: that it has the bytes that it has here, on the host.

#[path = "src/screens.rs"]
mod screens;

use std::{env, fs, io, path::Path};

fn main() -> io::Result<()> {
    let mut assertions = String::new();
    for (index, (bus, bytes)) in screens::ALL.iter().enumerate() {
        assertions += &format!(
            "const _: () = assert!(are_equal(screens::ALL[{index}].1, &{bytes:?}), \"the {bus} screen differs from the host's\");\n"
        );
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("assertions.rs"), assertions)
}
