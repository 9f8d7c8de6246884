//! The bookkeeping of a signature run: which rows a degree has, and what its results change.

use std::ops::ControlFlow;

use sigbasis_matrix::{Column, MatrixField, PolynomialId, Store};
use sigbasis_poly::{Counters, Interrupt, Monoid, MonomialList, Observer};

use super::basis::{Signature, SignatureBasis};
use super::pairs::SignaturePairs;
use super::round::{Round, Row};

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

/// All of a run but its polynomials.
pub(super) struct SignatureRun<'m> {
    pub basis: SignatureBasis<'m>,
    pub pairs: SignaturePairs,
    /// Those that are still to come, with their degrees, which descend.
    generators: Vec<(u64, PolynomialId)>,
    /// The place of the first element in the store.
    pub first: usize,
}

impl<'m> SignatureRun<'m> {
    /// For generators by descending leading monomial. The elements will follow what is in `store`.
    pub(super) fn new<F: MatrixField>(store: &Store<F>, monoid: &'m Monoid, generators: Vec<PolynomialId>) -> Self {
        Self {
            basis: SignatureBasis::new(monoid),
            pairs: SignaturePairs::default(),
            generators: generators.into_iter().map(|id| (monoid.degree(store.lead(id)), id)).collect(),
            first: store.leads().len(),
        }
    }

    pub(super) fn next_degree(&self) -> Option<u64> {
        self.generators.last().map(|&(degree, _)| degree).into_iter().chain(self.pairs.next_degree()).min()
    }

    /// Takes the pairs and the generators of this degree, by ascending signature.
    pub(super) fn rows(
        &mut self,
        degree: u64,
        leads: &MonomialList,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Row>, Interrupt> {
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
    pub(super) fn insert(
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
