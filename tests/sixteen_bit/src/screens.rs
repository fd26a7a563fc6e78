//! A screen for each bus, drawn by const evaluation: on the host by the build script, and for the target.

use lcd_layout::lcd_layout;

lcd_layout!(pub mod ccb = "../../layouts/toyota_tape_deck.lcd");
lcd_layout!(pub mod ht1621 = "../../layouts/pdc6x1_module.lcd");
lcd_layout!(pub mod pcf8576 = "../../layouts/tesla_4dr821b.lcd");
lcd_layout!(pub mod lc7930 = "../../layouts/lc7930_matrix.lcd");
lcd_layout!(pub mod ht1622 = "dm8ba10");
lcd_layout!(pub mod memory = "../../layouts/stm32l476_discovery.lcd");
lcd_layout! {
    pub mod lc73101 {
        chip LC73101 { chips = 2 }
        matrix screen { columns = SEG0..=SEG131, rows = COM0..=COM150, text line { y = 141 } bar level { y = 70, height = 20 } }
        icon first = SEG0.COM151
        icon last = SEG131.COM159
        text digit { seg7 { a = SEG9.COM152, b = SEG9.COM153, c = SEG9.COM154, d = SEG9.COM155, e = SEG9.COM156, f = SEG9.COM157, g = SEG9.COM158 } }
    }
}

/// Makes a constant of a frame's bytes after `$draw`.
macro_rules! screen {
    ($name:ident, $module:ident, |$frame:ident| $draw:block) => {
        pub const $name: [u8; size_of::<$module::Frame>()] = {
            let mut $frame = $module::Frame::new();
            $draw
            // SAFETY: a frame is an array of bytes.
            unsafe { core::mem::transmute($frame) }
        };
    };
}

screen!(CCB, ccb, |frame| {
    frame.fm().set(true);
    frame.band().set(ccb::Band::Two);
    assert!(frame.preset().integer(12).is_ok() && frame.main().float(107.94, 1).is_ok());
});
screen!(HT1621, ht1621, |frame| {
    assert!(frame.main().integer(-98_765).is_ok());
});
screen!(PCF8576, pcf8576, |frame| {
    assert!(frame.main().text("12:34").is_ok());
});
screen!(LC7930, lc7930, |frame| {
    assert!(frame.title().text("21°C µs").is_ok());
    frame.spectrum().set(&[1, 3, 6, 10, 8, 5, 7, 9, 4, 2, 3, 1]);
});
screen!(HT1622, ht1622, |frame| {
    assert!(frame.main().fixed(i32::MAX, 3).is_ok());
});
screen!(MEMORY, memory, |frame| {
    assert!(frame.main().fixed(123_456, 3).is_ok());
});
screen!(LC73101, lc73101, |frame| {
    frame.first().set(true);
    frame.last().set(true);
    frame.level().scale(70_000, 0..=100_000);
    frame.screen().set_pixel(65_540, 1, true);
    assert!(frame.digit().integer(7).is_ok() && frame.line().text("Sixteen bits").is_ok());
});

pub const ALL: &[(&str, &[u8])] = &[
    ("ccb", &CCB),
    ("ht1621", &HT1621),
    ("pcf8576", &PCF8576),
    ("lc7930", &LC7930),
    ("ht1622", &HT1622),
    ("memory", &MEMORY),
    ("lc73101", &LC73101),
];
