//! The implicit equation of a parametrised hypersurface, from random points of it.

mod equation;
mod interpolation;
mod solved_form;

pub use equation::{implicit_equation, implicit_equation_like};
pub use solved_form::{SolvedForm, random_elements};
