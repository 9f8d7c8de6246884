//! The thresholds of this crate. Prices of arithmetic are those of [`sigbasis_univariate::Prices`].
//!
//! The thresholds follow from those prices and from bounds on memory, and were not searched for one by one. With them,
//! time was 0.8 to 1.7 times the work on Katsura, Cyclic, Noon, Eco, Boolean, hash and trinomial systems.

use sigbasis_arith::DotProduct;

/// A larger quotient is not listed. This one takes about 1 GiB even if the basis is binomial.
pub const LARGEST_DIMENSION: usize = 1 << 22;

/// About the work that general FGLM has with a monomial, besides its vector's entries.
pub(crate) const MONOMIAL_WORK: u64 = 500;

/// No more than this is paid for at a time, where the input decides how much there is to do.
pub(crate) const INSTALMENT: u64 = 1 << 24;

/// A sequence is taken to have shown its recurrence once this many further terms follow it. If that is wrong, as it is
/// once in 2^32 times over GF(2), time is lost, but the result is still proved.
pub(crate) const SPARE_TERMS: usize = 32;

/// So many normal forms are computed to estimate the length of the others.
pub(crate) const SAMPLE: usize = 8;

/// A matrix gives normal forms with about this many terms in all, so that they take some tens of MiB as polynomials.
pub(crate) const TERMS_A_MATRIX: usize = 1 << 20;
/// But it has at least this many rows, since building it costs about as much as reducing them.
pub(crate) const ROWS_A_MATRIX: usize = 128;

/// Whether a row of a multiplication map is better stored by its nonzero entries.
pub(crate) fn is_sparse_in_map<F: DotProduct>(nonzero: usize, len: usize) -> bool {
    nonzero <= 16 || nonzero * F::DOT_SPEEDUP.max(2) < len
}

/// The same in an echelon form. There a sparse row also gains from being skipped whenever its factor is zero.
pub(crate) fn is_sparse_in_echelon<F: DotProduct>(nonzero: usize, len: usize) -> bool {
    nonzero <= 16 || nonzero * (F::DOT_SPEEDUP / 2).max(2) < len
}

/// The most that general FGLM may be expected to need, if an attempt of sparse FGLM with so many linear forms would take
/// `work`. An ideal that needs more than a few forms mostly needs many more, as Cyclic-n does, and then the attempt fails.
pub(crate) fn allowance_of_general(work: u64, forms: usize) -> u64 {
    if forms <= 3 { work } else { work.saturating_add(3 * work.min(1 << 30)) }
}

/// A box is narrower than was asked by so many bits, so that its ends nearly always round to the same decimal digits.
pub(crate) const GUARD_BITS: u32 = 8;
/// With fewer bits, solutions that are well apart would have to be refined again.
pub(crate) const LEAST_PRECISION: u32 = 16;
/// Up to this many irrational solutions, a coordinate that is a short fraction is proved to be one. That takes a gcd for
/// each value, which in a larger system can cost more than the parametrisation did.
pub(crate) const MOST_FOR_EXACT_VALUES: usize = 100;
/// Threads share so many roots at a time.
pub(crate) const ROOTS_A_REPORT: usize = 32;

/// The bits of the coordinates with which a sign is first looked for.
pub(crate) const SIGN_BITS: u32 = 64;

/// The most terms of the product that gives a multihomogeneous Bézout bound. So many take some milliseconds.
pub(crate) const BEZOUT_TERMS: usize = 1 << 14;
