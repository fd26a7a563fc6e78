//! From the bytes of a file to text, or to the sheets of a workbook.

mod code_page;
mod kind;
mod workbook;
mod worker;

pub(super) use code_page::decode;
pub(super) use kind::{Kind, kind_of};
pub use workbook::{ReadWorkbook, Sheet, read_workbook};
pub(crate) use worker::{read_in_worker, work};
