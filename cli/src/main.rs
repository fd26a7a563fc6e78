//! The `lcd-layout` command.

mod output;

use std::alloc::System;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use cap::Cap;
use clap::Parser;
use lcd_layout_cli::{Arguments, Command, Failure, Host};
use lcd_layout_compiler::Files;
use output::Output;

const WORKBOOK_MEMORY: usize = 128 << 20;

#[global_allocator]
static MEMORY: Cap<System> = Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    let Arguments { command, output } = Arguments::parse();
    if matches!(command, Command::ReadWorkbook) {
        MEMORY.set_limit(WORKBOOK_MEMORY).expect("little is in use yet");
    }
    // On Windows this stream switches the console's colours on, or translates them for an old one.
    let has_colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    let mut messages: Box<dyn Write> =
        if has_colour { Box::new(anstream::stderr()) } else { Box::new(io::stderr()) };
    let mut host = Host::new(Files::Disk(".".into()), &mut messages, has_colour);
    let result = match output.filter(|path| !["-", "/dev/stdout"].map(Path::new).contains(&path.as_path())) {
        Some(path) if output::is_device(&path) => write_to_device(command, &path, &mut host),
        Some(path) => write_to_file(command, &path, &mut host),
        None => print(command, &mut host),
    };
    let (code, message) = match result {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader has all that it wants, as with `| head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(failure) => (failure.exit_code(), failure.to_string()),
    };
    let _ = writeln!(host, "error: {message}");
    ExitCode::from(code)
}

fn print(command: Command, host: &mut Host) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    command.run(&mut out, host).and(out.flush().map_err(Failure::Output))
}

fn write_to_device(command: Command, path: &Path, host: &mut Host) -> Result<(), Failure> {
    let unwritable = |error| Failure::Input(format!("cannot write `{}`: {error}", path.display()));
    let mut out = BufWriter::new(File::options().write(true).open(path).map_err(unwritable)?);
    command.run(&mut out, host).and(out.flush().map_err(Failure::Output))
}

fn write_to_file(command: Command, path: &Path, host: &mut Host) -> Result<(), Failure> {
    let name = path.display();
    let unwritable = |error: io::Error| Failure::Input(format!("cannot write `{name}`: {error}"));
    let mut out = Output::create(path).map_err(unwritable)?;
    // People edit the layout that these make, and then run them again.
    let makes_a_layout = matches!(command, Command::Import(_) | Command::Map(_) | Command::Layouts(_));
    command.run(&mut out, host)?;
    if out.is_among(&host.inputs) {
        return Err(Failure::Usage(format!(
            "`{name}` is one of this command's inputs; give `--output` another file"
        )));
    }
    if let Some(copy) = out.finish(makes_a_layout).map_err(unwritable)? {
        let _ = writeln!(host, "warning: `{name}` had other content, which is now in `{}`", copy.display());
    }
    Ok(())
}
