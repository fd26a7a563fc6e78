//! A struct in flash that stores only what differs between its instances.
//!
//! C reads each member through a macro such as `GLASS_STRIDE_OF_(record)`. For a member that is the same in all of them,
//! the macro is that constant, and the compiler leaves out the code for any other value.

use crate::Prefix;

pub(crate) struct Records {
    type_name: &'static str,
    members: Vec<Member>,
}

struct Member {
    name: &'static str,
    /// For a table, the type of its items.
    c_type: &'static str,
    is_table: bool,
    /// One for each record.
    values: Vec<String>,
}

impl Member {
    fn varies(&self) -> bool {
        self.values.iter().any(|value| *value != self.values[0])
    }

    fn full_type(&self) -> String {
        if self.is_table { format!("const {} *", self.c_type) } else { format!("{} ", self.c_type) }
    }
}

impl Records {
    pub fn new(type_name: &'static str) -> Self {
        Self { type_name, members: Vec::new() }
    }

    pub fn number(
        mut self,
        c_type: &'static str,
        name: &'static str,
        values: impl Iterator<Item: ToString>,
    ) -> Self {
        self.members.push(Member {
            name,
            c_type,
            is_table: false,
            values: values.map(|value| value.to_string()).collect(),
        });
        self
    }

    pub fn table(
        mut self,
        item_type: &'static str,
        name: &'static str,
        values: impl Iterator<Item = String>,
    ) -> Self {
        self.members.push(Member { name, c_type: item_type, is_table: true, values: values.collect() });
        self
    }

    /// C has no empty struct, so the last member stays if nothing varies.
    fn stored(&self) -> Vec<&Member> {
        let varying: Vec<&Member> = self.members.iter().filter(|member| member.varies()).collect();
        if varying.is_empty() { self.members.last().into_iter().collect() } else { varying }
    }

    /// The type, and the macro of each member.
    pub fn definition(&self, prefix: &Prefix) -> String {
        let stored: String = self
            .stored()
            .iter()
            .map(|member| format!("    {}{};\n", member.full_type(), member.name))
            .collect();
        let mut code = prefix.rename(&format!("typedef struct {{\n{stored}}} {};\n", self.type_name));
        for member @ Member { name, c_type, .. } in &self.members {
            let reading = match (member.varies(), member.is_table) {
                (true, true) => format!("GLASS_TABLE_AT_({c_type}, (record)->{name})"),
                (true, false) => format!("GLASS_NUMBER_AT_({c_type}, (record)->{name})"),
                (false, _) => format!("((void)(record), ({})$value)", member.full_type().trim_end()),
            };
            let template = format!("#define GLASS_{}_OF_(record) {reading}\n", name.to_ascii_uppercase());
            code += &prefix.fill(&template, &[("value", &member.values[0])]);
        }
        code
    }

    /// The initialiser of one record.
    pub fn entry(&self, index: usize) -> String {
        let values: Vec<&str> = self.stored().iter().map(|member| member.values[index].as_str()).collect();
        format!("{{{}}}", values.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_member_that_varies_is_stored() {
        let records =
            Records::new("glass_x_").number("uint8_t", "same", [7, 7].iter()).number("uint8_t", "own", 1..3);
        assert_eq!(records.entry(1), "{2}");
        assert_eq!(
            records.definition(&"lcd".parse().unwrap()),
            "typedef struct {\n    uint8_t own;\n} lcd_x_;\n\
             #define LCD_SAME_OF_(record) ((void)(record), (uint8_t)7)\n\
             #define LCD_OWN_OF_(record) LCD_NUMBER_AT_(uint8_t, (record)->own)\n"
        );
    }
}
