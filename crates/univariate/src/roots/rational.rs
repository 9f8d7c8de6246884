//! The rational roots, by lifting the roots modulo a prime with Newton's iteration (Loos 1983).

use dashu_int::ops::{RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_rational::BigRational;
use sigbasis_arith::{Meter, SmallPrime, is_prime, reconstruct_fraction};

use crate::integers::{IntegerPolynomial, bits, fraction, from_public, to_public};
use crate::product::UnivariateRing;
use crate::tuning::integer_product_work;

/// The bits of the modulus that a guess has to leave unused. A wrong one only costs time.
const MARGIN: u64 = 40;

/// Divides a squarefree `f` by its linear factors, and gives their roots.
pub(super) fn divide_out<M: Meter>(f: &mut IntegerPolynomial, meter: &mut M) -> Result<Vec<BigRational>, M::Stop> {
    let (prime, residues) = simple_roots(f, meter)?;
    let (mut roots, mut lifting) = (Vec::new(), Lifting::new(f, prime));
    for residue in residues {
        if let Some((root, cofactor)) = lifting.lift(f, residue, meter)? {
            roots.push(root);
            *f = cofactor;
        }
    }
    Ok(roots)
}

/// Primes so large that a few thousand roots rarely meet modulo one.
pub(super) fn primes() -> impl Iterator<Item = SmallPrime> {
    (1u32 << 27..1 << 31).filter(|&n| n % 2 == 1 && is_prime(&n.into())).filter_map(SmallPrime::new)
}

/// The fraction with this residue, if there is one that is clearly shorter than the modulus.
fn short_fraction<M: Meter>(residue: &IBig, modulus: &IBig, meter: &mut M) -> Result<Option<BigRational>, M::Stop> {
    let [residue, modulus] = [residue, modulus].map(|n| to_public(n).into_parts().1);
    Ok(reconstruct_fraction(&residue, &modulus, MARGIN, meter)?.map(|(n, d)| BigRational::new_raw(n, d.into())))
}

/// A prime modulo which `f` keeps its degree and stays squarefree, and the roots there.
fn simple_roots<M: Meter>(f: &IntegerPolynomial, meter: &mut M) -> Result<(u32, Vec<u32>), M::Stop> {
    for field in primes() {
        meter.spend(10_000 + f.0.len() as u64 * (50 + f.bits() as u64 / 16))?;
        let ring = UnivariateRing::new(field);
        if let Some(image) = f.monic_modulo(field)
            && ring.squarefree_part(&image, meter)?.len() == image.len()
        {
            return Ok((field.prime(), ring.roots(&image, meter)?));
        }
    }
    unreachable!("a hundred million primes do not all divide a discriminant that fits into memory")
}

/// What the lifts of all the roots of a polynomial share.
struct Lifting {
    f: IntegerPolynomial,
    prime: u32,
    /// Those of the prime that Newton's iteration passes through after the first, ascending.
    exponents: Vec<usize>,
    /// For as many of them as have been reached: the modulus, and the coefficients modulo that.
    images: Vec<(IBig, Vec<IBig>)>,
}

impl Lifting {
    fn new(f: &IntegerPolynomial, prime: u32) -> Self {
        // A root times the leading coefficient is an integer, whose length Fujiwara's bound on the roots limits.
        let leading = bits(&f.0[f.degree()]);
        let root_bits = |(k, c): (u64, &IBig)| ((bits(c) - leading + 1).max(0) as u64).div_ceil(k);
        let length = leading as u64 + (1..).zip(f.0.iter().rev().skip(1)).map(root_bits).max().unwrap_or(0) + 1;
        let last = (length as usize + 2).div_ceil(prime.ilog2() as usize);
        let mut exponents =
            Vec::from_iter(std::iter::successors(Some(last), |it| Some(it.div_ceil(2))).take_while(|&it| it > 1));
        exponents.reverse();
        Self { f: f.clone(), prime, exponents, images: Vec::new() }
    }

    /// The rational root with this residue, if there is one, and the cofactor of its factor in `rest`.
    fn lift<M: Meter>(
        &mut self,
        rest: &IntegerPolynomial,
        residue: u32,
        meter: &mut M,
    ) -> Result<Option<(BigRational, IntegerPolynomial)>, M::Stop> {
        let (mut root, mut modulus) = (IBig::from(residue), IBig::from(self.prime));
        for (step, &exponent) in self.exponents.iter().enumerate() {
            // A short root shows long before the end.
            if let Some(guess) = short_fraction(&root, &modulus, meter)?
                && let Some(found) = with_cofactor(rest, guess, meter)?
            {
                return Ok(Some(found));
            }
            if step == self.images.len() {
                let (higher, mut image) = (IBig::from(self.prime).pow(exponent), Vec::new());
                for c in &self.f.0 {
                    meter.spend(2 * integer_product_work(bits(&higher), bits(c)))?;
                    image.push(c % &higher);
                }
                self.images.push((higher, image));
            }
            let ((higher, image), mut value, mut slope) = (&self.images[step], IBig::ZERO, IBig::ZERO);
            for c in image.iter().rev() {
                meter.spend(3 * integer_product_work(bits(higher), bits(higher)))?;
                slope = (slope * &root + &value) % &modulus;
                value = (value * &root + c) % higher;
            }
            root = (root - value * inverse(&slope, &modulus)).rem_euclid(higher).into();
            modulus.clone_from(higher);
        }
        let (leading, half) = (&self.f.0[self.f.degree()], &modulus >> 1);
        let numerator = IBig::from((leading * root + &half).rem_euclid(&modulus)) - half;
        with_cofactor(rest, fraction(&numerator, leading), meter)
    }
}

fn inverse(a: &IBig, modulus: &IBig) -> IBig {
    let ring = dashu_int::fast_div::ConstDivisor::new(modulus.unsigned_abs());
    let inverse: UBig = ring.reduce(a.clone()).inv().expect("the root is simple modulo the prime").residue();
    inverse.into()
}

fn with_cofactor<M: Meter>(
    f: &IntegerPolynomial,
    root: BigRational,
    meter: &mut M,
) -> Result<Option<(BigRational, IntegerPolynomial)>, M::Stop> {
    let factor = IntegerPolynomial(vec![-from_public(root.numer()), from_public(root.denom())]);
    Ok(f.exact_quotient(&factor, meter)?.map(|cofactor| (root, cofactor)))
}
