//! Writes random glass as calls of `typed_glass!`, so that the tests reach code that is compiled for one field.
//! `GLASS_SEED` picks other glass.

mod random;

use std::{env, fs, io, path::Path};

const COUNT: u64 = 16;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=GLASS_SEED");
    println!("cargo::rerun-if-changed=tests/glass");
    let first = env::var("GLASS_SEED").map_or(0, |seed| seed.parse().expect("GLASS_SEED is a number"));
    let call = |seed| {
        format!(
            "typed_glass! {{ glass_{seed} {{ {} }} }}\n",
            random::layout(&mut fastrand::Rng::with_seed(seed))
        )
    };
    let calls: String = (first..first + COUNT).map(call).collect();
    fs::write(
        Path::new(&env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?).join("typed_glass.rs"),
        calls,
    )
}
