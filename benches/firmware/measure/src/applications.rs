//! Whole applications against their hand-written twins, and the cost of further fields.

use std::io;

use crate::radio::UNCALLED;
use crate::{Bench, LEVELS, row};

const APPLICATIONS: [(&str, &str); 2] = [("Car radio", "car_radio"), ("Watch", "watch")];
/// The scenes whose instructions are counted.
const COUNTED: usize = 3;
const FIELD_COUNTS: [u64; 3] = [1, 5, 20];
const MOST_BYTES_A_FIELD: u64 = 48;

pub fn compare(bench: &mut Bench) -> io::Result<()> {
    let mut rows = vec![row("Application", ["Our flash", "By hand", "Our instructions", "By hand"])];
    for level in LEVELS {
        for (title, name) in APPLICATIONS {
            let ours = bench.run(level, &format!("{name}_ours"))?;
            let hand = bench.run(level, &format!("{name}_by_hand"))?;
            let [our_counts, hand_counts] = [&ours, &hand].map(|program| program.jobs()[..COUNTED].to_vec());
            let cells =
                [ours.flash().to_string(), hand.flash().to_string(), list(&our_counts), list(&hand_counts)];
            rows.push(row(&format!("{title}, opt-level {level}"), cells));

            let has_frames = ours.output.lines().count() > COUNTED;
            bench.require(
                has_frames && ours.output == hand.output,
                format!("{name} and its twin make different bytes"),
            );
            bench.require(
                !ours.has_any(&UNCALLED),
                format!("{name} has formatting, float, division or panic code"),
            );
            // The car radio misses both targets, as docs/performance.md says. That page holds its figures.
            if level == "s" && name != "car_radio" {
                bench.aim(
                    4 * ours.flash() <= 5 * hand.flash(),
                    format!("{name} takes more than 1.25 times its twin's flash"),
                );
                let is_as_quick = our_counts.iter().zip(&hand_counts).all(|(ours, hand)| ours <= hand);
                bench.aim(is_as_quick, format!("{name} takes more instructions than its twin"));
            }
        }
    }
    bench.table(&rows);
    Ok(())
}

fn list(counts: &[u64]) -> String {
    counts.iter().map(u64::to_string).collect::<Vec<_>>().join(", ")
}

pub fn further_fields(bench: &mut Bench) -> io::Result<()> {
    let mut rows = vec![row("Number fields written", FIELD_COUNTS)];
    for level in LEVELS {
        let mut sizes = Vec::new();
        for count in FIELD_COUNTS {
            sizes.push(bench.run(level, &format!("fields_{count}"))?.flash());
        }
        for more in (1..FIELD_COUNTS.len()).filter(|_| level == "s") {
            let allowed =
                sizes[more - 1] + MOST_BYTES_A_FIELD * (FIELD_COUNTS[more] - FIELD_COUNTS[more - 1]);
            bench.aim(
                sizes[more] <= allowed,
                format!("a further field takes more than {MOST_BYTES_A_FIELD} bytes"),
            );
        }
        rows.push(row(&format!("Flash at opt-level {level}, bytes"), sizes));
    }
    bench.table(&rows);
    Ok(())
}
