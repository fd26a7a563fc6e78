//! The files that come with the compiler, each with its name.

/// The chips' definitions.
pub const CHIPS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/chips.rs"));

/// Lines that several chips share. A definition takes them with `bus = NAME`.
pub const FAMILIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/families.rs"));

/// Layouts of modules and glass.
pub const LAYOUTS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/layouts.rs"));

/// What a built-in layout is, in one line: the first of its doc comment.
pub fn summary(layout: &str) -> &str {
    layout.lines().find_map(|line| line.strip_prefix("//! ")).unwrap_or_default()
}
