//! Squarefree parts, and the roots in a finite field.

use num_bigint::BigUint;
use sigbasis_arith::{DotProduct, FiniteField, Meter};

use crate::division::Modulus;
use crate::product::{Coefficients, UnivariateRing};
use crate::tuning::Prices;

impl<F: DotProduct> UnivariateRing<F> {
    /// The derivative. Like [`Self::difference`], it costs too little to be paid for.
    pub fn derivative(&self, f: &[F::Element]) -> Coefficients<F> {
        let (field, mut exponent) = (&self.field, self.field.zero());
        let term = |c| {
            exponent = field.add(&exponent, &field.one());
            field.mul(&exponent, c)
        };
        self.trimmed(f.iter().skip(1).map(term).collect())
    }

    /// The quotient and the remainder of `a` by a monic `f` that divides only once.
    pub fn divide_once<M: Meter>(
        &self,
        a: &[F::Element],
        f: &[F::Element],
        meter: &mut M,
    ) -> Result<(Coefficients<F>, Coefficients<F>), M::Stop> {
        if a.len() < f.len() {
            return Ok((Vec::new(), self.significant(a).to_vec()));
        }
        self.divide(a.to_vec(), &self.modulus(f.to_vec(), meter)?, meter)
    }

    /// `f / gcd(a, f)`, for a monic `f`.
    fn without_gcd<M: Meter>(
        &self,
        f: &[F::Element],
        a: &[F::Element],
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        let rest = self.divide_once(a, f, meter)?.1;
        Ok(if rest.is_empty() { vec![self.field.one()] } else { self.lowest_terms(&rest, f, meter)?.denominator })
    }

    /// The monic gcd of `a` and a monic `f`, and its cofactor in `f`.
    pub fn split<M: Meter>(
        &self,
        f: &[F::Element],
        a: &[F::Element],
        meter: &mut M,
    ) -> Result<[Coefficients<F>; 2], M::Stop> {
        let cofactor = self.without_gcd(f, a, meter)?;
        Ok([self.divide_once(f, &cofactor, meter)?.0, cofactor])
    }
}

impl<F: DotProduct + FiniteField> UnivariateRing<F> {
    /// The exponent of the highest power of a monic `factor`, which is no constant, that divides a nonzero `f`.
    pub fn order<M: Meter>(&self, f: &[F::Element], factor: &[F::Element], meter: &mut M) -> Result<u64, M::Stop> {
        let (mut rest, mut powers, mut order, mut is_rising) = (f.to_vec(), vec![factor.to_vec()], 0, true);
        // The powers are squared for as long as they divide, and then tried again from the top.
        while let Some(power) = powers.last() {
            let (quotient, remainder) = self.divide_once(&rest, power, meter)?;
            if remainder.is_empty() {
                (rest, order) = (quotient, order + (1 << (powers.len() - 1)));
            }
            is_rising &= remainder.is_empty();
            if is_rising {
                powers.push(self.product(power, power, meter)?);
            } else {
                powers.pop();
            }
        }
        Ok(order)
    }

    /// The product of the distinct irreducible factors of a monic `f`.
    pub fn squarefree_part<M: Meter>(&self, f: &[F::Element], meter: &mut M) -> Result<Coefficients<F>, M::Stop> {
        let small_prime = usize::try_from(self.field.characteristic()).ok().filter(|p| *p < f.len());
        let Some(p) = small_prime else { return self.without_gcd(f, &self.derivative(f), meter) };
        let (mut part, mut rest) = (vec![self.field.one()], f.to_vec());
        while rest.len() > 1 {
            // The derivative shows the factors whose multiplicity p does not divide.
            let [repeated, shown] = self.split(&rest, &self.derivative(&rest), meter)?;
            part = self.product(&self.without_gcd(&shown, &part, meter)?, &part, meter)?;
            // If it shows none, the rest is a polynomial in x^p, and so a p-th power.
            rest = if shown.len() == 1 {
                rest.iter().step_by(p).map(|c| self.field.pth_root(c)).collect()
            } else {
                repeated
            };
        }
        Ok(part)
    }

    /// The distinct roots in the field of a monic `f`, after Rabin (1980).
    pub fn roots<M: Meter>(&self, f: &[F::Element], meter: &mut M) -> Result<Vec<F::Element>, M::Stop> {
        let (field, q) = (&self.field, self.field.order());
        let mut waiting = vec![f.to_vec()];
        if f.len() > 2 {
            let x = [field.zero(), field.one()];
            let frobenius = self.power_of_linear(&x[0], &q, &self.modulus(f.to_vec(), meter)?, meter)?;
            [waiting[0], _] = self.split(f, &self.difference(frobenius, &x), meter)?;
        }
        // x + shift is a nonzero square at about half of the roots. Any two roots differ so for some shift.
        // In characteristic 2 every element is a square, and the trace of x * shift serves.
        let (half, mut rng) = (&q >> 1u8, fastrand::Rng::with_seed(1));
        let mut roots = Vec::new();
        while let Some(factor) = waiting.pop() {
            match &factor[..] {
                [_] => {}
                [constant, _] => roots.push(field.neg(constant)),
                _ => {
                    let (shift, modulus) = (field.random(&mut || rng.u64(..)), self.modulus(factor.clone(), meter)?);
                    let character = match q.bit(0) {
                        true => self.power_of_linear(&shift, &half, &modulus, meter)?,
                        false => self.trace_of_linear(shift, &modulus, meter)?,
                    };
                    waiting.extend(self.split(&factor, &self.difference(character, &[field.one()]), meter)?);
                }
            }
        }
        Ok(roots)
    }

    /// The trace of `c x` from GF(2^k) to GF(2), reduced modulo a polynomial of degree 2 at least.
    fn trace_of_linear<M: Meter>(
        &self,
        c: F::Element,
        modulus: &Modulus<F>,
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        let linear = [self.field.zero(), c];
        (1..self.field.extension_degree()).try_fold(linear.to_vec(), |trace, _| {
            Ok(self.difference(self.product_modulo(&trace, &trace, modulus, meter)?, &linear))
        })
    }

    /// `(x + shift)^exponent`, reduced.
    fn power_of_linear<M: Meter>(
        &self,
        shift: &F::Element,
        exponent: &BigUint,
        modulus: &Modulus<F>,
        meter: &mut M,
    ) -> Result<Coefficients<F>, M::Stop> {
        let field = &self.field;
        let mut power = vec![field.one()];
        for bit in (0..exponent.bits()).rev() {
            power = self.product(&power, &power, meter)?;
            if exponent.bit(bit) {
                meter.spend(Prices::of(field, &power).products(power.len()))?;
                let lower = std::mem::replace(&mut power, vec![field.zero()]);
                power.extend_from_slice(&lower);
                power.iter_mut().zip(&lower).for_each(|(sum, c)| field.add_product(sum, c, shift));
            }
            power = self.divide(power, modulus, meter)?.1;
        }
        Ok(power)
    }
}
