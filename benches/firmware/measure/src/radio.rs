//! Layouts against the hand-written driver.

use std::io;

use crate::program::Program;
use crate::{Bench, row};

/// Parts of the names of formatting, floating-point, division and panic code.
pub const UNCALLED: [&str; 9] =
    ["3fmt", "5float", "aeabi_f", "aeabi_d", "div", "panic", "unwind", "sf3", "sf2"];
const JOBS: [&str; 5] =
    ["Text \"8888888\"", "Text \"   87.9\"", "Number 87.9", "One icon", "Bit-banged flush"];

pub fn compare(bench: &mut Bench, level: &str, original: Option<&String>) -> io::Result<()> {
    let programs: Vec<Program> = ["by_hand", "same_glass", "with_driver", "whole_glass", "unused_fields"]
        .iter()
        .map(|name| bench.run(level, &format!("radio_{name}")))
        .collect::<io::Result<_>>()?;
    let hand = &programs[0];
    let same = &programs[1];
    let driver = &programs[2];
    let layouts = &programs[1..4];

    let mut rows = vec![row(
        &format!("opt-level {level}"),
        ["Hand-written", "Same glass", "Same glass, `Driver`", "Whole glass"],
    )];
    rows.extend(
        JOBS.iter()
            .enumerate()
            .map(|(job, title)| row(title, programs[..4].iter().map(|program| program.jobs()[job]))),
    );
    rows.push(row(
        "Flush of an unchanged frame",
        [hand.jobs()[4]].into_iter().chain(layouts.iter().map(|program| program.jobs()[5])),
    ));
    rows.push(row("Flash, bytes", programs[..4].iter().map(Program::flash)));
    rows.push(row(
        "RAM, bytes",
        [21].into_iter().chain(layouts.iter().map(|program| program.line(3).iter().sum::<u8>())),
    ));
    bench.table(&rows);

    for program in &programs[1..] {
        // The hand-written driver sends each byte's lowest bit first.
        let mirrored = |line| program.line(line).into_iter().map(u8::reverse_bits).collect::<Vec<_>>();
        bench.require(
            (0..3).all(|line| hand.line(line).len() == 21 && mirrored(line) == hand.line(line)),
            "a layout and the hand-written driver make different frames",
        );
        bench.require(
            !program.has_any(&UNCALLED),
            "a radio program has formatting, float, division or panic code",
        );
    }
    bench.require(programs[4].flash() == same.flash(), "fields that are never written cost flash");
    if let Some(name) = original {
        no_weaker_than(bench, hand, &bench.run(level, name)?, level);
    }
    if level == "s" {
        for (job, title) in JOBS.iter().enumerate() {
            let allowed = hand.jobs()[job];
            bench.aim(
                same.jobs()[job] <= allowed && driver.jobs()[job] <= allowed,
                format!("{title} takes more than {allowed} instructions"),
            );
        }
        bench.aim(
            4 * same.flash() <= 5 * hand.flash(),
            "the jobs take more than 1.25 times the hand-written flash",
        );
        bench.require(same.line(3)[0] <= 24, "the frame takes more than 24 bytes");
    }
    Ok(())
}

/// `other` does the last four jobs with a mark between each two, and also has code to print with.
fn no_weaker_than(bench: &mut Bench, hand: &Program, other: &Program, level: &str) {
    let is_its_own =
        |name: &str| name.contains("job_") || (name.contains("8baseline") && !name.contains("4core"));
    let flash: u64 = other.sections.iter().filter(|(name, _)| is_its_own(name)).map(|(_, size)| size).sum();
    println!(
        "the other hand-written driver at opt-level {level}: {:?} instructions, {flash} bytes",
        other.stretches
    );
    let is_as_quick = other.stretches.len() == 4
        && hand.jobs()[1..].iter().zip(&other.stretches).all(|(ours, its)| ours <= its);
    bench.aim(
        is_as_quick && hand.flash() <= flash,
        format!("radio_by_hand is weaker than the other hand-written driver at opt-level {level}"),
    );
}
