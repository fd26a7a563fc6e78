//! Failures and messages.

use std::fmt;
use std::io::{self, Write};

/// Why a command failed.
#[derive(Debug)]
pub enum Failure {
    /// A file or a value is wrong.
    Input(String),
    /// The command line is.
    Usage(String),
    /// The result could not be written.
    Output(io::Error),
}

impl Failure {
    /// What the command exits with.
    pub fn exit_code(&self) -> u8 {
        if matches!(self, Self::Usage(_)) { 2 } else { 1 }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) | Self::Usage(message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// A message that cannot be delivered is no reason to stop.
pub(crate) fn tell(messages: &mut dyn Write, message: impl fmt::Display) {
    let _ = writeln!(messages, "{message}");
}

/// A value as it can be pasted into a shell. Double quotes work in `sh`, `cmd` and PowerShell alike, unless the value has
/// something that `sh` would expand in them.
pub(crate) fn quoted(value: &str) -> String {
    let is_plain = !value.is_empty() && value.chars().all(|c| c.is_alphanumeric() || "=,.:+-_/".contains(c));
    if is_plain {
        value.to_owned()
    } else if cfg!(windows) || !value.contains(['"', '$', '`', '\\', '!']) {
        format!("\"{}\"", value.replace('"', "\"\""))
    } else {
        format!("'{}'", value.replace('\'', r"'\''"))
    }
}
