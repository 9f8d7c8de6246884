//! Which strategies to run, and how they share the work.
//!
//! No strategy wins everywhere, and the winner is hard to foresee. So several race, taking turns on one thread, and the
//! first to finish gives the result. `scheduler.rs` runs a race, and `shares.rs` holds every number that decides one.
//!
//! A system goes down through these files, and comes back to none:
//!
//! | File | The strategies of its race |
//! |---|---|
//! | `elimination/` | Only if variables are to go: a short cut, or the whole basis |
//! | `plan.rs` | None: it looks at the field |
//! | `rationals.rs` | Lifting (`basis_images.rs`, `certify.rs`), exact arithmetic, cofactors for 1 (`unit.rs`) |
//! | `orders.rs` | Via grevlex, or directly |
//! | `own_order.rs` | Easy algebra (`easy.rs`), and `ssg`, F4 and Buchberger's algorithm (`algorithms.rs`) |
//!
//! `solutions/` starts from the same races, and goes on from their bases.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod algorithms;
mod basis_images;
mod certify;
mod easy;
mod elimination;
pub mod named;
mod orders;
mod own_order;
mod plan;
mod rationals;
mod run;
mod scheduler;
mod shares;
pub mod solutions;
#[cfg(test)]
mod stops;
mod strategy;
mod unit;
mod verify;
mod watch;

pub use algorithms::in_sequence;
pub use elimination::eliminate;
pub use plan::basis;
pub use run::{Record, Run, Settings, Share};
pub use verify::{Defect, find_defect};
