//! What the facts of a definition rest on.

/// How a fact of a definition is known, the strongest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
pub enum Support {
    /// Seen in a recording of a real device.
    Recorded,
    /// Read in the chip's own datasheet.
    Datasheet,
    /// The datasheet of a matching chip.
    Relative,
    /// Read in public drivers.
    Drivers,
    /// The layout says so.
    Stated,
    /// Reasoned by analogy, and not confirmed.
    Inferred,
}

impl Support {
    pub(super) const ALL: [Self; 6] =
        [Self::Recorded, Self::Datasheet, Self::Relative, Self::Drivers, Self::Stated, Self::Inferred];

    /// As a definition writes it.
    pub fn name(self) -> &'static str {
        ["recorded", "datasheet", "relative", "drivers", "stated", "inferred"][self as usize]
    }
}

/// Where one fact of a definition comes from.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Evidence {
    /// The fact, such as `framing`.
    pub topic: String,
    /// The kind of source.
    pub support: Support,
    /// The source, for people.
    pub source: String,
}
