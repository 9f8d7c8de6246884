//! The library's records as dicts, whose keys are the fields of the package's dataclasses.

use pyo3::prelude::*;
use sigbasis::{PhaseProgress, Progress, Statistics};

#[derive(IntoPyObject)]
pub(super) struct StatisticsRecord {
    algorithm: &'static str,
    reduction: &'static str,
    route: String,
    certified: bool,
    primes: usize,
    basis_size: usize,
    counters: Vec<(&'static str, u64)>,
    strategies: Vec<(String, u64, bool)>,
    work: u64,
    threads: usize,
    instruction_set: &'static str,
    seconds: f64,
}

impl StatisticsRecord {
    pub(super) fn of(statistics: &Statistics) -> Self {
        let &Statistics { certified, primes, basis_size, work, threads, instruction_set, .. } = statistics;
        Self {
            algorithm: statistics.algorithm.name(),
            reduction: statistics.reduction.name(),
            route: statistics.route.clone(),
            certified,
            primes,
            basis_size,
            counters: statistics.counters.entries().collect(),
            strategies: statistics.strategies.iter().map(|it| (it.name.clone(), it.work, it.finished)).collect(),
            work,
            threads,
            instruction_set,
            seconds: statistics.elapsed.as_secs_f64(),
        }
    }
}

#[derive(IntoPyObject)]
pub(super) struct ProgressRecord {
    step: Option<usize>,
    degree: u64,
    pairs: u64,
    matrix: Option<(u64, u64, u64)>,
    new_elements: u64,
    zero_reductions: u64,
    seconds: f64,
}

impl ProgressRecord {
    pub(super) fn of(round: &Progress) -> Self {
        let &Progress { step, degree, pairs, matrix, new_elements, zero_reductions, elapsed, .. } = round;
        let matrix = matrix.map(|shape| (shape.rows, shape.columns, shape.entries));
        Self { step, degree, pairs, matrix, new_elements, zero_reductions, seconds: elapsed.as_secs_f64() }
    }
}

#[derive(IntoPyObject)]
pub(super) struct PhaseRecord {
    phase: String,
    done: u64,
    total: Option<u64>,
}

impl PhaseRecord {
    pub(super) fn of(progress: &PhaseProgress) -> Self {
        // `ChangeOfOrder` becomes `change of order`.
        let mut phase = String::new();
        for letter in format!("{:?}", progress.phase).chars() {
            phase.extend((letter.is_uppercase() && !phase.is_empty()).then_some(' '));
            phase.push(letter.to_ascii_lowercase());
        }
        Self { phase, done: progress.done, total: progress.total }
    }
}
