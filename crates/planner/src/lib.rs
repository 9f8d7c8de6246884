//! Which strategies to run, and how they share the work.
//!
//! No strategy wins everywhere, and the winner is hard to foresee. So several race, taking turns on one thread, and the
//! first to finish gives the result. `scheduler.rs` runs a race, and `shares.rs` and `weights.rs` decide one.
//!
//! | File | The strategies of its race |
//! |---|---|
//! | `orders.rs` | Enumeration or reduction; via grevlex, or directly |
//! | `own_order.rs` | Preprocessing, and signatures, F4 and Buchberger's algorithm (`algorithms.rs`) |
//!
//! All of it is generic in the field. The races that depend on which field it is are the engine's.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

pub mod algorithms;
mod binary;
pub mod orders;
pub mod own_order;
mod run;
mod scheduler;
pub mod shares;
mod standing;
mod strategy;
pub mod weights;

pub use run::{Outcome, Record, Run, Settings, Share, repeat};
pub use scheduler::{Entry, Handicap, race};
pub use strategy::Strategy;
