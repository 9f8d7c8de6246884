//! Where a tail is nonzero.

use crate::kernel::Zero;

/// A set of offsets from a tail's end, where 1 is its last value. Bit `k` stands for offset `k + 1`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Pattern(Vec<u64>);

impl Pattern {
    /// The offsets of the nonzero values.
    pub(crate) fn of<V: Zero>(tail: &[V]) -> Self {
        let word = |values: &[V]| {
            // The first loop is vectorised. Then a product gathers the low bits of eight bytes, the first on top.
            let mut bytes = [0; 64];
            bytes[64 - values.len()..]
                .iter_mut()
                .zip(values)
                .for_each(|(byte, value)| *byte = u8::from(!value.is_zero()));
            let gather = |&eight: &[u8; 8]| u64::from_le_bytes(eight).wrapping_mul(0x8040_2010_0804_0201) >> 56;
            bytes.as_chunks().0.iter().fold(0, |bits, eight| bits << 8 | gather(eight))
        };
        let (first, whole) = tail.as_rchunks::<64>();
        let first = Some(first).filter(|first| !first.is_empty());
        Self(whole.iter().rev().map(|values| word(values)).chain(first.map(word)).collect())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    /// Whether every offset of `other` is one of these.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        let beyond = other.0.iter().skip(self.0.len()).fold(0, |bits, other| bits | other);
        other.0.iter().zip(&self.0).fold(beyond, |bits, (other, own)| bits | other & !own) == 0
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    /// Appends the offsets, descending.
    pub(crate) fn append_end_offsets(&self, end_offsets: &mut Vec<u32>) {
        append_end_offsets(&self.0, end_offsets);
    }
}

/// Appends the offsets of a pattern with these words, descending.
pub(crate) fn append_end_offsets(words: &[u64], end_offsets: &mut Vec<u32>) {
    // Eight offsets are written for each byte, and those past its set bits are overwritten.
    let mut length = end_offsets.len();
    end_offsets.resize(length + words.iter().map(|word| word.count_ones() as usize).sum::<usize>() + 8, 0);
    for (word, &bits) in words.iter().enumerate().rev().filter(|&(_, &bits)| bits != 0) {
        for (byte, set) in bits.to_le_bytes().into_iter().enumerate().rev() {
            let (places, count) = &SET_BITS[usize::from(set)];
            let lowest = (64 * word + 8 * byte + 1) as u32;
            end_offsets[length..length + 8].copy_from_slice(&places.map(|place| lowest + place));
            length += *count as usize;
        }
    }
    end_offsets.truncate(length);
}

/// For each byte, the places of its set bits, descending, and their number.
static SET_BITS: [([u32; 8], u32); 256] = {
    let (mut table, mut i) = ([([0; 8], 0); 256], 0);
    while i < 256 * 8 {
        let (byte, place) = (i / 8, 7 - i % 8);
        if byte >> place & 1 == 1 {
            table[byte].0[table[byte].1 as usize] = place as u32;
            table[byte].1 += 1;
        }
        i += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_offsets_are_those_of_the_nonzero_values() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (length, bound) in (0..200).zip([1, 2, 3, 50].into_iter().cycle()) {
            let tail: Vec<_> = (0..length).map(|_| rng.u8(..bound)).collect();
            let mut end_offsets = vec![0];
            Pattern::of(&tail).append_end_offsets(&mut end_offsets);
            let nonzero = (0..length).filter(|&i| tail[i] != 0).map(|i| (length - i) as u32);
            assert_eq!(end_offsets, [0].into_iter().chain(nonzero).collect::<Vec<_>>());
        }
    }
}
