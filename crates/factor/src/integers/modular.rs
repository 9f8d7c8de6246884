//! The rationals as a [`Domain`]: integer polynomials from their images modulo primes.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;

use dashu_int::ops::{DivRem, Gcd as _};
use dashu_int::{IBig, UBig};
use fastrand::Rng;
use sigbasis_arith::{Field, Meter, Rational, Rationals, WordField};
use sigbasis_poly::{MonomialList, Observer, Polynomial, Ring};
use sigbasis_univariate::IntegerPolynomial;

use super::primes::{Primes, Remainders};
use super::univariate::{content, irreducible_factors};
use crate::domain::{Attempt, Domain, Gcd, Pair, Part, Primitive, scaled};
use crate::finite::{Images, Univariate, dense_support, gcd_image, lift_factors, lower_bounds, quotient};
use crate::support::{Outcome, Support};

/// An attempt ends after so many bad primes in a row.
const BAD_PRIMES: usize = 3;
/// Above this degree the time goes into transforms, for which the first prime is the slowest.
const HIGH_DEGREE: u64 = 8000;

#[derive(Default)]
pub(crate) struct Integers {
    primes: Primes,
}

type Integral = Polynomial<Rationals>;

fn residues(field: &WordField, f: &Integral) -> Vec<u64> {
    f.coefficients().iter().map(|c| field.residue(&c.numerator())).collect()
}

fn height(f: &Integral) -> usize {
    f.coefficients().iter().map(|c| c.bits()[0]).max().unwrap_or(0) as usize
}

/// No multiple of a divisor by a divisor of the leading coefficient has longer coefficients (Mahler 1962).
fn height_bound(f: &Integral, support: &Support) -> usize {
    2 * height(f) + support.each().map(|v| 2 * support.highest(v) as usize + 1).sum::<usize>() + 64
}

/// A polynomial whose coefficients are known modulo some primes.
struct Lift {
    exponents: Vec<u64>,
    monomials: MonomialList,
    /// The row of exponents that each monomial has.
    rows: Vec<usize>,
    remainders: Remainders,
}

impl Lift {
    /// Adds an image to `lift`. One with more terms shows that the primes before were bad. One with other terms is refused.
    fn admit<'l>(
        lift: &'l mut Option<Self>,
        ring: &Ring<Rationals>,
        support: &Support,
        exponents: &[u64],
    ) -> Option<&'l mut Self> {
        if lift.as_ref().is_none_or(|lift| lift.exponents.len() < exponents.len()) {
            let (monomials, rows) = support.sorted(&ring.monoid, exponents)?;
            *lift =
                Some(Self { exponents: exponents.to_vec(), monomials, remainders: Remainders::new(rows.len()), rows });
        }
        lift.as_mut().filter(|lift| lift.exponents == exponents)
    }

    /// By how many bits the coefficients are shorter than the modulus, beyond what chance would give.
    fn slack(&self) -> Option<usize> {
        self.remainders.room().checked_sub(self.remainders.bits() + 16 / self.rows.len())
    }

    fn polynomial(&self) -> Integral {
        let coefficients = self.rows.iter().map(|&row| self.remainders.integers[row].clone().into()).collect();
        Polynomial::from_sorted(self.monomials.clone(), coefficients)
    }
}

impl Integers {
    fn images<'a>(
        ring: &'a Univariate<WordField>,
        pair: &Pair<'a, Rationals>,
        rng: &mut Rng,
        observer: &mut Observer<'_>,
    ) -> Outcome<Images<'a, WordField>> {
        let point = pair.support.each().map(|_| if pair.support.width() == 1 { 1 } else { ring.unit(rng) }).collect();
        observer
            .spend(pair.polynomials.iter().map(|f| f.len() as u64 * (5 + f.coefficients()[0].bits()[0] / 24)).sum())?;
        Images::new(ring, pair.support, pair.polynomials.map(|f| residues(&ring.field, f)).into(), point, observer)
    }

    /// A dense quotient from its images. Once the modulus is above all that the product and `a` could hold, they are equal.
    fn dense_quotient(
        &self,
        ring: &Ring<Rationals>,
        [a, b]: [&Integral; 2],
        support: &Support,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Integral>> {
        let (mut lift, heights) = (None, [height(a), height(b) + b.len().ilog2() as usize + 1]);
        for field in (0..).map(|index| self.primes.get(true, index)) {
            let [a, b] = [a, b].map(|f| residues(&field, f));
            if b[0] == 0 || a.iter().all(|&c| c == 0) {
                continue;
            }
            let Some(image) = quotient(&Univariate::new(field.clone()), support, [&a, &b], observer)? else { break };
            let Some(lift) = Lift::admit(&mut lift, ring, support, &image.exponents) else { continue };
            lift.remainders.add(&field, &image.coefficients, observer)?;
            if lift.remainders.room() >= heights[0].max(heights[1] + lift.remainders.bits()) {
                return Ok(Some(lift.polynomial()));
            }
        }
        Ok(None)
    }

    /// `f` at a small random point in all variables but the main one, and that point.
    fn image(
        f: &Primitive<'_, Rationals>,
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<(IntegerPolynomial, Vec<IBig>)> {
        let (&Primitive { support, main, .. }, mut rng) = (f, Rng::with_seed(attempt.into()));
        // With more variables, no coefficient of a factor may vanish at the point.
        let largest = (if support.width() > 2 { 256u64 } else { 4 }) << (2 * attempt).min(50);
        let mut coordinate = || IBig::from(rng.u64(2..largest)) * if rng.bool() { 1 } else { -1 };
        let point: Vec<_> = support.each().map(|v| if v == main { IBig::ONE } else { coordinate() }).collect();
        let mut values: Vec<_> = f.polynomial.coefficients().iter().map(|c| c.numerator().into_owned()).collect();
        for v in support.each().filter(|&v| v != main) {
            let mut powers = BTreeMap::new();
            for (value, &e) in values.iter_mut().zip(support.column(0, v)).filter(|(_, e)| **e > 0) {
                observer.spend(30 + (1 + e / 8) * (1 + value.as_sign_words().1.len() as u64))?;
                *value *= &*powers.entry(e).or_insert_with(|| point[v].pow(e as usize));
            }
        }
        let mut image = vec![IBig::ZERO; support.degree(0, main) as usize + 1];
        values.into_iter().zip(support.column(0, main)).for_each(|(value, &e)| image[e as usize] += value);
        Ok((IntegerPolynomial::trimmed(image), point))
    }

    /// Lifts the `factors` of an image of `f`, whose content is `scale`, modulo one prime after another. A true factor has
    /// a divisor of that for the content of its image, so the lifted ones are integers once they are multiplied by it.
    fn lifted(
        &self,
        f: &Primitive<'_, Rationals>,
        (factors, scale, point): (&[IntegerPolynomial], &IBig, &[IBig]),
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<Attempt<Integral>> {
        let (mut rng, mut lifts, mut bad) = (Rng::with_seed(attempt.into()), Vec::new(), 0);
        for field in self.primes.for_attempt(attempt) {
            if bad == BAD_PRIMES || (bad > 0 && lifts.is_empty()) {
                break;
            }
            bad += 1;
            let reduced = |integers: &[IBig]| integers.iter().map(|n| field.residue(n)).collect::<Vec<_>>();
            let (ring, point, scale) = (Univariate::new(field.clone()), reduced(point), field.residue(scale));
            if scale == 0 || point.contains(&0) {
                continue;
            }
            let images = Images::new(&ring, f.support, vec![residues(&field, f.polynomial)], point, observer)?;
            let factors = factors.iter().map(|g| reduced(g.coefficients())).collect();
            let found = match lift_factors(&images, f.main, factors, false, &mut rng, observer)? {
                Attempt::Irreducible => return Ok(Attempt::Irreducible),
                Attempt::Factors(found) if lifts.is_empty() || found.len() == lifts.len() => found,
                _ => continue,
            };
            lifts.resize_with(found.len(), || None);
            let admitted = lifts
                .iter_mut()
                .zip(&found)
                .map(|(lift, image)| Lift::admit(lift, f.ring, f.support, &image.exponents));
            let Some(mut admitted) = admitted.collect::<Option<Vec<_>>>() else { continue };
            for (lift, mut image) in admitted.iter_mut().zip(found) {
                ring.scale(&mut image.coefficients, &scale);
                lift.remainders.add(&field, &image.coefficients, observer)?;
            }
            bad = 0;
            // One is left to be the quotient: one that is not complete yet, or else the longest.
            let last = (0..admitted.len()).max_by_key(|&i| (admitted[i].slack().is_none(), admitted[i].rows.len()));
            let room = admitted.swap_remove(last.expect("there are factors")).remainders.room();
            let slack = admitted.iter().map(|lift| lift.slack()).min().flatten();
            if slack.is_some()
                && let Some(factors) =
                    self.with_cofactor(f, admitted.iter().map(|lift| lift.polynomial()).collect(), observer)?
            {
                return Ok(Attempt::Factors(factors));
            } else if slack > Some(40) || room > height_bound(f.polynomial, f.support) << attempt.min(20) {
                break;
            }
        }
        Ok(Attempt::Unlucky)
    }
}

impl Domain for Integers {
    type Field = Rationals;

    fn small_characteristic(&self) -> Option<u64> {
        None
    }

    fn pth_root(&self, _: &Rational) -> Rational {
        unreachable!("the characteristic is 0")
    }

    fn unit(&self, f: &Integral) -> Rational {
        let numerator = content(&mut f.coefficients().iter().map(Rational::numerator));
        let lcm = |lcm: UBig, c: &Rational| match c.denominator() {
            d if d.is_one() => lcm,
            d => &*d / (&lcm).gcd(&*d) * lcm,
        };
        let denominator = f.coefficients().iter().fold(UBig::ONE, lcm);
        Rationals.mul(&numerator.into(), &Rationals.inverse(&IBig::from(denominator).into()))
    }

    fn compare(&self, a: &Rational, b: &Rational) -> Ordering {
        a.numerator().cmp(&b.numerator())
    }

    fn integral<'f>(&self, _: &Ring<Rationals>, f: &'f Integral) -> (Option<Rational>, Cow<'f, Integral>) {
        if f.coefficients().iter().all(|c| c.denominator().is_one()) {
            return (None, Cow::Borrowed(f));
        }
        let unit = self.unit(f);
        let integral = scaled(&Rationals, f, &Rationals.inverse(&unit));
        (Some(unit), Cow::Owned(integral))
    }

    fn quotient(
        &self,
        ring: &Ring<Rationals>,
        a: &Integral,
        b: &Integral,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Integral>> {
        if let Some(support) = dense_support(&ring.monoid, [a.monomials(), b.monomials()]) {
            return self.dense_quotient(ring, [a, b], &support, observer);
        }
        // By Gauss's lemma the quotient has integer coefficients.
        let leading = b.coefficients()[0].numerator();
        let over_leading = |c: &Rational| {
            let (quotient, rest) = c.numerator().as_ref().div_rem(leading.as_ref());
            rest.is_zero().then(|| quotient.into())
        };
        a.exact_quotient(b, ring, &over_leading, observer)
    }

    fn lower_bounds(&self, pair: &mut Pair<'_, Rationals>, attempt: u32, observer: &mut Observer<'_>) -> Outcome<()> {
        let ring = Univariate::new(self.primes.get(false, attempt as usize));
        let images = Self::images(&ring, pair, &mut Rng::with_seed(attempt.into()), observer)?;
        lower_bounds(&images, &mut pair.bounds, observer)
    }

    /// Images are scaled to a multiple of the true leading coefficient (Brown 1971).
    fn gcd(
        &self,
        pair: &mut Pair<'_, Rationals>,
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<Rationals>>> {
        let (mut rng, mut lift, mut wanted, mut bad) = (Rng::with_seed(attempt.into()), None, None, 0);
        let leading = pair.polynomials.map(|f| f.coefficients()[0].numerator());
        let common = IBig::from((&*leading[0]).gcd(&*leading[1]));
        for field in
            self.primes.for_attempt(attempt).skip(usize::from(pair.bounds.iter().any(|&bound| bound > HIGH_DEGREE)))
        {
            if bad == BAD_PRIMES || (bad > 0 && lift.is_none()) {
                break;
            }
            bad += 1;
            let ring = Univariate::new(field.clone());
            let (images, before) = (Self::images(&ring, pair, &mut rng, observer)?, pair.bounds.clone());
            let Some((part, mut image)) = gcd_image(&images, &mut pair.bounds, wanted, &mut rng, observer)? else {
                continue;
            };
            if before != pair.bounds {
                lift = None;
            }
            let scale = field.residue(if let Part::Cofactor(i) = part { &leading[i] } else { &common });
            let Some(lift) = Lift::admit(&mut lift, pair.ring, pair.support, &image.exponents).filter(|_| scale != 0)
            else {
                continue;
            };
            let scale = field.mul(&scale, &field.inverse(&image.coefficients[lift.rows[0]]));
            ring.scale(&mut image.coefficients, &scale);
            lift.remainders.add(&field, &image.coefficients, observer)?;
            (wanted, bad) = (Some(part), 0);
            if lift.slack().is_some()
                && let Some(gcd) = self.confirmed(pair, part, lift.polynomial(), observer)?
            {
                return Ok(Some(gcd));
            } else if lift.slack() > Some(40)
                || pair.polynomials.iter().all(|f| lift.remainders.room() > height_bound(f, pair.support))
            {
                break;
            }
        }
        Ok(None)
    }

    /// By Hilbert's irreducibility theorem, an image at a random point most often has as many factors as `f`.
    fn factors(
        &self,
        f: &Primitive<'_, Rationals>,
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<Attempt<Integral>> {
        let (image, point) = Self::image(f, attempt, observer)?;
        if image.degree() as u64 != f.support.degree(0, f.main) || image.coefficients()[0].is_zero() {
            return Ok(Attempt::Unlucky);
        }
        let scale = content(&mut image.coefficients().iter().rev().map(Cow::Borrowed));
        let image = IntegerPolynomial::trimmed(image.coefficients().iter().map(|c| c / &scale).collect());
        let Some(factors) = irreducible_factors(image, attempt, observer)? else { return Ok(Attempt::Repeated) };
        if factors.len() == 1 {
            return Ok(Attempt::Irreducible);
        } else if f.support.width() > 1 {
            return self.lifted(f, (&factors, &scale, &point), attempt, observer);
        }
        let sparse = |g: &IntegerPolynomial| {
            f.support.univariate(f.ring, g.coefficients().iter().cloned().map(Rational::from).collect())
        };
        Ok(Attempt::Factors(factors.iter().map(sparse).collect()))
    }
}
