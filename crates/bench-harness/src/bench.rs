//! `bench`: from a selection to a results folder with its report.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;

use crate::error::{Error, IoContext, Result, invalid};
use crate::request::{Bench, Earlier, quoted};
use crate::results::{Folder, Results, Status};
use crate::suite::{Job, Plan};
use crate::{Outcome, report, run};

const DEFAULT_FOLDER: &str = "reports/latest";

impl Bench {
    /// Measures, and writes the results and their report.
    pub fn run(&self) -> std::result::Result<Outcome, Error> {
        let plan = Plan::new(&self.selection)?;
        let binary = std::env::current_exe().doing("find", Path::new("this program"))?;
        let folder = self.claim_folder(&plan)?;
        let results = match &self.slurm {
            Some(slurm) => slurm.run(self, &plan, &folder, &binary)?,
            None => self.measure(&plan, &folder, &binary)?,
        };
        let mut outcome = report::publish(&results, &folder)?;
        let absent = results.rows.iter().filter(|row| row.status == Status::NotInstalled);
        outcome.warnings.extend(absent.filter_map(|row| row.note.clone()).collect::<BTreeSet<_>>());
        outcome.warnings.extend(plan.warnings);
        Ok(outcome)
    }

    fn claim_folder(&self, plan: &Plan) -> Result<Folder> {
        let folder = match (&self.out, self.earlier) {
            (None, Earlier::Keep) => Folder::claim_afresh(Path::new(DEFAULT_FOLDER))?,
            (out, _) => Folder::claim(out.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER)))?,
        };
        folder.refuse_inputs(&plan.files)?;
        match (folder.earlier_file(), self.earlier) {
            (Some(file), Earlier::Keep) => {
                let advice = "pass --resume to complete those results, --overwrite to replace them, or another --out";
                return Err(invalid!("{} exists: {advice}", file.display()));
            }
            (Some(file), Earlier::Resume) if !folder.holds_a_record() => {
                return Err(invalid!("cannot resume: {} has no run.json beside it", file.display()));
            }
            (_, Earlier::Overwrite) => folder.clear()?,
            _ => {}
        }
        Ok(folder)
    }

    fn measure(&self, plan: &Plan, folder: &Folder, binary: &Path) -> Result<Results> {
        let is_ours = |index: usize| self.shard.is_none_or(|shard| index % shard.of == shard.number - 1);
        let jobs: Vec<&Job> =
            plan.jobs.iter().enumerate().filter(|(index, _)| is_ours(*index)).map(|(_, job)| job).collect();
        let run = self.build.describe(plan, self.shard, command_line());
        let wanted: usize = jobs.iter().map(|job| job.rows()).sum();
        let mut results = match self.resumed(plan, folder)?.filter(|results| !results.rows.is_empty()) {
            Some(results) if results.rows.len() >= wanted => results,
            Some(mut results) => {
                let continued = results.runs[0].continue_with(&run);
                continued.map_err(|error| error.at(format!("cannot resume {}", folder.path().display())))?;
                results
            }
            None => Results { runs: vec![run], rows: Vec::new() },
        };
        let mut seen = HashSet::new();
        if let Some(row) = results.rows.iter().find(|row| !seen.insert(row.key())) {
            return Err(invalid!(
                "cannot resume: repeat {} of {} on {} is there twice",
                row.repeat,
                row.algorithm,
                row.system
            ));
        }
        let journal = folder.store(&results)?;
        let rows = run::complete(&jobs, &results.rows, journal, binary)?;
        results.rows.extend(rows);
        Ok(results)
    }
}

/// With the program's name in place of its path, which says nothing to a reader elsewhere.
fn command_line() -> String {
    let arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    format!("sigbasis {}", quoted(&Vec::from_iter(arguments)))
}
