//! Works out which of a file's words are in no cell and no heading. Guessers cannot drop one in silence, since this
//! compares the finished table with the file.

use std::collections::HashMap;
use std::ops::Range;

use super::found::{Found, Numbered};
use super::split::without_html;
use crate::heading::is_corner;
use crate::place::excerpt;
use crate::plain::PlainTable;
use crate::report::Report;

const MOST_NAMED: usize = 40;

pub(super) struct LeftOut {
    /// Lines of which nothing is in the table, in runs.
    pub lines: Vec<Vec<Numbered>>,
    /// Phrases in the other lines.
    pub beside: Vec<Numbered>,
}

pub(super) fn of(found: &Found, table: &PlainTable) -> LeftOut {
    let labels = table.rows.iter().flat_map(|row| row.cells.iter().flatten());
    let texts = labels.map(|label| (label.place.line, &label.text));
    let mut unmatched = HashMap::<usize, HashMap<&str, usize>>::new();
    for (line, text) in texts.chain(found.headings.iter().map(|(line, text)| (*line, text))) {
        let of_line = unmatched.entry(line).or_default();
        words(text).for_each(|word| *of_line.entry(&text[word]).or_default() += 1);
    }

    let legend = [&table.legend.fields, &table.legend.strokes];
    let is_legend = |line: usize| legend.iter().copied().flatten().any(|text| text.place.line == line);
    let lines: Vec<&Numbered> =
        found.lines.iter().filter(|(line, text)| !is_legend(*line) && words(text).next().is_some()).collect();
    let mut left_out = LeftOut { lines: Vec::new(), beside: Vec::new() };
    let is_used: Vec<bool> = lines.iter().map(|(line, _)| unmatched.contains_key(line)).collect();
    for (index, (line, text)) in lines.into_iter().enumerate() {
        if let Some(of_line) = unmatched.get_mut(line) {
            left_out
                .beside
                .extend(phrases(&without_html(text), of_line).into_iter().map(|phrase| (*line, phrase)));
            continue;
        }
        if index == 0 || is_used[index - 1] {
            left_out.lines.push(Vec::new());
        }
        left_out.lines.last_mut().into_iter().for_each(|run| run.push((*line, text.trim().to_owned())));
    }
    left_out
}

/// Runs of letters and digits, and of signs that rule no table, such as `°` and `%`.
fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let is_of_word = |c: char| {
        let is_drawing = ('\u{2010}'..='\u{201f}').contains(&c) || ('\u{2500}'..='\u{259f}').contains(&c);
        c.is_alphanumeric() || "%@$".contains(c) || !(c.is_ascii() || c.is_whitespace() || is_drawing)
    };
    text.split(move |c: char| !is_of_word(c)).filter(|word| !word.is_empty()).map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        start..start + word.len()
    })
}

/// The stretches of a line whose words are not among the `unmatched` ones, which it uses up.
fn phrases(line: &str, unmatched: &mut HashMap<&str, usize>) -> Vec<String> {
    let mut take =
        |word: &str| unmatched.get_mut(word).filter(|count| **count > 0).map(|count| *count -= 1).is_some();
    let mut stretches: Vec<Range<usize>> = Vec::new();
    let (mut words, mut previous, mut is_open) = (words(line).peekable(), 0..0, false);
    while let Some(word) = words.next() {
        let gap = &line[previous.end..word.start];
        // `COM 1` has become `COM1`.
        let is_matched = take(&line[word.clone()])
            || words.next_if(|next| take(&[&line[word.clone()], &line[next.clone()]].concat())).is_some();
        match stretches.last_mut() {
            _ if is_matched => {}
            // Words in brackets speak of the word before them.
            _ if gap == " (" && !previous.is_empty() => stretches.push(previous.start..word.end),
            Some(stretch) if is_open && gap.len() < 3 && !gap.contains(['|', '\t', ';', ')']) => {
                stretch.end = word.end
            }
            _ => stretches.push(word.clone()),
        }
        (previous, is_open) = (word, !is_matched);
    }
    let phrase = |stretch: Range<usize>| {
        line[stretch.start..stretch.end + usize::from(line[stretch.end..].starts_with(')'))].to_owned()
    };
    let is_only_a_corner = |phrase: &String| is_corner(phrase) && phrase.len() <= "LCD pin no".len();
    stretches.into_iter().map(phrase).filter(|phrase| !is_only_a_corner(phrase)).collect()
}

impl LeftOut {
    pub fn tell(&self, report: &mut Report) {
        for run in &self.lines {
            let ((first, text), (last, _)) = (&run[0], &run[run.len() - 1]);
            let lines =
                if first == last { format!("line {last}") } else { format!("lines {first} to {last}") };
            report.pass_over(format!(
                "{lines}, {}",
                excerpt(&text.split_whitespace().collect::<Vec<_>>().join(" "))
            ));
        }
        for line in self.beside.chunk_by(|a, b| a.0 == b.0) {
            let phrases: Vec<String> =
                line.iter().take(MOST_NAMED).map(|(_, phrase)| excerpt(phrase)).collect();
            let more = if line.len() > MOST_NAMED { " and more" } else { "" };
            report.pass_over(format!("in line {}, {}{more}", line[0].0, phrases.join(", ")));
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_line_is_left_with_what_no_cell_has() {
        let mut unmatched = [("COM1", 1), ("1A", 1), ("K", 1), ("°C", 1)].into();
        let phrases =
            super::phrases("| COM 1 | 1A | K (the unit) | °C | 1A  // in % of full", &mut unmatched);
        assert_eq!(phrases, ["K (the unit)", "1A", "in % of full"]);
    }
}
