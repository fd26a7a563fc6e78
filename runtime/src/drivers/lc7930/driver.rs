//! Scans a frame out, a row at each tick.

use embedded_hal::digital::OutputPin;

use super::bus::Bus;
use super::hal::flavoured;
use crate::Error;
use crate::drivers::guard::{Finally, drive};
use crate::lc7930::{CLOCK_SETUP_NS, Frame, LATCH_NS, NoPin, SCAN_OUTPUTS, padding, row, table_of};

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
/// whole periods of M, so it neither tears nor leaves DC on a cell. M keeps its rhythm through an
/// error or a cancel, and the next tick puts the scan back in step.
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
        // Rows and M are counted before anything can fail, since an M that stands still is DC.
        let table = table_of(&self.frames[0]);
        let due = self.row;
        let m = Finally::new(&mut self.pins.m, self.m_high.into());
        self.row += 1;
        if self.row >= table.rows {
            self.row = 0;
            self.m_high = !self.m_high;
        }
        let was_shown = &self.frames[usize::from(self.second_is_shown)];
        if self.row == 0 && self.m_high {
            self.second_is_shown ^= core::mem::take(&mut self.other_is_newer);
        }
        let shown = &self.frames[usize::from(self.second_is_shown)];

        let mut lines = Lines { bus: &mut self.bus, clk_la: &mut self.pins.clk_la, flm: &mut self.pins.flm };
        if !core::mem::take(&mut self.in_step) {
            lines.prepare_for(due, table.rows).await?;
            lines.bus.shift(row(was_shown.memory(), table, due), padding(table)).await?;
        }
        // The latch comes first. The scanning channel moves on only at the next rise of CLK_SR,
        // and until then the old row shows the new row's data.
        lines.bus.rest().await?;
        lines.pulse_latch(due == 0).await?;
        m.finish().map_err(Error::Pin)?;
        lines.bus.delay_ns(CLOCK_SETUP_NS).await;
        lines.bus.shift(row(shown.memory(), table, self.row), padding(table)).await?;
        self.in_step = true;
        Ok(())
    }
}

/// All that a tick drives but M.
struct Lines<'a, B, LA, FLM> {
    bus: &'a mut B,
    clk_la: &'a mut LA,
    flm: &'a mut FLM,
}

#[flavoured]
impl<B: Bus, LA: OutputPin<Error = B::PinError>, FLM: OutputPin<Error = B::PinError>> Lines<'_, B, LA, FLM> {
    /// Fills the scanning channels, whose contents are unknown, so that the next latch selects `row`.
    async fn prepare_for(&mut self, row: u8, rows: u8) -> Result<(), Error<B::BusError, B::PinError>> {
        self.bus.delay_ns(2 * LATCH_NS).await;
        self.bus.rest().await?;
        self.bus.delay_ns(CLOCK_SETUP_NS).await;
        self.clk_la.set_low().map_err(Error::Pin)?;
        if rows > 1 {
            for pulses_left in (1..=rows.max(SCAN_OUTPUTS)).rev() {
                self.pulse_latch(pulses_left == row).await?;
            }
        }
        self.bus.delay_ns(LATCH_NS).await;
        Ok(())
    }

    async fn pulse_latch(&mut self, first_row: bool) -> Result<(), Error<B::BusError, B::PinError>> {
        drive(self.flm, first_row).map_err(Error::Pin)?;
        self.bus.delay_ns(CLOCK_SETUP_NS).await;
        self.clk_la.set_high().map_err(Error::Pin)?;
        self.bus.delay_ns(LATCH_NS).await;
        self.clk_la.set_low().map_err(Error::Pin)
    }
}
