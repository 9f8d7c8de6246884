//! `sigbasis compare`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use sigbasis_bench_harness::{Strictness, compare};

use crate::commands::bench::show;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  sigbasis compare before after
  sigbasis compare --exact-counters before/results.csv after";

/// Print a Markdown table of two benchmarks, and exit with 1 on a regression
///
/// A regression is a changed basis, a lost solution, a worse counter, or a slow-down beyond the measured noise.
/// If the times cannot be judged, the exit status is 2.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Compare {
    /// The earlier results: a folder, or a CSV file
    #[arg(value_hint = ValueHint::AnyPath)]
    old: PathBuf,
    /// The later results
    #[arg(value_hint = ValueHint::AnyPath)]
    new: PathBuf,
    /// The slow-down that passes however small the noise is
    #[arg(long, value_name = "PERCENT", default_value_t = 25)]
    tolerance: u32,
    /// Judge only answers and counters, as for runs on different processors
    #[arg(long, conflicts_with_all = ["tolerance", "exact_counters"])]
    ignore_times: bool,
    /// Ignore times, and fail on any change in a counter, also for the better
    #[arg(long, conflicts_with = "tolerance")]
    exact_counters: bool,
}

impl Compare {
    pub(crate) fn run(self) -> Result {
        let strictness = match (self.exact_counters, self.ignore_times) {
            (true, _) => Strictness::ExactCounters,
            (_, true) => Strictness::IgnoreTimes,
            _ => Strictness::Tolerate(f64::from(self.tolerance) / 100.0),
        };
        show(&compare(&self.old, &self.new, strictness)?)
    }
}
