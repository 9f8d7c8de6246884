//! Ways to a reduced basis: `auto`, and each algorithm by name.

use sigbasis_matrix::{Division, MatrixField};
use sigbasis_planner::Run;
use sigbasis_planner::algorithms::{self, in_sequence};
use sigbasis_poly::{AnyPolynomials, Interrupt, Observer, Polynomials, over_any_field};
use sigbasis_ssg::TermOptions;

use crate::routes;
use crate::trace::{TraceEvent, traced};

/// Polynomials, unless the computation is interrupted.
pub type Outcome = Result<AnyPolynomials, Interrupt>;

/// How the bases within an operation are computed.
#[derive(Clone, Copy)]
pub enum Method<'a> {
    /// By the fastest route.
    Auto,
    /// By one algorithm, directly in each system's own order and field.
    Named(&'a dyn Fn(&AnyPolynomials, &mut Run<'_>) -> Outcome),
    /// Over a field with parameters or algebraic numbers. It may leave out the elements that have one of so many variables,
    /// which the order eliminates.
    Adjoined(&'a dyn Fn(&AnyPolynomials, usize, &mut Run<'_>) -> Outcome),
}

impl Method<'_> {
    /// The reduced basis.
    pub fn basis(self, system: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
        match self {
            Self::Auto => auto(system, run),
            Self::Named(algorithm) => algorithm(system, run),
            Self::Adjoined(basis) => basis(system, 0, run),
        }
    }
}

/// The reduced basis, by the fastest route.
pub fn auto(system: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    over_any_field!(system, |system| Ok(routes::basis(system, 0, run)?.into()))
}

/// The reduced basis by SimpleSignatureGroebner. The options count if it goes by terms.
pub fn ssg(system: &AnyPolynomials, options: TermOptions, run: &mut Run<'_>) -> Outcome {
    over_any_field!(system, |system| Ok(algorithms::ssg(&in_sequence(system, run), 0, options, run)?.into()))
}

/// [`ssg`] by terms, with `listener` told of each step in these names of the variables.
pub fn traced_ssg(
    system: &AnyPolynomials,
    options: TermOptions,
    variables: &[String],
    listener: &dyn Fn(&TraceEvent),
    run: &mut Run<'_>,
) -> Outcome {
    run.record.note("ssg");
    over_any_field!(system, |system| {
        let trace = |system: &_, observer: &mut Observer<'_>| traced(system, options, variables, listener, observer);
        Ok(in_sequence(system, run).compute_polynomials(&mut run.observer, trace)?.into())
    })
}

/// The reduced basis of `basis`, which is one, and `further`, by the steps of SimpleSignatureGroebner.
pub fn add_generators(basis: &AnyPolynomials, further: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    over_any_field!(basis, |basis| {
        Ok(algorithms::ssg(&basis.joined(further.over())?, basis.list.len(), TermOptions::default(), run)?.into())
    })
}

/// The reduced basis by F4.
pub fn f4(system: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    over_any_field!(system, |system| Ok(algorithms::f4(&in_sequence(system, run), 0, run)?.into()))
}

/// The reduced basis by Buchberger's algorithm.
pub fn buchberger(system: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
    over_any_field!(system, |system| Ok(algorithms::buchberger(&in_sequence(system, run), 0, run)?.into()))
}

/// Whether [`ssg`] can reduce in matrices over the field of `system`.
pub fn has_fast_kernel(system: &AnyPolynomials) -> bool {
    fn over<F: MatrixField>(_: &Polynomials<F>) -> bool {
        F::HAS_FAST_KERNEL
    }
    over_any_field!(system, |system| over(system))
}

/// Declares a function like [`f4`] for each algorithm that is generic in the field, and reduces by terms.
macro_rules! by_terms {
    ($($function:ident = $name:literal: $algorithm:path,)+) => {$(
        #[doc = concat!("The reduced basis by `", $name, "`.")]
        pub fn $function(system: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
            run.record.note($name);
            run.record.division = Division::ByTerms;
            over_any_field!(system, |system| {
                Ok(in_sequence(system, run).compute_polynomials(&mut run.observer, $algorithm)?.into())
            })
        }
    )+};
}

by_terms! {
    f5 = "f5": sigbasis_f5::f5,
    f5c = "f5c": sigbasis_f5::f5c,
    g2v = "g2v": sigbasis_rewrite::g2v,
    arri_perry = "arri-perry": sigbasis_rewrite::arri_perry,
    trb_mj = "trb-mj": sigbasis_rewrite::trb_mj,
    sb = "sb": sigbasis_rewrite::sb,
}
