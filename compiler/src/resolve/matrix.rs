//! Matrices and their regions.

use super::cells::Shift;
use super::fonts::PIXEL_FONT_SETTINGS;
use super::resolver::Resolver;
use crate::chip::Pin;
use crate::diagnostic::Diagnostic;
use crate::font::pixels::{Recipe, picture};
use crate::model::{Grow, Kind, Matrix, Region, RegionKind};
use crate::syntax::{self, Settings};

impl Resolver<'_> {
    pub(super) fn matrix(&mut self, element: &syntax::Element, body: &syntax::Matrix) {
        let known = ["columns", "rows", "column_offset", "rotate", "mirror", "mount"];
        let settings = Settings::new(
            &element.name,
            &body.settings,
            &[&known[..], &PIXEL_FONT_SETTINGS].concat(),
            self.diagnostics,
        );
        let matrix = self.pixels(element, &settings);
        let Some(matrix) = self.diagnostics.keep(matrix) else { return };

        let of_layout = Recipe {
            likenesses: self.font.likenesses(),
            extras: self.extra_fonts.clone(),
            ..Recipe::default()
        };
        let font = self.pixel_font(&of_layout, &settings, &body.fonts, element.name.span);
        let (recipe, font) = self
            .diagnostics
            .keep(font)
            .unwrap_or_else(|| (Recipe::default(), Recipe::default().font().into()));
        let matrix = Matrix { font, ..matrix };
        let index = self.elements.len();
        self.add(&element.name, &element.doc, Kind::Matrix(matrix.clone()));
        for region in &body.regions {
            if self.name(&region.name, false) {
                let resolved = self.region(region, index, &matrix, &recipe);
                if let Some(resolved) = self.diagnostics.keep(resolved) {
                    self.add(&region.name, &region.doc, Kind::Region(resolved));
                }
            }
        }
    }

    fn pixels(&mut self, element: &syntax::Element, settings: &Settings) -> Result<Matrix, Diagnostic> {
        let chip = self.chip;
        if !chip.bus.drives_matrices() {
            let error =
                Diagnostic::error(format!("the {} cannot drive a matrix", chip.name)).at(element.name.span);
            return Err(error.help("the LC7930 and the LC73101 can"));
        }
        let columns_at = settings.require("columns")?;
        let rows_at = settings.require("rows")?;
        let offset = settings.integer("column_offset", 0..=chip.pins.len() as i64, 0)? as usize;
        let column_names = columns_at.names(self.budget)?;
        let row_names = rows_at.names(self.budget)?;
        let columns = column_names
            .iter()
            .map(|name| self.pin(name).map(|pin| Pin(pin.0 + offset)))
            .collect::<Result<Vec<_>, _>>()?;
        let rows = row_names.iter().map(|name| self.common(name)).collect::<Result<Vec<_>, _>>()?;
        if columns.iter().any(|pin| pin.0 >= chip.pins.len()) {
            return Err(Diagnostic::error(
                "with `column_offset`, these columns run past the chip's last pin",
            )
            .at(columns_at.span));
        }
        for (value, indices) in [
            (columns_at, columns.iter().map(|pin| pin.0).collect::<Vec<_>>()),
            (rows_at, rows.iter().map(|row| row.0).collect()),
        ] {
            let is_run =
                |step: isize| indices.windows(2).all(|pair| pair[0].wrapping_add_signed(step) == pair[1]);
            if indices.is_empty() || (chip.bus.is_paged() && !is_run(1) && !is_run(-1)) {
                return Err(value.expected("one unbroken range, rising or falling"));
            }
        }
        self.budget.spend(columns.len().saturating_mul(rows.len()), columns_at.span)?;

        let quarter_turns = (settings.one_of("rotate", &["0", "90", "180", "270"])?
            + 2 * usize::from(self.mount(settings)))
            % 4;
        let mirror = settings.one_of("mirror", &["none", "x", "y", "both"])?;
        // A quarter turn clockwise lays x down the rows, and y along the columns from right to left.
        let (flip_x, flip_y) = [(false, false), (false, true), (true, true), (true, false)][quarter_turns];
        let matrix = Matrix {
            columns,
            rows,
            swap: quarter_turns % 2 == 1,
            flip_x: flip_x ^ (mirror & 1 != 0),
            flip_y: flip_y ^ (mirror & 2 != 0),
            ..Matrix::default()
        };
        for cell in
            matrix.columns.iter().flat_map(|&pin| matrix.rows.iter().map(move |&row| chip.cell(pin, row)))
        {
            if let Some(span) = self.claims.shared_at(cell) {
                return Err(Diagnostic::error("a pixel of a matrix cannot be shared")
                    .at(span)
                    .label(element.name.span, "it is in this matrix"));
            }
            if !self.claim((cell, columns_at.span), &Shift::NONE, 0) {
                break;
            }
        }
        Ok(matrix)
    }

    fn region(
        &mut self,
        region: &syntax::Region,
        index: usize,
        matrix: &Matrix,
        recipe: &Recipe,
    ) -> Result<Region, Diagnostic> {
        let (width, height) = matrix.size();
        let keyword = region.kind.text.to_ascii_lowercase();
        let known: &[&str] = match keyword.as_str() {
            "text" => &["x", "y", "width", "align", "font", "fonts", "chars"],
            "icon" => &["x", "y", "picture"],
            "bar" => &["x", "y", "width", "height", "grow"],
            _ => &["x", "y", "width", "height", "grow", "count", "gap"],
        };
        let settings = Settings::new(&region.name, &region.settings, known, self.diagnostics);
        let x = settings.integer("x", 0..=width as i64 - 1, 0)?;
        let y = settings.integer("y", 0..=height as i64 - 1, 0)?;
        let room = (width as i64 - x, height as i64 - y);
        let mut size =
            (settings.integer("width", 1..=room.0, room.0)?, settings.integer("height", 1..=room.1, room.1)?);
        let grow = |default| {
            let index = settings
                .get("grow")
                .map(|value| value.one_of("grow", &["right", "left", "up", "down"]))
                .transpose()?;
            Ok(index.map_or(default, |index| [Grow::Right, Grow::Left, Grow::Up, Grow::Down][index]))
        };
        let wrong = |message: String| {
            Diagnostic::error(format!("`{}` {message}", region.name.text)).at(region.name.span)
        };
        let kind = match keyword.as_str() {
            "text" => {
                let has_own_font = !region.fonts.is_empty()
                    || PIXEL_FONT_SETTINGS.iter().any(|name| settings.get(name).is_some());
                let own =
                    has_own_font.then(|| self.pixel_font(recipe, &settings, &region.fonts, region.name.span));
                let own = own.transpose()?.map(|(_, font)| font);
                let font = own.as_ref().unwrap_or(&matrix.font);
                if size.0 < font.width() as i64 {
                    return Err(wrong(format!(
                        "is narrower than one character, which takes {} pixels",
                        font.width()
                    )));
                }
                size.1 = font.height as i64;
                RegionKind::Line { right: settings.one_of("align", &["left", "right"])? == 1, font: own }
            }
            _ if !region.fonts.is_empty() => {
                return Err(wrong("has a `font`, which only a `text` can use".to_owned()));
            }
            "icon" => {
                let picture = picture(settings.require("picture")?)?;
                size = (picture.width() as i64, picture.rows.len() as i64);
                RegionKind::Picture(picture)
            }
            "bar" => RegionKind::Bar(grow(Grow::Right)?),
            _ => {
                let grow = grow(Grow::Up)?;
                let across = if grow.is_vertical() { size.0 } else { size.1 };
                let count = settings.require("count")?.integer(1..=across)?;
                let gap = settings.integer("gap", 0..=across, 1)?;
                if count + gap * (count - 1) > across {
                    return Err(wrong(format!(
                        "has {across} pixels across, too few for {count} bars with gaps of {gap}"
                    )));
                }
                RegionKind::Bars { grow, count: count as u16, gap: gap as u16 }
            }
        };
        if size.0 > room.0 || size.1 > room.1 {
            return Err(wrong(format!(
                "is {}×{} pixels at ({x}, {y}), and runs off its {width}×{height} matrix",
                size.0, size.1
            )));
        }
        Ok(Region {
            matrix: index,
            x: x as u16,
            y: y as u16,
            width: size.0 as u16,
            height: size.1 as u16,
            kind,
        })
    }
}
