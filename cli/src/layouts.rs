//! `lcd-layout layouts`.

use std::io::Write;

use lcd_layout_compiler::builtin::{LAYOUTS, summary};
use lcd_layout_compiler::did_you_mean;

use crate::Failure;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print this layout, as a start for your own
    layout: Option<String>,
}

pub(crate) fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let Some(wanted) = &arguments.layout else {
        let width = LAYOUTS.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        for (name, text) in LAYOUTS {
            writeln!(out, "{name:width$}  {}", summary(text))?;
        }
        return Ok(());
    };
    let wanted = wanted.strip_suffix(".lcd").unwrap_or(wanted);
    let Some((_, text)) = LAYOUTS.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)) else {
        let advice = did_you_mean(wanted, LAYOUTS.iter().map(|layout| layout.0))
            .map_or("`lcd-layout layouts` lists them".to_owned(), |near| format!("did you mean `{near}`?"));
        return Err(Failure::Input(format!("there is no built-in layout `{wanted}`; {advice}")));
    };
    Ok(out.write_all(text.as_bytes())?)
}
