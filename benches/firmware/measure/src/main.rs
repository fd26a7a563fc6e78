//! Runs the firmware on QEMU, prints the benchmark, and fails if a target is missed.
//!
//! Arguments: the folder of the builds, the compiler's version, and optionally the name of a second
//! hand-written driver among the builds.

mod applications;
mod peers;
mod program;
mod radio;

use std::cell::RefCell;
use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use firmware::demos;
use program::Program;

const LEVELS: [&str; 3] = ["s", "z", "3"];
const PAGE: &str = include_str!("../../../../docs/performance.md");

/// The builds, the tables so far, and the checks that failed.
struct Bench {
    folder: PathBuf,
    /// The compiler is the one that docs/performance.md names.
    is_page_compiler: bool,
    tables: Vec<String>,
    failures: Vec<String>,
}

impl Bench {
    fn run(&self, level: &str, name: &str) -> io::Result<Program> {
        Program::run(
            &self.folder.join(format!("opt-{level}/thumbv6m-none-eabi/release/{name}")),
            !name.starts_with("lc"),
        )
    }

    fn require(&mut self, holds: bool, what: impl Into<String>) {
        self.failures.extend((!holds).then(|| what.into()));
    }

    /// A target for speed or size. Figures are exact for one compiler, so only that one must meet it.
    fn aim(&mut self, is_met: bool, what: impl Into<String>) {
        if self.is_page_compiler {
            self.require(is_met, what);
        } else if !is_met {
            eprintln!("note: with this compiler, {}", what.into());
        }
    }

    fn table(&mut self, rows: &[Vec<String>]) {
        let mut lines: Vec<String> = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
        lines.insert(1, format!("|---|{}\n", "--:|".repeat(rows[0].len() - 1)));
        self.tables.push(lines.concat());
    }
}

fn row<T: ToString>(title: &str, cells: impl IntoIterator<Item = T>) -> Vec<String> {
    [title.to_owned()].into_iter().chain(cells.into_iter().map(|cell| cell.to_string())).collect()
}

fn demos(bench: &mut Bench) -> io::Result<()> {
    type Demo = fn(demos::Put);
    let all: [(&str, Demo); 5] = [
        ("lc75853", demos::lc75853),
        ("lc75873", demos::lc75873),
        ("lc75879", demos::lc75879),
        ("lc7930", demos::lc7930),
        ("lc73101", demos::lc73101),
    ];
    for (name, demo) in all {
        let on_host = RefCell::new(String::new());
        demo(&|byte| on_host.borrow_mut().push(char::from(byte)));
        let on_host = on_host.into_inner();
        bench.require(on_host.len() > 100 && !on_host.contains('!'), format!("{name} fails on the host"));
        for level in LEVELS {
            let program = bench.run(level, name)?;
            bench.require(
                program.output == on_host,
                format!("{name} at opt-level {level} differs from the host"),
            );
            bench.require(
                !program.has_any(&radio::UNCALLED),
                format!("{name} at opt-level {level} has code that it never calls"),
            );
        }
        println!("{name}: the micro:bit and the host print the same {} bytes", on_host.len());
    }
    Ok(())
}

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [folder, version, original @ ..] = arguments.as_slice() else {
        return Err(io::Error::other("use benches/run"));
    };
    let mut bench = Bench {
        folder: folder.into(),
        is_page_compiler: PAGE.contains(&format!("rustc {version}")),
        tables: Vec::new(),
        failures: Vec::new(),
    };
    demos(&mut bench)?;
    applications::compare(&mut bench)?;
    applications::further_fields(&mut bench)?;
    for level in LEVELS {
        radio::compare(&mut bench, level, original.first())?;
    }
    peers::compare(&mut bench)?;
    peers::extras(&mut bench)?;
    println!("\nrustc {version}, thumbv6m-none-eabi\n\n{}", bench.tables.join("\n"));

    bench.aim(
        bench.tables.iter().all(|table| PAGE.contains(table)),
        "the figures differ from those in docs/performance.md",
    );
    for failure in bench.failures.iter() {
        eprintln!("error: {failure}");
    }
    Ok(if bench.failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
