//! Dense polynomials in one variable, lowest coefficient first and with no zero at the end. The classical methods are
//! here, on the field's vector loops. Long polynomials go on to [`UnivariateRing`].

use std::ops::Range;
use std::sync::OnceLock;

use fastrand::Rng;
use sigbasis_arith::{GaloisField, Meter};
use sigbasis_poly::Observer;
use sigbasis_univariate::{Coefficients, UnivariateRing};

use crate::support::Outcome;

/// The polynomials in one variable over a field.
pub(crate) struct Univariate<F: GaloisField> {
    pub(crate) field: F,
    /// The work of a product of elements.
    price: u64,
    fast: OnceLock<Box<UnivariateRing<F>>>,
}

/// A monic polynomial, prepared for many products modulo it.
pub(crate) struct Modulus<F: GaloisField> {
    pub(crate) polynomial: Coefficients<F>,
    /// `x^(2 degree)` over the polynomial.
    reciprocal: Coefficients<F>,
}

impl<F: GaloisField> Univariate<F> {
    pub(crate) fn new(field: F) -> Self {
        let one = field.one();
        Self { price: field.product_work(&one, &one, &one), field, fast: OnceLock::new() }
    }

    fn fast(&self) -> &UnivariateRing<F> {
        self.fast.get_or_init(|| Box::new(UnivariateRing::new(self.field.clone())))
    }

    /// Up to this length, classical products are the faster: measured for narrow, word-size and long primes, and extensions.
    fn short(&self) -> usize {
        match (self.field.extension_degree(), self.price) {
            (1, 1) => 512,
            (1, ..=4) => 128,
            (1, _) => 56,
            _ => 256,
        }
    }

    /// The same for Euclid's algorithm, beside a half-gcd.
    fn few_steps(&self) -> usize {
        if self.field.extension_degree() == 1 && self.price > 4 { 256 } else { 24 * self.short() }
    }

    /// Accounts for so many products in vector loops.
    pub(crate) fn spend(&self, products: usize, observer: &mut Observer<'_>) -> Outcome<()> {
        observer.spend(20 + products as u64 * self.price / 4)
    }

    pub(crate) fn zeros(&self, len: usize) -> Coefficients<F> {
        vec![self.field.zero(); len]
    }

    /// `a` without the zeros at its end.
    pub(crate) fn significant<'a>(&self, a: &'a [F::Element]) -> &'a [F::Element] {
        &a[..a.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |top| top + 1)]
    }

    pub(crate) fn trimmed(&self, mut a: Coefficients<F>) -> Coefficients<F> {
        a.truncate(self.significant(&a).len());
        a
    }

    /// A random nonzero element.
    pub(crate) fn unit(&self, rng: &mut Rng) -> F::Element {
        loop {
            let a = self.field.random(&mut || rng.u64(..));
            if !self.field.is_zero(&a) {
                return a;
            }
        }
    }

    pub(crate) fn scale(&self, a: &mut [F::Element], c: &F::Element) {
        a.iter_mut().for_each(|a| *a = self.field.mul(a, c));
    }

    pub(crate) fn monic(&self, mut a: Coefficients<F>) -> Coefficients<F> {
        if let Some(inverse) = a.last().filter(|&c| *c != self.field.one()).map(|c| self.field.inverse(c)) {
            self.scale(&mut a, &inverse);
        }
        a
    }

    /// `a += c * b`, which may leave zeros at the end.
    pub(crate) fn add_multiple(&self, a: &mut Coefficients<F>, c: &F::Element, b: &[F::Element]) {
        if a.len() < b.len() {
            a.resize(b.len(), self.field.zero());
        }
        self.field.combine(&self.field.one(), a, c, b);
    }

    pub(crate) fn difference(&self, mut a: Coefficients<F>, b: &[F::Element]) -> Coefficients<F> {
        self.add_multiple(&mut a, &self.field.neg(&self.field.one()), b);
        self.trimmed(a)
    }

    pub(crate) fn derivative(&self, a: &[F::Element]) -> Coefficients<F> {
        let (field, mut exponent) = (&self.field, self.field.zero());
        let term = |c| {
            exponent = field.add(&exponent, &field.one());
            field.mul(&exponent, c)
        };
        self.trimmed(a.iter().skip(1).map(term).collect())
    }

    /// `1, a, a^2` and so on.
    pub(crate) fn powers(&self, a: &F::Element, count: usize) -> Coefficients<F> {
        let (field, mut powers) = (&self.field, self.zeros(count));
        let mut known = count.min(if self.price == 1 { 16 } else { count });
        for i in 0..known {
            // Not from the one before, so that the products do not wait for each other.
            powers[i] = match i {
                0 => field.one(),
                1 => a.clone(),
                _ => field.mul(&powers[i / 2], &powers[i - i / 2]),
            };
        }
        while known < count {
            let (lower, higher) = powers.split_at_mut(known);
            field.combine(&field.one(), higher, &field.mul(&lower[known - 1], a), lower);
            known *= 2;
        }
        powers
    }

    /// Inverts each element with one inversion in all (Montgomery 1987), unless one is zero.
    pub(crate) fn inverses(&self, all: &[F::Element]) -> Option<Coefficients<F>> {
        let (field, mut product) = (&self.field, self.field.one());
        let mut inverses = Vec::with_capacity(all.len());
        for a in all {
            inverses.push(product.clone());
            product = field.mul(&product, a);
        }
        let mut inverse = (!field.is_zero(&product)).then(|| field.inverse(&product))?;
        for (before, a) in inverses.iter_mut().zip(all).rev() {
            (*before, inverse) = (field.mul(before, &inverse), field.mul(&inverse, a));
        }
        Some(inverses)
    }

    /// The product of `x - root` for each of `roots`.
    pub(crate) fn with_roots(&self, roots: &[F::Element]) -> Coefficients<F> {
        let (mut product, mut before) = (self.zeros(roots.len() + 1), Vec::new());
        product[roots.len()] = self.field.one();
        for (root, start) in roots.iter().zip((0..roots.len()).rev()) {
            product[start + 1..].clone_into(&mut before);
            self.field.combine(&self.field.one(), &mut product[start..], &self.field.neg(root), &before);
        }
        product
    }

    /// The coefficients of `a * b` at `wanted`, zeros included.
    pub(crate) fn partial_product(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        wanted: Range<usize>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        const BLOCK: usize = 16;
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if a.len().min(wanted.len()) > self.short() / 4
            && let Some(mut all) =
                self.field.packed_product(&a[..a.len().min(wanted.end)], &b[..b.len().min(wanted.end)])
        {
            self.spend(64 * all.len(), observer)?;
            all.resize(wanted.end, self.field.zero());
            return Ok(all.split_off(wanted.start));
        } else if a.len().min(wanted.len()) > self.short() {
            return self.fast().partial_product(a, b, wanted, observer);
        }
        self.spend(a.len() * wanted.len(), observer)?;
        // A block of sums at a time where they are vectorised, which takes zeros on both sides of `b`.
        let margin = if self.price == 1 && a.len() > 3 { BLOCK - 1 } else { 0 };
        let (mut product, reversed) = (self.zeros(wanted.len()), a.iter().rev().cloned().collect::<Vec<_>>());
        let padded = if margin > 0 { [&self.zeros(margin), b, &self.zeros(margin)].concat() } else { Vec::new() };
        for (sums, k) in product.chunks_mut(margin + 1).zip(wanted.step_by(margin + 1)) {
            let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + sums.len()));
            if first < end {
                let (scalars, start) = (&reversed[a.len() - end..a.len() - first], margin + k + 1 - end);
                match margin {
                    0 => sums[0] = self.field.dot(scalars, &b[start..]),
                    _ => self.field.combination(sums, scalars, &padded[start..], 1),
                }
            }
        }
        Ok(product)
    }

    pub(crate) fn product(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        Ok(self.trimmed(self.partial_product(a, b, 0..(a.len() + b.len()).saturating_sub(1), observer)?))
    }

    /// The first `len` terms of the series `a / b`, where `b` starts with a unit.
    pub(crate) fn series_quotient(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        len: usize,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let (field, a, b) = (&self.field, &a[..a.len().min(len)], &b[..b.len().min(len.max(1))]);
        let scale = (b[0] != field.one()).then(|| field.inverse(&b[0]));
        if b.len() > 4 * self.short() {
            let [mut a, mut b] = [a.to_vec(), b.to_vec()];
            scale.iter().for_each(|scale| [&mut a, &mut b].into_iter().for_each(|f| self.scale(f, scale)));
            return self.partial_product(&a, &self.fast().inverse_series(&b, len, observer)?, 0..len, observer);
        }
        let (tail, mut quotient) = (b[1..].iter().rev().cloned().collect::<Vec<_>>(), Vec::with_capacity(len));
        for k in 0..len {
            if k % 64 == 0 {
                self.spend((len - k).min(64) * (20 + tail.len()), observer)?;
            }
            let known = field.dot(&tail[tail.len().saturating_sub(k)..], &quotient[k.saturating_sub(tail.len())..]);
            let rest = field.sub(a.get(k).unwrap_or(&field.zero()), &known);
            quotient.push(if let Some(scale) = &scale { field.mul(&rest, scale) } else { rest });
        }
        Ok(quotient)
    }

    /// The quotient, without the remainder.
    pub(crate) fn quotient(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let len = (a.len() + 1).saturating_sub(b.len());
        let [a, b] = [a, b].map(|f| f.iter().rev().take(len.max(1)).cloned().collect::<Vec<_>>());
        let mut quotient = self.series_quotient(&a, &b, len, observer)?;
        quotient.reverse();
        Ok(quotient)
    }

    /// `a - quotient * b`, where that is shorter than `b`.
    pub(crate) fn rest(
        &self,
        a: &[F::Element],
        quotient: &[F::Element],
        b: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let len = a.len().min(b.len() - 1);
        Ok(self.difference(a[..len].to_vec(), &self.partial_product(quotient, b, 0..len, observer)?))
    }

    pub(crate) fn remainder(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        if a.len() < b.len() { Ok(a.to_vec()) } else { self.rest(a, &self.quotient(a, b, observer)?, b, observer) }
    }

    pub(crate) fn modulus(&self, f: &[F::Element], observer: &mut Observer<'_>) -> Outcome<Modulus<F>> {
        let mut power = self.zeros(2 * f.len() - 2);
        power.push(self.field.one());
        Ok(Modulus { reciprocal: self.quotient(&power, f, observer)?, polynomial: f.to_vec() })
    }

    /// `a * b`, reduced by Barrett's method. The product has less than twice the degree of the modulus.
    pub(crate) fn product_modulo(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        modulus: &Modulus<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let (product, degree) = (self.product(a, b, observer)?, modulus.polynomial.len() - 1);
        if product.len() <= degree {
            return Ok(product);
        }
        let quotient =
            self.partial_product(&product[degree..], &modulus.reciprocal, degree..product.len(), observer)?;
        self.rest(&product, &quotient, &modulus.polynomial, observer)
    }

    /// Euclid's algorithm, down to a constant or to the gcd, which it returns. The `cofactors` go through the same steps.
    fn euclid(
        &self,
        [mut a, mut b]: [Coefficients<F>; 2],
        mut cofactors: Option<&mut [Coefficients<F>; 2]>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let (field, inversion) = (&self.field, self.field.inversion_cost());
        while b.len() > 1 {
            let steps = (a.len() + 1).saturating_sub(b.len());
            // For a short step, scaling `a` costs less than an inverse.
            let inverse = (steps > 2 || b.len() > inversion).then(|| field.inverse(&b[b.len() - 1]));
            let (leading, lower) = b.split_last().expect("it is no constant");
            let scale = if inverse.is_some() { field.one() } else { leading.clone() };
            while let Some(shift) = a.len().checked_sub(b.len()) {
                self.spend(b.len(), observer)?;
                let top = field.neg(&a.pop().expect("it is as long"));
                let factor = inverse.as_ref().map_or_else(|| top.clone(), |inverse| field.mul(&top, inverse));
                let eliminate = |a: &mut [F::Element], b: &[F::Element]| {
                    field.combine(&scale, &mut a[shift..], &factor, b);
                    if inverse.is_none() {
                        self.scale(&mut a[..shift], &scale);
                        self.scale(&mut a[shift + b.len()..], &scale);
                    }
                };
                eliminate(&mut a, lower);
                a.truncate(self.significant(&a).len());
                if let Some([s, t]) = &mut cofactors {
                    s.resize(s.len().max(shift + t.len()), field.zero());
                    eliminate(s, t);
                }
            }
            std::mem::swap(&mut a, &mut b);
            cofactors.iter_mut().for_each(|cofactors| cofactors.swap(0, 1));
        }
        Ok(if b.is_empty() { a } else { b })
    }

    /// The gcd, times some unit.
    pub(crate) fn gcd(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let (a, b) = (self.significant(a), self.significant(b));
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if b.len() > self.few_steps() {
            // Sparse polynomials may take only a few steps. So many cost little beside a half-gcd.
            let few_steps = |observer: &mut Observer<'_>| self.euclid([a.to_vec(), b.to_vec()], None, observer);
            return match observer.within(64 * self.price.isqrt() * a.len() as u64, few_steps)? {
                Some(gcd) => Ok(gcd),
                None => self.fast().split(&self.monic(b.to_vec()), a, observer).map(|[gcd, _]| gcd),
            };
        }
        let a = if a.len() > b.len() + 8 && b.len() > 1 { self.remainder(a, b, observer)? } else { a.to_vec() };
        self.euclid([a, b.to_vec()], None, observer)
    }

    /// The inverse of `a` modulo `f`, which is no constant, if they are coprime.
    pub(crate) fn inverse_modulo(
        &self,
        a: &[F::Element],
        f: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Coefficients<F>>> {
        let mut cofactors = [Vec::new(), vec![self.field.one()]];
        let gcd = self.euclid([f.to_vec(), self.remainder(a, f, observer)?], Some(&mut cofactors), observer)?;
        let ([_, mut inverse], [constant]) = (cofactors, &gcd[..]) else { return Ok(None) };
        self.scale(&mut inverse, &self.field.inverse(constant));
        Ok(Some(inverse))
    }

    pub(crate) fn is_squarefree(&self, f: &[F::Element], observer: &mut Observer<'_>) -> Outcome<bool> {
        Ok(self.gcd(f, &self.derivative(f), observer)?.len() == 1)
    }
}
