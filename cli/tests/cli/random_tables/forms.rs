//! One table in each form that the manual lists.

use lcd_layout_import::{BitOrder, Imported, Options, Refusal, Sheet, import};

/// The labels of each pin, with `-` for an empty cell. A spoiled row may be short, or have a remark as a further cell.
pub type Rows = Vec<Vec<String>>;

const WORKBOOK: &str = "PK\x03\x04";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plain,
    Csv,
    Semicolons,
    TabsAcross,
    Markdown,
    Html,
    Workbook,
    Comment,
    PerPin,
    PerSegment,
    RamMap,
}

impl Form {
    pub const ALL: [Self; 11] = {
        use Form::*;
        [Plain, Csv, Semicolons, TabsAcross, Markdown, Html, Workbook, Comment, PerPin, PerSegment, RamMap]
    };

    /// A list for each pin needs several labels to a line, and our RAM is an HT1621's.
    pub fn suits(self, commons: usize) -> bool {
        !(self == Self::PerPin && commons == 1 || self == Self::RamMap && commons != 4)
    }

    pub fn write(self, rows: &Rows, commons: usize) -> String {
        let heading: Vec<String> =
            ["PIN".to_owned()].into_iter().chain((1..=commons).map(|n| format!("COM{n}"))).collect();
        let numbered = (1..).zip(rows).map(|(pin, row): (usize, _)| [&[pin.to_string()], &row[..]].concat());
        let table: Rows = [heading].into_iter().chain(numbered).collect();
        let lines = |table: &[Vec<String>], [start, between, end]: [&str; 3]| -> String {
            table.iter().map(|row| format!("{start}{}{end}\n", row.join(between))).collect()
        };
        let headed = |head: &dyn Fn(usize) -> String, rows: &Rows, between: &str| -> String {
            rows.iter()
                .enumerate()
                .map(|(index, row)| format!("{}: {}\n", head(index), row.join(between)))
                .collect()
        };
        match self {
            Self::Plain => lines(&table, ["", " | ", ""]),
            Self::Csv => lines(&table, ["", ",", ""]),
            Self::Semicolons => lines(&table, ["", ";", ""]),
            Self::TabsAcross => {
                let column = |index: usize| table.iter().filter_map(|row| row.get(index).cloned()).collect();
                lines(&(0..commons + 2).map(column).collect::<Rows>(), ["", "\t", ""])
            }
            Self::Markdown => {
                let bars = ["| ", " | ", " |"];
                format!(
                    "{}|{}\n{}",
                    lines(&table[..1], bars),
                    "---|".repeat(commons + 1),
                    lines(&table[1..], bars)
                )
            }
            Self::Html => {
                format!("<table>{}</table>", lines(&table, ["<tr><td>", "</td><td>", "</td></tr>"]))
            }
            Self::Workbook => format!("{WORKBOOK}{}", lines(&table, ["", "\t", ""])),
            Self::Comment => {
                let padded: Rows =
                    table.iter().map(|row| row.iter().map(|cell| format!("{cell:9}")).collect()).collect();
                lines(&padded, ["// ", "  ", ""])
            }
            Self::PerPin => headed(&|pin| format!("SEG{pin}"), rows, ", "),
            Self::RamMap => {
                let blank = vec!["-".to_owned(); 4];
                let bytes: Rows = rows
                    .chunks(2)
                    .map(|pair| [&pair[0][..], pair.get(1).unwrap_or(&blank)].concat())
                    .collect();
                headed(&|byte| format!("ram[{byte}]"), &bytes, ", ")
            }
            Self::PerSegment => {
                let of_pin = |(pin, row): (usize, &Vec<String>)| -> String {
                    (1..)
                        .zip(row)
                        .map(|(common, label): (usize, _)| format!("{label},{pin},{common}\n"))
                        .collect()
                };
                format!("name,pin,com\n{}", rows.iter().enumerate().map(of_pin).collect::<String>())
            }
        }
    }

    /// `icons` are labels that the user vouches for.
    pub fn import(self, text: &str, icons: Vec<String>) -> Result<Imported, Refusal> {
        let is_ram = text.starts_with("ram[");
        let mut options = Options::for_chip(if self == Self::RamMap { "HT1621" } else { "memory" });
        (options.bits, options.naming.icon) = (is_ram.then_some(BitOrder::HighestFirst), icons);
        import(text.as_bytes(), &options, tabs_as_a_sheet)
    }
}

/// Other tests read real workbooks.
fn tabs_as_a_sheet(bytes: &[u8]) -> Result<Vec<Sheet>, String> {
    let text = str::from_utf8(&bytes[WORKBOOK.len()..]).map_err(|error| error.to_string())?;
    let rows = (0..).zip(text.lines());
    let cells = rows.flat_map(|(row, line)| {
        (0..).zip(line.split('\t')).map(move |(column, cell)| (row, column, cell.to_owned()))
    });
    Ok(vec![("Sheet1".to_owned(), cells.collect())])
}
