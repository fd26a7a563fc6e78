//! A virtual I²C port.

use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};

use crate::board::SharedBoard;
use crate::board::executor::pause;
use crate::chips::report::HalError;
use crate::chips::wires::Wire;

const HALF_PERIOD_NS: u64 = 5_000;

/// An I²C port, from [`Sim::i2c`](crate::Sim::i2c).
#[derive(Debug)]
pub struct I2c {
    shared: SharedBoard,
    scl: Wire,
    sda: Wire,
}

impl I2c {
    #[track_caller]
    pub(crate) fn new(shared: &SharedBoard) -> Self {
        let mut board = shared.0.borrow_mut();
        Self { shared: shared.clone(), scl: board.take_kind("SCL"), sda: board.take_kind("SDA") }
    }

    fn steps(&self, steps: &[(Wire, bool)]) {
        let mut board = self.shared.0.borrow_mut();
        for &(wire, level) in steps {
            board.drive(wire, level);
            board.wait(if (wire, level) == (self.scl, true) { HALF_PERIOD_NS } else { HALF_PERIOD_NS / 2 });
        }
    }

    /// Returns the level of SDA while the clock was high.
    fn bit(&self, level: bool) -> bool {
        self.steps(&[(self.sda, level), (self.scl, true)]);
        let sampled = self.shared.0.borrow_mut().wires.sample(self.sda);
        self.steps(&[(self.scl, false)]);
        sampled
    }

    fn exchange(&self, byte: u8) -> u8 {
        (0..8).rev().fold(0, |read, place| read << 1 | u8::from(self.bit(byte >> place & 1 != 0)))
    }

    fn write_byte(&self, byte: u8) -> Result<(), HalError> {
        self.exchange(byte);
        if self.bit(true) { Err(HalError::NoAcknowledge) } else { Ok(()) }
    }

    /// All but the stop condition. It gives up after `budget` bytes.
    fn run(&self, address: u8, operations: &mut [Operation<'_>], mut budget: usize) -> Result<(), HalError> {
        let mut spend = || budget.checked_sub(1).map(|rest| budget = rest).ok_or(HalError::Injected);
        let is_read = |operation: &Operation| matches!(operation, Operation::Read(_));
        for (index, run) in operations.chunk_by_mut(|one, next| is_read(one) == is_read(next)).enumerate() {
            if index > 0 {
                self.steps(&[(self.sda, true), (self.scl, true)]);
            }
            self.steps(&[(self.sda, false), (self.scl, false)]);
            spend()?;
            self.write_byte(address << 1 | u8::from(is_read(&run[0])))?;
            let mut unread: usize = run.iter().map(length).sum();
            for operation in run {
                match operation {
                    Operation::Write(bytes) => {
                        for &byte in *bytes {
                            spend()?;
                            self.write_byte(byte)?;
                        }
                    }
                    Operation::Read(bytes) => {
                        for byte in bytes.iter_mut() {
                            *byte = self.exchange(0xFF);
                            unread -= 1;
                            self.bit(unread == 0);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

fn length(operation: &Operation) -> usize {
    match operation {
        Operation::Read(bytes) => bytes.len(),
        Operation::Write(bytes) => bytes.len(),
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
        let injected = self.shared.0.borrow_mut().operation();
        let bytes = 1 + operations.iter().map(length).sum::<usize>();
        let budget = if injected.is_ok() { usize::MAX } else { bytes / 2 };
        let sent = match operations {
            [] => self.run(address, &mut [Operation::Write(&[])], budget),
            operations => self.run(address, operations, budget),
        };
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
