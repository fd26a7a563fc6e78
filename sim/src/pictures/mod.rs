//! Pictures of the glass: as names, as text art and as SVG. They need only the layout's model and the lit cells.

pub mod artwork;
pub mod glass;
