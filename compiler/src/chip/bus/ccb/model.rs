//! A chip on Sanyo's CCB bus.

use crate::chip::bits::{KeyMatrix, Pattern};

/// The transfers of a CCB chip.
#[derive(Clone, Debug)]
pub struct Ccb {
    /// As the datasheet gives it.
    pub address: u8,
    /// Each in clock order, without its address.
    pub transfers: Vec<Pattern>,
    /// How many of the first transfers must always be sent.
    pub required: usize,
    /// The chip stays dark after power-on until every transfer has arrived. Others have an INH pin.
    pub resets_until_complete: bool,
    /// The key scan, if the chip has one.
    pub keys: Option<KeyScan>,
}

/// How a CCB chip scans and reports its keys.
#[derive(Clone, Debug)]
pub struct KeyScan {
    /// The address of a read.
    pub address: u8,
    /// The lines that the keys join.
    pub matrix: KeyMatrix,
    /// From the start of a scan to the read request, typically.
    pub scan_us: u32,
    /// The longest that a held key goes without a read request.
    pub silence_ms: u32,
}
