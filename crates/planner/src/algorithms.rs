//! One algorithm, in a system's own order and field.

use sigbasis_arith::Field;
use sigbasis_f4::HandOver;
use sigbasis_matrix::{Division, MatrixField};
use sigbasis_poly::{HilbertFunction, Polynomials, sort_by};
use sigbasis_ssg::{ByMatrix, ByTerms, TermOptions, extend};

use crate::run::{Outcome, Run};
use crate::strategy::Strategy;

/// The generators in the sequence that the settings ask for. Ours is by ascending degree, larger leading monomial first.
pub fn in_sequence<F: Field>(system: &Polynomials<F>, run: &Run<'_>) -> Polynomials<F> {
    let mut system = system.clone();
    if run.settings.sorts_generators {
        let ring = &system.ring;
        let mut keyed: Vec<_> = system.list.into_iter().map(|f| (f.degree(ring), f)).collect();
        sort_by(&mut keyed, |(a, f), (b, g)| {
            a.cmp(b).then_with(|| g.monomials().iter().next().cmp(&f.monomials().iter().next()))
        });
        system.list = keyed.into_iter().map(|(_, f)| f).collect();
    }
    system
}

/// Each algorithm starts from `all`, of which the first `known` are a minimal Gröbner basis, and monic.
pub fn buchberger<F: Field>(all: &Polynomials<F>, known: usize, run: &mut Run<'_>) -> Outcome<F> {
    run.record.note("buchberger");
    run.record.division = Division::ByTerms;
    all.compute_polynomials(&mut run.observer, |all, observer| {
        sigbasis_buchberger::buchberger_from(all, known, observer)
    })
}

/// F4, likewise.
pub fn f4<F: MatrixField>(all: &Polynomials<F>, known: usize, run: &mut Run<'_>) -> Outcome<F> {
    run.record.note("f4");
    run.record.division = Division::ByMatrix;
    run.note_linear_algebra::<F>();
    let linear_algebra = run.linear_algebra::<F>();
    all.compute_polynomials(&mut run.observer, |all, observer| {
        sigbasis_f4::f4_from(all, known, linear_algebra, observer)
    })
}

/// F4 with signatures, in a graded order and with a fast kernel.
pub fn signatures<F: MatrixField>(all: &Polynomials<F>, hand_over: &HandOver<F>, run: &mut Run<'_>) -> Outcome<F> {
    run.record.note(Strategy::Signatures.name());
    run.record.division = Division::ByMatrix;
    run.note_linear_algebra::<F>();
    all.compute_polynomials(&mut run.observer, |all, observer| sigbasis_f4::signature_f4(all, hand_over, observer))
}

/// F4, from where [`signatures`] has come to.
pub fn f4_after<F: MatrixField>(all: &Polynomials<F>, hand_over: &HandOver<F>, run: &mut Run<'_>) -> Outcome<F> {
    run.record.note(Strategy::Signatures.name());
    run.record.note("f4");
    run.record.division = Division::ByMatrix;
    run.note_linear_algebra::<F>();
    let linear_algebra = run.linear_algebra::<F>();
    all.compute_polynomials(&mut run.observer, |all, observer| {
        sigbasis_f4::f4_after(all, hand_over, linear_algebra, observer)
    })
}

/// The reduced basis of `generators`, which are `known`, a basis in a graded order, homogenised and in another order.
pub(crate) fn hilbert_driven<F: MatrixField>(
    generators: &Polynomials<F>,
    known: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Outcome<F> {
    run.record.note("hilbert-driven f4");
    run.note_linear_algebra::<F>();
    let linear_algebra = run.linear_algebra::<F>();
    generators.compute_polynomials(&mut run.observer, |generators, observer| {
        let (monoid, mut function) = (&generators.ring.monoid, HilbertFunction::new(known, observer)?);
        sigbasis_f4::f4_guided(generators, linear_algebra, observer, |degree, leads, observer| {
            function.missing(monoid, degree, leads, observer).map(Some)
        })
    })
}

/// SimpleSignatureGroebner, likewise. The options count if it goes by terms.
pub fn ssg<F: MatrixField>(all: &Polynomials<F>, known: usize, options: TermOptions, run: &mut Run<'_>) -> Outcome<F> {
    // Signatures come in blocks of one degree only if the order is graded. The constant keeps the code for matrices from
    // being compiled for other fields.
    if !F::HAS_FAST_KERNEL || run.settings.division == Division::ByTerms || !all.ring.monoid.is_graded() {
        return ssg_by_terms(all, known, options, run);
    }
    run.record.note("ssg");
    run.record.division = Division::ByMatrix;
    all.compute_polynomials(&mut run.observer, |all @ Polynomials { ring, list }, observer| {
        let reduction = ByMatrix::new(ring, &list[..known]).expect("the order is graded");
        extend(reduction, &all.with(list[known..].to_vec()), &mut (), observer)
    })
}

/// [`ssg`] over a field that need have no matrices.
pub fn ssg_by_terms<F: Field>(
    all: &Polynomials<F>,
    known: usize,
    options: TermOptions,
    run: &mut Run<'_>,
) -> Outcome<F> {
    run.record.note("ssg");
    run.record.division = Division::ByTerms;
    all.compute_polynomials(&mut run.observer, |all @ Polynomials { ring, list }, observer| {
        extend(
            ByTerms::new(ring, list[..known].to_vec(), options),
            &all.with(list[known..].to_vec()),
            &mut (),
            observer,
        )
    })
}

/// The reduced basis of polynomials that are a Gröbner basis already.
pub fn interreduce<F: MatrixField>(basis: &Polynomials<F>, run: &mut Run<'_>) -> Outcome<F> {
    run.record.note("interreduction");
    run.record.division = run.settings.division.over::<F>();
    run.observer.counters.raw_basis_size = basis.list.iter().filter(|f| !f.is_zero()).count() as u64;
    run.settings.division.interreduce(basis, &mut run.observer)
}
