//! Independent tasks on all threads, in a computation that can be paused.

use sigbasis_arith::Meter;
use sigbasis_arith::map_in_parallel;

use crate::{Interrupt, Observer, Scheduler, Turn};

/// The most tasks in a wave.
const LONGEST_WAVE: usize = 256;
/// A task on another thread may always do this much work: some milliseconds' worth.
const LEAST_LIMIT: u64 = 1 << 22;

/// Ends a task at the end of its turn.
struct Limit;

impl Scheduler for Limit {
    fn pause(&self, _: &Observer<'_>) -> Result<u64, Interrupt> {
        Err(Interrupt::Abandoned)
    }
}

impl Observer<'_> {
    /// The result of `task`, unless it takes more work than `limit`. It is not paused, and accounted for at its end.
    pub fn within<T>(
        &mut self,
        limit: u64,
        task: impl FnOnce(&mut Observer<'_>) -> Result<T, Interrupt>,
    ) -> Result<Option<T>, Interrupt> {
        let mut observer = Observer { turn: Some(Turn { scheduler: &Limit, until: limit }), ..self.silent() };
        let result = task(&mut observer);
        self.spend(observer.work.min(limit))?;
        match result {
            Err(Interrupt::Abandoned) => Ok(None),
            result => result.map(Some),
        }
    }

    /// `task` of each item on all threads, each with a [silent](Self::silent) observer, and the work that it took.
    /// That is left to be accounted for. A thread takes `least` items at a time.
    pub fn in_parallel<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        least: usize,
        task: impl Fn(T, &mut Observer<'_>) -> Result<U, Interrupt> + Sync,
    ) -> Result<Vec<(U, u64)>, Interrupt> {
        let attempt = |item| {
            let mut own = self.silent();
            task(item, &mut own).map(|result| (result, own.work))
        };
        map_in_parallel(items, least, attempt).into_iter().collect()
    }

    /// [`Self::in_parallel`], and then the work of each task is accounted for in turn.
    pub fn batch<T: Send, U: Send>(
        &mut self,
        items: Vec<T>,
        least: usize,
        task: impl Fn(T, &mut Observer<'_>) -> Result<U, Interrupt> + Sync,
    ) -> Result<Vec<U>, Interrupt> {
        let results = self.in_parallel(items, least, task)?;
        results.into_iter().map(|(result, work)| self.spend(work).map(|()| result)).collect()
    }

    /// `task` of each of `items`, with the work accounted for in the same amounts on any number of threads. The tasks'
    /// counters are dropped.
    ///
    /// Only this thread can be paused. So among other strategies the tasks go in waves, and a wave may take only a few
    /// times the work so far. A task that needs more than its part of that is done again here.
    pub fn map_in_waves<T: Sync, U: Send>(
        &mut self,
        mut items: &[T],
        task: impl Fn(&T, &mut Observer<'_>) -> Result<U, Interrupt> + Sync,
    ) -> Result<Vec<U>, Interrupt> {
        let (mut results, mut heaviest) = (Vec::with_capacity(items.len()), 0);
        while !items.is_empty() {
            let wave;
            (wave, items) = items.split_at((results.len() / 2).clamp(1, LONGEST_WAVE).min(items.len()));
            let until = LEAST_LIMIT.max(4 * heaviest);
            let turn = self.turn.map(|_| Turn { scheduler: &Limit, until });
            let attempt = |item, own: &mut Observer<'_>| {
                own.turn = turn;
                Ok((task(item, own), own.arithmetic))
            };
            let attempts = match wave {
                [_] => vec![((Err(Interrupt::Abandoned), 0), 0)],
                _ => self.in_parallel(wave.iter().collect(), 1, attempt)?,
            };
            for (item, ((result, arithmetic), work)) in wave.iter().zip(attempts) {
                self.arithmetic += arithmetic;
                self.spend(work)?;
                let before = self.work;
                results.push(match result {
                    Err(Interrupt::Abandoned) => self.aside(|observer| task(item, observer))?,
                    result => result?,
                });
                heaviest = heaviest.max(work).max(self.work - before);
            }
        }
        Ok(results)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicU64;
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;

    #[test]
    fn an_endless_task_runs_little_past_the_turn_on_any_threads() {
        let work = [1, 3].map(|threads| {
            let done = AtomicU64::new(0);
            let task = |&i: &u64, observer: &mut Observer<'_>| {
                for _ in 0..if i == 50 { u64::MAX } else { i } {
                    observer.spend(1000)?;
                    done.fetch_add(1000, Relaxed);
                }
                Ok(i)
            };
            let mut observer =
                Observer { turn: Some(Turn { scheduler: &Limit, until: 1 << 24 }), ..Observer::default() };
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let items: Vec<_> = (0..100).collect();
            assert_eq!(pool.install(|| observer.map_in_waves(&items[..50], task)).as_deref(), Ok(&items[..50]));
            assert_eq!(pool.install(|| observer.map_in_waves(&items, task)), Err(Interrupt::Abandoned));
            assert!(done.load(Relaxed) < 1 << 25);
            observer.work
        });
        assert_eq!(work[0], work[1]);
    }
}
