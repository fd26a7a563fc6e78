//! Any bytes as a recording of no named chip.

#![no_main]

use lcd_layout_cli::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::survey(bytes);
});
