//! `sigbasis report`

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::commands::bench::show;
use crate::failure::{Result, Status};

const EXAMPLES: &str = "\
Examples:
  sigbasis report results --out results         draw the report again
  sigbasis report shard-1 shard-2 --out whole
  sigbasis report reports/latest* --out history
  sigbasis report results --out results --splice README.md";

/// Merge the results of shards, machines or commits, and draw their report
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Report {
    /// Folders that `bench` or `report` wrote
    #[arg(value_name = "DIR", required = true, value_hint = ValueHint::DirPath)]
    inputs: Vec<PathBuf>,
    /// The folder to write, which may be one of them
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// Replace other results in that folder
    #[arg(long)]
    overwrite: bool,
    /// The entry whose speed-ups over the others the report gives [default: that of `bench`]
    #[arg(long, value_name = "NAME")]
    subject: Option<String>,
    /// Write the marked tables of this Markdown page again; may be repeated
    #[arg(long, value_name = "PAGE", value_hint = ValueHint::FilePath)]
    splice: Vec<PathBuf>,
}

impl Report {
    /// A wrong basis among the rows failed the `bench` that found it; here it is a warning.
    pub(crate) fn run(self) -> Result {
        show(&sigbasis_bench_harness::report(&self.inputs, &self.out, self.overwrite, self.subject, &self.splice)?)
            .map(|_| Status::Done)
    }
}
