//! Scans a frame out, a row at each tick.

use embedded_hal::digital::OutputPin;

use super::bus::Bus;
use super::hal::flavoured;
use crate::Error;
use crate::guard::drive;
use crate::lc7930::{CLOCK_SETUP_NS, Frame, LATCH_NS, NoPin, SCAN_OUTPUTS, padding, row};

/// The pins besides the shift bus.
#[derive(Debug)]
pub struct Pins<LA, M, FLM> {
    clk_la: LA,
    m: M,
    flm: FLM,
}

impl<LA: OutputPin, M> Pins<LA, M, NoPin<LA::Error>> {
    /// The pins of a static display.
    pub const fn new(clk_la: LA, m: M) -> Self {
        Self { clk_la, m, flm: NoPin(core::marker::PhantomData) }
    }
}

impl<LA, M, FLM> Pins<LA, M, FLM> {
    /// The pins of a multiplexed display. `flm` goes to the data input of the scanning channel.
    pub const fn multiplexed(clk_la: LA, m: M, flm: FLM) -> Self {
        Self { clk_la, m, flm }
    }

    /// Gives back CLK_LA, M and FLM.
    pub fn release(self) -> (LA, M, FLM) {
        (self.clk_la, self.m, self.flm)
    }
}

/// Keeps LC7930s showing the frames of type `F` that it is given.
///
/// It holds two frames: the one being scanned and the one to come. The picture changes only between
/// whole periods of M, so it neither tears nor leaves DC on a cell. After an error or a cancel, the
/// next tick starts the scan afresh.
#[derive(Debug)]
pub struct Driver<F, B, LA, M, FLM> {
    bus: B,
    pins: Pins<LA, M, FLM>,
    frames: [F; 2],
    second_is_shown: bool,
    other_is_newer: bool,
    /// The row that waits in the shift registers, and the level of M that it gets.
    row: u8,
    m_high: bool,
    in_step: bool,
}

impl<F: Frame + Clone, B, LA, M, FLM> Driver<F, B, LA, M, FLM> {
    /// A driver whose first tick starts showing `frame`.
    pub fn new(bus: B, pins: Pins<LA, M, FLM>, frame: F) -> Self {
        let frames = [frame.clone(), frame];
        Self {
            bus,
            pins,
            frames,
            second_is_shown: false,
            other_is_newer: false,
            row: 0,
            m_high: true,
            in_step: false,
        }
    }

    /// Copies `frame`, to be shown from the next period of M on. It does no I/O.
    pub fn flush(&mut self, frame: &F) {
        self.frames[usize::from(!self.second_is_shown)].clone_from(frame);
        self.other_is_newer = true;
    }

    /// Whether the next tick begins a period of M. When that tick is due, every cell's DC is zero:
    /// that is the moment to cut the drive voltage.
    pub const fn is_between_periods(&self) -> bool {
        self.row == 0 && self.m_high
    }

    /// Gives back the transport and the pins. Cut the drive voltage first.
    pub fn release(self) -> (B, Pins<LA, M, FLM>) {
        (self.bus, self.pins)
    }
}

#[flavoured]
impl<F, B, LA, M, FLM> Driver<F, B, LA, M, FLM>
where
    F: Frame,
    B: Bus,
    LA: OutputPin<Error = B::PinError>,
    M: OutputPin<Error = B::PinError>,
    FLM: OutputPin<Error = B::PinError>,
{
    /// Shows the next row, and shifts in the one after it. Call it evenly, `Frame::TICK_HZ` times a
    /// second; it never waits for a row's time to pass.
    pub async fn tick(&mut self) -> Result<(), Error<B::BusError, B::PinError>> {
        if !core::mem::take(&mut self.in_step) {
            self.start_afresh().await?;
        }
        // The latch comes first. The scanning channel moves on only at the next rise of CLK_SR,
        // and until then the old row shows the new row's data.
        self.bus.rest().await?;
        self.pulse_latch(self.row == 0).await?;
        drive(&mut self.pins.m, self.m_high).map_err(Error::Pin)?;
        self.bus.delay_ns(CLOCK_SETUP_NS).await;

        self.row += 1;
        if self.row >= self.frames[0].lc7930().rows {
            (self.row, self.m_high) = (0, !self.m_high);
        }
        self.shift_row().await?;
        self.in_step = true;
        Ok(())
    }

    /// Empties the scanning channel, whose contents are unknown, and loads the first row. M keeps
    /// its rhythm, so that repeated errors do not hold it at one level.
    async fn start_afresh(&mut self) -> Result<(), Error<B::BusError, B::PinError>> {
        self.bus.delay_ns(2 * LATCH_NS).await;
        self.bus.rest().await?;
        self.bus.delay_ns(CLOCK_SETUP_NS).await;
        self.pins.clk_la.set_low().map_err(Error::Pin)?;
        if self.frames[0].lc7930().rows > 1 {
            for _ in 0..SCAN_OUTPUTS {
                self.pulse_latch(false).await?;
            }
        }
        self.bus.delay_ns(LATCH_NS).await;
        if self.row != 0 {
            (self.row, self.m_high) = (0, !self.m_high);
        }
        self.shift_row().await
    }

    async fn pulse_latch(&mut self, first_row: bool) -> Result<(), Error<B::BusError, B::PinError>> {
        drive(&mut self.pins.flm, first_row).map_err(Error::Pin)?;
        self.bus.delay_ns(CLOCK_SETUP_NS).await;
        self.pins.clk_la.set_high().map_err(Error::Pin)?;
        self.bus.delay_ns(LATCH_NS).await;
        self.pins.clk_la.set_low().map_err(Error::Pin)
    }

    async fn shift_row(&mut self) -> Result<(), Error<B::BusError, B::PinError>> {
        if self.row == 0 && self.m_high {
            self.second_is_shown ^= core::mem::take(&mut self.other_is_newer);
        }
        let frame = &self.frames[usize::from(self.second_is_shown)];
        let table = frame.lc7930();
        self.bus.shift(row(frame.memory(), table, self.row), padding(table)).await
    }
}
