//! Bit sets over a list of monomials, which tell for hundreds of entries at a step whose exponents exceed given ones.

use sigbasis_arith::{InstructionSet, Simd, Vectorized};
use smallvec::SmallVec;

use super::{Monoid, Monomial};

const BLOCK_WORDS: usize = 8;
/// So many consecutive entries share their sets.
pub(super) const BLOCK: usize = 64 * BLOCK_WORDS;
/// Exponents are told apart up to this one, and for so many variables.
const LEVELS: u64 = 63;
const INDEXED_VARIABLES: usize = 256;
/// Most exponents are zero, so each subset of this many variables has a set: the entries in which any of them occurs.
const GROUP: usize = 4;
/// Up to so many variables, reading every exponent is quicker than finding the nonzero ones.
const FEW_VARIABLES: usize = 24;
/// After this many sets, a search looks whether any entry of the block is left.
const SETS_A_LOOK: usize = 6;

/// A bit for each entry of a block.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Members(pub [u64; BLOCK_WORDS]);

impl Members {
    /// The first `count` entries, or all.
    pub(super) fn first(count: usize) -> Self {
        Self(std::array::from_fn(|word| !u64::MAX.unbounded_shl(count.saturating_sub(64 * word).min(64) as u32)))
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own &= !other);
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Removes the last member, and returns its place.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<usize> {
        let word = self.0.iter().rposition(|&bits| bits != 0)?;
        let bit = self.0[word].ilog2();
        self.0[word] ^= 1 << bit;
        Some(64 * word + bit as usize)
    }
}

/// A number for each entry of a block, in bit slices from the lowest on. It stops at [`Self::MOST`].
#[derive(Clone, Copy, Default)]
pub(super) struct Counts([Members; 3]);

impl Counts {
    pub(super) const MOST: usize = 7;

    #[inline(always)]
    fn add_one(&mut self, members: &Members) {
        let [ones, twos, fours] = &mut self.0;
        for word in 0..BLOCK_WORDS {
            let added = members.0[word] & !(ones.0[word] & twos.0[word] & fours.0[word]);
            fours.0[word] |= added & ones.0[word] & twos.0[word];
            twos.0[word] ^= added & ones.0[word];
            ones.0[word] ^= added;
        }
    }

    /// Those of `members` that have this count.
    #[inline]
    pub(super) fn those_with(&self, count: usize, mut members: Members) -> Members {
        for (bit, slice) in self.0.iter().enumerate() {
            let wanted = 0u64.wrapping_sub((count >> bit & 1) as u64);
            members.0.iter_mut().zip(&slice.0).for_each(|(own, slice)| *own &= !(slice ^ wanted));
        }
        members
    }
}

/// The position of a set, which is the same in every block.
pub(super) type SetId = u32;
pub(super) type SetIds = SmallVec<[SetId; 32]>;

#[derive(Clone, Debug)]
struct Block {
    present: Members,
    lowest_degree: u64,
    /// Those of the groups' subsets. Then, for each `e` from 1 on and each variable, the entries whose exponent exceeds `e`.
    sets: Vec<Members>,
}

#[derive(Clone, Debug)]
pub(super) struct ExponentSets {
    blocks: Vec<Block>,
    entries: usize,
    /// For each variable that has sets, its highest exponent, up to `LEVELS`.
    highest: Vec<u8>,
    /// Whether the sets tell all that there is to know of the entries.
    pub is_exact: bool,
    instructions: InstructionSet,
}

impl ExponentSets {
    pub(super) fn new(monoid: &Monoid) -> Self {
        let (highest, is_exact) =
            (vec![0; monoid.variables().min(INDEXED_VARIABLES)], monoid.variables() <= INDEXED_VARIABLES);
        Self { blocks: Vec::new(), entries: 0, highest, is_exact, instructions: InstructionSet::selected() }
    }

    pub(super) fn blocks(&self) -> usize {
        self.blocks.len()
    }

    /// About what [`Self::exceeding_any`] and a search of all the blocks cost, in the unit of a [`sigbasis_arith::Meter`].
    pub(super) fn search_work(&self) -> usize {
        20 + 3 * self.highest.len() / 2 + self.blocks.len() * (4 + self.highest.len().min(32) / 3)
    }

    #[inline(always)]
    fn id(&self, variable: usize, exponent: usize) -> usize {
        let variables = self.highest.len();
        match exponent {
            0 => ((variable / GROUP) << GROUP) + (1 << (variable % GROUP)),
            _ => (variables.div_ceil(GROUP) << GROUP) + (exponent - 1) * variables + variable,
        }
    }

    pub(super) fn push(&mut self, monoid: &Monoid, m: &Monomial) {
        let (word, bit) = (self.entries % BLOCK / 64, 1 << (self.entries % 64));
        if self.entries.is_multiple_of(BLOCK) {
            let count = self.blocks.first().map_or(self.id(0, 1), |first| first.sets.len());
            let sets = vec![Members::default(); count];
            self.blocks.push(Block { present: Members::default(), lowest_degree: u64::MAX, sets });
        }
        let last = self.entries / BLOCK;
        self.entries += 1;
        self.blocks[last].present.0[word] |= bit;
        self.blocks[last].lowest_degree = self.blocks[last].lowest_degree.min(monoid.degree(m));
        for (variable, exponent) in monoid.powers(m).filter(|&(variable, _)| variable < INDEXED_VARIABLES) {
            self.is_exact &= exponent <= LEVELS;
            let levels = exponent.min(LEVELS) as usize;
            self.highest[variable] = self.highest[variable].max(levels as u8);
            let count = self.id(0, levels);
            if count > self.blocks[0].sets.len() {
                self.blocks.iter_mut().for_each(|block| block.sets.resize(count, Members::default()));
            }
            for subset in (0..1 << GROUP).filter(|subset| subset >> (variable % GROUP) & 1 == 1) {
                self.blocks[last].sets[((variable / GROUP) << GROUP) + subset].0[word] |= bit;
            }
            for level in 1..levels {
                let id = self.id(variable, level);
                self.blocks[last].sets[id].0[word] |= bit;
            }
        }
    }

    /// The set of the entries whose exponent of `variable` exceeds `exponent`, unless it is empty or not known.
    #[inline]
    pub(super) fn exceeding(&self, variable: usize, exponent: u64) -> Option<SetId> {
        let is_known = self.highest.get(variable).is_some_and(|&highest| exponent < highest.into());
        is_known.then(|| self.id(variable, exponent as usize) as SetId)
    }

    /// Puts into the empty `ids` sets that hold no divisor of `m`, and if the sets are exact, every other entry.
    pub(super) fn exceeding_any(&self, monoid: &Monoid, m: &Monomial, ids: &mut SetIds) {
        let (variables, groups) = (self.highest.len(), self.highest.len().div_ceil(GROUP));
        let (first, mut count) = (self.id(0, 1).wrapping_sub(variables), 0);
        let level = |variable, exponent| {
            first.wrapping_add(variables.wrapping_mul(exponent as usize)).wrapping_add(variable) as SetId
        };
        // Which sets are needed is too random for a branch, so each is written, and counted if it is.
        if let Some(dense) = monoid.dense().filter(|_| variables <= FEW_VARIABLES && !monoid.is_weighted()) {
            let (mut few, mut absent) = ([0; 32], 0);
            for (variable, (&highest, exponent)) in self.highest.iter().zip(dense.fields(m)).enumerate() {
                absent |= SetId::from(exponent == 0) << variable;
                few[(groups + count) % 32] = level(variable, exponent);
                count += usize::from((exponent != 0) & (exponent < highest.into()));
            }
            for (id, group) in few[..groups].iter_mut().zip(0..) {
                *id = group << GROUP | absent >> (GROUP as SetId * group) & ((1 << GROUP) - 1);
            }
            *ids = SetIds::from_buf_and_len(few, groups + count);
        } else {
            ids.extend((1..=groups as SetId).map(|next| (next << GROUP) - 1));
            ids.resize(groups + variables.min(monoid.degree(m) as usize), 0);
            let (subsets, levels) = ids.split_at_mut(groups);
            monoid.powers(m).filter(|&(variable, _)| variable < variables).for_each(|(variable, exponent)| {
                subsets[variable / GROUP] ^= 1 << (variable % GROUP);
                levels[count] = level(variable, exponent);
                count += usize::from(exponent < self.highest[variable].into());
            });
            ids.truncate(groups + count);
        }
    }

    /// The first block from `first` on that has entries in none of `sets`, and those. Blocks whose entries all have more
    /// than `degree` are left out.
    #[inline]
    pub(super) fn next_outside(&self, first: usize, sets: &[SetId], degree: u64) -> Option<(usize, Members)> {
        let (skipped, members) = self.instructions.run(Search { blocks: &self.blocks[first..], sets, degree })?;
        Some((first + skipped, members))
    }

    /// For each block, by how much its entries' exponents exceed those of `m` in all, as far as the sets tell.
    pub(super) fn excesses(&self, monoid: &Monoid, m: &Monomial, blocks: usize) -> Vec<Counts> {
        let mut sets = Vec::with_capacity(4 * self.highest.len());
        for (variable, (&highest, exponent)) in self.highest.iter().zip(monoid.exponents(m)).enumerate() {
            let levels = (exponent..highest.into()).take(Counts::MOST);
            sets.extend(levels.map(|level| self.id(variable, level as usize) as SetId));
        }
        self.instructions.run(Count { blocks: &self.blocks[..blocks], sets: &sets })
    }

    /// The entries of a block that are in all of `sets`.
    #[inline]
    pub(super) fn intersection(&self, block: usize, sets: &[SetId]) -> Members {
        let block = &self.blocks[block];
        sets.iter().fold(block.present, |mut members, &id| {
            members.0.iter_mut().zip(&block.sets[id as usize].0).for_each(|(own, other)| *own &= other);
            members
        })
    }
}

/// Counts the sets that each entry is in. The compiler vectorises this for each instruction set, and [`Search`] too.
struct Count<'a> {
    blocks: &'a [Block],
    sets: &'a [SetId],
}

impl Vectorized for Count<'_> {
    type Output = Vec<Counts>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Vec<Counts> {
        let mut all = Vec::with_capacity(self.blocks.len());
        for block in self.blocks {
            let mut counts = Counts::default();
            for &id in self.sets {
                counts.add_one(&block.sets[id as usize]);
            }
            all.push(counts);
        }
        all
    }
}

struct Search<'a> {
    blocks: &'a [Block],
    sets: &'a [SetId],
    degree: u64,
}

impl Vectorized for Search<'_> {
    type Output = Option<(usize, Members)>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Self::Output {
        'blocks: for (number, block) in self.blocks.iter().enumerate() {
            if block.lowest_degree > self.degree {
                continue;
            }
            let mut members = block.present;
            for sets in self.sets.chunks(SETS_A_LOOK) {
                for &id in sets {
                    members.remove(&block.sets[id as usize]);
                }
                if members.is_empty() {
                    continue 'blocks;
                }
            }
            return Some((number, members));
        }
        None
    }
}
