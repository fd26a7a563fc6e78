//! Values, and reading them as numbers, labels and lists of names.

use std::ops::RangeInclusive;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub text: String,
    pub span: Span,
}

impl Word {
    pub fn is(&self, name: &str) -> bool {
        self.text.eq_ignore_ascii_case(name)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub kind: ValueKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ValueKind {
    Name(String),
    /// As written: `12`, `0x42`, `2.5`, `1/3`.
    Number(String),
    Character(char),
    Text(String),
    /// `S7.COM3`.
    Crossing(Box<(Word, Word)>),
    Range(Box<(Value, Value)>),
    /// `0*4`.
    Times(Box<(Value, Value)>),
    List(Vec<Value>),
}

/// How much more a layout's ranges and repeats may expand to.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn new() -> Self {
        Self(limits::EXPANSION)
    }

    pub fn spend(&mut self, amount: usize, span: Span) -> Result<(), Diagnostic> {
        if amount > limits::CELLS {
            return Err(Diagnostic::error(format!(
                "this stands for more than the limit of {} cells",
                limits::CELLS
            ))
            .at(span));
        }
        self.0 = self.0.saturating_sub(amount);
        if self.is_spent() {
            let message = format!(
                "the layout expands to more than the limit of {} cells and copies",
                limits::EXPANSION
            );
            return Err(Diagnostic::error(message).at(span));
        }
        Ok(())
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }
}

/// `S12` as `S` and 12. A number too large to hold comes out as `i64::MAX`.
pub(crate) fn split_number(name: &str) -> Option<(&str, i64)> {
    let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (prefix.len() < name.len()).then(|| (prefix, name[prefix.len()..].parse().unwrap_or(i64::MAX)))
}

impl Value {
    pub fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(format!("expected {what}")).at(self.span)
    }

    /// The members of a list, or the value itself.
    pub fn members(&self) -> &[Self] {
        match &self.kind {
            ValueKind::List(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn integer(&self, range: RangeInclusive<i64>) -> Result<i64, Diagnostic> {
        let number = match &self.kind {
            ValueKind::Number(text) => match text.to_ascii_lowercase().split_at_checked(2) {
                Some(("0x", digits)) => i64::from_str_radix(digits, 16).ok(),
                Some(("0b", digits)) => i64::from_str_radix(digits, 2).ok(),
                _ => text.parse().ok(),
            },
            _ => None,
        };
        number.filter(|number| range.contains(number)).ok_or_else(|| {
            let error = self.expected(&format!("a whole number from {} to {}", range.start(), range.end()));
            self.respelled()
                .into_iter()
                .fold(error, |error, ours| error.help(format!("write it as `{ours}`")))
        })
    }

    /// Our spelling of a number as datasheets print it: `71H`, `0111000B`, or seven or eight bare bits.
    fn respelled(&self) -> Option<String> {
        let (ValueKind::Number(text) | ValueKind::Name(text)) = &self.kind else { return None };
        let bits = text.strip_suffix(['b', 'B']).unwrap_or(text);
        match text.strip_suffix(['h', 'H']) {
            Some(digits) => u16::from_str_radix(digits, 16).ok().map(|number| format!("{number:#04X}")),
            None => (bits.len() >= 7 && u8::from_str_radix(bits, 2).is_ok()).then(|| format!("0b{bits}")),
        }
    }

    /// The numbers of a number, a range such as `6..=0`, or a list of those.
    pub fn integers(&self, range: RangeInclusive<i64>) -> Result<Vec<i64>, Diagnostic> {
        const MOST: usize = 4096;
        let mut numbers = Vec::new();
        for member in self.members() {
            match &member.kind {
                ValueKind::Range(ends) => {
                    numbers.extend(either_way(ends.0.integer(range.clone())?, ends.1.integer(range.clone())?))
                }
                _ => numbers.push(member.integer(range.clone())?),
            }
            if numbers.len() > MOST {
                return Err(self.expected(&format!("at most {MOST} numbers")));
            }
        }
        Ok(numbers)
    }

    pub fn positive_decimal(&self) -> Result<f64, Diagnostic> {
        let number = if let ValueKind::Number(text) = &self.kind { text.parse().ok() } else { None };
        number
            .filter(|number: &f64| number.is_finite() && *number > 0.0)
            .ok_or_else(|| self.expected("a number such as 3.3"))
    }

    /// A name or number in the one spelling that is compared: lower case, `4` for `4.0`, `on` for `true`.
    pub fn label(&self) -> Result<String, Diagnostic> {
        let (ValueKind::Name(text) | ValueKind::Number(text)) = &self.kind else {
            return Err(self.expected("a name or a number"));
        };
        Ok(match text.to_ascii_lowercase().as_str() {
            "true" => "on".to_owned(),
            "false" => "off".to_owned(),
            "1/1" => "static".to_owned(),
            label => self
                .integer(0..=i64::MAX)
                .map_or_else(|_| label.strip_suffix(".0").unwrap_or(label).to_owned(), |n| n.to_string()),
        })
    }

    /// The index of this value among `labels`.
    pub fn one_of<S: AsRef<str>>(&self, what: &str, labels: &[S]) -> Result<usize, Diagnostic> {
        let label = self.label()?;
        labels.iter().position(|known| known.as_ref() == label).ok_or_else(|| {
            let error = Diagnostic::error(format!("`{what}` cannot be `{label}`")).at(self.span);
            // One number is no slip for another.
            let name = if matches!(self.kind, ValueKind::Name(_)) { label.as_str() } else { "" };
            error.suggest(name, "it can be", labels)
        })
    }

    /// The names of a name, a range such as `S1..=S4`, or a list of those, in upper case.
    pub fn names(&self, budget: &mut Budget) -> Result<Vec<Word>, Diagnostic> {
        let word = |text: String| Word { text: text.to_ascii_uppercase(), span: self.span };
        match &self.kind {
            ValueKind::Name(name) => budget.spend(1, self.span).map(|()| vec![word(name.clone())]),
            ValueKind::Range(ends) => {
                let (ValueKind::Name(first), ValueKind::Name(last)) = (&ends.0.kind, &ends.1.kind) else {
                    return Err(self.expected("a range of names, such as `S1..=S8`"));
                };
                Ok(Self::name_range(first, last, self.span, budget)?.into_iter().map(word).collect())
            }
            ValueKind::List(members) => {
                Ok(members.iter().map(|member| member.names(budget)).collect::<Result<Vec<_>, _>>()?.concat())
            }
            _ => Err(self.expected("a name, a range of names or a list")),
        }
    }

    pub fn name_range(
        first: &str,
        last: &str,
        span: Span,
        budget: &mut Budget,
    ) -> Result<Vec<String>, Diagnostic> {
        match (split_number(first), split_number(last)) {
            (Some((prefix, from)), Some((other, to)))
                if prefix.eq_ignore_ascii_case(other) && prefix.len() <= 32 =>
            {
                budget.spend(
                    usize::try_from(from.abs_diff(to)).unwrap_or(usize::MAX).saturating_add(1),
                    span,
                )?;
                Ok(either_way(from, to).map(|number| format!("{prefix}{number}")).collect())
            }
            _ => Err(Diagnostic::error(format!("there is no range from `{first}` to `{last}`"))
                .at(span)
                .help("its ends must differ only in their numbers, as in `S1..=S8`")),
        }
    }
}

/// From one number to the other, up or down.
pub(crate) fn either_way(from: i64, to: i64) -> impl Iterator<Item = i64> {
    (0..=from.abs_diff(to) as i64).map(move |n| if from <= to { from + n } else { from - n })
}
