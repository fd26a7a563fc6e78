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

/// How the class's method for an element is spelled.
pub(crate) struct Method {
    /// It works on every core.
    pub safe: String,
    /// A name with capitals may be a macro on some core, as `PI` and `SP` are. It is offered wherever it is none.
    pub unless_a_macro: Option<String>,
}

impl Method {
    pub fn of(name: &str, class: &str) -> Self {
        // A name that ends in `_` gets another, so that it cannot meet the safe form of the same name without one.
        let is_taken =
            is_among(name, &[CLASS_MEMBERS, KEYWORDS, OF_ARDUINO]) || name == class || name.ends_with('_');
        let has_capitals = name.contains(|character: char| character.is_ascii_uppercase());
        let safe = if is_taken || has_capitals { format!("{name}_") } else { name.to_owned() };
        Self { safe, unless_a_macro: (has_capitals && !is_taken).then(|| name.to_owned()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_way_to_keywords_macros_and_the_class() {
        let safe =
            ["battery", "min", "default", "begin", "FM", "min_"].map(|name| Method::of(name, "Glass").safe);
        assert_eq!(safe, ["battery", "min_", "default_", "begin_", "FM_", "min__"]);
        assert_eq!(Method::of("FM", "Glass").unless_a_macro.as_deref(), Some("FM"));
        assert_eq!(class_name(&"car_radio".parse().unwrap()), Ok("CarRadio".to_owned()));
        assert!(class_name(&"wire".parse().unwrap()).is_err());
    }
}
