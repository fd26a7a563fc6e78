//! What a transport does, and the serial one.

use embedded_hal::digital::OutputPin;

use super::hal::{SpiDevice, flavoured};
use crate::Error;
use crate::drivers::guard::drive;
use crate::lc73101::parts::{Chip, Kind};

/// Carries bytes to the chips.
#[flavoured]
pub trait Bus {
    /// The port's error.
    type BusError;
    /// The pins' error.
    type PinError;

    /// Selects `chip`, sends `bytes`, and deselects it. It must work whatever state an earlier
    /// error left the pins in.
    async fn write(
        &mut self,
        chip: Chip,
        kind: Kind,
        bytes: &[u8],
    ) -> Result<(), Error<Self::BusError, Self::PinError>>;
}

/// A transport that can also read: a parallel one.
#[flavoured]
pub trait ReadBus: Bus {
    /// Runs one read cycle for each of `bytes`.
    async fn read(
        &mut self,
        chip: Chip,
        kind: Kind,
        bytes: &mut [u8],
    ) -> Result<(), Error<Self::BusError, Self::PinError>>;
}

/// The serial interface: an `SpiDevice` for each chip, and A0.
///
/// The port runs in mode 0 or 3, MSB first, at 4 MHz at most, and the device leaves 150 ns between
/// its select and the clock. Below 2.7 V, those are 2.5 MHz and 250 ns.
///
/// After a cancel, the device must have raised its select pin and stopped sending. Those of
/// embedded-hal-bus do not, so let each flush on them run to its end.
#[derive(Debug)]
pub struct Serial<S, A0, const CHIPS: usize = 1> {
    devices: [S; CHIPS],
    a0: A0,
}

impl<S, A0> Serial<S, A0> {
    /// The interface of one chip.
    pub const fn new(spi: S, a0: A0) -> Self {
        Self { devices: [spi], a0 }
    }
}

impl<S, A0> Serial<S, A0, 2> {
    /// The interface of two chips that share A0.
    pub const fn pair(master: S, slave: S, a0: A0) -> Self {
        Self { devices: [master, slave], a0 }
    }
}

impl<S, A0, const CHIPS: usize> Serial<S, A0, CHIPS> {
    /// Gives back the devices and the pin.
    pub fn release(self) -> ([S; CHIPS], A0) {
        (self.devices, self.a0)
    }
}

#[flavoured]
impl<S: SpiDevice, A0: OutputPin, const CHIPS: usize> Bus for Serial<S, A0, CHIPS> {
    type BusError = S::Error;
    type PinError = A0::Error;

    async fn write(
        &mut self,
        chip: Chip,
        kind: Kind,
        bytes: &[u8],
    ) -> Result<(), Error<S::Error, A0::Error>> {
        let device = self.devices.get_mut(chip as usize).ok_or(Error::NoSuchChip)?;
        drive(&mut self.a0, kind == Kind::Data).map_err(Error::Pin)?;
        device.write(bytes).await.map_err(Error::Bus)
    }
}
