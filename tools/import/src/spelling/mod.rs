//! How labels, letterings and lists of fields are spelled. Both halves read them, and neither decides anything here.

pub(crate) mod field_list;
pub(crate) mod form;
pub(crate) mod lettering;
pub(crate) mod mark_words;
pub(crate) mod sense;
