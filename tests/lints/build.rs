//! Writes out what the macro generates for each built-in layout and for `sample.lcd`.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use lcd_layout_compiler::{Files, builtin, compile_file, emit};
use quote::{format_ident, quote};

fn main() -> std::io::Result<()> {
    let ready = builtin::LAYOUTS.iter().map(|&(name, _)| name).filter(|name| !name.contains('/'));
    let modules = ready.chain(["sample.lcd"]).map(|file| {
        let compilation = compile_file(file, &Files::Disk(".".into()));
        assert!(!compilation.diagnostics.has_errors(), "{}", compilation.report(false));
        let layout = compilation.layout.as_ref().expect("it has no errors");
        let items = emit::items(layout, &compilation.sources, &quote!(::lcd_layout));
        let name = format_ident!("{}", file.trim_end_matches(".lcd"));
        quote!(#[doc = "A layout."] pub mod #name { #items })
    });
    let path = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it")).join("generated.rs");
    fs::write(&path, quote!(#(#modules)*).to_string())?;
    // Only so that a warning quotes a short line.
    let _ = Command::new("rustfmt").args(["--edition", "2024"]).arg(&path).status();
    println!("cargo::rerun-if-changed=sample.lcd");
    Ok(())
}
