//! `sigbasis intersect`

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::basis_command::BasisArguments;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  sigbasis intersect curve.ms point.ms
  echo 'x, y' | sigbasis intersect system.ms - --order lex";

/// Print the reduced basis of the intersection of two ideals, whose solutions are those of either
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Intersect {
    #[command(flatten)]
    shared: BasisArguments,
    /// The second ideal, given as SYSTEM is
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    other: PathBuf,
}

impl Intersect {
    pub(crate) fn run(self) -> Result {
        let mut command = self.shared.start_beside(Some(&self.other))?;
        let [system, other] = command.read_with(&self.other)?;
        command.check_format(&system)?;
        command.monitor.enter("intersecting the ideals");
        let other = if self.shared.system.ring.boolean { other.boolean()? } else { other };
        let basis = system.intersection(&other, &command.options)?;
        command.finish(basis)
    }
}
