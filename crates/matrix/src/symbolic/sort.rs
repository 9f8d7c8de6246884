//! Sorting the monomials of a matrix.

use rayon::prelude::*;
use sigbasis_poly::{Interrupt, MonomialId, MonomialList, Observer};

/// Fewer monomials than this are not worth a second thread.
const SHARED_SORT: usize = 1 << 12;
/// A sort of so many monomials asks the observer first.
const ASKING_SORT: usize = 1 << 8;
/// More monomials than this are first split at their median, since a sort cannot be interrupted.
const LONGEST_SORT: usize = 1 << 17;

/// A monomial, and the word of it that is being compared.
type Entry = (u64, MonomialId);

/// The `ids` of all of `monomials`, descending.
pub fn descending(
    monomials: &MonomialList,
    ids: impl Iterator<Item = MonomialId>,
    observer: &Observer<'_>,
) -> Result<Vec<MonomialId>, Interrupt> {
    let mut entries: Vec<_> = ids.map(|id| (0, id)).collect();
    sort_from(&mut entries, monomials, 0, observer)?;
    Ok(entries.iter().map(|&(_, id)| id).collect())
}

/// Sorts distinct monomials that agree before `word`. The words are fetched beside the ids, a word at a time, since
/// fetching them for each comparison would miss the cache.
fn sort_from(
    mut entries: &mut [Entry],
    monomials: &MonomialList,
    mut word: usize,
    observer: &Observer<'_>,
) -> Result<(), Interrupt> {
    while entries.len() > 1 {
        let count = entries.len();
        entries.iter_mut().for_each(|(key, id)| *key = !monomials[id.index()].word(word));
        sort_by_key(entries, observer)?;
        word += 1;
        // A run of more than half is left to this loop, so that the recursion stays shallow however many words there are.
        let middle = entries[count / 2].0;
        let (before, rest) = entries.split_at_mut(entries.partition_point(|&(key, _)| key < middle));
        let (run, after) = rest.split_at_mut(rest.partition_point(|&(key, _)| key == middle));
        for part in [before, after] {
            let sort =
                |run: &mut [Entry]| if run.len() > 1 { sort_from(run, monomials, word, observer) } else { Ok(()) };
            if count >= SHARED_SORT && rayon::current_num_threads() > 1 {
                part.par_chunk_by_mut(|a, b| a.0 == b.0).try_for_each(sort)?;
            } else {
                part.chunk_by_mut(|a, b| a.0 == b.0).try_for_each(sort)?;
            }
        }
        entries = run;
    }
    Ok(())
}

fn sort_by_key(entries: &mut [Entry], observer: &Observer<'_>) -> Result<(), Interrupt> {
    let count = entries.len();
    if count >= ASKING_SORT {
        observer.check()?;
    }
    if count > LONGEST_SORT {
        let (low, _, high) = entries.select_nth_unstable_by_key(count / 2, |&(key, _)| key);
        let (low, high) = rayon::join(|| sort_by_key(low, observer), || sort_by_key(high, observer));
        return low.and(high);
    } else if count >= SHARED_SORT && rayon::current_num_threads() > 1 {
        entries.par_sort_unstable_by_key(|&(key, _)| key);
    } else {
        entries.sort_unstable_by_key(|&(key, _)| key);
    }
    Ok(())
}
