//! `sigbasis components`

use clap::Args;
use serde::Serialize;
use serde_json::value::RawValue;
use sigbasis::{Component, Operation, System};

use crate::failure::Result;
use crate::list_command::ListArguments;
use crate::records::{Texts, number};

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
    shared: ListArguments,
}

#[derive(Serialize)]
struct List<'a> {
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
        self.shared.system.operation = Some(Operation::Components);
        let is_primary = |system: &System| self.primary || system.asks_for_primary_components();
        let (all, finished) = self.shared.compute("decomposing the ideal", |system, options| {
            if is_primary(system) { system.primary_components(options) } else { system.components(options) }
        })?;
        let components = all.iter().map(|own| Entry::new(own, is_primary(&finished.system))).collect();
        finished.write(&all, List { components }, all.statistics())
    }
}
