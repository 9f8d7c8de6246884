//! A product of at most 512 by 512 coefficients with as many vectors. The coefficients are cut into tiles of 8 by 8.

use crate::bits::Bits;

/// The tables of so many octets of sources take 16 kB, which leaves room in the first-level cache.
const OCTETS: usize = 8;

/// The factors, and where the product goes.
#[derive(Debug)]
pub(crate) struct Operands {
    /// Byte `t` of a tile has the coefficients of an octet of sources for target `t` of an octet. The position of a tile
    /// is the sum of the offsets of the two octets.
    pub tiles: [[Bits; 8]; 64],
    /// The octets that are not zero, as far as they have offsets.
    pub sources: [[Bits; 8]; 64],
    pub source_offsets: Vec<usize>,
    /// The numbers of the vectors, and their offset. A number past the end stands for none.
    pub targets: Vec<([u32; 8], usize)>,
}

impl Operands {
    pub(crate) fn new() -> Self {
        let zeros = [[Bits::ZERO; 8]; 64];
        Self { tiles: zeros, sources: zeros, source_offsets: Vec::with_capacity(64), targets: Vec::with_capacity(64) }
    }

    #[inline(always)]
    pub(crate) fn sources(&self) -> &[[Bits; 8]] {
        &self.sources[..self.source_offsets.len()]
    }

    #[inline(always)]
    pub(crate) fn tile(&self, position: usize) -> u64 {
        let position = position % 4096;
        self.tiles.as_flattened()[position / 8].0[position % 8]
    }
}

/// Two for each octet.
pub(crate) type Tables = Vec<[[Bits; 16]; 2]>;

/// The Method of Four Russians (Arlazarov, Dinic, Kronrod and Faradžev 1970): a table has all 16 sums of four sources.
#[inline(always)]
pub(crate) fn four_russians(
    xor: impl Fn(Bits, Bits) -> Bits,
    operands: &Operands,
    tables: &mut Tables,
    vectors: &mut [Bits],
) {
    tables.resize(OCTETS, Default::default());
    for (sources, offsets) in operands.sources().chunks(OCTETS).zip(operands.source_offsets.chunks(OCTETS)) {
        for (table, four) in tables.as_flattened_mut().iter_mut().zip(sources.as_flattened().chunks_exact(4)) {
            for subset in 1..16usize {
                table[subset] = xor(table[subset & (subset - 1)], four[subset.trailing_zeros() as usize]);
            }
        }
        for (targets, own_offset) in &operands.targets {
            let mut tiles = [[0; 8]; OCTETS];
            for (tile, offset) in tiles.iter_mut().zip(offsets) {
                *tile = operands.tile(own_offset + offset).to_le_bytes();
            }
            for (i, &target) in targets.iter().enumerate() {
                let Some(vector) = vectors.get_mut(target as usize) else { continue };
                let mut sum = *vector;
                for ([low, high], tile) in tables.iter().zip(&tiles[..sources.len()]) {
                    sum = xor(sum, xor(low[usize::from(tile[i] & 15)], high[usize::from(tile[i] >> 4)]));
                }
                *vector = sum;
            }
        }
    }
}
