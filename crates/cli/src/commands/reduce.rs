//! `sigbasis reduce`

use std::ffi::OsString;

use clap::Args;
use sigbasis::{Basis, Polynomial, System};

use crate::arguments::{RunArguments, SystemArguments};
use crate::failure::{Failure, Result, Status};
use crate::output::Durability;

const EXAMPLES: &str = "\
Examples:
  sigbasis reduce cyclic-3 'x3^3 - 1' '-x1*x2'
  sigbasis reduce system.ms '(x + y)^5' --order lex";

/// Print the normal form of each polynomial, one a line; 0 means that it is in the ideal
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Reduce {
    #[command(flatten)]
    system: SystemArguments,
    /// Expressions or equations in the variables of SYSTEM
    #[arg(value_name = "POLYNOMIAL", required = true, help_heading = None)]
    polynomials: Vec<String>,
    #[command(flatten)]
    run: RunArguments,
    /// Prove a basis that auto lifts to the rationals, and with it the normal forms
    #[arg(long)]
    certify: bool,
}

impl Reduce {
    pub(crate) fn run(self) -> Result {
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(None)?;
        let system = self.system.read(&self.run)?;
        let polynomials = system.ring().system(self.polynomials.iter().map(|text| text.trim_start()))?;
        if !polynomials.conditions().is_empty() {
            return Err(Failure::new("a `!=` condition has no normal form: it belongs in the system"));
        }
        monitor.enter("computing the basis");
        let basis = system.basis_with(&options.certify(self.certify))?;
        monitor.enter("reducing the polynomials");
        let remainders = normal_forms(&basis, &polynomials)?;
        monitor.finish();
        output.write(Durability::Cached, |out| remainders.iter().try_for_each(|f| writeln!(out, "{f}")))?;
        self.run.note_if_uncertified(&basis);
        Ok(Status::Done)
    }
}

pub(super) fn normal_forms(basis: &Basis, polynomials: &System) -> Result<Vec<String>> {
    let (numerators, denominators) = basis.normal_fractions(polynomials)?;
    let text = |(top, bottom): (Polynomial, Polynomial)| match &*bottom.to_string() {
        "1" => top.to_string(),
        bottom => format!("({top})/({bottom})"),
    };
    Ok(numerators.polynomials().zip(denominators.polynomials()).map(text).collect())
}

/// Puts a blank before each argument of `reduce`, `prove` or `saturate` such as `-x+1`, so that it is not taken for an option. clap's own
/// setting for that would take every later option for a polynomial.
pub(crate) fn shield_signs(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<_> = arguments.collect();
    let own_flags: &[&str] = match arguments.get(1).and_then(|command| command.to_str()) {
        Some("reduce") => &["-", "-h"],
        Some("prove" | "saturate") => &["-", "-h", "-o"],
        _ => return arguments,
    };
    for argument in arguments.iter_mut().skip(2) {
        let is_signed = |text: &&str| text.starts_with('-') && !text.starts_with("--") && !own_flags.contains(text);
        if let Some(text) = argument.to_str().filter(is_signed) {
            *argument = format!(" {text}").into();
        }
    }
    arguments
}
