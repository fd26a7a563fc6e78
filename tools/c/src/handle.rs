//! What the header offers for each element and control. The Arduino class, the index and the example go by this.

use lcd_layout_compiler::model::Text;

/// An element or a control that has functions.
pub(crate) struct Handle<'a> {
    pub name: String,
    /// As the layout has it.
    pub doc: &'a str,
    pub is_control: bool,
    pub sort: Sort<'a>,
}

/// Which functions it has.
pub(crate) enum Sort<'a> {
    Switch,
    Bar { steps: u16 },
    Choice { constants: Vec<String> },
    Level { min: u8, max: u8 },
    Text(TextHandle<'a>),
}

/// A text field, with the names of its tables.
#[derive(Clone)]
pub(crate) struct TextHandle<'a> {
    pub model: &'a Text,
    pub record: String,
    pub numerals: String,
    pub hexadecimals: String,
    pub fonts: String,
    pub strokes: String,
    pub cells: String,
    pub marks: String,
    pub half_digits: u8,
    pub half_digit_has_minus: bool,
    pub first_signed_gap: u16,
    pub has_inner_minus: bool,
    pub is_uneven: bool,
}
