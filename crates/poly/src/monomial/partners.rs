//! The entries of an index with which one of them forms the pairs that Gebauer and Möller's criteria M and F leave.

use sigbasis_arith::{InstructionSet, Simd, Vectorized};

use super::exponent_sets::SetIds;
use super::members::{BLOCK, Counts, Members};
use super::{DivisorIndex, Monoid, Multipliers};

/// What [`DivisorIndex::partners`] finds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Partners {
    /// Each position, with the degree of its multiplier. One at least is above what was asked for, if any is left out,
    /// and none that is left out is below all of those.
    pub found: Vec<(usize, u64)>,
    /// In the unit of a [`sigbasis_arith::Meter`].
    pub work: u64,
}

impl DivisorIndex {
    /// For the entry `m` at `position`: an earlier entry for each minimal multiplier `lcm(m, earlier) / m` of a degree up
    /// to `most`, but for those that are coprime to `m`. No entry that is present may divide another.
    pub fn partners(&self, monoid: &Monoid, position: usize, most: u64) -> Partners {
        let excesses = self.sets.excesses(monoid, &self[position], position.div_ceil(BLOCK));
        let mut left = self.sets.present(position);
        // A coprime entry is its own multiplier, and so divides no other's.
        left.iter_mut().zip(&excesses).for_each(|(left, &(_, sharing))| *left = *left & sharing);
        let mut partners = Partners { found: Vec::new(), work: 150 + 40 * left.len() as u64 };
        let by_sets = BySets {
            index: self,
            monoid,
            position,
            most,
            excesses: &excesses,
            left: &mut left,
            partners: &mut partners,
        };
        if self.sets.is_exact && InstructionSet::selected().run_widest(by_sets) {
            return partners;
        }
        let (m, mut multipliers, mut offered) = (&self[position], Multipliers::new(monoid), Vec::new());
        for earlier in
            left.iter().enumerate().flat_map(|(block, left)| left.places().map(move |place| block * BLOCK + place))
        {
            offered.extend(multipliers.offer(monoid, m, &self[earlier]).map(|t| (earlier, t)));
        }
        let mut minimal = multipliers.generators(monoid, m);
        minimal.sort_unstable();
        offered.retain(|(_, t)| minimal.binary_search(t).is_ok());
        partners.found.extend(offered.iter().map(|(earlier, t)| (*earlier, monoid.degree(t))));
        partners.work += 200 + multipliers.take_work();
        partners
    }
}

/// Takes the entries by ascending total degree of the multiplier. Each rules out the multiples of its own.
struct BySets<'a> {
    index: &'a DivisorIndex,
    monoid: &'a Monoid,
    position: usize,
    most: u64,
    excesses: &'a [(Counts, Members)],
    left: &'a mut [Members],
    partners: &'a mut Partners,
}

impl Vectorized for BySets<'_> {
    /// Whether the entries that are left do not matter.
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> bool {
        let Self { index, monoid, position, most, excesses, left, partners } = self;
        let (mut ids, mut least_above) = (SetIds::new(), u64::MAX);
        for excess in 1..Counts::MOST {
            for block in 0..left.len() {
                let candidates = excesses[block].0.those_with(excess);
                while let Some(place) = (candidates & left[block]).places().next() {
                    let t = monoid.colon(&index[block * BLOCK + place], &index[position]);
                    let degree = monoid.degree(&t);
                    partners.found.push((block * BLOCK + place, degree));
                    if degree > most {
                        least_above = least_above.min(degree);
                    }
                    // A weight is 1 at least.
                    if least_above <= excess as u64 {
                        return true;
                    }
                    ids.clear();
                    for (x, exponent) in monoid.powers(&t) {
                        ids.extend(index.sets.exceeding(x, monoid.exponent(&index[position], x) + exponent - 1));
                    }
                    for (block, left) in left.iter_mut().enumerate() {
                        *left = *left & !index.sets.intersection(block, &ids);
                    }
                    partners.work += (40 + 2 * monoid.words() + left.len() * (1 + ids.len())) as u64;
                }
            }
        }
        left.iter().all(Members::is_empty)
    }
}
