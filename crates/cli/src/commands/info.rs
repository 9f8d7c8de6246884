//! `sigbasis info`

use std::io::{self, Write};

use clap::Args;
use serde::Serialize;
use serde_json::value::RawValue;
use sigbasis::{Coefficient, HilbertSeries};

use crate::arguments::{RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Result, Status};
use crate::output::Durability;
use crate::records::{Header, Texts, number};

const EXAMPLES: &str = "\
Examples:
  sigbasis info cyclic-5
  sigbasis info cyclic-4 --format text
  sigbasis info system.ms --max-monomials 0";

const MONOMIALS_IN_TEXT: usize = 30;

/// Print the dimension, the degree, independent variables, the Hilbert series and polynomial, and the standard monomials
///
/// The unit ideal has dimension -1. In dimension 0, the degree is the number of solutions with their multiplicities.
/// The Hilbert series is that of the leading monomials. The standard monomials are listed if they are finite.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Info {
    /// List no standard monomials if there are more than this
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    max_monomials: usize,
    /// Give no Hilbert series if it takes more work than this, in units of about a nanosecond
    #[arg(long, value_name = "N", default_value_t = 1_000_000_000)]
    max_series_work: u64,
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Prove a basis that auto lifts to the rationals, and with it these figures
    #[arg(long)]
    certify: bool,
    /// A line for each figure, for people, or a record
    #[arg(long, value_enum, default_value_t = TextOrJson::Json, help_heading = "Output")]
    format: TextOrJson,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    header: Header,
    dimension: i64,
    degree: Box<RawValue>,
    basis_size: usize,
    certified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    independent_variables: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hilbert_series: Option<Series>,
    #[serde(skip_serializing_if = "is_absent_or_zero")]
    hilbert_polynomial: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    standard_monomials: Option<Texts<'a>>,
}

fn is_absent_or_zero(coefficients: &Option<Vec<String>>) -> bool {
    coefficients.as_ref().is_none_or(Vec::is_empty)
}

#[derive(Serialize)]
struct Series {
    numerator: Vec<Box<RawValue>>,
    denominator_exponent: usize,
}

impl Series {
    fn of(series: &HilbertSeries) -> Self {
        Self {
            numerator: series.numerator.iter().map(number).collect(),
            denominator_exponent: series.denominator_exponent,
        }
    }
}

/// The sum of these coefficients times the powers of `variable` that come with them.
fn sum<'c>(terms: impl Iterator<Item = (usize, &'c str)>, variable: char) -> String {
    let mut text = String::new();
    for (exponent, c) in terms.filter(|term| term.1 != "0") {
        let (size, is_negative) = (c.trim_start_matches('-'), c.starts_with('-'));
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(is_negative)];
        let factor = if size == "1" { String::new() } else { format!("{size}*") };
        text += &match exponent {
            0 => size.to_owned(),
            1 => format!("{factor}{variable}"),
            _ => format!("{factor}{variable}^{exponent}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

impl Record<'_> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut line = |name: &str, value: &dyn std::fmt::Display| writeln!(out, "{name:23}{value}");
        let solutions = match self.dimension {
            -1 => "none, in any extension of the field".into(),
            0 => format!("{} in the algebraic closure, with their multiplicities", self.degree),
            _ => "infinitely many; `sigbasis components` shows their pieces".to_owned(),
        };
        line("solutions", &solutions)?;
        line("dimension", &self.dimension)?;
        line("degree", &self.degree)?;
        line("size of the basis", &self.basis_size)?;
        if let Some(variables) = self.independent_variables.as_ref().filter(|all| !all.is_empty()) {
            line("independent variables", &variables.join(", "))?;
        }
        if let Some(Series { numerator, denominator_exponent }) = &self.hilbert_series {
            let numerator = sum(numerator.iter().map(|c| c.get()).enumerate(), 't');
            let top = if numerator.contains(' ') { format!("({numerator})") } else { numerator.clone() };
            let series = match denominator_exponent {
                0 => numerator,
                1 => format!("{top} / (1 - t)"),
                _ => format!("{top} / (1 - t)^{denominator_exponent}"),
            };
            line("Hilbert series", &series)?;
        }
        if let Some(coefficients) = &self.hilbert_polynomial {
            line("Hilbert polynomial", &sum(coefficients.iter().map(String::as_str).enumerate().rev(), 'd'))?;
        }
        if let Some(Texts(monomials)) = self.standard_monomials.as_ref().filter(|all| !all.0.is_empty()) {
            let shown: Vec<_> = monomials.polynomials().take(MONOMIALS_IN_TEXT).map(|m| m.to_string()).collect();
            let more = if monomials.len() > shown.len() { ", ... (--format json lists all)" } else { "" };
            line("standard monomials", &(shown.join(", ") + more))?;
        }
        Ok(())
    }
}

impl Info {
    pub(crate) fn run(self) -> Result {
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(None)?;
        let system = self.system.read(&self.run)?;
        monitor.enter("computing the basis");
        let basis = system.basis_with(&options.certify(self.certify))?;
        monitor.enter("computing the dimension and the degree");
        let (dimension, degree) = (basis.dimension()?, basis.degree()?);
        let is_listed = dimension <= 0 && degree <= self.max_monomials.into();
        let monomials = if is_listed { basis.standard_monomials(self.max_monomials)? } else { None };
        let independent = basis.independent_variables()?;
        monitor.enter("computing the Hilbert series");
        let series = basis.hilbert_series(self.max_series_work)?;
        let polynomial = series.as_ref().and_then(|series| series.polynomial(self.max_series_work));
        monitor.finish();
        let record = Record {
            header: Header::of(&basis),
            dimension,
            degree: number(&degree),
            basis_size: basis.len(),
            certified: basis.statistics().certified,
            independent_variables: independent,
            hilbert_series: series.as_ref().map(Series::of),
            hilbert_polynomial: polynomial.as_ref().map(|all| all.iter().map(Coefficient::to_string).collect()),
            standard_monomials: monomials.as_ref().map(Texts),
        };
        match self.format {
            TextOrJson::Text => output.write(Durability::Cached, |out| record.write(out)),
            TextOrJson::Json => output.write_json(Durability::Cached, &record),
        }?;
        if polynomial.is_none() {
            let what = if series.is_none() { "series" } else { "polynomial" };
            self.run.note(format_args!("the Hilbert {what} is not given: raise --max-series-work"));
        }
        if dimension == 0 && !is_listed {
            self.run.note(format_args!("the {degree} standard monomials are not listed: raise --max-monomials"));
        }
        self.run.note_if_uncertified(&basis);
        Ok(Status::Done)
    }
}
