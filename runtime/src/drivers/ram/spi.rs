//! The link over SPI devices.

use core::convert::Infallible;

use embedded_hal::spi::Operation;

use super::hal::{DelayNs, SpiDevice, flavoured};
use super::link::{KeyLink, Link};
use crate::Error;
use crate::ram::SpiFrame;
use crate::ram::messages::Outgoing;
use crate::tables::{LinkTable, MOST_RAM_CHIPS};

/// An SPI device for each of `N` chips: mode 3, highest bit first, whatever order the chip wants.
///
/// The device must be able to wait within a transaction, unless the chip asks for no hold time, as
/// the MAX7219. To read keys, join MISO to the chip's data pin, and MOSI to it through a resistor.
///
/// After a cancel, the device must have raised its select pin. Those of embedded-hal-bus do not.
#[derive(Debug)]
pub struct Spi<S, D, const N: usize = 1> {
    devices: [S; N],
    delay: D,
}

impl<S, D> Spi<S, D> {
    /// For one chip, or for a chain with one select pin. `delay` keeps that pin high between messages.
    pub const fn new(device: S, delay: D) -> Self {
        Self::with_selects([device], delay)
    }
}

impl<S, D, const N: usize> Spi<S, D, N> {
    /// For the chips of one glass, in the order of their pins.
    pub const fn with_selects(devices: [S; N], delay: D) -> Self {
        Self { devices, delay }
    }

    /// Gives back the devices and the delay.
    pub fn release(self) -> ([S; N], D) {
        (self.devices, self.delay)
    }
}

#[flavoured]
impl<S: SpiDevice, D: DelayNs, const N: usize> Spi<S, D, N> {
    /// The last of `operations` is the hold time, and is left out if the chip needs none.
    #[cfg_attr(optimised, inline(always))]
    async fn transact(
        &mut self,
        link: LinkTable,
        chip: u8,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), Error<S::Error, Infallible>> {
        let device = self.devices.get_mut(usize::from(chip)).ok_or(Error::NoSuchChip)?;
        let count = operations.len().saturating_sub(usize::from(link.hold_ns == 0));
        self.delay.delay_ns(link.deselect_ns).await;
        device.transaction(operations.get_mut(..count).unwrap_or_default()).await.map_err(Error::Bus)
    }
}

#[flavoured]
impl<F: SpiFrame, S: SpiDevice, D: DelayNs, const N: usize> Link<F> for Spi<S, D, N> {
    type Error = Error<S::Error, Infallible>;

    /// The devices look after their own wires.
    #[cfg_attr(optimised, inline(always))]
    async fn rest(&mut self, _: LinkTable) -> Result<(), Self::Error> {
        Ok(())
    }

    #[cfg_attr(optimised, inline(always))]
    async fn send(&mut self, link: LinkTable, message: Outgoing<'_>) -> Result<(), Self::Error> {
        let Outgoing { bytes, envelope } = message;
        let hold = Operation::DelayNs(link.hold_ns);
        if envelope.copies == 1 {
            return self.transact(link, envelope.chip, &mut [Operation::Write(bytes), hold]).await;
        }
        let mut operations: [_; MOST_RAM_CHIPS + 1] = core::array::from_fn(|_| Operation::Write(bytes));
        operations[MOST_RAM_CHIPS] = hold;
        let unused = MOST_RAM_CHIPS.saturating_sub(envelope.copies.into());
        self.transact(link, envelope.chip, operations.get_mut(unused..).unwrap_or_default()).await
    }
}

#[flavoured]
impl<F: SpiFrame, S: SpiDevice, D: DelayNs, const N: usize> KeyLink<F> for Spi<S, D, N> {
    #[cfg_attr(optimised, inline(always))]
    async fn ask(
        &mut self,
        link: LinkTable,
        request: u8,
        wait_ns: u32,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        // MOSI stays high, so that its resistor is the pull-up.
        reply.fill(0xFF);
        let request = [request];
        let mut operations = [
            Operation::Write(&request),
            Operation::DelayNs(wait_ns),
            Operation::TransferInPlace(reply),
            Operation::DelayNs(link.hold_ns),
        ];
        self.transact(link, 0, &mut operations).await
    }
}
