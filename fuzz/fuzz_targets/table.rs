//! Any bytes as a table.

#![no_main]

use lcd_layout_cli::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::table(bytes);
});
