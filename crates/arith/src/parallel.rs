//! Independent tasks on all threads.
//!
//! A parallel iterator is thousands of lines of code for each type that it is used with, and generic code has a type for
//! each field. Here it is compiled once.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Each thread gets about so many parts, so that one that is slow holds up little.
const PARTS_A_THREAD: usize = 8;

/// `task` of each item, in their sequence. A thread takes `least` items at a time, or more.
pub fn map_in_parallel<T: Send, U: Send>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    least: usize,
    task: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let (mut items, threads) = (items.into_iter(), rayon::current_num_threads());
    let (count, share) = (items.len(), least.max(items.len().div_ceil(PARTS_A_THREAD * threads)));
    if threads == 1 || count < 2 * share {
        return items.map(task).collect();
    }
    let part = |_| Mutex::new((items.by_ref().take(share).collect::<Vec<_>>(), Vec::new()));
    let parts: Vec<_> = (0..count.div_ceil(share)).map(part).collect();
    for_each_index(parts.len(), &|index| {
        let (items, results) = &mut *parts[index].lock().unwrap_or_else(PoisonError::into_inner);
        results.extend(items.drain(..).map(&task));
    });
    let mut results = Vec::with_capacity(count);
    for part in parts {
        results.append(&mut part.into_inner().unwrap_or_else(PoisonError::into_inner).1);
    }
    results
}

fn for_each_index(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(task);
}
