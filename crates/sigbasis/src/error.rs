//! What can go wrong.

use num_bigint::BigUint;
use sigbasis_poly::{Interrupt, Monoid, Overflow};

use crate::ReadError;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no result. The message names the cause.
///
/// ```
/// use sigbasis::{Error, System};
///
/// let Err(Error::Read(error)) = System::parse("x + 1,\ny / 0") else { panic!("0 has no inverse") };
/// assert_eq!(error.line(), Some(2));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text or a file could not be read as a system. The message shows the place.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The characteristic is not that of a field.
    #[error("the characteristic {0} is neither 0 nor a prime")]
    NotPrime(BigUint),
    /// The variables, the order or the characteristic do not make a ring that is supported.
    #[error("{0}")]
    InvalidRing(String),
    /// A term does not belong to its ring.
    #[error("{0}")]
    InvalidTerm(String),
    /// Polynomials that have to share a ring do not.
    #[error("{0}")]
    RingMismatch(String),
    /// The polynomial at this position, counted from 0, has no cofactors.
    #[error("polynomial {} is not in the ideal", .0 + 1)]
    NotInIdeal(usize),
    /// A name stands for no algorithm, or for no value of another option.
    #[error("{0}")]
    UnknownName(String),
    /// The options ask for something that the algorithm does not do, or not over this field.
    #[error("{0}")]
    Unsupported(String),
    /// The solutions in the algebraic closure are too many to list.
    #[error("the system has infinitely many solutions: {pieces}")]
    #[non_exhaustive]
    InfinitelyMany {
        /// As many variables as the dimension, among which the equations imply no relation.
        independent: Vec<String>,
        /// How many of them are [isolated](crate::Options::isolated), unless that would take long to find.
        isolated: Option<BigUint>,
        /// The components, in words.
        pieces: String,
    },
    /// A degree passed 2^61 - 1, in the input or on the way.
    #[error("a degree passed the limit of {}", Monoid::MAX_DEGREE)]
    DegreeTooLarge,
    /// The operating system would not start the threads asked for.
    #[error("cannot start the threads: {0}")]
    Threads(String),
    /// The test given to [`Options::stop_when`](crate::Options::stop_when) came true.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The time given to [`Options::timeout`](crate::Options::timeout) ran out.
    #[error("the time limit was reached")]
    TimedOut,
}

// These are not `From` conversions, which would put the inner crates' types into the interface.
impl Error {
    pub(crate) fn overflow(_: Overflow) -> Self {
        Self::DegreeTooLarge
    }

    pub(crate) fn interrupt(interrupt: Interrupt) -> Self {
        match interrupt {
            Interrupt::Overflow => Self::DegreeTooLarge,
            Interrupt::Cancelled => Self::Cancelled,
            Interrupt::Abandoned => unreachable!("the planner goes on with another strategy"),
        }
    }
}
