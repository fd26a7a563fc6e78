//! Words a decoder's error, with the option that mends it.

use lcd_layout_decode::{Error, Problem};

use crate::Failure;

const SURVEY: &str = "`lcd-layout decode CAPTURE` tells which chips fit";

pub(super) fn of(Error { line, problem }: Error, file: &str) -> Failure {
    let message = format!("{problem}{}", mend(&problem));
    match (problem, line, message.strip_prefix("it ")) {
        (Problem::Output(error), ..) => Failure::Output(error),
        (Problem::NoSuchPin { .. } | Problem::ChannelTwice(_), ..) => Failure::Usage(message),
        (_, Some(line), _) => Failure::Input(format!("{file}:{line}:1: {message}")),
        (Problem::Unreadable(_), ..) | (_, _, None) => {
            Failure::Input(format!("cannot read `{file}`: {message}"))
        }
        (_, _, Some(rest)) => Failure::Input(format!("`{file}` {rest}")),
    }
}

fn mend(problem: &Problem) -> String {
    match problem {
        Problem::NoChannels => "; leave out `--channel`".to_owned(),
        Problem::UnclearChannel { pin, index, channels } => {
            let example = channels.get(*index).map_or("NAME", String::as_str);
            format!(". Say it with `--channel '{pin}={example:.40}'`")
        }
        Problem::SpiNeedsChip => ", or give `--chip`".to_owned(),
        Problem::ChipIsNotOnI2c => format!("; {SURVEY}"),
        Problem::NothingTaken { chip, foreign, has_faults } => {
            let Some((busiest, _)) = foreign.iter().max_by_key(|&(_, transfers)| transfers) else {
                return format!("; {}", if *has_faults { SURVEY } else { "check the channels" });
            };
            let seen: Vec<String> =
                foreign.keys().take(16).map(|address| format!("{address:02X}H")).collect();
            format!(
                "; it has transfers to {}. If one is this chip's, write `{chip} {{ address = {busiest:#04X} }}`; {SURVEY}",
                seen.join(", ")
            )
        }
        _ => String::new(),
    }
}
