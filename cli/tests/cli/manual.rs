//! Runs the layouts and commands of the README and the manual. Their Rust is run as doctests.
//!
//! An `lcd` block must compile without a warning. A block whose fence also has a file name, as in
//! "csv glass.csv", is saved under that name for the commands that follow; one that names a file of
//! the repository must equal it. In a `console` block, each `$` line must print the lines after it, of
//! which `…` stands for any number. Each command of an `sh` block must be a line of a job in .ci/jobs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{ROOT, command};

fn pages() -> Vec<PathBuf> {
    let in_docs = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    in_docs
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| Path::new(ROOT).join(name)))
        .collect()
}

/// Each block's fence words and its text.
fn blocks(page: &str) -> Vec<(Vec<&str>, &str)> {
    page.split("\n```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
        .map(|(fence, text)| (fence.split(' ').collect(), text))
        .collect()
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["…", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

#[cfg(unix)]
#[test]
fn every_layout_and_command_works_as_shown() {
    let programs = Path::new(env!("CARGO_BIN_EXE_lcd-layout")).parent().unwrap();
    let mut commands = 0;
    for path in pages() {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), tempfile::tempdir().unwrap());
        for name in ["docs", "examples", "layouts", "tests"] {
            std::os::unix::fs::symlink(format!("{ROOT}/{name}"), folder.path().join(name)).unwrap();
        }
        for (fence, text) in blocks(&page) {
            let saved_as = fence.get(1).copied().unwrap_or("block.lcd");
            let (file, content) = (folder.path().join(saved_as), format!("{text}\n"));
            if saved_as.contains('/') {
                assert_eq!(fs::read_to_string(file).unwrap(), content, "{path:?} misquotes {saved_as}");
            } else {
                fs::write(file, content).unwrap();
            }
            match fence[0] {
                "lcd" => {
                    let checked = command(&folder, &["check", saved_as]).output().unwrap();
                    assert_eq!(String::from_utf8_lossy(&checked.stderr), "", "{path:?}");
                }
                "console" => {
                    for session in format!("\n{text}").split("\n$ ").skip(1) {
                        let lines: Vec<&str> = session.lines().collect();
                        let script = format!("PATH='{}':$PATH; exec 2>&1; {}", programs.display(), lines[0]);
                        let printed = String::from_utf8(
                            Command::new("sh")
                                .args(["-c", &script])
                                .current_dir(&folder)
                                .output()
                                .unwrap()
                                .stdout,
                        )
                        .unwrap();
                        assert!(
                            matches(&lines[1..], &printed.lines().collect::<Vec<_>>()),
                            "{path:?}: `{}` printed\n{printed}",
                            lines[0]
                        );
                        commands += 1;
                    }
                }
                "sh" => {
                    let jobs = fs::read_dir(format!("{ROOT}/.ci/jobs")).unwrap();
                    let ci: String =
                        jobs.map(|job| fs::read_to_string(job.unwrap().path()).unwrap()).collect();
                    for line in text.lines().map(|line| line.split(" #").next().unwrap().trim()) {
                        assert!(
                            ci.lines().any(|run| run == line),
                            "{path:?} has `{line}`, which no job runs"
                        );
                    }
                }
                "rust,ignore" | "c" | "cpp" | "cmake" | "ini" | "python" => {
                    assert!(saved_as.starts_with("examples/"), "{path:?}: the jobs run only those")
                }
                kind => assert!(
                    ["rust", "text", "csv", "toml"].contains(&kind),
                    "{path:?} has a block of `{kind}`, which no test runs"
                ),
            }
        }
    }
    assert!(commands > 10);
}

#[test]
fn every_page_is_listed_doctested_and_has_working_links() {
    let [readme, doctests] = ["README.md", "tests/manual/lib.rs"]
        .map(|name| fs::read_to_string(format!("{ROOT}/{name}")).unwrap());
    for path in pages() {
        let (name, page) = (path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(&path).unwrap());
        assert!(
            name == "README.md" || readme.contains(&format!("{name})")),
            "{name} is not in the README's table"
        );
        assert!(!page.contains("```rust") || doctests.contains(name), "{name} is not doctested");
        for link in page
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|link| !link.starts_with("http"))
        {
            assert!(path.parent().unwrap().join(link).exists(), "{name} links to {link}");
        }
    }
}
