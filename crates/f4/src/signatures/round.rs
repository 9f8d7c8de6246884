//! The matrix of all the signatures of one degree.

use sigbasis_arith::Meter;
use sigbasis_matrix::{Builder, Column, Engine, Matrix, MatrixField, PolynomialId, Rows, Store};
use sigbasis_poly::{Interrupt, MonomialBuf, Observer};

use super::basis::{Signature, SignatureBasis};

/// The multiple of a stored polynomial that leads with `lead`.
#[derive(Debug)]
pub(super) struct Row {
    pub signature: Signature,
    pub lead: MonomialBuf,
    pub polynomial: PolynomialId,
}

/// A matrix, with its signatures as ranks. Rank 0 is for the reducers that are below every row.
pub(super) struct Round {
    pub matrix: Matrix,
    /// Those of rank 1 and up.
    signatures: Vec<Signature>,
    pub ranks_of_rows: Vec<u32>,
    /// For each column.
    pub ranks_of_reducers: Vec<u32>,
}

impl Round {
    /// For `rows` of one degree, by ascending signature. The elements of `basis` are in the store from `first` on.
    pub(super) fn new(
        mut builder: Builder<'_>,
        first: usize,
        basis: &SignatureBasis<'_>,
        rows: Vec<Row>,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let (least, degree) = (&rows[0].signature, basis.monoid.degree(&rows[0].signature.monomial));
        rows.iter().for_each(|row| builder.add_row(&row.lead, row.polynomial));
        let matrix = builder.close(observer, &|m| {
            let element = basis.reducer(m)?;
            // A multiple that a criterion rules out is certain to be displaced by a result of smaller signature.
            let is_needed = |signature: Signature| signature < *least || basis.criterion(element, &signature).is_none();
            let own = basis.degree_at(element, m);
            (own < degree || (own == degree && basis.signature_at(element, m).is_ok_and(is_needed)))
                .then(|| PolynomialId::new(first + element))
        })?;
        observer.round.matrix = Some(matrix.shape());

        let mut ranked = Vec::new();
        for reducer in matrix.reducers() {
            let (element, m) = (reducer.polynomial.index() - first, &matrix[reducer.lead]);
            if basis.degree_at(element, m) == degree {
                let signature = basis.signature_at(element, m)?;
                ranked.extend((signature > *least).then_some((signature, Some(reducer.lead))));
            }
        }
        observer.spend(20 * matrix.shape().rows + (150 + 3 * basis.leads.search_work()) * ranked.len() as u64)?;
        ranked.extend(rows.into_iter().map(|row| (row.signature, None)));
        ranked.sort_unstable();
        let (mut ranks_of_rows, mut ranks_of_reducers) = (Vec::new(), vec![0; matrix.columns()]);
        for ((_, column), rank) in ranked.iter().zip(1..) {
            match column {
                Some(column) => ranks_of_reducers[column.index()] = rank,
                None => ranks_of_rows.push(rank),
            }
        }
        let signatures = ranked.into_iter().map(|(signature, _)| signature).collect();
        Ok(Self { matrix, signatures, ranks_of_rows, ranks_of_reducers })
    }

    pub(super) fn eliminate<F: MatrixField>(
        &self,
        engine: &Engine<F>,
        store: &Store<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Rows<F>, Interrupt> {
        engine.ranked_echelon(&self.matrix, store.tails(), &self.ranks_of_rows, &self.ranks_of_reducers, observer)
    }

    pub(super) fn signature(&self, rank: usize) -> &Signature {
        &self.signatures[rank - 1]
    }

    /// The signatures that have reduced to zero, given each result's rank, ascending, and its leading column. They are
    /// those of rows, and of the reducers that results have displaced.
    pub(super) fn syzygies(&self, results: &[(usize, Column)]) -> impl Iterator<Item = &Signature> {
        let displaced = results.iter().map(|(_, column)| self.ranks_of_reducers[column.index()]);
        let reduced = self.ranks_of_rows.iter().copied().chain(displaced).map(|rank| rank as usize);
        reduced
            .filter(|&rank| rank > 0 && results.binary_search_by_key(&rank, |&(own, _)| own).is_err())
            .map(|rank| self.signature(rank))
    }
}
