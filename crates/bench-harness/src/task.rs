//! What is asked about a system.

/// The column `task` of a basis, which is all that format version 1 knew.
pub(crate) const SOLVE: &str = "solve";

/// It is displayed as the subcommand that does it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::Display, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Task {
    /// The reduced basis.
    Solve,
    /// The real solutions, or those in the prime field.
    Roots,
    /// The reduced grevlex basis of the ideal's members that lack so many of the first variables.
    Eliminate(usize),
    /// The reduced basis of the radical.
    Radical,
    /// The reduced basis of each minimal prime.
    Components,
    /// The irreducible factors of each polynomial.
    Factor,
    /// The last polynomial as a combination of the others.
    Prove,
    /// Generators of the relations among the polynomials.
    Syzygies,
}

impl Task {
    /// Those of a system's variables that are eliminated, and the others.
    pub(crate) fn split(self, variables: &[String]) -> (&[String], &[String]) {
        variables.split_at(if let Self::Eliminate(count) = self { count } else { 0 })
    }

    /// Whether one basis of the ideal is most of the work. Of the peers, only Singular does the other tasks.
    pub(crate) fn is_one_basis(self) -> bool {
        matches!(self, Self::Solve | Self::Roots | Self::Eliminate(_))
    }
}
