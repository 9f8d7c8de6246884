//! The long parts of a computation that are not made of rounds.

/// What a computation is doing, once it has a basis of some kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// FGLM. It counts its steps.
    ChangeOfOrder,
    /// Lifting to the rationals. It counts primes, and does not know how many it will need.
    Lifting,
    /// The checks that prove a lifted result. It counts nothing.
    Certification,
    /// Counting the distinct solutions. It counts the steps for one variable at a time.
    Radical,
    /// Parametrising the solutions modulo the first prime. It counts its steps.
    Parametrisation,
    /// Finding the solutions in a prime field. It counts them.
    RootFinding,
    /// Telling the roots of a parametrisation apart. It counts them.
    Isolation,
    /// Narrowing the boxes around the solutions. It counts the real ones, and the pairs of complex ones.
    Refinement,
    /// Factoring polynomials. It counts them.
    Factoring,
    /// Splitting an ideal into components, or its parameters into cases. It counts the pieces that it has looked at.
    Decomposition,
    /// Finding coefficients with parameters from their values. It counts points, for one prime at a time.
    Interpolation,
}

/// How far a [`Phase`] has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PhaseProgress {
    /// The phase.
    pub phase: Phase,
    /// How much it has done, of what it counts. That is 0 at its start, and falls if it has to go over its work again.
    pub done: u64,
    /// How much there is to do at the most, if that is known.
    pub total: Option<u64>,
}
