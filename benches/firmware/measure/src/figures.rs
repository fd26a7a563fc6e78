//! The data file: a row for each build of each program.

use serde::{Deserialize, Serialize};

use crate::Outcome;

/// What one build of a program costs. A figure that is not measured is left empty.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct Row {
    pub program: String,
    pub opt_level: String,
    pub compiler: String,
    pub flash: Option<u64>,
    /// Of a debug build, its deepest stack.
    pub ram: Option<u64>,
    /// Of each job in turn.
    #[serde(with = "spaced")]
    pub instructions: Vec<u64>,
    /// Why one of its figures last went up.
    pub raised_because: String,
}

impl Row {
    pub fn title(&self) -> String {
        format!("{} at opt-level {}", self.program, self.opt_level)
    }

    /// By how much a figure may differ from the recorded one. The order of a debug build's functions, and so the padding
    /// between them, depends on where the checkout is.
    pub fn slack(&self) -> u64 {
        if self.program.starts_with("debug_") { 128 } else { 0 }
    }

    /// Each figure, with its name.
    pub fn figures(&self) -> Vec<(String, u64)> {
        let sizes = [("flash", self.flash), ("RAM", self.ram)];
        let sizes = sizes.into_iter().filter_map(|(name, size)| Some((name.to_owned(), size?)));
        let jobs = (1..).zip(&self.instructions);
        sizes.chain(jobs.map(|(job, &count)| (format!("instructions of job {job}"), count))).collect()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figures(pub Vec<Row>);

impl Figures {
    pub fn parse(text: &str) -> Outcome<Self> {
        Ok(Self(csv::Reader::from_reader(text.as_bytes()).deserialize().collect::<Result<_, _>>()?))
    }

    pub fn to_csv(&self) -> Outcome<String> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in &self.0 {
            writer.serialize(row)?;
        }
        Ok(String::from_utf8(writer.into_inner()?)?)
    }

    /// The row of the same build as `other`.
    pub fn like(&self, other: &Row) -> Option<&Row> {
        self.0.iter().find(|row| row.program == other.program && row.opt_level == other.opt_level)
    }

    /// A program's build for size, which the targets and the manual speak of.
    pub fn for_size(&self, program: &str) -> &Row {
        self.at(program, "s")
    }

    pub fn at(&self, program: &str, opt_level: &str) -> &Row {
        let row = self.0.iter().find(|row| row.program == program && row.opt_level == opt_level);
        row.unwrap_or_else(|| panic!("there are no figures for {program}; run `benches/run accept`"))
    }
}

/// Numbers in one cell, with spaces between them.
mod spaced {
    use serde::{Deserialize, Deserializer, Serializer, de};

    pub fn serialize<S: Serializer>(numbers: &[u64], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(" "))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u64>, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.split_whitespace().map(|number| number.parse().map_err(de::Error::custom)).collect()
    }
}
