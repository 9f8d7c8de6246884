//! How a long computation accounts for its work, and learns that it is to stop.

use std::convert::Infallible;

use crate::map_in_parallel;

/// A loop of many small steps lets about this much work add up before it tells a [`Meter`].
pub const WORK_A_REPORT: u64 = 1 << 17;

/// Told of work as it is done. The unit is about a nanosecond of one core, but counted, never timed.
pub trait Meter {
    /// Why the computation is not to go on.
    type Stop;

    /// Accounts for `work`, which has just been done or is just about to be.
    fn spend(&mut self, work: u64) -> Result<(), Self::Stop>;
}

/// A [`Meter`] that never stops anything.
#[derive(Clone, Copy, Debug)]
pub struct Unmetered;

impl Meter for Unmetered {
    type Stop = Infallible;

    fn spend(&mut self, _: u64) -> Result<(), Infallible> {
        Ok(())
    }
}

/// How many items of so much work each the threads may share before a [`Meter`] is told: some 20 ms of them.
pub(crate) fn items_a_wave(work: u64) -> usize {
    (20_000_000 / work.max(1)).max(2) as usize
}

/// How many of them are worth waking a thread for.
pub(crate) fn items_a_task(work: u64) -> usize {
    (20_000 / work.max(1)).max(1) as usize
}

/// `task` of each of `items`, which takes `work`, on all threads.
pub(crate) fn map_metered<T: Sync, U: Send, M: Meter>(
    items: &[T],
    work: u64,
    meter: &mut M,
    task: impl Fn(&T) -> U + Sync,
) -> Result<Vec<U>, M::Stop> {
    let mut results = Vec::with_capacity(items.len());
    for wave in items.chunks(items_a_wave(work)) {
        meter.spend(work * wave.len() as u64)?;
        results.extend(map_in_parallel(wave, items_a_task(work), &task));
    }
    Ok(results)
}
