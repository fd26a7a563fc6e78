//! The functions of each element and control. Those of text fields are in [`fields`](crate::fields).

use lcd_layout_compiler::model::Kind;
use lcd_layout_compiler::names::control_name;
use lcd_layout_compiler::plan::Table;
use lcd_layout_tables::{LevelTable, StateBit, StateTable};

use crate::Writer;
use crate::comment::comment;
use crate::handle::{Handle, Sort};
use crate::tables::{Holding, Needed};
use crate::template::{Values, template};

/// Up to so many bits take less flash as plain statements than as a table and its routine.
const MOST_PLAIN_BITS: usize = 4;

/// An element or a control.
pub(crate) struct Named<'a> {
    pub name: String,
    pub doc: &'a str,
    is_control: bool,
    /// The name and the doc of each.
    states: Vec<(&'a str, &'a str)>,
}

impl<'a> Named<'a> {
    pub fn handle(&self, sort: Sort<'a>) -> Handle<'a> {
        Handle { name: self.name.clone(), doc: self.doc, is_control: self.is_control, sort }
    }

    fn holding(&self, what: &'static str) -> Holding<'_> {
        Holding { what, of: &self.name, needed: Needed::Always }
    }
}

/// Bits that are always zero get an unused state number.
fn state_of(entry: &StateBit, table: &StateTable) -> u16 {
    entry.state.min(table.last_state + 1)
}

impl<'a> Writer<'a> {
    pub(crate) fn elements(&mut self) -> String {
        let (layout, plan) = (self.layout, self.plan);
        let mut parts = Vec::new();
        for (index, (element, &table)) in layout.elements.iter().zip(&plan.elements).enumerate() {
            let mut named = Named {
                name: element.name.clone(),
                doc: &element.doc,
                is_control: false,
                states: Vec::new(),
            };
            if let Kind::Choice(states) = &element.kind {
                named.states = states.iter().map(|state| (state.name.as_str(), state.doc.as_str())).collect();
            }
            parts.push(match (&element.kind, table) {
                (Kind::Text(text), Table::Text(table)) => self.field(&named, index, text, table),
                _ => self.functions(&named, table),
            });
        }
        for (control, table) in layout.chip.controls.iter().zip(&plan.controls) {
            let states = control.offered().map(|(_, value)| (value.label.as_str(), "")).collect();
            let named =
                Named { name: control_name(layout, control), doc: &control.doc, is_control: true, states };
            parts.extend(table.map(|table| self.functions(&named, table)));
        }
        parts.join("\n")
    }

    fn functions(&mut self, named: &Named<'a>, table: Table) -> String {
        let (code, sort) = match table {
            Table::Switch(table) => (self.switch(named, table), Sort::Switch),
            Table::Bar(table) => (self.bar(named, table), Sort::Bar { steps: table.last_state }),
            Table::Choice(table) => self.choice(named, table),
            Table::Level(table) => (
                self.level(template!("elements/level.h"), named, table),
                Sort::Level { min: table.min, max: table.max },
            ),
            Table::Pwm(table) => {
                let functions = self.level(template!("elements/pwm.h"), named, &table.width);
                (
                    self.states(named, &table.function) + &functions,
                    Sort::Level { min: 0, max: table.width.max },
                )
            }
            Table::Text(_) | Table::Matrix(_) | Table::Region(..) => {
                unreachable!("text goes elsewhere, pixels nowhere")
            }
        };
        self.handles.push(named.handle(sort));
        code
    }

    fn switch(&mut self, named: &Named, table: &StateTable) -> String {
        let (states, set, number) = match table.bits {
            [StateBit { bit, state: 1 }] => (String::new(), template!("elements/single_bit.h"), bit.0),
            _ => (self.states(named, table), template!("elements/switch.h"), 0),
        };
        // An icon is on with all its cells lit, and a control unless its bits are those of `off`.
        let differs_from_off = |entries: &[StateBit]| {
            let not = if entries.iter().any(|entry| entry.state == 0) { "!" } else { "" };
            format!("{not}{}_is_set_(frame, {})", self.prefix, entries[0].bit.0)
        };
        let tests: Vec<String> =
            table.bits.chunk_by(|one, next| one.bit == next.bit).map(differs_from_off).collect();
        let is_on = if tests.is_empty() {
            "(void)frame, false".to_owned()
        } else {
            tests.join(if table.is_control { " || " } else { " && " })
        };
        let template = [set, template!("elements/toggle.h")].concat();
        states + &self.fill_element(&template, named, &[("number", &number), ("is_on", &is_on)])
    }

    fn bar(&mut self, named: &Named, table: &StateTable) -> String {
        let put_step = if table.bits.len() <= MOST_PLAIN_BITS {
            let statement = |StateBit { bit, state }: &StateBit| {
                format!("    if (state == {state}) {}_put_(frame, {}, is_on);", self.prefix, bit.0)
            };
            table.bits.iter().map(statement).collect::<Vec<_>>().join("\n")
        } else {
            let entries = self.state_entries(named, table);
            format!("    {}_put_state_(frame, {entries}, state, is_on);", self.prefix)
        };
        let values: &Values = &[("steps", &table.last_state), ("put_step", &put_step)];
        self.states(named, table) + &self.fill_element(template!("elements/bar.h"), named, values)
    }

    fn choice(&mut self, named: &Named, table: &StateTable) -> (String, Sort<'a>) {
        let mut constants = Vec::new();
        let mut lines = Vec::new();
        for &(state, doc) in &named.states {
            let constant = self.constant(&[&named.name, state], format!("`{}.{state}`", named.name));
            lines.extend(
                comment(doc).lines().chain([&*format!("{constant},")]).map(|line| format!("    {line}")),
            );
            constants.push(constant);
        }
        let mut code = self.states(named, table);
        code +=
            &self.fill_element(template!("elements/choice.h"), named, &[("constants", &lines.join("\n"))]);
        if !table.is_control {
            code = [code, self.fill_element(template!("elements/choice_clear.h"), named, &[])].join("\n");
        }
        (code, Sort::Choice { constants })
    }

    fn fill_element(&mut self, template: &str, named: &Named, values: &Values) -> String {
        let doc: &Values = &[("doc", &comment(named.doc))];
        self.fill_named(template, &named.name, &[doc, values].concat())
    }

    fn level(&mut self, template: &str, named: &Named, table: &LevelTable) -> String {
        self.needed_routines.insert(template!("writing/level.h"));
        let bits = self.table(named.holding("bits"), "glass_index_", table.bits.iter().map(|bit| bit.0));
        let bits = format!("{bits}, {}", table.bits.len());
        self.fill_element(
            template,
            named,
            &[("bits", &bits), ("min", &table.min), ("max", &table.max), ("origin", &table.origin)],
        )
    }

    /// The table of an element's bits, and its length.
    fn state_entries(&mut self, named: &Named, table: &StateTable) -> String {
        self.needed_routines.insert(template!("writing/states.h"));
        let entries =
            table.bits.iter().map(|entry| format!("{{{}, {}}}", entry.bit.0, state_of(entry, table)));
        format!(
            "{}, {}",
            self.table(named.holding("states"), "glass_state_bit_", entries),
            self.index(table.bits.len())
        )
    }

    /// The function that sets the bits of the states from `lowest` to `highest`, and clears the rest.
    fn states(&mut self, named: &Named, table: &StateTable) -> String {
        // The type of an index must hold the unused state too.
        self.index(usize::from(table.last_state) + 1);
        let statements = if table.bits.len() <= MOST_PLAIN_BITS {
            let statement = |entries: &[StateBit]| {
                let wanted = entries
                    .iter()
                    .map(|entry| format!("glass_is_among_({}, lowest, highest)", state_of(entry, table)));
                let is_on = wanted.collect::<Vec<_>>().join(" || ");
                format!("    glass_put_in_place_(frame, {}, {is_on});", entries[0].bit.0)
            };
            let mut lines: Vec<String> =
                table.bits.chunk_by(|one, next| one.bit == next.bit).map(statement).collect();
            lines.extend(lines.is_empty().then(|| "    (void)lowest, (void)highest;".to_owned()));
            self.prefix.rename(&lines.join("\n"))
        } else {
            let entries = self.state_entries(named, table);
            format!("    {}_put_states_(frame, {entries}, lowest, highest);", self.prefix)
        };
        self.prefix
            .fill(template!("elements/states.h"), &[("name", &named.name), ("statements", &statements)])
    }
}
