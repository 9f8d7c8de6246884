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
    /// As `Wrapped`, with the calls that only convert or rearrange a value, such as `Rational(1, 2)` and `expand(f)`.
    Script,
    /// As `Script`, but a call has square brackets, and a blank of any kind multiplies just as `*` does.
    Mathematica,
}

impl Dialect {
    pub(super) fn is_script(self) -> bool {
        matches!(self, Self::Script | Self::Mathematica)
    }
}
