//! The control bits that a CCB chip has latched, and what they mean.

use std::collections::HashMap;
use std::rc::Rc;

use lcd_layout_compiler::chip::{Alternative, Control};
use lcd_layout_compiler::model::Layout;

pub(super) struct ControlRegister {
    layout: Rc<Layout>,
    bits: HashMap<String, bool>,
}

impl ControlRegister {
    pub fn new(layout: Rc<Layout>) -> Self {
        Self { layout, bits: HashMap::new() }
    }

    pub fn set(&mut self, name: &str, level: bool) {
        self.bits.insert(name.to_owned(), level);
    }

    pub fn bit(&self, name: &str) -> Option<bool> {
        self.bits.get(name).copied()
    }

    pub fn code(&self, control: &Control) -> Option<u32> {
        let bits: Vec<Option<bool>> = control.bits.iter().map(|bit| self.bits.get(bit).copied()).collect();
        // Bits that these transfers lack count as 0.
        bits.iter()
            .any(Option::is_some)
            .then(|| bits.iter().fold(0, |code, bit| code << 1 | u32::from(*bit == Some(true))))
    }

    pub fn value<'a>(&self, control: &'a Control) -> Option<&'a Alternative> {
        let code = self.code(control)?;
        control.alternatives.iter().find(|alternative| alternative.code == code)
    }

    pub fn values(&self) -> impl Iterator<Item = &Alternative> {
        self.layout.chip.controls.iter().filter_map(|control| self.value(control))
    }

    pub fn label(&self, control: &Control) -> Option<String> {
        let code = self.code(control)?;
        Some(match self.value(control) {
            Some(value) => value.label.clone(),
            None if control.is_switch() => "on".to_owned(),
            None => format!("0b{code:0width$b}", width = control.bits.len()),
        })
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.layout
            .chip
            .control(name)
            .and_then(|control| self.label(control))
            .is_some_and(|label| label == "on")
    }
}
