//! From the bytes of a file to text, or to the sheets of a workbook.

mod code_page;
mod kind;
mod text;
mod workbook;

pub(super) use code_page::decode;
pub use kind::is_unreadable;
pub(super) use kind::{FileKind, kind_of};
pub(super) use text::{plain_character, plain_lines};
pub use workbook::{ReadWorkbook, Sheet, read_workbook};
