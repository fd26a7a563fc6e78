//! One LC73101, or a pair.

use crate::chip::bits::Pattern;

/// How the chips are arranged, supplied and set up.
#[derive(Clone, Debug)]
pub struct Lc73101 {
    /// One or two.
    pub chips: usize,
    /// The second chip adds columns, and not rows.
    pub side_by_side: bool,
    /// In volts.
    pub supply: f64,
    /// The settings, then one byte of flags that the driver acts on.
    pub commands: Vec<Pattern>,
}
