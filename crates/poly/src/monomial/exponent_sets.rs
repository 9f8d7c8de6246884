//! Bit sets over a list of monomials, which tell for hundreds of entries at a step whose exponents exceed given ones.
//!
//! An entry divides `m` if no exponent of it exceeds `m`'s. With few variables, a search takes a set for each. Of more,
//! most are absent from `m`, and there are two ways to spare their sets. Up to 64 variables, each subset of four has a
//! set: the entries in which any of them occurs. Beyond, the variables of `m` that occur in each entry are counted, and
//! have to be all of the entry's own.

use sigbasis_arith::{InstructionSet, Simd, Vectorized};
use smallvec::SmallVec;

use super::members::{BLOCK, Counts, Members, Places};
use super::{Monoid, Monomial};

/// Exponents are told apart up to this one.
const LEVELS: u64 = 63;
/// Up to so many variables, reading every exponent is quicker than finding the nonzero ones.
const FEW_VARIABLES: usize = 20;
/// Beyond that and up to so many, they have sets in groups of four.
const GROUPED_VARIABLES: usize = 64;
/// After this many sets, a search looks whether any entry of the block is left.
const SETS_A_LOOK: usize = 6;

/// The position of a set, which is the same in every block.
pub(super) type SetId = u32;
pub(super) type SetIds = SmallVec<[SetId; 32]>;

const EMPTY: SetId = 0;
/// The entries that have not been removed.
const PRESENT: usize = 1;
/// The first of three bit slices of the number of each entry's variables, negated modulo 8.
const SUPPORTS: usize = 2;
/// The first of 16 sets for each group.
const SUBSETS: usize = SUPPORTS + 3;

#[derive(Clone, Debug)]
struct Block {
    lowest_degree: u64,
    sets: Vec<Members>,
}

#[derive(Clone, Debug)]
pub(super) struct ExponentSets {
    blocks: Vec<Block>,
    entries: usize,
    /// The sets in a block.
    sets: usize,
    variables: usize,
    groups: usize,
    /// For each `e` from 0 on and each variable: the set of the entries in which it has a higher exponent. The last is empty.
    exceeding: Vec<SetId>,
    /// The bit slices of the sum of each entry's exponents, which count up to `LEVELS`.
    degrees: SmallVec<[SetId; 8]>,
    /// Whether no exponent is above `LEVELS`.
    pub is_exact: bool,
    /// Whether a search finds nothing but divisors.
    pub finds_only_divisors: bool,
    instructions: InstructionSet,
}

/// What a search for the divisors of a monomial asks of each block.
#[derive(Clone, Debug, Default)]
pub(super) struct Search {
    /// No divisor is in any of these.
    excluded: SetIds,
    /// With many variables, the entries in which each of the monomial's occurs.
    occurring: Option<SetIds>,
    degree: u64,
}

impl ExponentSets {
    pub(super) fn new(monoid: &Monoid) -> Self {
        let variables = monoid.variables();
        let is_grouped = (FEW_VARIABLES + 1..=GROUPED_VARIABLES).contains(&variables);
        let groups = if is_grouped { variables.div_ceil(4) } else { 0 };
        Self {
            blocks: Vec::new(),
            groups,
            entries: 0,
            sets: SUBSETS + 16 * groups,
            variables,
            exceeding: vec![EMPTY],
            degrees: SmallVec::new(),
            is_exact: true,
            finds_only_divisors: true,
            instructions: InstructionSet::selected(),
        }
    }

    pub(super) fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// About what a search of all the blocks costs, in the unit of a [`sigbasis_arith::Meter`].
    pub(super) fn search_work(&self) -> usize {
        20 + self.variables.min(40) + 4 * self.blocks.len()
    }

    fn new_set(&mut self) -> SetId {
        self.blocks.iter_mut().for_each(|block| block.sets.push(Members::default()));
        self.sets += 1;
        self.sets as SetId - 1
    }

    pub(super) fn push(&mut self, monoid: &Monoid, m: &Monomial) {
        let (last, place, variables) = (self.entries / BLOCK, self.entries % BLOCK, self.variables);
        if place == 0 {
            self.blocks.push(Block { lowest_degree: u64::MAX, sets: vec![Members::default(); self.sets] });
        }
        self.entries += 1;
        self.blocks[last].sets[PRESENT].insert(place);
        self.blocks[last].lowest_degree = self.blocks[last].lowest_degree.min(monoid.degree(m));
        let (mut support, mut degree, mut occurring) = (0usize, 0usize, 0u64);
        for (variable, exponent) in monoid.powers(m) {
            let levels = exponent.min(LEVELS) as usize;
            (support, degree) = (support + 1, degree + levels);
            self.is_exact &= exponent <= LEVELS;
            occurring |= 1 << (variable % 64);
            self.exceeding.resize(self.exceeding.len().max(levels * variables + 1), EMPTY);
            for position in (0..levels).map(|level| level * variables + variable) {
                if self.exceeding[position] == EMPTY {
                    self.exceeding[position] = self.new_set();
                }
                self.blocks[last].sets[self.exceeding[position] as usize].insert(place);
            }
        }
        while degree >> self.degrees.len() != 0 {
            let id = self.new_set();
            self.degrees.push(id);
        }
        let sets = &mut self.blocks[last].sets;
        self.degrees
            .iter()
            .enumerate()
            .filter(|(bit, _)| degree >> bit & 1 == 1)
            .for_each(|(_, &id)| sets[id as usize].insert(place));
        (0..3).filter(|bit| support.wrapping_neg() >> bit & 1 == 1).for_each(|bit| sets[SUPPORTS + bit].insert(place));
        for (group, own) in
            (0..self.groups).map(|group| (group, (occurring >> (4 * group)) as usize % 16)).filter(|it| it.1 != 0)
        {
            (1..16)
                .filter(|subset| subset & own != 0)
                .for_each(|subset| sets[SUBSETS + 16 * group + subset].insert(place));
        }
        self.finds_only_divisors &=
            self.is_exact && ((variables <= GROUPED_VARIABLES && monoid.dense().is_some()) || support < 8);
    }

    pub(super) fn remove(&mut self, position: usize) {
        self.blocks[position / BLOCK].sets[PRESENT].remove(position % BLOCK);
    }

    /// Of the first `count` entries, those that have not been removed, block by block.
    pub(super) fn present(&self, count: usize) -> Vec<Members> {
        (0..count.div_ceil(BLOCK))
            .map(|block| self.blocks[block].sets[PRESENT] & Members::first(count - block * BLOCK))
            .collect()
    }

    /// The set of the entries whose exponent of `variable` exceeds `exponent`, unless it is empty or not known.
    #[inline]
    pub(super) fn exceeding(&self, variable: usize, exponent: u64) -> Option<SetId> {
        Some(self.exceeding_or_empty(variable, exponent)).filter(|&id| id != EMPTY)
    }

    #[inline]
    fn exceeding_or_empty(&self, variable: usize, exponent: u64) -> SetId {
        self.exceeding[(exponent.min(LEVELS) as usize * self.variables + variable).min(self.exceeding.len() - 1)]
    }

    /// Makes the empty `search` one for the divisors of `m`.
    #[inline]
    pub(super) fn prepare(&self, monoid: &Monoid, m: &Monomial, search: &mut Search) {
        search.degree = monoid.degree(m);
        let Some(dense) = monoid.dense().filter(|_| self.variables <= GROUPED_VARIABLES) else {
            let occurring = search.occurring.insert(SetIds::new());
            for (variable, exponent) in monoid.powers(m) {
                if let Some(id) = self.exceeding(variable, 0) {
                    occurring.push(id);
                }
                if let Some(id) = self.exceeding(variable, exponent) {
                    search.excluded.push(id);
                }
            }
            return;
        };
        if self.groups == 0 {
            let mut ids = [EMPTY; 32];
            for (variable, (id, field)) in ids.iter_mut().zip(dense.fields(m)).enumerate() {
                *id = self.exceeding_or_empty(variable, dense.unweighted(variable, field));
            }
            search.excluded = SetIds::from_buf_and_len(ids, self.variables);
            return;
        }
        let mut absent = u64::MAX;
        search.excluded = SetIds::from_buf_and_len([EMPTY; 32], self.groups);
        dense.powers(m).for_each(|(variable, exponent)| {
            absent ^= 1 << variable;
            if let Some(id) = self.exceeding(variable, exponent) {
                search.excluded.push(id);
            }
        });
        for (group, id) in search.excluded[..self.groups].iter_mut().enumerate() {
            *id = (SUBSETS + 16 * group + (absent >> (4 * group)) as usize % 16) as SetId;
        }
    }

    /// The first block from `first` on that has hits for `search`. Those are left in `hits`.
    #[inline]
    pub(super) fn next_hits(&self, first: usize, search: &Search, hits: &mut Places) -> Option<usize> {
        let blocks = self.blocks.get(first..).filter(|blocks| !blocks.is_empty())?;
        Some(first + self.instructions.run_widest(NextHits { blocks, search, hits })?)
    }

    /// For each of the first `blocks`: by how much its entries' exponents exceed those of `m` in all, as far as the sets
    /// tell; and the entries that share a variable with `m`.
    pub(super) fn excesses(&self, monoid: &Monoid, m: &Monomial, blocks: usize) -> Vec<(Counts, Members)> {
        let mut covered = SetIds::new();
        for (variable, exponent) in monoid.powers(m) {
            covered.extend((0..exponent).map_while(|level| self.exceeding(variable, level)));
        }
        self.instructions.run_widest(Excesses {
            blocks: &self.blocks[..blocks],
            covered: &covered,
            degrees: &self.degrees,
        })
    }

    /// The entries of a block that are in all of `sets`.
    #[inline(always)]
    pub(super) fn intersection(&self, block: usize, sets: &[SetId]) -> Members {
        let block = &self.blocks[block].sets;
        sets.iter().fold(block[PRESENT], |members, &id| members & block[id as usize])
    }
}

struct Excesses<'a> {
    blocks: &'a [Block],
    /// A set for each factor of the monomial.
    covered: &'a [SetId],
    degrees: &'a [SetId],
}

impl Vectorized for Excesses<'_> {
    type Output = Vec<(Counts, Members)>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Self::Output {
        let (mut all, mut slices) =
            (Vec::with_capacity(self.blocks.len()), vec![Members::default(); self.degrees.len().max(3)]);
        for Block { sets, .. } in self.blocks {
            slices.iter_mut().zip(self.degrees).for_each(|(slice, &id)| *slice = sets[id as usize]);
            let mut sharing = Members::default();
            for &id in self.covered {
                let mut borrow = sets[id as usize];
                sharing = sharing | borrow;
                for slice in &mut slices {
                    (*slice, borrow) = (*slice ^ borrow, borrow & !*slice);
                }
            }
            let many = slices[3..].iter().fold(Members::default(), |many, &slice| many | slice);
            all.push((Counts([slices[0] | many, slices[1] | many, slices[2] | many]), sharing));
        }
        all
    }
}

struct NextHits<'a> {
    blocks: &'a [Block],
    search: &'a Search,
    hits: &'a mut Places,
}

impl Vectorized for NextHits<'_> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Option<usize> {
        let Search { excluded, occurring, degree } = self.search;
        'blocks: for (number, Block { lowest_degree, sets }) in self.blocks.iter().enumerate() {
            if lowest_degree > degree {
                continue;
            }
            let mut members = sets[PRESENT];
            if let Some(occurring) = occurring {
                let [mut ones, mut twos, mut fours] = [0, 1, 2].map(|bit| sets[SUPPORTS + bit]);
                for &id in occurring {
                    let added = sets[id as usize];
                    (ones, twos, fours) = (ones ^ added, twos ^ (ones & added), fours ^ (twos & ones & added));
                }
                members = members & !(ones | twos | fours);
                if members.is_empty() {
                    continue;
                }
            }
            for ids in excluded.chunks(SETS_A_LOOK) {
                members = ids.iter().fold(members, |members, &id| members & !sets[id as usize]);
                if members.is_empty() {
                    continue 'blocks;
                }
            }
            *self.hits = members.places();
            return Some(number);
        }
        None
    }
}
