//! Whether a round reduces all its rows, or random combinations of them.

use sha2::{Digest, Sha256};
use sigbasis_arith::Meter;
use sigbasis_matrix::{Column, Echelon, Matrix, MatrixField, Randomness};
use sigbasis_poly::{Interrupt, Observer, Polynomials};

use crate::early_stop::EarlyStop;

/// So many rows are reduced as they are, to see how a round is going.
const FIRST_ROWS: usize = 32;
/// At least so many rows are combined. Earlier rows need fewer reducers, and give most of what is new.
const COMBINED_ROWS: usize = 384;
/// Until so many rows in succession have reduced to zero, the next is likely to give something new.
const ZEROS_BEFORE_A_TEST: usize = 8;

/// How F4 finds the span of a matrix's rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LinearAlgebra {
    /// It reduces every row.
    #[default]
    Exact,
    /// Over a finite field, it may reduce random combinations instead. The chance of a wrong basis is below 2^-64.
    Probabilistic,
}

/// Multipliers that come from SHA-256 of the input. A run can be repeated, and yet an input on which it goes wrong can
/// be found only by trying one after another.
pub(crate) fn randomness_for<F: MatrixField>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Randomness, Interrupt> {
    Ok(Randomness::new(&system.ring.field, digest(system, observer)?))
}

/// SHA-256 of a system over a finite field.
pub fn digest<F: MatrixField>(system: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<[u8; 32], Interrupt> {
    let (field, words) = (&system.ring.field, system.ring.monoid.words());
    let (mut hash, mut bytes) = (Sha256::new_with_prefix(format!("{} {words}", field.characteristic())), Vec::new());
    for f in &system.list {
        observer.spend((f.len() * (30 + 10 * words)) as u64)?;
        bytes.clear();
        bytes.extend((f.len() as u64).to_le_bytes());
        for c in f.coefficients() {
            bytes.extend((field.words(c).count() as u32).to_le_bytes());
            field.words(c).for_each(|word| bytes.extend(word.to_le_bytes()));
        }
        hash.update(&bytes);
        f.monomials().iter().for_each(|m| (0..words).for_each(|i| hash.update(m.word(i).to_le_bytes())));
    }
    Ok(hash.finalize().into())
}

/// Adds the rows of `matrix` to `echelon`, or with `randomness` what spans as much, until `early_stop` has had enough.
///
/// A round starts with rows as they are, since only those let it stop early. On cyclic-9 that saves most of the work.
/// But if the `last_round`, with so many rows, gave only a few new elements, combinations are likely to settle this one.
pub(crate) fn eliminate<F: MatrixField>(
    echelon: &mut Echelon<'_, F>,
    matrix: &Matrix,
    mut randomness: Option<&mut Randomness>,
    last_round: (usize, usize),
    early_stop: &mut EarlyStop<'_>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    // The rows that the last pass took, and how many new elements they gave.
    let (mut taken, mut found) = last_round;
    let is_nearly_done = 4 * found < taken && found < FIRST_ROWS / 2;
    while !early_stop.is_over() && early_stop.rows_done() < matrix.rows().len() {
        let (done, rank) = (early_stop.rows_done(), echelon.rank());
        let rest = &matrix.rows()[done..];
        let randomness = randomness.as_deref_mut().filter(|it| echelon.gains_by_combining(rest.len(), it));
        let is_enough = &mut |lead: Option<Column>| early_stop.is_enough(lead.map(|column| &matrix[column]));
        match randomness {
            // A combination costs two rows or more, so it pays only where most rows reduce to zero.
            Some(randomness) if 2 * rank < done || (done == 0 && is_nearly_done) => {
                let count = COMBINED_ROWS.max(done / 2);
                let rows = if 2 * rest.len() < 3 * count { rest } else { &rest[..count] };
                let has_all = &mut |_| early_stop.has_all_with_one_more();
                echelon.add_combinations(rows, found * rows.len() / taken, randomness, has_all, observer)?;
                early_stop.settle(rows.len());
            }
            Some(_) => echelon.add_rows(&rest[..FIRST_ROWS.max(done / 2).min(rest.len())], is_enough, observer)?,
            None => echelon.add_rows(rest, is_enough, observer)?,
        }
        (taken, found) = (early_stop.rows_done() - done, echelon.rank() - rank);
    }
    Ok(())
}

/// As [`eliminate`], but every result comes from one row, which a recording can name. Random combinations only tell when
/// all the remaining rows would reduce to zero: the useful ones tend to come first.
pub(crate) fn eliminate_row_by_row<F: MatrixField>(
    echelon: &mut Echelon<'_, F>,
    matrix: &Matrix,
    randomness: &mut Randomness,
    early_stop: &mut EarlyStop<'_>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    // About what four lanes cost that need every reducer. A test is made only after rows that cost as much, and before
    // rows that would, so tests that fail take less than half of the work.
    let test_work = 2 * matrix.shape().entries + 40 * matrix.shape().columns;
    let mut untested_work = 0;
    while !early_stop.is_over() && early_stop.rows_done() < matrix.rows().len() {
        let (done, before, mut zeros) = (early_stop.rows_done(), observer.work, 0);
        let rest = &matrix.rows()[done..];
        let (rows, rest) = rest.split_at((1 + done / (4 * FIRST_ROWS)).saturating_mul(FIRST_ROWS).min(rest.len()));
        let is_enough = &mut |lead: Option<Column>| {
            zeros = if lead.is_some() { 0 } else { zeros + 1 };
            early_stop.is_enough(lead.map(|column| &matrix[column]))
        };
        echelon.add_rows(rows, is_enough, observer)?;
        untested_work += observer.work - before;
        let rest_work = (observer.work - before) / rows.len() as u64 * rest.len() as u64;
        if zeros >= ZEROS_BEFORE_A_TEST && !early_stop.is_over() && rest_work > test_work && untested_work > test_work {
            untested_work = 0;
            if echelon.spans(rest, randomness, observer)? {
                early_stop.settle_rest();
            }
        }
    }
    Ok(())
}
