//! The `lcd-layout` command.

use std::alloc::System;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use cap::Cap;
use clap::Parser;
use lcd_layout_cli::{Command, Failure};

const WORKBOOK_MEMORY: usize = 128 << 20;

#[global_allocator]
static MEMORY: Cap<System> = Cap::new(System, usize::MAX);

/// Describe custom LCD glass once, and get the exact bit stream of its driver chip.
#[derive(Parser)]
#[command(
    name = "lcd-layout",
    version,
    after_help = "Exits with 0 on success, 1 when the input is at fault, and 2 for a wrong call."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut messages = io::stderr();
    let command = Arguments::parse().command;
    if matches!(command, Command::ReadWorkbook) {
        MEMORY.set_limit(WORKBOOK_MEMORY).expect("little is in use yet");
    }
    let result = command.run(&mut out, &mut messages);
    let (code, message) = match result.and(out.flush().map_err(Failure::Output)) {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader has all that it wants, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) => (1, format!("cannot write the output: {error}")),
        Err(Failure::Input(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    let _ = writeln!(messages, "error: {message}");
    ExitCode::from(code)
}
