//! Systems that differ only in size.

use sigbasis_formats::Family;

pub(crate) struct Member {
    /// The name without its size: `cyclic`, `cyclic-h`, `random-d3`.
    pub family: String,
    pub size: usize,
}

/// `random-8-d3` is `random`, 8 and `-d3`.
pub(crate) fn split_at_size(name: &str) -> Option<(&str, usize, &str)> {
    let (stem, rest) = name.split_once('-')?;
    let (size, suffix) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    Some((stem, size.parse().ok()?, suffix))
}

impl Member {
    pub(crate) fn named(system: &str) -> Option<Self> {
        let (stem, size, suffix) = split_at_size(system).filter(|_| system.parse::<Family>().is_ok())?;
        let family = if suffix.is_empty() { stem.into() } else { format!("{stem}-{}", suffix.trim_start_matches('-')) };
        Some(Self { family, size })
    }
}
