//! Reads a region's pixels back as text.

use lcd_layout_compiler::model::{Picture, PixelFont};

/// A reading is the worse for each column that no character explains, and far worse if that column is lit.
const DARK_COLUMN: usize = 1;
const LIT_COLUMN: usize = 1_000;

/// The text that explains the most of these rows, which are as high as the font.
pub(super) fn read(rows: &[&[bool]], font: &PixelFont) -> String {
    let width = rows.first().map_or(0, |row| row.len());
    let is_dark = |x: usize| rows.iter().all(|row| row.get(x) != Some(&true));
    let stands_at = |picture: &Picture, x: usize| {
        let end = x + picture.width();
        rows.iter().zip(&picture.rows).all(|(row, own)| row.get(x..end) == Some(own))
            && (end..end + font.spacing).all(is_dark)
    };

    // The best reading of the columns from each one on, with what it leaves unexplained. It is found from the right.
    let mut best = vec![(0, String::new()); width + 1];
    for x in (0..width).rev() {
        let characters =
            font.pictures.iter().filter(|(_, picture)| stands_at(picture, x)).map(|(character, picture)| {
                let (cost, rest) = &best[width.min(x + picture.width() + font.spacing)];
                (*cost, format!("{character}{rest}"))
            });
        let (cost, rest) = &best[x + 1];
        let skipped = match is_dark(x) {
            true => (cost + DARK_COLUMN, rest.clone()),
            false => (cost + LIT_COLUMN, format!("▯{}", rest.trim_start_matches('▯'))),
        };
        best[x] =
            characters.chain([skipped]).min_by_key(|reading| reading.0).expect("a column can be skipped");
    }
    best[0].1.trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(pixels: &str) -> Vec<bool> {
        pixels.chars().map(|pixel| pixel == '#').collect()
    }

    #[test]
    fn characters_of_any_width_are_found_wherever_they_start() {
        let pictures = [(' ', ".."), ('i', "#"), ('n', "##")]
            .map(|(character, pixels)| (character, Picture { rows: vec![row(pixels)] }));
        let font = PixelFont { height: 1, spacing: 1, pictures: pictures.into() };
        let texts = ["#.##....#..", "....##", "#.####...", ""].map(|pixels| read(&[&row(pixels)], &font));
        assert_eq!(texts, ["in i", " n", "i▯n", ""]);
    }
}
