//! A results folder: the rows in `results.csv`, and their circumstances in `run.json`.

mod folder;
mod machine;
mod merge;
mod record;
mod row;
mod sheet;
mod timeouts;

use std::path::Path;

use crate::error::{Result, invalid};
pub(crate) use folder::{FIGURES, Folder, Journal, PAGES};
pub(crate) use machine::Machine;
pub(crate) use merge::merge;
pub use record::Shard;
pub(crate) use record::{IN_PROCESS_COMMAND, Label, NOT_INSTALLED, Part, ProblemRecord, Run, SuiteRecord};
pub(crate) use row::{COMMAND, COUNTERS, Certainty, Problem, Row, Status};
pub(crate) use timeouts::Timeouts;

const ROWS_FILE: &str = "results.csv";
const RECORD_FILE: &str = "run.json";

/// Rows, and the runs that their `run` column points to.
#[derive(Debug, Clone, Default)]
pub(crate) struct Results {
    pub runs: Vec<Run>,
    pub rows: Vec<Row>,
}

impl Results {
    /// Of the suites with one name, that of the newest run.
    pub(crate) fn latest_suites(&self) -> Vec<&SuiteRecord> {
        let mut suites: Vec<&SuiteRecord> = Vec::new();
        for suite in self.runs.iter().flat_map(|run| &run.suites) {
            suites.retain(|earlier| earlier.name != suite.name);
            suites.push(suite);
        }
        suites
    }

    /// Reads a results folder, or a CSV file by itself.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let (sheet, record) =
            if path.is_file() { (path.into(), None) } else { (path.join(ROWS_FILE), Some(RECORD_FILE)) };
        let rows = sheet::read(&sheet)?;
        let record = record.map(|name| path.join(name)).filter(|record| record.exists());
        let mut runs = record.map(|record| record::read(&record)).transpose()?.unwrap_or_default();
        let needed = rows.iter().map(|row| row.run_index() + 1).max().unwrap_or(1);
        if needed > runs.len().max(rows.len()).max(1000) {
            return Err(invalid!("{}: a row belongs to run {needed}, which does not exist", sheet.display()));
        }
        runs.resize_with(needed.max(runs.len()), Run::default);
        Ok(Self { runs, rows })
    }
}
