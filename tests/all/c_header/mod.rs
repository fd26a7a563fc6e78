//! The C header, built by the host's compiler. `CC` and `CFLAGS` choose another, or sanitizers.

mod arduino;
mod pins;
mod writes;

use std::process::Command;
use std::{env, fs};

use lcd_layout_c::{Language, Origin, header};
use lcd_layout_compiler::model::Layout;
use tempfile::TempDir;

const STRICT: [&str; 6] = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror"];

fn header_of(layout: &Layout, prefix: &str) -> String {
    header(layout, &prefix.parse().unwrap(), Language::C, Origin { layout: "test.lcd", command: "" })
        .unwrap()
        .text
}

/// A built program, which lasts as long as the value.
struct Program(TempDir);

impl Program {
    fn build(source: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("main.c"), source).unwrap();
        let compiler = env::var("CC").unwrap_or("cc".to_owned());
        let flags = env::var("CFLAGS").unwrap_or_default();
        let mut command = Command::new(compiler);
        command
            .current_dir(&folder)
            .args(STRICT)
            .args(flags.split_whitespace())
            .args(["main.c", "-o", "main"]);
        let built = command.output().expect("these tests need a C compiler");
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        Self(folder)
    }

    fn command(&self) -> Command {
        Command::new(self.0.path().join("main"))
    }
}
