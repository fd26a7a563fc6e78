//! Firmware that knows the runtime as `lcd`, and is strict about what the macro generates.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, clippy::pedantic)]

lcd::lcd_layout!(pub mod meter = "glass/board.lcd");
lcd::lcd_layout! {
    /// A second layout in the same crate.
    pub mod panel {
        chip LC73101
        matrix screen { columns = SEG0..=SEG131, rows = COM0..=COM78, text title { y = 2 } }
        icon play = SEG0.COM79
    }
}
lcd::lcd_layout! { mod unused { chip memory { pins = S0..=S7 } bar level = [S0.COM0..=S7.COM0] } }

/// A screen that the compiler builds.
pub const READING: meter::Frame = {
    let mut frame = meter::Frame::new();
    assert!(frame.value().fixed(17, 1).is_ok());
    frame.r#type().set(true);
    frame
};

/// Compiles only if key events and errors can be logged.
#[cfg(feature = "defmt")]
pub const fn loggable() {
    const fn check<T: defmt::Format>() {}
    check::<(lcd::ccb::Event<meter::Key>, lcd::TextError, lcd::Error<u8, u8>)>();
}
