//! `sigbasis roots`

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueHint};
use sigbasis::{Coordinate, Error, Formulas, Options, Parametrisation, Polynomial, Roots, System};

use crate::arguments::{OutputFile, RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Failure, Result, Status};
use crate::output::Durability;
use crate::records::{self, Timings};

const EXAMPLES: &str = "\
Examples:
  sigbasis roots 'x^2 + y^2 = 1, y = x^3'
  sigbasis roots 'sqrt(x + 1) = 1/y, x + y = 2, y < 1' --exact
  sigbasis roots network.txt --positive
  sigbasis roots system.ms --complex --precision 200
  sigbasis roots katsura-6 --characteristic 0 --certify --format json
  sigbasis roots cyclic-5 --characteristic 0 --parametrisation";

/// Print the solutions of a system that has finitely many
///
/// Over the rationals these are the real solutions, each in a box of its own, and exact if it is rational. Over GF(p)
/// they are the solutions in that field. The system may have denominators, radicals and inequalities. With infinitely many solutions the exit status is 2, unless --isolated is given.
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
    /// Give the isolated solutions, even if there are curves of others
    #[arg(long)]
    isolated: bool,
    /// Keep only the solutions in which every variable is above 0
    #[arg(long, conflicts_with_all = ["complex", "parametrisation"])]
    positive: bool,
    /// Make each interval no wider than 2^-BITS times the larger of 1 and its size
    #[arg(long, value_name = "BITS", default_value_t = 64, help_heading = "Output", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MAX_PRECISION)))]
    precision: u32,
    /// Give the complex solutions too
    #[arg(long, help_heading = "Output")]
    complex: bool,
    /// Give each coordinate's minimal polynomial too, and write square roots out
    #[arg(long, help_heading = "Output")]
    exact: bool,
    /// Add a column with the multiplicity of each solution, which JSON always has
    #[arg(long, help_heading = "Output")]
    multiplicities: bool,
    /// Give all solutions as rational functions of the roots of one polynomial, in place of their values
    #[arg(long, conflicts_with_all = ["precision", "complex", "exact", "multiplicities"], help_heading = "Output")]
    parametrisation: bool,
    #[command(flatten)]
    output: OutputFile,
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
    Formulas(Box<Formulas>),
}

impl RootsCommand {
    pub(crate) fn run(self) -> Result {
        let start = Instant::now();
        let (options, monitor) = self.run.start()?;
        let options = options
            .certify(self.certify)
            .precision(self.precision)
            .complex(self.complex)
            .exact(self.exact)
            .isolated(self.isolated);
        let mut files = self.system.files();
        let (output, stats_file) = (files.output(self.output.path())?, files.side_output(self.stats.as_deref())?);
        let system = self.system.read_with_radicals(&self.run)?;
        let system = if self.positive { system.positive()? } else { system };
        let reading = start.elapsed();

        monitor.enter("computing the basis");
        let answer = match self.parametrisation {
            _ if !system.ring().has_prime_field() => system.formulas(&options).map(Box::new).map(Answer::Formulas),
            true => system.parametrisation(&options).map(Box::new).map(Answer::Parametrised),
            false => system.roots_with(&options).map(Box::new).map(Answer::Values),
        };
        let answer = answer.map_err(|error| explained(&error, &system))?;
        monitor.finish();

        let solved = Instant::now();
        match (&answer, self.format) {
            (Answer::Values(roots), TextOrJson::Text) => {
                output.write(Durability::Synced, |out| self.table(roots, &system, out))
            }
            (Answer::Values(roots), TextOrJson::Json) => {
                output.write_json(Durability::Synced, &records::Solutions::new(roots, self.complex, self.exact))
            }
            (Answer::Parametrised(all), TextOrJson::Text) => {
                output.write(Durability::Synced, |out| write!(out, "{all}"))
            }
            (Answer::Parametrised(all), TextOrJson::Json) => {
                output.write_json(Durability::Synced, &records::Parametrised::new(all))
            }
            (Answer::Formulas(all), TextOrJson::Text) => output.write(Durability::Synced, |out| write!(out, "{all}")),
            (Answer::Formulas(all), TextOrJson::Json) => {
                output.write_json(Durability::Synced, &records::Formulas::new(all))
            }
        }?;
        let statistics = match &answer {
            Answer::Values(roots) => roots.statistics(),
            Answer::Parametrised(all) => all.statistics(),
            Answer::Formulas(all) => all.statistics(),
        };
        if let Some(file) = stats_file {
            let timings = Timings { reading, writing: solved.elapsed(), total: start.elapsed() };
            file.write_json(Durability::Cached, &records::Statistics::of(&system, statistics, &timings))?;
        }
        if let Answer::Values(roots) = &answer {
            roots.explanation().into_iter().for_each(|explanation| self.run.note(explanation));
            let is_hidden = matches!(self.format, TextOrJson::Text) && !self.multiplicities;
            if is_hidden && roots.solutions().iter().any(|solution| solution.multiplicity() > 1) {
                self.run.note("not every solution is simple; --multiplicities shows which");
            }
        }
        self.run.note_unless_certified("the result", statistics);
        Ok(Status::Done)
    }

    /// A line of counts, and then a row for each solution.
    fn table(&self, roots: &Roots, system: &System, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.summary(roots, system))?;
        if roots.solutions().is_empty() {
            return Ok(());
        }
        // A blank stands in for a plus sign, so that the digits line up.
        let cell = |text: String| if text.starts_with('-') { text } else { format!(" {text}") };
        let mut rows: Vec<Vec<_>> = vec![roots.ring().variables().iter().cloned().map(cell).collect()];
        let text = |x: &Coordinate| self.exact.then(|| x.closed_form()).flatten().unwrap_or_else(|| x.to_string());
        rows.extend(roots.solutions().iter().map(|point| point.coordinates().iter().map(text).map(cell).collect()));
        if self.multiplicities {
            let counts = roots.solutions().iter().map(|solution| solution.multiplicity().to_string());
            rows.iter_mut()
                .zip(["multiplicity".to_owned()].into_iter().chain(counts))
                .for_each(|(row, it)| row.push(cell(it)));
        }
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
        rows.iter().try_for_each(|row| {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| cell.clone() + &" ".repeat(width + 2 - cell.chars().count()));
            writeln!(out, "{}", cells.collect::<String>().trim_end())
        })?;
        minimal_polynomials(roots, out)
    }

    fn summary(&self, roots: &Roots, system: &System) -> String {
        let (p, distinct, degree) = (roots.ring().characteristic(), roots.distinct_solutions(), roots.degree());
        let listed = roots.solutions().iter().filter(|solution| solution.is_real()).count();
        let kind = if self.isolated { "isolated " } else { "" };
        let solutions = |count: usize| format!("{kind}{}", if count == 1 { "solution" } else { "solutions" });
        let multiple = if degree > distinct { format!(" ({degree} with multiplicities)") } else { String::new() };
        match p.bits() {
            _ if distinct == 0 => format!("no {}", solutions(0)),
            // The other solutions of the equations say nothing about the question.
            0 if system.has_signs() && self.complex => {
                format!("{} complex {}, {listed} real", roots.solutions().len(), solutions(roots.solutions().len()))
            }
            0 if system.has_signs() => {
                format!("{listed} {} {}", if self.positive { "positive" } else { "real" }, solutions(listed))
            }
            0 if self.complex => format!("{distinct} complex {}{multiple}, {listed} real", solutions(distinct)),
            0 => format!("{listed} real {}, of {distinct} complex{multiple}", solutions(listed)),
            _ => format!("{listed} {} in GF({p}), of {distinct} in its algebraic closure{multiple}", solutions(listed)),
        }
    }
}

/// A line for each minimal polynomial of an irrational coordinate, with the rows that have it.
fn minimal_polynomials(roots: &Roots, out: &mut dyn Write) -> io::Result<()> {
    for x in 0..roots.ring().variables().len() {
        let mut found = Vec::<(&Polynomial, Vec<String>)>::new();
        for (row, solution) in (1usize..).zip(roots.solutions()) {
            let coordinate = &solution.coordinates()[x];
            let Some(f) = coordinate.minimal_polynomial().filter(|_| coordinate.exact().is_none()) else { continue };
            match found.iter_mut().find(|(earlier, _)| *earlier == f) {
                Some((_, rows)) => rows.push(row.to_string()),
                None => found.push((f, vec![row.to_string()])),
            }
        }
        for (f, rows) in found {
            match rows.len() {
                all if all == roots.solutions().len() => writeln!(out, "{f} = 0"),
                1 => writeln!(out, "{f} = 0 in row {}", rows[0]),
                _ => writeln!(out, "{f} = 0 in rows {}", rows.join(", ")),
            }?;
        }
    }
    Ok(())
}

/// Over a prime field there is a further way to make the solutions finite.
fn explained(error: &Error, system: &System) -> Failure {
    match (error, system.ring().characteristic()) {
        (Error::InfinitelyMany { independent, .. }, p)
            if (1..=16).contains(&p.bits()) && system.ring().has_prime_field() =>
        {
            let x = &independent[0];
            Failure::new(format_args!("{error}\nTo keep only the solutions in GF({p}), add {x}^{p} = {x} and its like"))
        }
        (Error::InfinitelyMany { .. }, _) if system.has_signs() => Failure::new(format_args!(
            "{error}\nThese are the complex solutions of the equations alone, whatever the signs"
        )),
        _ => Failure::new(error),
    }
}
