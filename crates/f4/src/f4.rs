//! Faugère's F4 (1999): all the pairs of the least degree go into one matrix.

use std::any::Any;
use std::cmp::Reverse;
use std::ops::ControlFlow;

use sigbasis_arith::{Field, SmallPrime};
use sigbasis_gf2::{Monomials, Ordinary};
use sigbasis_matrix::MatrixField;
use sigbasis_poly::{DivisorIndex, Interrupt, Monoid, MonomialBuf, Observer, Polynomial, Polynomials, interreduce};

use crate::binary::{Binary, InBooleanRing, in_boolean_ring, over_gf2};
use crate::blocked::Blocked;
use crate::early_stop::EarlyStop;
use crate::elimination::Elimination;
use crate::linear_algebra::{LinearAlgebra, randomness_for};
use crate::pairs::Pairs;
use crate::plain::Plain;
use crate::recording::Recording;
use crate::selection::{Selection, select};
use crate::signatures::{HandOver, Stored, Truncated};

/// See [`f4_guided`].
type Missing<'a> = dyn FnMut(u64, &DivisorIndex, &mut Observer<'_>) -> Result<Option<usize>, Interrupt> + 'a;

/// The reduced basis, with block elimination.
pub fn f4<F: MatrixField>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    blocked(system, 0, LinearAlgebra::Exact, &mut |_, _, _| Ok(None), observer)
}

/// [`f4`] or [`f4_plain`], whichever is faster over this field, where the first `known` polynomials are monic, and a
/// minimal Gröbner basis of their own ideal.
pub fn f4_from<F: MatrixField>(
    system: &Polynomials<F>,
    known: usize,
    linear_algebra: LinearAlgebra,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    if F::HAS_FAST_KERNEL {
        blocked(system, known, linear_algebra, &mut |_, _, _| Ok(None), observer)
    } else {
        plain(system, known, observer)
    }
}

/// [`f4`], where `missing(degree, leads, _)` may know how many elements a round of that degree adds to a basis with those
/// leading monomials: for homogeneous input, from the Hilbert function. The round then ends as soon as it has them.
pub fn f4_guided<F: MatrixField>(
    system: &Polynomials<F>,
    linear_algebra: LinearAlgebra,
    observer: &mut Observer<'_>,
    mut missing: impl FnMut(u64, &DivisorIndex, &mut Observer<'_>) -> Result<Option<usize>, Interrupt>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    blocked(system, 0, linear_algebra, &mut missing, observer)
}

/// The elements that [`f4`] has found by the end of this degree, interreduced. For homogeneous input they are those of the
/// basis. No generator is of higher degree.
pub fn f4_up_to<F: MatrixField>(
    system: &Polynomials<F>,
    degree: u64,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let start = Start { last_degree: degree, ..Start::new(system, 0, observer)? };
    finish(system, start, Blocked::new(system, 0, false), LinearAlgebra::Exact, &mut |_, _, _| Ok(None), observer)
}

fn blocked<F: MatrixField>(
    system: &Polynomials<F>,
    known: usize,
    linear_algebra: LinearAlgebra,
    missing: &mut Missing<'_>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    if let Some(system) = over_gf2(system) {
        let basis: Box<dyn Any> = Box::new(in_bits(system, known, missing, observer)?);
        return Ok(*basis.downcast().expect("the field is the same"));
    }
    let start = Start::new(system, known, observer)?;
    finish(system, start, Blocked::new(system, known, false), linear_algebra, missing, observer)
}

/// [`f4`], from where a signature run on the same system has come to; or from the start, if none has begun.
pub fn f4_after<F: MatrixField>(
    system: &Polynomials<F>,
    hand_over: &HandOver<F>,
    linear_algebra: LinearAlgebra,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let (monoid, missing) = (&system.ring.monoid, &mut |_, _: &_, _: &mut Observer<'_>| Ok(None));
    let stored = hand_over.0.borrow().clone().filter(|stored| stored.store.ring().monoid == *monoid);
    let Some(Stored { store, truncated: Truncated { basis, degree, fallen, generators, counters } }) = stored else {
        return blocked(system, 0, linear_algebra, missing, observer);
    };
    let (mut pairs, rows) = (Pairs::new(monoid), [generators, fallen].concat());
    observer.counters = counters;
    pairs.insert_basis(&mut basis.iter().map(|&g| store.lead(g)), Some(degree), observer)?;
    let mut generators: Vec<_> = rows.iter().map(|&f| monoid.degree(store.lead(f))).zip(0..).collect();
    generators.sort_by_key(|&(degree, position)| Reverse((degree, position)));
    let polynomials = Blocked::with_store(store, rows.into_iter().map(Some).collect(), basis);
    finish(system, Start { pairs, generators, last_degree: u64::MAX }, polynomials, linear_algebra, missing, observer)
}

fn finish<F: MatrixField>(
    system: &Polynomials<F>,
    start: Start<'_>,
    mut polynomials: Blocked<F>,
    linear_algebra: LinearAlgebra,
    missing: &mut Missing<'_>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    if linear_algebra == LinearAlgebra::Probabilistic && F::HAS_FAST_KERNEL {
        polynomials = polynomials.probabilistic(randomness_for(system, observer)?);
    }
    complete(&system.ring.monoid, start, &mut polynomials, missing, observer)?;
    observer.evidence.is_complete = true;
    let (basis, recording) = polynomials.interreduce(observer)?;
    drop(recording);
    Ok(basis.into_all_polynomials())
}

/// Over GF(2), where exact elimination is the faster.
fn in_bits(
    system: &Polynomials<SmallPrime>,
    known: usize,
    missing: &mut Missing<'_>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<SmallPrime>>, Interrupt> {
    let Some(mut boolean) = in_boolean_ring(system, observer)? else {
        let mut polynomials = Binary::new(Ordinary(system.ring.monoid.clone()), system, known);
        complete(&system.ring.monoid, Start::new(system, known, observer)?, &mut polynomials, missing, observer)?;
        return polynomials.interreduce(system, observer);
    };
    match boolean.bit_sets.take() {
        Some(bit_sets) => in_two_runs(bit_sets, boolean, missing, observer),
        None => in_two_runs(Ordinary(system.ring.monoid.clone()), boolean, missing, observer),
    }
}

/// Once a run has collapsed, a second one is spared reducing thousands of superseded elements to zero.
fn in_two_runs(
    monomials: impl Monomials + Clone,
    InBooleanRing { variables, mut system, known, .. }: InBooleanRing,
    missing: &mut Missing<'_>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<SmallPrime>>, Interrupt> {
    let mut polynomials = Binary::new(monomials.clone(), &system, known).until_collapse(variables);
    complete(&system.ring.monoid, Start::new(&system, known, observer)?, &mut polynomials, missing, observer)?;
    if polynomials.has_collapsed() {
        // The generators stay, so the ideal is the same.
        let earlier = observer.counters.raw_basis_size;
        system.list.extend(polynomials.interreduce(&system, observer)?);
        polynomials = Binary::new(monomials, &system, known);
        complete(&system.ring.monoid, Start::new(&system, known, observer)?, &mut polynomials, missing, observer)?;
        observer.counters.raw_basis_size += earlier;
    }
    polynomials.interreduce(&system, observer)
}

/// [`f4`], with what it takes to repeat the run modulo other primes. It is right with the chance of
/// [`LinearAlgebra::Probabilistic`].
pub fn f4_recorded<F: MatrixField>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<(Vec<Polynomial<F>>, Recording), Interrupt> {
    let mut polynomials = Blocked::new(system, 0, true).probabilistic(randomness_for(system, observer)?);
    complete(
        &system.ring.monoid,
        Start::new(system, 0, observer)?,
        &mut polynomials,
        &mut |_, _, _| Ok(None),
        observer,
    )?;
    let (basis, recording) = polynomials.interreduce(observer)?;
    Ok((basis.into_all_polynomials(), recording))
}

/// The reduced basis over any field, with plain elimination.
pub fn f4_plain<F: Field>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    plain(system, 0, observer)
}

fn plain<F: Field>(
    system: &Polynomials<F>,
    known: usize,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let mut polynomials = Plain { system, basis: system.list[..known].to_vec() };
    complete(
        &system.ring.monoid,
        Start::new(system, known, observer)?,
        &mut polynomials,
        &mut |_, _, _| Ok(None),
        observer,
    )?;
    interreduce(&system.ring, polynomials.basis, observer)
}

/// What a run starts from.
pub(crate) struct Start<'m> {
    pairs: Pairs<'m>,
    /// Each waits for the round of its degree, and is known by its position. The degrees descend.
    generators: Vec<(u64, usize)>,
    /// No pair of higher degree is made.
    last_degree: u64,
}

impl<'m> Start<'m> {
    pub(crate) fn new<F: Field>(
        system: &'m Polynomials<F>,
        known: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let mut pairs = Pairs::new(&system.ring.monoid);
        pairs.insert_basis(&mut system.list[..known].iter().map(Polynomial::lead), None, observer)?;
        let generators = system.by_degree().into_iter().rev().filter(|&(_, position)| position >= known).collect();
        Ok(Self { pairs, generators, last_degree: u64::MAX })
    }
}

/// Grows `polynomials` into a Gröbner basis.
pub(crate) fn complete<E: Elimination>(
    monoid: &Monoid,
    Start { mut pairs, mut generators, last_degree }: Start<'_>,
    polynomials: &mut E,
    missing: &mut Missing<'_>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    pairs.finishes_first = E::FINISHES_PAIRS_FIRST;
    while let Some(mut selection) = select(&mut generators, &mut pairs, last_degree, E::FIRST_ROWS, observer)? {
        let before = observer.work;
        observer.round.degree = selection.degree;
        let rank = missing(selection.degree, pairs.minimal(), observer)?;
        let (mut leads, mut rows_done) = (Vec::new(), usize::MAX);
        if rank != Some(0) {
            let matrix = selection.preprocess(polynomials, &mut pairs, observer)?;
            let mut early_stop =
                EarlyStop::new(monoid, selection.degree, [selection.generators.len(), selection.rows()], rank);
            observer.evidence.rows = selection.rows() as u64;
            leads = polynomials.reduce(matrix, &mut early_stop, observer)?;
            rows_done = early_stop.rows_done();
            observer.evidence.end_round(observer.work - before, early_stop.rows_reduced() as u64, leads.len() as u64);
        }
        if update(monoid, &mut pairs, selection, rows_done, &leads, polynomials.has_collapsed(), observer)?.is_break() {
            break;
        }
    }
    Ok(())
}

/// Ends a round: adds the new elements, which have these leading monomials. It breaks at a constant.
fn update(
    monoid: &Monoid,
    pairs: &mut Pairs<'_>,
    selection: Selection,
    rows_done: usize,
    leads: &[MonomialBuf],
    has_collapsed: bool,
    observer: &mut Observer<'_>,
) -> Result<ControlFlow<()>, Interrupt> {
    // In a graded order the degree itself is a better guide than sugar, since it takes up a fall in degree at once.
    let sugar = if monoid.is_graded() { 0 } else { selection.degree };
    let taken = selection.put_back_rest(rows_done, monoid, pairs, &mut observer.counters);
    (0..taken.max(leads.len())).for_each(|i| observer.count_reduction(i >= leads.len()));
    observer.counters.raw_basis_size = (pairs.len() + leads.len()) as u64;
    let is_over = has_collapsed || leads.last().is_some_and(|lead| **lead == *monoid.one());
    if is_over {
        pairs.abandon(&mut observer.counters);
    } else {
        pairs.insert(leads, sugar, observer)?;
        (observer.evidence.elements, observer.evidence.redundant) = (pairs.len() as u64, pairs.superseded() as u64);
    }
    observer.finish_round();
    Ok(if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::{WidePrime, WordPrime};
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::{from_terms, larger_systems, random_systems, textbook_basis};

    use super::*;

    /// With reducers chosen by age alone, F4 does not finish Cyclic-5 in lex.
    #[test]
    fn matrices_stay_small_in_lex() {
        let product = |length, first| (1, (0..5).map(|i| u64::from((i + 5 - first) % 5 < length)).collect());
        let mut cyclic: Vec<Vec<_>> =
            (1..5).map(|length| (0..5).map(|first| product(length, first)).collect()).collect();
        cyclic.push(vec![product(5, 0), (-1, vec![0; 5])]);
        let system = from_terms(SmallPrime::new(32003).unwrap(), 5, Order::Lex, &cyclic);
        let is_small = |round: &sigbasis_poly::Progress| assert!(round.matrix.unwrap().columns < 20_000);
        let mut observer = Observer { on_progress: Some(&is_small), ..Observer::default() };
        assert_eq!(f4(&system, &mut observer).unwrap().len(), 11);
    }

    #[test]
    fn blocks_on_any_threads_and_plain_rows_give_the_same_counters() {
        let pools = [1, 3].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
        for system in larger_systems(28) {
            let mut plain = Observer::default();
            let expected = f4_plain(&system, &mut plain);
            assert_eq!(expected, sigbasis_buchberger::buchberger(&system, &mut Observer::default()));
            for pool in &pools {
                let mut blocked = Observer::default();
                assert_eq!(pool.install(|| f4(&system, &mut blocked)), expected);
                (blocked.counters.reduction_steps, blocked.counters.field_operations) =
                    (plain.counters.reduction_steps, plain.counters.field_operations);
                assert_eq!(blocked.counters, plain.counters);
            }
        }
    }

    /// Dense quadrics, of which most rows reduce to zero. In the smallest fields, combinations often do by chance.
    fn combinations_give_the_same_basis_on_any_threads<F: MatrixField>(field: F, variables: usize) {
        let mut rng = fastrand::Rng::with_seed(1);
        let product = |k: usize| {
            (0..variables).map(|x| u64::from(x == k / (variables + 1)) + u64::from(x == k % (variables + 1))).collect()
        };
        let mut quadric = || (0..(variables + 1).pow(2)).map(|k| (rng.i64(..), product(k))).collect();
        let system =
            from_terms(field, variables, Order::Grevlex, &(0..variables).map(|_| quadric()).collect::<Vec<_>>());
        let mut exact = Observer::default();
        let expected = f4(&system, &mut exact);
        let [one, three] = [1, 3].map(|threads| {
            let (pool, mut observer) =
                (rayon::ThreadPoolBuilder::new().num_threads(threads).build(), Observer::default());
            let basis = pool.unwrap().install(|| f4_from(&system, 0, LinearAlgebra::Probabilistic, &mut observer));
            assert_eq!(basis, expected);
            assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
            (observer.work, observer.counters)
        });
        assert_eq!(one, three);
        assert_ne!(one.0, exact.work);
    }

    #[test]
    fn combinations_give_the_same_basis_in_every_width_of_prime() {
        for (p, variables) in [(3, 10), (251, 8), (32003, 8), (65521, 8), (2_147_483_647, 8)] {
            combinations_give_the_same_basis_on_any_threads(SmallPrime::new(p).unwrap(), variables);
        }
        combinations_give_the_same_basis_on_any_threads(WordPrime::new(&(u64::MAX - 58).into()).unwrap(), 7);
        combinations_give_the_same_basis_on_any_threads(WidePrime::new(&(u128::MAX / 2).into()).unwrap(), 7);
    }

    #[test]
    fn both_eliminations_give_the_textbook_basis_and_account_for_every_pair() {
        for system in random_systems(600) {
            let expected = textbook_basis(&system);
            for algorithm in [f4, f4_plain] {
                let mut observer = Observer::default();
                assert_eq!(algorithm(&system, &mut observer).as_ref(), Ok(&expected));
                assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
            }
        }
    }
}
