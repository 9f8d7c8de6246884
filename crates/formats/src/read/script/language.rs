//! The languages, and the facts of their syntax.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Language {
    Macaulay2,
    Magma,
    Sage,
    SymPy,
    Mathematica,
    Maple,
    /// Definitions, and calls such as `ideal(...)` and `Eq(...)`, with no ring. Every statement has to be understood.
    Common,
}

use Language::*;

impl Language {
    pub(super) fn name(self) -> Option<&'static str> {
        match self {
            Macaulay2 => Some("Macaulay2"),
            Magma => Some("Magma"),
            Sage => Some("Sage"),
            SymPy => Some("SymPy"),
            Mathematica => Some("Mathematica"),
            Maple => Some("Maple"),
            Common => None,
        }
    }

    pub(super) fn is_python(self) -> bool {
        matches!(self, Sage | SymPy)
    }

    /// What starts a comment to the end of the line.
    pub(super) fn line_comment(self) -> Option<&'static str> {
        match self {
            Macaulay2 => Some("--"),
            Magma => Some("//"),
            Mathematica => None,
            Sage | SymPy | Maple | Common => Some("#"),
        }
    }

    /// What starts and ends a comment of any length. Python has only its long strings.
    pub(super) fn block_comments(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Macaulay2 => &[("-*", "*-"), ("///", "///")],
            Magma | Common => &[("/*", "*/")],
            Mathematica | Maple => &[("(*", "*)")],
            Sage | SymPy => &[("\"\"\"", "\"\"\""), ("'''", "'''")],
        }
    }

    /// Whether the end of a line ends a statement that is complete.
    pub(super) fn ends_at_line(self) -> bool {
        !matches!(self, Magma | Maple)
    }

    /// Whether `=` assigns, as `:=` does everywhere.
    pub(super) fn assigns_by_equals(self) -> bool {
        !matches!(self, Magma | Maple)
    }

    /// Whether a value is put in for its name even in what was defined before it.
    pub(super) fn substitutes_late(self) -> bool {
        matches!(self, Mathematica | Maple)
    }

    pub(super) fn has_angle_brackets(self) -> bool {
        matches!(self, Magma | Maple | Common)
    }

    /// The operator that joins two lists. In Mathematica and Maple, `+` adds their entries.
    pub(super) fn concatenation(self) -> Option<&'static str> {
        match self {
            Macaulay2 => Some("|"),
            Magma => Some("cat"),
            Sage | SymPy => Some("+"),
            Maple => Some("union"),
            Mathematica | Common => None,
        }
    }

    /// The name of the entry of a list, or the variable of a ring, at this position, counted from 0.
    pub(super) fn entry(self, list: &str, position: usize) -> Option<String> {
        match self {
            Macaulay2 => Some(format!("{list}_{position}")),
            Magma | Maple => Some(format!("{list}[{}]", position + 1)),
            Sage | SymPy => Some(format!("{list}[{position}]")),
            Mathematica | Common => None,
        }
    }

    /// The functions that give a Gröbner basis. Sage's is a method.
    pub(super) fn basis_functions(self) -> &'static [&'static str] {
        match self {
            Macaulay2 => &["gb", "groebnerBasis"],
            Magma => &["GroebnerBasis", "Groebner"],
            Sage => &["groebner_basis"],
            SymPy => &["groebner", "GroebnerBasis"],
            Mathematica => &["GroebnerBasis"],
            Maple => &["Basis", "gbasis", "GroebnerBasis"],
            Common => &[],
        }
    }

    /// The functions that solve equations for some variables.
    pub(super) fn solving_functions(self) -> &'static [&'static str] {
        match self {
            Macaulay2 | Magma => &[],
            Sage | Common => &["solve"],
            SymPy => &["solve", "solve_poly_system", "nonlinsolve"],
            Mathematica => &["Solve", "NSolve", "Reduce"],
            Maple => &["solve", "fsolve", "Solve"],
        }
    }

    /// The names that stand for numbers, unless a script makes variables of them. The first is the imaginary unit.
    pub(super) fn constants(self) -> &'static [&'static str] {
        match self {
            Macaulay2 => &["ii", "pi"],
            Sage => &["I", "i", "pi", "e"],
            SymPy => &["I", "pi", "E", "oo"],
            Mathematica => &["I", "Pi", "π", "E", "Infinity"],
            Maple => &["I", "Pi", "infinity"],
            Magma | Common => &[],
        }
    }
}
