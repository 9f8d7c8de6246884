//! Gcds and factors over a finite field.

mod brown;
mod dense;
mod division;
mod extension;
mod field;
mod grid;
mod hensel;
mod images;
mod interpolation;
mod lifting;
mod linear;
mod recombination;
mod splitting;

pub(crate) use brown::{gcd_image, lower_bounds};
pub(crate) use dense::Univariate;
pub(crate) use division::{dense_support, quotient};
pub(crate) use extension::irreducible;
pub(crate) use field::Finite;
pub(crate) use images::Images;
pub(crate) use lifting::lift_factors;
