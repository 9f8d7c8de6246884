//! Which computations have no meaning for inequalities and radicals.

use sigbasis_poly::{self as poly, Branch};

use crate::{Error, Result};

/// Fails if there are inequalities or radicals, for which an ideal has no place.
pub(crate) fn refuse(system: &poly::System) -> Result<()> {
    let message = match () {
        () if system.has_inequalities() => {
            "an inequality, or an assumption of a sign, has no meaning for an ideal: ask for the `roots`, or leave it out"
        }
        () if system.has_signs() => {
            "the sign of a radical has no meaning for an ideal of polynomials: ask for the `roots`; or, to have every \
             sign, write a new variable `r` for sqrt(f), and add `r^2 = f`"
        }
        () => return Ok(()),
    };
    Err(Error::Unsupported(message.into()))
}

/// Fails if the solutions that are asked for are not defined.
pub(crate) fn check_roots(system: &poly::System, with_complex: bool) -> Result<()> {
    let message = match () {
        () if system.radicals.iter().any(|radical| radical.branch == Branch::Imaginary) => {
            "an even root of a negative number is not real: write a new variable `i` for sqrt(-1), and add `i^2 = -1`"
        }
        () if with_complex && system.has_inequalities() => {
            "an inequality holds only for real solutions: leave it out, or do not ask for the complex ones"
        }
        () if with_complex && system.radicals.iter().any(|radical| !radical.is_constant) => {
            "a complex number has no root that is the positive one: ask for the real solutions; or, to have every \
             branch, write a new variable `r` for sqrt(f), and add `r^2 = f`"
        }
        () => return Ok(()),
    };
    Err(Error::Unsupported(message.into()))
}
