//! The ways to a result that race against each other.

/// One contestant in a race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Linear generators, definitions of variables and monomials are dealt with first.
    Preprocessing,
    /// SimpleSignatureGroebner.
    Ssg,
    /// F4 with signatures.
    Signatures,
    /// Faugère's F4.
    F4,
    /// Buchberger's algorithm.
    Buchberger,
    /// A search for the points, and then their ideal.
    Enumeration,
    /// Any of the algorithms, which reduce polynomials.
    Reduction,
    /// The grevlex basis, and then a change of order.
    ViaGrevlex,
    /// In the order that was asked for.
    Directly,
    /// To an elimination ideal that is zero or principal.
    ShortCut,
    /// To an elimination ideal, through the basis under an elimination order.
    WholeBasis,
    /// With an inverse for each condition.
    AllConditions,
    /// The ideal is saturated by a few conditions at a time.
    FewAtATime,
    /// To components, by factors of the elements of bases.
    Splitting,
    /// To components, by pseudo-division.
    TriangularSets,
    /// From images modulo primes.
    Lifting,
    /// From images at points, or at the roots of minimal polynomials.
    Images,
    /// Over the prime field, with the parameters and the algebraic numbers for the last variables.
    BlockOrder,
    /// In fractions.
    Exact,
    /// Checks in fractions that prove a lifted basis.
    Certification,
    /// A proof that the ideal is the whole ring.
    Cofactors,
    /// A run of F4 that further primes can replay.
    Recording,
    /// The usual strategies for a first prime, none of which records.
    Unrecorded,
    /// For each prime, a whole run of what won for the first.
    Repetition,
}

impl Strategy {
    /// As the statistics show it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Preprocessing => "preprocessing",
            Self::Ssg => "ssg",
            Self::Signatures => "signatures",
            Self::F4 => "f4",
            Self::Buchberger => "buchberger",
            Self::Enumeration => "enumeration",
            Self::Reduction => "reduction",
            Self::ViaGrevlex => "via grevlex",
            Self::Directly => "directly",
            Self::ShortCut => "short cut",
            Self::WholeBasis => "whole basis",
            Self::AllConditions => "all conditions",
            Self::FewAtATime => "few at a time",
            Self::Splitting => "splitting",
            Self::TriangularSets => "triangular sets",
            Self::Lifting => "modular lifting",
            Self::Images => "images",
            Self::BlockOrder => "block order",
            Self::Exact => "exact arithmetic",
            Self::Certification => "certification",
            Self::Cofactors => "cofactors",
            Self::Recording => "recording",
            Self::Unrecorded => "unrecorded",
            Self::Repetition => "repetition",
        }
    }
}
