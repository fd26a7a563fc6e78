//! Any bytes as a layout.

#![no_main]

use lcd_layout_cli::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::layout(bytes);
});
