//! What the user and the table's own remarks say of its labels.

use lcd_layout_compiler::limits;

use crate::error::Error;
use crate::glass::{ICON, Name};
use crate::names::name_for;
use crate::options::Naming;
use crate::plain::{PlainTable, Text};
use crate::spelling::field_list::FieldList;
use crate::spelling::lettering::Lettering;

pub(super) struct Author<'a> {
    pub naming: &'a Naming,
    /// The user chose the labels, so a number is a digit's, and a segment may be left out.
    pub is_user: bool,
    /// The table has a legend of fields, so each label such as `3A` is a segment, however few its digit has.
    pub names_its_digits: bool,
    pub lettering: Lettering,
    /// Those of the options, or else of the legend.
    pub fields: Vec<FieldList>,
    /// The remarks in each pin's row.
    pub remarks: Vec<(Name, String)>,
    /// Those on the whole table.
    pub prose: &'a [Text],
}

impl<'a> Author<'a> {
    pub fn of(table: &'a PlainTable, naming: &'a Naming, is_user: bool) -> Result<Self, Error> {
        let mut lettering = Lettering::joined(&naming.lettering);
        let strokes = table.legend.strokes.iter().flat_map(|line| line.text.split([',', ' ']));
        lettering
            .own_strokes
            .extend(strokes.filter(|name| !name.is_empty()).take(limits::STROKES).map(name_for));
        let parse = |line: &Text| FieldList::parse(&line.text).map_err(|form| Error::at(line.place, form));
        let legend = table.legend.fields.as_ref().map(parse).transpose()?;
        let remarks = table
            .rows
            .iter()
            .flat_map(|row| row.remarks.iter().map(|remark| (row.pin.name.clone(), remark.clone())));
        Ok(Self {
            naming,
            is_user,
            names_its_digits: legend.is_some(),
            lettering,
            fields: if naming.fields.is_empty() {
                legend.into_iter().collect()
            } else {
                naming.fields.clone()
            },
            remarks: remarks.collect(),
            prose: &table.remarks,
        })
    }

    pub fn calls_an_icon(&self, label: &str) -> bool {
        self.naming
            .icon
            .iter()
            .any(|icon| icon.eq_ignore_ascii_case(label.strip_prefix(ICON).unwrap_or(label)))
    }

    /// Whether an option says what a label is.
    pub fn settles(&self, label: &str) -> bool {
        self.calls_an_icon(label) || self.naming.mark.iter().any(|mark| mark.is_of(label))
    }
}
