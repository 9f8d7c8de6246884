//! Gröbner bases over prime fields and the rationals, by signature algorithms and F4.
//!
//! ```
//! use sigbasis::System;
//!
//! let basis = System::parse("x^2 + y^2 = 1, x*y = 1/2")?.basis()?;
//! assert_eq!((basis.dimension()?, basis.degree()?), (0, 4u8.into()));
//! assert!(basis.contains(&basis.ring().polynomial("(x - y)^2")?)?);
//! # Ok::<(), sigbasis::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Make a system | [`System::parse`], [`System::read_file`], [`System::family`], [`System::from_terms`], [`Ring::system`] |
//! | Calculate with polynomials | `+`, `-`, `*` and [`Polynomial::pow`], which give an [`Expression`] |
//! | Compute its reduced basis | [`System::basis`], or [`System::basis_with`] and [`Options`] |
//! | Add a generator to a basis | [`Basis::add_generator`] |
//! | Ask about the ideal | [`Basis::normal_form`], [`Basis::contains`], [`Basis::dimension`], [`Basis::degree`], [`Basis::hilbert_series`] |
//! | Make other ideals | [`System::eliminate`], [`System::saturate`], [`System::intersection`], [`System::quotient`] |
//! | Split the solutions into pieces | [`System::components`], [`System::primary_components`], [`System::radical`], [`System::singular_locus`] |
//! | Find the solutions | [`System::roots`], [`System::roots_with`], [`System::parametrisation`] |
//! | Check an answer | [`System::verify`], [`System::prove`], [`System::cofactors`], [`Options::certify`] |
//! | Compare algorithms | [`Algorithm`], [`Basis::statistics`], [`Counters`] |
//! | Watch or stop a computation | [`Options::on_progress`], [`Options::on_phase`], [`Options::timeout`], [`Options::stop_when`] |
//! | Take the result away | [`Polynomial::terms`], [`System::write`], or `Display` |
//!
//! [`Algorithm::Ssg`] is from Vasily Galkin, "Simple signature-based Groebner basis algorithm" (Moscow State University).
//!
//! Every type can be shared between threads, and any number of computations can run at once. Nothing here prints,
//! exits, or panics on any input: a failure is an [`Error`]. Memory is not limited, and a Gröbner basis can need more
//! of it than any machine has, so give untrusted input a time limit and a process of its own.

mod adjoined;
mod algorithm;
mod arithmetic;
mod basis;
mod callback;
mod cases;
mod choices;
mod coefficient;
mod cofactors;
mod components;
mod error;
mod factors;
mod fields;
mod formulas;
mod incremental;
mod isolated;
mod names;
mod operations;
mod options;
mod parametrisation;
mod polynomial;
mod prepared;
mod proof;
mod relations;
mod ring;
mod roots;
mod run;
mod series;
mod signs;
mod solution;
mod square_roots;
mod ssg;
mod statistics;
mod system;
mod syzygies;
mod terms;
mod text;
mod verify;

pub use algorithm::Algorithm;
pub use arithmetic::Expression;
pub use basis::Basis;
pub use cases::{Case, Cases};
pub use choices::{GeneratorOrder, Reducer, Reduction};
pub use coefficient::Coefficient;
pub use components::{Component, Components};
pub use error::{Error, Result};
pub use factors::Factorisation;
pub use formulas::{Branch, Formulas};
pub use num_bigint::{BigInt, BigUint};
pub use options::Options;
pub use parametrisation::Parametrisation;
pub use polynomial::Polynomial;
pub use prepared::Prepared;
pub use proof::Proof;
pub use ring::Ring;
pub use roots::Roots;
pub use series::HilbertSeries;
#[doc(inline)]
pub use sigbasis_engine::TraceEvent;
#[doc(inline)]
pub use sigbasis_formats::{InputFormat, Operation, OutputFormat, ProofFormat, ReadError, ReadErrorKind, ReadWarning};
#[doc(inline)]
pub use sigbasis_poly::{Counters, MatrixShape, Order, OrderError, Phase, PhaseProgress, Progress};
pub use solution::{Coordinate, Interval, Solution};
pub use statistics::{Statistics, StrategyShare};
pub use system::System;
pub use text::ReadOptions;
pub use verify::{Flaw, Verdict};

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../tests/released.md")]
struct LastRelease;
