//! The link over an I²C port.

use core::convert::Infallible;

use super::hal::{self, flavoured};
use super::link::{KeyLink, Link};
use crate::Error;
use crate::ram::I2cFrame;
use crate::ram::messages::Outgoing;
use crate::tables::LinkTable;

/// An I²C port.
///
/// It also works for a TM1650, which has no address: the first byte of each command is sent in place of one.
#[derive(Debug)]
pub struct I2c<I> {
    port: I,
    address: Option<u8>,
}

impl<I> I2c<I> {
    /// To the address that the layout gives.
    pub const fn new(port: I) -> Self {
        Self { port, address: None }
    }

    /// To this 7-bit address, whatever the layout says. Further chips of the glass count on from it.
    pub const fn with_address(port: I, address: u8) -> Self {
        Self { port, address: Some(address) }
    }

    /// Gives back the port.
    pub fn release(self) -> I {
        self.port
    }

    #[cfg_attr(optimised, inline(always))]
    fn address_of(&self, link: LinkTable, chip: u8) -> u8 {
        self.address.unwrap_or(link.address).wrapping_add(chip)
    }
}

#[flavoured]
impl<F: I2cFrame, I: hal::I2c> Link<F> for I2c<I> {
    type Error = Error<I::Error, Infallible>;

    /// The port looks after its own wires.
    #[cfg_attr(optimised, inline(always))]
    async fn rest(&mut self, _: LinkTable) -> Result<(), Self::Error> {
        Ok(())
    }

    #[cfg_attr(optimised, inline(always))]
    async fn send(&mut self, link: LinkTable, message: Outgoing<'_>) -> Result<(), Self::Error> {
        let (address, bytes) = match message.bytes {
            [first, rest @ ..] if !link.is_addressed => (first >> 1, rest),
            bytes => (self.address_of(link, message.envelope.chip), bytes),
        };
        self.port.write(address, bytes).await.map_err(Error::Bus)
    }
}

#[flavoured]
impl<F: I2cFrame, I: hal::I2c> KeyLink<F> for I2c<I> {
    #[cfg_attr(optimised, inline(always))]
    async fn ask(
        &mut self,
        link: LinkTable,
        request: u8,
        _: u32,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        if !link.is_addressed {
            return self.port.read(request >> 1, reply).await.map_err(Error::Bus);
        }
        let address = self.address_of(link, 0);
        self.port.write_read(address, &[request], reply).await.map_err(Error::Bus)
    }
}
