//! The record of how a basis was found.

use std::time::Duration;

use crate::{Algorithm, Counters, Reduction};

/// How a basis was found, and what that took.
///
/// ```
/// use sigbasis::{Order, ReadOptions, System};
///
/// let basis = System::family("katsura-5", &ReadOptions::new().order(Order::Lex))?.basis()?;
/// assert!(basis.statistics().route.ends_with("fglm"));
/// for (name, count) in basis.statistics().counters.entries() {
///     println!("{name}: {count}");
/// }
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The algorithm that was asked for.
    pub algorithm: Algorithm,
    /// How polynomials were reduced.
    pub reduction: Reduction,
    /// The steps taken, for people to read: a named algorithm's name, or such as `f4, sparse fglm, modular lifting`.
    pub route: String,
    /// Whether the basis is proved. Without [`Options::certify`](crate::Options::certify), it is not if it was lifted
    /// to the rationals, or if [`Options::probabilistic`](crate::Options::probabilistic) applied.
    pub certified: bool,
    /// The primes that lifting to the rationals used; 0 on any other route.
    pub primes: usize,
    /// Polynomials in the reduced basis.
    pub basis_size: usize,
    /// The counts of the algorithm that gave the basis. After lifting, those of one prime.
    pub counters: Counters,
    /// What [`Algorithm::Auto`] gave each strategy that it started. A race within a strategy follows that strategy.
    pub strategies: Vec<StrategyShare>,
    /// All the work, in the unit of [`StrategyShare::work`].
    pub work: u64,
    /// The threads in the pool.
    pub threads: usize,
    /// The instructions of the inner loops: `avx2`, `neon`, or `portable`, which `SIGBASIS_INSTRUCTION_SET=portable` in the
    /// environment forces.
    pub instruction_set: &'static str,
    /// Wall time.
    pub elapsed: Duration,
}

/// What one strategy was given, in a race for the basis.
///
/// ```
/// use sigbasis::{Order, ReadOptions, System};
///
/// let basis = System::family("katsura-8", &ReadOptions::new().order(Order::Lex))?.basis()?;
/// let first = &basis.statistics().strategies[0];
/// assert!(first.name == "via grevlex" && first.finished && first.work <= basis.statistics().work);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StrategyShare {
    /// For people to read: such as `f4`, or `via grevlex/f4` for one that raced within another.
    pub name: String,
    /// Its work, with that of the races within it. The unit is about a nanosecond of one core, but it is counted, not
    /// timed, so it is the same on every run and for any number of threads.
    pub work: u64,
    /// Whether it was the first of its race to finish.
    pub finished: bool,
}
