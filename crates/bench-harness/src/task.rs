//! What is asked about a system.

/// The column `task` of a basis, which is all that format version 1 knew.
pub(crate) const SOLVE: &str = "solve";

/// It is displayed as the subcommand that does it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Task {
    /// The reduced basis.
    Solve,
    /// The real solutions, or those in the prime field.
    Roots,
    /// The reduced grevlex basis of the ideal's members that lack so many of the first variables.
    Eliminate(usize),
}

impl Task {
    /// Those of a system's variables that are eliminated, and the others.
    pub(crate) fn split(self, variables: &[String]) -> (&[String], &[String]) {
        variables.split_at(if let Self::Eliminate(count) = self { count } else { 0 })
    }
}
