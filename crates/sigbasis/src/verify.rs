//! Checking that polynomials are a Gröbner basis of exactly a given ideal.

use std::fmt;

use sigbasis_engine::domain::Domain;
use sigbasis_engine::{Defect, find_defect};

use crate::run::run;
use crate::{Options, Polynomial, Result, System};

/// The answer of [`System::verify`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// The candidate is a Gröbner basis of the ideal.
    Basis,
    /// It is not, and here is why.
    NotABasis(Flaw),
}

impl Verdict {
    /// Whether the candidate passed.
    pub fn is_basis(&self) -> bool {
        *self == Self::Basis
    }
}

/// The witness that a candidate is not a Gröbner basis of an ideal. Positions count from 0; the message counts from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// The candidate fails Buchberger's criterion.
    #[non_exhaustive]
    UnreducedPair {
        /// The positions of two elements of the candidate.
        pair: (usize, usize),
        /// The nonzero remainder of their S-polynomial.
        remainder: Polynomial,
    },
    /// The candidate is a Gröbner basis of an ideal that lacks a generator.
    #[non_exhaustive]
    MissingGenerator {
        /// The generator's position in the system.
        generator: usize,
        /// Its nonzero normal form with respect to the candidate.
        remainder: Polynomial,
    },
    /// The candidate is a Gröbner basis of a larger ideal.
    #[non_exhaustive]
    ForeignElement {
        /// The position in the candidate of an element outside the ideal.
        element: usize,
        /// Its nonzero normal form with respect to the ideal.
        remainder: Polynomial,
    },
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnreducedPair { pair: (i, j), remainder } => write!(
                f,
                "not a Gröbner basis: the S-polynomial of elements {} and {} leaves the remainder {remainder}",
                i + 1,
                j + 1
            ),
            Self::MissingGenerator { generator, remainder } => write!(
                f,
                "generator {} of the system is not in the ideal of the basis: it leaves the remainder {remainder}",
                generator + 1
            ),
            Self::ForeignElement { element, remainder } => write!(
                f,
                "element {} of the basis is not in the ideal of the system: its normal form is {remainder}",
                element + 1
            ),
        }
    }
}

impl System {
    /// Whether `candidate` is a Gröbner basis, reduced or not, of exactly this system's ideal, in this system's order.
    ///
    /// The candidate has to pass Buchberger's criterion, reduce every generator to zero, and lie in the ideal. The
    /// last check takes a basis of the ideal, which is computed as `options` say, and always certified. With
    /// [`Reduction::Term`](crate::Reduction::Term), no check uses the matrix kernel. If the system has conditions, its
    /// reduced basis takes the place of its generators.
    ///
    /// ```
    /// use sigbasis::{Flaw, Options, System, Verdict};
    ///
    /// let (system, options) = (System::parse("x^2 - y, x*y - 1")?, Options::new());
    /// assert!(system.verify(&*system.basis()?, &options)?.is_basis());
    /// let verdict = system.verify(&system.ring().system(["1"])?, &options)?;
    /// assert!(matches!(verdict, Verdict::NotABasis(Flaw::ForeignElement { element: 0, .. })));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn verify(&self, candidate: &System, options: &Options) -> Result<Verdict> {
        let ideal = self.as_ideal()?;
        crate::signs::refuse(&ideal.0)?;
        let candidate = candidate.over_number_field()?.refuse_conditions("a basis")?.in_ring(&ideal.ring())?;
        if ideal.0.conditions.is_some() {
            return ideal.basis_with(&options.clone().certify(true))?.verify(&candidate, options);
        }
        let system = &ideal.0.polynomials;
        let options = &options.over_any_field(&ideal.0, false)?;
        let found = run(&options.clone().certify(true), |run| {
            options.with_method_over(&ideal.0, |method| match Domain::of(&ideal.0) {
                domain if domain.is_prime() => find_defect(system, &candidate.0.polynomials, method, run),
                domain => domain.find_defect(system, &candidate.0.polynomials, method, run),
            })
        })?;
        let Some((defect, remainder)) = found else { return Ok(Verdict::Basis) };
        let remainder = ideal.with(remainder).polynomial(0);
        Ok(Verdict::NotABasis(match defect {
            Defect::UnreducedPair(i, j) => Flaw::UnreducedPair { pair: (i, j), remainder },
            Defect::MissingGenerator(generator) => Flaw::MissingGenerator { generator, remainder },
            Defect::ForeignElement(element) => Flaw::ForeignElement { element, remainder },
        }))
    }
}
