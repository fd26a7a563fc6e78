//! Virtual LCD driver chips, for testing firmware without hardware.
//!
//! A [`Sim`] is the chip and glass of one layout. It hands out embedded-hal pins, ports and delays
//! on a virtual clock, and works from their edges alone: it shares no code with the packer.
//!
//! ```
//! use lcd_layout::ccb::{Driver, Gpio};
//! use lcd_layout_sim::Sim;
//!
//! lcd_layout::lcd_layout! { mod radio { chip LC75853 icon fm = D104 } }
//!
//! let sim = Sim::new::<radio::Frame>();
//! let mut lcd = Driver::new(Gpio::new(sim.pin("CE"), sim.pin("CL"), sim.pin("DI"), sim.delay()));
//! let mut frame = radio::Frame::new();
//! frame.fm().set(true);
//! lcd.flush(&frame).unwrap();
//!
//! assert_eq!(sim.glass().lit(), ["fm"]);
//! assert_eq!(sim.faults(), []);
//! ```
//!
//! With the feature `live`, `Sim::open_window` shows the glass in a browser, with keys to press.
//!
//! This is test equipment: a method that is given a name that the layout lacks panics, and lists
//! the names that it has.

mod board;
mod chips;
mod lookup;
mod pictures;
#[doc(hidden)]
pub mod tools;
#[cfg(feature = "live")]
mod window;
mod words;

pub use board::executor::{block_on, poll_at_most};
pub use board::hal::{DataBus, Delay, I2c, Pin, Spi, SpiDevice};
pub use board::sim::Sim;
pub use chips::report::{CellVoltage, Fault, FaultKind, HalError, Port};
pub use chips::wires::circuit::Circuit;
pub use pictures::glass::Glass;
