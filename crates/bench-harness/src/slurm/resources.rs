//! What a task asks Slurm for: enough for the plan's limits, unless the user has said otherwise.

use crate::launch::MEMORY_SHARE;
use crate::suite::{Job, Plan};

/// For the harness, which holds whole bases.
const HARNESS_BYTES: u64 = 256 << 20;
/// For starting, and for writing the report.
const SPARE_MINUTES: u64 = 5;

/// `--exclusive` if the node is to be ours alone, and the requests for cores, time and memory, for each of `count`
/// tasks. `options` are the user's, and `is_set` tells of a variable in the environment.
pub(super) fn requests(
    plan: &Plan,
    count: usize,
    options: &[String],
    is_set: &dyn Fn(&str) -> bool,
) -> (Option<String>, Vec<String>) {
    let is_chosen = |names: &[&str], variables: &[&str]| {
        let is_named = |option: &str, name: &str| match name.starts_with("--") {
            true => option.split('=').next() == Some(name),
            false => option.starts_with(name),
        };
        options.iter().any(|option| names.iter().any(|name| is_named(option, name)))
            || variables.iter().any(|name| is_set(name))
    };
    // Times from a shared node would mean little, so sharing has to be asked for.
    let is_exclusive = !is_chosen(&["--oversubscribe", "-s", "--exclusive"], &["SBATCH_EXCLUSIVE"]);
    let (entries, mut requests) = (|| plan.jobs.iter().flat_map(|job| &job.entries), Vec::new());
    if !is_chosen(&["--cpus-per-task", "-c", "--cpus-per-gpu"], &[]) {
        let threads = entries().map(|entry| entry.contestant.threads).max().unwrap_or(1);
        requests.push(format!("--cpus-per-task={threads}"));
    }
    if !is_chosen(&["--time", "-t"], &["SBATCH_TIMELIMIT"]) {
        let seconds = (0..count).map(|task| plan.jobs.iter().skip(task).step_by(count).map(most_seconds).sum());
        let minutes = (seconds.fold(0.0, f64::max) / 60.0).ceil() as u64;
        requests.push(format!("--time={}", minutes.saturating_add(SPARE_MINUTES)));
    }
    let variables = ["SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU"];
    if !is_chosen(&["--mem", "--mem-per-cpu", "--mem-per-gpu"], &variables) {
        match plan.jobs.iter().try_fold(0, |most, job| Some(most_bytes(job)?.max(most))) {
            Some(cap) => {
                let bytes = ((cap as f64 / MEMORY_SHARE) as u64).saturating_add(HARNESS_BYTES);
                requests.push(format!("--mem={}M", bytes.div_ceil(1 << 20)));
            }
            // That is all of the node's.
            None => requests.extend(is_exclusive.then(|| "--mem=0".into())),
        }
    }
    (is_exclusive.then(|| "--exclusive".into()), requests)
}

/// Runs in time slices are in memory together.
fn most_bytes(job: &Job) -> Option<u64> {
    let (mut together, mut alone) = (0u64, 0);
    for entry in &job.entries {
        match entry.time_slice {
            Some(_) => together = together.saturating_add(entry.max_memory?),
            None => alone = entry.max_memory?.max(alone),
        }
    }
    Some(together.max(alone))
}

/// Each run may take its time limit, and the check of each contestant's answer about as long again.
fn most_seconds(job: &Job) -> f64 {
    job.entries.iter().map(|entry| f64::from(entry.repeats + 1) * entry.timeout).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::suite::Selection;

    fn asked(max_memory: Option<u64>, options: &[&str], variable: &str) -> String {
        let (systems, algorithms) = (vec!["cyclic-3..5".into()], vec!["ssg".into(), "f4".into()]);
        let (repeats, timeout, threads) = (Some(2), Some(100.0), Some(3));
        let selection = Selection { systems, algorithms, repeats, timeout, threads, max_memory, ..Default::default() };
        let options = Vec::from_iter(options.iter().map(ToString::to_string));
        let (exclusive, requests) = requests(&Plan::new(&selection).unwrap(), 2, &options, &|name| name == variable);
        [exclusive.as_slice(), &requests].concat().join(" ")
    }

    #[test]
    fn the_requests_cover_the_limits_of_the_longest_task() {
        assert_eq!(asked(Some(4 << 30), &[], ""), "--exclusive --cpus-per-task=3 --time=25 --mem=5376M");
        assert_eq!(asked(None, &["--time-min=1"], ""), "--exclusive --cpus-per-task=3 --time=25 --mem=0");
        assert_eq!(asked(None, &["--oversubscribe"], ""), "--cpus-per-task=3 --time=25");
    }

    #[test]
    fn runs_in_time_slices_add_up_their_memory() {
        let folder = tempfile::tempdir().unwrap();
        let suite = "{systems: [cyclic-3], algorithms: [ssg, f4, f5, msolve], max_memory: 1G, time_slice: 0.02}";
        std::fs::write(folder.path().join("suite.yaml"), suite).unwrap();
        let plan = Plan::new(&Selection { suites: vec![folder.path().into()], ..Selection::default() }).unwrap();
        assert_eq!(requests(&plan, 1, &[], &|_| false).1.last().unwrap(), "--mem=4096M");
    }

    #[test]
    fn what_the_user_has_chosen_is_not_requested_again() {
        assert_eq!(asked(Some(1), &["--mem-per-cpu=1G", "-c4", "-s"], "SBATCH_TIMELIMIT"), "");
        assert_eq!(asked(Some(1), &["-t", "9"], "SBATCH_MEM_PER_NODE"), "--exclusive --cpus-per-task=3");
    }
}
