//! The options that are chosen by name, besides the algorithm.

use sigbasis_engine::Division;

use crate::names::named_enum;

named_enum! {
    /// How polynomials are reduced.
    Reduction, "reduction" {
        /// One polynomial at a time, as the papers have it.
        Term = "term",
        /// Many polynomials at once, as the rows of a matrix.
        Matrix = "matrix",
    }
}

impl Reduction {
    pub(crate) fn division(self) -> Division {
        if self == Self::Term { Division::ByTerms } else { Division::ByMatrix }
    }
}

named_enum! {
    /// The sequence in which an algorithm takes the generators. It changes the time and the counters, never the basis.
    #[derive(Default)]
    GeneratorOrder, "generator order" {
        /// For a named algorithm: by ascending degree, then the larger leading monomial first, then as given.
        #[default]
        Auto = "auto",
        /// As in the system.
        Given = "given",
    }
}

named_enum! {
    /// Which of the signature-safe reducers of a term [`Algorithm::Ssg`](crate::Algorithm::Ssg) uses. It changes the time and the counts of
    /// reduction steps and field operations, and neither the basis nor any other counter.
    ///
    /// ```
    /// use sigbasis::{Options, Reducer};
    ///
    /// let options = Options::new().reducer(Reducer::Shortest).tail_reduction(false);
    /// assert_eq!("h-maximal".parse(), Ok(Reducer::default()));
    /// ```
    #[derive(Default)]
    Reducer, "reducer" {
        /// The maximal one in the paper's order <_H, as the paper has it: its multiple has the least signature.
        #[default]
        HMaximal = "h-maximal",
        /// The first to have entered the basis.
        Oldest = "oldest",
        /// The last to have entered the basis.
        Newest = "newest",
        /// The one with the fewest terms.
        Shortest = "shortest",
        /// The one with the least leading monomial.
        SmallestLead = "smallest-lead",
    }
}
