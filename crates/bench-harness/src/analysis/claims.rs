//! The three claims that close Galkin's paper, judged from the rows.

use std::collections::BTreeMap;

use super::timing::START_UP_JITTER;
use super::{Cell, Instance, Ratio, Summary, geometric_mean};
use crate::results::{Row, Status};
use crate::task::SOLVE;

/// The incremental signature algorithms. `sb` is not incremental, so the claims do not cover it.
const RIVALS: [&str; 5] = ["f5", "f5c", "g2v", "arri-perry", "trb-mj"];
/// The least relative difference in time that counts, however well the repeats agree.
const LEAST_MARGIN: f64 = 0.02;
/// The same, where there are too few repeats to measure the noise.
const UNMEASURED_MARGIN: f64 = 0.25;
/// Below so many seconds a time is mostly that of starting a process, and a tie says nothing of the algorithms.
const START_UP: f64 = 0.02;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Holds,
    Fails,
    TooClose,
    /// No rows bear on it.
    Untested,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Better,
    /// Equal, or better by less than the noise.
    Level,
    /// Worse by less than the noise.
    Doubtful,
    Worse,
}

/// `ssg` against one rival on one system, under equal conditions.
pub(crate) struct Match<'s> {
    pub instance: &'s Instance<'s>,
    pub rival: usize,
    /// A count or a time; `None` for one that did not finish.
    pub ours: Option<f64>,
    pub theirs: Option<f64>,
    pub outcome: Outcome,
    /// Of the rival's time to ours, where there are repeats enough.
    pub ratio: Option<Ratio>,
    /// The rival worked on the homogenised system.
    pub homogenised: bool,
}

pub(crate) struct Comparison<'s>(pub Vec<Match<'s>>);

impl<'s> Comparison<'s> {
    pub(crate) fn verdict(&self) -> Verdict {
        let any = |outcome| self.0.iter().any(|m| m.outcome == outcome);
        match () {
            () if self.0.is_empty() => Verdict::Untested,
            () if any(Outcome::Worse) => Verdict::Fails,
            () if any(Outcome::Doubtful) => Verdict::TooClose,
            () => Verdict::Holds,
        }
    }

    pub(crate) fn by_rival(&self) -> BTreeMap<usize, Vec<&Match<'s>>> {
        let mut matches: BTreeMap<_, Vec<_>> = BTreeMap::new();
        self.0.iter().for_each(|m| matches.entry(m.rival).or_default().push(m));
        matches
    }
}

/// The geometric mean of the rival's value over ours.
pub(crate) fn mean_ratio(matches: &[&Match]) -> Option<f64> {
    geometric_mean(matches.iter().filter_map(|m| Some(m.theirs? / m.ours?)).filter(|ratio| ratio.is_normal()))
}

pub(crate) struct Claims<'s> {
    /// The systems on which every variant of `ssg` that finished was right.
    pub right: usize,
    pub wrong: Vec<(&'s Instance<'s>, usize)>,
    pub size: Comparison<'s>,
    pub time: Comparison<'s>,
}

fn reduces_by_term(row: &Row) -> bool {
    match &row.reduction {
        Some(reduction) => reduction == "term",
        None => row.algorithm.ends_with(":term") || RIVALS.contains(&row.method()),
    }
}

impl<'s> Claims<'s> {
    pub(crate) fn judge(summary: &'s Summary<'s>) -> Self {
        let mut claims =
            Self { right: 0, wrong: Vec::new(), size: Comparison(Vec::new()), time: Comparison(Vec::new()) };
        for instance in summary.instances.iter().filter(|instance| instance.problem.3 == SOLVE) {
            let cells = || instance.cells.iter().map(|(&algorithm, cell)| (algorithm, cell));
            let variants =
                || cells().filter(|(_, cell)| cell.representative().method().split(':').next() == Some("ssg"));
            let wrong: Vec<_> = variants().filter(|(_, cell)| cell.status == Status::Wrong).collect();
            claims.right += usize::from(wrong.is_empty() && variants().any(|(_, cell)| cell.is_solved()));
            claims.wrong.extend(wrong.into_iter().map(|(algorithm, _)| (instance, algorithm)));

            for (rival, theirs) in cells().filter(|(_, cell)| RIVALS.contains(&cell.representative().method())) {
                let row = theirs.representative();
                let homogenised = row.method().starts_with("f5") && row.input.as_deref() == Some("affine");
                let entry = |(ours, theirs, outcome, ratio)| Match {
                    instance,
                    rival,
                    ours,
                    theirs,
                    outcome,
                    ratio,
                    homogenised,
                };
                let as_published = || {
                    let is_alike = |ours: &Row| ours.method() == "ssg" && ours.generator_order == row.generator_order;
                    variants().map(|(_, cell)| cell).filter(move |cell| is_alike(cell.representative()))
                };
                // The counters do not depend on the reduction, but the times do.
                claims.size.0.extend(as_published().find_map(|ours| compare_sizes(ours, theirs)).map(entry));
                let is_alike =
                    |ours: &Row| reduces_by_term(ours) && reduces_by_term(row) && ours.threads == row.threads;
                let ours = as_published().find(|cell| is_alike(cell.representative()));
                claims.time.0.extend(ours.and_then(|ours| compare_times(ours, theirs)).map(entry));
            }
        }
        claims
    }

    /// Whether the rows set `ssg` against any rival.
    pub(crate) fn are_tested(&self) -> bool {
        !(self.size.0.is_empty() && self.time.0.is_empty())
    }

    pub(crate) fn correctness(&self) -> Verdict {
        match (self.right, self.wrong.len()) {
            (0, 0) => Verdict::Untested,
            (_, 0) => Verdict::Holds,
            _ => Verdict::Fails,
        }
    }
}

type Scores = (Option<f64>, Option<f64>, Outcome, Option<Ratio>);

fn compare_sizes(ours: &Cell, theirs: &Cell) -> Option<Scores> {
    let (ours, theirs) = (ours.count(|row| row.raw_basis_size)?, theirs.count(|row| row.raw_basis_size)?);
    let outcome = match ours.cmp(&theirs) {
        std::cmp::Ordering::Less => Outcome::Better,
        std::cmp::Ordering::Equal => Outcome::Level,
        std::cmp::Ordering::Greater => Outcome::Worse,
    };
    Some((Some(ours as f64), Some(theirs as f64), outcome, None))
}

fn compare_times(ours: &Cell, theirs: &Cell) -> Option<Scores> {
    let ratio = Ratio::of(theirs, ours).filter(|_| ours.is_solved() && theirs.is_solved());
    let outcome = match (ours.timing, theirs.timing) {
        (Some(a), Some(b)) => match ratio {
            Some(Ratio { mean, uncertainty }) => {
                let is_clear = mean.max(1.0 / mean) > uncertainty.max(1.0 + LEAST_MARGIN)
                    && (a.net.median - b.net.median).abs() > START_UP_JITTER;
                match (is_clear, mean < 1.0) {
                    (true, true) => Outcome::Worse,
                    (true, false) => Outcome::Better,
                    (false, true) => Outcome::Doubtful,
                    (false, false) => Outcome::Level,
                }
            }
            None if a.is_slower_than(&b, UNMEASURED_MARGIN) => Outcome::Worse,
            None if b.is_slower_than(&a, UNMEASURED_MARGIN) => Outcome::Better,
            None if a.net.median > b.net.median => Outcome::Doubtful,
            None => Outcome::Level,
        },
        (Some(_), None) if theirs.status == Status::Timeout => Outcome::Better,
        (None, Some(_)) if ours.status == Status::Timeout => Outcome::Worse,
        _ => return None,
    };
    let is_brief = |cell: &Cell| cell.seconds().is_some_and(|seconds| seconds < START_UP);
    let says_nothing = matches!(outcome, Outcome::Level | Outcome::Doubtful) && is_brief(ours) && is_brief(theirs);
    (!says_nothing).then(|| (ours.seconds(), theirs.seconds(), outcome, ratio))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::samples::results;
    use crate::results::Results;

    fn verdicts(results: &Results) -> [Verdict; 3] {
        let summary = Summary::of(results);
        let claims = Claims::judge(&summary);
        [claims.correctness(), claims.size.verdict(), claims.time.verdict()]
    }

    #[test]
    fn the_verdict_on_time_follows_the_rows() {
        for (seconds, verdict) in [
            (Some(0.5), Verdict::Holds),
            (Some(1.01), Verdict::TooClose),
            (Some(1.03), Verdict::Fails),
            (Some(1.5), Verdict::Fails),
            (None, Verdict::Fails),
        ] {
            assert_eq!(verdicts(&results(&[("a", "ssg:term", seconds), ("a", "g2v", Some(1.0))]))[2], verdict);
        }
    }

    #[test]
    fn one_counter_example_is_enough() {
        let mut results = results(&[("a", "ssg:term", Some(0.5)), ("a", "f5", Some(1.0))]);
        assert_eq!(verdicts(&results), [Verdict::Holds; 3]);
        results.rows[0].raw_basis_size = Some(10);
        assert_eq!(verdicts(&results)[1], Verdict::Fails);
        results.rows[0].status = Status::Wrong;
        assert_eq!(verdicts(&results), [Verdict::Fails, Verdict::Untested, Verdict::Untested]);
    }

    #[test]
    fn only_like_is_compared_with_like() {
        let by_matrix = results(&[("a", "ssg:matrix", Some(0.5)), ("a", "f5", Some(1.0)), ("a", "sb", Some(0.1))]);
        assert_eq!(verdicts(&by_matrix), [Verdict::Holds, Verdict::Holds, Verdict::Untested]);
        let mut reordered = results(&[("a", "ssg:term", Some(0.5)), ("a", "f5", Some(1.0))]);
        reordered.rows[..3].iter_mut().for_each(|row| row.generator_order = Some("auto".into()));
        assert_eq!(verdicts(&reordered), [Verdict::Holds, Verdict::Untested, Verdict::Untested]);
    }
}
