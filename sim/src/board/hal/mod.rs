//! embedded-hal on the virtual board.

mod i2c;
mod spi;

use embedded_hal::{delay, digital};
pub use i2c::I2c;
use lcd_layout::lc73101::DataPins;
pub use spi::{Spi, SpiDevice};

use crate::board::SharedBoard;
use crate::board::waiting::{Clock, Until, Waiting};
use crate::chips::report::HalError;
use crate::chips::wires::Wire;

impl digital::Error for HalError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

/// A pin, from [`Sim::pin`](crate::Sim::pin).
#[derive(Debug)]
pub struct Pin {
    pub(crate) shared: SharedBoard,
    pub(crate) wire: Wire,
}

impl Pin {
    fn write(&mut self, level: bool) -> Result<(), HalError> {
        let mut board = self.shared.0.borrow_mut();
        board.operation()?;
        board.drive(self.wire, level);
        let time = board.pin_write_ns;
        board.wait(time);
        Ok(())
    }

    fn level(&self) -> bool {
        self.shared.0.borrow().wires.is_high(self.wire)
    }

    /// Runs the clock until the pin has `level`. If nothing is due to happen, nothing wakes the future.
    async fn wait_for(&mut self, level: bool) -> Result<(), HalError> {
        self.shared.0.borrow_mut().operation()?;
        Waiting::new(&self.shared.0, Until::Level(self.wire, level)).await;
        Ok(())
    }
}

impl digital::ErrorType for Pin {
    type Error = HalError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.write(false)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.write(true)
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, HalError> {
        let mut board = self.shared.0.borrow_mut();
        board.operation()?;
        Ok(board.wires.sample(self.wire))
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        self.is_high().map(|high| !high)
    }
}

impl embedded_hal_async::digital::Wait for Pin {
    async fn wait_for_high(&mut self) -> Result<(), HalError> {
        self.wait_for(true).await
    }

    async fn wait_for_low(&mut self) -> Result<(), HalError> {
        self.wait_for(false).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), HalError> {
        self.wait_for(false).await?;
        self.wait_for(true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), HalError> {
        self.wait_for(true).await?;
        self.wait_for(false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), HalError> {
        self.wait_for(!self.level()).await
    }
}

/// A delay, from [`Sim::delay`](crate::Sim::delay) or [`Sim::coarse_delay`](crate::Sim::coarse_delay).
#[derive(Clone, Debug)]
pub struct Delay {
    pub(crate) shared: SharedBoard,
    /// Each wait is rounded up to a multiple of this.
    pub(crate) tick_ns: u64,
}

impl Delay {
    fn end_of(&self, ns: u32) -> u64 {
        self.shared.0.borrow().wires.now + u64::from(ns).next_multiple_of(self.tick_ns)
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let end = self.end_of(ns);
        self.shared.0.borrow_mut().advance_to(end);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        Waiting::new(&self.shared.0, Until::Time(self.end_of(ns))).await;
    }
}

/// A parallel data bus, from [`Sim::data_bus`](crate::Sim::data_bus).
#[derive(Debug)]
pub struct DataBus {
    shared: SharedBoard,
    lines: [Wire; 8],
    /// High while the microcontroller drives the lines.
    direction: Wire,
}

impl DataBus {
    #[track_caller]
    pub(crate) fn new(shared: &SharedBoard) -> Self {
        let mut board = shared.0.borrow_mut();
        Self {
            shared: shared.clone(),
            direction: board.take("DRIVEN"),
            lines: std::array::from_fn(|bit| board.take(&format!("D{bit}"))),
        }
    }
}

impl DataPins for DataBus {
    type Error = HalError;

    fn drive(&mut self, byte: u8) -> Result<(), HalError> {
        let mut board = self.shared.0.borrow_mut();
        board.operation()?;
        board.drive(self.direction, true);
        for (bit, &line) in self.lines.iter().enumerate() {
            board.drive(line, byte >> bit & 1 != 0);
        }
        Ok(())
    }

    fn float(&mut self) -> Result<(), HalError> {
        let mut board = self.shared.0.borrow_mut();
        board.operation()?;
        board.drive(self.direction, false);
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, HalError> {
        let mut board = self.shared.0.borrow_mut();
        board.operation()?;
        Ok(self.lines.iter().rev().fold(0, |byte, &line| byte << 1 | u8::from(board.wires.is_high(line))))
    }
}
