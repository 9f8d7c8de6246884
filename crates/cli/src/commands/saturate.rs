//! `sigbasis saturate`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use sigbasis::Operation;

use crate::basis_command::BasisArguments;
use crate::failure::{Failure, Result};

const EXAMPLES: &str = "\
Examples:
  echo 'x^2*y, x^3*(x - 1)' | sigbasis saturate - x
  sigbasis saturate system.ms 'x*(y - z)' --order lex
  sigbasis saturate system.ms --by degenerate.ms";

/// Print the reduced basis of the ideal saturated by a polynomial, or by an ideal
///
/// That removes the components on which the polynomial vanishes, as the condition `f != 0` in a system does. The order
/// is that of --order, else grevlex, whatever the file says.
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("order", crate::arguments::order_of_the_result))]
pub(crate) struct Saturate {
    #[command(flatten)]
    shared: BasisArguments,
    /// An expression in the variables of SYSTEM [default: that of a script, or the conditions]
    #[arg(help_heading = None, conflicts_with = "by")]
    polynomial: Option<String>,
    /// Saturate by this ideal, given as SYSTEM is: remove the components on which all of it vanishes
    #[arg(long, value_name = "OTHER", value_hint = ValueHint::FilePath, help_heading = None)]
    by: Option<PathBuf>,
}

impl Saturate {
    pub(crate) fn run(mut self) -> Result {
        self.shared.system.ring.order.get_or_insert_default();
        self.shared.system.operation = Some(Operation::Saturate);
        let mut command = self.shared.start_beside(self.by.as_deref())?;
        let (system, other) = match &self.by {
            Some(other) => command.read_with(other).map(|[system, other]| (system, Some(other)))?,
            None => (command.read()?, None),
        };
        command.check_format(&system)?;
        command.monitor.enter("saturating the ideal");
        let basis = match (other, &self.polynomial) {
            (Some(other), _) => system.saturate_by_ideal(&other, &command.options)?,
            (_, Some(f)) => system.saturate(&system.ring().polynomial(f.trim_start())?, &command.options)?,
            _ if system.conditions().is_empty() => {
                return Err(Failure::new("give a POLYNOMIAL after the SYSTEM, or --by"));
            }
            _ => system.basis_with(&command.options)?,
        };
        command.finish(basis)
    }
}
