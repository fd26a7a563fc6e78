//! Links with the script of cortex-m-rt. embassy-stm32 supplies the memory map.

fn main() {
    for argument in ["--nmagic", "-Tlink.x"] {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}
