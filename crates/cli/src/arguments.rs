//! The options that several commands share.

use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use sigbasis::{
    Algorithm, Basis, BigUint, GeneratorOrder, InputFormat, Operation, Options, Order, OutputFormat, ReadOptions,
    Reduction, Statistics, System,
};

use crate::failure::{Result, tell};
use crate::monitor::{Limits, Monitor};
use crate::output::{Files, is_standard_stream};

/// A parser for one of `values`, which help and completions can list.
pub(crate) fn one_of<T>(values: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err: std::error::Error + Send + Sync + 'static> + Send + Sync,
{
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(|text| text.parse::<T>())
}

#[derive(Args)]
#[command(next_help_heading = "Ring")]
pub(crate) struct RingArguments {
    /// 0 or a prime, perhaps as an expression such as 2^61-1 [default: the file's or the family's, else 0]
    #[arg(long, value_name = "P", value_parser = ReadOptions::parse_characteristic, allow_negative_numbers = true)]
    characteristic: Option<BigUint>,
    /// GF(2), with x^2 = x for every variable
    #[arg(long)]
    pub(crate) boolean: bool,
    /// grevlex, grlex, lex, elim:K to eliminate the first K variables, weights:3,1,2 or blocks:2,3,1 [default: the file's or the family's, else grevlex]
    #[arg(long)]
    pub(crate) order: Option<Order>,
    /// The variables, largest first, with commas between them [default: the file's, else by name]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    variables: Option<Vec<String>>,
    /// Names that belong to the coefficients, with commas between them: the field is Q(a, b) or GF(p)(a, b)
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    parameters: Vec<String>,
    /// Adjoin a root of this irreducible polynomial, such as w^2+1: the field is Q(w) or GF(p^k); may be repeated over Q
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    extension: Vec<String>,
}

/// `--order` of a command whose result does not take the file's.
pub(crate) fn order_of_the_result(order: clap::Arg) -> clap::Arg {
    order.help("The order of the result: grevlex, grlex, lex, elim:K, weights:3,1,2 or blocks:2,3,1 [default: grevlex]")
}

impl RingArguments {
    pub(crate) fn read_options(&self) -> ReadOptions {
        let options =
            ReadOptions::new().boolean(self.boolean).parameters(self.parameters.iter().map(|name| name.trim()));
        let mut options = self.extension.iter().fold(options, ReadOptions::extension);
        if let Some(characteristic) = &self.characteristic {
            options = options.characteristic(characteristic.clone());
        }
        if let Some(order) = self.order {
            options = options.order(order);
        }
        if let Some(variables) = &self.variables {
            options = options.variables(variables.iter().map(|name| name.trim()));
        }
        options
    }
}

#[derive(Args)]
pub(crate) struct SystemArguments {
    /// A file, - for standard input, a family member such as cyclic-7, or equations such as 'x^2 = 2'
    #[arg(value_name = "SYSTEM", value_hint = ValueHint::FilePath)]
    pub(crate) source: PathBuf,
    /// The format of SYSTEM [default: told by its content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(InputFormat::ALL, InputFormat::name))]
    input_format: Option<InputFormat>,
    /// Refuse input that would get a warning
    #[arg(long)]
    pub(crate) strict: bool,
    #[command(flatten)]
    pub(crate) ring: RingArguments,
    /// What the command does to the ideal, which a script may then ask for.
    #[arg(skip)]
    pub(crate) operation: Option<Operation>,
}

impl SystemArguments {
    /// The system, with an algebraic number for each root of a constant.
    pub(crate) fn read(&self, run: &RunArguments) -> Result<System> {
        Ok(self.read_with_radicals(run)?.over_number_field()?)
    }

    pub(crate) fn read_with_radicals(&self, run: &RunArguments) -> Result<System> {
        let options = self.input_format.into_iter().fold(self.ring.read_options(), ReadOptions::format);
        let options = self.operation.into_iter().fold(options, ReadOptions::operation);
        let system = read(&self.source, &options.strict(self.strict))?;
        if system.has_inferred_variables() && io::stderr().is_terminal() {
            let variables = system.ring().variables().join(" > ");
            run.note(format_args!("the variables are taken to be {variables}; --variables names others"));
        }
        Ok(system)
    }

    pub(crate) fn files(&self) -> Files {
        Files::reading(&[&self.source])
    }
}

/// Reads a system, and shows its warnings.
pub(crate) fn read(source: &Path, options: &ReadOptions) -> Result<System> {
    let system = if is_standard_stream(source) {
        if io::stdin().is_terminal() {
            tell("Type the system, then end the input (Ctrl-D).");
        }
        System::read(io::stdin().lock(), "standard input", options)?
    } else {
        System::load(source, options)?
    };
    system.warnings().iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    Ok(system)
}

#[derive(Args)]
#[command(next_help_heading = "Computation")]
pub(crate) struct RunArguments {
    /// A named algorithm runs directly in the order and field given; auto takes the fastest route
    #[arg(long, value_name = "NAME", default_value_t, value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Algorithm,
    /// One polynomial at a time, or many as a matrix [default: the algorithm's fastest]
    #[arg(long, value_name = "HOW", value_parser = one_of(Reduction::ALL, Reduction::name))]
    reduction: Option<Reduction>,
    /// The sequence in which the generators are taken
    #[arg(long, value_name = "HOW", default_value_t, value_parser = one_of(GeneratorOrder::ALL, GeneratorOrder::name))]
    generator_order: GeneratorOrder,
    /// Let F4 use random linear algebra over a prime field: faster, and wrong with a chance below 2^-64
    #[arg(long)]
    probabilistic: bool,
    /// The number of threads, on which the output never depends [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Give up after this many seconds, with exit status 3
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// Give up at this much resident memory, such as 512M or 2G, with exit status 3
    #[arg(long, value_name = "SIZE", value_parser = sigbasis_bench_harness::parse_size)]
    max_memory: Option<u64>,
    /// Show no progress and no notes
    #[arg(long)]
    pub(crate) quiet: bool,
}

impl RunArguments {
    /// Starts the threads and the watch on the limits.
    pub(crate) fn start(&self) -> Result<(Options, Monitor)> {
        // The main thread is one of the pool's, so that one thread means one.
        let threads = self.threads.map_or(0, usize::from);
        rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
        let limits = Limits { time: self.timeout, memory: self.max_memory };
        let monitor = Monitor::start(limits, !self.quiet && io::stderr().is_terminal())?;
        let options =
            Options::new().algorithm(self.algorithm).reduction(self.reduction).probabilistic(self.probabilistic);
        Ok((monitor.listening(options.generator_order(self.generator_order)), monitor))
    }

    pub(crate) fn note(&self, text: impl Display) {
        if !self.quiet {
            tell(format_args!("note: {text}"));
        }
    }

    pub(crate) fn note_if_uncertified(&self, basis: &Basis) {
        self.note_unless_certified("the basis", basis.statistics());
    }

    pub(crate) fn note_unless_certified(&self, what: &str, statistics: &Statistics) {
        // Whoever asks for random linear algebra needs no reminder of it.
        if !statistics.certified && statistics.primes > 0 {
            let primes = statistics.primes;
            self.note(format_args!("{what} is not certified: it was lifted from {primes} primes; --certify proves it"));
        } else if !statistics.certified && statistics.route.contains("interpolation") {
            self.note(format_args!(
                "{what} is not certified: it was interpolated from random points; --certify proves it"
            ));
        }
    }
}

#[derive(Args)]
pub(crate) struct OutputFile {
    /// Write to this file, which is replaced whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
}

impl OutputFile {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArguments {
    #[command(flatten)]
    pub(crate) file: OutputFile,
    /// The format to write
    #[arg(long, default_value_t, value_parser = one_of(OutputFormat::ALL, OutputFormat::name))]
    pub(crate) format: OutputFormat,
}

/// The formats of a result that is no system.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum TextOrJson {
    Text,
    Json,
}

pub(crate) fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let seconds = text.trim().trim_end_matches('s').parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    let duration = seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("expected a positive number of seconds")
}
