//! Lists of rational functions in several variables over a finite field, from their values at points.
//!
//! Each list begins with the constant 1, as the coefficients of a monic polynomial do. The result is the list times its
//! least common denominator. Along a line, that denominator is known up to a factor, which one point common to all lines
//! fixes: the *base*, where the denominator is taken to be 1.
//!
//! | File | Its job |
//! |---|---|
//! | `functions.rs` | Values along lines through the base; the degrees and the denominators there |
//! | `dense.rs` | A line for each point of a grid (Cuyt and Lee 2011) |
//! | `sparse.rs` | Points in geometric progression (Ben-Or and Tiwari 1988) |
//! | `homogeneous.rs` | One variable fewer, where the functions allow it |
//! | `univariate.rs` | Interpolation in one variable |
//!
//! A result is probably right. The caller tests it at fresh points.

mod dense;
mod functions;
mod homogeneous;
mod interpolant;
mod sparse;
#[cfg(test)]
mod tests;
mod univariate;

use std::ops::Range;

use sigbasis_arith::WordField;
use sigbasis_poly::{Interrupt, Observer};

use functions::{Degrees, Functions};
pub use interpolant::{BlackBox, Interpolant, Point, Powers};

/// Dense interpolation is taken at once if it needs fewer points than this.
const FEW_POINTS: f64 = 400.0;
/// Otherwise sparse interpolation is tried first, with one point for so many that the dense one needs.
const DENSE_TO_SPARSE: f64 = 3.0;
/// If the sparse one fails earlier, the field has too few elements for it. A larger field costs about this factor.
const LARGER_FIELD: f64 = 40.0;

/// What one interpolation has found out, and spares those of the same functions modulo other primes.
#[derive(Clone, Debug)]
pub struct Plan {
    degrees: Degrees,
    is_dense: bool,
    /// The degree of each function, if all are homogeneous.
    scaling: Option<Vec<i64>>,
}

/// The functions in so many `variables` whose values `black_box` gives, in lists of these `lengths`. `None` if the random
/// choices, which come from `seed`, were unlucky, as they are if the field is too small.
pub fn interpolate(
    (field, variables, lengths): (&WordField, usize, &[usize]),
    black_box: BlackBox<'_>,
    plan: Option<&Plan>,
    seed: u64,
    observer: &mut Observer<'_>,
) -> Result<Option<(Vec<Interpolant>, Plan)>, Interrupt> {
    if lengths.is_empty() {
        return Ok(Some((Vec::new(), Plan { degrees: Vec::new(), is_dense: true, scaling: None })));
    }
    let Some(functions) = Functions::new(field, variables, lengths, black_box, seed, observer)? else {
        return Ok(None);
    };
    let scaling = match plan {
        Some(plan) => plan.scaling.clone(),
        None if variables > 1 => homogeneous::degrees(&functions, observer)?,
        None => None,
    };
    let Some(scaling) = scaling else { return in_all_variables(&functions, plan, observer) };
    let value = functions.base[0];
    let fixed = |points: &[Point], observer: &mut Observer<'_>| {
        black_box(&Vec::from_iter(points.iter().map(|point| [point, &[value][..]].concat())), observer)
    };
    let Some(fewer) = Functions::new(field, variables - 1, lengths, &fixed, !seed, observer)? else { return Ok(None) };
    let Some((lists, plan)) = in_all_variables(&fewer, plan, observer)? else { return Ok(None) };
    let restored =
        |(list, range): (_, &Range<usize>)| homogeneous::restored(field, list, &scaling[range.clone()], value);
    Ok(Some((lists.into_iter().zip(&fewer.lists).map(restored).collect(), Plan { scaling: Some(scaling), ..plan })))
}

fn in_all_variables(
    functions: &Functions<'_>,
    plan: Option<&Plan>,
    observer: &mut Observer<'_>,
) -> Result<Option<(Vec<Interpolant>, Plan)>, Interrupt> {
    let degrees = match plan {
        Some(plan) => Some(plan.degrees.clone()),
        None => functions.degrees(observer)?,
    };
    let Some(degrees) = degrees else { return Ok(None) };
    let (dense_points, start) = (dense::points(&degrees), functions.points());
    let spent = || (functions.points() - start) as f64;
    let mut found = None;
    if !plan.map_or(functions.base.len() == 1 || dense_points < FEW_POINTS, |plan| plan.is_dense) {
        found = sparse::interpolate(functions, &degrees, &|| DENSE_TO_SPARSE * spent() < dense_points, observer)?;
        if found.is_none() && dense_points > LARGER_FIELD * spent() {
            return Ok(None);
        }
    }
    let is_dense = found.is_none();
    if is_dense {
        found = dense::interpolate(functions, &degrees, observer)?;
    }
    Ok(found.map(|found| (found, Plan { degrees, is_dense, scaling: None })))
}
