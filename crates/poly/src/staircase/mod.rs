//! What the leading monomials of a basis say about the quotient ring.

mod generators;
mod hilbert;
mod numerator;
mod series;
mod size;
mod splitting;
mod standard;
mod supports;

pub use hilbert::HilbertFunction;
pub use series::hilbert_series;
pub use size::{Size, independent_variables, size};
pub use standard::{Staircase, standard_monomials};
