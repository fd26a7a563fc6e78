//! Any bytes as a layout.

#![no_main]

#[allow(dead_code, reason = "each target uses one of its functions")]
use lcd_layout_cli::exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::layout(bytes);
});
