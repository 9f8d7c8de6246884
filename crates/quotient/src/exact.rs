//! Coordinates with rational parts, in solutions that are not rational: the 0 in `(0, sqrt 2)`, or `1 + i`.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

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
    /// By variable and value.
    fibres: HashMap<(usize, [BigRational; 2]), Fibre>,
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
            let is_exact = coordinate.real[0].numer() == coordinate.real[1].numer()
                && coordinate.real[0].denom() == coordinate.real[1].denom();
            let Some(real) = Some(&coordinate.real).filter(|_| !is_exact).and_then(suggested) else { continue };
            let Some(imaginary) = suggested(&coordinate.imaginary) else { continue };
            let value = [real, imaginary];
            let fibre = match self.fibres.entry((x, value.clone())) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(Fibre::new(self.f, self.functions, x, &value, observer)?),
            };
            // Bounds that hold an imaginary part and its negative hold 0, which would have been suggested.
            if fibre.contains(self.f, root, observer)? {
                let [real, imaginary] = value.map(|part| [part.clone(), part]);
                *coordinate = Enclosure { real, imaginary };
                continue;
            }
            let mut bits = precision;
            while [&coordinate.real, &coordinate.imaginary].iter().all(|part| holds(part, &BigRational::ZERO)) {
                bits = bits.saturating_mul(2);
                *coordinate = self.functions.at(self.f, root, bits, observer)?.swap_remove(x);
            }
        }
        Ok(())
    }
}

fn holds([lower, upper]: &[BigRational; 2], value: &BigRational) -> bool {
    lower.numer() * value.denom() <= value.numer() * lower.denom()
        && value.numer() * upper.denom() <= upper.numer() * value.denom()
}

/// The short fraction within the bounds, if there is one. It is a convergent of either.
fn suggested(bounds: &[BigRational; 2]) -> Option<BigRational> {
    if holds(bounds, &BigRational::ZERO) {
        return Some(BigRational::ZERO);
    }
    let start = bounds[0].to_f64()?;
    let (mut rest, mut convergents) = (start.abs(), [(0u64, 1u64), (1, 0)]);
    loop {
        // Rounding can put a partial quotient just below its integer.
        let (quotient, [(a, b), (c, d)]) = ((rest + 1e-6).floor(), convergents);
        let next = |older: u64, newer: u64| (quotient as u64).checked_mul(newer)?.checked_add(older);
        let (numerator, denominator) = (next(a, c)?, next(b, d)?);
        numerator.checked_mul(denominator).filter(|&size| size < SHORT && denominator > 0)?;
        let value = BigRational::new_raw((numerator as i64 * start.signum() as i64).into(), denominator.into());
        if holds(bounds, &value) {
            return Some(value);
        }
        (rest, convergents) =
            (Some(rest - quotient).filter(|&part| part > 0.0)?.recip(), [(c, d), (numerator, denominator)]);
    }
}
