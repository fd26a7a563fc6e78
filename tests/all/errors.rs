//! Each file in `errors/` has one kind of mistake, and a snapshot of what the user is told.

use lcd_layout_compiler::{Files, compile_file};

#[test]
fn each_kind_of_mistake_is_explained() {
    let folder = std::path::Path::new("tests/all/errors");
    let files: Vec<String> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    assert!(files.len() > 20);
    for name in files.iter().filter_map(|file| file.strip_suffix(".lcd")) {
        let report = compile_file(&format!("{name}.lcd"), &Files::Disk(folder.into())).report(false);
        assert!(report.contains(".lcd:") || report.contains(".inc:"), "{name} names no place: {report}");
        insta::with_settings!({ snapshot_path => "errors", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, report);
        });
    }
}
