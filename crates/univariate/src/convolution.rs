//! Products modulo `x^size - 1` over any prime field: over the integers by transforms modulo enough primes, and then
//! back into the field by the explicit Chinese remainder theorem (Montgomery and Silverman 1990).

use std::ops::Range;

use num_bigint::BigUint;
use sigbasis_arith::{DotProduct, Meter};

use crate::transform::{Factor, FourierPrime, Transform};
use crate::tuning::{Prices, transform_work};

/// The most products that one sum may have.
const MOST_SUMMANDS: usize = 4;
/// So many coefficients are paid for at a time.
const INSTALMENT: usize = 64;

/// A sum of products, each given by the positions of its two factors in a list.
pub(crate) type Sum<'a> = &'a [(usize, usize)];

/// How many primes it takes for their product to be four times any coefficient of a sum. A factor has at most
/// `2 size` coefficients, so each of a wrapped product's adds up at most `4 size` products.
pub(crate) fn primes_needed(bits: u64, size: usize) -> usize {
    (2 * bits as usize + (16 * MOST_SUMMANDS * size).ilog2() as usize).div_ceil(61)
}

/// What is done modulo one of the primes, `q`, whose product is `M`.
#[derive(Debug)]
struct Channel {
    transform: Transform,
    /// The powers of 2^64, one for each word of an element.
    radices: Vec<Factor>,
    /// `2^64 / (size * M / q)`.
    scale: Factor,
    reciprocal: f64,
}

/// The tables for one size.
#[derive(Debug)]
pub(crate) struct Convolution<F: DotProduct> {
    size: usize,
    channels: Vec<Channel>,
    /// Each `M / q` and then `-M`, scaled to cancel the units of [`sigbasis_arith::Words`].
    cofactors: Vec<F::Element>,
}

impl<F: DotProduct> Convolution<F> {
    /// For a power of two from 4 on, and factors of at most twice as many coefficients. If the characteristic is
    /// one of the primes, that is its `own`, and it needs no other.
    pub(crate) fn new(field: &F, size: usize, own: Option<FourierPrime>) -> Self {
        let bits = field.characteristic().bits();
        let primes: Vec<_> =
            own.map_or_else(|| FourierPrime::all().take(primes_needed(bits, size)).collect(), |own| vec![own]);
        let channel = |&prime: &FourierPrime| {
            let radix = prime.power(2, 64);
            let radices = std::iter::successors(Some(1), |&power| Some(prime.mul(power, radix)));
            let others = primes.iter().filter(|other| other.q != prime.q);
            let divisor = others.fold(size as u64, |product, other| prime.mul(product, other.q));
            Channel {
                transform: Transform::new(prime, size),
                radices: radices.take(bits.div_ceil(64) as usize).map(|power| prime.factor(power)).collect(),
                scale: prime.factor(prime.mul(radix, prime.power(divisor, prime.q - 2))),
                reciprocal: 1.0 / prime.q as f64,
            }
        };
        let whole: BigUint = primes.iter().map(|prime| prime.q).product();
        let one = field.one();
        let stored_one =
            field.words(&one).enumerate().map(|(i, word)| BigUint::from(word) << (64 * i)).sum::<BigUint>();
        let units = field.mul(&field.integer(&stored_one.pow(2).into()), &field.word_dot(&[1], &[field.one()]));
        let scale = field.inverse(&units);
        let image = |n: BigUint| field.mul(&field.integer(&n.into()), &scale);
        let mut cofactors: Vec<_> = primes.iter().map(|prime| image(&whole / prime.q)).collect();
        cofactors.push(field.neg(&image(whole)));
        Self { size, channels: primes.iter().map(channel).collect(), cofactors }
    }

    /// The coefficients of each sum at `wanted`, which are positions modulo the size.
    pub(crate) fn sums<M: Meter>(
        &self,
        field: &F,
        factors: &[&[F::Element]],
        sums: &[Sum<'_>],
        wanted: Range<usize>,
        meter: &mut M,
    ) -> Result<Vec<Vec<F::Element>>, M::Stop> {
        assert!(sums.iter().all(|sum| sum.len() <= MOST_SUMMANDS) && factors.iter().all(|a| a.len() <= 2 * self.size));
        let mut residues = vec![Vec::new(); sums.len()];
        for channel in &self.channels {
            let mut spectra = Vec::new();
            for factor in factors {
                meter.spend(transform_work(self.size, channel.radices.len()))?;
                spectra.push(channel.spectrum(field, factor, self.size));
            }
            for (sum, residues) in sums.iter().zip(&mut residues) {
                meter.spend(transform_work(self.size, sum.len()))?;
                residues.push(channel.residues(&spectra, sum, wanted.clone()));
            }
        }
        residues.into_iter().map(|residues| self.recombine(field, &residues, meter)).collect()
    }

    /// With `y` the scaled residues, the integer is the sum of the `y M / q`, less `k M`. It is below `M / 4`, so the
    /// sum of the `y / q` is within a quarter of `k`, and far from where rounding errors would matter.
    fn recombine<M: Meter>(&self, field: &F, residues: &[Vec<u64>], meter: &mut M) -> Result<Vec<F::Element>, M::Stop> {
        let work = Prices::of(field, &self.cofactors).recombinations(INSTALMENT, self.channels.len());
        let (mut elements, mut digits) = (Vec::with_capacity(residues[0].len()), vec![0; self.cofactors.len()]);
        for at in 0..residues[0].len() {
            if at % INSTALMENT == 0 {
                meter.spend(work)?;
            }
            let mut k = 0.5;
            for ((digit, residues), channel) in digits.iter_mut().zip(residues).zip(&self.channels) {
                *digit = residues[at];
                k += residues[at] as i64 as f64 * channel.reciprocal;
            }
            digits[residues.len()] = u64::from(k as u32);
            elements.push(field.word_dot(&digits, &self.cofactors));
        }
        Ok(elements)
    }
}

impl Channel {
    fn spectrum<F: DotProduct>(&self, field: &F, a: &[F::Element], size: usize) -> Vec<u64> {
        let (prime, mut values) = (self.transform.prime, vec![0; size]);
        for turn in a.chunks(size) {
            for (value, c) in values.iter_mut().zip(turn) {
                let terms = field.words(c).zip(&self.radices).map(|(word, &radix)| prime.times(word, radix));
                *value = terms.fold(*value, |sum, term| prime.halve_range(sum) + term);
            }
        }
        self.transform.forward(&mut values);
        values
    }

    /// Scaled for the Chinese remainder theorem, and below 2q.
    fn residues(&self, spectra: &[Vec<u64>], sum: Sum<'_>, wanted: Range<usize>) -> Vec<u64> {
        let (prime, size) = (self.transform.prime, spectra[0].len());
        let mut values = vec![0; size];
        for &(a, b) in sum {
            for ((value, &a), &b) in values.iter_mut().zip(&spectra[a]).zip(&spectra[b]) {
                *value = prime.halve_range(*value + prime.montgomery_product(a, b));
            }
        }
        self.transform.backward(&mut values);
        wanted.map(|k| prime.times(values[k & (size - 1)], self.scale)).collect()
    }
}
