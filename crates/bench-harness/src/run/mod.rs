//! Carrying out a plan: one run at a time, each answer checked, and each row on the disk as soon as it has been.

mod attempt;
mod checks;
mod pace;
mod progress;
mod referee;
mod slices;

use std::collections::HashMap;
use std::path::Path;

use crate::answer::{Answer, Content};
use crate::error::Result;
use crate::interrupt::Interrupt;
use crate::launch::{Launcher, Usage};
use crate::peers::Mode;
use crate::results::{Certainty, Journal, Row, Status, Timeouts};
use crate::suite::{Contestant, Job, Program};
use attempt::{Attempt, Failure, Limits, WorkingFolder};
use pace::Pace;
use progress::Progress;
use referee::{Exhausted, Reading, Referee};
use slices::{RoundRobin, SlicedRun};

/// A warm-up brings the program and its libraries into memory, which a run of this many seconds has done.
const WARM_UP: f64 = 0.2;

struct Runner {
    folder: WorkingFolder,
    round_robin: RoundRobin,
    journal: Journal,
    progress: Progress,
    timeouts: Timeouts,
}

/// One system under way. Entries go by their positions in the job.
struct Contest<'a> {
    job: &'a Job,
    referee: Referee<'a>,
    pace: Pace<'a>,
    /// The way that an entry takes, once it has warmed up.
    ways: HashMap<usize, usize>,
}

/// A run whose answer has been read, but not yet ruled on.
struct Finished {
    reading: Reading,
    usage: Usage,
    statistics: serde_json::Value,
    mode: Option<Mode>,
}

type Outcome = std::result::Result<Finished, Failure>;

/// Measures what `earlier` lacks of `jobs`, and returns the new rows.
pub(crate) fn complete(jobs: &[&Job], earlier: &[Row], journal: Journal, binary: &Path) -> Result<Vec<Row>> {
    let total = jobs.iter().map(|job| job.rows()).sum();
    let interrupt = Interrupt::watch()?;
    let folder = WorkingFolder::new(Launcher::start(binary, interrupt)?, binary);
    let round_robin = RoundRobin::new(binary, interrupt);
    let mut runner = Runner {
        folder,
        round_robin,
        journal,
        progress: Progress::new(earlier.len(), total),
        timeouts: Timeouts::default(),
    };
    earlier.iter().for_each(|row| runner.timeouts.note(row));
    let earlier: HashMap<_, _> = earlier.iter().map(|row| (row.key(), row)).collect();
    let (mut exhausted, mut rows) = (Exhausted::default(), Vec::new());

    for &job in jobs {
        let mut contest =
            Contest { job, referee: Referee::new(job, &mut exhausted), pace: Pace::new(job), ways: HashMap::new() };
        // Repeats are interleaved, so that a drift in the machine's speed falls on all contestants alike.
        for repeat in 1..=job.entries.iter().map(|entry| entry.repeats).max().unwrap_or(0) {
            let mut round = Vec::new();
            for (index, entry) in job.entries.iter().enumerate().filter(|(_, entry)| repeat <= entry.repeats) {
                let blank = job.row(entry, repeat);
                match earlier.get(&blank.key()).copied() {
                    Some(row) => contest.pace.learn(index, row),
                    None => round.push((index, blank)),
                }
            }
            rows.extend(runner.play(&mut contest, &round)?);
        }
    }
    Ok(rows)
}

impl Contest<'_> {
    fn contestant(&self, entry: usize) -> &Contestant {
        &self.job.entries[entry].contestant
    }
}

impl Runner {
    /// Fills in one repeat of each entry. Rows wait while a later one's answer may spare a long check.
    fn play(&mut self, contest: &mut Contest, round: &[(usize, Row)]) -> Result<Vec<Row>> {
        let (mut waiting, mut rows) = (Vec::new(), Vec::new());
        let mut sliced = self.run_in_slices(contest, round)?;
        for (turn, (entry, blank)) in round.iter().enumerate() {
            let mut row = blank.clone();
            let outcome = match sliced.remove(entry) {
                Some(attempt) => self.hear(contest, *entry, attempt)?,
                None => self.take_turn(contest, *entry, &mut row)?,
            };
            waiting.push((*entry, row, outcome));
            if !round[turn + 1..]
                .iter()
                .any(|(later, _)| contest.referee.would_hear(&contest.contestant(*later).program))
            {
                for (entry, row, outcome) in waiting.drain(..) {
                    rows.push(self.record(contest, entry, row, outcome)?);
                }
            }
        }
        Ok(rows)
    }

    /// The status and the note of a row that needs no run.
    fn foregone(&self, contest: &Contest, entry: usize, row: &Row) -> Option<Failure> {
        let skipped = self.timeouts.reason_to_skip(row).map(|reason| Failure::new(Status::Skipped, reason));
        contest.pace.verdict(entry).or(skipped)
    }

    /// The attempts of those in the round that have time slices.
    fn run_in_slices(&mut self, contest: &mut Contest, round: &[(usize, Row)]) -> Result<HashMap<usize, Attempt>> {
        let (job, mut runs) = (contest.job, Vec::new());
        for (entry, row) in round {
            if let Some(run) = SlicedRun::of(job, *entry)
                && self.foregone(contest, *entry, row).is_none()
            {
                self.progress.show(&row.system, &format!("in time slices, repeat {}", row.repeat));
                if contest.ways.insert(*entry, 0).is_none() {
                    self.warm_up(job, *entry, 0, Limits::of(&job.entries[*entry]))?;
                }
                runs.push(run);
            }
        }
        self.round_robin.attempts(job, &runs)
    }

    fn take_turn(&mut self, contest: &mut Contest, entry: usize, row: &mut Row) -> Result<Outcome> {
        if let Some(verdict) = self.foregone(contest, entry, row) {
            return Ok(Err(verdict));
        }
        let (settings, cut_off) = (&contest.job.entries[entry], contest.pace.cut_off(entry));
        let limits = Limits { timeout: cut_off.unwrap_or(settings.timeout), ..Limits::of(settings) };
        self.progress.show(&row.system, &format!("{}, repeat {}", row.algorithm, row.repeat));
        let outcome = match contest.ways.get(&entry) {
            Some(&way) => self.run(contest, entry, way, limits)?,
            None => self.run_first(contest, entry, limits)?,
        };
        Ok(match outcome {
            Err(failure) if failure.status == Status::Timeout && cut_off.is_some() => {
                row.timeout_seconds = cut_off;
                let note = Some("stopped far behind the fastest other program".into());
                Err(Failure { status: Status::Outpaced, note, ..failure })
            }
            outcome => outcome,
        })
    }

    fn run(&mut self, contest: &mut Contest, entry: usize, way: usize, limits: Limits) -> Result<Outcome> {
        let attempt = self.folder.attempt(contest.contestant(entry), way, &contest.job.input, limits)?;
        self.hear(contest, entry, attempt)
    }

    fn hear(&mut self, contest: &mut Contest, entry: usize, attempt: Attempt) -> Result<Outcome> {
        let contestant = &contest.job.entries[entry].contestant;
        Ok(match attempt {
            Attempt::Finished { usage, printed, statistics, mode } => {
                let reading = contest.referee.hear(&contestant.program, &printed, &mut self.folder)?;
                Ok(Finished { reading, usage, statistics: statistics.unwrap_or_default(), mode })
            }
            Attempt::Failed(failure) => Err(failure),
        })
    }

    /// Whether the entry has finished within its warm-up.
    fn warm_up(&mut self, job: &Job, entry: usize, way: usize, limits: Limits) -> Result<bool> {
        let brief = Limits { timeout: limits.timeout.min(WARM_UP), ..limits };
        let attempt = self.folder.attempt(&job.entries[entry].contestant, way, &job.input, brief)?;
        Ok(matches!(attempt, Attempt::Finished { .. }))
    }

    /// The run after a warm-up. A peer with several ways tries each, and keeps to the fastest whose answer is right.
    fn run_first(&mut self, contest: &mut Contest, entry: usize, limits: Limits) -> Result<Outcome> {
        let (contestant, input) = (&contest.job.entries[entry].contestant, &contest.job.input);
        let count = if let Program::Peer(peer) = contestant.program { peer.ways(&input.system, input.task) } else { 1 };
        let mut ways = Vec::new();
        for way in 0..count {
            ways.push((!self.warm_up(contest.job, entry, way, limits)?, way));
        }
        // Those that have ended at once go first, since the best time so far is the limit of the others.
        ways.sort_unstable();
        contest.ways.insert(entry, 0);
        if count == 1 {
            return self.run(contest, entry, 0, limits);
        }
        let (mut best, mut failures) = (None::<Finished>, Vec::new());
        for (_, way) in ways {
            let timeout = best.as_ref().map_or(limits.timeout, |best| best.usage.seconds);
            match self.run(contest, entry, way, Limits { timeout, ..limits })? {
                Ok(run) if best.is_some() && run.usage.seconds >= timeout => {}
                Ok(run) => match contest.referee.rule(&contestant.program, &run.reading, &mut self.folder)? {
                    ruling if matches!(ruling.status, Status::Ok | Status::Unverified) => {
                        best = Some(run);
                        contest.ways.insert(entry, way);
                    }
                    ruling => failures.push(Failure::new(ruling.status, ruling.note)),
                },
                Err(failure) => failures.push(failure),
            }
        }
        // A way that does not apply to the system fails, so a limit that another has reached says more.
        Ok(best.ok_or_else(|| failures.into_iter().min_by_key(|failure| failure.status).expect("each way failed")))
    }

    fn record(&mut self, contest: &mut Contest, entry: usize, mut row: Row, outcome: Outcome) -> Result<Row> {
        match outcome {
            Err(Failure { status, note, waiting_seconds }) => {
                (row.status, row.note, row.waiting_seconds) = (status, note, waiting_seconds.map(to_microseconds));
            }
            Ok(run) => {
                self.progress.show(&row.system, &format!("{}, checking the answer", row.algorithm));
                let author = &contest.job.entries[entry].contestant.program;
                let ruling = contest.referee.rule(author, &run.reading, &mut self.folder)?;
                (row.status, row.note, row.verified_by) = (ruling.status, ruling.note, ruling.verified_by);
                (row.basis_size, row.basis_digest) = (ruling.basis_size, ruling.digest);
                run.describe(&mut row);
            }
        }
        row.note = row.note.as_deref().map(attempt::tidy).filter(|note| !note.is_empty());
        self.journal.append(&row)?;
        self.timeouts.note(&row);
        contest.pace.learn(entry, &row);
        self.progress.done += 1;
        Ok(row)
    }
}

fn to_microseconds(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}

impl Finished {
    /// A wrong answer gets no time.
    fn describe(self, row: &mut Row) {
        let of_list = match self.reading.as_deref() {
            Ok(Answer { content: Content::List(_, is_certified), .. }) => *is_certified,
            _ => None,
        };
        let is_exact = self
            .mode
            .as_ref()
            .map(|mode| !mode.is_probabilistic)
            .or(self.statistics["certified"].as_bool())
            .or(of_list);
        row.certainty = is_exact.map(|is_exact| if is_exact { Certainty::Exact } else { Certainty::Probabilistic });
        row.mode = self.mode.map(|mode| mode.name);
        if matches!(row.status, Status::Ok | Status::Unverified) {
            row.seconds = Some(to_microseconds(self.usage.seconds));
            row.cpu_seconds = self.usage.cpu_seconds.map(to_microseconds);
            row.waiting_seconds = self.usage.lost_seconds().map(to_microseconds);
            row.peak_memory_bytes = self.usage.peak_memory_bytes;
            row.take_counters(&self.statistics);
        }
    }
}
