//! Short names for fields, settings and outcomes, the same in every table.

use std::collections::HashSet;

use num_bigint::BigUint;

use super::document::Entry;
use crate::analysis::Cell;
use crate::results::{Problem, Status};
use crate::task::SOLVE;
use crate::units::significant;

/// Names the first few of a list that may be long.
pub(super) fn some_of(names: &[String]) -> String {
    const SHOWN: usize = 12;
    let rest = if names.len() > SHOWN { format!(" and {} more", names.len() - SHOWN) } else { String::new() };
    names[..names.len().min(SHOWN)].join(", ") + &rest
}

/// Gives out distinct names for files and labels.
#[derive(Default)]
pub(super) struct Stems(HashSet<String>);

impl Stems {
    /// The first words of a title, with a number after them if those have been given out.
    pub(super) fn of(&mut self, title: &str) -> String {
        let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let words = Vec::from_iter(words.take(6).map(|word| word[..word.len().min(12)].to_lowercase())).join("-");
        let mut candidates = std::iter::once(words.clone()).chain((2..).map(|number| format!("{words}_{number}")));
        candidates.find(|stem| self.0.insert(stem.clone())).expect("the numbers have no end")
    }
}

pub(super) fn field(characteristic: &str) -> String {
    match (characteristic, characteristic.parse::<BigUint>()) {
        ("0", _) => "Q".into(),
        ("2147483647", _) => "GF(2^31 - 1)".into(),
        ("18446744069414584321", _) => "Goldilocks".into(),
        (_, Ok(prime)) if prime.bits() > 32 => format!("{}-bit prime", prime.bits()),
        _ => format!("GF({characteristic})"),
    }
}

/// The field, and the task or the order unless it is a basis in grevlex.
pub(super) fn setting((_, characteristic, order, task): Problem) -> String {
    match (task.split(' ').next().unwrap_or(task), order) {
        (SOLVE, "grevlex") => field(characteristic),
        (SOLVE, detail) | (detail, _) => format!("{}, {detail}", field(characteristic)),
    }
}

/// The median seconds, or what stands in their place.
pub(super) fn time(cell: &Cell) -> Entry {
    match (cell.seconds(), cell.status, cell.representative().timeout_seconds) {
        (Some(seconds), ..) => {
            Entry::number(significant(seconds) + if cell.is_probabilistic() { "†" } else { "" }, seconds)
        }
        (_, Status::Timeout | Status::Outpaced, Some(limit)) => {
            Entry::number(format!("> {}", significant(limit)), limit)
        }
        (_, Status::Unsupported, _) => "–".into(),
        (_, status, _) => status.to_string().into(),
    }
}
