//! What the keys of every chip have in common.

/// The generated enum of a layout's keys.
pub trait Key: Copy {
    /// The key that is KD`number`, if the layout names it.
    fn from_number(number: u8) -> Option<Self>;

    /// The key's KD number.
    fn number(self) -> u8;
}

/// A change of one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event<K> {
    /// The key went down.
    Pressed(K),
    /// The key came up.
    Released(K),
}

#[cfg(feature = "defmt")]
pub(crate) fn log_list(f: defmt::Formatter<'_>, items: impl Iterator<Item: defmt::Format>) {
    defmt::write!(f, "[");
    for (index, item) in items.enumerate() {
        defmt::write!(f, "{=str}{}", if index == 0 { "" } else { ", " }, item);
    }
    defmt::write!(f, "]");
}
