//! The command, run as users run it, from the root of the repository.

mod analyser_results;
mod artwork;
mod claims;
mod decode;
mod generate;
mod hostile;
mod import;
mod manual;
mod newcomer;
mod output;
mod pin_table;
mod plain_form;
mod ram_chips;
mod random_tables;
mod recordings;
mod refusals;
mod render;
mod survey;
mod table_files;
mod table_forms;
mod troubleshooting;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const TOYOTA: &str = "layouts/toyota_tape_deck.lcd";

struct Ran {
    code: i32,
    out: String,
    messages: String,
}

fn command(folder: impl AsRef<Path>, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-layout"));
    command
        .current_dir(folder)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn run_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let (mut child, input) = (command(ROOT, arguments).spawn().unwrap(), input.as_ref());
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may stop reading early.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        code: output.status.code().expect("it ends by itself"),
        out: text(output.stdout),
        messages: text(output.stderr),
    }
}

fn run(arguments: &[&str]) -> Ran {
    run_with(arguments, "")
}

impl Ran {
    /// The output of a run that must succeed.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!(self.code, 0, "{}", self.messages);
        self.out
    }

    #[track_caller]
    fn fails(&self, code: i32, message: &str) {
        assert!(
            self.code == code && self.messages.contains(message),
            "exit {}: {}",
            self.code,
            self.messages
        );
    }
}

/// A file that lasts as long as the value.
fn file(content: impl AsRef<[u8]>) -> tempfile::TempPath {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(content.as_ref()).unwrap();
    file.into_temp_path()
}

fn name(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// `text` as other editors and spreadsheets save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(unit).collect()
    };
    let changed = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r"),
        text.trim_end().to_owned(),
        text.replace(' ', "\u{a0}"),
    ];
    let windows_1252 = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    changed
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), windows_1252])
        .collect()
}
