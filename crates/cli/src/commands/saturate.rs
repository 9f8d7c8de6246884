//! `sigbasis saturate`

use clap::Args;

use crate::basis_command::BasisArguments;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  echo 'x^2*y, x^3*(x - 1)' | sigbasis saturate - x
  sigbasis saturate system.ms 'x*(y - z)' --order lex";

/// Print the reduced basis of the ideal saturated by a polynomial
///
/// That removes the components on which the polynomial vanishes, as the condition `f != 0` in a system does. The order
/// is that of --order, else grevlex, whatever the file says.
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("order", crate::arguments::order_of_the_result))]
pub(crate) struct Saturate {
    #[command(flatten)]
    shared: BasisArguments,
    /// An expression in the variables of SYSTEM
    #[arg(help_heading = None)]
    polynomial: String,
}

impl Saturate {
    pub(crate) fn run(mut self) -> Result {
        self.shared.system.ring.order.get_or_insert_default();
        let mut command = self.shared.start()?;
        let system = command.read()?;
        let f = system.ring().polynomial(self.polynomial.trim_start())?;
        command.check_format(&system)?;
        command.monitor.enter("saturating the ideal");
        let basis = system.saturate(&f, &command.options)?;
        command.finish(basis)
    }
}
