//! Sets `cfg(optimised)` at every opt-level but 0. `src/writing/mod.rs` says what depends on it.
//!
//! `debug_assertions` would not do: firmware is often debugged with them on and the optimiser on too.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
}
