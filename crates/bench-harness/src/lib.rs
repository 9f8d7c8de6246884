//! The workbench behind `sigbasis bench`, `report` and `compare`.
//!
//! A suite becomes a plan. Each run of the plan is a child process, whose answer is checked before its row is
//! written. Reports and comparisons are computed from the rows alone.
//!
//! This crate is a part of `sigbasis` and has no stable interface of its own.

mod analysis;
mod answer;
mod bench;
mod compare;
mod digest;
mod error;
mod family;
mod files;
pub mod in_process;
mod interrupt;
mod launch;
mod peers;
mod plot;
mod replacement;
mod report;
mod request;
mod results;
mod run;
mod slurm;
mod suite;
mod task;
mod units;
mod version;

pub use compare::{Strictness, compare};
pub use error::Error;
pub use interrupt::remove_drafts;
pub use launch::{LAUNCHER_SUBCOMMAND, serve_launches};
pub use replacement::{Durability, Replacement};
pub use report::report;
pub use request::{Bench, Build, Earlier, Slurm};
pub use results::Shard;
pub use suite::{Selection, built_in_names};
pub use units::parse_size;

/// What a finished command has to say.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// For standard output.
    pub text: String,
    /// For standard error.
    pub warnings: Vec<String>,
    /// A basis was wrong, or a regression was found.
    pub failed: bool,
}
