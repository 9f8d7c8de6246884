//! A race: strategies take turns on one thread, and the first to finish gives the result.
//!
//! Each is a coroutine, which is paused wherever it tells its observer of more work than its turn allows. The next turn
//! goes to the strategy whose work so far, the step that it is about to take included, times its
//! handicap is least. So when one finishes with work W and handicap h, another of handicap k has had at most about
//! W h / k. Nothing reads a clock, and work does not depend on the threads, so every run has the same winner.

use std::cell::{Cell, RefCell};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use corosensei::stack::DefaultStack;
use corosensei::{CoroutineResult, ScopedCoroutine, Yielder};
use send_wrapper::SendWrapper;
use sigbasis_arith::Meter;
use sigbasis_poly::{Counters, Interrupt, Observer, PhaseProgress, Progress, Scheduler, Turn};

use crate::run::{Record, Run, Share};
use crate::shares::{self, Standing};
use crate::strategy::Strategy;

/// As much as a main thread has. Only the pages that are touched take memory.
const STACK_BYTES: usize = 8 << 20;

/// A strategy, and how it is carried out.
pub type Entry<'e, T> = (Strategy, &'e dyn Fn(&mut Run<'_>) -> Result<T, Interrupt>);

/// The handicap of a strategy, given how all of them stand. It is positive, and only its ratio to the others' counts.
pub type Handicap<'h> = &'h dyn Fn(Strategy, &[Standing]) -> f64;

/// The result of the first of `entries` to finish. The first entry has a head start.
///
/// The counters and the route become the winner's. A strategy whose degrees overflow drops out, and the race
/// fails likewise unless another finishes soon.
pub fn race<T>(entries: &[Entry<'_, T>], handicap: Handicap<'_>, run: &mut Run<'_>) -> Result<T, Interrupt> {
    if let [first, rest @ ..] = run.script
        && let Some((_, work)) = entries.iter().find(|(strategy, _)| strategy == first)
    {
        run.script = rest;
        return work(run);
    }
    let result = Cell::new(None);
    let strategies: Vec<_> = entries.iter().map(|&(strategy, _)| strategy).collect();
    hold_race(&strategies, &|i, run| entries[i].1(run).map(|found| result.set(Some(found))), handicap, run)?;
    Ok(result.into_inner().expect("the winner has left its result"))
}

type Work<'w> = &'w dyn Fn(usize, &mut Run<'_>) -> Result<(), Interrupt>;
/// The work at which the turn ends, or `None` if the strategy is abandoned.
type Resume = Option<u64>;
type Step = CoroutineResult<Standing, Ending>;
type Body<'b> = &'b dyn Fn(usize, &Yielder<Resume, Standing>, Resume) -> Ending;
type Coroutine<'c> = &'c mut dyn FnMut(Resume) -> Step;

struct Ending {
    result: Result<(), Interrupt>,
    work: u64,
    counters: Counters,
    record: Record,
}

/// Suspends a coroutine. Only its own thread asks it to, since other threads' observers have no turn.
struct Suspension<'y> {
    strategy: Strategy,
    yielder: SendWrapper<&'y Yielder<Resume, Standing>>,
}

impl Scheduler for Suspension<'_> {
    fn pause(&self, observer: &Observer<'_>) -> Result<u64, Interrupt> {
        self.yielder.suspend(Standing::of(self.strategy, observer)).ok_or(Interrupt::Abandoned)
    }
}

/// [`race`], compiled once for all kinds of result.
fn hold_race(
    strategies: &[Strategy],
    work: Work<'_>,
    handicap: Handicap<'_>,
    run: &mut Run<'_>,
) -> Result<(), Interrupt> {
    let stacks: Vec<_> = strategies.iter().map_while(|_| DefaultStack::new(STACK_BYTES).ok()).collect();
    if strategies.len() == 1 || stacks.len() < strategies.len() {
        // With no memory for a race, the first strategy is as good a guess as any.
        run.record.winners.push(strategies[0]);
        return work(0, run);
    }
    let (settings, Observer { should_stop, on_progress, on_phase, .. }) = (run.settings, run.observer.clone());
    let (counters, reporter) = (run.observer.counters.clone(), AtomicUsize::new(0));
    let record = Record { shares: Vec::new(), winners: Vec::new(), ..run.record.clone() };

    let body = |i: usize, yielder: &Yielder<Resume, Standing>, until: Resume| {
        let suspension = Suspension { strategy: strategies[i], yielder: SendWrapper::new(yielder) };
        let report =
            |round: &Progress| on_progress.iter().filter(|_| reporter.load(Relaxed) == i).for_each(|tell| tell(round));
        let report_phase = |progress: &PhaseProgress| {
            on_phase.iter().filter(|_| reporter.load(Relaxed) == i).for_each(|tell| tell(progress));
        };
        let observer = Observer {
            counters: counters.clone(),
            should_stop,
            on_progress: on_progress.map(|_| &report as _),
            on_phase: on_phase.map(|_| &report_phase as _),
            turn: until.map(|until| Turn { scheduler: &suspension, until }),
            ..Observer::default()
        };
        let mut run = Run { record: record.clone(), ..Run::new(settings, observer) };
        let result = if until.is_some() { work(i, &mut run) } else { Err(Interrupt::Abandoned) };
        Ending { result, work: run.observer.work, counters: run.observer.counters, record: run.record }
    };
    let run = RefCell::new(run);
    with_coroutines(stacks, &body, Vec::new(), &|coroutines| {
        let mut race = Race::new(strategies, coroutines);
        let run = &mut **run.borrow_mut();
        let winner = race.take_turns(handicap, &reporter, &mut run.observer);
        race.close(winner, run)
    })
}

/// Calls `then` with a coroutine on each stack. A coroutine that borrows lives only within a call, hence the recursion.
fn with_coroutines<T>(
    mut stacks: Vec<DefaultStack>,
    body: Body<'_>,
    made: Vec<Coroutine<'_>>,
    then: &dyn Fn(Vec<Coroutine<'_>>) -> T,
) -> T {
    let Some(stack) = stacks.pop() else { return then(made) };
    let i = made.len();
    ScopedCoroutine::with_stack(stack, move |yielder, until| body(i, yielder, until)).scope(|mut coroutine| {
        let mut resume = |until| coroutine.resume(until);
        let made = made.into_iter().map(|earlier| earlier as Coroutine<'_>).chain([&mut resume as Coroutine<'_>]);
        with_coroutines(stacks, body, made.collect(), then)
    })
}

/// The lists run side by side.
struct Race<'c> {
    coroutines: Vec<Coroutine<'c>>,
    standings: Vec<Standing>,
    /// The work that has been allowed, unless the strategy has not begun. Its standing also has what it waits to do.
    given: Vec<Option<u64>>,
    endings: Vec<Option<Ending>>,
}

impl<'c> Race<'c> {
    fn new(strategies: &[Strategy], coroutines: Vec<Coroutine<'c>>) -> Self {
        Self {
            coroutines,
            standings: strategies.iter().map(|&strategy| Standing::of(strategy, &Observer::default())).collect(),
            given: vec![None; strategies.len()],
            endings: strategies.iter().map(|_| None).collect(),
        }
    }

    /// Gives turns until a strategy finishes, and returns its position. `observer` is told of all their work.
    fn take_turns(
        &mut self,
        handicap: Handicap<'_>,
        reporter: &AtomicUsize,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        let Observer { arithmetic, overhead, .. } = *observer;
        let mut end = None;
        loop {
            observer.has_overflowed = self.standings.iter().any(|standing| standing.has_overflowed);
            if observer.has_overflowed && observer.work > *end.get_or_insert(observer.work + shares::AFTER_OVERFLOW) {
                return Err(Interrupt::Overflow);
            }
            let running: Vec<_> = (0..self.endings.len()).filter(|&i| self.endings[i].is_none()).collect();
            let handicaps: Vec<_> = self.standings.iter().map(|own| handicap(own.strategy, &self.standings)).collect();
            let i = shares::next(&running, &self.standings, &handicaps).ok_or(Interrupt::Overflow)?;

            // Progress is reported by one strategy at a time, until another has clearly had more of the work.
            let work = self.standings[i].work;
            if work / 2 > self.standings[reporter.load(Relaxed)].work || self.endings[reporter.load(Relaxed)].is_some()
            {
                reporter.store(i, Relaxed);
            }
            // An outer race sees this one as a single strategy.
            let ahead = self.standings.iter().max_by_key(|standing| standing.pairs()).unwrap_or(&self.standings[i]);
            observer.counters.pairs_reduced = ahead.pairs();
            observer.overhead = overhead + self.given.iter().flatten().sum::<u64>().saturating_sub(ahead.useful_work());
            observer.memory = self.standings.iter().map(|standing| standing.memory).sum();
            observer.arithmetic = arithmetic + self.standings.iter().map(|standing| standing.arithmetic).sum::<u64>();
            self.give(i, work, observer)?;
            match (self.coroutines[i])(Some(work.saturating_add(shares::turn(work)))) {
                CoroutineResult::Yield(standing) => self.standings[i].update(standing),
                CoroutineResult::Return(ending) => {
                    let (result, work) = (ending.result, ending.work);
                    self.endings[i] = Some(ending);
                    self.give(i, work, observer)?;
                    if result != Err(Interrupt::Overflow) {
                        observer.has_overflowed = false;
                        return result.map(|()| i);
                    }
                    self.standings[i].has_overflowed = true;
                }
            }
        }
    }

    fn give(&mut self, i: usize, work: u64, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        observer.spend(work - self.given[i].unwrap_or(0))?;
        self.given[i] = Some(work);
        Ok(())
    }

    /// Abandons the strategies that are still running, and notes in `run` what each was given and what the winner did.
    fn close(mut self, winner: Result<usize, Interrupt>, run: &mut Run<'_>) -> Result<(), Interrupt> {
        for (i, ending) in self.endings.into_iter().enumerate() {
            let mut abandon = || loop {
                if let CoroutineResult::Return(ending) = (self.coroutines[i])(None) {
                    break ending;
                }
            };
            let Ending { counters, record, .. } = ending.unwrap_or_else(&mut abandon);
            let (strategy, is_finished) = (self.standings[i].strategy, winner == Ok(i));
            let Record { route, division, certified, primes, shares, winners } = record;
            run.record.shares.extend(self.given[i].map(|work| Share {
                path: vec![strategy.name()],
                work,
                is_finished,
            }));
            for mut inner in shares {
                inner.path.insert(0, strategy.name());
                run.record.shares.push(inner);
            }
            if is_finished {
                let record = &mut run.record;
                (record.route, record.division, record.certified, record.primes) = (route, division, certified, primes);
                record.winners.extend(std::iter::once(strategy).chain(winners));
                run.observer.counters = counters;
            }
        }
        winner.map(drop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Settings, repeat};

    const STEP: u64 = 10_000;

    /// A strategy that takes so many steps, and counts them.
    fn taking(steps: u64) -> impl Fn(&mut Run<'_>) -> Result<u64, Interrupt> {
        move |run| {
            for _ in 0..steps {
                run.observer.spend(STEP)?;
                run.observer.counters.reduction_steps += 1;
            }
            Ok(steps)
        }
    }

    fn new_run<'a>() -> Run<'a> {
        Run::new(Settings::default(), Observer::default())
    }

    fn works(run: &Run<'_>) -> Vec<f64> {
        run.record.shares.iter().map(|share| (share.work / STEP) as f64).collect()
    }

    #[test]
    fn the_losers_get_the_winners_work_in_proportion_to_their_handicaps() {
        let mut run = new_run();
        let entries: [Entry<'_, u64>; 3] = [
            (Strategy::Ssg, &taking(u64::MAX)),
            (Strategy::F4, &taking(100_000)),
            (Strategy::Buchberger, &taking(90_000)),
        ];
        let handicap = |strategy, _: &[Standing]| match strategy {
            Strategy::Ssg => 1.0,
            Strategy::F4 => 2.0,
            _ => 8.0,
        };
        assert_eq!(race(&entries, &handicap, &mut run), Ok(100_000));
        for (work, expected) in works(&run).into_iter().zip([200_000.0, 100_000.0, 25_000.0]) {
            assert!((work / expected - 1.0).abs() < 0.1, "{work} for {expected}");
        }
        assert_eq!(run.observer.work, run.record.shares.iter().map(|share| share.work).sum());
        assert_eq!((run.observer.counters.reduction_steps, &run.record.winners[..]), (100_000, &[Strategy::F4][..]));
    }

    #[test]
    fn no_handicap_starves_a_strategy() {
        let mut run = new_run();
        let entries: [Entry<'_, u64>; 2] = [(Strategy::Ssg, &taking(u64::MAX)), (Strategy::F4, &taking(10_000))];
        let handicap = |strategy, _: &[Standing]| if strategy == Strategy::F4 { 1e9 } else { 1.0 };
        assert_eq!(race(&entries, &handicap, &mut run), Ok(10_000));
        assert!(works(&run)[0] < 1.1 * shares::LARGEST_HANDICAP * 10_000.0);
    }

    #[test]
    fn a_large_step_waits_until_the_others_have_had_as_much() {
        let has_begun = Cell::new(false);
        let large = |run: &mut Run<'_>| run.observer.spend(1 << 40).map(|()| has_begun.set(true)).map(|()| 0);
        let mut run = new_run();
        assert_eq!(race(&[(Strategy::F4, &large), (Strategy::Ssg, &taking(5000))], &|_, _| 1.0, &mut run), Ok(5000));
        assert!(!has_begun.get() && run.observer.work == 5000 * STEP);
    }

    #[test]
    fn a_race_within_a_race_shares_its_part_and_a_script_repeats_both() {
        let nested = |run: &mut Run<'_>| {
            race(&[(Strategy::Ssg, &taking(u64::MAX)), (Strategy::F4, &taking(20_000))], &|_, _| 1.0, run)
        };
        let outer = |run: &mut Run<'_>| {
            race(&[(Strategy::ViaGrevlex, &taking(u64::MAX)), (Strategy::Directly, &nested)], &|_, _| 1.0, run)
        };
        let mut run = new_run();
        assert_eq!(outer(&mut run), Ok(20_000));
        let paths: Vec<_> = run.record.shares.iter().map(|share| (share.path.join("/"), share.is_finished)).collect();
        let expected = [("via grevlex", false), ("directly", true), ("directly/ssg", false), ("directly/f4", true)];
        assert_eq!(paths, expected.map(|(path, is_finished)| (path.to_owned(), is_finished)));
        assert!((works(&run)[0] / 40_000.0 - 1.0).abs() < 0.1);

        let mut observer = Observer::default();
        assert_eq!(repeat(run.settings, &run.record.winners, &mut observer, outer), Ok(20_000));
        assert_eq!(observer.work, 20_000 * STEP);
    }

    #[test]
    fn an_overflow_ends_the_race_only_with_the_last_strategy_and_cancellation_at_once() {
        let overflow = |_: &mut Run<'_>| Err(Interrupt::Overflow);
        let against = |other: &dyn Fn(&mut Run<'_>) -> Result<u64, Interrupt>| {
            race(
                &[(Strategy::Ssg, &overflow), (Strategy::F4, other), (Strategy::Buchberger, &overflow)],
                &|_, _| 1.0,
                &mut new_run(),
            )
        };
        assert_eq!(against(&taking(1000)), Ok(1000));
        assert_eq!(against(&overflow), Err(Interrupt::Overflow));
        assert_eq!(against(&|_| Err(Interrupt::Cancelled)), Err(Interrupt::Cancelled));
    }
}
