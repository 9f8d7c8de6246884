//! Seeded properties in every kind of field, and polynomials whose factors are known.

use dashu_int::UBig;
use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use sigbasis_arith::{
    BigPrime, Field, FiniteField, GaloisField, LongField, Rationals, SmallPrime, WidePrime, WordField, WordPrime,
};
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Polynomial, Ring};

use crate::{Factorable, Factoriser};

const VARIABLES: usize = 5;

struct Bench<F: Factorable> {
    ring: Ring<F>,
    factoriser: Factoriser<F>,
}

impl<F: Factorable> Bench<F> {
    fn new(field: F, order: Order) -> Self {
        Self {
            factoriser: Factoriser::new(&field),
            ring: Ring { field, monoid: Monoid::new(VARIABLES, order, 1 << 40) },
        }
    }

    fn polynomial(&self, terms: &[(i64, &[u64])]) -> Polynomial<F> {
        let Ring { field, monoid } = &self.ring;
        let term =
            |&(c, e): &(i64, &[u64])| (field.integer(&c.into()), monoid.from_exponents(e.iter().copied()).unwrap());
        Polynomial::from_terms(&self.ring, terms.iter().map(term).collect())
    }

    fn product(&self, all: &[&Polynomial<F>]) -> Polynomial<F> {
        all.iter().fold(Polynomial::one(&self.ring), |product, f| product.product(f, &self.ring).unwrap())
    }

    /// Dense or sparse, perhaps homogeneous, and perhaps in powers of some variables.
    fn random(&self, variables: usize, rng: &mut Rng, element: &dyn Fn(&mut Rng) -> F::Element) -> Polynomial<F> {
        let (degree, is_homogeneous) = (rng.u64(1..=[12, 6, 4, 3, 3][variables - 1]), rng.u8(..6) == 0);
        let strides: Vec<_> = (0..variables).map(|_| [1, 1, 1, 1, 1, 2, 3][rng.usize(..7)]).collect();
        let term = |_| {
            let (c, own) = (element(rng), if is_homogeneous { degree } else { rng.u64(..=degree) });
            (
                c,
                self.ring
                    .monoid
                    .from_powers((0..own).map(|_| rng.usize(..variables)).map(|v| (v, strides[v])))
                    .unwrap(),
            )
        };
        let f = Polynomial::from_terms(&self.ring, (0..[2, 3, 5, 12][degree as usize % 4]).map(term).collect());
        if f.is_zero() { Polynomial::one(&self.ring) } else { f }
    }

    /// The factors, which are seen to multiply to `f`.
    fn factors(&self, f: &Polynomial<F>, irreducible: bool) -> Vec<(Polynomial<F>, u64)> {
        let split = if irreducible { Factoriser::factor } else { Factoriser::squarefree };
        let found = split(&self.factoriser, f, &self.ring, &mut Observer::default()).unwrap();
        let powers: Vec<_> = found.factors.iter().flat_map(|(g, e)| std::iter::repeat_n(g, *e as usize)).collect();
        assert_eq!(self.factoriser.normalise(f, &self.ring), (found.unit, self.product(&powers)));
        found.factors
    }

    fn degrees(&self, f: &Polynomial<F>) -> Vec<(u64, u64)> {
        self.factors(f, true).iter().map(|(g, e)| (g.total_degree(&self.ring), *e)).collect()
    }

    /// Factorisation is unique, so the factors of parts give those of their product, its squarefree parts, and gcds.
    fn check(&self, rounds: u64, element: &dyn Fn(&mut Rng) -> F::Element) {
        for seed in 0..rounds {
            let (mut rng, observer) = (Rng::with_seed(seed), &mut Observer::default());
            let [a, b, c] = &[(); 3].map(|()| self.random(1 + seed as usize % VARIABLES, &mut rng, element));
            let parts = &[vec![a, b], vec![a, b, c], vec![a, a, b], vec![a, a, a, b, b]][rng.usize(..4)];
            let (f, context) = (self.product(parts), format!("{:?}, seed {seed}", self.ring.field));
            let [of_parts, factors] =
                [parts.iter().flat_map(|g| self.factors(g, true)).collect(), self.factors(&f, true)];
            let count = |all: &[(Polynomial<F>, u64)], g: &Polynomial<F>| {
                all.iter().filter(|h| h.0 == *g).map(|h| h.1).sum::<u64>()
            };
            assert!(factors.iter().all(|(g, e)| count(&of_parts, g) == *e), "{context}");
            for (part, e) in self.factors(&f, false) {
                let own: Vec<_> = factors.iter().filter(|g| g.1 == e).map(|g| &g.0).collect();
                assert_eq!(part, self.product(&own), "{context}");
            }
            let other = self.product(&[a, c]);
            let found = self.factoriser.gcd(&f, &other, &self.ring, observer).unwrap();
            let of_other = self.factors(&other, true);
            let shared = factors.iter().flat_map(|(g, e)| std::iter::repeat_n(g, count(&of_other, g).min(*e) as usize));
            assert_eq!(found.gcd, self.product(&shared.collect::<Vec<_>>()), "{context}");
            assert_eq!(found.cofactors.each_ref().map(|g| self.product(&[g, &found.gcd])), [f.clone(), other.clone()]);
            let quotient = self.factoriser.quotient(&f, &other, &self.ring, observer).unwrap();
            assert_eq!(
                quotient.map(|q| self.product(&[&q, &other])),
                found.cofactors[1].is_unit(&self.ring).then_some(f)
            );
        }
    }

    /// The product of all `x + shift ± √2 ± √3 …`, as a polynomial in the first variable.
    fn swinnerton_dyer(&self, primes: &[i64], shift: i64) -> Polynomial<F> {
        let radicands: Vec<_> = primes.iter().map(|&p| self.polynomial(&[(p, &[])])).collect();
        self.norm(self.polynomial(&[(1, &[1]), (shift, &[])]), &radicands)
    }

    /// The product of `f(x ± √r)` over all signs. Each root splits `f(x + √r)` into an even and an odd part.
    fn norm(&self, f: Polynomial<F>, radicands: &[Polynomial<F>]) -> Polynomial<F> {
        let ring = &self.ring;
        radicands.iter().fold(f, |f, r| {
            let (mut parts, mut term, mut power) = ([(); 2].map(|()| Polynomial::zero(ring)), f, Polynomial::one(ring));
            for i in 0.. {
                parts[i % 2] = parts[i % 2].difference(&self.product(&[&term, &power]), ring);
                let inverse = ring.field.inverse(&ring.field.integer(&(i + 1).into()));
                term = crate::domain::scaled(&ring.field, &term.derivative(0, ring).unwrap(), &inverse);
                power = if i % 2 == 1 { self.product(&[&power, r]) } else { power };
                if term.is_zero() {
                    break;
                }
            }
            self.product(&[&parts[0], &parts[0]]).difference(&self.product(&[&parts[1], &parts[1], r]), ring)
        })
    }
}

fn check_finite<F: Factorable + FiniteField>(field: F, order: Order, rounds: u64) {
    Bench::new(field.clone(), order).check(rounds, &|rng| field.random(&mut || rng.u64(..)));
}

/// More with `ROUNDS` in the environment.
fn rounds(usual: u64) -> u64 {
    std::env::var("ROUNDS").map_or(usual, |times| usual * times.parse::<u64>().unwrap())
}

#[test]
fn factorisation_is_unique_over_prime_fields() {
    let orders = [Order::Grevlex, Order::Lex, Order::Weights(&[2, 3, 1, 6, 1]), Order::Elimination(2)];
    for (p, order) in [2, 3, 5, 101, 32003, (1 << 31) - 1].into_iter().zip(orders.into_iter().cycle()) {
        check_finite(SmallPrime::new(p).unwrap(), order, rounds(100));
    }
    let below = |bits: u32, gap: u32| (BigUint::from(1u8) << bits) - gap;
    check_finite(WordPrime::new(&below(64, 59)).unwrap(), Order::Grevlex, rounds(30));
    check_finite(WidePrime::new(&below(89, 1)).unwrap(), Order::Grevlex, rounds(10));
    check_finite(BigPrime::new(below(521, 1)), Order::Lex, rounds(3));
}

#[test]
fn factorisation_is_unique_over_extensions() {
    let moduli: [(u64, &[u64]); 4] =
        [(2, &[1, 1, 1]), (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]), (3, &[1, 0, 1]), (32003, &[1, 0, 1])];
    for (p, modulus) in moduli {
        check_finite(WordField::new(p).extension(modulus).unwrap(), Order::Grevlex, rounds(30));
    }
    let field = LongField::new(7u8.into()).extension(&[1u8, 0, 1].map(UBig::from)).unwrap();
    check_finite(field, Order::Grevlex, rounds(5));
}

#[test]
fn factorisation_is_unique_over_the_rationals() {
    let number = |n: BigInt| Rationals.integer(&n);
    Bench::new(Rationals, Order::Grevlex).check(rounds(150), &|rng| number(rng.i8(-3..=3).into()));
    let fraction =
        |rng: &mut Rng| Rationals.mul(&number(rng.i128(..).into()), &Rationals.inverse(&number(rng.u8(1..9).into())));
    Bench::new(Rationals, Order::Lex).check(rounds(40), &fraction);
    // Multiples of the first primes that are tried.
    let awkward = [1, -1, (1 << 31) - 19, 0x3FFF_FFEE_0000_0001, 4099i64];
    Bench::new(Rationals, Order::Grlex).check(rounds(60), &|rng| number(awkward[rng.usize(..5)].into()));
}

#[test]
fn lattices_recombine_swinnerton_dyer_polynomials() {
    let bench = Bench::new(Rationals, Order::Grevlex);
    let [a, b] = [bench.swinnerton_dyer(&[2, 3, 5, 7, 11, 13], 0), bench.swinnerton_dyer(&[2, 3, 5, 7, 17], 1)];
    assert_eq!(bench.degrees(&a), [(64, 1)]);
    assert_eq!(bench.degrees(&bench.product(&[&a, &b])), [(32, 1), (64, 1)]);
}

#[test]
fn roots_of_unity_split_by_their_orders() {
    let binomial: &[(i64, &[u64])] = &[(1, &[105]), (-1, &[])];
    let bench = Bench::new(Rationals, Order::Grevlex);
    assert_eq!(bench.degrees(&bench.polynomial(binomial)), [1, 2, 4, 6, 8, 12, 24, 48].map(|d| (d, 1)));
    // x^1024 + x is the product of all irreducible polynomials over GF(2) whose degrees divide 10.
    let bench = Bench::new(SmallPrime::new(2).unwrap(), Order::Grevlex);
    let degrees = bench.degrees(&bench.polynomial(&[(1, &[1024]), (1, &[1])]));
    assert_eq!([1, 2, 5, 10].map(|d| degrees.iter().filter(|&&factor| factor == (d, 1)).count()), [2, 1, 6, 99]);
}

/// All its images in two variables split over a finite field.
#[test]
fn a_sum_of_square_roots_of_variables_has_one_minimal_polynomial() {
    fn check<F: Factorable>(field: F) {
        let bench = Bench::new(field, Order::Grevlex);
        let radicands = [&[0, 1][..], &[0, 0, 1], &[0, 0, 0, 1]].map(|e| bench.polynomial(&[(1, e)]));
        let [a, b] = [0, 1].map(|shift| bench.norm(bench.polynomial(&[(1, &[1]), (shift, &[])]), &radicands));
        assert_eq!(bench.degrees(&bench.product(&[&a, &b])), [(8, 1), (8, 1)]);
    }
    check(Rationals);
    check(SmallPrime::new(11).unwrap());
    check(SmallPrime::new(32003).unwrap());
}

#[test]
fn factors_over_an_extension_are_not_factors() {
    // The norm of x + w y + 1 from GF(4), and a sum of two squares.
    let bench = Bench::new(SmallPrime::new(2).unwrap(), Order::Grevlex);
    let norm = bench.polynomial(&[(1, &[2]), (1, &[1, 1]), (1, &[0, 2]), (1, &[0, 1]), (1, &[])]);
    assert_eq!(bench.degrees(&norm), [(2, 1)]);
    let bench = Bench::new(Rationals, Order::Grevlex);
    assert_eq!(bench.degrees(&bench.polynomial(&[(1, &[2]), (2, &[1]), (1, &[]), (1, &[0, 2, 2])])), [(4, 1)]);
}

#[test]
fn long_dense_polynomials_take_the_fast_products() {
    fn check<F: Factorable + FiniteField>(field: F, degree: u64) {
        let (bench, mut rng) = (Bench::new(field.clone(), Order::Lex), Rng::with_seed(1));
        let mut term = |e| (field.random(&mut || rng.u64(..)), bench.ring.monoid.from_exponents([e]).unwrap());
        let [a, g] = [(); 2].map(|()| Polynomial::from_terms(&bench.ring, (0..degree).map(&mut term).collect()));
        let b = a.difference(&Polynomial::one(&bench.ring), &bench.ring);
        let [a, b] = [a, b].map(|f| bench.product(&[&f, &g]));
        let found = bench.factoriser.gcd(&a, &b, &bench.ring, &mut Observer::default()).unwrap();
        assert_eq!(found.gcd, g.monic(&bench.ring));
    }
    check(WordField::new((1 << 61) - 1), 1500);
    check(WordField::new(3).extension(&[1, 0, 1]).unwrap(), 1500);
    check(LongField::new(UBig::from(u128::MAX >> 1)), 600);
}

#[test]
fn huge_degrees_are_factored_by_their_structure_or_refused() {
    let (bench, huge) = (Bench::new(SmallPrime::new(2).unwrap(), Order::Grevlex), 1 << 38);
    let factor = |terms| bench.factoriser.factor(&bench.polynomial(terms), &bench.ring, &mut Observer::default());
    let inseparable = [(1, &[2][..]), (1, &[0, huge]), (1, &[0, 1])];
    let (power, binomial) = ([(1, &[huge][..]), (1, &[0, huge])], [(1, &[huge][..]), (1, &[0, huge - 1])]);
    assert_eq!(factor(&power).unwrap().factors, [(bench.polynomial(&[(1, &[1]), (1, &[0, 1])]), huge)]);
    assert_eq!(factor(&binomial).unwrap().factors, [(bench.polynomial(&binomial), 1)]);
    assert_eq!(factor(&inseparable).unwrap().factors, [(bench.polynomial(&inseparable), 1)]);
    assert_eq!(factor(&[(1, &[huge + 1]), (1, &[2]), (1, &[])]), Err(Interrupt::Overflow));
}

#[test]
fn zero_and_constants_have_no_factors() {
    let (bench, observer) = (Bench::new(Rationals, Order::Grevlex), &mut Observer::default());
    let [zero, six, f] = [&[][..], &[(6, &[][..])], &[(-6, &[1]), (4, &[])]].map(|terms| bench.polynomial(terms));
    assert!(bench.factors(&six, true).is_empty());
    assert_eq!(bench.factoriser.factor(&zero, &bench.ring, observer).unwrap().unit, Rationals.zero());
    let found = bench.factoriser.gcd(&zero, &f, &bench.ring, observer).unwrap();
    assert_eq!(found.gcd, bench.polynomial(&[(3, &[1]), (-2, &[])]));
    assert_eq!(found.cofactors, [zero.clone(), bench.polynomial(&[(-2, &[])])]);
    assert_eq!(bench.factoriser.gcd(&zero, &zero, &bench.ring, observer).unwrap().gcd, zero);
}

#[test]
fn factoring_is_cancelled() {
    let bench = Bench::new(Rationals, Order::Grevlex);
    let mut observer = Observer { should_stop: Some(&|| true), ..Observer::default() };
    let f = bench.polynomial(&[(1, &[5000]), (1, &[1]), (1, &[])]);
    assert_eq!(bench.factoriser.factor(&f, &bench.ring, &mut observer), Err(Interrupt::Cancelled));
}
