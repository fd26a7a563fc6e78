//! What a virtual chip tells of itself.

use std::fmt;
use std::time::Duration;

/// Something that a real chip would mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// When, on the virtual clock.
    pub at: Duration,
    /// What sort of mistake.
    pub kind: FaultKind,
    /// The particulars, for people.
    pub detail: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {:?}: {}", self.at, self.detail)
    }
}

/// The sorts of [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// A transfer has too many or too few bits. The virtual chip drops it; a real one may not.
    BitCount,
    /// A select or latch pin moved while the SPI port was still sending.
    SpiNotDrained,
    /// A setup time, hold time or pulse was too short.
    Timing,
    /// The transfers of one picture took more than 30 ms.
    SlowPicture,
    /// Keys were read while DO was high.
    KeyReadWithoutRequest,
    /// Bits or commands that the datasheet does not allow, or not at that moment.
    Protocol,
    /// M stood still while the glass had its drive voltage.
    DirectCurrent,
    /// A push-pull pin was high while the chip pulled its wire low. See [`Circuit`](crate::Circuit).
    Contention,
    /// An open-drain wire was sampled, or pulled low again, before it had risen.
    Unsettled,
}

/// What a port pin puts out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Port {
    /// A low level.
    Low,
    /// A high level.
    High,
    /// Pulses of this width, in 64ths.
    Pwm(u8),
    /// A clock.
    Clock,
    /// A segment waveform: the control bits do not make it a port.
    Segment,
}

/// The voltage across one cell of LC7930 glass, as fractions of the whole drive voltage.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CellVoltage {
    /// The cell, as a layout names it.
    pub cell: String,
    /// The mean, which must be zero.
    pub dc: f64,
    /// The root mean square, which the liquid crystal responds to.
    pub rms: f64,
}
/// The error of every virtual pin and port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HalError {
    /// The test asked for it, with [`Sim::fail_after`](crate::Sim::fail_after).
    Injected,
    /// No chip acknowledged on I²C.
    NoAcknowledge,
}
