//! All solutions at once, as rational functions of the roots of one polynomial.

use std::fmt;
use std::sync::Arc;

use sigbasis_engine::Counts;
use sigbasis_engine::solutions::{Representation, representation};
use sigbasis_poly as poly;

use crate::{Options, Polynomial, Result, Statistics, System};

/// A rational univariate representation. Each root `t` of one squarefree polynomial gives one solution in the algebraic
/// closure, whose coordinates are `numerator(t) / denominator(t)`; and there are no others.
///
/// The polynomials are in a ring of their own, whose variable is `t`, or `t1`, `t2`, ... if that name is taken.
///
/// ```
/// use sigbasis::{Options, System};
///
/// let solutions = System::parse("x^2 + y^2 = 1, x = 2*y")?.parametrisation(&Options::new())?;
/// assert_eq!(solutions.polynomial().to_string(), "5*t^2-1");
/// assert_eq!(solutions.to_string(), "t = y\n5*t^2-1 = 0\nx = (4)/(10*t)\ny = (2)/(10*t)\n");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parametrisation {
    form: Polynomial,
    /// The polynomial, the denominator, and the numerators.
    polynomials: System,
    counts: Counts,
    statistics: Statistics,
}

impl Parametrisation {
    /// The linear form in the system's variables whose value at each solution is its `t`.
    pub fn form(&self) -> &Polynomial {
        &self.form
    }

    /// Its degree is the number of distinct solutions. It is monic over GF(p), and has coprime integer coefficients
    /// over the rationals.
    pub fn polynomial(&self) -> Polynomial {
        self.polynomials.polynomial(0)
    }

    /// The derivative of [`Self::polynomial`].
    pub fn denominator(&self) -> Polynomial {
        self.polynomials.polynomial(1)
    }

    /// One for each variable of the system, of lower degree than [`Self::polynomial`].
    pub fn numerators(&self) -> impl ExactSizeIterator<Item = Polynomial> {
        self.polynomials.polynomials().skip(2)
    }

    /// The number of solutions in the algebraic closure, without multiplicities.
    pub fn distinct_solutions(&self) -> usize {
        self.counts.distinct
    }

    /// The same with multiplicities.
    pub fn degree(&self) -> usize {
        self.counts.degree
    }

    /// How it was found, and whether it is [certified](Statistics::certified).
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

/// An equation on each line: for the form, the polynomial, and each variable if there are solutions.
impl fmt::Display for Parametrisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} = {}\n{} = 0", self.polynomials.0.variables[0], self.form, self.polynomial())?;
        let (ring, denominator) = (self.form.ring(), self.denominator().to_string());
        let mut coordinates = ring.variables().iter().zip(self.numerators()).filter(|_| self.counts.distinct > 0);
        coordinates.try_for_each(|(name, numerator)| writeln!(f, "{name} = ({numerator})/({denominator})"))
    }
}

impl System {
    /// A rational univariate representation of all solutions. Over the rationals it is lifted from primes, and
    /// [`Options::certify`] proves it.
    ///
    /// Fails with [`Error::InfinitelyMany`](crate::Error::InfinitelyMany) unless the algebraic closure has finitely many solutions, and with
    /// [`Error::Unsupported`](crate::Error::Unsupported) if the field is too small for a separating form to be found.
    pub fn parametrisation(&self, options: &Options) -> Result<Parametrisation> {
        crate::signs::refuse(&self.0)?;
        let ((form, polynomials), counts, statistics) = self.solved(options, |system, method, run| {
            let Representation { form, polynomials, counts } = representation(system, method, run)?;
            Ok(((form, polynomials), counts))
        })?;
        let variable = |x: usize| (0..form.len()).map(|y| u64::from(x == y)).collect::<Vec<_>>();
        let terms = form.iter().enumerate().filter(|(_, c)| **c != 0).map(|(x, &c)| (c, variable(x)));
        let form = Polynomial::from_terms(&self.ring(), terms)?;
        let mut names = std::iter::once("t".to_owned()).chain((1..).map(|number| format!("t{number}")));
        let name = names.find(|name| !self.0.variables.contains(name)).expect("the names do not end");
        let polynomials = Self::holding(Arc::new(poly::System::new(vec![name], polynomials)));
        Ok(Parametrisation { form, polynomials, counts, statistics })
    }
}
