//! Failures and messages.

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

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// A message that cannot be delivered is no reason to stop.
pub(crate) fn tell(messages: &mut dyn Write, message: impl std::fmt::Display) {
    let _ = writeln!(messages, "{message}");
}

/// A value as a shell takes it.
pub(crate) fn quoted(value: &str) -> String {
    let is_plain = value.chars().all(|c| c.is_alphanumeric() || "=,.:+-_/".contains(c));
    if is_plain { value.to_owned() } else { format!("'{}'", value.replace('\'', r"'\''")) }
}
