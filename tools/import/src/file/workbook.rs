//! Reads the cells of .xlsx, .xls, .xlsb and .ods files.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, Sheets};
use zip::ZipArchive;

use crate::rows::MOST_CELLS;

const MOST_UNPACKED_BYTES: u64 = 32 << 20;
const LONGEST_CELL: usize = 200;

/// A sheet's name, and its filled cells: each with its row and its column from 0.
pub type Sheet = (String, Vec<(u32, u32, String)>);

/// Gives the sheets, or says why it cannot.
pub type ReadWorkbook = fn(&[u8]) -> Result<Vec<Sheet>, String>;

/// calamine believes the sizes that a file declares, so the command runs this in a process of its own.
pub fn read_workbook(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    if bytes.starts_with(b"PK") {
        check_unpacked_size(bytes)?;
    }
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(
        |_| "it is damaged, or no workbook (.xlsx, .xls, .xlsb or .ods); save or paste the table as text",
    )?;
    let mut sheets = Vec::new();
    let mut room = MOST_CELLS;
    for name in workbook.sheet_names() {
        let mut cells = Vec::new();
        let mut keep = |(row, column): (u32, u32), value: &Data| {
            room = room.checked_sub(1).ok_or(format!("it has more than the limit of {MOST_CELLS} cells"))?;
            cells.push((row, column, value.to_string().chars().take(LONGEST_CELL).collect()));
            Ok::<_, String>(())
        };
        let damaged = |error: calamine::Error| format!("its sheet `{name}` is damaged: {error}");
        if let Sheets::Xlsx(workbook) = &mut workbook {
            // Cell by cell, since one stray cell far away makes the whole range huge. A chart has no cells.
            let Ok(mut reader) = workbook.worksheet_cells_reader(&name) else { continue };
            while let Some(cell) = reader.next_cell().map_err(|error| damaged(error.into()))? {
                let value = Data::from(cell.get_value().clone());
                if value != Data::Empty {
                    keep(cell.get_position(), &value)?;
                }
            }
        } else {
            let range = workbook.worksheet_range(&name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                keep((top.saturating_add(row as u32), left.saturating_add(column as u32)), value)?;
            }
        }
        sheets.push((name, cells));
    }
    Ok(sheets)
}

fn check_unpacked_size(bytes: &[u8]) -> Result<(), String> {
    let damaged = |error: io::Error| format!("it is a damaged zip or workbook: {error}");
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(error.into()))?;
    let mut room = MOST_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| damaged(error.into()))?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or(format!(
            "it unpacks to more than the limit of {} MiB; save the pin table's sheet as CSV",
            MOST_UNPACKED_BYTES >> 20
        ))?;
    }
    Ok(())
}
