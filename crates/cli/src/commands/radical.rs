//! `sigbasis radical`

use clap::Args;
use sigbasis::Operation;

use crate::basis_command::BasisArguments;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  echo 'x^2, x*y, y^3' | sigbasis radical -
  sigbasis radical cyclic-4 --order lex";

/// Print the reduced basis of the radical
///
/// That is the ideal of all polynomials that vanish at the solutions. It has the same solutions, with no multiplicities.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Radical {
    #[command(flatten)]
    shared: BasisArguments,
}

impl Radical {
    pub(crate) fn run(mut self) -> Result {
        self.shared.system.operation = Some(Operation::Radical);
        let mut command = self.shared.start()?;
        let system = command.read()?;
        command.check_format(&system)?;
        command.monitor.enter("computing the radical");
        let basis = system.radical(&command.options)?;
        command.finish(basis)
    }
}
