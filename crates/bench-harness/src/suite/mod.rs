//! From suites and command-line options to a plan. Everything is checked here, before anything runs.

mod contestant;
mod file;
mod names;
mod systems;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::error::{Result, invalid};
use crate::family::Member;
use crate::results::{Label, ProblemRecord, Row, SuiteRecord};
use crate::task::SOLVE;
use crate::version::FORMAT_VERSION;
use crate::{digest, units};
use contestant::Defaults;
pub(crate) use contestant::{Contestant, Ours, Program};
pub use file::built_in_names;
use file::{Group, Number, Shorthand, Suite, Variant, Written};
pub(crate) use names::unknown_subject;
pub(crate) use systems::Input;
use systems::Request;

const DEFAULT_SUITE: &str = "climb";
const DEFAULT_ALGORITHMS: [&str; 4] = ["ssg", "ssg:term", "f5", "buchberger"];
const DEFAULT_REPEATS: u32 = 3;
const DEFAULT_TIMEOUT: f64 = 60.0;
const MOST_REPEATS: u32 = 100_000;
/// The launcher looks at the clock no more often.
const LEAST_TIME_SLICE: f64 = 0.01;

/// What to measure: suites, and settings that replace theirs.
#[derive(Debug, Clone, Default)]
pub struct Selection {
    /// Files or built-in names. None means `climb`, unless there are systems.
    pub suites: Vec<PathBuf>,
    /// Family members, ranges of them, files, folders or patterns.
    pub systems: Vec<String>,
    /// Entries as in a suite, or the names that a suite gives its entries.
    pub algorithms: Vec<String>,
    /// Zero or a prime.
    pub characteristic: Option<String>,
    /// The monomial order.
    pub order: Option<String>,
    /// Timed runs of each algorithm on each system.
    pub repeats: Option<u32>,
    /// Seconds for one run.
    pub timeout: Option<f64>,
    /// Resident bytes for one run.
    pub max_memory: Option<u64>,
    /// Threads for each entry that names none.
    pub threads: Option<u32>,
    /// The entry whose speed-ups the report gives.
    pub subject: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Entry {
    pub contestant: Contestant,
    pub repeats: u32,
    pub timeout: f64,
    pub max_memory: Option<u64>,
    /// It is run only once if that puts it behind by more than this factor.
    pub repeat_within: Option<f64>,
    /// If it is another program, it is stopped once it is behind the fastest of those by this factor.
    pub stop_beyond: Option<f64>,
    /// The seconds for which it runs at a stretch, in turn with the others. Only our own algorithms have any.
    pub time_slice: Option<f64>,
}

/// One system, and all who are to solve it. Shards are made of whole jobs.
pub(crate) struct Job {
    pub input: Input,
    pub entries: Vec<Entry>,
}

#[derive(Default)]
pub(crate) struct Plan {
    /// Within a family, by ascending size.
    pub jobs: Vec<Job>,
    pub suites: Vec<SuiteRecord>,
    pub subject: Option<String>,
    /// Where a suite, or the file of a system, may have been meant otherwise than it was read.
    pub warnings: Vec<String>,
    /// The suites and the systems that were read from files.
    pub files: Vec<PathBuf>,
}

impl Plan {
    pub(crate) fn new(selection: &Selection) -> Result<Self> {
        let paths = &selection.suites;
        let suites = match (paths.is_empty(), selection.systems.is_empty()) {
            (true, true) => vec![Suite::load(DEFAULT_SUITE.as_ref())?],
            (true, false) => vec![Suite::default()],
            _ => paths.iter().map(|path| Suite::load(path)).collect::<Result<_>>()?,
        };
        let mut plan = Self::default();
        for suite in &suites {
            plan.add(suite, &suites, selection)?;
        }
        let entries = Vec::from_iter(plan.suites.iter().flat_map(|suite| &suite.algorithms).map(String::as_str));
        // `--algorithms` may leave a suite's subject out.
        let named = suites.iter().find_map(|suite| suite.settings.subject.clone());
        let named = named.filter(|name| selection.algorithms.is_empty() || entries.contains(&name.as_str()));
        let subject = selection.subject.clone().or(named);
        if let Some(name) = subject.as_ref().filter(|name| !entries.contains(&name.as_str())) {
            return Err(unknown_subject(name, entries));
        }
        let of_systems = plan.jobs.iter().flat_map(|job| job.input.system.warnings()).map(ToString::to_string);
        let warnings = suites.iter().flat_map(|suite| &suite.warning).cloned().chain(of_systems).collect();
        let of_systems = plan.jobs.iter().filter_map(|job| job.input.file.clone());
        let files = paths.iter().cloned().chain(of_systems).collect();
        let mut families = HashMap::new();
        let mut place = |(index, job): (usize, &Job)| match Member::named(&job.input.name) {
            Some(Member { family, size }) => (*families.entry(family).or_insert(index), size),
            None => (index, 0),
        };
        let places: Vec<_> = plan.jobs.iter().enumerate().map(&mut place).collect();
        let mut placed: Vec<_> = places.into_iter().zip(plan.jobs).collect();
        placed.sort_by_key(|(place, _)| *place);
        Ok(Self {
            jobs: placed.into_iter().map(|(_, job)| job).collect(),
            suites: plan.suites,
            subject,
            warnings,
            files,
        })
    }

    fn add(&mut self, suite: &Suite, all: &[Suite], selection: &Selection) -> Result<()> {
        let settings = &suite.settings;
        let refuse = |key: &str, is_option: bool, rule: &str| match is_option {
            true => invalid!("--{key} must be {rule}"),
            false => suite.locate(key, invalid!("{key} must be {rule}")),
        };
        let repeats = selection.repeats.or(settings.repeats.map(|number| number.0)).unwrap_or(DEFAULT_REPEATS);
        if !(1..=MOST_REPEATS).contains(&repeats) {
            return Err(refuse("repeats", selection.repeats.is_some(), &format!("from 1 to {MOST_REPEATS}")));
        }
        let time_limit = |own: Option<Number<f64>>| {
            let written = own.or(settings.timeout).map(|number| number.0);
            Some(selection.timeout.or(written).unwrap_or(DEFAULT_TIMEOUT))
                .filter(|&timeout| timeout.is_finite() && timeout > 0.0)
                .ok_or_else(|| refuse("timeout", selection.timeout.is_some(), "a positive number of seconds"))
        };
        let factor = |key, written: Option<Number<f64>>| match written {
            Some(Number(factor)) if !(factor.is_finite() && factor > 1.0) => {
                Err(refuse(key, false, "a factor above 1"))
            }
            _ => Ok(written.map(|number| number.0)),
        };
        let timeout = time_limit(None)?;
        let repeat_within = factor("repeat_within", settings.repeat_within)?;
        let stop_beyond = factor("stop_beyond", settings.stop_beyond)?;
        let time_slice = settings.time_slice.map(|number| number.0);
        if time_slice.is_some_and(|seconds| !(seconds.is_finite() && seconds >= LEAST_TIME_SLICE)) {
            return Err(refuse("time_slice", false, &format!("at least {LEAST_TIME_SLICE} seconds")));
        }
        let written_size =
            |text: &String| units::parse_size(text).map_err(|cause| suite.locate(text, invalid!("{cause}")));
        let max_memory = selection.max_memory.or(settings.max_memory.as_ref().map(written_size).transpose()?);

        let contestants = contestants(suite, all, selection)?;
        let algorithms = contestants.iter().map(|contestant| contestant.name.clone()).collect();
        let (mut problems, mut labels) = (Vec::new(), Vec::new());
        for (input, group) in inputs(suite, selection)? {
            let (system, characteristic, order, task) = input.problem();
            let problem = ProblemRecord(system, characteristic, order, task);
            let (kind, is_fitted) = (group.kind, group.fitted.unwrap_or(settings.fitted));
            labels.extend((kind.is_some() || is_fitted).then(|| Label { problem: problem.clone(), kind, is_fitted }));
            problems.extend(Some(problem).filter(|problem| !problems.contains(problem)));
            let timeout = time_limit(group.timeout)?;
            let entry = |contestant: Contestant| {
                let time_slice = time_slice.filter(|_| matches!(contestant.program, Program::Ours(_)));
                Entry { contestant, repeats, timeout, max_memory, repeat_within, stop_beyond, time_slice }
            };
            self.enter(input, contestants.iter().cloned().map(entry))?;
        }
        let name = suite.name.clone();
        self.suites.push(SuiteRecord {
            name,
            repeats,
            timeout,
            max_memory,
            algorithms,
            problems,
            labels,
            repeat_within,
            stop_beyond,
            time_slice,
        });
        Ok(())
    }

    /// What two suites both ask for is measured once, with the more generous of their limits.
    fn enter(&mut self, input: Input, entries: impl Iterator<Item = Entry>) -> Result<()> {
        let position =
            self.jobs.iter().position(|job| job.input.name == input.name && job.input.problem() == input.problem());
        let job = match position {
            Some(position) if self.jobs[position].input.digest != input.digest => {
                return Err(invalid!("two different systems are both named `{}`", input.name));
            }
            Some(position) => &mut self.jobs[position],
            None => self.jobs.push_mut(Job { input, entries: Vec::new() }),
        };
        for entry in entries {
            match job.entries.iter_mut().find(|known| known.contestant.name == entry.contestant.name) {
                Some(known) if known.contestant != entry.contestant => {
                    return Err(invalid!("two different entries are both named `{}`", entry.contestant.name));
                }
                Some(known) => {
                    known.repeats = known.repeats.max(entry.repeats);
                    known.timeout = known.timeout.max(entry.timeout);
                    known.max_memory = known.max_memory.zip(entry.max_memory).map(|(a, b)| a.max(b));
                    known.repeat_within = known.repeat_within.zip(entry.repeat_within).map(|(a, b)| a.max(b));
                    known.stop_beyond = known.stop_beyond.zip(entry.stop_beyond).map(|(a, b)| a.max(b));
                    known.time_slice = known.time_slice.zip(entry.time_slice).map(|(a, b)| a.max(b));
                }
                None => job.entries.push(entry),
            }
        }
        Ok(())
    }

    /// A plan that format version 1 could express keeps the digest that it had there.
    pub(crate) fn digest(&self) -> String {
        let entry = |e: &Entry| {
            let plain = serde_json::json!([e.contestant.definition(), e.repeats, e.timeout, e.max_memory]);
            match (e.repeat_within, e.stop_beyond, e.time_slice) {
                (None, None, None) => plain,
                pace => serde_json::json!([plain, pace]),
            }
        };
        let job = |job: &Job| {
            let (system, characteristic, order, task) = job.input.problem();
            let problem =
                Vec::from_iter([system, characteristic, order].into_iter().chain((task != SOLVE).then_some(task)));
            serde_json::json!([problem, job.input.digest, Vec::from_iter(job.entries.iter().map(entry))])
        };
        digest::of_bytes(self.jobs.iter().map(job).collect::<serde_json::Value>().to_string())
    }
}

impl Job {
    /// How many rows it gives.
    pub(crate) fn rows(&self) -> usize {
        self.entries.iter().map(|entry| entry.repeats as usize).sum()
    }

    /// A row with all that is known before the run.
    pub(crate) fn row(&self, entry: &Entry, repeat: u32) -> Row {
        let Entry { contestant, timeout, .. } = entry;
        let (system, characteristic, order, task) = self.input.problem();
        let ours = if let Program::Ours(ours) = &contestant.program { Some(ours) } else { None };
        Row {
            format_version: FORMAT_VERSION,
            system,
            characteristic,
            order,
            task,
            algorithm: contestant.name.clone(),
            threads: Some(contestant.threads),
            repeat,
            timeout_seconds: Some(*timeout),
            method: Some(contestant.method()),
            reduction: ours.and_then(|ours| ours.reduction).map(Into::into),
            generator_order: Some(ours.map_or("given", |ours| ours.generator_order).into()),
            input: Some(if self.input.system.is_homogeneous() { "homogeneous" } else { "affine" }.into()),
            input_digest: Some(self.input.digest.clone()),
            run: Some(1),
            ..Row::default()
        }
    }
}

fn contestants(suite: &Suite, all: &[Suite], selection: &Selection) -> Result<Vec<Contestant>> {
    let build = |variant: Variant, home: &Suite| {
        let threads = selection.threads.or(home.settings.threads.map(|number| number.0)).unwrap_or(1);
        let generator_order = home.settings.generator_order.as_deref();
        Contestant::new(variant, &Defaults { directory: &home.directory, threads, generator_order })
    };
    let listed = |home: &Suite| -> Result<Vec<Contestant>> {
        let locate = |entry: &Variant, error| {
            home.locate(entry.name.as_ref().or(entry.algorithm.as_ref()).map_or("", String::as_str), error)
        };
        home.settings
            .algorithms
            .iter()
            .map(|Written(entry)| build(entry.clone(), home).map_err(|error| locate(entry, error)))
            .collect()
    };
    let own = listed(suite)?;
    if selection.algorithms.is_empty() {
        return if own.is_empty() {
            DEFAULT_ALGORITHMS.iter().map(|&name| build(Variant::from_text(name), suite)).collect()
        } else {
            Ok(own)
        };
    }
    let named = [own, all.iter().map(listed).collect::<Result<Vec<_>>>()?.concat()].concat();
    let choose = |name: &String| match named.iter().find(|contestant| contestant.name == name.trim()) {
        Some(contestant) => Ok(contestant.clone()),
        None => build(Variant::from_text(name.trim()), suite).map_err(|error| {
            let is_close = |known: &&str| strsim::damerau_levenshtein(name, known) <= known.len() / 3;
            match names::nearest(name, named.iter().map(|contestant| contestant.name.as_str())).filter(is_close) {
                Some(known) => invalid!("unknown algorithm `{name}`: did you mean `{known}`?"),
                None => error,
            }
        }),
    };
    selection.algorithms.iter().map(|name| choose(name).map_err(|error| error.at("--algorithms"))).collect()
}

/// Each system, with the entry that names it.
fn inputs(suite: &Suite, selection: &Selection) -> Result<Vec<(Input, Group)>> {
    let request =
        |group: &Group| Request::new(group, suite, selection.characteristic.as_deref(), selection.order.as_deref());
    let mut inputs = Vec::new();
    if !selection.systems.is_empty() {
        let request = request(&Group::default())?;
        for entry in &selection.systems {
            let loaded = systems::load(entry.trim(), Path::new(""), &request).map_err(|error| error.at("--systems"))?;
            inputs.extend(loaded.into_iter().map(|input| (input, Group::default())));
        }
        return Ok(inputs);
    }
    if suite.settings.systems.is_empty() {
        return Err(suite.locate("systems", invalid!("no systems are listed")));
    }
    for Written(group) in &suite.settings.systems {
        if group.system.is_none() && group.systems.is_empty() {
            return Err(suite.locate("systems", invalid!("an entry of `systems` needs `system` or `systems`")));
        }
        let request = request(group)?;
        for entry in group.system.iter().chain(&group.systems) {
            let loaded =
                systems::load(entry, &suite.directory, &request).map_err(|error| suite.locate(entry, error))?;
            inputs.extend(loaded.into_iter().map(|input| (input, group.clone())));
        }
    }
    Ok(inputs)
}
