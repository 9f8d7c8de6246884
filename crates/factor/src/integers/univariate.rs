//! The factors of an integer polynomial in one variable: modulo a prime, lifted, and recombined with a lattice.

use std::borrow::Cow;

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use sigbasis_arith::{Field, WordField};
use sigbasis_poly::Observer;
use sigbasis_univariate::IntegerPolynomial;

use super::knapsack::{Knapsack, cheapest_bound};
use super::padic::{Factors, centred, reduced};
use super::primes::{bits, is_small_prime};
use crate::finite::Univariate;
use crate::support::{Outcome, ascending};

/// Primes start here. They rarely divide a discriminant, and their powers of `x` still cost little.
const LEAST_PRIME: u64 = 1 << 12;

/// The gcd of integers, the first of which is not zero and gives the sign.
pub(super) fn content(integers: &mut dyn Iterator<Item = Cow<'_, IBig>>) -> IBig {
    let (sign, mut gcd) = integers.next().expect("there is one").into_owned().into_parts();
    while let Some(n) = integers.next().filter(|_| !gcd.is_one()) {
        gcd = (&gcd).gcd(&*n);
    }
    IBig::from_parts(sign, gcd)
}

/// The irreducible factors of a primitive `f` with a positive leading coefficient and a constant term, unless it is not
/// squarefree modulo the first prime of this attempt.
pub(super) fn irreducible_factors(
    f: IntegerPolynomial,
    attempt: u32,
    observer: &mut Observer<'_>,
) -> Outcome<Option<Vec<IntegerPolynomial>>> {
    let degree = f.degree();
    // A bit for each degree that a factor may have (Musser 1978).
    let (mut possible, mut best, mut tried) = ((UBig::ONE << degree) - 2u8, None, 0);
    for p in ((LEAST_PRIME << attempt.min(18)) + 1000 * u64::from(attempt)..).filter(|&n| is_small_prime(n)) {
        let ring = Univariate::new(WordField::new(p));
        let image: Vec<_> = f.coefficients().iter().map(|c| ring.field.residue(c)).collect();
        if image[0] == 0 || image[degree] == 0 {
            continue;
        } else if !ring.is_squarefree(&image, observer)? {
            if best.is_none() {
                return Ok(None);
            }
            continue;
        }
        let parts = ring.distinct_degrees(&ring.monic(image.clone()), observer)?;
        let degrees = || {
            parts
                .iter()
                .flat_map(|part| std::iter::repeat_n(part.degree, part.product.len().saturating_sub(1) / part.degree))
        };
        possible &= degrees().fold(UBig::ONE, |sums, d| &sums << d | sums);
        if possible.is_zero() {
            return Ok(Some(vec![f]));
        }
        let count = degrees().count();
        let fewest = best.take().filter(|&(fewest, _, _, _)| fewest <= count).unwrap_or((count, ring, image, parts));
        tried += 1;
        // Another prime pays where the lattice would be large, and in low degrees, where it often proves `f` irreducible.
        let is_enough = tried >= if degree <= 40 || fewest.0 > 16 { 3 } else { 1 };
        best = Some(fewest);
        if is_enough {
            break;
        }
    }
    let (_, ring, image, parts) = best.expect("a prime has been tried");
    let mut locals = Vec::new();
    for part in &parts {
        for factor in ring.equal_degree(part, observer)? {
            let inverse = ring.inverse_modulo(&ring.quotient(&image, &factor, observer)?, &factor, observer)?;
            locals.push([factor, inverse.expect("the image is squarefree")]);
        }
    }
    let factors = Factors::new(f.coefficients(), ring.field.prime(), locals);
    Search { rest: f, found: Vec::new(), factors, possible }
        .run(ring.field.prime().ilog2() as usize, observer)
        .map(Some)
}

struct Search {
    /// Without the factors that have been found.
    rest: IntegerPolynomial,
    found: Vec<IntegerPolynomial>,
    factors: Factors,
    possible: UBig,
}

impl Search {
    fn run(mut self, prime_bits: usize, observer: &mut Observer<'_>) -> Outcome<Vec<IntegerPolynomial>> {
        let count = self.factors.locals.len();
        // The exponents up to where the lattice starts to pay, the last first.
        let mut exponents = vec![(cheapest_bound(&self.rest) + 3 * count + 20).div_ceil(prime_bits)];
        while let Some(&last @ 3..) = exponents.last() {
            exponents.push(last.div_ceil(2));
        }
        let (mut knapsack, mut classes) = (None, (0..count).map(|i| vec![i]).collect::<Vec<_>>());
        'search: loop {
            self.factors.lift(exponents.pop().unwrap_or(2 * self.factors.exponent), observer)?;
            if self.divide_out(&classes, observer)? {
                break;
            } else if !exponents.is_empty() {
                continue;
            }
            let knapsack = knapsack.get_or_insert_with(|| Knapsack::new(&self.factors));
            for column in knapsack.columns(&self.rest, &self.factors, observer)? {
                knapsack.feed(&column, &self.factors.ring.field, observer)?;
                let before = std::mem::replace(&mut classes, knapsack.classes());
                if before.len() != classes.len() && self.divide_out(&classes, observer)? {
                    break 'search;
                }
            }
        }
        self.found.push(self.rest);
        Ok(self.found)
    }

    /// Takes out the true factors among the `classes`, each of which is proved to lie within one. Tells whether only one class
    /// is left.
    fn divide_out(&mut self, classes: &[Vec<usize>], observer: &mut Observer<'_>) -> Outcome<bool> {
        let degree = |class: &[usize]| {
            class.iter().flat_map(|&i| &self.factors.locals[i]).map(|g| g.factor.len() - 1).sum::<usize>()
        };
        let degrees: Vec<_> = classes.iter().map(|class| degree(class) as u64).collect();
        let mut left = degrees.iter().filter(|&&degree| degree > 0).count();
        for i in ascending(&degrees) {
            if left > 1
                && self.possible.bit(degrees[i] as usize)
                && let Some(guess) = self.guess(&classes[i], observer)?
                && let Some(rest) = self.rest.exact_quotient(&guess, observer)?
            {
                (self.rest, left) = (rest, left - 1);
                self.found.push(guess);
                classes[i].iter().for_each(|&i| self.factors.locals[i] = None);
            }
        }
        Ok(left == 1)
    }

    /// The primitive part of the leading coefficient times some factors, if it looks like a divisor.
    fn guess(&self, class: &[usize], observer: &mut Observer<'_>) -> Outcome<Option<IntegerPolynomial>> {
        let (ring, field, f) = (&self.factors.ring, &self.factors.ring.field, self.rest.coefficients());
        let (factors, mut product) =
            (|| class.iter().flat_map(|&i| &self.factors.locals[i]), reduced(ring, &f[f.len() - 1..]));
        let is_short = |c: &IBig| bits(c) + 4 < field.prime().bit_len();
        let constant = centred(field, factors().fold(product[0].clone(), |c, g| field.mul(&c, &g.factor[0])));
        if !is_short(&constant) || !(&f[0] * &f[f.len() - 1] % constant).is_zero() {
            return Ok(None);
        }
        for g in factors() {
            product = ring.product(&product, &g.factor, observer)?;
        }
        let product: Vec<_> = product.into_iter().map(|c| centred(field, c)).collect();
        Ok(product.iter().all(is_short).then(|| {
            let content = content(&mut product.iter().rev().map(Cow::Borrowed));
            IntegerPolynomial::trimmed(product.iter().map(|c| c / &content).collect())
        }))
    }
}
