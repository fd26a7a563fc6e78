//! The files that tables come in: workbooks, code pages, and things that are no text.

use std::process::Command;

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251};
use fastrand::Rng;

use crate::import::import;
use crate::recordings::{gzipped, zipped};
use crate::{file, name};
use lcd_layout_cli::exercise;

const ROWS: [&[&str]; 5] = [
    &["PIN", "1", "2"],
    &["COM1", "1A", "1F"],
    &["COM2", "1B", "1G"],
    &["COM3", "1C", "1E"],
    &["COM4", "1D", "FAN"],
];

/// An .xlsx of these sheets, each a name and its rows as XML.
fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut listed = String::new();
    let mut relations = String::new();
    let mut parts = Vec::new();
    for (id, (name, rows)) in (1..).zip(sheets) {
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &format!(
            r#"<Relationship Id="r{id}" Type="{RELATIONS}/worksheet" Target="worksheets/{id}.xml"/>"#
        );
        parts.push((
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let root =
        format!(r#"<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#);
    parts.extend([
        ("_rels/.rels".to_owned(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".to_owned(),
            format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".to_owned(), format!("<Relationships>{relations}</Relationships>")),
    ]);
    zipped(&parts.iter().map(|(path, text)| (path.as_str(), text.as_bytes())).collect::<Vec<_>>())
}

fn xlsx_rows() -> String {
    let cell = |text: &&str| match text.parse::<u8>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    ROWS.map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>())).concat()
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Pins">{rows}</table:table></office:document-content>"#
    );
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest></manifest:manifest>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn ods_rows() -> String {
    let cell = |text: &&str| {
        format!(r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#)
    };
    ROWS.map(|row| format!("<table:table-row>{}</table:table-row>", row.iter().map(cell).collect::<String>()))
        .concat()
}

#[test]
fn workbooks_are_read_as_their_text_is() {
    let plain = import(ROWS.map(|row| row.join(",")).join("\n"), &[]).ok();
    let far_away = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    let rows = xlsx_rows();
    for workbook in [
        xlsx(&[("Notes", "<row><c><v>3</v></c></row>"), ("Pins", &rows)]),
        xlsx(&[("Pins", &(rows.clone() + far_away))]),
        ods(&ods_rows()),
    ] {
        assert_eq!(import(workbook, &[]).ok(), plain);
    }
    let twice = xlsx(&[("Rev A", &rows.replace("FAN", "HEAT")), ("Rev B", &rows)]);
    import(&twice, &[]).fails(1, "--sheet \"Rev B\"");
    assert_eq!(import(&twice, &["--sheet", "Rev B"]).ok(), plain);
}

#[test]
fn code_pages_are_told_apart() {
    for (encoding, labels) in [
        (GBK, ["风扇", "加热", "电池"]),
        (BIG5, ["風扇", "加熱", "電池"]),
        (SHIFT_JIS, ["タイマー", "電池", "予約"]),
        (EUC_KR, ["난방", "배터리", "예약"]),
        (WINDOWS_1251, ["Нагрев", "Батарея", "Таймер"]),
    ] {
        let table = format!("PIN,1\nCOM1,{}\nCOM2,{}\nCOM3,{}\n", labels[0], labels[1], labels[2]);
        let layout = import(encoding.encode(&table).0, &[]).ok();
        assert!(labels.iter().all(|label| layout.contains(label)), "{layout}");
    }
    assert!(
        import(WINDOWS_1251.encode("PIN,1\nCOM1,Я\nCOM2,AM").0, &["--encoding", "windows-1251"])
            .ok()
            .contains('Я')
    );
}

#[test]
fn what_is_no_text_is_named_with_what_to_type() {
    let photograph = [&b"\xFF\xD8\xFF\xE0"[..], &[0; 3 << 20]].concat();
    for (bytes, kind) in
        [(&b"%PDF-1.7"[..], "a PDF"), (b"\x89PNG\r\n", "a picture (PNG)"), (&photograph, "a picture (JPEG)")]
    {
        import(bytes, &[]).fails(1, &format!("it is {kind}. Type or paste its pin table"));
    }
    import(zipped(&[("photo.txt", b"")]), &[]).fails(1, "no workbook");
}

#[cfg(unix)]
#[test]
fn bombs_and_huge_sheets_are_refused_in_little_memory_and_time() {
    let blanks = vec![b' '; 40 << 20];
    let repeated = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000" office:value-type="float" office:value="1"/></table:table-row>"#;
    for (command, bytes, cause) in [
        ("import", zipped(&[("xl/sharedStrings.xml", &blanks)]), "limit of 32 MiB"),
        ("import", xlsx(&[("Pins", &"<row><c><v>1</v></c></row>".repeat(200_001))]), "limit of 200000 cells"),
        ("import", ods(repeated), "save"),
        ("import", gzipped(&blanks), "unpack it first"),
        ("decode", gzipped(&blanks), "limit of"),
        ("decode", zipped(&[("metadata", &blanks)]), "no logic channels"),
    ] {
        // A process that passes a cap is killed, and so has no exit code of 1.
        let output = Command::new("sh")
            .args([
                "-c",
                "ulimit -v 400000; ulimit -t 30; exec \"$@\"",
                "sh",
                env!("CARGO_BIN_EXE_lcd-layout"),
            ])
            .args([command, name(&file(bytes)), "--chip", "HT1621"])
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn workbooks_with_mutated_sheets() {
    let mut random = Rng::with_seed(3);
    let mut accepted = 0;
    for round in 0..120 {
        let mut rows = if round % 2 == 0 { xlsx_rows() } else { ods_rows() }.into_bytes();
        let index = random.usize(..rows.len());
        rows[index] = *random.choice(b"<>/\"=&09A ").unwrap();
        let rows = String::from_utf8(rows).unwrap();
        accepted +=
            usize::from(exercise::table(&if round % 2 == 0 { xlsx(&[("Pins", &rows)]) } else { ods(&rows) }));
    }
    assert!((1..120).contains(&accepted));
}
