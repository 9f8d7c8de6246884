//! `sigbasis verify`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use sigbasis::{Flaw, Order, ReadOptions, Verdict};

use crate::arguments::{RunArguments, SystemArguments, read};
use crate::failure::{Failure, Result, Status};
use crate::output::{Durability, Files, is_standard_stream};

const EXAMPLES: &str = "\
Examples:
  sigbasis verify system.ms basis.ms --order lex
  msolve -g 2 -f system.ms | sigbasis verify system.ms -";

/// Check that BASIS is a Gröbner basis of exactly the ideal of SYSTEM
///
/// BASIS has to pass Buchberger's criterion, reduce every generator to zero, and lie in the ideal. It need not be
/// reduced. If it fails, the S-polynomial or the element that shows it is printed, and the exit status is 1.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Verify {
    #[command(flatten)]
    system: SystemArguments,
    /// A file in any input format, or - for standard input
    #[arg(value_hint = ValueHint::FilePath, help_heading = None)]
    basis: PathBuf,
    #[command(flatten)]
    run: RunArguments,
}

impl Verify {
    pub(crate) fn run(self) -> Result {
        if is_standard_stream(&self.system.source) && is_standard_stream(&self.basis) {
            return Err(Failure::new("only one of SYSTEM and BASIS can come from standard input"));
        }
        let (options, monitor) = self.run.start()?;
        let output = Files::reading(&[&self.system.source, &self.basis]).output(None)?;
        let system = self.system.read(&self.run)?;
        let basis = read(
            &self.basis,
            &ReadOptions::new()
                .strict(self.system.strict)
                .boolean(self.system.ring.boolean)
                .defaults_from(&system.ring()),
        )?;
        // A basis that names its order is a claim about that order.
        let order = self.system.ring.order.unwrap_or(basis.ring().order());
        monitor.enter("verifying the basis");
        let verdict = system.with_order(order)?.verify(&basis, &options)?;
        monitor.finish();
        output.write(Durability::Cached, |out| match &verdict {
            Verdict::Basis => writeln!(out, "verified in {order}: a Gröbner basis of exactly the system's ideal"),
            // Only this flaw can be the order's: the others are found in what is a Gröbner basis of some ideal.
            Verdict::NotABasis(flaw @ Flaw::UnreducedPair { .. }) if self.system.ring.order.is_none() => {
                writeln!(out, "failed in {order}: {flaw}")?;
                let other = if order == Order::Lex { Order::Grevlex } else { Order::Lex };
                writeln!(out, "If BASIS was computed in another order, name that order, as in --order {other}.")
            }
            Verdict::NotABasis(flaw) => writeln!(out, "failed in {order}: {flaw}"),
        })?;
        Ok(if verdict.is_basis() { Status::Done } else { Status::Refuted })
    }
}
