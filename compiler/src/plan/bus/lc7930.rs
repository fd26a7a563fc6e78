//! The frame of a cascade of LC7930s: its rows, each padded at the front.

use lcd_layout_tables::Lc7930Table;

use super::builder::Builder;
use crate::chip::Lc7930;

pub(super) fn table(builder: &mut Builder, bus: &Lc7930) -> Lc7930Table {
    let rows = builder.chip.commons.len();
    let columns = builder.chip.pins.len();
    let clocks = clock_of_each_pin(bus);
    let row_bits = columns.next_multiple_of(8);
    builder.ram(rows * row_bits / 8, |pin, row| (row + 1) * row_bits - columns + clocks[pin]);
    Lc7930Table { rows: rows as u8, columns: columns as u16 }
}

/// For each segment pin of a cascade, on which clock of a row its bit goes in.
fn clock_of_each_pin(bus: &Lc7930) -> Vec<usize> {
    // Pins in the order in which the data passes them.
    let mut chain = Vec::new();
    let mut first_pin = 0;
    for (chip, lr_high) in bus.lr_high.iter().enumerate() {
        let channels = if bus.scan_chips.contains(&chip) { 1 } else { 2 };
        let mut outputs: Vec<Vec<usize>> =
            (0..channels).map(|channel| (0..20).map(|n| first_pin + 20 * channel + n).collect()).collect();
        for (channel, &is_high) in outputs.iter_mut().zip(lr_high) {
            if is_high {
                channel.reverse();
            }
        }
        if *lr_high == [true; 2] {
            outputs.reverse();
        }
        chain.extend(outputs.concat());
        first_pin += 20 * channels;
    }
    let mut clocks = vec![0; chain.len()];
    for (clock, pin) in chain.into_iter().rev().enumerate() {
        clocks[pin] = clock;
    }
    clocks
}
