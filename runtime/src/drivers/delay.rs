//! Delays for cores and timers that the HAL's own does not suit.

/// A delay that takes no time, for a core so slow that one pin write outlasts the chip's timings.
///
/// | Driver | One pin write must take |
/// |---|--:|
/// | CCB | 160 ns. For DO's 3.2 µs and INH's 10 µs, the driver repeats its writes |
/// | LC73101, parallel | 500 ns, and 1.5 µs for `start` |
/// | LC7930 | 1.25 µs |
/// | HT1621 | 4 µs |
///
/// It cannot stand in for a wait of milliseconds, as for keys or for a chip's power-on.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    #[cfg_attr(optimised, inline(always))]
    fn delay_ns(&mut self, _: u32) {}
}

/// With the feature `async`.
#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, _: u32) {}
}

/// A delay that spins through waits of up to 20 µs, and gives longer ones to a timer.
///
/// The drivers wait well under a microsecond around each clock edge. A timer such as embassy-time's
/// rounds each of those up to a tick, which can make a picture take longer than the chip allows. A
/// wait on such a timer can also end at its very next tick, which is too soon for the chip.
#[derive(Clone, Copy, Debug)]
pub struct SpinDelay<S, T> {
    spin: S,
    timer: T,
}

impl<S: FnMut(u32), T> SpinDelay<S, T> {
    const LONGEST_SPIN_NS: u32 = 20_000;

    /// `spin` busy-waits for at least the nanoseconds that it is given, by counting cycles.
    pub const fn new(spin: S, timer: T) -> Self {
        Self { spin, timer }
    }
}

impl<S: FnMut(u32), T: embedded_hal::delay::DelayNs> embedded_hal::delay::DelayNs for SpinDelay<S, T> {
    fn delay_ns(&mut self, ns: u32) {
        if ns <= Self::LONGEST_SPIN_NS { (self.spin)(ns) } else { self.timer.delay_ns(ns) }
    }
}

/// With the feature `async`.
#[cfg(feature = "async")]
impl<S: FnMut(u32), T: embedded_hal_async::delay::DelayNs> embedded_hal_async::delay::DelayNs
    for SpinDelay<S, T>
{
    async fn delay_ns(&mut self, ns: u32) {
        if ns <= Self::LONGEST_SPIN_NS { (self.spin)(ns) } else { self.timer.delay_ns(ns).await }
    }
}
