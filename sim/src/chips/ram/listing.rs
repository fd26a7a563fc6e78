//! Words what a RAM chip was told, for the listing of its traffic.

use lcd_layout_compiler::chip::Control;
use lcd_layout_compiler::chip::ram::ADDRESS;

use super::instruction::{Decoded, Fields, code_of};
use crate::chips::control_register::ControlRegister;

/// A chip's controls as they stand.
pub(super) struct Listing<'a> {
    pub controls: &'a [Control],
    pub register: &'a ControlRegister,
}

impl Listing<'_> {
    pub fn describe(&self, command: &Decoded) -> String {
        if let Some(text) = command.text {
            return self.fill_in(text, &command.fields);
        }
        let set = self.controls.iter().filter(|control| code_of(control, &command.fields).is_some());
        let set =
            set.filter_map(|control| Some(format!("{} = {}", control.name, self.register.label(control)?)));
        let address = command.fields.get(ADDRESS).map(|address| format!("address = {address}"));
        let all: Vec<String> = set.chain(address).collect();
        if all.is_empty() { "sets no control".to_owned() } else { all.join(", ") }
    }

    pub fn fill_in(&self, text: &str, fields: &Fields) -> String {
        let fields = fields.iter().map(|(name, value)| (name.clone(), value.to_string()));
        let values = self.labels(|_| true).into_iter().chain(fields);
        values.fold(text.to_owned(), |text, (name, value)| text.replace(&format!("{{{name}}}"), &value))
    }

    pub fn labels(&self, is_wanted: impl Fn(&Control) -> bool) -> Vec<(String, String)> {
        let controls = self.controls.iter().filter(|control| is_wanted(control));
        controls.filter_map(|control| Some((control.name.clone(), self.register.label(control)?))).collect()
    }
}
