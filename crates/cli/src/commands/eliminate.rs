//! `sigbasis eliminate`

use clap::Args;
use sigbasis::{Operation, Order, Ring, System};

use crate::basis_command::BasisArguments;
use crate::failure::{Failure, Result};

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
    /// The variables to eliminate, in any sequence, with commas between them [default: those that a script eliminates]
    #[arg(value_name = "VARIABLES", help_heading = None)]
    eliminated: Option<String>,
}

impl Eliminate {
    pub(crate) fn run(mut self) -> Result {
        let order = self.shared.system.ring.order.replace(Order::Grevlex).unwrap_or_default();
        self.shared.system.operation = Some(Operation::Eliminate);
        let mut command = self.shared.start()?;
        let system = command.read()?;
        let names = self
            .eliminated
            .as_deref()
            .map_or(system.eliminated_variables().iter().map(String::as_str).collect(), names);
        if names.is_empty() {
            return Err(Failure::new("name the VARIABLES to eliminate, after the SYSTEM"));
        }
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
