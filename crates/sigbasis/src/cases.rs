//! How a basis depends on the values of the parameters.

use std::fmt;
use std::ops::Deref;
use std::time::Instant;

use sigbasis_decomposition as decomposition;
use sigbasis_poly::Order;

use crate::components::write_list;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::run::{run, statistics};
use crate::statistics::Statistics;
use crate::system::System;

/// Some values of the parameters, and polynomials that are a Gröbner basis at each of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    zero: System,
    not_all_zero: System,
    /// The same in factors: none of the first vanishes, and not all of the second do.
    factors: [System; 2],
    polynomials: System,
}

impl Case {
    /// Polynomials in the parameters, all of which vanish here.
    pub fn zero(&self) -> &System {
        &self.zero
    }

    /// Polynomials in the parameters, of which one at least does not vanish here. It may be 1.
    pub fn not_all_zero(&self) -> &System {
        &self.not_all_zero
    }

    /// With any of the values put in, a minimal Gröbner basis. No leading coefficient vanishes.
    pub fn polynomials(&self) -> &System {
        &self.polynomials
    }
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let each = |all: &System, sign| all.polynomials().map(|f| format!("{f} {sign} 0")).collect::<Vec<_>>();
        let mut conditions = [each(&self.zero, "="), each(&self.factors[0], "!=")].concat();
        if !self.factors[1].is_empty() {
            conditions.push(format!("({})", each(&self.factors[1], "!=").join(" or ")));
        }
        if conditions.is_empty() {
            writeln!(out, "for all values")
        } else {
            writeln!(out, "if {}", conditions.join(", "))
        }?;
        write_list(&self.polynomials, out)
    }
}

/// A comprehensive Gröbner system: each value of the parameters, in the algebraic closure, meets exactly one case. It
/// dereferences to their slice, in which the generic case comes first.
#[derive(Clone, Debug)]
pub struct Cases {
    list: Vec<Case>,
    statistics: Statistics,
}

impl Cases {
    /// How they were found, and whether they are [certified](Statistics::certified).
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

impl Deref for Cases {
    type Target = [Case];

    fn deref(&self) -> &[Case] {
        &self.list
    }
}

impl fmt::Display for Cases {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{} case{}", self.len(), if self.len() == 1 { "" } else { "s" })?;
        self.iter().try_for_each(|case| write!(out, "\n{case}"))
    }
}

impl System {
    /// A basis for every value of the parameters, where [`Self::basis`] is one only for generic values.
    ///
    /// Fails with [`Error::Unsupported`] if there are no parameters, and in grlex or under weights.
    ///
    /// ```
    /// use sigbasis::{Options, ReadOptions, System};
    ///
    /// let cases = System::parse_with("a*x = b", &ReadOptions::new().parameters(["a", "b"]))?.cases(&Options::new())?;
    /// assert_eq!(cases[1].to_string(), "if a = 0, b != 0\n  1\n");
    /// assert!(cases[2].polynomials().is_empty());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn cases(&self, options: &Options) -> Result<Cases> {
        let (start, system) = (Instant::now(), self.over_number_field()?);
        if system.0.adjoined.parameters == 0 {
            return Err(Error::Unsupported(
                "cases are values of parameters, and there are none: name them with --parameters".into(),
            ));
        } else if let order @ (Order::Grlex | Order::Weights(_)) = system.ring().order() {
            return Err(Error::Unsupported(format!("cases need grevlex, lex, or blocks of those, and not {order}")));
        }
        let options = &options.over_any_field(&system.0, true)?;
        let (found, statistics) = run(options, |run| {
            let found = options.with_method(|method| decomposition::cases(&system.0, method, run))?;
            let size = found.iter().map(|case| case.basis.len()).sum();
            Ok((found, statistics(options, run, size, start)))
        })?;
        let case = |case: decomposition::Case| Case {
            zero: system.with(case.zero),
            not_all_zero: system.with(case.not_all_zero),
            factors: case.factors.map(|all| system.with(all)),
            polynomials: system.with(case.basis),
        };
        Ok(Cases { list: found.into_iter().map(case).collect(), statistics })
    }
}
