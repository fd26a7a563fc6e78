//! Any bytes as a recording.

#![no_main]

use lcd_layout_cli::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::recording(bytes);
});
