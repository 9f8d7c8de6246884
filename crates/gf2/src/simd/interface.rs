//! The operations on [`Bits`] that the compiler does not vectorise well by itself. The defaults are plain Rust.

use std::array::from_fn;

use crate::bits::Bits;
use crate::tiles::{Operands, Tables, four_russians};

/// A loop that is compiled for each instruction set. Its `run` is to be inlined always.
pub(crate) trait Task {
    type Output;

    fn run<V: Vectors>(self, v: V) -> Self::Output;
}

/// Proof that the processor has some instructions.
pub(crate) trait Vectors: Copy {
    #[inline(always)]
    fn xor(self, a: Bits, b: Bits) -> Bits {
        a ^ b
    }

    #[inline(always)]
    fn or(self, a: Bits, b: Bits) -> Bits {
        a | b
    }

    #[inline(always)]
    fn is_zero(self, a: Bits) -> bool {
        a.is_zero()
    }

    /// Asks for the cache line of `address`, which need not be valid.
    #[inline(always)]
    fn prefetch(self, _address: *const Bits) {}

    /// Swaps the upper half of each `2 * SHIFT` bits of `a` with the lower half of those of `b`.
    #[inline(always)]
    fn exchange<const SHIFT: i32>(self, mut a: Bits, mut b: Bits) -> [Bits; 2] {
        for word in 0..8 {
            let difference = (a.0[word] >> SHIFT ^ b.0[word]) & lower_halves(SHIFT);
            a.0[word] ^= difference << SHIFT;
            b.0[word] ^= difference;
        }
        [a, b]
    }

    /// An octet of sources, as [`Self::add_product`] wants it.
    #[inline(always)]
    fn prepare(self, octet: [Bits; 8]) -> [Bits; 8] {
        octet
    }

    /// Adds the product to its targets among `vectors`.
    #[inline(always)]
    fn add_product(self, operands: &Operands, tables: &mut Tables, vectors: &mut [Bits]) {
        four_russians(|a, b| self.xor(a, b), operands, tables, vectors);
    }

    #[inline(always)]
    fn butterflies<const ONE: i32, const TWO: i32, const FOUR: i32>(
        self,
        [a, b, c, d, e, f, g, h]: [Bits; 8],
    ) -> [Bits; 8] {
        let ([a, b], [c, d]) = (self.exchange::<ONE>(a, b), self.exchange::<ONE>(c, d));
        let ([e, f], [g, h]) = (self.exchange::<ONE>(e, f), self.exchange::<ONE>(g, h));
        let ([a, c], [b, d]) = (self.exchange::<TWO>(a, c), self.exchange::<TWO>(b, d));
        let ([e, g], [f, h]) = (self.exchange::<TWO>(e, g), self.exchange::<TWO>(f, h));
        let ([a, e], [b, f]) = (self.exchange::<FOUR>(a, e), self.exchange::<FOUR>(b, f));
        let ([c, g], [d, h]) = (self.exchange::<FOUR>(c, g), self.exchange::<FOUR>(d, h));
        [a, b, c, d, e, f, g, h]
    }

    /// In each byte, bit `i` of vector `j` becomes bit `j` of vector `i`.
    #[inline(always)]
    fn transpose_bits(self, octet: [Bits; 8]) -> [Bits; 8] {
        self.butterflies::<1, 2, 4>(octet)
    }

    /// In each word, byte `i` of vector `j` becomes byte `j` of vector `i`.
    #[inline(always)]
    fn transpose_bytes(self, octet: [Bits; 8]) -> [Bits; 8] {
        self.butterflies::<8, 16, 32>(octet)
    }

    /// The lanes that some vector of `octet` has.
    #[inline(always)]
    fn union(self, [a, b, c, d, e, f, g, h]: [Bits; 8]) -> Bits {
        self.or(self.or(self.or(a, b), self.or(c, d)), self.or(self.or(e, f), self.or(g, h)))
    }

    /// Writes the transpose of the matrix with these `rows` to `columns`, which are zero. There are up to 512 of each.
    #[inline(always)]
    fn transpose(self, rows: &[u32], vectors: &[Bits], columns: &mut [Bits]) {
        let mut octets = [[Bits::ZERO; 8]; 8];
        for (word, rows) in rows.chunks(64).enumerate() {
            let mut any = Bits::ZERO;
            for (i, own) in octets.iter_mut().enumerate() {
                let octet = load(from_fn(|j| *rows.get(8 * i + j).unwrap_or(&u32::MAX)), vectors);
                (*own, any) = (self.transpose_bits(octet), self.or(any, self.union(octet)));
            }
            if self.is_zero(any) {
                continue;
            }
            for bit in 0..8 {
                let [a, b, c, d, e, f, g, h] = &octets;
                let across = self.transpose_bytes([a[bit], b[bit], c[bit], d[bit], e[bit], f[bit], g[bit], h[bit]]);
                (octets[0][bit], octets[1][bit], octets[2][bit], octets[3][bit]) =
                    (across[0], across[1], across[2], across[3]);
                (octets[4][bit], octets[5][bit], octets[6][bit], octets[7][bit]) =
                    (across[4], across[5], across[6], across[7]);
            }
            for (i, columns) in columns.chunks_mut(64).enumerate() {
                for (column, vector) in columns.iter_mut().zip(octets.as_flattened()) {
                    column.0[word] = vector.0[i];
                }
            }
        }
    }
}

/// The lower half of each `2 * shift` bits.
pub(super) const fn lower_halves(shift: i32) -> u64 {
    u64::MAX / ((1 << shift) + 1)
}

/// The vectors with these numbers. One past the end is zero.
#[inline(always)]
pub(crate) fn load([a, b, c, d, e, f, g, h]: [u32; 8], vectors: &[Bits]) -> [Bits; 8] {
    let at = |number: u32| vectors.get(number as usize).unwrap_or(&Bits::ZERO);
    [*at(a), *at(b), *at(c), *at(d), *at(e), *at(f), *at(g), *at(h)]
}
