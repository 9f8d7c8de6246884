//! Cofactors over a prime field. In each function, `all` is in grevlex, and has so many `generators` and then the members.

use sigbasis_arith::Field;
use sigbasis_matrix::{Derivation, MatrixField};
use sigbasis_planner::{Entry, Run, Strategy, race};
use sigbasis_poly::{Accumulator, Interrupt, Observer, Polynomials};

/// That of F4 against signatures, whose cofactors are up to four times as short.
const HANDICAP: f64 = 2.0;

/// What a run has found.
pub(crate) struct Derived<F: Field> {
    pub derivation: Derivation,
    /// For each member in turn, one for each generator.
    pub cofactors: Polynomials<F>,
}

/// The error is the position among the members of the first that is not in the ideal.
///
/// Signatures give short cofactors, and F4 alone may need far fewer rounds. Each has to find its cofactors before it wins,
/// which favours the shorter.
pub(crate) fn derived<F: MatrixField>(
    all: &Polynomials<F>,
    generators: usize,
    run: &mut Run<'_>,
) -> Result<Result<Derived<F>, usize>, Interrupt> {
    let by = |derive: fn(&Polynomials<F>, usize, &mut Observer<'_>) -> Result<sigbasis_f4::Derived, Interrupt>| {
        move |run: &mut Run<'_>| {
            all.compute(&mut run.observer, |all, observer| {
                let derivation = match derive(all, generators, observer)? {
                    Ok(derivation) => derivation,
                    Err(position) => return Ok(Err(position)),
                };
                let given = Vec::from_iter(all.list.iter().map(|f| f.coefficients()));
                let cofactors = derivation.cofactors(&all.ring.field, &given, generators, observer)?;
                Ok(Ok(Derived { derivation, cofactors: cofactors.expect("it is the run's own field") }))
            })
        }
    };
    let (signatures, f4) = (by(sigbasis_f4::derive_by_signatures), by(sigbasis_f4::derive));
    let entries: [Entry<'_, _>; 2] = [(Strategy::Signatures, &signatures), (Strategy::F4, &f4)];
    race(&entries, &|strategy, _| if strategy == Strategy::F4 { HANDICAP } else { 1.0 }, run)
}

/// Whether the last of `row` is the sum of the products of the others with the first polynomials of `all`.
pub(crate) fn is_identity<F: Field>(
    row: &Polynomials<F>,
    all: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<bool, Interrupt> {
    let count = row.list.len() - 1;
    let check = |Polynomials { ring, list }: &Polynomials<F>, observer: &mut Observer<'_>| {
        let mut sum = Accumulator::new(ring);
        for (cofactor, f) in list.iter().zip(&list[count + 1..]) {
            f.terms().try_for_each(|(c, t)| sum.add_reporting(c, t, cofactor, 0, observer))?;
        }
        Ok(sum.take_all() == list[count])
    };
    observer.aside(|observer| row.joined(&all.with(all.list[..count].to_vec()))?.compute(observer, check))
}

/// See [`crate::routes::Routes::cofactors`].
pub(super) fn cofactors<F: MatrixField>(
    all: &Polynomials<F>,
    generators: usize,
    run: &mut Run<'_>,
) -> Result<Result<Polynomials<F>, usize>, Interrupt> {
    let cofactors = match derived(all, generators, run)? {
        Ok(found) => found.cofactors,
        Err(position) => return Ok(Err(position)),
    };
    for (row, member) in cofactors.list.chunks(generators.max(1)).zip(&all.list[generators..]) {
        let row = cofactors.with(row.to_vec()).joined(&all.with(vec![member.clone()]))?;
        assert!(is_identity(&row, all, &mut run.observer)?, "the cofactors do not multiply out");
    }
    Ok(Ok(cofactors))
}
