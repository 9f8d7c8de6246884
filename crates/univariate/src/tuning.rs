//! Every price and cut-off of this crate.
//!
//! Prices are in the unit of [`sigbasis_arith::Meter`]. They also choose between schoolbook products and transforms.
//! `cargo run --release -p sigbasis-univariate --example tune` prints the time and the work of each operation, by field
//! and degree. The prices were fitted to that, on an AMD EPYC with AVX2.

use sigbasis_arith::DotProduct;

/// Berlekamp and Massey's algorithm takes up to this many terms one by one, and more by halves. At degree 1024,
/// 16 took up to 13% longer below 2^31. 64 saved up to 10% there, but took 40% longer at 521 bits.
pub(crate) const PLAIN_STEPS: usize = 32;

/// A product may be this much longer than its transform. The coefficients that wrap around are found by dot products.
/// This covers the degrees just above a power of two, at a price of 500 products.
pub(crate) const OVERHANG: usize = 32;

/// A division finds at least this many coefficients of the quotient at a time, however low the divisor's degree, so that
/// allocation does not dominate.
pub(crate) const QUOTIENT_BLOCK: usize = 64;

/// The work of a transform of this size modulo one prime, with loading elements of so many words, or a pointwise product.
pub(crate) fn transform_work(size: usize, words: usize) -> u64 {
    (size * (size.ilog2() as usize + 2 + 3 * words) * 2 / 3) as u64
}

/// What arithmetic costs on the elements at hand.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    product: u64,
    dot_speedup: u64,
}

impl Prices {
    /// The prices for elements like these. A few are looked at, since over the rationals their length matters.
    pub fn of<F: DotProduct>(field: &F, elements: &[F::Element]) -> Self {
        let work = |a: &F::Element| field.product_work(a, a, a);
        let sample = elements.iter().step_by(elements.len() / 4 + 1).chain(elements.last());
        // Over a field of half a word, a product that is reduced by itself still takes two units.
        let product = sample.map(work).max().unwrap_or_else(|| work(&field.one())).max(2);
        Self { product, dot_speedup: F::DOT_SPEEDUP as u64 }
    }

    /// The higher of two.
    pub fn max(self, other: Self) -> Self {
        Self { product: self.product.max(other.product), ..self }
    }

    /// The work of so many products, each reduced by itself.
    pub fn products(self, count: usize) -> u64 {
        self.product.saturating_mul(count as u64)
    }

    /// The work of an inverse, which is a power or a gcd.
    pub fn inversion(self) -> u64 {
        self.products(64).max(self.product.min(40).pow(2) * 8)
    }

    /// The work of `count` dot products, of `entries` entries in all.
    pub fn dots(self, count: usize, entries: usize) -> u64 {
        (count as u64 * (16 + self.product)).saturating_add(self.products(entries) / self.dot_speedup)
    }

    /// The same for sparse dot products.
    pub fn sparse_dots(self, count: usize, entries: usize) -> u64 {
        (count as u64 * (2 + self.product)).saturating_add(self.products(entries) / self.dot_speedup.isqrt().min(3))
    }

    /// The work of finding `count` elements from their residues modulo so many primes.
    pub(crate) fn recombinations(self, count: usize, primes: usize) -> u64 {
        self.products(count) + (count * (4 + primes * (2 + primes / 2))) as u64
    }
}

/// A product of polynomials over the integers packs about this many bits into each factor, so that one product of
/// integers, which cannot be stopped, takes some 20 ms.
pub(crate) const PACKED_BITS: usize = 1 << 21;

/// The work of a product of integers with so many bits.
pub(crate) fn integer_product_work(a: i64, b: i64) -> u64 {
    let [shorter, longer] = [a.min(b), a.max(b)].map(|bits| bits as u64 / 64 + 1);
    60 + longer * shorter.min(6 * shorter.isqrt()).min(600)
}

/// The longest point at which a polynomial is evaluated in place. Beyond it, `dashu` has faster products than the schoolbook's.
pub(crate) const IN_PLACE_WORDS: usize = 24;
