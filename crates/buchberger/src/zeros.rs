//! Long runs of pairs that reduce to zero, on all threads.
//!
//! Such a pair leaves the basis as it is. So after many of them the next are reduced side by side, and count up to the first
//! that gives something new. The counters are those of taking them one at a time.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use sigbasis_arith::{Field, Meter, map_in_parallel};
use sigbasis_poly::{Accumulator, Interrupt, Observer, Polynomial, Ring};

use crate::pairs::{Pair, Pairs};
use crate::reduction::Reducers;

const PAIRS_A_TASK: usize = 16;
const LONGEST_BATCH: usize = 1024;
/// A batch is so many times shorter than the run before it.
const CAUTION: usize = 4;

/// The pairs that have reduced to zero since the last new element.
#[derive(Clone, Copy, Default)]
pub(crate) struct ZeroRun {
    pub pairs: usize,
    /// The observer's work when it began.
    pub start: u64,
}

/// What a pair that gave nothing has taken.
struct Settled {
    is_chained: bool,
    work: u64,
    arithmetic: u64,
    reduction_steps: u64,
    field_operations: u64,
}

impl ZeroRun {
    /// Settles batches of pairs up to the degree `most`, for as long as the run is long and goes on.
    pub(crate) fn extend<F: Field>(
        &mut self,
        (ring, basis): (&Ring<F>, &[Polynomial<F>]),
        pairs: &mut Pairs<'_>,
        most: u64,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        while self.pairs >= 4 * CAUTION * PAIRS_A_TASK {
            let batch = pairs.take_untested((self.pairs / CAUTION).min(LONGEST_BATCH), most, observer)?;
            // Only this thread can be paused, so a pair that takes far longer than the others is left to it.
            let limit = 64 * (observer.work - self.start) / self.pairs as u64;
            let (reducers, end) = (Reducers { ring, basis, pairs }, AtomicUsize::new(batch.len()));
            let tasks = map_in_parallel(batch.chunks(PAIRS_A_TASK).enumerate(), 1, |(task, own)| {
                let (mut sum, mut settled) = (Accumulator::new(ring), Vec::new());
                for (pair, position) in own.iter().zip(task * PAIRS_A_TASK..).take_while(|it| it.1 < end.load(Relaxed))
                {
                    match observer.silent().within(limit, |own| settle(&reducers, pair, &mut sum, own))?.flatten() {
                        Some(own) => settled.push(own),
                        None => _ = end.fetch_min(position, Relaxed),
                    }
                }
                Ok::<_, Interrupt>(settled)
            });
            let (end, count, mut batch) = (end.into_inner(), batch.len(), batch.into_iter());
            for (own, pair) in
                tasks.into_iter().collect::<Result<Vec<_>, _>>()?.iter().flatten().take(end).zip(&mut batch)
            {
                self.count(own, &pair, ring, observer)?;
            }
            pairs.put_back(batch);
            if end < count {
                *self = Self { pairs: 0, start: observer.work };
            } else if count == 0 {
                break;
            }
        }
        Ok(())
    }

    fn count<F: Field>(
        &mut self,
        own: &Settled,
        pair: &Pair,
        ring: &Ring<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        if own.is_chained {
            observer.counters.pairs_chain += 1;
        } else {
            self.pairs += 1;
            observer.enter_degree(pair.degree);
            observer.count_reduction(true);
            let counters = &mut observer.counters;
            counters.pairs_reduced += 1;
            counters.reduction_steps += own.reduction_steps;
            counters.field_operations += own.field_operations;
            counters.top_degree = counters.top_degree.max(ring.monoid.degree(&pair.lcm));
        }
        observer.arithmetic += own.arithmetic;
        observer.spend(own.work)
    }
}

/// `None` if the pair has a remainder, or a degree overflows: that may not happen once an earlier pair has given one.
fn settle<F: Field>(
    reducers: &Reducers<'_, F>,
    pair: &Pair,
    sum: &mut Accumulator<'_, F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Settled>, Interrupt> {
    observer.spend(reducers.pairs.pair_work())?;
    let is_chained = reducers.pairs.is_chained(pair);
    if !is_chained {
        let added = reducers.add_s_polynomial(pair, sum, &mut (), observer);
        match added.and_then(|()| reducers.remainder(sum, &mut pair.degree.clone(), &mut (), observer)) {
            Ok(remainder) if remainder.is_zero() => {}
            Ok(_) | Err(Interrupt::Overflow) => return Ok(None),
            Err(interrupt) => return Err(interrupt),
        }
    }
    let Observer { work, arithmetic, ref counters, .. } = *observer;
    let (reduction_steps, field_operations) = (counters.reduction_steps, counters.field_operations);
    Ok(Some(Settled { is_chained, work, arithmetic, reduction_steps, field_operations }))
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::from_terms;

    use super::*;
    use crate::buchberger::complete;
    use crate::reduction::History;

    struct OneAtATime;

    impl History<SmallPrime> for OneAtATime {}

    /// The permanents of 2 by 2 in a matrix of 4 by 7 have long runs of zeros, which new elements interrupt.
    #[test]
    fn batches_give_the_elements_and_the_counters_of_one_pair_at_a_time() {
        let two_of = |n: usize| (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
        let term = |x: usize, y: usize| (1, (0..28).map(|z| u64::from(z == x || z == y)).collect());
        let permanent = |(i, j), (k, l)| vec![term(7 * i + k, 7 * j + l), term(7 * i + l, 7 * j + k)];
        let permanents: Vec<_> =
            two_of(4).flat_map(|rows| two_of(7).map(move |columns| permanent(rows, columns))).collect();
        let (system, mut plain) =
            (from_terms(SmallPrime::new(101).unwrap(), 28, Order::Grevlex, &permanents), Observer::default());
        let expected = complete(&system, 0, &mut OneAtATime, &mut plain);
        let works = [1, 3].map(|threads| {
            let (pool, mut observer) =
                (rayon::ThreadPoolBuilder::new().num_threads(threads).build(), Observer::default());
            assert_eq!(pool.unwrap().install(|| complete(&system, 0, &mut (), &mut observer)), expected);
            assert_eq!(observer.counters, plain.counters);
            observer.work
        });
        // A batch looks at its first pair twice.
        assert!(works[0] == works[1] && works[0] > plain.work);
    }
}
