//! `sigbasis singular-locus`

use clap::Args;
use sigbasis::Operation;

use crate::basis_command::BasisArguments;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  echo 'y^2 = x^3 + x^2' | sigbasis singular-locus -
  sigbasis singular-locus surface.ms | sigbasis components -";

/// Print the reduced basis of an ideal whose solutions are the singular points
///
/// Those are the points where components meet, where one is not smooth, or where one is repeated. If there is none, the
/// basis is 1.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct SingularLocus {
    #[command(flatten)]
    shared: BasisArguments,
}

impl SingularLocus {
    pub(crate) fn run(mut self) -> Result {
        self.shared.system.operation = Some(Operation::SingularLocus);
        let mut command = self.shared.start()?;
        let system = command.read()?;
        command.check_format(&system)?;
        command.monitor.enter("computing the singular locus");
        let basis = system.singular_locus(&command.options)?;
        command.finish(basis)
    }
}
