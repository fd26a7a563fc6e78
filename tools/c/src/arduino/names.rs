//! The names in the Arduino class. Unlike those in C they have no prefix, so some have to give way.

use crate::{Error, Prefix};

/// An element with one of these names gets a `_` after it. The lists are closed: a method that a later release adds to the
/// class gives way to an element of its name.
const CLASS_MEMBERS: &str =
    "begin flush clear allOn setCell probePictures probePicture cFrame readKey isDown KeyEvent tick wordAt";
const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t \
    class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default \
    delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable \
    namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires \
    return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try \
    typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq";
/// The macros of Arduino's cores and C libraries that are in small letters, and what the class itself calls.
const OF_ARDUINO: &str = "abs assert bit cli constrain degrees errno getc getchar interrupts labs linux max millis min offsetof putc \
    putchar radians reti round sei size_t sq stderr stdin stdout uint8_t uint16_t unix word";
/// Classes and objects of Arduino's cores.
const TAKEN_CLASSES: &str = "Client Keyboard Mouse Print Printable Serial Server Stream String TwoWire Wire";

fn is_among(name: &str, lists: &[&str]) -> bool {
    lists.iter().any(|list| list.split_whitespace().any(|word| word == name))
}

/// `Glass` for `glass`, and `CarRadio` for `car_radio`.
pub(crate) fn class_name(prefix: &Prefix) -> Result<String, Error> {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    let name: String =
        prefix.to_string().split('_').filter(|word| !word.is_empty()).map(capitalised).collect();
    if is_among(&name, &[TAKEN_CLASSES]) { Err(Error::TakenClass(name)) } else { Ok(name) }
}

/// How the class's method for an element is spelled. Any name may be a macro on some core, as `PI`, `SP` and `tone` are.
pub(crate) struct Method {
    /// The element's own name, which is offered wherever it is no macro.
    pub plain: Option<String>,
    /// With a `_` after it, which works on every core.
    pub safe: Option<String>,
}

impl Method {
    pub fn of(name: &str, prefix: &Prefix) -> Self {
        // A name that ends in `_` gets another, so that it cannot meet the safe form of the same name without one.
        let is_taken = is_among(name, &[CLASS_MEMBERS, KEYWORDS, OF_ARDUINO])
            || class_name(prefix).is_ok_and(|class| class == name)
            || name.ends_with('_');
        // Our private names have the prefix and end in `_`, and no core has a macro with that prefix.
        let could_meet_ours = name.starts_with(&format!("{prefix}_")) && !is_taken && !has_capitals(name);
        Self {
            plain: (!is_taken).then(|| name.to_owned()),
            safe: (!could_meet_ours).then(|| format!("{name}_")),
        }
    }

    /// The one to show in examples. Most macros have capitals.
    pub fn usual(self) -> String {
        self.plain.filter(|name| !has_capitals(name)).or(self.safe).expect("every element has a method")
    }
}

fn has_capitals(name: &str) -> bool {
    name.contains(|character: char| character.is_ascii_uppercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_way_to_keywords_macros_and_the_class() {
        let method = |name| Method::of(name, &"glass".parse().unwrap());
        let usual = ["battery", "min", "default", "begin", "FM", "min_"].map(|name| method(name).usual());
        assert_eq!(usual, ["battery", "min_", "default_", "begin_", "FM_", "min__"]);
        assert_eq!(method("FM").plain.as_deref(), Some("FM"));
        assert_eq!([method("tone").safe, method("glass_link").safe], [Some("tone_".to_owned()), None]);
        assert_eq!(class_name(&"car_radio".parse().unwrap()), Ok("CarRadio".to_owned()));
        assert!(class_name(&"wire".parse().unwrap()).is_err());
    }
}
