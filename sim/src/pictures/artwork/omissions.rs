//! What a drawing has that our picture of it lacks.

use std::collections::HashMap;

/// No more sorts are kept.
const MOST: usize = 200;

#[derive(Debug, Default)]
pub(super) struct Omissions {
    /// The first line of each, and how often it occurs.
    found: HashMap<String, (usize, usize)>,
}

impl Omissions {
    pub fn note(&mut self, line: usize, what: String) {
        if self.found.len() < MOST || self.found.contains_key(&what) {
            self.found.entry(what).or_insert((line, 0)).1 += 1;
        }
    }

    /// Such as "line 3: <script> (2 times)", in the order of the file.
    pub fn into_lines(self) -> Vec<String> {
        let mut found: Vec<_> =
            self.found.into_iter().map(|(what, (line, count))| (line, what, count)).collect();
        found.sort();
        let described = |(line, what, count): (usize, String, usize)| {
            let times = if count > 1 { format!(" ({count} times)") } else { String::new() };
            format!("line {line}: {}{times}", what.replace(char::is_control, " "))
        };
        found.into_iter().map(described).collect()
    }
}
