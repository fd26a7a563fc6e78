//! What an import gives.

use crate::answer::Remark;
use crate::glass::{Glass, ImportedField};
use crate::labels;
use crate::report::Report;

/// A new layout.
#[derive(Debug)]
#[non_exhaustive]
pub struct Imported {
    /// Its source.
    pub layout: String,
    /// What was assumed, then what was passed over, then what is left open.
    pub remarks: Vec<Remark>,
    /// The table as it was guessed, in the plain form. It is empty if the file was in that form.
    pub guessed_table: String,
    /// For each of its text fields, what the source calls each digit.
    pub digit_names: Vec<Vec<String>>,
    pub(crate) has_whole_digits: bool,
}

impl Imported {
    pub(crate) fn new(layout: String, glass: &Glass, report: Report) -> Self {
        let names = |field: &ImportedField| field.digits.iter().map(|digit| digit.name.to_string()).collect();
        let mut digits = glass.fields.iter().flat_map(|field| &field.digits);
        Self {
            layout,
            remarks: report.into_remarks(),
            guessed_table: String::new(),
            digit_names: glass.fields.iter().map(names).collect(),
            has_whole_digits: !glass.fields.is_empty() && digits.all(labels::is_usual),
        }
    }
}
