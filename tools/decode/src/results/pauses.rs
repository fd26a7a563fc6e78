//! Parts I²C transfers by their times, where an export does not.

use super::rows::Event;

/// A byte takes 9 clocks. Between two transfers lie a stop, a start and an address, which make at least 20.
const PAUSE_IN_TENTHS_OF_A_BYTE: u64 = 18;
/// A byte at 5 kHz. If no two rows are closer, each is a transfer of its own.
const SLOWEST_BYTE_NS: u64 = 1_800_000;

pub(super) struct Pauses {
    shortest_pause_ns: u64,
    address: Option<Event>,
    last_ns: u64,
}

impl Pauses {
    /// `times` are those of the first rows. The two closest are taken to be one byte apart.
    pub fn among(times: &[u64]) -> Self {
        let gaps = times.windows(2).map(|pair| pair[1].saturating_sub(pair[0])).filter(|&gap| gap > 0);
        let byte_ns = gaps.fold(SLOWEST_BYTE_NS, u64::min);
        Self { shortest_pause_ns: byte_ns * PAUSE_IN_TENTHS_OF_A_BYTE / 10, address: None, last_ns: 0 }
    }

    /// The address that must be sent again before a row's events, if a pause lies before them.
    pub fn address_before(&mut self, at_ns: u64, events: &[Event]) -> Option<Event> {
        let gap_ns = at_ns.saturating_sub(std::mem::replace(&mut self.last_ns, at_ns));
        if let [address @ Event::Address { .. }, ..] = events {
            self.address = Some(*address);
            return None;
        }
        self.address.filter(|_| gap_ns >= self.shortest_pause_ns)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::rows::Width;

    fn starts<const N: usize>(times_us: [u64; N]) -> [bool; N] {
        let times = times_us.map(|time| time * 1_000);
        let mut pauses = Pauses::among(&times);
        pauses
            .address_before(times[0], &[Event::Address { value: 0x38, width: Width::Seven, is_read: false }]);
        times.map(|at_ns| pauses.address_before(at_ns, &[Event::I2cByte(0)]).is_some())
    }

    #[test]
    fn a_gap_with_room_for_an_address_starts_a_transfer() {
        assert_eq!(starts([0, 200, 290, 390, 590]), [false, true, false, false, true]);
        assert_eq!(starts([0, 50_000, 100_000]), [false, true, true]);
    }
}
