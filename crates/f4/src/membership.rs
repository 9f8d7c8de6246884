//! A run of F4 that ends as soon as some polynomials reduce to zero, and keeps what their cofactors come from.

use sigbasis_matrix::{Builder, Matrix, MatrixField};
use sigbasis_poly::{DivisorIndex, Interrupt, MonomialBuf, Observer, Polynomials};

use crate::blocked::Blocked;
use crate::early_stop::EarlyStop;
use crate::elimination::Elimination;
use crate::f4::{Start, complete};
use crate::members::{Derived, Members};
use crate::pairs::{Multiples, Pairs};

struct Membership<F: MatrixField> {
    polynomials: Blocked<F>,
    /// Of the basis.
    leads: DivisorIndex,
    members: Members,
}

/// Derives the polynomials of `all` after so many `generators`.
pub fn derive<F: MatrixField>(
    all: &Polynomials<F>,
    generators: usize,
    observer: &mut Observer<'_>,
) -> Result<Derived, Interrupt> {
    let (monoid, polynomials) = (&all.ring.monoid, Blocked::new(all, 0, false));
    let members = Members::new(&polynomials.store, &polynomials.generators[generators..]);
    let mut run = Membership { polynomials, leads: DivisorIndex::new(monoid), members };
    if !run.members.are_derived() {
        let system = all.with(all.list[..generators].to_vec());
        complete(monoid, Start::new(&system, 0, observer)?, &mut run, &mut |_, _, _| Ok(None), observer)?;
    }
    Ok(run.members.finish())
}

impl<F: MatrixField> Elimination for Membership<F> {
    type Matrix = Matrix;

    type Builder<'a> = Builder<'a>;

    fn has_collapsed(&self) -> bool {
        self.members.are_derived()
    }

    fn begin(&self, generators: &[usize]) -> Result<Builder<'_>, Interrupt> {
        self.polynomials.begin(generators)
    }

    fn extend(
        &self,
        builder: &mut Builder<'_>,
        by_lcm: &[Multiples],
        pairs: &Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        self.polynomials.extend(builder, by_lcm, pairs, observer)
    }

    fn finish(&self, builder: Builder<'_>, observer: &mut Observer<'_>) -> Result<Matrix, Interrupt> {
        self.polynomials.finish(builder, observer)
    }

    fn reduce(
        &mut self,
        matrix: Matrix,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt> {
        let (leads, mut origins, layout) = self.polynomials.eliminate(&matrix, early_stop, observer)?;
        if leads.is_empty() {
            return Ok(leads);
        }
        self.polynomials.recorded_bytes += matrix.bytes();
        let Blocked { engine, store, basis, .. } = &self.polynomials;
        let monoid = &store.ring().monoid;
        leads.iter().for_each(|lead| self.leads.push(monoid, lead));
        origins.sort_unstable();
        let rows = origins.iter().map(|&origin| matrix.rows()[origin]).collect();
        self.members.derivation.push_echelon(store, matrix, rows, layout);
        // The oldest reducers have the shortest cofactors.
        let choose = |m: &_| self.leads.divisors(monoid, m).next().map(|g| basis[g]);
        self.members.reduce(engine, store, &choose, observer).map(|()| leads)
    }
}
