//! The functions of each element and control. Those of text fields are in [`fields`](crate::fields).

use lcd_layout_compiler::model::Kind;
use lcd_layout_compiler::names::control_name;
use lcd_layout_compiler::plan::Table;
use lcd_layout_tables::{LevelTable, StateBit, StateTable};

use crate::Writer;
use crate::comment::comment;
use crate::template::{Values, template};

/// An element or a control.
pub(crate) struct Named<'a> {
    pub name: &'a str,
    /// As a comment.
    pub doc: String,
    /// The name and the doc of each.
    states: Vec<(&'a str, &'a str)>,
}

impl Writer<'_> {
    pub(crate) fn elements(&mut self) -> String {
        let (layout, plan) = (self.layout, self.plan);
        let mut parts = Vec::new();
        for (index, (element, &table)) in layout.elements.iter().zip(&plan.elements).enumerate() {
            let mut named = Named { name: &element.name, doc: comment(&element.doc), states: Vec::new() };
            if let Kind::Choice(states) = &element.kind {
                named.states = states.iter().map(|state| (state.name.as_str(), state.doc.as_str())).collect();
            }
            parts.push(match (&element.kind, table) {
                (Kind::Text(text), Table::Text(table)) => self.field(&named, index, text, table),
                _ => self.functions(&named, table),
            });
        }
        for (control, table) in layout.chip.controls.iter().zip(&plan.controls) {
            let name = control_name(layout, control);
            let states = control.offered().map(|(_, value)| (value.label.as_str(), "")).collect();
            let named = Named { name: &name, doc: comment(&control.doc), states };
            parts.extend(table.map(|table| self.functions(&named, table)));
        }
        parts.join("\n")
    }

    fn functions(&mut self, named: &Named, table: Table) -> String {
        match table {
            Table::Switch(StateTable { bits: [StateBit { bit, state: 1 }], .. }) => {
                self.fill_element(template!("elements/single_bit.h"), named, &[("number", &bit.0)])
            }
            Table::Switch(table) => self.with_states(template!("elements/switch.h"), named, table, &[]),
            Table::Bar(table) => {
                self.with_states(template!("elements/bar.h"), named, table, &[("steps", &table.last_state)])
            }
            Table::Choice(table) => self.choice(named, table),
            Table::Level(table) => self.with_level(template!("elements/level.h"), named, table, &[]),
            Table::Pwm(table) => {
                let states = self.state_bits(&table.function);
                self.with_level(template!("elements/pwm.h"), named, &table.width, &[("states", &states)])
            }
            Table::Text(_) | Table::Matrix(_) | Table::Region(..) => {
                unreachable!("text goes elsewhere, pixels nowhere")
            }
        }
    }

    fn choice(&mut self, named: &Named, table: &StateTable) -> String {
        let mut constants = Vec::new();
        for &(state, doc) in &named.states {
            let constant = self.constant(&[named.name, state], format!("`{}.{state}`", named.name));
            constants.extend(
                comment(doc).lines().chain([&*format!("{constant},")]).map(|line| format!("    {line}")),
            );
        }
        let set = self.with_states(
            template!("elements/choice.h"),
            named,
            table,
            &[("constants", &constants.join("\n"))],
        );
        if table.is_control {
            return set;
        }
        [set, self.with_states(template!("elements/choice_clear.h"), named, table, &[])].join("\n")
    }

    pub(crate) fn fill_element(&mut self, template: &str, named: &Named, values: &Values) -> String {
        let doc: &Values = &[("doc", &named.doc)];
        self.fill_named(template, named.name, &[doc, values].concat())
    }

    fn with_states(&mut self, template: &str, named: &Named, table: &StateTable, values: &Values) -> String {
        let states: &Values = &[("states", &self.state_bits(table))];
        self.fill_element(template, named, &[states, values].concat())
    }

    fn with_level(&mut self, template: &str, named: &Named, table: &LevelTable, values: &Values) -> String {
        let bits = format!(
            "{}, {}",
            self.table("glass_index_", table.bits.iter().map(|bit| bit.0)),
            table.bits.len()
        );
        let level: &Values =
            &[("bits", &bits), ("min", &table.min), ("max", &table.max), ("origin", &table.origin)];
        self.fill_element(template, named, &[level, values].concat())
    }

    /// A table and its length, as two arguments.
    fn state_bits(&mut self, table: &StateTable) -> String {
        // Some bits of a control are only ever cleared.
        let never = self.index(usize::from(table.last_state) + 1);
        let entry = |entry: &StateBit| format!("{{{}, {}}}", entry.bit.0, never.min(entry.state.into()));
        format!(
            "{}, {}",
            self.table("glass_state_bit_", table.bits.iter().map(entry)),
            self.index(table.bits.len())
        )
    }
}
