//! Runs the Rust in the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {
        $(#[cfg(doctest)] #[doc = include_str!(concat!("../../", $path))] mod $name {})*
    };
}

pages! {
    readme = "README.md",
    ccb = "docs/ccb.md",
    frames = "docs/frames.md",
    getting_started = "docs/getting-started.md",
    lc73101 = "docs/lc73101.md",
    lc7930 = "docs/lc7930.md",
    matrix = "docs/matrix.md",
    memory = "docs/memory.md",
    ram_chips = "docs/ram-chips.md",
    recipes = "docs/recipes.md",
    testing = "docs/testing.md",
    unknown_glass = "docs/unknown-glass.md",
}
