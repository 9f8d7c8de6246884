//! The number-theoretic transform modulo a prime `q` just below 2^62, with Harvey's lazy butterflies (2014).

/// Each prime is 1 modulo 2 to this power, which bounds the size of a transform.
const TWO_ADICITY: u32 = 32;

/// A constant factor `w < q`, with Shoup's `floor(w 2^64 / q)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factor(u64, u64);

/// A prime, with a root of unity of order 2^32.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FourierPrime {
    pub(crate) q: u64,
    root: u64,
}

/// The next prime below `bound`, which is at most 2^62, over whose field a product takes one transform in place of three.
pub fn fourier_prime_below(bound: u64) -> u64 {
    FourierPrime::below(bound).next().expect("there are millions").q
}

impl FourierPrime {
    /// The primes, descending from 2^62. The first million are above 2^61.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::below(1 << 62)
    }

    fn below(bound: u64) -> impl Iterator<Item = Self> {
        (1..bound >> TWO_ADICITY).rev().filter_map(|c| Self::new(c << TWO_ADICITY | 1))
    }

    /// `q`, if it is one of them.
    pub(crate) fn new(q: u64) -> Option<Self> {
        if q % (1 << TWO_ADICITY) != 1 || q >> 61 != 1 || [3, 5, 7, 11, 13, 17, 19].iter().any(|&d| q.is_multiple_of(d))
        {
            return None;
        }
        // Proth's theorem: c 2^32 + 1, with c < 2^32, is prime if 3 to the power c 2^31 is -1.
        let mut prime = Self { q, root: 0 };
        prime.root = prime.power(3, q >> TWO_ADICITY);
        (prime.power(prime.root, 1 << (TWO_ADICITY - 1)) == q - 1).then_some(prime)
    }

    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.q)) as u64
    }

    pub(crate) fn power(self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    pub(crate) fn factor(self, w: u64) -> Factor {
        Factor(w, ((u128::from(w) << 64) / u128::from(self.q)) as u64)
    }

    /// `a * w`, below 2q, for any `a`.
    #[inline(always)]
    pub(crate) fn times(self, a: u64, Factor(w, scaled): Factor) -> u64 {
        let quotient = ((u128::from(a) * u128::from(scaled)) >> 64) as u64;
        a.wrapping_mul(w).wrapping_sub(quotient.wrapping_mul(self.q))
    }

    /// From below 4q to below 2q.
    #[inline(always)]
    pub(crate) fn halve_range(self, a: u64) -> u64 {
        a.min(a.wrapping_sub(2 * self.q))
    }

    /// `a * b / 2^64`, below 2q, for factors below 4q.
    #[inline(always)]
    pub(crate) fn montgomery_product(self, a: u64, b: u64) -> u64 {
        // The product is below 4 q^2 < q 2^64. Since q = 1 mod 2^32, its inverse modulo 2^64 is 2 - q.
        let product = u128::from(self.halve_range(a)) * u128::from(self.halve_range(b));
        let multiple = (product as u64).wrapping_mul(2u64.wrapping_sub(self.q));
        (product >> 64) as u64 + self.q - ((u128::from(multiple) * u128::from(self.q)) >> 64) as u64
    }
}

/// Evaluation at the roots of `x^size - 1`, and interpolation.
///
/// Block `j` of a level is a remainder modulo `x^(2 half) - w^2`, where `w` is `roots[j]`. It is split into those modulo
/// `x^half - w` and `x^half + w`, which are blocks `2j` and `2j + 1` of the next level.
#[derive(Debug)]
pub(crate) struct Transform {
    pub(crate) prime: FourierPrime,
    /// The powers of a root of order `size`, with the bits of the exponent reversed.
    roots: Vec<Factor>,
}

impl Transform {
    /// For a power of two from 4 on.
    pub(crate) fn new(prime: FourierPrime, size: usize) -> Self {
        let mut roots = vec![prime.factor(1)];
        for level in 2..=size.ilog2() {
            let step = prime.factor(prime.power(prime.root, 1 << (TWO_ADICITY - level)));
            for j in 0..roots.len() {
                let root = prime.times(roots[j].0, step);
                roots.push(prime.factor(root.min(root.wrapping_sub(prime.q))));
            }
        }
        Self { prime, roots }
    }

    /// Entries are below 4q, before and after.
    pub(crate) fn forward(&self, values: &mut [u64]) {
        let prime = self.prime;
        let butterfly = |x: &mut u64, y: &mut u64, w| {
            let (kept, product) = (prime.halve_range(*x), prime.times(*y, w));
            (*x, *y) = (kept + product, kept + 2 * prime.q - product);
        };
        for level in (2..values.len().ilog2()).rev() {
            for (block, &w) in values.chunks_exact_mut(2 << level).zip(&self.roots) {
                let (low, high) = block.split_at_mut(1 << level);
                for_pairs(low, high, |x, y| butterfly(x, y, w));
            }
        }
        // The last two levels together, since their blocks are too short for a loop.
        let roots = self.roots.iter().zip(self.roots.as_chunks().0);
        for ([a, b, c, d], (&w, &[left, right])) in values.as_chunks_mut().0.iter_mut().zip(roots) {
            butterfly(a, c, w);
            butterfly(b, d, w);
            butterfly(a, b, left);
            butterfly(c, d, right);
        }
    }

    /// Undoes [`Self::forward`], but for a factor `size`. Entries are below 2q, before and after.
    pub(crate) fn backward(&self, values: &mut [u64]) {
        let prime = self.prime;
        let butterfly = |x: &mut u64, y: &mut u64, w| {
            (*x, *y) = (prime.halve_range(*x + *y), prime.times(*y + 2 * prime.q - *x, w));
        };
        // The roots from 2^k to 2^(k + 1), read backwards, are their own negated inverses.
        let minus_one = prime.factor(prime.q - 1);
        let negated_inverse = |j: usize| j.checked_ilog2().map_or(minus_one, |k| self.roots[j ^ ((1 << k) - 1)]);
        for (j, [a, b, c, d]) in values.as_chunks_mut().0.iter_mut().enumerate() {
            butterfly(a, b, negated_inverse(2 * j));
            butterfly(c, d, negated_inverse(2 * j + 1));
            butterfly(a, c, negated_inverse(j));
            butterfly(b, d, negated_inverse(j));
        }
        for level in 2..values.len().ilog2() {
            for (j, block) in values.chunks_exact_mut(2 << level).enumerate() {
                let ((low, high), w) = (block.split_at_mut(1 << level), negated_inverse(j));
                for_pairs(low, high, |x, y| butterfly(x, y, w));
            }
        }
    }
}

/// For halves of a block, which are at least 4 long.
#[inline(always)]
fn for_pairs(low: &mut [u64], high: &mut [u64], visit: impl Fn(&mut u64, &mut u64)) {
    for (low, high) in low.as_chunks_mut::<4>().0.iter_mut().zip(high.as_chunks_mut::<4>().0) {
        for (x, y) in low.iter_mut().zip(high) {
            visit(x, y);
            // Keeps the compiler from vectorising: without 64-bit products in lanes, that is slower.
            std::hint::black_box(());
        }
    }
}
