//! A virtual I²C port.

use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};

use super::HalError;
use crate::Sim;
use crate::executor::pause;
use crate::wires::Wire;

const HALF_PERIOD_NS: u64 = 5_000;

/// An I²C port, from [`Sim::i2c`].
#[derive(Debug)]
pub struct I2c {
    sim: Sim,
    scl: Wire,
    sda: Wire,
}

impl I2c {
    #[track_caller]
    pub(crate) fn new(sim: &Sim) -> Self {
        let mut board = sim.0.borrow_mut();
        Self { sim: sim.clone(), scl: board.take("SCL"), sda: board.take("SDA") }
    }

    fn steps(&self, steps: &[(Wire, bool)]) {
        let mut board = self.sim.0.borrow_mut();
        for &(wire, level) in steps {
            board.drive(wire, level);
            board.wait(if (wire, level) == (self.scl, true) { HALF_PERIOD_NS } else { HALF_PERIOD_NS / 2 });
        }
    }

    fn bit(&self, level: bool) {
        self.steps(&[(self.sda, level), (self.scl, true), (self.scl, false)]);
    }

    fn byte(&self, byte: u8) -> Result<(), HalError> {
        (0..8).rev().for_each(|bit| self.bit(byte >> bit & 1 != 0));
        let acknowledged = self.sim.0.borrow().device.acknowledges();
        self.bit(!acknowledged);
        if acknowledged { Ok(()) } else { Err(HalError::NoAcknowledge) }
    }
}

impl i2c::Error for HalError {
    fn kind(&self) -> ErrorKind {
        if *self == Self::NoAcknowledge {
            ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)
        } else {
            ErrorKind::Other
        }
    }
}

impl i2c::ErrorType for I2c {
    type Error = HalError;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), HalError> {
        let injected = self.sim.0.borrow_mut().operation();
        let mut bytes = vec![address << 1];
        for operation in operations {
            match operation {
                Operation::Write(written) => bytes.extend_from_slice(written),
                // The chips on this bus only listen.
                Operation::Read(_) => return Err(HalError::NoAcknowledge),
            }
        }
        bytes.truncate(if injected.is_ok() { bytes.len() } else { bytes.len() / 2 });
        self.steps(&[(self.sda, false), (self.scl, false)]);
        let sent = bytes.into_iter().try_for_each(|byte| self.byte(byte));
        self.steps(&[(self.sda, false), (self.scl, true), (self.sda, true)]);
        injected.and(sent)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), HalError> {
        pause().await;
        i2c::I2c::transaction(self, address, operations)
    }
}
