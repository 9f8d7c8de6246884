//! The roots at which a rational function takes a given value with rational parts. They are those of a gcd.

use std::cmp::Ordering;

use dashu_int::IBig;
use num_rational::BigRational;
use sigbasis_arith::{Meter, Moduli, Reconstruction};

use super::isolation::Root;
use super::rational::primes;
use super::values::RationalFunctions;
use crate::integers::{IntegerPolynomial, residue};
use crate::product::UnivariateRing;

/// A squarefree polynomial in two factors, of which the first has the roots with that value.
#[derive(Clone, Debug)]
pub struct Fibre([IntegerPolynomial; 2]);

impl Fibre {
    /// The roots of a primitive `f` at which the function with this `index` is `real + imaginary i`, or its conjugate.
    pub fn new<M: Meter>(
        f: &IntegerPolynomial,
        functions: &RationalFunctions,
        index: usize,
        [real, imaginary]: &[BigRational; 2],
        meter: &mut M,
    ) -> Result<Self, M::Stop> {
        let ((numerator, divisor), mut difference) = (&functions.numerators[index], IntegerPolynomial::default());
        difference.add_multiple(&(real.denom() * imaginary.denom()), 0, numerator, meter)?;
        difference.add_multiple(&-(real.numer() * imaginary.denom() * divisor), 0, &functions.denominator, meter)?;
        if *imaginary != BigRational::ZERO {
            let square = functions.denominator.product(&functions.denominator, meter)?;
            difference = difference.product(&difference, meter)?;
            difference.add_multiple(&(imaginary.numer() * real.denom() * divisor).pow(2), 0, &square, meter)?;
        }
        split(f, &difference, meter).map(Self)
    }

    /// The roots of a primitive `f` at which `g` vanishes.
    pub fn of_zeros<M: Meter>(f: &IntegerPolynomial, g: &IntegerPolynomial, meter: &mut M) -> Result<Self, M::Stop> {
        split(f, g, meter).map(Self)
    }

    /// Whether an irrational root of `f` is among them.
    pub fn contains<M: Meter>(&self, f: &IntegerPolynomial, root: &mut Root, meter: &mut M) -> Result<bool, M::Stop> {
        Ok(!matches!(root, Root::Rational(_)) && root.factor(f, &self.0, meter)? == 0)
    }
}

/// The gcd of `a` and a primitive `f`, and its cofactor in `f`, by Brown's modular algorithm (1971).
///
/// No prime's gcd has a lower degree than the true one. So a common divisor of that degree is the greatest.
fn split<M: Meter>(
    f: &IntegerPolynomial,
    a: &IntegerPolynomial,
    meter: &mut M,
) -> Result<[IntegerPolynomial; 2], M::Stop> {
    let (mut fields, mut images) = (Vec::new(), Vec::<Vec<u32>>::new());
    for field in primes() {
        meter.spend(10_000 + f.0.len() as u64 * (100 + (f.bits() + a.bits()) as u64 / 16))?;
        let Some(image) = f.monic_modulo(field) else { continue };
        let other: Vec<_> = a.0.iter().map(|c| residue(c, field)).collect();
        let [gcd, _] = UnivariateRing::new(field).split(&image, &other, meter)?;
        if gcd.len() == image.len() && a.exact_quotient(f, meter)?.is_some() {
            return Ok([f.clone(), IntegerPolynomial(vec![IBig::ONE])]);
        }
        match images.first().map(|first| gcd.len().cmp(&first.len())) {
            Some(Ordering::Greater) => continue,
            Some(Ordering::Less) => (fields, images) = Default::default(),
            _ => {}
        }
        fields.push(field);
        images.push(gcd);
        if fields.len().is_power_of_two()
            && let Some(monic) = Reconstruction::default().fractions(&Moduli::new(&fields, meter)?, &images, meter)?
            && let (gcd, _) = IntegerPolynomial::clearing_denominators(&monic, &1.into(), meter)?
            && let Some(cofactor) = f.exact_quotient(&gcd, meter)?
            && a.exact_quotient(&gcd, meter)?.is_some()
        {
            return Ok([gcd, cofactor]);
        }
    }
    unreachable!("the gcd fits into memory, so it is shorter than the product of all the primes")
}
