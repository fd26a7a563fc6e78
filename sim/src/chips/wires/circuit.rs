//! What is on a wire besides the two pins, for tests that ask for more than ideal ones.

/// How the microcontroller drives one wire, for [`Sim::set_circuit`](crate::Sim::set_circuit).
///
/// ```
/// use lcd_layout::ram::{Driver, TwoWire};
/// use lcd_layout_sim::{Circuit, Sim};
///
/// lcd_layout::lcd_layout! { mod hasty { use "tm1637_clock" chip TM1637 { clock_khz = 100 } } }
///
/// let sim = Sim::new::<hasty::Frame>();
/// sim.set_circuit("CLK", Circuit::open_drain(10_000, 10_000));
/// Driver::new(TwoWire::new(sim.pin("CLK"), sim.pin("DIO"), sim.delay())).flush(&hasty::Frame::new()).unwrap();
/// assert_eq!(sim.faults()[0].detail, "CLK was let go for 15000 ns, and takes 120398 ns to rise");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circuit {
    /// Of the pull-up and the capacitance. `None` where the pin drives both levels.
    time_constant_ns: Option<f64>,
    threshold: f64,
}

impl Circuit {
    /// A pin that drives both levels. If it is high while the chip pulls the wire low, the two fight.
    #[must_use]
    pub const fn push_pull() -> Self {
        Self { time_constant_ns: None, threshold: 0.7 }
    }

    /// Pins that only pull low. The wire falls at once, and rises as the pull-up charges its capacitance.
    #[must_use]
    pub const fn open_drain(pull_up_ohms: u32, picofarads: u32) -> Self {
        Self { time_constant_ns: Some(pull_up_ohms as f64 * picofarads as f64 / 1000.0), ..Self::push_pull() }
    }

    /// The part of the supply from which the wire counts as high. Without this it is 0.7.
    ///
    /// # Panics
    /// Unless it lies between 0 and 1.
    #[must_use]
    #[track_caller]
    pub const fn high_from(self, threshold: f64) -> Self {
        assert!(0.0 < threshold && threshold < 1.0, "a threshold lies between 0 and 1, as 0.8 does");
        Self { threshold, ..self }
    }

    pub(crate) fn is_push_pull(self) -> bool {
        self.time_constant_ns.is_none()
    }

    /// From being let go until it counts as high. After `t`, it has 1 − e^(−t/RC) of the supply.
    pub(crate) fn rise_ns(self) -> u64 {
        (self.time_constant_ns.unwrap_or(0.0) * -(1.0 - self.threshold).ln()).ceil() as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wire_rises_as_its_capacitor_charges() {
        let one_microsecond = Circuit::open_drain(10_000, 100);
        let circuits = [Circuit::push_pull(), one_microsecond, one_microsecond.high_from(0.632)];
        assert_eq!(circuits.map(Circuit::rise_ns), [0, 1204, 1000]);
    }
}
