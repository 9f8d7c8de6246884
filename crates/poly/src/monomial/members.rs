//! Sets of the entries of one block of a list, and a small number for each entry.

const BLOCK_WORDS: usize = 8;
/// So many consecutive entries share their sets.
pub(super) const BLOCK: usize = 64 * BLOCK_WORDS;

/// A bit for each entry of a block.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Members([u64; BLOCK_WORDS]);

macro_rules! bitwise {
    ($($trait:ident $method:ident),+) => {$(
        impl std::ops::$trait for Members {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..BLOCK_WORDS {
                    self.0[word] = self.0[word].$method(other.0[word]);
                }
                self
            }
        }
    )+};
}

bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl std::ops::Not for Members {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self([u64::MAX; BLOCK_WORDS])
    }
}

impl Members {
    /// The first `count` entries, or all.
    pub(super) fn first(count: usize) -> Self {
        Self(std::array::from_fn(|word| !u64::MAX.unbounded_shl(count.saturating_sub(64 * word).min(64) as u32)))
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub(super) fn insert(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }

    #[inline]
    pub(super) fn remove(&mut self, place: usize) {
        self.0[place / 64] &= !(1 << (place % 64));
    }

    /// A bit for each word that has a member.
    #[inline(always)]
    fn occupied(&self) -> u32 {
        self.0.iter().rfold(0, |bits, &word| 2 * bits + u32::from(word != 0))
    }

    /// The place of the last member.
    #[inline(always)]
    pub(super) fn last(&self) -> Option<usize> {
        let word = self.occupied().checked_ilog2()? as usize % BLOCK_WORDS;
        Some(64 * word + self.0[word].ilog2() as usize)
    }

    /// The places of the members, ascending.
    #[inline(always)]
    pub(super) fn places(self) -> Places {
        Places { occupied: self.occupied(), members: self }
    }
}

/// See [`Members::places`].
#[derive(Clone, Debug, Default)]
pub(super) struct Places {
    members: Members,
    occupied: u32,
}

impl Iterator for Places {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let word = self.occupied.trailing_zeros() as usize;
        let bits = self.members.0.get_mut(word)?;
        let place = 64 * word + bits.trailing_zeros() as usize;
        *bits &= *bits - 1;
        self.occupied ^= u32::from(*bits == 0) << word;
        Some(place)
    }
}

/// A number for each entry of a block, in bit slices from the lowest on. It stops at [`Self::MOST`].
#[derive(Clone, Copy, Default)]
pub(super) struct Counts(pub [Members; 3]);

impl Counts {
    pub(super) const MOST: usize = 7;

    /// The entries that have this count.
    #[inline(always)]
    pub(super) fn those_with(&self, count: usize) -> Members {
        let slice = |bit: usize| self.0[bit] ^ Members([(count as u64 >> bit & 1).wrapping_sub(1); BLOCK_WORDS]);
        slice(0) & slice(1) & slice(2)
    }
}
