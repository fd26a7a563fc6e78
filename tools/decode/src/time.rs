//! Reads the times of an export's rows.

use jiff::civil::DateTime;

/// Gives each row's time, from the start of the recording.
#[derive(Default)]
pub(crate) struct Clock {
    /// Of the first row, if its time is a number.
    origin_ns: Option<f64>,
    /// Of the first row, if its time is a date.
    first_date: Option<DateTime>,
}

impl Clock {
    /// The time of a cell with a number of `unit_ns`, or with a date as ISO 8601 writes it.
    pub fn read(&mut self, cell: &str, unit_ns: f64) -> Option<u64> {
        if let Some(number) = number(cell) {
            return Some(self.since_start(number * unit_ns));
        }
        let date = date(cell)?;
        Some(u64::try_from(date.duration_since(*self.first_date.get_or_insert(date)).as_nanos()).unwrap_or(0))
    }

    /// Times before a trigger are negative.
    fn since_start(&mut self, ns: f64) -> u64 {
        (ns - *self.origin_ns.get_or_insert(ns.min(0.0))).round() as u64
    }
}

pub(crate) fn is_time(cell: &str) -> bool {
    number(cell).is_some() || date(cell).is_some()
}

fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// All rows have one time zone, so it does not count.
fn date(cell: &str) -> Option<DateTime> {
    cell.trim_end_matches('Z').parse().ok().filter(|_| cell.contains(':'))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn times<const N: usize>(cells: [&str; N]) -> [Option<u64>; N] {
        let mut clock = Clock::default();
        cells.map(|cell| clock.read(cell, 1e9))
    }

    #[test]
    fn numbers_count_from_zero_or_from_before_the_trigger() {
        assert_eq!(times(["0,5", "inf", "soon"]), [Some(500_000_000), None, None]);
        assert_eq!(times(["-1e-6", "0"]), [Some(0), Some(1_000)]);
    }

    #[test]
    fn dates_count_from_the_first() {
        let dates = [
            "2024-12-31T23:59:59.999999999+01:00",
            "2025-01-01T00:00:00.000000002+01:00",
            "2025-01-01 00:00:01Z",
        ];
        assert_eq!(times(dates), [Some(0), Some(3), Some(1_000_000_001)]);
    }
}
