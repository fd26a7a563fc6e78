//! The errors for a pin or a common that the chip does not have, with the likeliest way out.

use super::cells::prefix;
use super::resolver::Resolver;
use crate::chip::{Bus, ranges};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{Word, split_number};

const LC7930_OUTPUTS: usize = 40;

impl Resolver<'_> {
    pub(super) fn no_pin(&self, name: &Word) -> Diagnostic {
        let error = Diagnostic::error(format!("the {} has no segment pin {}", self.chip.title(), name.text))
            .at(name.span)
            .help(format!("its segment pins are {}", ranges(&self.chip.pins)));
        self.settings_with(name).or_else(|| self.lc7930_with(name)).into_iter().fold(error, Diagnostic::help)
    }

    pub(super) fn no_common(&self, name: &Word) -> Diagnostic {
        let error = Diagnostic::error(format!("the {} has no common {}", self.chip.title(), name.text))
            .at(name.span)
            .help(format!("its commons are {}", ranges(&self.chip.commons)));
        let by_setting = || {
            if self.chip.bus.has_free_duty() {
                return Some(
                    "give the number of commons in the `chip` line, as in `duty = 1/3` for three".to_owned(),
                );
            }
            // The chips of a cascade number their commons on, so the name itself may be in no setting's list.
            self.chip.control("grids").map(|_| "`grids` in the `chip` line says how many it has".to_owned())
        };
        self.settings_with(name).or_else(by_setting).into_iter().fold(error, Diagnostic::help)
    }

    /// Advice for a pin or common that the chip has only at other settings.
    fn settings_with(&self, name: &Word) -> Option<String> {
        let settings = self.chip.settings_with.get(&name.text.to_ascii_uppercase())?;
        Some(format!("it has {} with `{}` in the `chip` line", name.text, settings.join("` or `")))
    }

    /// Advice for an output of an LC7930 that scans the commons, or that lies past the last chip.
    fn lc7930_with(&self, name: &Word) -> Option<String> {
        let (Bus::Lc7930(bus), ("Y", number @ 1..)) = (&self.chip.bus, split_number(&name.text)?) else {
            return None;
        };
        let (needed, chips) = (usize::try_from(number).ok()?.div_ceil(LC7930_OUTPUTS), bus.lr_high.len());
        Some(if needed > chips {
            format!("{} is on a further chip: write `chips = {needed}` in the `chip` line", name.text)
        } else if bus.scan_chips == [needed - 1] && needed < chips {
            format!(
                "the upper 20 outputs of chip {needed} drive the commons; if your last chip does that, write `scan_chip = {chips}` \
                 in the `chip` line, or else leave those outputs out"
            )
        } else {
            format!(
                "the upper 20 outputs of chip {needed} drive the commons; leave them out, or name another `scan_chip`"
            )
        })
    }

    /// Adds advice for a name that is likely the glass's own. `outputs` are the chip's pins, or its commons.
    pub(super) fn advise_wires(&self, name: &Word, outputs: &[String], error: Diagnostic) -> Diagnostic {
        let (first, last) = (&outputs[0], &outputs[outputs.len() - 1]);
        let is_known_prefix = prefix(&name.text) == prefix(first);
        let is_one_past = split_number(&name.text).is_some_and(|(_, number)| number == outputs.len() as i64);
        if self.chip.settings_with.contains_key(&name.text)
            || self.wiring.joined.values().any(|to| to.span == name.span)
        {
            error
        } else if is_known_prefix && is_one_past && first.ends_with('0') {
            let own = prefix(first);
            error.help(format!(
                "if the glass counts from 1, add `wire {{ {own}1..={} = {first}..={last} }}`",
                name.text
            ))
        } else if is_known_prefix
            && name.text.ends_with('0')
            && split_number(&name.text).is_some_and(|(_, number)| number == 0)
        {
            let (own, most) = (prefix(first), outputs.len() - 1);
            error.help(format!(
                "if the glass counts from 0, add `wire {{ {own}0..={own}{most} = {first}..={last} }}`"
            ))
        } else if let Some(longer) =
            outputs.iter().find(|output| output.strip_prefix("SEG") == Some(&name.text))
        {
            error.help(format!("did you mean `{longer}`?"))
        } else if is_known_prefix {
            error
        } else {
            error.help(format!(
                "if that is the glass's own name, say where it is joined to the chip, as in `wire {{ {} = {first} }}`",
                name.text
            ))
        }
    }

    /// The error for `COM0.SEG3`, if that is what these are.
    pub(super) fn common_first(&self, first: &Word, second: &Word) -> Option<Diagnostic> {
        let of_chip = |name: &Word| {
            let name = name.text.to_ascii_uppercase();
            self.wiring.joined.get(&name).map_or(name.clone(), |to| to.text.clone())
        };
        self.chip.common(&of_chip(first)).and(self.chip.pin(&of_chip(second)))?;
        let error = Diagnostic::error("the pin comes first in a cell, and then the common");
        let span = Span { end: second.span.end.max(first.span.end), ..first.span };
        Some(error.at(span).help(format!("write `{}.{}`", second.text, first.text)))
    }

    pub(super) fn pin_alone(&self, name: &Word) -> Diagnostic {
        let error =
            Diagnostic::error(format!("{} is a pin; a cell also needs a common", name.text)).at(name.span);
        let duties = self
            .chip
            .control("duty")
            .filter(|duty| !duty.is_set)
            .into_iter()
            .flat_map(|duty| &duty.alternatives);
        let with_common = format!(
            "put the segment's own common after a dot, as in `{}.{}`",
            name.text, self.chip.commons[0]
        );
        if duties.into_iter().any(|duty| duty.label == "static") {
            error
                .help(
                    "if the glass has one backplane, write `duty = static` in the braces of the `chip` line",
                )
                .help(format!("if it has several, {with_common}"))
        } else {
            error.help(with_common)
        }
    }
}
