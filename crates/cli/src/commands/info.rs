//! `sigbasis info`

use clap::Args;

use crate::arguments::{RunArguments, SystemArguments};
use crate::failure::{Result, Status};
use crate::output::Durability;
use crate::records::Ideal;

const EXAMPLES: &str = "\
Examples:
  sigbasis info cyclic-5
  sigbasis info system.ms --max-monomials 0";

/// Print the dimension, the degree, independent variables, the Hilbert series and the standard monomials, as JSON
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
        monitor.finish();
        let ideal = Ideal::new(&basis, dimension, &degree, independent, series.as_ref(), monomials.as_ref());
        output.write_json(Durability::Cached, &ideal)?;
        if series.is_none() {
            self.run.note("the Hilbert series is not given: raise --max-series-work");
        }
        if dimension == 0 && !is_listed {
            self.run.note(format_args!("the {degree} standard monomials are not listed: raise --max-monomials"));
        }
        self.run.note_if_uncertified(&basis);
        Ok(Status::Done)
    }
}
