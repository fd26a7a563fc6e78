//! Decides whether measured figures may stand beside the recorded ones.

use crate::figures::{Figures, Row};
use crate::targets::{self, Pair, Screens};

/// How much worse a figure or a ratio may be with another compiler.
const OTHER_COMPILER_SLACK: f64 = 1.1;

/// With the recorded compiler each figure must be as recorded. With another, each ratio to a rival must hold, and a
/// program without a rival must stay near its figures.
pub fn check(recorded: &Figures, measured: &Figures, pairs: &[Pair]) -> Vec<String> {
    let mut failures = Vec::new();
    for old in recorded.0.iter().filter(|old| measured.like(old).is_none()) {
        failures.push(format!("{} is no longer measured; run `benches/run accept`", old.title()));
    }
    for new in &measured.0 {
        match recorded.like(new) {
            None => failures.push(format!("{} is not recorded; run `benches/run accept`", new.title())),
            Some(old) if old.compiler == new.compiler => failures.extend(difference(old, new)),
            Some(_) if pairs.iter().any(|pair| [pair.ours, pair.theirs].contains(&&*new.program)) => {}
            Some(old) => failures.extend(
                growth(old, new, OTHER_COMPILER_SLACK)
                    .map(|growth| format!("with {} in place of {}, {growth}", new.compiler, old.compiler)),
            ),
        }
    }
    if failures.is_empty() {
        failures.extend(pairs.iter().flat_map(|pair| worse_ratios(pair, recorded, measured)));
    }
    failures
}

/// The limits of a debug build hold with any compiler, and no reason excuses passing them.
pub fn debug_builds_over_limits(measured: &Figures) -> Vec<String> {
    let rows = targets::DEBUG.iter().map(|(_, program)| measured.at(program, "0"));
    rows.filter(|row| row.flash > Some(targets::DEBUG_FLASH) || row.ram > Some(targets::DEBUG_STACK))
        .map(|row| {
            format!("{} is over a debug build's limit of flash or stack: {:?}", row.title(), row.figures())
        })
        .collect()
}

fn difference(old: &Row, new: &Row) -> Option<String> {
    if let Some(growth) = growth(old, new, 1.0) {
        return Some(format!("{growth}; mend that, or run `benches/run accept REASON`"));
    }
    // Otherwise the figure could creep back up unseen. A debug build may be much smaller in one checkout than in another,
    // so no record of it could hold everywhere.
    let (old_figures, new_figures) = (old.figures(), new.figures());
    let is_repeatable = new.slack() == 0;
    let has_shrunk = is_repeatable && old_figures.iter().zip(&new_figures).any(|(was, now)| now.1 < was.1);
    (has_shrunk || old_figures.len() != new_figures.len())
        .then(|| format!("{} costs less than is recorded; run `benches/run accept`", new.title()))
}

/// The figures that have grown by more than a factor.
fn growth(old: &Row, new: &Row, factor: f64) -> Option<String> {
    let mut grown = Vec::new();
    for (name, now) in new.figures() {
        let has_grown = |was: u64| (was as f64 * factor) as u64 + new.slack() < now;
        let before = old.figures().into_iter().find(|(old_name, was)| *old_name == name && has_grown(*was));
        grown.extend(before.map(|(_, was)| format!("{name} from {was} to {now}")));
    }
    (!grown.is_empty()).then(|| format!("{} grew: {}", new.title(), grown.join(", ")))
}

fn worse_ratios(pair: &Pair, recorded: &Figures, measured: &Figures) -> Vec<String> {
    let mut ratios = vec![("flash", pair.flash_ratio(recorded), pair.flash_ratio(measured))];
    for (name, screens) in
        [("instructions", Screens::Ordinary), ("instructions at an overflow", Screens::Overflowing)]
    {
        let both = pair.instruction_ratio(recorded, screens).zip(pair.instruction_ratio(measured, screens));
        ratios.extend(both.map(|(was, now)| (name, was, now)));
    }
    let Pair { ours, theirs, .. } = pair;
    let worse = ratios.into_iter().filter(|&(_, was, now)| now > was * OTHER_COMPILER_SLACK);
    worse
        .map(|(name, was, now)| {
            format!("{ours} takes {now:.2} times the {name} of {theirs}, and not {was:.2}")
        })
        .collect()
}

/// The figures to record. Those that grew need a reason.
pub fn accept(recorded: &Figures, measured: &Figures, reason: &str) -> Result<Figures, String> {
    let mut accepted = measured.clone();
    let mut unexplained = Vec::new();
    for new in &mut accepted.0 {
        let Some(old) = recorded.like(new) else { continue };
        match growth(old, new, 1.0) {
            None => new.raised_because.clone_from(&old.raised_because),
            Some(growth) if reason.trim().is_empty() => unexplained.push(growth),
            Some(_) => reason.clone_into(&mut new.raised_because),
        }
    }
    if unexplained.is_empty() {
        Ok(accepted)
    } else {
        Err(format!("say why, with `benches/run accept REASON`:\n{}", unexplained.join("\n")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Our flash and instructions, then the twin's.
    fn figures(compiler: &str, [flash, count, twin_flash, twin_count]: [u64; 4]) -> Figures {
        let text = format!(
            "program,opt_level,compiler,flash,ram,instructions,raised_because\n\
             ours,s,{compiler},{flash},21,7 {count},\ntwin,s,{compiler},{twin_flash},,7 {twin_count},\n"
        );
        Figures::parse(&text).unwrap()
    }

    fn recorded() -> Figures {
        figures("old", [600, 90, 400, 100])
    }

    fn failures(measured: &Figures) -> String {
        check(&recorded(), measured, &[Pair::new("", "ours", "twin")]).join("\n")
    }

    #[test]
    fn the_recorded_compiler_must_give_the_recorded_figures() {
        assert_eq!(failures(&recorded()), "");
        assert!(failures(&figures("old", [601, 90, 400, 100])).contains("flash from 600 to 601"));
        assert!(failures(&figures("old", [500, 91, 400, 100])).contains("job 2 from 90 to 91"));
        assert!(failures(&figures("old", [600, 90, 400, 101])).contains("twin at opt-level s grew"));
        assert!(failures(&figures("old", [599, 90, 400, 100])).contains("less than is recorded"));
        assert!(failures(&Figures(recorded().0[..1].to_vec())).contains("no longer measured"));
    }

    #[test]
    fn a_debug_build_must_keep_within_its_limits() {
        let with = |flash, stack| {
            let row = |(_, name): &(&str, &str)| Row {
                program: (*name).to_owned(),
                opt_level: "0".to_owned(),
                flash: Some(flash),
                ram: Some(stack),
                ..Row::default()
            };
            debug_builds_over_limits(&Figures(targets::DEBUG.iter().map(row).collect())).is_empty()
        };
        assert_eq!([with(32_768, 2048), with(32_769, 2048), with(32_768, 2049)], [true, false, false]);
    }

    #[test]
    fn another_compiler_must_keep_the_ratios() {
        assert_eq!(failures(&figures("new", [1250, 180, 800, 200])), "");
        assert!(failures(&figures("new", [700, 90, 400, 100])).contains("1.75 times the flash"));
        assert!(failures(&figures("new", [600, 90, 400, 60])).contains("1.50 times the instructions"));
    }

    #[test]
    fn another_compiler_must_keep_a_program_without_a_rival_near_its_figures() {
        let failures = |flash| check(&recorded(), &figures("new", [flash, 90, 400, 100]), &[]).join("\n");
        assert_eq!(failures(660), "");
        assert_eq!(
            failures(661),
            "with new in place of old, ours at opt-level s grew: flash from 600 to 661"
        );
    }

    #[test]
    fn a_figure_is_raised_only_with_a_reason_which_is_kept() {
        let grown = figures("old", [601, 90, 400, 100]);
        assert!(accept(&recorded(), &grown, " ").unwrap_err().contains("from 600 to 601"));
        let raised = accept(&recorded(), &grown, "a sign, \"at last\"").unwrap();
        let stored = Figures::parse(&raised.to_csv().unwrap()).unwrap();
        let lowered = accept(&stored, &recorded(), "").unwrap();
        let reasons: Vec<&str> = lowered.0.iter().map(|row| row.raised_because.as_str()).collect();
        assert_eq!(reasons, ["a sign, \"at last\"", ""]);
    }
}
