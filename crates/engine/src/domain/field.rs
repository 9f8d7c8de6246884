//! The value that says which field.

use sigbasis_poly::{Adjoined, System};
use sigbasis_ssg::TermOptions;

/// The algorithms that run directly over every field.
#[derive(Clone, Copy, Debug)]
pub enum Direct {
    /// SimpleSignatureGroebner.
    Ssg(TermOptions),
    /// Buchberger's algorithm.
    Buchberger,
}

/// The field of the coefficients, as far as the polynomials' own type does not tell it.
#[derive(Clone, Copy, Debug)]
pub struct Domain<'a>(pub(super) &'a Adjoined);

impl<'a> Domain<'a> {
    /// The prime field with this adjoined.
    pub fn new(adjoined: &'a Adjoined) -> Self {
        Self(adjoined)
    }

    /// That of `system`.
    pub fn of(system: &'a System) -> Self {
        Self(&system.adjoined)
    }

    /// Whether it is Q or GF(p).
    pub fn is_prime(self) -> bool {
        self.0.names() == 0
    }
}
