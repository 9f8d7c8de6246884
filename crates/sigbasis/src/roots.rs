//! The solutions of a system that has finitely many.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use sigbasis_engine::solutions::{self, Wanted};
use sigbasis_engine::{Counts, LARGEST_DIMENSION, Method, Run, SolutionBox, Unlisted, Unsolved};

use crate::run::{run, statistics};
use crate::{BigInt, Error, Options, Order, Polynomial, Result, Ring, Solution, Statistics, System, signs};

/// The solutions of a system: the real ones over the rationals, or those in GF(p).
///
/// ```
/// use sigbasis::{Options, System};
///
/// let system = System::parse("x^2 + y^2 = 1, y = x^2 + 1")?;
/// let real = system.roots()?;
/// assert_eq!((real.degree(), real.distinct_solutions()), (4, 3));
/// assert_eq!(real.solutions()[0].exact(), Some(vec![0.into(), 1.into()]));
///
/// let all = system.roots_with(&Options::new().complex(true))?;
/// assert_eq!(format!("{:.5}", all.solutions()[2].coordinates()[0].imaginary()), "1.7321");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Roots {
    ring: Ring,
    solutions: Vec<Solution>,
    counts: Counts,
    statistics: Statistics,
    explanation: Option<String>,
}

impl Roots {
    /// The system's ring, whose variables name the coordinates.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Each solution once. The real ones come first, and they ascend by the first coordinate that clearly differs.
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// The number of solutions in the algebraic closure, without multiplicities. It is that of the equations: neither
    /// inequalities nor the signs of radicals count here.
    pub fn distinct_solutions(&self) -> usize {
        self.counts.distinct
    }

    /// The same with multiplicities.
    pub fn degree(&self) -> usize {
        self.counts.degree
    }

    /// Why there are none, if the likely cause is that a text with more equations than unknowns has rounded numbers.
    pub fn explanation(&self) -> Option<&str> {
        self.explanation.as_deref()
    }

    /// How they were found, and whether they are [certified](Statistics::certified).
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

impl System {
    /// The real solutions to 64 bits, or the solutions in GF(p).
    ///
    /// Fails with [`Error::InfinitelyMany`] unless the algebraic closure has finitely many.
    pub fn roots(&self) -> Result<Roots> {
        self.roots_with(&Options::default())
    }

    /// The solutions, as [`Options::precision`], [`Options::complex`] and the other `options` say.
    ///
    /// ```
    /// use sigbasis::{Error, Options, Order, Ring};
    ///
    /// let ring = Ring::new(["x", "y"], 101, Order::Grevlex)?;
    /// let roots = ring.system(["x^2 = -1", "x*y = 1", "x != 10"])?.roots_with(&Options::new().threads(1))?;
    /// assert_eq!(roots.solutions()[0].exact(), Some(vec![91.into(), 10.into()]));
    ///
    /// let Err(Error::InfinitelyMany { independent, .. }) = ring.system(["x = y^2"])?.roots() else { panic!() };
    /// assert_eq!(independent, ["y"]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn roots_with(&self, options: &Options) -> Result<Roots> {
        let wanted = self.wanted(options)?;
        Ok(self.with_boxes(self.solved(options, |system, method, run| solutions::roots(system, wanted, method, run))?))
    }

    pub(crate) fn wanted(&self, options: &Options) -> Result<Wanted> {
        let (precision, with_complex) = (options.precision.unwrap_or(64), options.complex);
        if !(1..=Options::MAX_PRECISION).contains(&precision) {
            let most = Options::MAX_PRECISION;
            return Err(Error::Unsupported(format!("the precision has to be from 1 to {most} bits, not {precision}")));
        }
        if with_complex && self.0.polynomials.characteristic().bits() > 0 {
            return Err(Error::Unsupported("complex solutions need characteristic 0".into()));
        }
        signs::check_roots(&self.0, with_complex)?;
        Ok(Wanted { precision, complex: with_complex, exact: options.exact })
    }

    pub(crate) fn with_boxes(&self, (boxes, counts, statistics): (Vec<SolutionBox>, Counts, Statistics)) -> Roots {
        let (ring, mut known) = (self.ring(), HashMap::new());
        let polynomial = &mut |x: usize, coefficients: &Arc<[BigInt]>| {
            let make = || {
                let line = Ring::new(&ring.variables()[x..=x], ring.characteristic(), Order::Grevlex)?;
                Polynomial::from_terms(
                    &line,
                    (0..).zip(coefficients.iter()).map(|(exponent, c)| (c.clone(), [exponent])),
                )
            };
            known
                .entry((x, Arc::clone(coefficients)))
                .or_insert_with(|| make().expect("the ring has this variable"))
                .clone()
        };
        let solutions = boxes.into_iter().map(|solution| Solution::new(solution, polynomial)).collect();
        let explanation = self.blame_rounding().filter(|_| counts.degree == 0);
        Roots { ring, solutions, counts, statistics, explanation }
    }

    fn blame_rounding(&self) -> Option<String> {
        let (equations, unknowns) = (self.len() - self.0.radicals.len(), self.0.unknowns().len());
        let has_decimals = self.1.as_ref()?.has_decimals && self.0.polynomials.characteristic().bits() == 0;
        (has_decimals && equations > unknowns).then(|| {
            format!(
                "there are more equations ({equations}) than unknowns ({unknowns}), and decimals are taken as exact, so \
                 rounded or measured data nearly always leave no solution: solve {unknowns} of the equations, and check \
                 the others at those solutions; or fit by least squares"
            )
        })
    }

    /// Runs `solve`, and puts its failures into words.
    pub(crate) fn solved<T: Send>(
        &self,
        options: &Options,
        solve: impl Fn(&sigbasis_poly::System, Method<'_>, &mut Run<'_>) -> Result<(T, Counts), Unsolved> + Send,
    ) -> Result<(T, Counts, Statistics)> {
        let (start, options) = (Instant::now(), &options.for_roots(&self.0)?);
        run(options, |run| {
            Ok(match options.with_method(|method| crate::isolated::solved(&self.0, options.isolated, method, run, solve)) {
                Ok((found, counts)) => Ok((found, counts, statistics(options, run, counts.basis_size, start))),
                Err(Unsolved::Interrupted(interrupt)) => return Err(interrupt),
                Err(Unsolved::Unlisted(Unlisted::TooMany(degree))) => Err(Error::Unsupported(format!(
                    "the system has {degree} solutions with their multiplicities, past the limit of {LARGEST_DIMENSION}"
                ))),
                Err(Unsolved::Unlisted(Unlisted::Infinite(variables))) => {
Err(options.with_method(|method| self.infinitely_many(&variables, method, run))?)
                }
                Err(Unsolved::DoubtfulRoot) => Err(Error::Unsupported(
                    "an odd root of a negative number could be real or not, and the solutions depend on that: write \
                     cbrt(f) or real_root(f, n) for the real root, or add `f >= 0`"
                        .into(),
                )),
                Err(Unsolved::NotSeparated) => Err(Error::Unsupported(format!(
                    "there is no parametrisation: no linear form over GF({}) was found that separates the solutions",
                    self.0.polynomials.characteristic()
                ))),
            })
        })?
    }
}
