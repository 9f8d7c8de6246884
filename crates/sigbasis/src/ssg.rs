//! The options that only SimpleSignatureGroebner has.

use sigbasis_engine::{Outcome, ReducerChoice, Run, TermOptions, TraceEvent, algorithms};
use sigbasis_poly::{AnyPolynomials, Tail};

use crate::Reducer;
use crate::callback::Callback;

/// Where a trace goes.
#[derive(Clone, Debug)]
pub(crate) struct Tracer {
    pub(crate) listener: Callback<dyn Fn(&TraceEvent) + Send + Sync>,
    /// Those of the system being solved.
    pub(crate) variables: Vec<String>,
}

/// Each is `None` unless it was asked for.
#[derive(Clone, Debug, Default)]
pub(crate) struct SsgOptions {
    pub(crate) reducer: Option<Reducer>,
    pub(crate) tail_reduction: Option<bool>,
    pub(crate) tracer: Option<Tracer>,
}

impl SsgOptions {
    pub(crate) fn term_options(&self) -> TermOptions {
        let reducer = match self.reducer.unwrap_or_default() {
            Reducer::HMaximal => ReducerChoice::HMaximal,
            Reducer::Oldest => ReducerChoice::Oldest,
            Reducer::Newest => ReducerChoice::Newest,
            Reducer::Shortest => ReducerChoice::Shortest,
            Reducer::SmallestLead => ReducerChoice::SmallestLead,
        };

        TermOptions { reducer, tail: if self.tail_reduction == Some(false) { Tail::Keep } else { Tail::Reduce } }
    }

    /// The reduced basis, by SimpleSignatureGroebner.
    pub(crate) fn basis(&self, system: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
        let term_options = self.term_options();
        match &self.tracer {
            None => algorithms::ssg(system, term_options, run),
            Some(tracer) => algorithms::traced_ssg(system, term_options, &tracer.variables, &*tracer.listener.0, run),
        }
    }
}
