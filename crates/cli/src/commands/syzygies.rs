//! `sigbasis syzygies`

use clap::Args;

use crate::arguments::{OutputFile, RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Result, Status};
use crate::output::Durability;
use crate::records::Relations;

const EXAMPLES: &str = "\
Examples:
  sigbasis syzygies 'x*z - y^2, x*w - y*z, y*w - z^2'
  sigbasis syzygies system.ms --format json";

/// Print vectors that generate all relations among the polynomials
///
/// The products of a vector's entries with the polynomials add up to zero. For homogeneous polynomials no fewer vectors will do.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Syzygies {
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    #[command(flatten)]
    output: OutputFile,
    /// A vector on each line, or lists
    #[arg(long, value_enum, default_value_t = TextOrJson::Text, help_heading = "Output")]
    format: TextOrJson,
}

impl Syzygies {
    pub(crate) fn run(self) -> Result {
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(self.output.path())?;
        let system = self.system.read(&self.run)?;
        monitor.enter("computing the syzygies");
        let vectors = system.syzygies(&options)?;
        monitor.finish();
        match self.format {
            TextOrJson::Text => output.write(Durability::Synced, |out| {
                vectors.iter().try_for_each(|vector| {
                    writeln!(
                        out,
                        "[{}]",
                        Vec::from_iter(vector.polynomials().map(|entry| entry.to_string())).join(", ")
                    )
                })
            }),
            TextOrJson::Json => output.write_json(Durability::Synced, &Relations::new(&system, &vectors)),
        }?;
        Ok(Status::Done)
    }
}
