//! The factors of a squarefree monic polynomial in one variable over GF(q): by their degrees with baby steps and giant
//! steps (Shoup, "A new polynomial factorization algorithm and its implementation", 1995), and then among those of one
//! degree by a random trace (Cantor and Zassenhaus 1981; Ben-Or 1981).

use fastrand::Rng;
use num_bigint::BigUint;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::{Modulus, Univariate};
use crate::support::Outcome;

/// The most entries in the matrix of a composition.
const LARGEST_MATRIX: usize = 1 << 25;

/// The map from `g` to `g(h)` modulo a polynomial (Brent and Kung 1978), where `h` is `x^exponent` for a power of q.
enum Frobenius<F: GaloisField> {
    /// So `g(h)` is `g^exponent`, which may be cheaper.
    Power(BigUint),
    /// The first powers of `h`, a row for each, and the next.
    Composition(Coefficients<F>, Coefficients<F>),
}

/// The product of all factors of one degree.
pub(crate) struct EqualDegree<F: GaloisField> {
    pub(crate) degree: usize,
    pub(crate) product: Coefficients<F>,
    /// `x^q`, modulo a multiple of the product.
    frobenius: Coefficients<F>,
}

impl<F: GaloisField> Univariate<F> {
    fn power(
        &self,
        a: &[F::Element],
        exponent: &BigUint,
        modulus: &Modulus<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let mut power = a.to_vec();
        for bit in (0..exponent.bits() - 1).rev() {
            power = self.product_modulo(&power, &power, modulus, observer)?;
            if exponent.bit(bit) {
                power = self.product_modulo(&power, a, modulus, observer)?;
            }
        }
        Ok(power)
    }

    /// The map that takes `x` to `h`, which is `x^(q^steps)`, for about so many `uses`.
    fn frobenius(
        &self,
        h: &[F::Element],
        [steps, uses]: [usize; 2],
        modulus: &Modulus<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Frobenius<F>> {
        let (degree, q) = (modulus.polynomial.len() - 1, self.field.order());
        let rows = (degree * uses).isqrt().min(LARGEST_MATRIX / degree).clamp(1, degree);
        if steps * (q.bits() + q.count_ones() - 2) as usize * uses <= 2 * rows + uses {
            return Ok(Frobenius::Power(q.pow(steps as u32)));
        }
        let (h, mut power) = (self.remainder(h, &modulus.polynomial, observer)?, vec![self.field.one()]);
        let mut matrix = self.zeros(rows * degree);
        for row in matrix.chunks_mut(degree) {
            row[..power.len()].clone_from_slice(&power);
            power = self.product_modulo(&power, &h, modulus, observer)?;
        }
        Ok(Frobenius::Composition(matrix, power))
    }

    fn apply(
        &self,
        map: &Frobenius<F>,
        g: &[F::Element],
        modulus: &Modulus<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let (matrix, next) = match map {
            Frobenius::Power(exponent) => return self.power(g, exponent, modulus, observer),
            Frobenius::Composition(matrix, next) => (matrix, next),
        };
        let (degree, mut sum) = (modulus.polynomial.len() - 1, Vec::new());
        for scalars in g.chunks(matrix.len() / degree).rev() {
            self.spend(matrix.len(), observer)?;
            let mut part = self.zeros(degree);
            self.field.combination(&mut part, scalars, matrix, degree);
            if !sum.is_empty() {
                self.add_multiple(&mut part, &self.field.one(), &self.product_modulo(&sum, next, modulus, observer)?);
            }
            sum = self.trimmed(part);
        }
        Ok(sum)
    }

    /// Takes the factors that `a` shares out of `f`, and returns their product if there are any.
    fn take_out(
        &self,
        f: &mut Coefficients<F>,
        a: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Coefficients<F>>> {
        let gcd = self.gcd(f, a, observer)?;
        if gcd.len() == 1 {
            return Ok(None);
        }
        let gcd = self.monic(gcd);
        *f = self.quotient(f, &gcd, observer)?;
        Ok(Some(gcd))
    }

    /// A factor's degree divides `i - j` exactly when it divides `x^(q^i) - x^(q^j)`.
    pub(crate) fn distinct_degrees(
        &self,
        f: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Outcome<Vec<EqualDegree<F>>> {
        let (mut rest, mut found, mut modulus) = (f.to_vec(), Vec::new(), self.modulus(f, observer)?);
        let (x, stride) = (vec![self.field.zero(), self.field.one()], (f.len() / 2).isqrt().max(1));
        let frobenius = if f.len() > 2 { self.power(&x, &self.field.order(), &modulus, observer)? } else { Vec::new() };
        let mut record = |degree, product| found.push(EqualDegree { degree, product, frobenius: frobenius.clone() });
        // Linear factors first, since they may be all.
        self.take_out(&mut rest, &self.difference(frobenius.clone(), &x), observer)?
            .into_iter()
            .for_each(|g| record(1, g));
        // No factor that is left has a degree up to `reached`. The powers are at 0 to `stride`, and at the next multiple.
        let (mut reached, mut babies, mut giant, mut step) = (1, vec![x, frobenius.clone()], Vec::new(), None);
        while rest.len() > 2 * (reached + 1) {
            let uses = (rest.len() / 2 - reached).div_ceil(stride);
            if 4 * rest.len() <= 3 * modulus.polynomial.len() {
                (modulus, step) = (self.modulus(&rest, observer)?, None);
                for power in babies.iter_mut().chain([&mut giant]) {
                    *power = self.remainder(power, &rest, observer)?;
                }
            }
            if babies.len() <= stride {
                let map = self.frobenius(&babies[1], [1, stride - 1], &modulus, observer)?;
                for i in 1..stride {
                    babies.push(self.apply(&map, &babies[i], &modulus, observer)?);
                }
            }
            let end = (reached / stride + 1) * stride;
            if reached <= stride {
                giant.clone_from(&babies[stride]);
            }
            if end > stride {
                let map =
                    step.map_or_else(|| self.frobenius(&babies[stride], [stride, uses], &modulus, observer), Ok)?;
                (giant, step) = (self.apply(&map, &giant, &modulus, observer)?, Some(map));
            }
            let differences: Vec<_> =
                (reached + 1..=end).map(|d| self.difference(giant.clone(), &babies[end - d])).collect();
            let mut product = differences[0].clone();
            for difference in &differences[1..] {
                product = self.product_modulo(&product, difference, &modulus, observer)?;
            }
            let mut interval = self.take_out(&mut rest, &product, observer)?.unwrap_or_default();
            for (degree, difference) in (reached + 1..).zip(&differences) {
                if interval.len() > 2 * degree {
                    self.take_out(&mut interval, difference, observer)?.into_iter().for_each(|g| record(degree, g));
                }
            }
            if interval.len() > 1 {
                record(interval.len() - 1, interval);
            }
            reached = end;
        }
        if rest.len() > 1 {
            record(rest.len() - 1, rest);
        }
        Ok(found)
    }

    /// The trace down to GF(q) of a random element of the quotient ring. It is a constant modulo each factor.
    fn random_trace(
        &self,
        all: &EqualDegree<F>,
        modulus: &Modulus<F>,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let map = self.frobenius(&all.frobenius, [1, all.degree - 1], modulus, observer)?;
        let mut conjugate =
            self.trimmed(modulus.polynomial[1..].iter().map(|_| self.field.random(&mut || rng.u64(..))).collect());
        let mut trace = conjugate.clone();
        for _ in 1..all.degree {
            conjugate = self.apply(&map, &conjugate, modulus, observer)?;
            self.add_multiple(&mut trace, &self.field.one(), &conjugate);
        }
        Ok(self.trimmed(trace))
    }

    /// A function of `trace` that vanishes modulo about half of the factors.
    fn random_half(
        &self,
        trace: &[F::Element],
        modulus: &Modulus<F>,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Coefficients<F>> {
        let (field, q, mut a) = (&self.field, self.field.order(), trace.to_vec());
        if q.bit(0) {
            a[0] = field.random(&mut || rng.u64(..));
            return Ok(self.difference(self.power(&a, &(q >> 1u8), modulus, observer)?, &[field.one()]));
        }
        self.scale(&mut a, &self.unit(rng));
        (1..field.extension_degree())
            .try_fold(a.clone(), |sum, _| Ok(self.difference(self.product_modulo(&sum, &sum, modulus, observer)?, &a)))
    }

    pub(crate) fn equal_degree(
        &self,
        all: &EqualDegree<F>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Vec<Coefficients<F>>> {
        let (mut rng, mut factors) = (Rng::with_seed(1), Vec::new());
        // Each part with a trace, which serves as long as it is no constant there. Between linear factors `x` is one.
        let x = if all.degree == 1 { vec![self.field.zero(), self.field.one()] } else { Vec::new() };
        let mut waiting = vec![(all.product.clone(), x)];
        while let Some((mut f, trace)) = waiting.pop() {
            if f.len() == all.degree + 1 {
                factors.push(f);
                continue;
            }
            let (modulus, mut trace) = (self.modulus(&f, observer)?, self.remainder(&trace, &f, observer)?);
            let part = loop {
                if trace.len() <= 1 {
                    trace = self.random_trace(all, &modulus, &mut rng, observer)?;
                    continue;
                }
                let half = self.random_half(&trace, &modulus, &mut rng, observer)?;
                if !half.is_empty()
                    && let Some(part) = self.take_out(&mut f, &half, observer)?
                {
                    break part;
                }
            };
            waiting.extend([(part, trace.clone()), (f, trace)]);
        }
        Ok(factors)
    }

    /// The monic irreducible factors of a squarefree polynomial.
    pub(crate) fn factors(&self, f: &[F::Element], observer: &mut Observer<'_>) -> Outcome<Vec<Coefficients<F>>> {
        let mut factors = Vec::new();
        for all in self.distinct_degrees(&self.monic(f.to_vec()), observer)? {
            factors.append(&mut self.equal_degree(&all, observer)?);
        }
        Ok(factors)
    }
}
