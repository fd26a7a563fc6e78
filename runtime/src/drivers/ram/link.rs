//! What a link does.

use super::hal::flavoured;
use crate::ram::messages::Outgoing;
use crate::tables::LinkTable;

/// Wires that reach the chip of the frame `F`. It is not for implementing by hand.
#[flavoured]
#[diagnostic::on_unimplemented(
    message = "the link `{Self}` does not reach the chip of `{F}`",
    note = "the LC758xx chips take `ccb::Driver`; for the others, the manual's page on RAM chips names each one's link"
)]
pub trait Link<F> {
    /// An [`Error`](crate::Error) with the port's and the pins' own errors.
    type Error;

    /// Brings the wires to rest from any state: before the first message, and after one that was cut short.
    #[doc(hidden)]
    async fn rest(&mut self, link: LinkTable) -> Result<(), Self::Error>;

    #[doc(hidden)]
    async fn send(&mut self, link: LinkTable, message: Outgoing<'_>) -> Result<(), Self::Error>;
}

/// A link that can also read from the chip. It is not for implementing by hand.
#[flavoured]
pub trait KeyLink<F>: Link<F> {
    /// Sends `request` to the first chip, waits, and fills `reply`.
    #[doc(hidden)]
    async fn ask(
        &mut self,
        link: LinkTable,
        request: u8,
        wait_ns: u32,
        reply: &mut [u8],
    ) -> Result<(), Self::Error>;
}
