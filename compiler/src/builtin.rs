//! The chips and fonts that come with the compiler.

use std::sync::OnceLock;

use crate::diagnostic::Diagnostics;
use crate::fit::Font;
use crate::segments::Strokes;
use crate::syntax::{self, Item};

/// Each chip's name and definition.
pub const CHIPS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/chips.rs"));

/// Best first.
const FONTS: [&str; 3] = [
    include_str!("../fonts/seg16.lcd"),
    include_str!("../fonts/seg14.lcd"),
    include_str!("../fonts/seg7.lcd"),
];

pub(crate) fn font() -> &'static Font {
    static FONT: OnceLock<Font> = OnceLock::new();
    FONT.get_or_init(|| {
        let (mut font, mut diagnostics) = (Font::default(), Diagnostics::default());
        for item in syntax::parse(&FONTS.concat(), 0, &mut diagnostics) {
            if let Item::Font(block) = item {
                font.add(&block, &Strokes::default(), &mut diagnostics);
            }
        }
        assert!(!diagnostics.has_errors(), "the built-in fonts are faulty: {diagnostics:?}");
        font
    })
}
