//! `sigbasis roots`

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueHint};
use sigbasis::{Error, Options, Parametrisation, Roots, System};

use crate::arguments::{RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Failure, Result, Status};
use crate::output::Durability;
use crate::records::{self, Timings};

const EXAMPLES: &str = "\
Examples:
  echo 'x^2 + y^2 = 1, y = x^3' | sigbasis roots -
  sigbasis roots system.ms --complex --precision 200
  sigbasis roots katsura-6 --characteristic 0 --certify --format json
  sigbasis roots cyclic-5 --characteristic 0 --parametrisation";

/// Print the solutions of a system that has finitely many
///
/// Over the rationals these are the real solutions, each in a box of its own, and exact if it is rational. Over GF(p)
/// they are the solutions in that field. With infinitely many solutions the exit status is 2.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct RootsCommand {
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Prove the solutions over the rationals, which are lifted from primes; those in GF(p) are exact anyway
    #[arg(long)]
    certify: bool,
    /// Make each interval no wider than 2^-BITS times the larger of 1 and its size
    #[arg(long, value_name = "BITS", default_value_t = 64, help_heading = "Output", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MAX_PRECISION)))]
    precision: u32,
    /// Give the complex solutions too
    #[arg(long, help_heading = "Output")]
    complex: bool,
    /// Give all solutions as rational functions of the roots of one polynomial, in place of their values
    #[arg(long, conflicts_with_all = ["precision", "complex"], help_heading = "Output")]
    parametrisation: bool,
    /// Write to this file, which is replaced whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
    /// A table whose digits are all right, or exact bounds
    #[arg(long, value_enum, default_value_t = TextOrJson::Text, help_heading = "Output")]
    format: TextOrJson,
    /// Write counters and timings to this file, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    stats: Option<PathBuf>,
}

enum Answer {
    Values(Box<Roots>),
    Parametrised(Box<Parametrisation>),
}

impl RootsCommand {
    pub(crate) fn run(self) -> Result {
        let start = Instant::now();
        let (options, monitor) = self.run.start()?;
        let options = options.certify(self.certify).precision(self.precision).complex(self.complex);
        let mut files = self.system.files();
        let (output, stats_file) = (files.output(self.output.as_deref())?, files.side_output(self.stats.as_deref())?);
        let system = self.system.read(&self.run)?;
        let reading = start.elapsed();

        monitor.enter("computing the basis");
        let answer = match self.parametrisation {
            true => system.parametrisation(&options).map(Box::new).map(Answer::Parametrised),
            false => system.roots_with(&options).map(Box::new).map(Answer::Values),
        };
        let answer = answer.map_err(|error| explained(&error, &system))?;
        monitor.finish();

        let solved = Instant::now();
        match (&answer, self.format) {
            (Answer::Values(roots), TextOrJson::Text) => output.write(Durability::Synced, |out| self.table(roots, out)),
            (Answer::Values(roots), TextOrJson::Json) => {
                output.write_json(Durability::Synced, &records::Solutions::new(roots, self.complex))
            }
            (Answer::Parametrised(all), TextOrJson::Text) => {
                output.write(Durability::Synced, |out| write!(out, "{all}"))
            }
            (Answer::Parametrised(all), TextOrJson::Json) => {
                output.write_json(Durability::Synced, &records::Parametrised::new(all))
            }
        }?;
        let statistics = match &answer {
            Answer::Values(roots) => roots.statistics(),
            Answer::Parametrised(all) => all.statistics(),
        };
        if let Some(file) = stats_file {
            let timings = Timings { reading, writing: solved.elapsed(), total: start.elapsed() };
            file.write_json(Durability::Cached, &records::Statistics::of(&system, statistics, &timings))?;
        }
        self.run.note_unless_certified("the result", statistics);
        Ok(Status::Done)
    }

    /// A line of counts, and then a row for each solution.
    fn table(&self, roots: &Roots, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.summary(roots))?;
        if roots.solutions().is_empty() {
            return Ok(());
        }
        // A blank stands in for a plus sign, so that the digits line up.
        let cell = |text: String| if text.starts_with('-') { text } else { format!(" {text}") };
        let mut rows: Vec<Vec<_>> = vec![roots.ring().variables().iter().cloned().map(cell).collect()];
        rows.extend(
            roots.solutions().iter().map(|point| point.coordinates().iter().map(|x| cell(x.to_string())).collect()),
        );
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
        rows.iter().try_for_each(|row| {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| cell.clone() + &" ".repeat(width + 2 - cell.chars().count()));
            writeln!(out, "{}", cells.collect::<String>().trim_end())
        })
    }

    fn summary(&self, roots: &Roots) -> String {
        let (p, distinct, degree) = (roots.ring().characteristic(), roots.distinct_solutions(), roots.degree());
        let listed = roots.solutions().iter().filter(|solution| solution.is_real()).count();
        let solutions = |count: usize| if count == 1 { "solution" } else { "solutions" };
        let multiple = if degree > distinct { format!(" ({degree} with multiplicities)") } else { String::new() };
        match p.bits() {
            _ if distinct == 0 => "no solutions".into(),
            0 if self.complex => format!("{distinct} complex {}{multiple}, {listed} real", solutions(distinct)),
            0 => format!("{listed} real {}, of {distinct} complex{multiple}", solutions(listed)),
            _ => format!("{listed} {} in GF({p}), of {distinct} in its algebraic closure{multiple}", solutions(listed)),
        }
    }
}

/// Over a prime field there is a further way to make the solutions finite.
fn explained(error: &Error, system: &System) -> Failure {
    match (error, system.ring().characteristic()) {
        (Error::InfinitelyMany { independent, .. }, p) if (1..=16).contains(&p.bits()) => {
            let x = &independent[0];
            Failure::new(format_args!("{error}, or add {x}^{p} = {x} and its like to keep only those in GF({p})"))
        }
        _ => Failure::new(error),
    }
}
