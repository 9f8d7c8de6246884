//! What a long run shows: a table with a line for each degree, and now and then a line on any other phase.

use std::time::Duration;

use sigbasis::{Phase, PhaseProgress, Progress};

use crate::failure::tell;

const HEADINGS: [&str; 8] = ["step", "degree", "pairs", "matrix", "density", "new", "zero", "seconds"];
const WIDTHS: [usize; 8] = [4, 7, 8, 19, 8, 7, 7, 9];
/// Lines that may wait to be shown. Where rounds come faster than a terminal scrolls, the earlier ones are left out.
const BACKLOG: usize = 200;

#[derive(Default)]
pub(crate) struct Table {
    waiting: std::collections::VecDeque<Progress>,
    left_out: usize,
    has_headings: bool,
    /// The last report on a phase that was shown, and when.
    shown: Option<(PhaseProgress, Duration)>,
}

impl Table {
    pub(crate) fn add(&mut self, round: &Progress) {
        if self.waiting.len() == BACKLOG {
            self.waiting.pop_front();
            self.left_out += 1;
        }
        self.waiting.push_back(round.clone());
    }

    /// Writes the lines that have been added since the last call.
    pub(crate) fn show(&mut self) {
        if !self.waiting.is_empty() && !std::mem::replace(&mut self.has_headings, true) {
            tell(line(HEADINGS.map(String::from)));
        }
        if self.left_out > 0 {
            tell(format_args!("  ... {} quick rounds", std::mem::take(&mut self.left_out)));
        }
        self.waiting.drain(..).for_each(|round| tell(line(cells(&round))));
    }

    /// Writes a line if the phase is new, or has moved on and had none for a second, or for a tenth of a long run.
    pub(crate) fn show_phase(&mut self, progress: &PhaseProgress, elapsed: Duration) {
        let pause = Duration::from_secs(1).max(elapsed / 10);
        let is_due = |(last, then): (PhaseProgress, Duration)| {
            last.phase != progress.phase || (last != *progress && elapsed >= then + pause)
        };
        if self.shown.is_none_or(is_due) {
            tell(format_args!("{:8.1} s  {}", elapsed.as_secs_f64(), describe(progress)));
            (self.shown, self.has_headings) = (Some((*progress, elapsed)), false);
        }
    }
}

/// What is being done, to follow "while", and how far it has come.
pub(crate) fn describe(progress: &PhaseProgress) -> String {
    let (activity, unit) = match progress.phase {
        Phase::ChangeOfOrder => ("changing the order", "steps"),
        Phase::Lifting => ("lifting to the rationals", "primes"),
        Phase::Certification => ("certifying the result", "steps"),
        Phase::Radical => ("counting the distinct solutions", "steps"),
        Phase::Parametrisation => ("parametrising the solutions", "steps"),
        Phase::RootFinding => ("finding the roots in the field", "solutions"),
        Phase::Isolation => ("isolating the roots", "roots"),
        Phase::Refinement => ("refining the solutions", "boxes"),
        Phase::Interpolation => ("interpolating", "points"),
        Phase::Factoring => ("factoring", "polynomials"),
        Phase::Decomposition => ("decomposing the ideal", "pieces"),
        _ => ("computing", "steps"),
    };
    match (progress.done, progress.total) {
        (0, _) => activity.to_owned(),
        (done, Some(total)) => format!("{activity}: {done} of {total} {unit}"),
        (done, None) => format!("{activity}: {done} {unit} so far"),
    }
}

fn cells(round: &Progress) -> [String; 8] {
    let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
    let density =
        |rows: u64, columns: u64, entries: u64| 100.0 * entries as f64 / (rows as f64 * columns as f64).max(1.0);
    [
        or_dash(round.step.map(|step| step.to_string())),
        round.degree.to_string(),
        round.pairs.to_string(),
        or_dash(round.matrix.map(|matrix| format!("{} x {}", matrix.rows, matrix.columns))),
        or_dash(round.matrix.map(|matrix| format!("{:.2}%", density(matrix.rows, matrix.columns, matrix.entries)))),
        round.new_elements.to_string(),
        round.zero_reductions.to_string(),
        format!("{:.3}", round.elapsed.as_secs_f64()),
    ]
}

fn line(cells: [String; 8]) -> String {
    cells.iter().zip(WIDTHS).map(|(cell, width)| format!("{cell:>width$}")).collect::<Vec<_>>().join(" ")
}
