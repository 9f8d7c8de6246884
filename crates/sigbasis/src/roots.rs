//! The solutions of a system that has finitely many.

use std::time::Instant;

use sigbasis_engine::solutions::{self, Wanted};
use sigbasis_engine::{Counts, LARGEST_DIMENSION, Method, Run, Unlisted, Unsolved};

use crate::run::{run, statistics};
use crate::{Error, Options, Result, Ring, Solution, Statistics, System};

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

    /// The number of solutions in the algebraic closure, without multiplicities.
    pub fn distinct_solutions(&self) -> usize {
        self.counts.distinct
    }

    /// The same with multiplicities.
    pub fn degree(&self) -> usize {
        self.counts.degree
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
        let (precision, with_complex) = (options.precision.unwrap_or(64), options.complex);
        if !(1..=Options::MAX_PRECISION).contains(&precision) {
            let most = Options::MAX_PRECISION;
            return Err(Error::Unsupported(format!("the precision has to be from 1 to {most} bits, not {precision}")));
        }
        if with_complex && self.0.polynomials.characteristic().bits() > 0 {
            return Err(Error::Unsupported("complex solutions need characteristic 0".into()));
        }
        let wanted = Wanted { precision, complex: with_complex };
        let (boxes, counts, statistics) =
            self.solved(options, |method, run| solutions::roots(&self.0, wanted, method, run))?;
        Ok(Roots { ring: self.ring(), solutions: boxes.into_iter().map(Solution::new).collect(), counts, statistics })
    }

    /// Runs `solve`, and puts its failures into words.
    pub(crate) fn solved<T: Send>(
        &self,
        options: &Options,
        solve: impl FnOnce(Method<'_>, &mut Run<'_>) -> Result<(T, Counts), Unsolved> + Send,
    ) -> Result<(T, Counts, Statistics)> {
        let (start, options) = (Instant::now(), &options.for_basis(&self.0)?);
        run(options, |run| {
            Ok(match options.with_method(|method| solve(method, run)) {
                Ok((found, counts)) => Ok((found, counts, statistics(options, run, counts.basis_size, start))),
                Err(Unsolved::Interrupted(interrupt)) => return Err(interrupt),
                Err(Unsolved::Unlisted(Unlisted::TooMany(degree))) => Err(Error::Unsupported(format!(
                    "the system has {degree} solutions with their multiplicities, past the limit of {LARGEST_DIMENSION}"
                ))),
                Err(Unsolved::Unlisted(Unlisted::Infinite(variables))) => {
                    let independent = variables.into_iter().map(|x| self.0.variables[x].clone()).collect();
                    Err(Error::InfinitelyMany { independent })
                }
                Err(Unsolved::NotSeparated) => Err(Error::Unsupported(format!(
                    "there is no parametrisation: no linear form over GF({}) was found that separates the solutions",
                    self.0.polynomials.characteristic()
                ))),
            })
        })?
    }
}
