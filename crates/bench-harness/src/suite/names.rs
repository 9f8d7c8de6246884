//! Refusing a name: a misspelt one, with the nearest valid one, or one that a row cannot hold.

use crate::error::{Error, Result, invalid};

pub(super) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name: String = name.to_lowercase().chars().take(100).collect();
    let likeness =
        |candidate| strsim::normalized_damerau_levenshtein(&name, candidate) + strsim::jaro_winkler(&name, candidate);
    known
        .into_iter()
        .map(|candidate| (likeness(candidate), candidate))
        .reduce(|a, b| if b.0 > a.0 { b } else { a })
        .map(|best| best.1)
}

pub(super) fn unknown(kind: &str, name: &str, known: &[&str]) -> Error {
    let nearest = nearest(name, known.iter().copied()).unwrap_or_default();
    invalid!("unknown {kind} `{name}`: did you mean `{nearest}`? The choices are {}", known.join(", "))
}

pub(crate) fn unknown_subject(name: &str, mut entries: Vec<&str>) -> Error {
    entries.sort_unstable();
    entries.dedup();
    unknown("subject", name, &entries)
}

/// `name`, if it is one of `known`.
pub(super) fn one_of(kind: &str, name: &str, known: impl IntoIterator<Item = &'static str>) -> Result<&'static str> {
    let known: Vec<_> = known.into_iter().collect();
    known.iter().copied().find(|&candidate| candidate == name).ok_or_else(|| unknown(kind, name, &known))
}

/// A row is one line, and its cells are trimmed when read.
pub(super) fn check(name: &str) -> Result<()> {
    if name.is_empty() || name.trim() != name || name.contains(char::is_control) {
        return Err(invalid!("the name {name:?} is empty, has space at an end, or holds a control character"));
    }
    Ok(())
}
