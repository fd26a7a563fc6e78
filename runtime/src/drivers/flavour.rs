//! One source for blocking and async drivers.
//!
//! Drivers are written as async code. Each bus includes those files twice, with `hal` naming one of
//! the modules below; the blocking `flavoured` attribute removes `async` and `.await`.

pub(crate) mod blocking {
    pub(crate) use embedded_hal::delay::DelayNs;
    pub(crate) use embedded_hal::i2c::I2c;
    pub(crate) use embedded_hal::spi::{SpiBus, SpiDevice};
    pub(crate) use lcd_layout_macros::without_async as flavoured;

    pub(crate) const CAN_BE_CANCELLED: bool = false;
}

#[cfg(feature = "async")]
pub(crate) mod asynch {
    pub(crate) use embedded_hal_async::delay::DelayNs;
    pub(crate) use embedded_hal_async::i2c::I2c;
    pub(crate) use embedded_hal_async::spi::{SpiBus, SpiDevice};
    pub(crate) use lcd_layout_macros::with_async as flavoured;

    pub(crate) const CAN_BE_CANCELLED: bool = true;
}
