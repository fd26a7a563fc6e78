//! What the facts of a definition rest on.

/// How a fact of a definition is known, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
pub enum Support {
    Recorded,
    Datasheet,
    /// The datasheet of a matching chip.
    Relative,
    Drivers,
    /// The layout says so.
    Stated,
    Inferred,
}

impl Support {
    pub(super) const ALL: [Self; 6] =
        [Self::Recorded, Self::Datasheet, Self::Relative, Self::Drivers, Self::Stated, Self::Inferred];

    pub fn name(self) -> &'static str {
        ["recorded", "datasheet", "relative", "drivers", "stated", "inferred"][self as usize]
    }
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Evidence {
    pub topic: String,
    pub support: Support,
    pub source: String,
}
