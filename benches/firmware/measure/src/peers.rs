//! Layouts against other libraries, and the figures that have no rival.

use std::io;

use crate::{Bench, LEVELS, row};

/// A title, our program, theirs, and which of their jobs.
const PAIRS: [(&str, &str, &str, usize); 5] = [
    ("Four 14-segment characters; `adafruit-alphanum4`", "alphanumeric_ours", "alphanumeric_theirs", 0),
    ("-123 on four digits; `tm1637-embedded-hal`", "number_ours", "number_theirs", 0),
    ("17 characters, our font; `st7565`", "pixels_ours", "pixels_theirs", 0),
    ("17 characters through embedded-graphics; `st7565`", "pixels_ours_graphics", "pixels_theirs", 0),
    ("Filling 132×80 pixels; `st7565`", "pixels_ours", "pixels_theirs", 1),
];
/// The chips with a driver of their own, and its crate.
const DRIVERS: [(&str, &str); 3] =
    [("TM1637", "tm1637-embedded-hal"), ("HT16K33", "ht16k33"), ("MAX7219", "max7219")];
const CORE_HZ: f64 = 16e6;

pub fn compare(bench: &mut Bench) -> io::Result<()> {
    for level in LEVELS {
        let mut rows =
            vec![row(&format!("opt-level {level}"), ["Our instructions", "Theirs", "Our flash", "Theirs"])];
        for (title, our_name, their_name, job) in PAIRS {
            let ours = bench.run(level, our_name)?;
            let theirs = bench.run(level, their_name)?;
            rows.push(row(title, [ours.jobs()[job], theirs.jobs()[job], ours.flash(), theirs.flash()]));
            bench.require(
                ours.output == theirs.output,
                format!("{our_name} and {their_name} make different bytes"),
            );
            bench.aim(
                our_name == "number_ours" || ours.jobs()[job] < theirs.jobs()[job],
                format!("{our_name} is no longer ahead"),
            );
        }
        bench.table(&rows);
    }
    drivers(bench)
}

/// These programs send other bytes. The host's tests hold that they leave a chip in the same state.
fn drivers(bench: &mut Bench) -> io::Result<()> {
    let mut rows = vec![row("Number and flush", ["Our instructions", "Theirs", "Our flash", "Theirs"])];
    for level in LEVELS {
        for (chip, library) in DRIVERS {
            let ours = bench.run(level, &format!("{}_ours", chip.to_lowercase()))?;
            let theirs = bench.run(level, &format!("{}_theirs", chip.to_lowercase()))?;
            let title = format!("{chip}, opt-level {level}; `{library}`");
            rows.push(row(&title, [ours.jobs()[0], theirs.jobs()[0], ours.flash(), theirs.flash()]));
        }
    }
    bench.table(&rows);
    Ok(())
}

pub fn extras(bench: &mut Bench) -> io::Result<()> {
    let titles = [
        "Job",
        "`const` screen: instructions",
        "`const` screen: flash, without `memcpy`",
        "Longest LC7930 `tick`: instructions",
        "Those at 2 cycles each, of a 16 MHz core",
    ];
    let mut rows: Vec<Vec<String>> = titles.iter().map(|title| vec![(*title).to_owned()]).collect();
    for level in LEVELS {
        let screen = bench.run(level, "const_screen")?;
        let tick = bench.run(level, "tick")?;
        let flash: u64 =
            screen.sections.iter().filter(|(name, _)| !name.contains("memcpy")).map(|(_, size)| size).sum();
        bench.require(
            !screen.has_any(&["lcd_layout"]) && flash < 64,
            "a const screen costs more than its bytes and a copy",
        );
        let longest = tick.jobs().into_iter().max().unwrap_or(0);
        let rate = tick.line(0).into_iter().fold(0.0, |rate, byte| 256.0 * rate + f64::from(byte));
        let share = format!("{:.0} %", 100.0 * 2.0 * longest as f64 * rate / CORE_HZ);
        let cells = [
            format!("opt-level {level}"),
            screen.jobs()[0].to_string(),
            flash.to_string(),
            longest.to_string(),
            share,
        ];
        for (row, cell) in rows.iter_mut().zip(cells) {
            row.push(cell);
        }
    }
    bench.table(&rows);
    Ok(())
}
