//! Small fields by tables of logarithms.

use super::digits::Digits;
use super::interface::Arithmetic;

/// The largest field that gets tables. They take up to 16 bytes for each element.
pub(super) const LARGEST_ORDER: u64 = 1 << 20;
/// A shorter sum of products is not worth leaving the logarithms for.
const FEW_PRODUCTS: usize = 12;

/// The powers of a generator of the units, of which there are `count`. `candidates` holds one.
pub(super) fn powers_of_generator(
    count: usize,
    candidates: &mut dyn Iterator<Item = u64>,
    mul: impl Fn(u64, u64) -> u64,
) -> Vec<u64> {
    let power =
        |a, n: usize| (0..=n.ilog2()).rev().fold(1, |x, bit| mul(mul(x, x), if n >> bit & 1 == 1 { a } else { 1 }));
    let (mut primes, mut rest) = (Vec::new(), count);
    for d in 2..=count.isqrt() {
        primes.extend(rest.is_multiple_of(d).then_some(d));
        while rest.is_multiple_of(d) {
            rest /= d;
        }
    }
    primes.extend((rest > 1).then_some(rest));
    let mut generators = candidates.filter(|&a| primes.iter().all(|prime| power(a, count / prime) != 1));
    let generator = generators.next().expect("the modulus is irreducible");
    std::iter::successors(Some(1), |&a| Some(mul(a, generator))).take(count).collect()
}

/// A field of odd order. An element is 0, or one more than its logarithm, and sums use Zech's logarithms.
pub(super) struct Logarithms {
    pub(super) digits: Digits,
    /// The number of units.
    units: u64,
    /// The digits of each element.
    pub(super) powers: Vec<u64>,
    /// The element with each [`Digits::rank`].
    elements: Vec<u32>,
    /// At `i`: one more than the `i`-th power.
    successors: Vec<u32>,
}

impl Logarithms {
    pub(super) fn new(digits: Digits, order: u64) -> Self {
        let mut candidates = (digits.residues.p..order).map(|rank| digits.with_rank(rank));
        let mut powers = powers_of_generator(order as usize - 1, &mut candidates, |a, b| digits.mul(b, a));
        powers.insert(0, 0);
        let (ranks, p): (Vec<_>, _) = (powers.iter().map(|&a| digits.rank(a)).collect(), digits.residues.p as usize);
        let mut elements = vec![0; order as usize];
        ranks.iter().zip(0..).for_each(|(&rank, element)| elements[rank] = element);
        let wraps = |a: u64| digits.coordinates(a).next() == Some(p as u64 - 1);
        let successors = ranks
            .iter()
            .zip(&powers)
            .skip(1)
            .map(|(&rank, &a)| elements[rank + 1 - if wraps(a) { p } else { 0 }])
            .collect();
        Self { units: order - 1, successors, digits, powers, elements }
    }

    pub(super) fn with_digits(&self, digits: u64) -> u64 {
        self.elements[self.digits.rank(digits)].into()
    }
}

impl Arithmetic for Logarithms {
    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        let (lower, higher) = (a.min(b), a.max(b));
        if lower == 0 { higher } else { self.mul(lower, self.successors[(higher - lower) as usize].into()) }
    }

    fn neg(&self, a: u64) -> u64 {
        self.mul(a, self.units / 2 + 1)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let sum = (a + b).wrapping_sub(2);
        std::hint::select_unpredictable(a.min(b) == 0, 0, sum.min(sum.wrapping_sub(self.units)) + 1)
    }

    fn inverse(&self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.units + 2 - a }
    }

    fn sum_of_products(&self, mut pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        if pairs.len() < FEW_PRODUCTS {
            return pairs.fold(0, |sum, (a, b)| self.add(sum, self.mul(a, b)));
        }
        let mut sum = 0;
        while pairs.len() > 0 {
            let some = pairs.by_ref().take(self.digits.room);
            sum = self.digits.reduced(some.fold(sum, |sum, (a, b)| sum + self.powers[self.mul(a, b) as usize]));
        }
        self.with_digits(sum)
    }
}
