//! The handicaps of signatures and of Buchberger's algorithm against F4, in a graded order and with a fast kernel.
//!
//! The binary logarithm of each is a weighted sum of what the three runs have shown so far. `benches/fit.rs` fits the
//! weights, and judges them on systems that it has not fitted them to.

use sigbasis_poly::Evidence;

use crate::standing::{MILLISECOND, Standing};

/// One for each line of `signs_against_signatures`, and then for each of `signs_against_buchberger`.
pub type Weights = [f64; 25];

/// As fitted.
pub const WEIGHTS: Weights = [
    0.6, 1.95, -1.05, -1.1, 1.45, 4.25, 1.4, -0.5, -0.05, 1.7, 0.15, -0.6, 1.15, -0.2, 0.2, 0.4, 0.2, 1.95, 0.8, -0.2,
    -0.85, -1.2, 2.65, 0.1, -3.05,
];

/// The signs can mislead, so no other strategy is more than so many bits ahead of F4.
const MOST_BITS: f64 = 5.0;
/// F4 begins with a copy of the signatures' elements, which a smaller share than this would not repay.
const LEAST_SHARE_TO_START: f64 = 1.0 / 8.0;

fn signs_against_signatures(signatures: &Standing, other: &Standing, is_probabilistic: bool) -> [f64; 16] {
    let (own, f4) = (signatures.evidence, other.evidence);
    let share = |part: u64, of: Evidence| part as f64 / (of.elements + 8) as f64;
    let ratio = |a: u64, b: u64| log2((a + 8) as f64 / (b + 8) as f64);
    [
        1.0,
        waste(own),
        waste(f4),
        share(own.redundant, own),
        share(own.fallen, own),
        share(f4.redundant, f4),
        ratio(own.rows, own.elements),
        ratio(f4.rows, f4.elements),
        ratio(own.elements, f4.elements),
        f64::from(is_probabilistic) * share(own.fallen, own),
        log2((own.work + MILLISECOND) as f64 / (own.elements + 8) as f64 / 1e5),
        ratio(own.elements - own.redundant, f4.elements - f4.redundant),
        delay(signatures),
        delay(other),
        f64::from(own.fallen > 0),
        f64::from(is_probabilistic) * share(own.redundant, own),
    ]
}

fn signs_against_buchberger(own: &Standing, signatures: &Standing, f4: &Standing) -> [f64; 9] {
    [
        1.0,
        log2(own.length_of_reducers()),
        if f4.work == 0 { 0.0 } else { log2(own.lag_behind(f4)) },
        f64::from(f4.work == 0),
        waste(f4.evidence),
        delay(f4),
        log2((own.work + MILLISECOND / 10) as f64 / (own.pairs() + 10) as f64 / 1e4),
        waste(signatures.evidence),
        log2((signatures.evidence.rows + 8) as f64 / 100.0),
    ]
}

/// By how many bits the work of the rounds exceeds its useful part.
fn waste(Evidence { work, useful_work, .. }: Evidence) -> f64 {
    log2((work + MILLISECOND / 4) as f64 / (useful_work + MILLISECOND / 8) as f64)
}

/// By how many bits all the work exceeds that of the rounds that have ended.
fn delay(standing: &Standing) -> f64 {
    log2((standing.work + MILLISECOND) as f64 / (standing.evidence.work + MILLISECOND) as f64)
}

/// Whether F4 has cause to take over from the signatures: a degree has fallen, much of their work is in vain, or a round
/// is out of all proportion to the earlier ones.
pub fn is_doubtful(signatures: &Standing) -> bool {
    let Evidence { fallen, work, useful_work, .. } = signatures.evidence;
    fallen > 0 || 5 * useful_work < 3 * work || signatures.work > 12 * work + 10 * MILLISECOND
}

/// For standings of signatures, F4 and Buchberger's algorithm. F4's is infinite until it has cause to start.
pub fn handicaps(weights: &Weights, [signatures, f4, buchberger]: [&Standing; 3], is_probabilistic: bool) -> [f64; 3] {
    let (first, second) = weights.split_at(weights.len() - 9);
    let sum = |weights: &[f64], signs: &[f64]| weights.iter().zip(signs).map(|(w, sign)| w * sign).sum::<f64>();
    let of_buchberger = exp2(sum(second, &signs_against_buchberger(buchberger, signatures, f4)).max(-MOST_BITS));
    let of_signatures = exp2(sum(first, &signs_against_signatures(signatures, f4, is_probabilistic)).max(-MOST_BITS));
    if signatures.evidence.is_complete {
        [1.0, f64::INFINITY, f64::MAX]
    } else if f4.evidence.is_complete {
        [f64::MAX, 1.0, f64::MAX]
    } else if f4.work == 0 && !(is_doubtful(signatures) && of_signatures > LEAST_SHARE_TO_START) {
        [1.0, f64::INFINITY, of_buchberger]
    } else {
        [of_signatures, 1.0, of_buchberger * of_signatures.min(1.0)]
    }
}

/// Linear between the powers of 2. Unlike the library's, it is rounded in the same way on every machine.
fn log2(x: f64) -> f64 {
    (x.to_bits() as i64 - 1f64.to_bits() as i64) as f64 * f64::EPSILON
}

/// The inverse of [`log2`], within reason.
fn exp2(x: f64) -> f64 {
    f64::from_bits(((x.clamp(-64.0, 64.0) / f64::EPSILON) as i64 + 1f64.to_bits() as i64) as u64)
}
