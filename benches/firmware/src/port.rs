//! A port for the programs that need one. They include it themselves, so that it changes no other program.

use core::convert::Infallible;

/// An I²C port that takes each byte with one write to a register.
pub struct I2c;

impl I2c {
    #[inline(never)]
    fn send(address: u8, bytes: &[u8]) {
        const OUT: *mut u32 = 0x5000_0504 as _;
        // SAFETY: it is the output register of the GPIO port.
        let put = |byte: u8| unsafe { OUT.write_volatile(byte.into()) };
        put(address);
        for &byte in bytes {
            put(byte);
        }
    }
}

impl embedded_hal::i2c::ErrorType for I2c {
    type Error = Infallible;
}

impl embedded_hal::i2c::I2c for I2c {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        Self::send(address, bytes);
        Ok(())
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [embedded_hal::i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        for operation in operations {
            match operation {
                embedded_hal::i2c::Operation::Write(bytes) => Self::send(address, bytes),
                embedded_hal::i2c::Operation::Read(bytes) => bytes.fill(0),
            }
        }
        Ok(())
    }
}
