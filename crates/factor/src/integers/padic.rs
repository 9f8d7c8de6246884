//! Factors modulo powers of a prime. Each is lifted by itself, by Newton's iteration: if `f = q g + r`, then `g` gains
//! `r / q` modulo `g`.

use dashu_int::ops::RemEuclid;
use dashu_int::{IBig, UBig};
use sigbasis_arith::{Field, LongField};
use sigbasis_poly::Observer;

use crate::finite::Univariate;
use crate::support::Outcome;

/// A monic factor.
pub(super) struct Local {
    pub(super) factor: Vec<UBig>,
    /// The inverse of its cofactor modulo it, to the precision before the last.
    inverse: Vec<UBig>,
}

/// The factors of an integer polynomial modulo a power of a prime.
pub(super) struct Factors {
    f: Vec<IBig>,
    prime: u64,
    pub(super) exponent: usize,
    /// Modulo that power. Only units are inverted in it.
    pub(super) ring: Univariate<LongField>,
    /// Those that are no longer wanted are gone.
    pub(super) locals: Vec<Option<Local>>,
}

pub(super) fn reduced(ring: &Univariate<LongField>, f: &[IBig]) -> Vec<UBig> {
    let modulus = IBig::from(ring.field.prime().clone());
    f.iter().map(|c| c.rem_euclid(&modulus)).collect()
}

/// The integer of least size with this residue.
pub(super) fn centred(field: &LongField, residue: UBig) -> IBig {
    let negative = field.neg(&residue);
    if residue <= negative { residue.into() } else { -IBig::from(negative) }
}

impl Factors {
    /// Given each monic factor modulo the `prime`, and the inverse of its cofactor.
    pub(super) fn new(f: &[IBig], prime: u64, factors: Vec<[Vec<u64>; 2]>) -> Self {
        let long = |g: Vec<u64>| g.into_iter().map(UBig::from).collect();
        let locals =
            factors.into_iter().map(|[factor, inverse]| Some(Local { factor: long(factor), inverse: long(inverse) }));
        Self {
            f: f.to_vec(),
            prime,
            exponent: 1,
            ring: Univariate::new(LongField::new(prime.into())),
            locals: locals.collect(),
        }
    }

    /// Raises the exponent, to no more than twice what it is.
    pub(super) fn lift(&mut self, exponent: usize, observer: &mut Observer<'_>) -> Outcome<()> {
        let higher = Univariate::new(LongField::new(UBig::from(self.prime).pow(exponent)));
        let (lower, f) = (&self.ring, reduced(&higher, &self.f));
        let step = lower.field.prime();
        for Local { factor, inverse } in self.locals.iter_mut().flatten() {
            let quotient = higher.quotient(&f, factor, observer)?;
            let error: Vec<_> = higher.rest(&f, &quotient, factor, observer)?.iter().map(|c| c / step).collect();
            let modulus = lower.modulus(factor, observer)?;
            if self.exponent > 1 {
                let cofactor =
                    lower.remainder(&quotient.iter().map(|c| c % step).collect::<Vec<_>>(), factor, observer)?;
                let rest = lower
                    .difference(vec![UBig::from(2u8)], &lower.product_modulo(&cofactor, inverse, &modulus, observer)?);
                *inverse = lower.product_modulo(inverse, &rest, &modulus, observer)?;
            }
            let correction = lower.product_modulo(&error, inverse, &modulus, observer)?;
            factor.iter_mut().zip(correction).for_each(|(c, digit)| *c = (&*c + digit * step) % higher.field.prime());
        }
        (self.ring, self.exponent) = (higher, exponent);
        Ok(())
    }
}
