//! Checks times against a datasheet.

use crate::chips::report::FaultKind;
use crate::chips::wires::Wires;

/// Keeps the first timing violation of a transfer: one is enough to tell.
#[derive(Default)]
pub(super) struct Timing(pub Option<String>);

impl Timing {
    pub fn at_least(&mut self, what: &str, measured: u64, limit: u64) {
        if measured < limit && self.0.is_none() {
            self.0 = Some(format!("{what} was {measured} ns, and must be at least {limit} ns"));
        }
    }

    pub fn report(&mut self, wires: &mut Wires) {
        if let Some(violation) = self.0.take() {
            wires.fault(FaultKind::Timing, violation);
        }
    }
}
