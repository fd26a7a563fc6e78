//! Reads the format string of `show!`, which is std's without `?`, `e`, `b`, `o` and `p`.

/// A format string.
#[derive(Debug, Default)]
pub(crate) struct Parsed {
    /// Each placeholder, after the text before it.
    pub pieces: Vec<(String, Placeholder)>,
    /// The text after the last one.
    pub tail: String,
}

#[derive(Debug)]
pub(crate) struct Placeholder {
    pub value: Reference,
    pub fill: char,
    /// `<`, `^` or `>`.
    pub align: Option<char>,
    pub has_plus: bool,
    pub has_prefix: bool,
    pub is_zero_padded: bool,
    pub width: Option<Count>,
    pub precision: Option<Count>,
    /// `x` or `X`.
    pub radix: Option<char>,
}

/// Which argument is meant.
#[derive(Debug)]
pub(crate) enum Reference {
    Index(usize),
    Name(String),
}

/// A width or a precision.
#[derive(Debug)]
pub(crate) enum Count {
    Fixed(u16),
    Argument(Reference),
}

impl Count {
    /// The number, or 0 if an argument gives it.
    pub fn fixed(&self) -> u16 {
        if let Self::Fixed(count) = self { *count } else { 0 }
    }
}

const ALIGNMENTS: [char; 3] = ['<', '^', '>'];

pub(crate) fn parse(format: &str) -> Result<Parsed, String> {
    let mut reader = Reader { unread: format, next_index: 0 };
    let mut parsed = Parsed::default();
    while let Some(character) = reader.take(|_| true) {
        match character {
            '{' | '}' if reader.skip(character) => parsed.tail.push(character),
            '{' => parsed.pieces.push((std::mem::take(&mut parsed.tail), reader.placeholder()?)),
            '}' => {
                return Err(
                    "this format has a `}` that closes nothing; write `}}` for the character".to_owned()
                );
            }
            _ => parsed.tail.push(character),
        }
    }
    Ok(parsed)
}

struct Reader<'a> {
    unread: &'a str,
    /// The argument of the next placeholder that names none.
    next_index: usize,
}

impl<'a> Reader<'a> {
    fn placeholder(&mut self) -> Result<Placeholder, String> {
        let named = self.reference()?;
        self.unread = self.unread.trim_start();
        if named.is_some() && self.unread.starts_with(['.', '[', '(']) {
            return Err(NOT_A_NAME.to_owned());
        }
        if !self.skip(':') && !self.unread.starts_with('}') {
            return Err(UNCLOSED.to_owned());
        }
        let has_fill = self.unread.chars().nth(1).is_some_and(|second| ALIGNMENTS.contains(&second));
        let fill = self.take(|first| has_fill && first != '}').unwrap_or(' ');
        let align = self.take(|next| ALIGNMENTS.contains(&next));
        let has_plus = self.take(|next| next == '+' || next == '-') == Some('+');
        let has_prefix = self.skip('#');
        let is_zero_padded = !self.unread.starts_with("0$") && self.skip('0');
        let width = self.count()?;
        let precision = match self.skip('.') {
            true if self.skip('*') => Some(Count::Argument(self.next_argument())),
            true => Some(
                self.count()?.ok_or("a `.` in a placeholder needs a precision after it, as in `{:.1}`")?,
            ),
            false => None,
        };
        let radix = self.take(|next| next == 'x' || next == 'X');
        self.unread = self.unread.trim_start();
        match self.take(|_| true) {
            Some('}') => {}
            Some(other) if other == '?' || other.is_alphabetic() => {
                return Err(format!(
                    "`show!` has no `{other}` format, only decimal, `x` and `X`; `write!` has them all"
                ));
            }
            _ => return Err(UNCLOSED.to_owned()),
        }
        let value = named.unwrap_or_else(|| self.next_argument());
        Ok(Placeholder { value, fill, align, has_plus, has_prefix, is_zero_padded, width, precision, radix })
    }

    fn next_argument(&mut self) -> Reference {
        self.next_index += 1;
        Reference::Index(self.next_index - 1)
    }

    fn reference(&mut self) -> Result<Option<Reference>, String> {
        let digits = self.take_while(|next| next.is_ascii_digit());
        if !digits.is_empty() {
            let number: u16 = digits.parse().map_err(|_| format!("{digits} is too large for a format"))?;
            return Ok(Some(Reference::Index(number.into())));
        }
        let name = self.take_while(|next| next == '_' || next.is_alphanumeric());
        Ok((!name.is_empty()).then(|| Reference::Name(name.to_owned())))
    }

    fn count(&mut self) -> Result<Option<Count>, String> {
        let before = self.unread;
        Ok(match self.reference()? {
            Some(reference) if self.skip('$') => Some(Count::Argument(reference)),
            Some(Reference::Index(count)) => Some(Count::Fixed(count as u16)),
            _ => {
                self.unread = before;
                None
            }
        })
    }

    fn take(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.unread.chars().next().filter(|&next| is_wanted(next))?;
        self.unread = &self.unread[next.len_utf8()..];
        Some(next)
    }

    fn skip(&mut self, wanted: char) -> bool {
        self.take(|next| next == wanted).is_some()
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.unread.split_at(self.unread.find(|next| !is_wanted(next)).unwrap_or(self.unread.len()));
        self.unread = rest;
        taken
    }
}

const UNCLOSED: &str = "a placeholder of this format does not end in `}`; write `{{` for the character";
const NOT_A_NAME: &str =
    "a placeholder takes only a plain name; give the value as an argument, as in `\"{}\", self.x`";
