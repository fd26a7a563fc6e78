//! Random glass with one to eight commons comes back from every form. Spoiled, it never becomes other glass in silence.

use std::collections::BTreeSet;

use fastrand::Rng;
use lcd_layout_import::Imported;

use super::forms::{Form, Rows};
use super::glass::{Glass, Meaning};
use super::{cells_of, grid, rounds};

fn random_glass(seed: u64, random: &mut Rng) -> (Glass, Rows) {
    let glass = Glass::with_commons(1 + seed as usize % 8, random);
    let label =
        |cell: &Option<Meaning>| cell.as_ref().map_or("-".to_owned(), |meaning| grid::label(meaning, 3, 0));
    let rows = glass.pins.iter().map(|pin| pin.iter().map(label).collect()).collect();
    (glass, rows)
}

/// Where no heading shows the end of a row, a label with a space is a question. This is its answer.
fn with_spaces(rows: &Rows, form: Form) -> Vec<String> {
    let is_asked = matches!(form, Form::PerPin | Form::RamMap);
    rows.concat().into_iter().filter(|label| is_asked && label.contains(' ')).collect()
}

fn forms(glass: &Glass) -> impl Iterator<Item = Form> {
    Form::ALL.into_iter().filter(|form| form.suits(glass.commons))
}

#[test]
fn every_form_gives_the_glass() {
    let mut misses = Vec::new();
    for seed in 0..rounds(32) {
        let (glass, rows) = random_glass(seed, &mut Rng::with_seed(seed));
        for form in forms(&glass) {
            let text = form.write(&rows, glass.commons);
            let imported = form.import(&text, with_spaces(&rows, form));
            if !imported.as_ref().is_ok_and(|imported| {
                cells_of(&imported.layout) == glass.cells()
                    && imported.guessed_table.is_empty() == (form == Form::Plain)
            }) {
                misses.push(format!("seed {seed}, {form:?}:\n{text}{imported:?}"));
            }
        }
    }
    assert!(misses.is_empty(), "{} misses\n{}", misses.len(), misses.join("\n"));
}

#[test]
fn numbered_icons_in_the_plain_form_are_icons() {
    for (seed, stems) in (0..).zip([
        &["B"][..],
        &["A"],
        &["T", "S"],
        &["B", "C"],
        &["P"],
        &["A", "B", "C"],
        &["D"],
        &["L", "R"],
    ]) {
        let labels: Vec<String> =
            stems.iter().flat_map(|stem| (1..=12).map(move |n| format!("{stem}{n}"))).collect();
        let commons = [1, 2, 3, 4, 6][seed % 5];
        let text = Form::Plain.write(&labels.chunks(commons).map(<[_]>::to_vec).collect(), commons);
        let icons = (0..)
            .zip(&labels)
            .map(|(cell, label)| (cell / commons, cell % commons, Meaning::Icon(label.to_lowercase())));
        assert_eq!(
            cells_of(&Form::Plain.import(&text, Vec::new()).unwrap().layout),
            icons.collect(),
            "{text}"
        );
    }
}

/// Loses a cell, writes a label twice, or adds a remark. Returns the word that was touched.
fn spoil(rows: &mut Rows, form: Form, random: &mut Rng) -> String {
    let labels: Vec<String> = rows.concat().into_iter().filter(|label| label != "-").collect();
    let pin = random.usize(..rows.len());
    let common = random.usize(..rows[pin].len());
    // A row of a list has its own pin and common, so nothing shows that one is missing.
    match random.u8(if form == Form::PerSegment { 1..2 } else { 0..3 }) {
        0 => rows[pin].remove(common),
        1 => {
            let others: Vec<&String> = labels.iter().filter(|label| **label != rows[pin][common]).collect();
            rows[pin][common] = random.choice(others).unwrap().clone();
            rows[pin][common].clone()
        }
        _ => {
            rows[pin].push(random.choice(["see drawing", "checked", "(top)"]).unwrap().to_owned());
            rows[pin].last().unwrap().clone()
        }
    }
}

/// Whether a remark gives a line, that the table has not got unspoiled.
fn names_a_place(spoiled: &Imported, whole: &Imported) -> bool {
    let is_new = |text: &&String| whole.remarks.iter().all(|remark| remark.text != **text);
    let has_place = |text: &String| {
        text.contains("line ")
            || text
                .split(' ')
                .any(|word| word.split_once(':').is_some_and(|(line, _)| line.parse::<u8>().is_ok()))
    };
    spoiled.remarks.iter().map(|remark| &remark.text).filter(is_new).any(has_place)
}

/// Each label of a table with bars, under its two headings, whichever way the pins run.
fn labels(table: &str) -> BTreeSet<(BTreeSet<&str>, &str)> {
    let cells = |line| str::split(line, "//").next().unwrap().split('|').map(str::trim).collect::<Vec<_>>();
    let rows: Vec<Vec<&str>> = table.lines().filter(|line| !line.contains('^')).map(cells).collect();
    let mut labels = BTreeSet::new();
    for row in &rows[1..] {
        let filled =
            rows[0].iter().zip(row).skip(1).filter(|(heading, label)| ![**heading, **label].contains(&"-"));
        labels.extend(filled.map(|(heading, label)| (BTreeSet::from([row[0], *heading]), *label)));
    }
    labels
}

#[test]
fn a_spoiled_table_is_never_other_glass_in_silence() {
    let mut misses = Vec::new();
    for seed in 0..rounds(48) {
        let random = &mut Rng::with_seed(seed);
        let (glass, whole) = random_glass(seed, random);
        for form in forms(&glass) {
            let mut rows = whole.clone();
            let touched = spoil(&mut rows, form, random);
            let (text, icons) = (form.write(&rows, glass.commons), || with_spaces(&whole, form));
            let is_sound = match form.import(&text, icons()) {
                Ok(imported) if cells_of(&imported.layout) == glass.cells() => true,
                Ok(imported) => names_a_place(
                    &imported,
                    &form.import(&form.write(&whole, glass.commons), icons()).unwrap(),
                ),
                Err(refusal) => match form.import(&refusal.table, icons()) {
                    // The plain form is read as it stands.
                    Ok(imported) if imported.guessed_table.is_empty() => true,
                    Ok(imported) => labels(&imported.guessed_table) == labels(&refusal.table),
                    Err(again) => labels(&again.table) == labels(&refusal.table),
                },
            };
            if !is_sound {
                misses.push(format!(
                    "seed {seed}, {form:?}, `{touched}`:\n{text}{:?}",
                    form.import(&text, icons())
                ));
            }
        }
    }
    assert!(misses.is_empty(), "{} misses\n{}", misses.len(), misses.join("\n"));
}
