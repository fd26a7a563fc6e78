//! Runs the firmware on QEMU, and holds its figures to those in benches/figures.csv.
//!
//! `benches/run` gives the arguments: the folder of the builds, the compiler's version, and perhaps
//! `accept` with a reason.

mod checks;
mod figures;
mod gate;
mod manual;
mod program;
mod targets;

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::ExitCode;

use figures::Figures;
use program::Programs;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../..");
const DATA_FILE: &str = "benches/figures.csv";
const PAGES: [&str; 3] = ["README.md", "benches/README.md", "docs/performance.md"];

type Outcome<T> = Result<T, Box<dyn Error>>;

fn read(name: &str) -> Outcome<String> {
    Ok(fs::read_to_string(Path::new(ROOT).join(name)).map_err(|error| format!("{name}: {error}"))?)
}

/// The figures of the programs on QEMU, and those that other scripts have left beside the builds.
fn measure(folder: &Path, programs: &Programs, compiler: &str) -> Outcome<Figures> {
    let mut figures = Figures::parse(&fs::read_to_string(folder.join("other-figures.csv"))?)?;
    figures.0.extend(programs.figures(compiler));
    Ok(figures)
}

fn check(recorded: &Figures, measured: &Figures) -> Outcome<Vec<String>> {
    let mut failures = gate::check(recorded, measured, &targets::pairs());
    // The tables need a figure for every program.
    for name in if failures.is_empty() { &PAGES[..] } else { &[] } {
        let page = read(name)?;
        if manual::with_tables(&page, recorded)? != page {
            failures
                .push(format!("the tables of {name} are not those of {DATA_FILE}; run `benches/run accept`"));
        }
    }
    Ok(failures)
}

fn accept(recorded: &Figures, measured: &Figures, reason: &str) -> Outcome<()> {
    let accepted = gate::accept(recorded, measured, reason)?;
    let mut files = vec![(DATA_FILE, accepted.to_csv()?)];
    for name in PAGES {
        files.push((name, manual::with_tables(&read(name)?, &accepted)?));
    }
    for (name, text) in files {
        fs::write(Path::new(ROOT).join(name), text)?;
    }
    Ok(())
}

fn run(arguments: &[&str]) -> Outcome<Vec<String>> {
    let (folder, compiler, reason) = match *arguments {
        [folder, compiler] => (folder, compiler, None),
        [folder, compiler, "accept"] => (folder, compiler, Some("")),
        [folder, compiler, "accept", reason] => (folder, compiler, Some(reason)),
        _ => return Err("usage: benches/run [accept [REASON]]".into()),
    };
    let programs = Programs::run(Path::new(folder))?;
    let measured = measure(Path::new(folder), &programs, compiler)?;
    let recorded = Figures::parse(&read(DATA_FILE)?)?;
    println!("{compiler}, opt-level \"s\"\n\n{}", manual::all_tables(&measured));

    let mut failures = checks::failures(&programs);
    failures.extend(gate::debug_builds_over_limits(&measured));
    match reason {
        None => failures.extend(check(&recorded, &measured)?),
        Some(reason) if failures.is_empty() => accept(&recorded, &measured, reason)?,
        Some(_) => {}
    }
    Ok(failures)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let failures = run(&arguments).unwrap_or_else(|error| vec![error.to_string()]);
    for failure in &failures {
        eprintln!("error: {failure}");
    }
    if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
