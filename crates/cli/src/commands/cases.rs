//! `sigbasis cases`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;
use sigbasis::Case;

use crate::arguments::{RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Result, Status};
use crate::output::Durability;
use crate::records::{Header, Texts};

const EXAMPLES: &str = "\
Examples:
  echo 'a*x + y = 1, x + a*y = 1' | sigbasis cases - --parameters a
  sigbasis cases system.ms --parameters a,b --order lex --format json";

/// Print a Gröbner basis for every value of the parameters, case by case
///
/// Each value meets the conditions of exactly one case. The first is the generic one, for which `solve` answers.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Cases {
    #[command(flatten)]
    system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Prove the bases that auto lifts to the rationals, and with them the cases
    #[arg(long)]
    certify: bool,
    /// Write to this file, which is replaced whole or not at all [default: standard output]
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
    /// A paragraph for each case, or lists
    #[arg(long, value_enum, default_value_t = TextOrJson::Text, help_heading = "Output")]
    format: TextOrJson,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    header: Header,
    certified: bool,
    cases: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    zero: Texts<'a>,
    not_all_zero: Texts<'a>,
    polynomials: Texts<'a>,
}

impl<'a> Entry<'a> {
    fn of(case: &'a Case) -> Self {
        Self {
            zero: Texts(case.zero()),
            not_all_zero: Texts(case.not_all_zero()),
            polynomials: Texts(case.polynomials()),
        }
    }
}

impl Cases {
    pub(crate) fn run(self) -> Result {
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(self.output.as_deref())?;
        let system = self.system.read(&self.run)?;
        monitor.enter("finding the cases");
        let all = system.cases(&options.certify(self.certify))?;
        monitor.finish();
        match self.format {
            TextOrJson::Text => output.write(Durability::Synced, |out| write!(out, "{all}")),
            TextOrJson::Json => {
                let cases = all.iter().map(Entry::of).collect();
                let record = Record { header: Header::of(&system), certified: all.statistics().certified, cases };
                output.write_json(Durability::Synced, &record)
            }
        }?;
        self.run.note_unless_certified("the result", all.statistics());
        Ok(Status::Done)
    }
}
