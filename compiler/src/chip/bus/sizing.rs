//! What a chip must be told to suit glass of a given size.

use super::{lc7930, memory};

/// The settings of a chip whose size is for the layout to say, and `None` for any other.
pub fn settings_for_size(chip: &str, pins: usize, commons: usize) -> Option<Vec<String>> {
    match chip {
        "memory" => Some(memory::settings_for_size(pins, commons)),
        "LC7930" => Some(lc7930::settings_for_size(pins, commons)),
        _ => None,
    }
}
