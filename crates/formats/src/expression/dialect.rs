//! The few ways in which formats differ inside a polynomial.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A polynomial may wrap anywhere between tokens.
    #[default]
    Wrapped,
    /// A line ends the polynomial, unless that is incomplete or the next line could not start one.
    Lines,
    /// As `Wrapped`, with short monomials: `3x2y` is `3*x^2*y`.
    Short,
}
