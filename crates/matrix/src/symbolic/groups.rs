//! The multiples of one batch by one monomial, while a matrix is being built.
//!
//! A product is looked up once for the whole group, and only if a member has a term there: a monomial that stood only
//! under stored zeros would bring in a reducer that nothing needs, and that one others.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};
use sigbasis_arith::map_in_parallel;
use sigbasis_poly::{Monomial, MonomialId, MonomialList, MonomialTable, Overflow, Positions};

use crate::column::Column;
use crate::matrix::Group;
use crate::pattern::append_end_offsets;
use crate::supports::Supports;
use crate::tails::PolynomialId;

/// A thread looks up at least so many products.
const PRODUCTS_A_TASK: usize = 1 << 11;

#[derive(Clone, Copy, Debug)]
struct GrowingGroup {
    batch: u32,
    /// It has a slot for each of the last so many monomials of the support.
    capacity: u32,
    start: usize,
    /// If its batch has several members, the start of two patterns: the offsets from the end at which some member has a
    /// term, and those of them that are still to be looked up.
    patterns: Option<u32>,
    /// The number of products that are still to be looked up.
    pending: u32,
}

impl GrowingGroup {
    fn slots(&self) -> Range<usize> {
        self.start..self.start + self.capacity as usize
    }

    /// Where its two patterns are.
    fn bits(&self) -> Option<[Range<usize>; 2]> {
        let (start, words) = (self.patterns? as usize, self.capacity.div_ceil(64) as usize);
        Some([start..start + words, start + words..start + 2 * words])
    }
}

/// All the groups of a matrix, in a few long lists. Most groups are short, and an allocation would cost more than they do.
#[derive(Debug)]
pub(super) struct Groups<'s> {
    store: &'s Supports,
    list: Vec<GrowingGroup>,
    multipliers: MonomialList,
    /// The products, and `ABSENT` where no member has a term.
    slots: Vec<MonomialId>,
    bits: Vec<u64>,
    /// By a hash of the batch and the multiplier, the groups that can have several members.
    shared: FxHashMap<u64, u32>,
    /// The groups with products still to be looked up, of which the first `done` have had their turn.
    pending: Vec<u32>,
    done: usize,
}

impl<'s> Groups<'s> {
    pub(super) fn new(store: &'s Supports) -> Self {
        let (list, slots, bits, shared, pending) = Default::default();
        Self { store, list, multipliers: MonomialList::new(&store.monoid), slots, bits, shared, pending, done: 0 }
    }

    /// About how much memory they hold.
    pub(super) fn bytes(&self) -> u64 {
        (self.list.len() * (50 + 8 * self.store.monoid.words()) + 4 * self.slots.len() + 8 * self.bits.len()) as u64
    }

    /// The group of the multiple of `polynomial` that has this leading monomial.
    #[inline]
    pub(super) fn admit(&mut self, lead: &Monomial, polynomial: PolynomialId) -> u32 {
        let (store, fresh) = (self.store, self.list.len() as u32);
        let ((number, batch), tail) = (store.batch(polynomial), store.tail_length(polynomial) as u32);
        self.multipliers.push_quotient(&store.monoid, lead, store.lead(polynomial));
        if batch.members == 1 {
            self.list.push(GrowingGroup {
                batch: number,
                capacity: tail,
                start: self.slots.len(),
                patterns: None,
                pending: tail,
            });
            self.slots.resize(self.slots.len() + tail as usize, MonomialId::ABSENT);
            self.pending.push(fresh);
            return fresh;
        }
        let multiplier = &self.multipliers[fresh as usize];
        let mut index = *self.shared.entry(FxBuildHasher.hash_one((number, multiplier))).or_insert(fresh);
        if index != fresh
            && self.list[index as usize].batch == number
            && self.multipliers[index as usize] == *multiplier
        {
            self.multipliers.pop();
        } else {
            self.list.push(GrowingGroup { batch: number, capacity: 0, start: 0, patterns: Some(0), pending: 0 });
            index = fresh;
        }
        if self.list[index as usize].capacity < tail {
            self.enlarge(index as usize, tail, batch.support.len() as u32);
        }
        let group = &mut self.list[index as usize];
        let (known, pending) =
            self.bits[group.patterns.unwrap_or(0) as usize..].split_at_mut(group.capacity.div_ceil(64) as usize);
        let mut count = 0;
        for ((known, pending), own) in known.iter_mut().zip(pending).zip(store.pattern(polynomial).words()) {
            let new = own & !*known;
            if new != 0 {
                (*known, *pending, count) = (*known | new, *pending | new, count + new.count_ones());
            }
        }
        if count > 0 && group.pending == 0 {
            self.pending.push(index);
        }
        group.pending += count;
        index
    }

    /// Moves a group to where it has room for a longer `tail`, and for later members up to half as long again.
    fn enlarge(&mut self, index: usize, tail: u32, support: u32) {
        let (old, capacity) = (self.list[index], if support <= tail + tail / 2 { support } else { tail });
        let capacity = capacity.max(2 * old.capacity).min(support);
        let new = GrowingGroup { capacity, start: self.slots.len(), patterns: Some(self.bits.len() as u32), ..old };
        self.slots.resize(new.slots().end, MonomialId::ABSENT);
        self.bits.resize(self.bits.len() + 2 * capacity.div_ceil(64) as usize, 0);
        if old.capacity > 0 {
            self.slots.copy_within(old.slots(), new.slots().end - old.capacity as usize);
            for (from, to) in old.bits().into_iter().flatten().zip(new.bits().into_iter().flatten()) {
                self.bits.copy_within(from, to.start);
            }
        }
        self.list[index] = new;
    }

    /// Enters about `most` of the products that are missing, and returns their number. Threads find those that are
    /// known already; the new ones are then inserted in the same sequence as on one thread.
    pub(super) fn look_up(&mut self, table: &mut MonomialTable, most: usize) -> Result<usize, Overflow> {
        let (first, mut products) = (self.done, 0);
        while products < most
            && let Some(&index) = self.pending.get(self.done)
        {
            products += self.list[index as usize].pending as usize;
            self.done += 1;
        }
        let (turn, monoid) = (&self.pending[first..self.done], &self.store.monoid);
        let (mut offsets, mut ids) = (Vec::new(), Vec::new());
        let missing = (rayon::current_num_threads() > 1 && products >= 4 * PRODUCTS_A_TASK)
            .then(|| find(self.store, &self.list, &self.multipliers, &self.bits, &mut self.slots, turn, table));
        let missing = missing.transpose()?;
        for (i, &index) in turn.iter().enumerate() {
            let group = &mut self.list[index as usize];
            let (t, support, slots) =
                (&self.multipliers[index as usize], self.store.support(group.batch), &mut self.slots[group.slots()]);
            let wanted = match &missing {
                Some(missing) => Some(&missing[i][..]),
                None => group.pending_offsets(&self.bits, &mut offsets),
            };
            fill(slots, support, wanted, &mut ids, |positions, ids| {
                table.insert_products(monoid, t, support, positions, ids)
            })?;
            group.pending = 0;
            group.bits().into_iter().for_each(|[_, pending]| self.bits[pending].fill(0));
        }
        if self.done == self.pending.len() {
            self.pending.clear();
            self.done = 0;
        }
        Ok(products)
    }

    /// The finished groups, given the column of each monomial; with the lists of columns and of offsets that they refer to.
    pub(super) fn finish(self, column_of: &[Column]) -> (Vec<Group>, Vec<Column>, Vec<u32>) {
        let Self { list, mut slots, bits, .. } = self;
        // Many groups have the same members, and share one list of offsets.
        let (mut gaps, mut end_offsets) = (FxHashMap::<&[u64], Range<usize>>::default(), Vec::new());
        let finish = |group: &GrowingGroup| {
            let Some([known, _]) = group.bits() else {
                return Group { start: group.start, length: group.capacity, gaps: None, reducers: 0 };
            };
            let known = &bits[known];
            let known = &known[..known.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)];
            let place = gaps.entry(known).or_insert_with(|| {
                let start = end_offsets.len();
                append_end_offsets(known, &mut end_offsets);
                start..end_offsets.len()
            });
            let (own, slots) = (&end_offsets[place.clone()], &mut slots[group.slots()]);
            let has_gaps = own.first().is_some_and(|&highest| highest as usize > own.len());
            if has_gaps {
                (1..=own.len()).for_each(|i| slots[slots.len() - i] = slots[slots.len() - own[own.len() - i] as usize]);
            }
            let gaps = has_gaps.then_some(place.start as u32);
            Group { start: group.slots().end - own.len(), length: own.len() as u32, gaps, reducers: 0 }
        };
        let groups = list.iter().map(finish).collect();
        let column = |id: MonomialId| column_of[id.index().min(column_of.len() - 1)];
        (groups, slots.into_iter().map(column).collect(), end_offsets)
    }
}

impl GrowingGroup {
    /// The offsets from the end of the products that are still to be looked up, unless all are.
    fn pending_offsets<'a>(&self, bits: &[u64], room: &'a mut Vec<u32>) -> Option<&'a [u32]> {
        let [_, pending] = self.bits().filter(|_| self.pending < self.capacity)?;
        room.clear();
        append_end_offsets(&bits[pending], room);
        Some(room)
    }
}

/// Has `look_up` fill the slots at these offsets from the end, or all.
#[inline]
fn fill(
    slots: &mut [MonomialId],
    support: &MonomialList,
    offsets: Option<&[u32]>,
    ids: &mut Vec<MonomialId>,
    look_up: impl FnOnce(Positions<'_>, &mut [MonomialId]) -> Result<(), Overflow>,
) -> Result<(), Overflow> {
    let Some(offsets) = offsets else { return look_up(Positions::From(support.len() - slots.len()), slots) };
    ids.resize(ids.len().max(offsets.len()), MonomialId::ABSENT);
    look_up(Positions::BeforeEnd(offsets), &mut ids[..offsets.len()])?;
    offsets.iter().zip(&*ids).for_each(|(&offset, &id)| slots[slots.len() - offset as usize] = id);
    Ok(())
}

/// Looks up the pending products of the groups of `turn` on all threads. Returns the offsets of each one's new products.
fn find(
    store: &Supports,
    list: &[GrowingGroup],
    multipliers: &MonomialList,
    bits: &[u64],
    mut slots: &mut [MonomialId],
    turn: &[u32],
    table: &MonomialTable,
) -> Result<Vec<Vec<u32>>, Overflow> {
    let mut by_start: Vec<_> = turn
        .iter()
        .enumerate()
        .map(|(i, &index)| (list[index as usize].slots().end, list[index as usize].start, i))
        .collect();
    by_start.sort_unstable();
    let (mut tasks, mut passed, mut products) = (vec![Vec::new()], 0, 0);
    for (end, start, i) in by_start.into_iter().filter(|(end, start, _)| start < end) {
        let own;
        (own, slots) = slots[start - passed..].split_at_mut(end - start);
        (passed, products) = (end, products + list[turn[i] as usize].pending as usize);
        tasks.last_mut().expect("there is one").push((i, own));
        if products >= PRODUCTS_A_TASK {
            tasks.push(Vec::new());
            products = 0;
        }
    }
    let found = map_in_parallel(tasks, 1, |task| {
        let (mut offsets, mut ids, mut found) = (Vec::new(), Vec::new(), Vec::new());
        for (i, slots) in task {
            let (group, t) = (&list[turn[i] as usize], &multipliers[turn[i] as usize]);
            let (support, wanted) = (store.support(group.batch), group.pending_offsets(bits, &mut offsets));
            fill(slots, support, wanted, &mut ids, |positions, ids| {
                table.find_products(&store.monoid, t, support, positions, ids)
            })?;
            let is_new = |&offset: &u32| slots[slots.len() - offset as usize] == MonomialId::ABSENT;
            found.push((
                i,
                match wanted {
                    Some(wanted) => wanted.iter().copied().filter(is_new).collect(),
                    None => (1..=group.capacity).rev().filter(is_new).collect(),
                },
            ));
        }
        Ok(found)
    });
    let mut missing = vec![Vec::new(); turn.len()];
    for found in found {
        found?.into_iter().for_each(|(i, offsets)| missing[i] = offsets);
    }
    Ok(missing)
}
