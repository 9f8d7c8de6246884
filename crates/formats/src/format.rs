//! The input formats and their names.

use std::str::FromStr;

use strum::{Display, IntoStaticStr, VariantArray};

use crate::error::{ReadError, Result, choose};

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum InputFormat {
    /// Variables, characteristic, then generators with commas between them.
    Msolve,
    /// Polynomials or equations, with commas between them or one a line.
    Plain,
    /// `ring`, `poly` and `ideal` declarations.
    Singular,
    /// An `INTPS` or `ModPS` XML file.
    SymbolicData,
    /// An `.ideal` file.
    Mathicgb,
    /// A ring and an ideal in the language of Macaulay2.
    Macaulay2,
    /// A ring and an ideal in the language of Magma.
    Magma,
    /// A ring and an ideal in the language of SageMath.
    Sage,
    /// A call of SymPy's `groebner`.
    SymPy,
    /// A call of Mathematica's `GroebnerBasis`.
    Mathematica,
    /// A call of Maple's `Groebner:-Basis`.
    Maple,
    /// A script for Oscar, Groebner.jl or HomotopyContinuation.jl.
    Julia,
    /// The number of polynomials, then each up to a semicolon.
    Phcpack,
    /// Equations in LaTeX.
    Latex,
    /// A goal as Lean 4 prints it, for [`crate::Operation::Prove`].
    Lean,
}

impl InputFormat {
    /// Every format.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub(crate) fn from_suffix(suffix: &str) -> Option<Self> {
        match suffix.to_ascii_lowercase().as_str() {
            "ms" => Some(Self::Msolve),
            "sing" => Some(Self::Singular),
            "xml" => Some(Self::SymbolicData),
            "ideal" => Some(Self::Mathicgb),
            "m2" => Some(Self::Macaulay2),
            "mag" | "magma" => Some(Self::Magma),
            "sage" => Some(Self::Sage),
            "py" => Some(Self::SymPy),
            "wl" | "wls" => Some(Self::Mathematica),
            "mpl" => Some(Self::Maple),
            "jl" => Some(Self::Julia),
            "tex" => Some(Self::Latex),
            _ => None,
        }
    }
}

impl FromStr for InputFormat {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self> {
        choose("input format", name, Self::ALL, |format| format.name())
    }
}
