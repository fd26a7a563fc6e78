//! The pins of a CCB chip, in the order of its wires.

use crate::chips::wires::Wire;

pub(super) const CE: Wire = 0;
pub(super) const CL: Wire = 1;
pub(super) const DI: Wire = 2;
pub(super) const DO: Wire = 3;
pub(super) const INH: Wire = 4;
