//! The answer to `roots`: a box around each solution. Two right answers differ, but their boxes meet in pairs.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use serde_json::Value;

use super::rejection::Rejection;

/// The bits of precision that every program is asked for.
pub(crate) const PRECISION: u32 = 64;
/// Programs count bits in their own ways, so an interval is refused only if it has fewer than these.
const LEAST_PRECISION: u32 = PRECISION / 2;
/// A larger exponent in `n / 2^k` is no end of an interval, and would take all memory.
const LONGEST_SHIFT: usize = 1 << 24;

type Interval = [BigRational; 2];

#[derive(Debug, Clone)]
pub(crate) struct Solutions(Vec<Vec<Interval>>);

/// A string with `n`, `n/d` or `n/2^k`.
fn number(text: &Value) -> Option<BigRational> {
    let text = text.as_str()?;
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let denominator: BigInt = match denominator.trim().strip_prefix("2^") {
        Some(shift) => BigInt::one() << shift.parse().ok().filter(|&shift: &usize| shift <= LONGEST_SHIFT)?,
        None => denominator.trim().parse().ok().filter(|denominator: &BigInt| !denominator.is_zero())?,
    };
    Some(BigRational::new(numerator.trim().parse().ok()?, denominator))
}

/// A pair of numbers, or in a prime field one number.
fn interval(coordinate: &Value) -> Option<Interval> {
    match coordinate.as_array().map(Vec::as_slice) {
        Some([lower, upper]) => Some([number(lower)?, number(upper)?]).filter(|[lower, upper]| lower <= upper),
        _ => Some([number(coordinate)?, number(coordinate)?]),
    }
}

impl Solutions {
    /// Reads a list such as `solutions` in the JSON of `sigbasis roots`.
    pub(crate) fn from_json(list: &Value, variables: usize) -> Result<Self, Rejection> {
        let solution = |item: &Value| -> Option<Vec<_>> {
            item.as_array().filter(|coordinates| coordinates.len() == variables)?.iter().map(interval).collect()
        };
        let boxes: Option<Vec<_>> = list.as_array().and_then(|list| list.iter().map(solution).collect());
        let boxes = boxes.ok_or_else(|| Rejection::Wrong("the output is not a list of solutions".into()))?;
        let is_wide = |[lower, upper]: &Interval| {
            (upper - lower) * (BigInt::one() << LEAST_PRECISION) > lower.abs().max(BigRational::one())
        };
        if boxes.iter().flatten().any(is_wide) {
            return Err(Rejection::Wrong(format!("an interval is wider than 2^-{LEAST_PRECISION} of its size")));
        }
        Ok(Self(boxes))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether each box meets one of the other's, and no two meet the same one alone.
    pub(crate) fn agree_with(&self, other: &Self) -> bool {
        let meet = |a: &[Interval], b: &[Interval]| a.iter().zip(b).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1]);
        let partners = |own: &Vec<_>| Vec::from_iter((0..other.len()).filter(|&index| meet(own, &other.0[index])));
        let mut choices: Vec<_> = self.0.iter().map(partners).collect();
        // The box with the least choice goes first, since one that is wide may meet its partner's neighbours too.
        choices.sort_by_key(Vec::len);
        let mut is_taken = vec![false; other.len()];
        for partners in choices {
            let Some(partner) = partners.into_iter().find(|&index| !is_taken[index]) else { return false };
            is_taken[partner] = true;
        }
        self.len() == other.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(list: &str) -> Result<Solutions, Rejection> {
        Solutions::from_json(&serde_json::from_str(&list.replace('\'', "\"")).unwrap(), 2)
    }

    #[test]
    fn boxes_have_to_meet_in_pairs() {
        let right = read("[['1', '0'], ['2', '1/3']]").unwrap();
        let agrees = |list| read(list).unwrap().agree_with(&right);
        assert!(agrees("[['2', '2/6'], ['1', ['-1 / 2^70', '1 / 2^70']]]"));
        for wrong in [
            "[['1', '0']]",
            "[['1', '0'], ['1', '0']]",
            "[['1', '0'], ['2', '1/3'], ['3', '0']]",
            "[['1', ['1/2^71', '1/2^70']], ['2', '1/3']]",
            "[['0', '1'], ['1/3', '2']]",
        ] {
            assert!(!agrees(wrong), "{wrong}");
        }
    }

    #[test]
    fn a_box_that_says_too_little_is_wrong() {
        for list in [
            "[[['0', '3'], '0']]",
            "[[['1', '0'], '0']]",
            "[['1']]",
            "[['1/0', '0']]",
            "[['1/2^99999999999', '0']]",
            "7",
        ] {
            assert!(matches!(read(list), Err(Rejection::Wrong(_))), "{list}");
        }
    }
}
