//! Output, marks and pins on QEMU's micro:bit. Only the pins are charged to a job.

use core::convert::Infallible;

use cortex_m_semihosting::{debug, nr, syscall1};
use embedded_hal::digital::{ErrorType, OutputPin};
use panic_halt as _;

/// Prints one byte.
#[inline(never)]
#[unsafe(link_section = ".text.harness")]
pub fn put(byte: u8) {
    // SAFETY: WRITEC reads the one byte that its argument points to.
    unsafe { syscall1(nr::WRITEC, &raw const byte as usize) };
}

/// Prints bytes in hex, on one line.
#[inline(never)]
#[unsafe(link_section = ".text.harness")]
pub fn print(bytes: &[u8]) {
    // An iterator's own functions would land outside this section, and be charged to the jobs.
    let mut nibble = 0;
    while let Some(byte) = bytes.get(nibble / 2) {
        let digit = if nibble % 2 == 0 { byte >> 4 } else { byte & 15 };
        put(digit + if digit < 10 { b'0' } else { b'A' - 10 });
        nibble += 1;
    }
    put(b'\n');
}

/// Ends the emulation.
#[inline(never)]
#[unsafe(link_section = ".text.harness")]
pub fn exit() -> ! {
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}

/// Shows in QEMU's trace where a job begins or ends.
#[inline(never)]
#[unsafe(link_section = ".text.harness")]
#[unsafe(no_mangle)]
pub fn harness_mark() {
    // SAFETY: it does nothing.
    unsafe { core::arch::asm!("nop") };
}

/// Counts the instructions of one call.
#[macro_export]
macro_rules! measured {
    ($call:expr) => {{
        $crate::harness::harness_mark();
        let result = $call;
        $crate::harness::harness_mark();
        result
    }};
}

/// A `&'static mut` that the start-up code fills, so that the program needs no copy routine of its own.
/// It counts as the program's RAM, unless it is an `input`.
#[macro_export]
macro_rules! in_ram {
    (input $type:ty = $value:expr) => {
        $crate::in_ram!(@".data.harness", $type = $value)
    };
    (@$section:literal, $type:ty = $value:expr) => {{
        #[unsafe(link_section = $section)]
        static mut VALUE: $type = $value;
        let pointer = &raw mut VALUE;
        // SAFETY: each use is in `main`, outside any loop, so this is the only reference.
        core::hint::black_box(unsafe { &mut *pointer })
    }};
    ($type:ty = $value:expr) => {
        $crate::in_ram!(@".data.job", $type = $value)
    };
}

/// Text that the optimiser cannot see, and that takes none of the jobs' flash.
#[macro_export]
macro_rules! input {
    ($text:literal) => {{
        let bytes = $crate::in_ram!(input [u8; $text.len()] = *$text.as_bytes().first_chunk().unwrap());
        // SAFETY: they are the bytes of a string.
        unsafe {
            core::str::from_utf8_unchecked(core::slice::from_raw_parts(
                bytes.as_ptr(),
                core::hint::black_box(bytes.len()),
            ))
        }
    }};
}

/// Sets or clears a pin of the nRF51's port, with one write.
#[inline(always)]
pub fn gpio(pin: u32, high: bool) {
    const OUTSET: *mut u32 = 0x5000_0508 as _;
    const OUTCLR: *mut u32 = 0x5000_050C as _;
    // SAFETY: both are write-only registers of the GPIO port.
    unsafe { (if high { OUTSET } else { OUTCLR }).write_volatile(1 << pin) };
}

/// That pin, as a HAL would give it.
pub struct Pin<const N: u32>;

impl<const N: u32> ErrorType for Pin<N> {
    type Error = Infallible;
}

impl<const N: u32> OutputPin for Pin<N> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        gpio(N, false);
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        gpio(N, true);
        Ok(())
    }
}

/// Makes a program of one of the demos.
#[macro_export]
macro_rules! demo {
    ($name:ident) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::demos::$name(&$crate::harness::put);
            $crate::harness::exit()
        }
    };
}
