//! Sums and products.

use std::ops::Range;
use std::sync::OnceLock;

use sigbasis_arith::{DotProduct, Field, Meter};

use crate::convolution::{Convolution, Sum, primes_needed};
use crate::transform::FourierPrime;
use crate::tuning::{OVERHANG, Prices, transform_work};

/// A polynomial, or the first terms of a series or a sequence.
pub type Coefficients<F> = Vec<<F as Field>::Element>;

/// The polynomials in one variable over a field. It keeps the tables of its transforms, so keep it for many operations.
#[derive(Debug)]
pub struct UnivariateRing<F: DotProduct> {
    pub(crate) field: F,
    /// The length of the characteristic.
    pub(crate) bits: u64,
    /// The characteristic, if it has transforms of its own.
    own_prime: Option<FourierPrime>,
    /// By the logarithm of the size.
    convolutions: [OnceLock<Convolution<F>>; 32],
    /// For an extension, the ring over its prime field.
    coordinates: Option<Box<Self>>,
}

impl<F: DotProduct> UnivariateRing<F> {
    /// The ring over `field`. Tables are made when they are first needed.
    pub fn new(field: F) -> Self {
        let coordinates = (field.extension_degree() > 1).then(|| Box::new(Self::new(field.prime_field())));
        let p = field.characteristic();
        let own_prime = u64::try_from(&p).ok().and_then(FourierPrime::new);
        Self { bits: p.bits(), own_prime, field, convolutions: Default::default(), coordinates }
    }

    /// `a` without its trailing zeros.
    pub(crate) fn significant<'a>(&self, a: &'a [F::Element]) -> &'a [F::Element] {
        &a[..a.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |top| top + 1)]
    }

    pub(crate) fn trimmed(&self, mut a: Coefficients<F>) -> Coefficients<F> {
        a.truncate(self.significant(&a).len());
        a
    }

    /// `-a`. Like [`Self::difference`], it costs too little beside a product to be paid for.
    pub fn negated(&self, a: &[F::Element]) -> Coefficients<F> {
        self.difference(Vec::new(), a)
    }

    /// `a - b`.
    pub fn difference(&self, mut a: Coefficients<F>, b: &[F::Element]) -> Coefficients<F> {
        a.resize(a.len().max(b.len()), self.field.zero());
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.field.sub(a, b));
        self.trimmed(a)
    }

    /// `a * b`.
    pub fn product<M: Meter>(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        let (a, b) = (self.significant(a), self.significant(b));
        Ok(self.trimmed(self.partial_product(a, b, 0..(a.len() + b.len()).saturating_sub(1), meter)?))
    }

    /// About the work of a product of two polynomials with `len` coefficients, at these prices.
    pub fn product_work(&self, len: usize, prices: Prices) -> u64 {
        let by_transforms = self.convolution_work((2 * len).next_power_of_two(), 2, 1, 2 * len, prices);
        prices.dots(2 * len, len.saturating_mul(len)).min(by_transforms)
    }

    /// The coefficients of `a * b` at `wanted`, zeros included.
    pub fn partial_product<M: Meter>(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        wanted: Range<usize>,
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        Ok(self.sums_of_products(&[a, b], &[&[(0, 1)]], wanted, meter)?.swap_remove(0))
    }

    /// The coefficients of each sum at `wanted`, zeros included. A factor is transformed once, however often it is used.
    pub(crate) fn sums_of_products<M: Meter>(
        &self,
        factors: &[&[F::Element]],
        sums: &[Sum<'_>],
        wanted: Range<usize>,
        meter: &mut M,
    ) -> Result<Vec<Coefficients<F>>, M::Stop> {
        let factors: Vec<_> = factors.iter().map(|a| self.significant(&a[..a.len().min(wanted.end)])).collect();
        let prices = factors.iter().map(|a| Prices::of(&self.field, a)).fold(Prices::of(&self.field, &[]), Prices::max);
        let lengths = || sums.iter().copied().flatten().map(|&(a, b)| (factors[a].len(), factors[b].len()));
        let len = lengths().map(|(a, b)| (a + b).saturating_sub(1)).max().unwrap_or(0);
        let occupied = wanted.start.min(len)..wanted.end.min(len);
        // Modulo x^size - 1, what lies beyond the size is added to the lowest coefficients, which may not be wanted.
        let reach = occupied.end.max(len - occupied.start);
        let size = reach.saturating_sub(OVERHANG).max(2 * OVERHANG).next_power_of_two();

        let entries = lengths().map(|(a, b)| a.min(b) * a.max(b).min(occupied.len())).sum();
        let plain_work = prices.dots(lengths().count() * occupied.len(), entries);
        let schoolbook = Schoolbook::new(&self.field, &factors, sums, prices);
        let mut results =
            if plain_work <= self.convolution_work(size, factors.len(), sums.len(), occupied.len(), prices) {
                let plain = |&sum: &Sum<'_>| occupied.clone().map(|k| schoolbook.coefficient(sum, k, meter)).collect();
                sums.iter().map(plain).collect::<Result<_, _>>()?
            } else if self.field.extension_degree() > 1 {
                self.by_coordinates(&factors, sums, occupied.clone(), meter)?
            } else {
                let convolution = self.convolutions[size.ilog2() as usize]
                    .get_or_init(|| Convolution::new(&self.field, size, self.own_prime));
                let mut results = convolution.sums(&self.field, &factors, sums, occupied.clone(), meter)?;
                for (&sum, result) in sums.iter().zip(&mut results) {
                    for (k, c) in occupied.clone().zip(result) {
                        if k >= occupied.start + size {
                            *c = schoolbook.coefficient(sum, k, meter)?;
                            continue;
                        }
                        for alias in k.checked_sub(size).into_iter().chain((k + size < len).then_some(k + size)) {
                            *c = self.field.sub(c, &schoolbook.coefficient(sum, alias, meter)?);
                        }
                    }
                }
                results
            };
        results.iter_mut().for_each(|result| result.resize(wanted.len(), self.field.zero()));
        Ok(results)
    }

    /// [`Self::sums_of_products`] in GF(p^k), by Kronecker's substitution: the variable becomes `w^(2k - 1)`.
    fn by_coordinates<M: Meter>(
        &self,
        factors: &[&[F::Element]],
        sums: &[Sum<'_>],
        wanted: Range<usize>,
        meter: &mut M,
    ) -> Result<Vec<Coefficients<F>>, M::Stop> {
        let (ring, stride) =
            (self.coordinates.as_ref().expect("it is an extension"), 2 * self.field.extension_degree() - 1);
        let mut spread = vec![Vec::new(); factors.len()];
        for (all, factor) in spread.iter_mut().zip(factors) {
            for (i, c) in factor.iter().enumerate() {
                all.resize(i * stride, ring.field.zero());
                self.field.append_coordinates(c, all);
            }
        }
        let factors: Vec<_> = spread.iter().map(Vec::as_slice).collect();
        let results = ring.sums_of_products(&factors, sums, wanted.start * stride..wanted.end * stride, meter)?;
        Ok(results.iter().map(|all| all.chunks(stride).map(|c| self.field.element(c)).collect()).collect())
    }

    fn convolution_work(&self, size: usize, factors: usize, sums: usize, wanted: usize, prices: Prices) -> u64 {
        if self.bits == 0 {
            return u64::MAX;
        }
        let stride = 2 * self.field.extension_degree() - 1;
        let (size, wanted) = ((size * stride).next_power_of_two(), wanted * stride);
        let (primes, words) =
            (self.own_prime.map_or(primes_needed(self.bits, size), |_| 1), self.bits.div_ceil(64) as usize);
        let transforms = factors as u64 * transform_work(size, words) + sums as u64 * transform_work(size, 1);
        primes as u64 * transforms + prices.recombinations(sums * wanted, primes)
    }
}

/// Single coefficients of sums of products, by dot products.
struct Schoolbook<'a, F: Field> {
    field: &'a F,
    factors: &'a [&'a [F::Element]],
    /// Those that are the second of a product, backwards.
    reversed: Vec<Coefficients<F>>,
    prices: Prices,
}

impl<'a, F: DotProduct> Schoolbook<'a, F> {
    fn new(field: &'a F, factors: &'a [&'a [F::Element]], sums: &[Sum<'_>], prices: Prices) -> Self {
        let is_second = |i| sums.iter().copied().flatten().any(|&(_, b)| b == i);
        let reversed = |i| if is_second(i) { reversed(factors[i]) } else { Vec::new() };
        Self { field, factors, reversed: (0..factors.len()).map(reversed).collect(), prices }
    }

    fn coefficient<M: Meter>(&self, sum: Sum<'_>, k: usize, meter: &mut M) -> Result<F::Element, M::Stop> {
        let (mut total, mut entries) = (self.field.zero(), 0);
        for &(a, b) in sum {
            let (a, b) = (self.factors[a], &self.reversed[b]);
            let (a, b) = (&a[(k + 1).saturating_sub(b.len()).min(a.len())..], &b[b.len().saturating_sub(k + 1)..]);
            entries += a.len().min(b.len());
            total = self.field.add(&total, &self.field.dot(a, b));
        }
        meter.spend(self.prices.dots(sum.len(), entries))?;
        Ok(total)
    }
}

pub(crate) fn reversed<T: Clone>(a: &[T]) -> Vec<T> {
    a.iter().rev().cloned().collect()
}
