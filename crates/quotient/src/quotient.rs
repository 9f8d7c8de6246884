//! The quotient by a zero-dimensional ideal, as a vector space on the standard monomials.

use std::borrow::Cow;

use sigbasis_arith::{Field, Meter};
use sigbasis_matrix::Division;
use sigbasis_poly::{DivisorIndex, Interrupt, Monomial, MonomialTable, Observer, Polynomials, Ring, Staircase};

use crate::tuning::LARGEST_DIMENSION;
use crate::vector::Sparse;

/// Coordinates are those of the standard monomials, ascending, so that the first is that of 1.
pub(crate) struct Quotient<'b, F: Field> {
    /// The reduced basis, in a monoid that holds the products of a standard monomial and a variable.
    pub(crate) basis: Cow<'b, Polynomials<F>>,
    pub(crate) leads: DivisorIndex,
    pub(crate) standard: MonomialTable,
    pub(crate) division: Division,
}

impl<'b, F: Field> Quotient<'b, F> {
    pub(crate) fn new(
        basis: &'b Polynomials<F>,
        staircase: Staircase,
        division: Division,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let mut standard = MonomialTable::new(&staircase.monoid);
        for m in staircase.list(observer)?.iter() {
            observer.spend(40)?;
            standard.insert(m);
        }
        let mut basis = Cow::Borrowed(basis);
        if staircase.monoid != basis.ring.monoid {
            let (ring, mut list) = (Ring { field: basis.ring.field.clone(), monoid: staircase.monoid }, Vec::new());
            for g in &basis.list {
                observer.spend((g.len() * (30 + 5 * ring.monoid.variables())) as u64)?;
                list.push(g.repacked(&basis.ring, &ring)?);
            }
            basis = Cow::Owned(Polynomials { ring, list });
        }
        Ok(Self { basis, leads: staircase.leads, standard, division })
    }

    /// For the reduced basis of a proper ideal whose quotient is known to be small enough.
    pub(crate) fn of(
        basis: &'b Polynomials<F>,
        division: Division,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let staircase = Staircase::new(basis, LARGEST_DIMENSION, observer)?.expect("the caller has counted");
        Self::new(basis, staircase, division, observer)
    }

    pub(crate) fn field(&self) -> &F {
        &self.basis.ring.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.standard.monomials().len()
    }

    /// The vector of a variable, which is either standard or a leading monomial.
    pub(crate) fn variable(&self, variable: usize, observer: &mut Observer<'_>) -> Result<Sparse<F>, Interrupt> {
        let Ring { field, monoid } = &self.basis.ring;
        let x = monoid.from_powers([(variable, 1)])?;
        let Some(g) = self.leads.find_divisor(monoid, &x, |_| true).map(|i| &self.basis.list[i]) else {
            return Ok(self.vector([(field.one(), &*x)].into_iter()));
        };
        observer.spend(15 * g.len() as u64)?;
        Ok(self.vector(g.terms().skip(1).map(|(c, m)| (field.neg(c), m))))
    }

    /// The vector of descending standard terms.
    pub(crate) fn vector<'a>(&self, terms: impl Iterator<Item = (F::Element, &'a Monomial)>) -> Sparse<F> {
        let position = |m| self.standard.find(m).expect("a normal form has only standard monomials").index() as u32;
        let (positions, values) = terms.map(|(c, m)| (position(m), c)).unzip();
        Sparse { positions, values }
    }
}
