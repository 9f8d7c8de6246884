//! `sigbasis prove`

use clap::Args;
use sigbasis::{Error, Operation, ProofFormat, System};

use super::reduce::normal_forms;
use crate::arguments::{OutputFile, RunArguments, SystemArguments, one_of};
use crate::failure::{Failure, Result, Status, tell};
use crate::output::Durability;

const EXAMPLES: &str = "\
Examples:
  sigbasis prove 'x + y = 3, x - y = 1' 'x = 2'
  sigbasis prove 'x*y = x, x != 0' 'y = 1' --format lean
  sigbasis prove system.ms 1 --format json
  sigbasis prove goal.txt";

/// Print cofactors that show a polynomial to be in the ideal; if it is not, exit with 1
///
/// The identity is multiplied out before it is printed. With conditions or parameters, it has the multiplier that is needed.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Prove {
    #[command(flatten)]
    system: SystemArguments,
    /// An expression or an equation in the variables of SYSTEM [default: the conclusion, if SYSTEM is a goal of Lean]
    #[arg(value_name = "POLYNOMIAL", help_heading = None)]
    polynomial: Option<String>,
    /// Let a power of the polynomial do, as one does if it vanishes at every complex solution
    #[arg(long, help_heading = None)]
    radical: bool,
    #[command(flatten)]
    run: RunArguments,
    #[command(flatten)]
    output: OutputFile,
    /// The identity itself, a theorem, or a script that checks it [default: lean for a goal of Lean, else text]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(ProofFormat::ALL, ProofFormat::name), help_heading = "Output")]
    format: Option<ProofFormat>,
}

impl Prove {
    pub(crate) fn run(mut self) -> Result {
        self.system.operation = Some(Operation::Prove);
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(self.output.path())?;
        let system = self.system.read(&self.run)?;
        let (given, format) = match (&self.polynomial, system.conclusion()) {
            (Some(text), _) => (system.ring().system([text.trim_start()])?, ProofFormat::Text),
            (None, Some(conclusion)) => (System::new(&system.ring(), [conclusion?])?, ProofFormat::Lean),
            (None, None) => return Err(Failure::new("give the polynomial or equation to prove after the system")),
        };
        let Some(f) = given.polynomials().next().filter(|_| given.len() == 1 && given.conditions().is_empty()) else {
            return Err(Failure::new(
                "give one polynomial or equation to prove, with no `!=` and no variable in a denominator",
            ));
        };
        monitor.enter("computing the cofactors");
        match if self.radical { system.prove_in_radical(&f, &options) } else { system.prove(&f, &options) } {
            Err(Error::NotInIdeal(_)) => {
                monitor.enter("computing the normal form");
                let remainder = normal_forms(&system.basis_with(&options)?, &given)?.concat();
                monitor.finish();
                let what = if self.radical { "no power of it is" } else { "it is not" };
                tell(format_args!("{what} in the ideal: its normal form is {remainder}"));
                Ok(Status::Refuted)
            }
            proof => {
                let proof = proof?;
                monitor.finish();
                output.write(Durability::Synced, |out| proof.write(self.format.unwrap_or(format), out))?;
                Ok(Status::Done)
            }
        }
    }
}
