//! The option `--output`.

use std::fs::{self, File};
use std::path::Path;
use std::time::SystemTime;

use crate::{TOYOTA, run};

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn each_command_writes_what_it_would_print() {
    let folder = tempfile::tempdir().unwrap();
    let [table, notes, recording, file] =
        ["table.md", "notes.txt", "bus.vcd", "out"].map(|name| folder.path().join(name));
    run(&["render", "pdc6x1_module", "--format", "table", "--output", text(&table)]).ok();
    run(&["render", TOYOTA, "main=87.9", "--format", "vcd", "--output", text(&recording)]).ok();
    fs::write(&notes, "FM = 4 6 7").unwrap();
    for command in [
        &["check", TOYOTA][..],
        &["render", TOYOTA, "--format", "html"],
        &["generate", TOYOTA, "--language", "arduino"],
        &["import", text(&table), "--chip", "HT1621"],
        &["decode", TOYOTA, text(&recording)],
        &["map", text(&notes), "--chip", "LC75853"],
        &["chips", "TM1637"],
    ] {
        assert_eq!(run(&[command, &["--output", text(&file)]].concat()).ok(), "");
        assert_eq!(fs::read_to_string(&file).unwrap(), run(command).ok(), "{command:?}");
    }
}

#[test]
fn an_unchanged_file_keeps_its_time() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out");
    let write = |content| run(&["render", TOYOTA, content, "--output", text(&file)]).ok();
    let is_untouched = || fs::metadata(&file).unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
    write("main=1");
    File::options().write(true).open(&file).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    write("main=1");
    assert!(is_untouched());
    write("main=2");
    assert!(!is_untouched());
}

#[test]
fn no_file_is_lost_or_left_behind() {
    let folder = tempfile::tempdir().unwrap();
    let (layout, header) = (folder.path().join("glass.lcd"), folder.path().join("glass.h"));
    let generate = |output| run(&["generate", text(&layout), "--language", "c", "--output", output]);
    fs::write(&header, "old").unwrap();
    fs::write(&layout, "chip LC75853 icon a =").unwrap();
    generate(text(&header)).fails(1, "error");
    assert_eq!(fs::read_to_string(&header).unwrap(), "old");

    fs::write(&layout, "chip LC75853").unwrap();
    generate(text(&layout)).fails(2, "glass.lcd");
    assert_eq!(fs::read_to_string(&layout).unwrap(), "chip LC75853");
    generate(text(folder.path())).fails(1, "it is a folder");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}
