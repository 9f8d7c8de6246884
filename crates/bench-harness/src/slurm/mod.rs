//! `bench --slurm N`: N shards as a job array, merged when the last has ended.

mod commands;
mod resources;

use std::path::{Path, PathBuf};

use crate::error::{IoContext, Result, invalid};
use crate::interrupt::Interrupt;
use crate::request::{Bench, Earlier, Slurm, quoted};
use crate::results::{Folder, Results, merge};
use crate::suite::{Plan, Selection};
use crate::{files, report};
use commands::{JobArray, Waited, would_accept};

impl Slurm {
    pub(crate) fn run(&self, bench: &Bench, plan: &Plan, folder: &Folder, binary: &Path) -> Result<Results> {
        // A task with no system would hold a node for nothing.
        let count = self.shards.clamp(1, plan.jobs.len());
        let home = std::path::absolute(folder.path().join("shards")).doing("find", folder.path())?;
        let shards: Vec<PathBuf> = (1..=count).map(|number| home.join(format!("{number}-of-{count}"))).collect();
        if bench.resumed(plan, folder)?.is_some() && !shards.iter().any(|shard| shard.exists()) {
            return Err(invalid!("cannot resume {}: it was not run as {count} Slurm tasks", folder.path().display()));
        }
        for path in &shards {
            let shard = Folder::claim(path)?;
            match (bench.earlier, shard.earlier_file()) {
                (Earlier::Keep, Some(file)) => {
                    return Err(invalid!("{} exists: pass --resume or --overwrite", file.display()));
                }
                (Earlier::Overwrite, _) => shard.clear()?,
                _ => drop(bench.resumed(plan, &shard)?),
            }
        }

        let interrupt = Interrupt::watch()?;
        let script = home.join("task.sh");
        files::replace(&script, task_script(&bench.selection, folder.path(), count, binary)?)?;
        let (job, failures) = self.run_tasks(plan, &script, &home, count, interrupt)?;

        let finished = shards.iter().filter(|shard| shard.join("results.csv").exists());
        let results = merge(finished.map(|shard| Results::read(shard)).collect::<Result<_>>()?);
        let expected: usize = plan.jobs.iter().map(|job| job.rows()).sum();
        let mut gaps = String::from("No task wrote a row.");
        if !results.runs.is_empty() {
            folder.store(&results)?;
            if results.rows.len() >= expected {
                return Ok(results);
            }
            gaps = report::publish(&results, folder)?.warnings.join(" ");
        }
        let states = if failures.is_empty() { String::new() } else { format!(" ({})", failures.join(", ")) };
        let logs = home.display();
        Err(invalid!("Slurm job {job} ended early{states}. {gaps} See the logs in {logs}, then pass --resume"))
    }

    /// The job that has ended, and the states of its tasks that failed.
    fn run_tasks(
        &self,
        plan: &Plan,
        script: &Path,
        home: &Path,
        count: usize,
        interrupt: Interrupt,
    ) -> Result<(JobArray, Vec<String>)> {
        let mut fixed = Vec::from(["--job-name=sigbasis", "--nodes=1", "--ntasks=1"].map(String::from));
        fixed.push(format!("--array=1-{count}"));
        fixed.push(format!("--output={}/%a.log", home.display().to_string().replace('%', "%%")));
        let is_set = |name: &str| std::env::var_os(name).is_some();
        let (exclusive, mut requests) = resources::requests(plan, count, &self.options, &is_set);
        let with = |requests: &[String]| [&fixed, exclusive.as_slice(), requests, &self.options].concat();
        let mut refused = Vec::new();
        if !would_accept(&with(&requests), script) {
            (requests, refused) =
                requests.into_iter().partition(|one| would_accept(&with(std::slice::from_ref(one)), script));
        }
        loop {
            let job = JobArray::submit(&with(&requests), script)?;
            for request in refused.drain(..) {
                eprintln!(
                    "warning: Slurm would not grant {request}, so its default applies; --slurm-option sets another"
                );
            }
            eprintln!("Submitted Slurm job {job} with {count} tasks; their logs go to {}.", home.display());
            let time = requests.iter().position(|request| request.starts_with("--time="));
            match job.wait(time.is_some(), interrupt) {
                Ok(Waited::Ended(failures)) => return Ok((job, failures)),
                Ok(Waited::TooLong) => job.cancel()?,
                Err(error) if interrupt.check().is_err() => return job.cancel().and(Err(error)),
                Err(error) => return Err(error),
            }
            refused.extend(time.map(|position| requests.remove(position)));
        }
    }
}

/// Whatever `--chdir` says, a task goes to our folder, so relative paths keep their meaning.
fn task_script(selection: &Selection, out: &Path, count: usize, binary: &Path) -> Result<String> {
    let text =
        |path: &Path| path.to_str().map(str::to_owned).ok_or_else(|| invalid!("{} is not UTF-8", path.display()));
    let list = |items: &[String]| (!items.is_empty()).then(|| items.join(","));
    let options = [
        ("systems", list(&selection.systems)),
        ("algorithms", list(&selection.algorithms)),
        ("characteristic", selection.characteristic.clone()),
        ("order", selection.order.clone()),
        ("repeats", selection.repeats.map(|n| n.to_string())),
        ("timeout", selection.timeout.map(|n| n.to_string())),
        ("max-memory", selection.max_memory.map(|n| n.to_string())),
        ("threads", selection.threads.map(|n| n.to_string())),
    ];
    // `--resume` lets Slurm requeue a task without loss.
    let mut words = vec![text(binary)?, "bench".into(), "--resume".into()];
    words.extend(options.into_iter().filter_map(|(name, value)| Some(format!("--{name}={}", value?))));
    let suites: Vec<_> = selection.suites.iter().map(|suite| text(suite)).collect::<Result<_>>()?;
    let (command, shards, suites) = (quoted(&words), quoted(&[text(&out.join("shards"))?]), quoted(&suites));
    let task = "\"$SLURM_ARRAY_TASK_ID\"";
    let here = quoted(&[text(&std::env::current_dir().doing("find", Path::new("the current folder"))?)?]);
    let shard = format!("--shard={task}/{count} --out={shards}/{task}-of-{count}");
    Ok(format!("#!/bin/sh\ncd {here} && exec {command} {shard} -- {suites}\n"))
}
