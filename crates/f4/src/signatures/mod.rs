//! F4 with signatures, which spare it most of its reductions to zero.
//!
//! The module order is Schreyer's, and the criteria are those of Roune and Stillman's SB (2012). All the signatures of one
//! degree share a matrix. So the run goes up by degree as F4's does, and F4 can take over from it. That pays once degrees
//! fall, since F4 uses a fall at once, or once the signatures force many redundant elements into the basis.

mod basis;
mod pairs;
mod round;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::ops::ControlFlow;

use sigbasis_arith::Meter;
use sigbasis_matrix::{Builder, Column, Engine, MatrixField, PolynomialId, Store, StoredBasis, stored_echelon};
use sigbasis_poly::{Counters, Interrupt, Monoid, MonomialList, Observer, Polynomial, Polynomials, interreduce};

use self::basis::{Signature, SignatureBasis};
use self::pairs::SignaturePairs;
use self::round::{Round, Row};

/// Where a signature run keeps what F4 can start from, even while the run is paused in the middle of a matrix.
#[derive(Clone, Debug)]
pub struct HandOver<F: MatrixField>(pub(crate) RefCell<Option<Stored<F>>>);

impl<F: MatrixField> Default for HandOver<F> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stored<F: MatrixField> {
    /// The generators, and then the elements.
    pub store: Store<F>,
    pub truncated: Truncated,
}

/// The run up to its first fall in degree, with that.
#[derive(Clone, Debug, Default)]
pub(crate) struct Truncated {
    /// Elements whose leading monomials are minimal, by ascending degree.
    pub basis: Vec<PolynomialId>,
    /// Their pairs up to this degree reduce to zero by them and the fallen elements.
    pub degree: u64,
    pub fallen: Vec<PolynomialId>,
    /// The generators of higher degree, descending.
    pub generators: Vec<PolynomialId>,
    pub counters: Counters,
}

/// The reduced basis, in a graded order.
pub fn signature_f4<F: MatrixField>(
    system: &Polynomials<F>,
    hand_over: &HandOver<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let (monoid, engine) = (&system.ring.monoid, Engine::new(system.ring.field.clone()));
    assert!(monoid.is_graded());
    // With distinct leading monomials, fewer of the generators' syzygies have to be found by reduction.
    let store = stored_echelon(&system.ring, system.list.iter().filter(|f| !f.is_zero()), observer)?;
    let mut run = SignatureRun::new(monoid, store.leads().iter().map(|lead| monoid.degree(lead)).collect());
    let truncated = Truncated { generators: run.generators.iter().map(|it| it.1).collect(), ..Truncated::default() };
    hand_over.0.replace(Some(Stored { store, truncated }));
    while let Some(degree) = run.next_degree() {
        let (before, held) = (observer.work, hand_over.0.borrow());
        let store = &held.as_ref().expect("it has been stored").store;
        let rows = run.rows(degree, store.leads(), observer)?;
        if rows.is_empty() {
            continue;
        }
        let round = Round::new(Builder::new(store), run.first, &run.basis, rows, observer)?;
        let Round { matrix, ranks_of_rows, ranks_of_reducers, .. } = &round;
        let results = engine.ranked_echelon(matrix, store.tails(), ranks_of_rows, ranks_of_reducers, observer)?;
        drop(held);

        let mut held = hand_over.0.borrow_mut();
        let Stored { store, truncated } = held.as_mut().expect("it has been stored");
        let flow = run.insert(&round, &results.pivots().collect::<Vec<_>>(), truncated, before, observer);
        store.append(matrix, results);
        drop((held, round));
        if flow.is_break() {
            break;
        }
        run.basis.sort();
        observer.spend(30 * run.basis.len() as u64)?;
        run.pairs.update(&run.basis, degree, observer)?;
    }
    observer.counters.pairs_abandoned += run.pairs.len() as u64;
    observer.evidence.is_complete = true;
    let elements: Vec<_> = (run.first..).take(run.basis.len()).map(PolynomialId::new).collect();
    drop(run);
    let held = hand_over.0.borrow();
    let store = &held.as_ref().expect("it has been stored").store;
    let (reduced, ..) =
        interreduce(&system.ring, StoredBasis { engine: &engine, store, elements: &elements }, observer)?;
    observer.spend(reduced.conversion_work())?;
    drop((held, engine));
    hand_over.0.take();
    Ok(reduced.into_all_polynomials())
}

/// All of a run but its polynomials.
struct SignatureRun<'m> {
    basis: SignatureBasis<'m>,
    pairs: SignaturePairs,
    /// Those that are still to come, with their degrees, which descend.
    generators: Vec<(u64, PolynomialId)>,
    /// The number of generators, which is the place of the first element in the store.
    first: usize,
}

impl<'m> SignatureRun<'m> {
    /// For generators of these descending degrees.
    fn new(monoid: &'m Monoid, degrees: Vec<u64>) -> Self {
        let generators: Vec<_> = degrees.into_iter().zip((0..).map(PolynomialId::new)).collect();
        Self {
            basis: SignatureBasis::new(monoid),
            pairs: SignaturePairs::default(),
            first: generators.len(),
            generators,
        }
    }

    fn next_degree(&self) -> Option<u64> {
        self.generators.last().map(|&(degree, _)| degree).into_iter().chain(self.pairs.next_degree()).min()
    }

    /// Takes the pairs and the generators of this degree, by ascending signature.
    fn rows(&mut self, degree: u64, leads: &MonomialList, observer: &mut Observer<'_>) -> Result<Vec<Row>, Interrupt> {
        let (monoid, mut rows) = (self.basis.monoid, Vec::new());
        for pair in self.pairs.take(&self.basis, degree, observer)? {
            let lead = monoid.mul(&pair.multiplier, &self.basis.leads[pair.element])?;
            rows.push(Row {
                signature: pair.signature,
                lead,
                polynomial: PolynomialId::new(self.first + pair.element),
            });
        }
        // Generators of lower degree come first, and within a degree those of larger leading monomial.
        let higher = self.generators.partition_point(|&(own, _)| own > degree);
        let taken = self.first - self.generators.len();
        for ((_, polynomial), generator) in self.generators.drain(higher..).zip(taken as u32..) {
            let lead = leads[polynomial.index()].to_owned();
            rows.push(Row { signature: Signature { monomial: lead.clone(), generator }, lead, polynomial });
        }
        rows.sort_by(|a, b| a.signature.cmp(&b.signature));
        let top = rows.iter().map(|row| monoid.degree(&row.lead)).max().unwrap_or(0);
        observer.counters.top_degree = observer.counters.top_degree.max(top);
        (observer.round.degree, observer.evidence.rows) = (degree, rows.len() as u64);
        Ok(rows)
    }

    /// Ends a round that began at the work `before`, and whose results have these ranks and leading columns. It breaks at
    /// a constant.
    fn insert(
        &mut self,
        round: &Round,
        results: &[(usize, Column)],
        truncated: &mut Truncated,
        before: u64,
        observer: &mut Observer<'_>,
    ) -> ControlFlow<()> {
        let (monoid, degree, is_unfallen) = (self.basis.monoid, observer.round.degree, truncated.fallen.is_empty());
        let are_minimal =
            results.iter().map(|&(_, column)| !self.basis.leads.has_divisor(monoid, &round.matrix[column]));
        let (are_minimal, mut minimal, mut is_unit) = (are_minimal.collect::<Vec<_>>(), 0, false);
        for (&(rank, column), is_minimal) in results.iter().zip(are_minimal) {
            let (lead, id) = (&round.matrix[column], PolynomialId::new(self.first + self.basis.len()));
            let has_fallen = monoid.degree(lead) < degree;
            if is_unfallen && has_fallen {
                truncated.fallen.push(id);
            } else if is_unfallen && is_minimal {
                truncated.basis.push(id);
            }
            minimal += u64::from(is_minimal);
            observer.evidence.fallen += u64::from(has_fallen);
            is_unit |= lead == monoid.one();
            self.basis.push(round.signature(rank), lead);
            observer.count_reduction(false);
        }
        for signature in round.syzygies(results) {
            self.basis.push_syzygy(signature);
            observer.count_reduction(true);
        }
        let (reduced, counters) = (observer.round.pairs, &mut observer.counters);
        let displaced = reduced - round.ranks_of_rows.len() as u64;
        counters.pairs_made += displaced;
        counters.pairs_reduced += displaced;
        (counters.signature_elements, counters.raw_basis_size) = (self.basis.len() as u64, self.basis.len() as u64);
        if is_unfallen {
            truncated.degree = degree;
            truncated.generators.truncate(self.generators.len());
            truncated.counters = counters.clone();
            truncated.counters.pairs_abandoned += self.pairs.len() as u64;
        }
        observer.evidence.elements = self.basis.len() as u64;
        observer.evidence.redundant += results.len() as u64 - minimal;
        observer.evidence.end_round(observer.work - before, reduced, minimal);
        observer.finish_round();
        if is_unit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
