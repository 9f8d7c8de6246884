//! What the commands that print several bases share.

use std::fmt::Display;

use clap::Args;
use serde::Serialize;
use sigbasis::{Options, Statistics, System};

use crate::arguments::{OutputFile, RunArguments, SystemArguments, TextOrJson};
use crate::failure::{Result, Status};
use crate::output::{Destination, Durability};
use crate::records::Header;

#[derive(Args)]
pub(crate) struct ListArguments {
    #[command(flatten)]
    pub(crate) system: SystemArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Prove the bases that auto lifts or interpolates, and with them the result
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    output: OutputFile,
    /// A paragraph for each basis, or lists
    #[arg(long, value_enum, default_value_t = TextOrJson::Text, help_heading = "Output")]
    format: TextOrJson,
}

#[derive(Serialize)]
struct Record<T> {
    #[serde(flatten)]
    header: Header,
    certified: bool,
    #[serde(flatten)]
    list: T,
}

/// A command whose result has been found.
pub(crate) struct Finished<'a> {
    arguments: &'a ListArguments,
    pub(crate) system: System,
    output: Destination,
}

impl ListArguments {
    /// Reads the system, and does `work` under the limits.
    pub(crate) fn compute<T>(
        &self,
        activity: &'static str,
        work: impl FnOnce(&System, &Options) -> sigbasis::Result<T>,
    ) -> Result<(T, Finished<'_>)> {
        let (options, monitor) = self.run.start()?;
        let output = self.system.files().output(self.output.path())?;
        let system = self.system.read(&self.run)?;
        monitor.enter(activity);
        let found = work(&system, &options.certify(self.certify))?;
        monitor.finish();
        Ok((found, Finished { arguments: self, system, output }))
    }
}

impl Finished<'_> {
    /// Writes `text`, or a record with the keys of `list`.
    pub(crate) fn write(&self, text: &dyn Display, list: impl Serialize, statistics: &Statistics) -> Result {
        match self.arguments.format {
            TextOrJson::Text => self.output.write(Durability::Synced, |out| write!(out, "{text}")),
            TextOrJson::Json => {
                let record = Record { header: Header::of(&self.system), certified: statistics.certified, list };
                self.output.write_json(Durability::Synced, &record)
            }
        }?;
        self.arguments.run.note_unless_certified("the result", statistics);
        Ok(Status::Done)
    }
}
