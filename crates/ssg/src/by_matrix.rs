//! Signature-safe reduction of all the signatures of one degree in one matrix.
//!
//! When a signature is taken whose result is not known, all that B holds in that degree is reduced with it. Step 4(d)'s
//! verdict on those cannot change meanwhile, since within a degree a signature divides only itself. What step 4(c) adds
//! in the same degree is a multiple whose leading monomial is a new result's: a reducer of the matrix that the result
//! displaced, and the elimination reduces those too. The loop then finds each result ready when it asks for it.

use std::collections::BTreeMap;

use sigbasis_arith::Meter;
use sigbasis_matrix::{Builder, Engine, Matrix, MatrixField, PolynomialId, Rows, Store, StoredBasis};
use sigbasis_poly::{
    DivisorIndex, Interrupt, Monomial, MonomialBuf, Observer, Overflow, Polynomial, Ring, interreduce,
};

use crate::basis::{ElementId, LabeledBasis, Member};
use crate::candidates::{Candidate, Candidates};
use crate::reduction::SafeReduction;

/// Reduces by matrices, in a graded order.
#[derive(Debug)]
pub struct ByMatrix<F: MatrixField> {
    engine: Engine<F>,
    /// The previous basis comes first.
    store: Store<F>,
    previous: DivisorIndex,
    /// Beside R's elements.
    elements: Vec<PolynomialId>,
    /// What each signature of the last matrix reduced to.
    ready: BTreeMap<MonomialBuf, Option<PolynomialId>>,
}

impl<F: MatrixField> ByMatrix<F> {
    /// Starts from a Gröbner basis, unless the order is not graded.
    pub fn new(ring: &Ring<F>, basis: &[Polynomial<F>]) -> Option<Self> {
        ring.monoid.is_graded().then(|| Self::starting(ring, basis))
    }

    /// [`Self::new`], where the order is graded at least on the signatures.
    pub(crate) fn starting(ring: &Ring<F>, basis: &[Polynomial<F>]) -> Self {
        let mut store = Store::new(ring);
        for g in basis.iter().filter(|g| !g.is_zero()) {
            store.push(g);
        }
        let previous = DivisorIndex::collect(&ring.monoid, store.leads().iter());
        let engine = Engine::new(ring.field.clone());
        Self { engine, store, previous, elements: Vec::new(), ready: BTreeMap::new() }
    }

    /// Takes the last result back, so that it is no element of R.
    pub(crate) fn pop(&mut self) -> Option<Polynomial<F>> {
        self.store.polynomials(&[self.elements.pop()?]).pop()
    }

    /// The polynomials of R.
    fn members(&self) -> Vec<PolynomialId> {
        (0..self.previous.monomials().len()).map(PolynomialId::new).chain(self.elements.iter().copied()).collect()
    }

    /// Reduces `rows`, which are candidates of one degree by ascending signature.
    fn reduce_degree(
        &mut self,
        rows: &[Candidate],
        basis: &LabeledBasis<'_>,
        f: &Polynomial<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let matrix = self.preprocess(rows, basis, f, observer)?;
        observer.round.matrix = Some(matrix.shape());
        let ranks = self.rank(rows, basis, &matrix)?;
        // A reducer of this step takes a second search, and a rank takes a place in a sort.
        observer.spend(60 * matrix.shape().rows + 300 * ranks.signatures.len() as u64)?;
        let results =
            self.engine.ranked_echelon(&matrix, self.store.tails(), &ranks.of_rows, &ranks.of_reducers, observer)?;
        self.keep(rows, &matrix, &ranks, results);
        Ok(())
    }

    /// The matrix of `rows`, with each column's <_H-maximal reducer, if a row of this degree may use that.
    fn preprocess(
        &mut self,
        rows: &[Candidate],
        basis: &LabeledBasis<'_>,
        f: &Polynomial<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Matrix, Interrupt> {
        let (monoid, degree) = (basis.monoid(), basis.monoid().degree(&rows[0].signature));
        let generator = rows[0].element.is_none().then(|| self.store.push(f));
        let mut builder = Builder::new(&self.store);
        generator.into_iter().for_each(|id| builder.add_row(f.lead(), id));
        for Candidate { signature, element } in rows {
            if let Some(r) = *element {
                builder.add_row(&basis.lead_at(r, signature)?, self.elements[r.index()]);
            }
        }
        builder.close(observer, &|m| {
            if let Some(g) = basis.previous().last_divisor_of_least_degree(monoid, m) {
                return Some(PolynomialId::new(g));
            }
            let r = basis.maximal_element(m)?;
            // A multiple that step 4(d) would discard is certain to be displaced by a result of smaller signature.
            let is_needed = || basis.signature_at(r, m).is_ok_and(|signature| basis.discards(r, &signature).is_none());
            let own = signature_degree(basis, r, m);
            (own < degree || (own == degree && is_needed())).then(|| self.elements[r.index()])
        })
    }

    fn rank(&self, rows: &[Candidate], basis: &LabeledBasis<'_>, matrix: &Matrix) -> Result<Ranks, Overflow> {
        let least = &rows[0].signature;
        // The reducers that not every row may use.
        let mut restricted = Vec::new();
        for reducer in matrix.reducers() {
            if let Ok(r) = self.elements.binary_search(&reducer.polynomial).map(ElementId::new)
                && signature_degree(basis, r, &matrix[reducer.lead]) == basis.monoid().degree(least)
            {
                restricted.push((basis.signature_at(r, &matrix[reducer.lead])?, reducer.lead));
            }
        }
        restricted.retain(|(signature, _)| signature >= least);
        let mut signatures: Vec<_> = rows.iter().map(|row| row.signature.clone()).collect();
        signatures.extend(restricted.iter().map(|(signature, _)| signature.clone()));
        signatures.sort();
        let rank = |signature: &MonomialBuf| 1 + signatures.partition_point(|other| other < signature) as u32;
        let mut of_reducers = vec![0; matrix.columns()];
        restricted.iter().for_each(|(signature, column)| of_reducers[column.index()] = rank(signature));
        Ok(Ranks { of_rows: rows.iter().map(|row| rank(&row.signature)).collect(), of_reducers, signatures })
    }

    /// Stores the nonzero `results`, and notes what each signature of the matrix reduced to.
    fn keep(&mut self, rows: &[Candidate], matrix: &Matrix, ranks: &Ranks, results: Rows<F>) {
        let first = self.store.leads().len();
        self.ready.clear();
        self.ready.extend(rows.iter().map(|row| (row.signature.clone(), None)));
        // A displaced reducer that is not among the results has reduced to zero.
        let displaced = results.pivots().filter_map(|(_, column)| ranks.of_reducers[column.index()].checked_sub(1));
        self.ready.extend(displaced.map(|position| (ranks.signatures[position as usize].clone(), None)));
        for (i, (rank, _)) in results.pivots().enumerate() {
            self.ready.insert(ranks.signatures[rank - 1].clone(), Some(PolynomialId::new(first + i)));
        }
        self.store.append(matrix, results);
    }
}

/// The signatures of a matrix as numbers, ascending from 1. Rank 0 is for the reducers that are below every row.
struct Ranks {
    /// Those of rank 1 and up.
    signatures: Vec<MonomialBuf>,
    of_rows: Vec<u32>,
    /// For each column.
    of_reducers: Vec<u32>,
}

/// The degree of the signature of the multiple of `r` that has the leading monomial `m`.
fn signature_degree(basis: &LabeledBasis<'_>, r: ElementId, m: &Monomial) -> u64 {
    let monoid = basis.monoid();
    monoid.degree(m) - monoid.degree(basis.lead(r)) + monoid.degree(basis.signature(r))
}

impl<F: MatrixField> SafeReduction<F> for ByMatrix<F> {
    fn previous(&self) -> &DivisorIndex {
        &self.previous
    }

    fn reduce_checking_signatures(
        &mut self,
        candidate: &Candidate,
        basis: &LabeledBasis<'_>,
        f: &Polynomial<F>,
        candidates: &Candidates,
        observer: &mut Observer<'_>,
        _: &mut dyn FnMut(&Monomial, bool, Member),
    ) -> Result<Option<MonomialBuf>, Interrupt> {
        if candidate.element.is_none() || !self.ready.contains_key(&candidate.signature) {
            debug_assert!(
                candidate.element.is_none() || observer.round.matrix.is_none(),
                "one matrix answers for the whole degree"
            );
            let others = candidates.up_to_degree(basis.monoid().degree(&candidate.signature), basis);
            let rows: Vec<_> = std::iter::once(candidate.clone()).chain(others).collect();
            self.reduce_degree(&rows, basis, f, observer)?;
        }
        let result = self.ready[&candidate.signature];
        self.elements.extend(result);
        Ok(result.map(|id| self.store.lead(id).to_owned()))
    }

    fn end_step(&mut self, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let stored = StoredBasis { engine: &self.engine, store: &self.store, elements: &self.members() };
        (self.store, ..) = interreduce(self.store.ring(), stored, observer)?;
        self.previous = DivisorIndex::collect(&self.store.ring().monoid, self.store.leads().iter());
        self.elements.clear();
        Ok(())
    }

    fn into_polynomials(self) -> Vec<Polynomial<F>> {
        let members = self.members();
        drop(self.engine);
        self.store.into_polynomials(&members)
    }
}
