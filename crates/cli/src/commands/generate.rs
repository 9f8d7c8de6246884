//! `sigbasis generate`

use clap::Args;
use sigbasis::System;

use crate::arguments::{OutputArguments, RingArguments};
use crate::failure::{Result, Status};
use crate::output::Files;

const EXAMPLES: &str = "\
Examples:
  sigbasis generate cyclic-7h
  sigbasis generate katsura-8 --characteristic 0 --format singular
  sigbasis generate random-6-d3-m8-s42          6 variables, degree 3, 8 generators, seed 42";

/// Print a member of a benchmark family
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Generate {
    /// cyclic-N, katsura-N, eco-N, noon-N, reimer-N or random-N, in N variables; a trailing h homogenises. From applications: mq-N,
    /// poseidon-N, colouring-N, toric-N, patch-N, nash-N or multiplier-N
    name: String,
    #[command(flatten)]
    ring: RingArguments,
    #[command(flatten)]
    output: OutputArguments,
}

impl Generate {
    pub(crate) fn run(self) -> Result {
        let system = System::family(&self.name, &self.ring.read_options())?;
        Files::reading(&[]).output(self.output.file.path())?.write_system(&system, self.output.format)?;
        Ok(Status::Done)
    }
}
