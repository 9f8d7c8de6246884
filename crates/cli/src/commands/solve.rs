//! `sigbasis solve`

use std::io;
use std::path::PathBuf;
use std::time::Instant;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use sigbasis::{Options, Reducer};

use crate::arguments::{OutputArguments, RunArguments, SystemArguments, one_of};
use crate::failure::{Failure, Result, Status, tell};
use crate::output::{Destination, Durability};
use crate::records::{Cofactors, Statistics, Timings};

const EXAMPLES: &str = "\
Examples:
  sigbasis solve system.ms --order lex --output basis.ms
  sigbasis solve cyclic-7 --characteristic 0 --certify --format singular
  sigbasis solve katsura-10 --algorithm ssg --leading --stats stats.json
  sigbasis solve cyclic-4 --trace
  echo 'x = t^2, y = t^3' | sigbasis solve - --order elim:1";

/// Print the reduced Gröbner basis of a system
///
/// The system may be in the format of msolve, Singular, SymbolicData or mathicgb, or a plain list of polynomials or
/// equations. The basis is monic and expanded, by ascending leading monomial.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Solve {
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Prove a basis that auto lifts to the rationals; over a prime field the default is exact anyway
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    output: OutputArguments,
    /// Print only the leading monomials; the whole basis is still computed
    #[arg(long)]
    leading: bool,
    /// Write counters and timings to this file, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    stats: Option<PathBuf>,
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
        let start = Instant::now();
        self.run.quiet |= self.ssg.trace.is_some();
        let (options, monitor) = self.run.start()?;
        let options = options.certify(self.certify);
        let output = self.output.destination()?;
        let stats_file = self.side_file(self.stats.as_ref(), [Some(&output), None])?;
        let cofactors_file = self.side_file(self.cofactors.as_ref(), [Some(&output), stats_file.as_ref()])?;
        let system = self.system.read()?;
        // A format that cannot hold the ring says so now, and not after the computation.
        system.leading_monomials().write(self.output.format, io::sink())?;
        if cofactors_file.is_some() && !system.conditions().is_empty() {
            return Err(Failure::new("--cofactors cannot be given for a system with a `!=` condition"));
        }
        let reading = start.elapsed();

        monitor.enter("computing the basis");
        let basis = system.solve(&self.ssg.apply(options.clone()))?;
        monitor.enter("computing the cofactors");
        let rows = cofactors_file.as_ref().map(|_| system.cofactors(&basis, &options)).transpose()?;
        monitor.finish();

        let solved = Instant::now();
        if let Some((file, rows)) = cofactors_file.zip(rows) {
            file.write_json(Durability::Synced, &Cofactors::new(&system, &basis, &rows))?;
        }
        let shown = if self.leading { basis.leading_monomials() } else { basis.system().clone() };
        output.write(Durability::Synced, |out| shown.write(self.output.format, out))?;
        if let Some(file) = stats_file {
            let timings = Timings { reading, writing: solved.elapsed(), total: start.elapsed() };
            file.write_json(Durability::Cached, &Statistics::new(&basis, &timings))?;
        }
        self.run.note_if_uncertified(&basis);
        // The process ends sooner than a large basis is freed.
        std::mem::forget(basis);
        Ok(Status::Done)
    }

    /// Opens a file that is written beside the basis, unless that would lose the input or another result.
    fn side_file(&self, path: Option<&PathBuf>, others: [Option<&Destination>; 2]) -> Result<Option<Destination>> {
        let Some(path) = path else { return Ok(None) };
        let file = Destination::open(path)?;
        if file.replaces(&self.system.source) {
            return Err(Failure::new(format_args!("{} is the input: name another file to write", path.display())));
        }
        if matches!(file, Destination::File(_)) && others.contains(&Some(&file)) {
            return Err(Failure::new(format_args!("{} is named for two results", path.display())));
        }
        Ok(Some(file))
    }
}
