//! `sigbasis solve`

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use sigbasis::{Options, Reducer};

use crate::arguments::one_of;
use crate::basis_command::BasisArguments;
use crate::failure::{Failure, Result, tell};
use crate::output::Durability;
use crate::records::Cofactors;

const EXAMPLES: &str = "\
Examples:
  sigbasis solve system.ms --order lex --output basis.ms
  sigbasis solve cyclic-7 --characteristic 0 --certify --format singular
  sigbasis solve katsura-10 --algorithm ssg --leading --stats stats.json
  sigbasis solve cyclic-4 --trace
  echo 'x = t^2, y = t^3' | sigbasis solve - --order elim:1";

/// Print the reduced Gröbner basis of a system
///
/// The system may be a plain list of polynomials or equations, or in any of the formats under --input-format.
/// The basis is monic and expanded, by ascending leading monomial. A condition `f != 0` saturates the ideal.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Solve {
    #[command(flatten)]
    shared: BasisArguments,
    /// Write each basis element as a combination of the generators to this file, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    cofactors: Option<PathBuf>,
    #[command(flatten)]
    ssg: SsgArguments,
}

#[derive(Args)]
#[command(next_help_heading = "Studying ssg (each implies --algorithm ssg --reduction term)")]
struct SsgArguments {
    /// Which signature-safe reducer to use [default: h-maximal, the paper's]
    #[arg(long, value_name = "WHICH", value_parser = one_of(Reducer::ALL, Reducer::name))]
    reducer: Option<Reducer>,
    /// Whether to reduce the terms after the leading one [default: on]
    #[arg(long, value_name = "SWITCH", value_parser = PossibleValuesParser::new(["on", "off"]).map(|word| word == "on"))]
    tail_reduction: Option<bool>,
    /// Write each step to standard error, in the paper's notation
    #[arg(long, value_name = "FORM", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    trace: Option<TraceForm>,
}

#[derive(Clone, Copy, ValueEnum)]
enum TraceForm {
    /// A line of text for each step
    Text,
    /// A JSON object on each line
    Json,
}

impl SsgArguments {
    fn apply(&self, options: Options) -> Options {
        let options = options.reducer(self.reducer).tail_reduction(self.tail_reduction);
        match self.trace {
            None => options,
            Some(TraceForm::Text) => options.on_trace(|event| tell(event)),
            Some(TraceForm::Json) => options.on_trace(|event| tell(event.to_json())),
        }
    }
}

impl Solve {
    pub(crate) fn run(mut self) -> Result {
        self.shared.run.quiet |= self.ssg.trace.is_some();
        let mut command = self.shared.start()?;
        let cofactors_file = command.files.side_output(self.cofactors.as_deref())?;
        let system = command.read()?;
        command.check_format(&system)?;
        if cofactors_file.is_some() && !system.conditions().is_empty() {
            return Err(Failure::new("--cofactors cannot be given for a system with a `!=` condition"));
        }

        command.monitor.enter("computing the basis");
        let basis = system.basis_with(&self.ssg.apply(command.options.clone()))?;
        command.monitor.enter("computing the cofactors");
        let rows = cofactors_file.as_ref().map(|_| system.cofactors(&basis, &command.options)).transpose()?;
        command.finish_after(basis, |basis| match cofactors_file.zip(rows) {
            Some((file, rows)) => file.write_json(Durability::Synced, &Cofactors::new(&system, basis, &rows)),
            None => Ok(()),
        })
    }
}
