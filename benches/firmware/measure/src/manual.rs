//! Makes the tables of the README and the manual. Each follows a line `<!-- figures: NAME -->`.

use crate::figures::Figures;
use crate::targets::{self, Pair, Screens, Single};

const NAMES: [&str; 10] = [
    "real firmware",
    "applications",
    "debug",
    "one field",
    "libraries",
    "drivers",
    "singles",
    "avr",
    "arduino",
    "c",
];
/// After a table's name, this asks for its targets too. They belong on the benchmark's own page.
const WITH_TARGETS: &str = ", with targets";

/// Words a figure's standing against its target, or says nothing.
type Verdict = fn(f64, f64) -> String;

fn table(name: &str, figures: &Figures) -> Option<String> {
    let (name, verdict): (&str, Verdict) = match name.strip_suffix(WITH_TARGETS) {
        Some(name) => (name, met_or_missed),
        None => (name, |_, _| String::new()),
    };
    Some(match name {
        "real firmware" => real_firmware(figures),
        "applications" => pairs(targets::APPLICATIONS, "By hand", figures, verdict),
        "debug" => debug_builds(figures),
        "one field" => pairs(targets::ONE_FIELD, "By hand", figures, verdict),
        "libraries" => pairs(&[targets::LIBRARIES, targets::PIXELS].concat(), "Theirs", figures, verdict),
        "drivers" => pairs(targets::DRIVERS, "Theirs", figures, verdict),
        "singles" => singles(targets::SINGLES, "Bytes or instructions", figures, verdict),
        "avr" => singles(targets::AVR_TABLES, "RAM, bytes", figures, verdict),
        "arduino" => singles(targets::ARDUINO, "Bytes", figures, verdict),
        "c" => singles(targets::C, "Bytes or instructions", figures, verdict),
        _ => return None,
    })
}

pub fn all_tables(figures: &Figures) -> String {
    NAMES
        .iter()
        .filter_map(|name| table(&format!("{name}{WITH_TARGETS}"), figures))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Sensor Watch was measured once, outside the benchmark. docs/performance.md says how.
fn real_firmware(figures: &Figures) -> String {
    let (their_flash, their_instructions) = (1108, 6200);
    let ours = |title, name| (title, targets::flash(figures, name), targets::typical_job(figures, name));
    let rows = [
        ("Sensor Watch as it is, with `sprintf`", 4683, 8900),
        ("Sensor Watch, changed to do without `sprintf`", their_flash, their_instructions),
        ours("lcd-layout in Rust", "watch_ours"),
        ours("lcd-layout in C", "c_watch"),
    ];
    let mut table =
        "| | Flash, bytes | Ratio | Instructions a screen | Ratio |\n|---|--:|--:|--:|--:|\n".to_owned();
    for (title, flash, instructions) in rows {
        let ratios = [flash as f64 / their_flash as f64, instructions as f64 / their_instructions as f64];
        table += &format!("| {title} | {flash} | {:.2} | {instructions} | {:.2} |\n", ratios[0], ratios[1]);
    }
    table
}

/// A page with each of its marked tables made anew.
pub fn with_tables(page: &str, figures: &Figures) -> Result<String, String> {
    let mut renewed = String::new();
    let mut tables = 0;
    let mut lines = page.split_inclusive('\n').peekable();
    while let Some(line) = lines.next() {
        renewed += line;
        if let Some(name) = line.strip_prefix("<!-- figures: ").and_then(|rest| rest.strip_suffix(" -->\n")) {
            while lines.next_if(|line| line.starts_with('|')).is_some() {}
            renewed += &table(name, figures).ok_or(format!("there is no table `{name}`"))?;
            tables += 1;
        }
    }
    if tables == 0 {
        Err("a page has lost its `<!-- figures: … -->` lines".to_owned())
    } else {
        Ok(renewed)
    }
}

fn pairs(pairs: &[Pair], rival: &str, figures: &Figures, verdict: Verdict) -> String {
    let judged = |ratio: f64, target: f64| format!("{ratio:.2}{}", verdict(ratio, target));
    let overflow = |pair: &Pair| pair.instruction_ratio(figures, Screens::Overflowing);
    let has_overflows = pairs.iter().any(|pair| overflow(pair).is_some());
    let (last_heading, last_rule) =
        if has_overflows { (" Ratio when a number overflows |", "---|") } else { ("", "") };
    let mut table = format!(
        "| | Flash, bytes | {rival} | Ratio | Instructions | {rival} | Worst ratio |{last_heading}\n\
         |---|--:|--:|---|--:|--:|---|{last_rule}\n"
    );
    for pair in pairs {
        let programs = [pair.ours, pair.theirs];
        let [our_flash, their_flash] = programs.map(|name| targets::flash(figures, name));
        let [our_counts, their_counts] =
            programs.map(|name| range(&pair.instructions(figures.for_size(name), Screens::Ordinary)));
        let flash = judged(pair.flash_ratio(figures), pair.most_flash);
        let counts = pair.instruction_ratio(figures, Screens::Ordinary).expect("it has an ordinary screen");
        table += &format!(
            "| {} | {our_flash} | {their_flash} | {flash} | {our_counts} | {their_counts} | {} |",
            pair.title,
            judged(counts, 1.0)
        );
        if has_overflows {
            table += &format!(" {} |", overflow(pair).map(|ratio| judged(ratio, 1.0)).unwrap_or_default());
        }
        table += "\n";
    }
    table
}

fn debug_builds(figures: &Figures) -> String {
    let mut table =
        "| | Flash, bytes | Stack | Flash at opt-level \"s\" | Stack |\n|---|--:|--:|--:|--:|\n".to_owned();
    for (title, program) in targets::DEBUG.iter().chain([&targets::DEBUG_LARGER]) {
        table += &format!("| {title} |");
        for (_, bytes) in ["0", "s"].into_iter().flat_map(|level| figures.at(program, level).figures()) {
            table += &format!(" {bytes} |");
        }
        table += "\n";
    }
    table
}

fn singles(singles: &[Single], heading: &str, figures: &Figures, verdict: Verdict) -> String {
    let mut table = format!("| | {heading} |\n|---|---|\n");
    for single in singles {
        let figure = (single.figure)(figures);
        let verdict = single.at_most.map(|most| verdict(figure as f64, most as f64));
        table += &format!("| {} | {figure}{} |\n", single.title, verdict.unwrap_or_default());
    }
    table
}

fn range(counts: &[u64]) -> String {
    match (counts.iter().min(), counts.iter().max()) {
        (Some(least), Some(most)) if least < most => format!("{least} to {most}"),
        (least, _) => least.map(u64::to_string).unwrap_or_default(),
    }
}

fn met_or_missed(figure: f64, target: f64) -> String {
    if figure <= target { format!(", target {target} met") } else { format!(", target {target} **missed**") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_judged_before_rounding() {
        assert_eq!(met_or_missed(1.25, 1.25), ", target 1.25 met");
        assert_eq!(met_or_missed(1.001, 1.0), ", target 1 **missed**");
    }

    #[test]
    fn only_a_marked_table_is_replaced() {
        let figures = Figures::parse(&crate::read(crate::DATA_FILE).unwrap()).unwrap();
        let page = "| own |\n\n<!-- figures: avr -->\n| stale |\n\nText.\n";
        let expected = page.replace("| stale |\n", &table("avr", &figures).unwrap());
        assert_eq!(with_tables(page, &figures), Ok(expected));
        assert!(with_tables("| own |\n", &figures).is_err());
    }
}
