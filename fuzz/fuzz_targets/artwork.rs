//! Any bytes as a drawing.

#![no_main]

use lcd_layout_cli::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::artwork(bytes);
});
