//! Virtual SPI ports.

use embedded_hal::spi::{self, Mode, Operation, Phase, Polarity, SpiBus};

use crate::board::SharedBoard;
use crate::board::executor::pause;
use crate::board::waiting::{Clock, Until, Waiting};
use crate::chips::report::HalError;
use crate::chips::wires::Wire;

/// An SPI port, from [`Sim::spi`](crate::Sim::spi).
#[derive(Debug)]
pub struct Spi {
    shared: SharedBoard,
    clock: Wire,
    mosi: Wire,
    miso: Option<Wire>,
    mode: Mode,
    half_period_ns: u64,
}

impl Spi {
    #[track_caller]
    pub(crate) fn new(shared: &SharedBoard, mode: Mode, hz: u32) -> Self {
        let mut board = shared.0.borrow_mut();
        let (clock, mosi, miso) = board.device.spi_pins().expect("this chip cannot be driven by an SPI port");
        board.in_use[clock] = true;
        board.in_use[mosi] = true;
        board.preset(clock, mode.polarity == Polarity::IdleHigh);
        Self {
            shared: shared.clone(),
            clock,
            mosi,
            miso,
            mode,
            half_period_ns: 500_000_000_u64.div_ceil(hz.into()),
        }
    }

    /// Queues a bit's edges, and returns when it is sampled.
    fn queue_bit(&self, bit: bool) -> u64 {
        let mut board = self.shared.0.borrow_mut();
        let start = board.drained_at();
        let half = self.half_period_ns;
        let idle = self.mode.polarity == Polarity::IdleHigh;
        // With the late phase, the last entry changes nothing: it keeps the port busy to the bit's end.
        let levels = if self.mode.phase == Phase::CaptureOnFirstTransition {
            [idle, !idle, idle]
        } else {
            [!idle, idle, idle]
        };
        board.queue.extend([(start, self.clock, levels[0]), (start, self.mosi, bit)]);
        board
            .queue
            .extend([(start + half, self.clock, levels[1]), (start + 2 * half, self.clock, levels[2])]);
        start + half
    }

    fn queue_bytes(&self, bytes: &[u8]) {
        for bit in crate::chips::bits::bits_of(bytes) {
            self.queue_bit(bit);
        }
    }

    fn exchange(&self, byte: u8) -> u8 {
        (0..8).rev().fold(0, |received, bit| {
            let sampled_at = self.queue_bit(byte >> bit & 1 != 0);
            let mut board = self.shared.0.borrow_mut();
            board.advance_to(sampled_at);
            received << 1 | u8::from(self.miso.is_none_or(|miso| board.wires.sample(miso)))
        })
    }
}

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl spi::ErrorType for Spi {
    type Error = HalError;
}

impl SpiBus for Spi {
    fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        SpiBus::transfer(self, words, &[])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        let result = self.shared.0.borrow_mut().operation();
        self.queue_bytes(&words[..if result.is_ok() { words.len() } else { words.len() / 2 }]);
        result
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        self.shared.0.borrow_mut().operation()?;
        for index in 0..read.len().max(write.len()) {
            let received = self.exchange(write.get(index).copied().unwrap_or(0));
            if let Some(word) = read.get_mut(index) {
                *word = received;
            }
        }
        Ok(())
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        let sent = words.to_vec();
        SpiBus::transfer(self, words, &sent)
    }

    fn flush(&mut self) -> Result<(), HalError> {
        let mut board = self.shared.0.borrow_mut();
        board.operation()?;
        board.drain();
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiBus for Spi {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        pause().await;
        SpiBus::read(self, words)
    }

    /// Can be cancelled half way.
    async fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        let (first, second) = words.split_at(words.len() / 2);
        pause().await;
        SpiBus::write(self, first)?;
        pause().await;
        self.queue_bytes(second);
        Ok(())
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        pause().await;
        SpiBus::transfer(self, read, write)
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        pause().await;
        SpiBus::transfer_in_place(self, words)
    }

    async fn flush(&mut self) -> Result<(), HalError> {
        let drained_at = self.shared.0.borrow().drained_at();
        Waiting::new(&self.shared.0, Until::Time(drained_at)).await;
        SpiBus::flush(self)
    }
}

/// An SPI device with its own select pin, from [`Sim::spi_device`](crate::Sim::spi_device).
#[derive(Debug)]
pub struct SpiDevice {
    pub(crate) port: Spi,
    pub(crate) cs: Wire,
}

/// Holds a select pin low, with a clock period to spare at both ends, however the transaction ends.
struct Selection(SharedBoard, Wire, u64);

impl Selection {
    fn new(device: &SpiDevice) -> Self {
        let selection = Self(device.port.shared.clone(), device.cs, 2 * device.port.half_period_ns);
        selection.set(false);
        selection
    }

    fn set(&self, level: bool) {
        let mut board = self.0.0.borrow_mut();
        board.drain();
        board.wait(self.2);
        board.drive(self.1, level);
        board.wait(self.2);
    }
}

impl Drop for Selection {
    fn drop(&mut self) {
        self.set(true);
    }
}

impl SpiDevice {
    fn run(&mut self, operation: &mut Operation<'_, u8>) -> Result<(), HalError> {
        match operation {
            Operation::Read(words) => self.port.read(words),
            Operation::Write(words) => self.port.write(words),
            Operation::Transfer(read, write) => self.port.transfer(read, write),
            Operation::TransferInPlace(words) => self.port.transfer_in_place(words),
            Operation::DelayNs(ns) => {
                self.port.flush().map(|()| self.port.shared.0.borrow_mut().wait((*ns).into()))
            }
        }
    }
}

impl spi::ErrorType for SpiDevice {
    type Error = HalError;
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        let _selection = Selection::new(self);
        operations.iter_mut().try_for_each(|operation| self.run(operation))
    }
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        let _selection = Selection::new(self);
        for operation in operations {
            match operation {
                Operation::Write(words) => {
                    embedded_hal_async::spi::SpiBus::write(&mut self.port, words).await?
                }
                other => self.run(other)?,
            }
        }
        Ok(())
    }
}
