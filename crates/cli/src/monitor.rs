//! Watches a run from the side: enforces `--timeout` and `--max-memory`, and shows progress on a terminal.
//!
//! A thread of its own ends the process at a limit, wherever the work happens to be: waiting for input, in one long
//! multiplication, or freeing memory. It can do so only until [`Monitor::finish`], and no result is written before that.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use sigbasis::{Options, PhaseProgress, Progress};

use crate::failure::{Failure, Result, Status, tell};
use crate::progress::{Table, describe};

/// A run that is over sooner than this shows no progress.
const QUIET_START: Duration = Duration::from_millis(500);
/// The time between two looks at the limits. Memory grows by a few MiB in it at the most.
const TICK: Duration = Duration::from_millis(5);

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Limits {
    pub(crate) time: Option<Duration>,
    /// In bytes.
    pub(crate) memory: Option<u64>,
}

struct State {
    limits: Limits,
    start: Instant,
    /// What the command is doing, to follow "while".
    activity: &'static str,
    last_round: Option<Progress>,
    pairs: u64,
    /// Unless a round has been finished since.
    phase: Option<PhaseProgress>,
    table: Option<Table>,
}

#[derive(Clone)]
pub(crate) struct Monitor(Arc<Mutex<State>>);

impl Monitor {
    pub(crate) fn start(limits: Limits, shows_progress: bool) -> Result<Self> {
        if limits.memory.is_some() && peak_memory().is_none() {
            return Err(Failure::new("--max-memory needs Linux's /proc, to see how much memory is in use"));
        }
        let table = shows_progress.then(Table::default);
        let state = State {
            limits,
            start: Instant::now(),
            activity: "reading the input",
            last_round: None,
            pairs: 0,
            phase: None,
            table,
        };
        let monitor = Self(Arc::new(Mutex::new(state)));
        if monitor.state().is_active() {
            let watcher = monitor.clone();
            thread::Builder::new().spawn(move || {
                while watcher.state().look() {
                    thread::sleep(if limits == Limits::default() { 20 * TICK } else { TICK });
                }
            })?;
        }
        Ok(monitor)
    }

    /// The options, with progress reported here if it is of any use.
    pub(crate) fn listening(&self, options: Options) -> Options {
        if !self.state().is_active() {
            return options;
        }
        let [rounds, phases] = [self.clone(), self.clone()];
        options
            .on_progress(move |round| rounds.state().record(round))
            .on_phase(move |progress| phases.state().phase = Some(*progress))
    }

    pub(crate) fn enter(&self, activity: &'static str) {
        let mut state = self.state();
        (state.activity, state.last_round, state.pairs, state.phase) = (activity, None, 0, None);
    }

    /// Checks the limits a last time, and lifts them: a result that is begun is written whole.
    pub(crate) fn finish(self) {
        let mut state = self.state();
        state.look();
        (state.limits, state.table) = (Limits::default(), None);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn is_active(&self) -> bool {
        self.limits != Limits::default() || self.table.is_some()
    }

    fn record(&mut self, round: &Progress) {
        self.pairs += round.pairs;
        (self.last_round, self.phase) = (Some(round.clone()), None);
        if let Some(table) = &mut self.table {
            table.add(round);
        }
    }

    /// Shows what is due, ends the process if it is past a limit, and tells whether there is more to watch.
    fn look(&mut self) -> bool {
        let elapsed = self.start.elapsed();
        if let Some(table) = self.table.as_mut().filter(|_| elapsed >= QUIET_START) {
            table.show();
            self.phase.iter().for_each(|progress| table.show_phase(progress, elapsed));
        }
        if let Some(limit) = self.limits.time.filter(|&limit| elapsed >= limit) {
            self.give_up(&format!("the time limit of {} s (--timeout)", limit.as_secs_f64()));
        }
        if let Some(limit) = self.limits.memory.filter(|&limit| peak_memory().is_some_and(|peak| peak > limit)) {
            self.give_up(&format!("the memory limit of {:.1} MiB (--max-memory)", limit as f64 / f64::from(1 << 20)));
        }
        self.is_active()
    }

    fn give_up(&self, limit: &str) -> ! {
        let reached = self.last_round.as_ref().map_or(String::new(), |round| {
            let step = round.step.map_or(String::new(), |step| format!(" for generator {step}"));
            format!(": it had finished degree {}{step}, and reduced {} pairs in all", round.degree, self.pairs)
        });
        let doing = self.phase.as_ref().map_or_else(|| format!("{}{reached}", self.activity), describe);
        let seconds = self.start.elapsed().as_secs_f64();
        tell(format_args!("error: {limit} was reached after {seconds:.2} s, while {doing}"));
        sigbasis_bench_harness::remove_drafts();
        process::exit(Status::LimitReached as i32)
    }
}

/// The most memory that has been resident, in bytes. Where Linux is only imitated, it is what is resident now.
#[cfg(target_os = "linux")]
pub(crate) fn peak_memory() -> Option<u64> {
    let process = procfs::process::Process::myself().ok()?;
    let peak = process.status().ok().and_then(|status| status.vmhwm).map(|kibibytes| kibibytes << 10);
    peak.or_else(|| Some(process.statm().ok()?.resident * procfs::page_size()))
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn peak_memory() -> Option<u64> {
    None
}
