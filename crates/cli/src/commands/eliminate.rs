//! `sigbasis eliminate`

use clap::Args;
use sigbasis::{Order, Ring, System};

use crate::basis_command::BasisArguments;
use crate::failure::Result;

const EXAMPLES: &str = "\
Examples:
  echo 'x = t^2, y = t^3' | sigbasis eliminate - t
  echo 'x*t = 1 - t^2, y*t = 1 + t^2, t != 0' | sigbasis eliminate - t
  sigbasis eliminate system.ms x,t --order lex --certify";

/// Print the reduced basis of the ideal's members that lack some variables
///
/// These are the equations that the remaining variables obey. The result is in a ring with only those, in their old
/// sequence. Its order is that of --order, else grevlex, whatever the file says.
#[derive(Args)]
#[command(after_help = EXAMPLES, mut_arg("order", crate::arguments::order_of_the_result))]
pub(crate) struct Eliminate {
    #[command(flatten)]
    shared: BasisArguments,
    /// The variables to eliminate, in any sequence, with commas between them
    #[arg(value_name = "VARIABLES", help_heading = None)]
    eliminated: String,
}

impl Eliminate {
    pub(crate) fn run(mut self) -> Result {
        let order = self.shared.system.ring.order.replace(Order::Grevlex).unwrap_or_default();
        let mut command = self.shared.start()?;
        let system = command.read()?;
        let names = names(&self.eliminated);
        let remaining = system.ring().variables().len().saturating_sub(names.len()).max(1);
        let like = Ring::new(&system.ring().variables()[..remaining], system.ring().characteristic(), Order::Grevlex)?;
        command.check_format(&System::new(&like, [])?)?;
        command.monitor.enter("eliminating the variables");
        let basis = system.eliminate_with(names, order, &command.options)?;
        command.finish(basis)
    }
}

/// The parts of a list, in which a name such as `x[1,2]` stays whole.
fn names(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts = list.split(|c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        c == ',' && depth == 0
    });
    parts.map(str::trim).collect()
}
