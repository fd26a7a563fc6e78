//! Reads a workbook in a second process, which may run out of memory or time without harm.

use std::io::{self, Read, Write};
use std::process::{self, Command, Stdio};
use std::time::Duration;
use std::{env, thread};

use lcd_layout_import::{Sheet, read_workbook};

use crate::Failure;

const TIME_LIMIT: Duration = Duration::from_secs(20);

pub(crate) fn read_in_worker(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let answer =
        ask_worker(bytes).map_err(|error| format!("the reader of workbooks did not start: {error}"))?;
    serde_json::from_slice(&answer).unwrap_or_else(|_| {
        Err("it is damaged, or past the limit of memory or time for a workbook; save the pin table's sheet as CSV".to_owned())
    })
}

fn ask_worker(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut worker = Command::new(env::current_exe()?)
        .arg("read-workbook")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .env_remove("RUST_BACKTRACE")
        .spawn()?;
    // It reads all before it answers, so neither side waits for the other.
    if let Some(mut input) = worker.stdin.take() {
        input.write_all(bytes)?;
    }
    Ok(worker.wait_with_output()?.stdout)
}

/// The second process. `main` has put a cap on its memory.
pub(crate) fn work(out: &mut dyn Write) -> Result<(), Failure> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    thread::spawn(|| {
        thread::sleep(TIME_LIMIT);
        process::exit(1);
    });
    Ok(serde_json::to_writer(out, &read_workbook(&bytes)).map_err(io::Error::from)?)
}
