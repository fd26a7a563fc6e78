//! What a vendor's letters stand for.

use lcd_layout_compiler::segments::{STANDARD, Segments};

pub(crate) const POINT: &str = "dp";
pub(crate) const COLON: &str = "colon";

/// The letterings of 14 and 16 segments that have been met. `vim878` is Varitronix's VIM-878, and `st` the glass of
/// ST's Discovery boards. The rest go round clockwise, or row by row.
pub(crate) const STARBURSTS: [(&str, &str); 9] = [
    ("vim878", "g=g1,h=ul,i=uv,j=ur,k=g2,l=lr,m=lv,n=ll"),
    ("st", "g=g1,h=ul,j=uv,k=ur,m=g2,n=lr,p=lv,q=ll"),
    ("clockwise-h-n", "h=ul,j=uv,k=ur,l=lr,m=lv,n=ll"),
    ("rows-h-n", "h=ul,j=uv,k=ur,l=ll,m=lv,n=lr"),
    ("clockwise-h-m", "h=ul,i=uv,j=ur,k=lr,l=lv,m=ll"),
    ("rows-h-m", "h=ul,i=uv,j=ur,k=ll,l=lv,m=lr"),
    ("clockwise-g-p", "g=g1,h=ul,j=uv,k=ur,l=g2,m=lr,n=lv,p=ll"),
    ("clockwise-p-n", "p=g1,g=ul,h=uv,j=ur,k=g2,l=lr,m=lv,n=ll"),
    ("clockwise-a-u", "a=a1,b=a2,c=b,d=c,e=d2,f=d1,g=e,h=f,k=ul,m=uv,n=ur,p=g2,r=lr,s=lv,t=ll,u=g1"),
];
/// `usual` says that letters are segments and numbers are digits; `numbers` says the opposite.
const OTHERS: [(&str, &str); 2] = [("usual", "a=a"), ("numbers", "1=a,2=b,3=c,4=d,5=e,6=f,7=g")];

/// Letters, each with the segments that it stands for.
#[derive(Clone, Default)]
pub struct Lettering {
    pairs: Vec<(String, String)>,
    /// The names of strokes that are none of the standard ones.
    pub own_strokes: Vec<String>,
}

impl Lettering {
    /// A name, or pairs.
    pub fn parse(text: &str) -> Result<Self, String> {
        let named = || STARBURSTS.iter().chain(&OTHERS);
        let pairs =
            named().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())).map_or(text, |(_, pairs)| pairs);
        let pair = |text: &str| {
            let (letter, segment) = text.split_once('=').ok_or_else(|| {
                let names: Vec<&str> = named().map(|(name, _)| *name).collect();
                format!("write LETTER=SEGMENT, as in h=ul, or one of {}", names.join(", "))
            })?;
            let segment = segment.trim().to_ascii_lowercase();
            if !segment
                .split('+')
                .all(|name| Segments::standard(name).is_some() || [POINT, COLON].contains(&name))
            {
                return Err(format!(
                    "the segments are {}, {POINT} and {COLON}",
                    STANDARD.map(|(name, _)| name).join(", ")
                ));
            }
            Ok((letter.trim().to_ascii_lowercase(), segment))
        };
        pairs
            .split(',')
            .map(pair)
            .collect::<Result<_, _>>()
            .map(|pairs| Self { pairs, own_strokes: Vec::new() })
    }

    /// For a trial of pairs such as `h=?`, where only the user knows the segment. Each gets a stroke of its own.
    pub(crate) fn with_blanks_filled(text: &str) -> Option<Self> {
        let letters = text.split(',').filter_map(|pair| pair.strip_suffix("=?"));
        let pairs: Vec<_> = letters
            .map(|letter| {
                (letter.to_owned(), if letter == "g" { "g".to_owned() } else { format!("own_{letter}") })
            })
            .collect();
        match &pairs[..] {
            [] => Self::parse(text).ok(),
            [(first, _), ..] if first == "1" => Self::parse("numbers").ok(),
            _ => Some(Self { own_strokes: pairs.iter().map(|pair| pair.1.clone()).collect(), pairs }),
        }
    }

    /// Later ones win.
    pub(crate) fn joined<'a>(letterings: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut all = Self::default();
        for lettering in letterings {
            all.pairs.extend_from_slice(&lettering.pairs);
            all.own_strokes.extend_from_slice(&lettering.own_strokes);
        }
        all
    }

    pub(crate) fn letters(&self) -> impl Iterator<Item = &str> {
        self.pairs.iter().map(|(letter, _)| letter.as_str())
    }

    pub(crate) fn numbers_segments(&self) -> bool {
        self.letters().any(|letter| letter.parse::<u8>().is_ok())
    }

    /// What it was told of these letters.
    pub(crate) fn given(&self, letters: &str) -> Option<&str> {
        self.pairs.iter().rev().find(|(letter, _)| letter == letters).map(|(_, segment)| segment.as_str())
    }

    /// The letter of a segment.
    pub(crate) fn letter_of(&self, segment: &str) -> String {
        self.pairs
            .iter()
            .find(|(_, meant)| meant == segment)
            .map_or(segment, |(letter, _)| letter)
            .to_uppercase()
    }

    /// The segments that the letters stand for, if they all stand for any.
    pub(crate) fn strokes(&self, letters: &str) -> Option<Vec<String>> {
        self.one(letters).or_else(|| self.tied(letters))
    }

    fn one(&self, letters: &str) -> Option<Vec<String>> {
        let names = self.given(letters).unwrap_or(letters).split('+');
        let is_stroke =
            |name: &str| Segments::standard(name).is_some() || self.own_strokes.iter().any(|own| own == name);
        names.map(|name| is_stroke(name).then(|| name.to_owned())).collect()
    }

    /// `1DEG` is three segments, and `2ADD` is none.
    fn tied(&self, letters: &str) -> Option<Vec<String>> {
        let each = letters
            .chars()
            .map(|letter| self.one(&letter.to_string()).filter(|_| letter.is_ascii_alphabetic()));
        let strokes = each.collect::<Option<Vec<_>>>()?.concat();
        let is_new = |index: usize| !strokes[..index].contains(&strokes[index]);
        (self.given(letters).is_none()
            && ![POINT, "pt", "col", "dot"].contains(&letters)
            && (0..strokes.len()).all(is_new))
        .then_some(strokes)
    }
}

/// The segments of some names, without any strokes of the user's own.
pub(crate) fn segments_of<'a>(names: impl IntoIterator<Item = &'a String>) -> Segments {
    names
        .into_iter()
        .filter_map(|name| Segments::standard(name))
        .fold(Segments::default(), |all, one| all | one)
}

/// Which of the seven segments a digit has nothing of.
pub(crate) fn lacking(segments: Segments) -> String {
    let is_lacking =
        |letter: &char| Segments::standard(&letter.to_string()).is_some_and(|one| !segments.meets(one));
    ('a'..='g').filter(is_lacking).collect()
}

/// Whether segments can draw a numeral. The least that can is the 1.
pub(crate) fn draws_a_numeral(segments: Segments) -> bool {
    let lacking = lacking(segments);
    !lacking.contains(['b', 'c']) || ["cf", "be", "b"].contains(&lacking.as_str())
}
