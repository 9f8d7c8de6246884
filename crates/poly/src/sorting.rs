//! Sorting for code that is generic in the field, where each of the standard library's sorts is compiled once for each
//! field, and takes as long to compile as an algorithm does.

use std::cmp::Ordering;

/// A stable sort, whose comparisons are indirect calls.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    permute(items, ascending(items.len(), &|i, j| compare(&items[i], &items[j])));
}

/// [`sort_by`] a key.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// The positions up to `count`, sorted.
fn ascending(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<_> = (0..count).collect();
    positions.sort_by(|&i, &j| compare(i, j));
    positions
}

/// Moves the item at `sources[i]` to `i`, cycle by cycle.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = sources[place];
            items.swap(place, source);
            (sources[place], place) = (place, source);
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_is_the_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..100 {
            let mut items: Vec<_> = (0..length).map(|i| (rng.u8(..10), i)).collect();
            let mut expected = items.clone();
            expected.sort();
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
