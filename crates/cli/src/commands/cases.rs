//! `sigbasis cases`

use clap::Args;
use serde::Serialize;
use sigbasis::{Case, System};

use crate::failure::Result;
use crate::list_command::ListArguments;
use crate::records::Texts;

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
    shared: ListArguments,
}

#[derive(Serialize)]
struct List<'a> {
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
        let (all, finished) = self.shared.compute("finding the cases", System::cases)?;
        finished.write(&all, List { cases: all.iter().map(Entry::of).collect() }, all.statistics())
    }
}
