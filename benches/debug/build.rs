//! Links each program for the micro:bit, with the memory map of the other benchmark.

fn main() {
    println!("cargo::rustc-link-search={}/../firmware", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
