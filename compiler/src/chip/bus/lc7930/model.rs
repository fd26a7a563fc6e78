//! A cascade of LC7930s.

use crate::chip::bits::Pin;

/// How the chips are strapped and scanned.
#[derive(Clone, Debug)]
pub struct Lc7930 {
    /// For each chip, whether L/R1 and L/R2 are high.
    pub lr_high: Vec<[bool; 2]>,
    /// The chips, from 0, whose channel 2 scans rows, in the order of those rows.
    pub scan_chips: Vec<usize>,
    /// The denominator of the bias.
    pub bias: u32,
    /// Whole pictures a second.
    pub frame_rate: u32,
    /// The output that drives the backplane of static glass.
    pub backplane: Option<Pin>,
}
