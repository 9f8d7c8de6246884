//! The times of one algorithm's repeats on one system, and when two such sets differ by more than noise.

use crate::results::Row;

/// Stands in for a time of zero, of which there is no logarithm.
const RESOLUTION: f64 = 1e-6;
/// Starting a process varies by about this many seconds, however short the run.
pub(super) const START_UP_JITTER: f64 = 0.002;
/// One unlucky run can lose this many seconds to the scheduler or the disk, and too few repeats cannot expose it.
const STRAY_DELAY: f64 = 0.05;
/// A report tells of a wait for a core from this many seconds and this share of a run's time.
const NOTABLE_WAIT: f64 = 0.005;
const NOTABLE_SHARE: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spread {
    pub least: f64,
    pub median: f64,
    pub most: f64,
}

impl Spread {
    pub(crate) fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut sorted: Vec<f64> = values.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let (&least, &most, count) = (sorted.first()?, sorted.last()?, sorted.len());
        Some(Self { least, median: f64::midpoint(sorted[(count - 1) / 2], sorted[count / 2]), most })
    }
}

pub(crate) fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value.ln(), count + 1.0));
    (count > 0.0).then(|| (sum / count).exp())
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Timing {
    /// What is shown and ranked.
    pub wall: Spread,
    /// Wall time less the wait for a core: what is tested, so that other work on the machine raises no alarm.
    pub net: Spread,
    pub repeats: usize,
}

impl Row {
    /// Wall time less the wait for a core.
    pub(super) fn net_seconds(&self) -> Option<f64> {
        Some((self.seconds? - self.waiting_seconds.unwrap_or(0.0)).max(RESOLUTION))
    }

    /// The share of its time, or of its time limit, that the run waited for a core, if that is enough to mislead.
    pub(crate) fn notable_wait(&self) -> Option<f64> {
        let waited = self.waiting_seconds.filter(|&seconds| seconds >= NOTABLE_WAIT)?;
        Some((waited / self.seconds.or(self.timeout_seconds)?).min(1.0)).filter(|&share| share >= NOTABLE_SHARE)
    }
}

impl Timing {
    pub(crate) fn of(rows: &[&Row]) -> Option<Self> {
        let wall = |row: &&Row| Some(row.seconds?.max(RESOLUTION));
        let net = |row: &&Row| row.net_seconds();
        let (wall, net) = (Spread::of(rows.iter().filter_map(wall))?, Spread::of(rows.iter().filter_map(net))?);
        Some(Self { wall, net, repeats: rows.len() })
    }

    /// The range of the repeats over their median. Fewer than three cannot tell.
    pub(crate) fn noise(&self) -> Option<f64> {
        (self.repeats >= 3).then(|| (self.net.most - self.net.least) / self.net.median)
    }

    /// Even our fastest repeat is above the other's median by the fraction `margin`, and by more than start-up varies.
    pub(crate) fn is_slower_than(&self, other: &Self, margin: f64) -> bool {
        let allowance = if self.noise().and(other.noise()).is_some() { START_UP_JITTER } else { STRAY_DELAY };
        self.net.least > other.net.median * (1.0 + margin) + allowance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn medians_and_means() {
        assert_eq!(Spread::of([4.0, 1.0, 2.0]), Some(Spread { least: 1.0, median: 2.0, most: 4.0 }));
        assert_eq!(Spread::of([4.0, 1.0, 2.0, 9.0]).unwrap().median, 3.0);
        assert!((geometric_mean([1.0, 100.0]).unwrap() - 10.0).abs() < 1e-9);
        assert_eq!((Spread::of([]), geometric_mean([])), (None, None));
    }

    #[test]
    fn one_short_run_proves_no_slow_down() {
        let timing =
            |seconds, repeats| Timing::of(&vec![&Row { seconds: Some(seconds), ..Row::default() }; repeats]).unwrap();
        assert!(!timing(0.03, 1).is_slower_than(&timing(0.003, 1), 1.0));
        assert!(timing(0.03, 3).is_slower_than(&timing(0.003, 3), 1.0));
    }

    #[test]
    fn waiting_for_a_core_is_no_slow_down() {
        let timing = |seconds, waiting| {
            Timing::of(&[&Row { seconds: Some(seconds), waiting_seconds: Some(waiting), ..Row::default() }]).unwrap()
        };
        assert!(timing(3.0, 0.0).is_slower_than(&timing(1.0, 0.0), 0.2));
        assert!(!timing(3.0, 2.0).is_slower_than(&timing(1.0, 0.0), 0.2));
    }
}
