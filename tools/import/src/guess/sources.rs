//! From a file to the tables that may be in it.

use super::grid::Source;
use super::split;
use crate::error::Error;
use crate::file::Sheet;
use crate::heading::Headings;
use crate::options::Options;
use crate::place::excerpt;
use crate::rows::MOST_CELLS;

pub(crate) fn of_text(text: &str, headings: &Headings) -> Result<Vec<Source>, Error> {
    let text = split::bare_text(text);
    Ok(vec![Source { sheet: None, tables: split::splittings(&text, headings)?, text }])
}

pub(crate) fn of_sheets(mut sheets: Vec<Sheet>, options: &Options) -> Result<Vec<Source>, Error> {
    if let Some(wanted) = &options.sheet {
        let names: Vec<String> = sheets.iter().take(20).map(|(name, _)| excerpt(name)).collect();
        sheets.retain(|(name, _)| name == wanted);
        if sheets.is_empty() {
            return Err(Error::Unreadable(format!(
                "it has no sheet `{wanted}`; it has {}",
                names.join(", ")
            )));
        }
    }
    let mut room = MOST_CELLS;
    let source = |(name, cells): Sheet| {
        let table = split::of_sheet(&cells, options.lines.as_ref(), &mut room)?;
        Ok(Source { tables: vec![table], text: String::new(), sheet: Some(name) })
    };
    sheets.into_iter().map(source).collect()
}
