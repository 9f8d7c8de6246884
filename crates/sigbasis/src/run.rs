//! One computation: its pool of threads, its clock, and what it has to tell afterwards.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use sigbasis_arith::InstructionSet;
use sigbasis_engine::{Division, Run, Settings};
use sigbasis_poly::{AnyPolynomials, Interrupt, Observer, Progress};

use crate::{Error, GeneratorOrder, Options, Reduction, Result, Statistics, StrategyShare};

/// [`run`], for work that gives a basis.
pub(crate) fn run_with_statistics(
    options: &Options,
    work: impl FnOnce(&mut Run<'_>) -> Result<AnyPolynomials, Interrupt> + Send,
) -> Result<(AnyPolynomials, Statistics)> {
    let start = Instant::now();
    run(options, |run| {
        let basis = work(run)?;
        let statistics = statistics(options, run, basis.len(), start);
        Ok((basis, statistics))
    })
}

/// What a run that began at `start` has to tell.
pub(crate) fn statistics(options: &Options, run: &Run<'_>, basis_size: usize, start: Instant) -> Statistics {
    Statistics {
        algorithm: options.algorithm,
        reduction: if run.record.division == Division::ByTerms { Reduction::Term } else { Reduction::Matrix },
        route: run.record.route.join(", "),
        certified: run.record.certified,
        primes: run.record.primes,
        basis_size,
        counters: run.observer.counters.clone(),
        strategies: (run.record.shares.iter())
            .map(|share| StrategyShare { name: share.path.join("/"), work: share.work, finished: share.is_finished })
            .collect(),
        work: run.observer.work,
        threads: rayon::current_num_threads(),
        instruction_set: InstructionSet::selected().name(),
        elapsed: start.elapsed(),
    }
}

/// Does `work` in the pool, under the time limit and with the listeners that `options` ask for.
pub(crate) fn run<T: Send>(
    options: &Options,
    work: impl FnOnce(&mut Run<'_>) -> Result<T, Interrupt> + Send,
) -> Result<T> {
    let start = Instant::now();
    let deadline = options.timeout.and_then(|timeout| start.checked_add(timeout));
    let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let should_stop = || options.stop_when.as_ref().is_some_and(|test| test.0()) || is_late();

    let last_report = Mutex::new(start);
    let on_progress = options.on_progress.as_ref().map(|listener| {
        |round: &Progress| {
            let (mut round, now) = (round.clone(), Instant::now());
            let last = std::mem::replace(&mut *last_report.lock().unwrap_or_else(PoisonError::into_inner), now);
            round.elapsed = now.saturating_duration_since(last);
            listener.0(&round);
        }
    });

    let checked = || {
        let observer = Observer {
            should_stop: (deadline.is_some() || options.stop_when.is_some()).then_some(&should_stop),
            on_progress: on_progress.as_ref().map(|listener| listener as _),
            on_phase: options.on_phase.as_ref().map(|listener| &*listener.0 as _),
            ..Observer::default()
        };
        let settings = Settings {
            division: options.reduction.unwrap_or(Reduction::Matrix).division(),
            sorts_generators: options.generator_order == GeneratorOrder::Auto,
            certify: options.certify,
            probabilistic: options.probabilistic,
        };
        observer.check()?;
        work(&mut Run::new(settings, observer))
    };
    let result = match options.threads {
        0 => checked(),
        threads => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.map_err(|error| Error::Threads(error.to_string()))?.install(checked)
        }
    };
    result.map_err(|interrupt| match interrupt {
        Interrupt::Cancelled if is_late() => Error::TimedOut,
        _ => Error::interrupt(interrupt),
    })
}
