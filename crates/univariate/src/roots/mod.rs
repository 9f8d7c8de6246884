//! The real and complex roots of a squarefree polynomial over the integers.
//!
//! The rational roots are found exactly, and divided out. So no later step meets a root at a point that it chose, and
//! every sign that it asks for is decided at some finite precision.

mod ball;
mod bernstein;
mod bracket;
mod complex;
mod descartes;
mod disc;
mod fibre;
mod float;
mod horner;
mod isolation;
mod point;
mod rational;
#[cfg(test)]
mod tests;
mod values;

pub use fibre::Fibre;
pub use isolation::{Root, isolate};
pub use point::{Point, Term};
pub use values::{Enclosure, RationalFunctions};
