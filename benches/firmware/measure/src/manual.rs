//! Makes the tables of the README and the manual. Each follows a line `<!-- figures: NAME -->`.

use crate::figures::Figures;
use crate::targets::{self, Pair, Screens, Single};

const NAMES: [&str; 9] =
    ["applications", "debug", "one field", "libraries", "drivers", "singles", "avr", "arduino", "c"];

fn table(name: &str, figures: &Figures) -> Option<String> {
    Some(match name {
        "applications" => pairs(targets::APPLICATIONS, "By hand", figures),
        "debug" => debug_builds(figures),
        "one field" => pairs(targets::ONE_FIELD, "By hand", figures),
        "libraries" => pairs(&[targets::LIBRARIES, targets::PIXELS].concat(), "Theirs", figures),
        "drivers" => pairs(targets::DRIVERS, "Theirs", figures),
        "singles" => singles(targets::SINGLES, "Bytes or instructions", figures),
        "avr" => singles(targets::AVR_TABLES, "RAM, bytes", figures),
        "arduino" => singles(targets::ARDUINO, "Bytes", figures),
        "c" => singles(targets::C, "Bytes or instructions", figures),
        _ => return None,
    })
}

pub fn all_tables(figures: &Figures) -> String {
    NAMES.iter().filter_map(|name| table(name, figures)).collect::<Vec<_>>().join("\n")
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

fn pairs(pairs: &[Pair], rival: &str, figures: &Figures) -> String {
    let overflow = |pair: &Pair| pair.instruction_ratio(figures, Screens::Overflowing);
    let has_overflows = pairs.iter().any(|pair| overflow(pair).is_some());
    let (last_heading, last_rule) = if has_overflows { (" At an overflow |", "---|") } else { ("", "") };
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

fn singles(singles: &[Single], heading: &str, figures: &Figures) -> String {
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

fn judged(ratio: f64, target: f64) -> String {
    format!("{ratio:.2}{}", verdict(ratio, target))
}

fn verdict(figure: f64, target: f64) -> String {
    if figure <= target { format!(", target {target} met") } else { format!(", target {target} **missed**") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_judged_before_rounding() {
        assert_eq!(judged(1.25, 1.25), "1.25, target 1.25 met");
        assert_eq!(judged(1.001, 1.0), "1.00, target 1 **missed**");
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
