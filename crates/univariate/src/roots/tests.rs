//! Polynomials whose roots are known.

use num_bigint::BigInt;
use num_rational::BigRational;
use sigbasis_arith::Unmetered;

use super::{Enclosure, RationalFunctions, Root, isolate};
use crate::IntegerPolynomial;

fn polynomial(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> IntegerPolynomial {
    IntegerPolynomial::new(&coefficients.into_iter().map(Into::into).collect::<Vec<_>>())
}

fn product(factors: impl IntoIterator<Item = IntegerPolynomial>) -> IntegerPolynomial {
    factors.into_iter().fold(polynomial([1]), |f, g| f.product(&g, &mut Unmetered).unwrap())
}

/// The roots in the closed upper half-plane.
fn enclosures(f: &IntegerPolynomial, with_complex: bool, precision: u32) -> Vec<Enclosure> {
    let Ok((roots, irrational)) = isolate(f, with_complex, &|_| (), &mut Unmetered);
    let x = RationalFunctions { numerators: vec![(polynomial([0, 1]), 1.into())], denominator: polynomial([1]) };
    let enclosure = |mut root| match root {
        Root::Rational(root) => Enclosure::exactly(root),
        _ => x.at(&irrational, &mut root, precision, &mut Unmetered).unwrap().remove(0),
    };
    roots.into_iter().map(enclosure).collect()
}

/// Whether `centre + sign sqrt(square)` is within the bounds.
fn holds([lower, upper]: &[BigRational; 2], centre: &BigRational, sign: i8, square: &BigRational) -> bool {
    let signed_square = |x: BigRational| if x < BigRational::ZERO { -&x * &x } else { &x * &x };
    (signed_square(lower - centre)..=signed_square(upper - centre)).contains(&(square * BigInt::from(sign)))
}

#[test]
fn planted_roots_are_enclosed_once_each_however_close_or_large() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..60 {
        // Each factor is (q x - p)^2 - r, or q x - p if r is 0.
        let mut factors: Vec<[BigInt; 3]> = Vec::new();
        for _ in 0..rng.usize(1..8) {
            let mut power = || BigInt::from(10).pow([0, 0, 0, 2, 30][rng.usize(..5)]);
            let (q, p) = (power(), power());
            let (mut q, mut p) = (q * rng.u8(1..5), p * rng.i8(-9..10));
            if let Some([last_q, last_p, _]) = factors.last().filter(|_| rng.u8(..3) == 0) {
                (q, p) = (last_q << 40u8, (last_p << 40u8) + rng.u8(..2));
            }
            let r = BigInt::from([0, 0, 2, 3, -1, -5][rng.usize(..6)]);
            if factors.iter().all(|[a, b, c]| &p * a != &q * b || &r * a * a != c * &q * &q) {
                factors.push([q, p, r]);
            }
        }
        let f = product(factors.iter().map(|[q, p, r]| match r.bits() {
            0 => polynomial([-p, q.clone()]),
            _ => polynomial([p * p - r, -2 * p * q, q * q]),
        }));
        let mut found = enclosures(&f, true, 600);
        for [q, p, r] in &factors {
            let (centre, zero) = (BigRational::new(p.clone(), q.clone()), BigRational::ZERO);
            let square = BigRational::new(r.magnitude().clone().into(), q * q);
            let signs: &[_] = if r.bits() == 0 {
                &[(0, 0)]
            } else if *r > 0.into() {
                &[(-1, 0), (1, 0)]
            } else {
                &[(0, 1)]
            };
            for &(re, im) in signs {
                let is_it =
                    |z: &mut Enclosure| holds(&z.real, &centre, re, &square) && holds(&z.imaginary, &zero, im, &square);
                let matching: Vec<_> = found.extract_if(.., is_it).collect();
                assert_eq!(matching.len(), 1, "{factors:?}");
                assert_eq!(matching[0] == Enclosure::exactly(centre.clone()), r.bits() == 0);
            }
        }
        assert_eq!(found, []);
    }
}

#[test]
fn classical_hard_polynomials_have_their_numbers_of_real_roots() {
    let mut chebyshev = [polynomial([1]), polynomial([0, 1])];
    for _ in 1..100 {
        let mut next = IntegerPolynomial::default();
        let Ok(()) = next.add_multiple(&2.into(), 1, &chebyshev[1], &mut Unmetered);
        let Ok(()) = next.add_multiple(&(-1).into(), 0, &chebyshev[0], &mut Unmetered);
        chebyshev = [chebyshev[1].clone(), next];
    }
    let wilkinson = product((1..=40).map(|k| polynomial([-k, 1])));
    let mut perturbed = wilkinson.clone();
    let Ok(()) = perturbed.add_multiple(&1.into(), 0, &polynomial([1]), &mut Unmetered);
    let sparse =
        |low: &[i64], degree| polynomial((0..=degree).map(|k| low.get(k).copied().unwrap_or((k == degree).into())));
    let mignotte = sparse(&[-2, 4000, -2_000_000], 40);
    let cases = [(&chebyshev[1], 100), (&wilkinson, 40), (&perturbed, 40), (&mignotte, 4), (&sparse(&[-1], 64), 2)];
    for (f, real) in cases {
        assert_eq!(enclosures(f, false, 10).len(), real);
        assert_eq!(enclosures(f, true, 70).len(), real + (f.degree() - real) / 2);
    }
}

#[test]
fn a_packed_product_is_the_plain_one_and_division_undoes_it() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (len, bits) in [(1, 3), (7, 64), (40, 200), (5, 400_000)] {
        let mut random = || (0..len).map(|_| (BigInt::from(rng.i8(..) | 1) << bits) - rng.u8(..3)).collect::<Vec<_>>();
        let (a, b, mut plain) = (random(), polynomial(random()), IntegerPolynomial::default());
        a.iter().enumerate().for_each(|(k, c)| plain.add_multiple(c, k, &b, &mut Unmetered).unwrap());
        assert_eq!(product([polynomial(a.clone()), b.clone()]), plain);
        assert_eq!(plain.exact_quotient(&b, &mut Unmetered), Ok(Some(polynomial(a))));
        let Ok(()) = plain.add_multiple(&1.into(), 0, &polynomial([1]), &mut Unmetered);
        assert_eq!(plain.exact_quotient(&b, &mut Unmetered), Ok(None));
    }
}
