//! `sigbasis quotient`

use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::basis_command::BasisArguments;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  sigbasis quotient system.ms known.ms
  echo 'x, y' | sigbasis quotient system.ms -";

/// Print the reduced basis of the quotient of two ideals
///
/// That holds the polynomials whose products with all of OTHER are in the ideal of SYSTEM. To remove the solutions of
/// OTHER whatever their multiplicities are, use `saturate --by`.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Quotient {
    #[command(flatten)]
    shared: BasisArguments,
    /// The ideal to divide by, given as SYSTEM is
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    other: PathBuf,
}

impl Quotient {
    pub(crate) fn run(self) -> Result {
        let mut command = self.shared.start_beside(Some(&self.other))?;
        let [system, other] = command.read_with(&self.other)?;
        command.check_format(&system)?;
        command.monitor.enter("dividing the ideals");
        let basis = system.quotient(&other, &command.options)?;
        command.finish(basis)
    }
}
