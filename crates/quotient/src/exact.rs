//! Rational coordinates of solutions that are not rational, such as the 0 in `(0, sqrt 2)`.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use sigbasis_poly::{Interrupt, Observer};
use sigbasis_univariate::{Enclosure, Fibre, IntegerPolynomial, RationalFunctions, Root};

/// A fraction is short if its numerator times its denominator is below this. Few irrational numbers agree with one in
/// 64 bits.
const SHORT: u64 = 1 << 32;

/// Decides whether coordinates are the short fractions that their bounds suggest.
pub(crate) struct ExactValues<'a> {
    f: &'a IntegerPolynomial,
    functions: &'a RationalFunctions,
    /// By variable, numerator and denominator.
    fibres: HashMap<(usize, i64, u64), Fibre>,
}

impl<'a> ExactValues<'a> {
    /// For the irrational roots, which are those of `f`.
    pub(crate) fn new(f: &'a IntegerPolynomial, functions: &'a RationalFunctions) -> Self {
        Self { f, functions, fibres: HashMap::new() }
    }

    /// Makes each such coordinate exact, and narrows one that only seemed to be zero until it has `precision` bits.
    pub(crate) fn sharpen(
        &mut self,
        root: &mut Root,
        coordinates: &mut [Enclosure],
        precision: u32,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        for (x, coordinate) in coordinates.iter_mut().enumerate() {
            let Some((numerator, denominator)) = suggested(coordinate) else { continue };
            let value = BigRational::new_raw(numerator.into(), denominator.into());
            let fibre = match self.fibres.entry((x, numerator, denominator)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(Fibre::new(self.f, self.functions, x, &value, observer)?),
            };
            if fibre.contains(self.f, root, observer)? {
                *coordinate = Enclosure::exactly(value);
                continue;
            }
            let mut bits = precision;
            while numerator == 0 && holds(coordinate, &value) {
                bits = bits.saturating_mul(2);
                *coordinate = self.functions.at(self.f, root, bits, observer)?.swap_remove(x);
            }
        }
        Ok(())
    }
}

fn holds(z: &Enclosure, value: &BigRational) -> bool {
    let is_between = |[lower, upper]: &[BigRational; 2], numerator: &BigInt| {
        lower.numer() * value.denom() <= numerator * lower.denom()
            && numerator * upper.denom() <= upper.numer() * value.denom()
    };
    is_between(&z.real, value.numer()) && is_between(&z.imaginary, &BigInt::ZERO)
}

/// The short fraction within the bounds, if there is one and they are not equal. It is a convergent of either.
fn suggested(z: &Enclosure) -> Option<(i64, u64)> {
    let start = z.real[0]
        .to_f64()
        .filter(|_| z.real[0].numer() != z.real[1].numer() || z.real[0].denom() != z.real[1].denom())?;
    let (mut rest, mut convergents) = (start.abs(), [(0u64, 1u64), (1, 0)]);
    loop {
        // Rounding can put a partial quotient just below its integer.
        let (quotient, [(a, b), (c, d)]) = ((rest + 1e-6).floor(), convergents);
        let next = |older: u64, newer: u64| (quotient as u64).checked_mul(newer)?.checked_add(older);
        let (numerator, denominator) = (next(a, c)?, next(b, d)?);
        numerator.checked_mul(denominator).filter(|&size| size < SHORT && denominator > 0)?;
        let signed = numerator as i64 * start.signum() as i64;
        if holds(z, &BigRational::new_raw(signed.into(), denominator.into())) {
            return Some((signed, denominator));
        }
        (rest, convergents) =
            (Some(rest - quotient).filter(|&part| part > 0.0)?.recip(), [(c, d), (numerator, denominator)]);
    }
}
