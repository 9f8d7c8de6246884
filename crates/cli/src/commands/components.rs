//! `sigbasis components`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;
use serde_json::value::RawValue;
use sigbasis::{Component, Operation};

use crate::arguments::{RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Result, Status};
use crate::output::Durability;
use crate::records::{Header, Texts, number};

const EXAMPLES: &str = "\
Examples:
  echo 'x*z, y*z' | sigbasis components -
  echo 'x^2, x*y' | sigbasis components - --primary
  sigbasis components cyclic-4 --characteristic 0 --format json";

/// Print the irreducible pieces of the set of solutions, each with its dimension, its degree and its equations
///
/// These are the minimal primes over the field of the coefficients, each as its reduced basis, the largest first.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Components {
    /// Give an irredundant primary decomposition, which shows multiplicities and embedded components
    #[arg(long)]
    primary: bool,
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Prove the bases that auto lifts or interpolates, and with them the components
    #[arg(long)]
    certify: bool,
    /// Write to this file, which is replaced whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
    /// A paragraph for each component, or lists
    #[arg(long, value_enum, default_value_t = TextOrJson::Text, help_heading = "Output")]
    format: TextOrJson,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    header: Header,
    certified: bool,
    components: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    dimension: usize,
    degree: Box<RawValue>,
    polynomials: Texts<'a>,
    #[serde(flatten)]
    primary: Option<Primary<'a>>,
}

#[derive(Serialize)]
struct Primary<'a> {
    prime: Texts<'a>,
    multiplicity: Box<RawValue>,
    embedded: bool,
}

impl<'a> Entry<'a> {
    fn new(own: &'a Component, is_primary: bool) -> Self {
        let primary = is_primary.then(|| Primary {
            prime: Texts(own.prime()),
            multiplicity: number(own.multiplicity()),
            embedded: own.is_embedded(),
        });
        Self { dimension: own.dimension(), degree: number(own.degree()), polynomials: Texts(own.basis()), primary }
    }
}

impl Components {
    pub(crate) fn run(mut self) -> Result {
        self.system.operation = Some(Operation::Components);
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(self.output.as_deref())?;
        let (system, options) = (self.system.read(&self.run)?, options.certify(self.certify));
        self.primary |= system.asks_for_primary_components();
        monitor.enter("decomposing the ideal");
        let all = if self.primary { system.primary_components(&options) } else { system.components(&options) }?;
        monitor.finish();
        match self.format {
            TextOrJson::Text => output.write(Durability::Synced, |out| write!(out, "{all}")),
            TextOrJson::Json => {
                let components = all.iter().map(|own| Entry::new(own, self.primary)).collect();
                let record = Record { header: Header::of(&system), certified: all.statistics().certified, components };
                output.write_json(Durability::Synced, &record)
            }
        }?;
        self.run.note_unless_certified("the result", all.statistics());
        Ok(Status::Done)
    }
}
