//! `sigbasis factor`

use clap::Args;

use crate::arguments::{OutputFile, RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Result, Status};
use crate::output::Durability;
use crate::records::Factorisations;

const EXAMPLES: &str = "\
Examples:
  echo 'x^4 - y^4' | sigbasis factor -
  echo 'x^4 + 1' | sigbasis factor - --characteristic 17
  sigbasis factor system.ms --format json";

/// Print each polynomial as a product of irreducible ones
///
/// The factors are those over the field of the coefficients, and they are proved.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Factor {
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    #[command(flatten)]
    output: OutputFile,
    /// A product on each line, or lists of factors and exponents
    #[arg(long, value_enum, default_value_t = TextOrJson::Text, help_heading = "Output")]
    format: TextOrJson,
}

impl Factor {
    pub(crate) fn run(self) -> Result {
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(self.output.path())?;
        let system = self.system.read(&self.run)?;
        monitor.enter("factoring");
        let all = system.factor(&options)?;
        monitor.finish();
        match self.format {
            // With commas, so that a line that starts with a minus sign reads back.
            TextOrJson::Text => output.write(Durability::Synced, |out| {
                (1..)
                    .zip(&all)
                    .try_for_each(|(line, f)| writeln!(out, "{f}{}", if line < all.len() { "," } else { "" }))
            }),
            TextOrJson::Json => output.write_json(Durability::Synced, &Factorisations::new(&system, &all)),
        }?;
        Ok(Status::Done)
    }
}
