//! Elimination: from a matrix and its coefficients to new rows.

pub(crate) mod combinations;
pub(crate) mod echelon;
pub(crate) mod engine;
pub(crate) mod job;
pub(crate) mod lanes;
pub(crate) mod panel;
mod ranked;
pub(crate) mod sweep;
mod tracking;
