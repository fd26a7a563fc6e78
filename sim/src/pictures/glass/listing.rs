//! The glass as text, for snapshots and for `decode`.

use std::fmt;

use lcd_layout_compiler::model::{Element, Kind};

use super::cells::Glass;
use crate::words::cell_list;

impl Glass {
    /// All that is lit, on one line.
    #[doc(hidden)]
    pub fn summary(&self) -> String {
        let describe = |Element { name, kind, .. }: &Element| match kind {
            Kind::Icon(cells) => self.all(cells).then(|| name.clone()),
            Kind::Bar(steps) => steps
                .iter()
                .any(|cells| self.all(cells))
                .then(|| format!("{name}={}", self.steps(steps, ['.', '#']))),
            Kind::Choice(states) => self.state(states).map(|state| format!("{name}={}", state.name)),
            Kind::Text(text) => {
                Some(self.read(text)).filter(|text| !text.is_empty()).map(|text| format!("{name}={text:?}"))
            }
            Kind::Matrix(matrix) => Some(self.rows(matrix).concat().iter().filter(|&&lit| lit).count())
                .filter(|&lit| lit > 0)
                .map(|lit| format!("{name}={lit} pixels")),
            Kind::Port(_) | Kind::Region(_) => None,
        };
        let mut parts: Vec<String> = self.layout.elements.iter().filter_map(describe).collect();
        parts.extend(self.unexplained().next().map(|_| cell_list(self.unexplained())));
        self.darkened_by.map_or_else(
            || if parts.is_empty() { "nothing lit".to_owned() } else { parts.join("  ") },
            str::to_owned,
        )
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(cause) = self.darkened_by {
            return writeln!(f, "dark: {cause}");
        }
        for Element { name, kind, .. } in &self.layout.elements {
            match kind {
                Kind::Icon(cells) if self.all(cells) => writeln!(f, "icon {name}")?,
                Kind::Bar(steps) => writeln!(f, "bar {name} {}", self.steps(steps, ['.', '#']))?,
                Kind::Choice(states) => {
                    writeln!(f, "choice {name} {}", self.state(states).map_or("-", |state| &state.name))?
                }
                Kind::Text(text) => {
                    writeln!(f, "text {name} \"{}\"", self.read(text))?;
                    for (index, position) in text
                        .positions
                        .iter()
                        .enumerate()
                        .filter(|(_, position)| !self.segments(position).is_empty())
                    {
                        writeln!(f, "  {index}: {}", self.segment_names(position).join(" "))?;
                    }
                }
                Kind::Matrix(matrix) => {
                    writeln!(f, "matrix {name}")?;
                    for row in self.rows(matrix) {
                        writeln!(
                            f,
                            "  {}",
                            row.iter().map(|&lit| if lit { '#' } else { '.' }).collect::<String>()
                        )?;
                    }
                }
                _ => {}
            }
        }
        self.unexplained().next().map_or(Ok(()), |_| writeln!(f, "other {}", cell_list(self.unexplained())))
    }
}

impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
