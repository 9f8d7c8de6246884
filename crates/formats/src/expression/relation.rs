//! The signs that compare two sides.

use super::scanner::{Scanner, Token};

/// What is said of a polynomial, other than that it vanishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    NonZero,
    Positive,
    NonNegative,
}

/// The sign of an inequality.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    /// The one that comes next, with its length. At the start of a line, `>` is a prompt or a quote.
    pub(super) fn starting(scanner: &Scanner) -> Option<(Self, usize)> {
        use Comparison::*;
        #[rustfmt::skip]
        const SIGNS: [(&str, Comparison); 12] = [
            ("<=", AtMost), ("≤", AtMost), ("⩽", AtMost), ("≦", AtMost), ("<", Less), ("＜", Less),
            (">=", AtLeast), ("≥", AtLeast), ("⩾", AtLeast), ("≧", AtLeast), (">", Greater), ("＞", Greater),
        ];
        let rest = scanner.rest();
        let is_other = || ["<>", "<- ", "<<", ">>", "</"].iter().any(|sign| rest.starts_with(sign));
        if !matches!(scanner.token, Token::Sign(sign) if sign != ',') || scanner.starts_line || is_other() {
            return None;
        }
        SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)).map(|&(sign, comparison)| (comparison, sign.len()))
    }

    /// Whether the right side is the larger.
    pub(crate) fn ascends(self) -> bool {
        matches!(self, Self::Less | Self::AtMost)
    }

    /// What it says of the larger side less the smaller.
    pub(crate) fn relation(self) -> Relation {
        if matches!(self, Self::Less | Self::Greater) { Relation::Positive } else { Relation::NonNegative }
    }
}
