//! Shortens lists of numbered names.

/// Names with runs shortened: `S1..=S66, S68, S69`.
pub fn ranges<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut runs: Vec<(String, String, usize)> = Vec::new();
    for name in names {
        let name = name.as_ref();
        let follows =
            |last: &str| match (crate::syntax::split_number(last), crate::syntax::split_number(name)) {
                (Some((a, m)), Some((b, n))) => a == b && m.checked_add(1) == Some(n),
                _ => false,
            };
        match runs.last_mut() {
            Some((_, last, count)) if follows(last) => (*last, *count) = (name.to_owned(), *count + 1),
            _ => runs.push((name.to_owned(), name.to_owned(), 1)),
        }
    }
    let show = |(first, last, count): (String, String, usize)| match count {
        1 => first,
        2 => format!("{first}, {last}"),
        _ => format!("{first}..={last}"),
    };
    runs.into_iter().map(show).collect::<Vec<_>>().join(", ")
}
