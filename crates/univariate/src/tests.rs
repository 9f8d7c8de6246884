//! Each operation against its plain twin, in every kind of field and on both sides of every cut-off.

use std::collections::BTreeSet;
use std::convert::Infallible;

use num_bigint::{BigInt, BigUint};
use sigbasis_arith::{
    BigPrime, DotProduct, Field, FiniteField, GaloisField, Meter, Rationals, SmallPrime, Unmetered, WidePrime,
    WordField, WordPrime,
};

use crate::{BerlekampMassey, Coefficients, UnivariateRing};

/// Calls a generic function with a ring, and a length that is quick in it.
macro_rules! in_every_finite_field {
    ($check:ident) => {
        let below = |bits: u32, gap: u32| (BigUint::from(1u8) << bits) - gap;
        for p in [2, 3, 65521, 1_048_573, 2_147_483_647] {
            $check(&UnivariateRing::new(SmallPrime::new(p).unwrap()), 1100);
        }
        for p in [below(32, 5), below(64, 59)] {
            $check(&UnivariateRing::new(WordPrime::new(&p).unwrap()), 600);
        }
        $check(&UnivariateRing::new(WordField::new(crate::fourier_prime_below(1 << 62))), 600);
        for p in [below(89, 1), below(256, 189)] {
            $check(&UnivariateRing::new(WidePrime::new(&p).unwrap()), 300);
        }
        $check(&UnivariateRing::new(BigPrime::new(below(521, 1))), 140);
    };
}

/// The same, and over the rationals.
macro_rules! in_every_field {
    ($check:ident) => {
        in_every_finite_field!($check);
        $check(&UnivariateRing::new(Rationals), 12);
    };
}

/// Dense, sparse, or all -1, which makes the sums over the integers largest.
fn random<F: Field>(field: &F, rng: &mut fastrand::Rng, len: usize) -> Coefficients<F> {
    let (kind, words) = (rng.u8(..4), field.characteristic().bits().div_ceil(64));
    let mut integer = || match kind {
        0 => BigInt::from(-1),
        1 if rng.u8(..16) > 0 => BigInt::ZERO,
        _ => (0..words).fold(BigInt::from(rng.i8(..)), |n, _| (n << 64) + rng.u64(..)),
    };
    (0..len).map(|_| field.integer(&integer())).collect()
}

fn monic<F: Field>(field: &F, rng: &mut fastrand::Rng, degree: usize) -> Coefficients<F> {
    random(field, rng, degree).into_iter().chain([field.one()]).collect()
}

/// Often near a power of two.
fn length(rng: &mut fastrand::Rng, most: usize) -> usize {
    let near = ((1usize << rng.u32(most.ilog2() - 2..=most.ilog2())) + rng.usize(..40)).saturating_sub(4);
    [near.min(most), rng.usize(..=most), rng.usize(..4)][rng.usize(..7) / 3]
}

fn plain_product<F: DotProduct>(ring: &UnivariateRing<F>, a: &[F::Element], b: &[F::Element]) -> Coefficients<F> {
    let mut product = vec![ring.field.zero(); a.len() + b.len()];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| ring.field.add_product(sum, a, b));
    }
    ring.trimmed(product)
}

fn plain_remainder<F: DotProduct>(ring: &UnivariateRing<F>, a: &[F::Element], f: &[F::Element]) -> Coefficients<F> {
    let (field, mut rest) = (&ring.field, a.to_vec());
    for start in (0..(a.len() + 1).saturating_sub(f.len())).rev() {
        let factor = field.neg(&rest[start + f.len() - 1]);
        rest[start..].iter_mut().zip(f).for_each(|(sum, c)| field.add_product(sum, &factor, c));
    }
    ring.trimmed(rest)
}

/// The degree of the shortest recurrence, as in Massey's paper.
fn plain_degree<F: Field>(field: &F, sequence: &[F::Element]) -> usize {
    let (mut c, mut b, mut degree, mut shift, mut last) = (vec![field.one()], vec![field.one()], 0, 1, field.one());
    for k in 0..sequence.len() {
        let mut error = field.zero();
        c.iter().zip(sequence[..=k].iter().rev()).for_each(|(c, s)| field.add_product(&mut error, c, s));
        if !field.is_zero(&error) {
            let (before, factor) = (c.clone(), field.neg(&field.mul(&error, &last)));
            c.resize(c.len().max(b.len() + shift), field.zero());
            c[shift..].iter_mut().zip(&b).for_each(|(sum, b)| field.add_product(sum, &factor, b));
            if 2 * degree <= k {
                (b, degree, shift, last) = (before, k + 1 - degree, 0, field.inverse(&error));
            }
        }
        shift += 1;
    }
    degree
}

fn check_products<F: DotProduct>(ring: &UnivariateRing<F>, most: usize) {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..25 {
        let [a, b] = [length(rng, most), length(rng, most)].map(|len| random(&ring.field, rng, len));
        let mut expected = plain_product(ring, &a, &b);
        assert_eq!(ring.product(&a, &b, &mut Unmetered), Ok(expected.clone()));
        expected.resize(4 * most, ring.field.zero());
        for start in [rng.usize(..8), length(rng, most), a.len().min(b.len())] {
            let wanted = start..start + length(rng, 2 * most);
            assert_eq!(ring.partial_product(&a, &b, wanted.clone(), &mut Unmetered).unwrap(), expected[wanted]);
        }
    }
}

#[test]
fn products_and_their_parts_are_the_schoolbook_ones() {
    in_every_field!(check_products);
}

fn check_divisions<F: DotProduct>(ring: &UnivariateRing<F>, most: usize) {
    let rng = &mut fastrand::Rng::with_seed(2);
    for _ in 0..15 {
        let (len, degree) = (length(rng, 2 * most), length(rng, most));
        let (a, f) = (random(&ring.field, rng, len), monic(&ring.field, rng, degree));
        let Ok(modulus) = ring.modulus(f.clone(), &mut Unmetered);
        let Ok((quotient, remainder)) = ring.divide(a.clone(), &modulus, &mut Unmetered);
        assert_eq!(remainder, plain_remainder(ring, &a, &f));
        assert_eq!(ring.difference(a, &remainder), plain_product(ring, &quotient, &f));
    }
}

#[test]
fn division_is_long_division() {
    in_every_field!(check_divisions);
}

fn check_recurrences<F: DotProduct>(ring: &UnivariateRing<F>, most: usize) {
    let rng = &mut fastrand::Rng::with_seed(3);
    for _ in 0..12 {
        // Pieces of different kinds give long runs with no error, and jumps in degree.
        let sequence = [(); 3].map(|()| length(rng, most) / 2).map(|len| random(&ring.field, rng, len)).concat();
        let mut algorithm = BerlekampMassey::new(ring);
        for len in [rng.usize(..=sequence.len()), sequence.len()] {
            let Ok(()) = algorithm.extend(&sequence[..len], &mut Unmetered);
            let f = algorithm.recurrence(&sequence[..len], &mut Unmetered).unwrap().polynomial;
            assert_eq!((f.len() - 1, f.last()), (plain_degree(&ring.field, &sequence[..len]), Some(&ring.field.one())));
            let errors: Vec<_> = sequence.windows(f.len()).map(|window| ring.field.dot(&f, window)).collect();
            assert!(errors[..len + 1 - f.len()].iter().all(|error| ring.field.is_zero(error)));
            assert_eq!(ring.errors(&f, &sequence, &mut Unmetered), Ok(errors));
        }
    }
}

#[test]
fn recurrences_by_halves_hold_and_are_as_short_as_masseys() {
    in_every_field!(check_recurrences);
}

#[test]
fn no_binary_sequence_has_a_shorter_recurrence() {
    let ring = UnivariateRing::new(SmallPrime::new(2).unwrap());
    let bits = |n: u32, len: u32| (0..len).map(|i| n >> i & 1).collect::<Vec<_>>();
    for sequence in (0..1 << 9).map(|n| bits(n, 9)) {
        let follows = |f: &[u32]| sequence.windows(f.len()).all(|window| ring.field.dot(f, window) == 0);
        let shortest = (1u32..).map(|n| bits(n, n.ilog2() + 1)).find(|f| follows(f)).unwrap();
        let f = ring.shortest_recurrence(&sequence, &mut Unmetered).unwrap().polynomial;
        assert!(follows(&f) && f.len() == shortest.len());
    }
}

#[test]
fn the_fibonacci_numbers_have_their_known_series() {
    let (ring, sequence) = (UnivariateRing::new(SmallPrime::new(101).unwrap()), [0, 1, 1, 2, 3, 5, 8]);
    let f = ring.shortest_recurrence(&sequence, &mut Unmetered).unwrap().polynomial;
    assert_eq!(f, [100, 100, 1]);
    assert_eq!(ring.numerator(&f, &sequence, &mut Unmetered), Ok(vec![1]));
}

fn check_lowest_terms<F: DotProduct>(ring: &UnivariateRing<F>, most: usize) {
    let rng = &mut fastrand::Rng::with_seed(4);
    for _ in 0..10 {
        let (degree, shared) = (length(rng, most) / 2, length(rng, most) / 2);
        let common = monic(&ring.field, rng, shared);
        let [n, f] = [random(&ring.field, rng, degree), monic(&ring.field, rng, degree)];
        let [n, f] = [n, f].map(|a| plain_product(ring, &a, &common));
        let Ok(lowest) = ring.lowest_terms(&n, &f, &mut Unmetered);
        assert_eq!(plain_product(ring, &lowest.numerator, &f), plain_product(ring, &n, &lowest.denominator));
        // An inverse shows that nothing is left to cancel.
        let unit = plain_product(ring, &lowest.numerator, &lowest.numerator_inverse);
        assert_eq!(plain_remainder(ring, &ring.difference(unit, &[ring.field.one()]), &lowest.denominator), []);
    }
}

#[test]
fn a_fraction_in_lowest_terms_is_equal_and_has_an_invertible_numerator() {
    in_every_field!(check_lowest_terms);
}

#[derive(Default)]
struct Account {
    total: u64,
    largest: u64,
}

impl Meter for Account {
    type Stop = Infallible;

    fn spend(&mut self, work: u64) -> Result<(), Infallible> {
        (self.total, self.largest) = (self.total + work, self.largest.max(work));
        Ok(())
    }
}

#[test]
fn work_is_subquadratic_and_paid_in_small_amounts() {
    let ring = UnivariateRing::new(SmallPrime::new(65521).unwrap());
    let [short, long] = [2000, 32000].map(|len| {
        let (mut rng, mut account) = (fastrand::Rng::with_seed(5), Account::default());
        let sequence: Vec<_> = (0..len).map(|_| rng.u32(..65521)).collect();
        ring.shortest_recurrence(&sequence, &mut account).unwrap();
        account
    });
    assert!(long.total < 40 * short.total && long.largest < 1_000_000);
}

#[test]
fn planted_roots_are_found_whatever_their_multiplicities() {
    fn check<F: DotProduct + FiniteField>(ring: &UnivariateRing<F>, most: usize) {
        let (field, mut rng) = (&ring.field, fastrand::Rng::with_seed(7));
        for count in [0, 1, 2, 3, 5, most / 100] {
            let (mut roots, mut f, mut part) = (Vec::new(), vec![field.one()], vec![field.one()]);
            for _ in 0..count {
                let root = field.integer(&rng.i8(..).into());
                let factor = [field.neg(&root), field.one()];
                (0..rng.u8(1..5)).for_each(|_| f = plain_product(ring, &f, &factor));
                if !roots.contains(&root) {
                    part = plain_product(ring, &part, &factor);
                    roots.push(root);
                }
            }
            assert_eq!(ring.squarefree_part(&f, &mut Unmetered), Ok(part));
            // x^2 + x + c has no root for some small c.
            let quadratic = |c: u8| [c, 1, 1].map(|c| field.integer(&c.into()));
            let rootless = (1..40).map(quadratic).find(|g| ring.roots(g, &mut Unmetered) == Ok(Vec::new()));
            let Ok(found) = ring.roots(&plain_product(ring, &f, &rootless.unwrap()), &mut Unmetered);
            assert!(found.len() == roots.len() && roots.iter().all(|root| found.contains(root)));
        }
    }
    in_every_finite_field!(check);
}

#[test]
fn extensions_have_products_and_roots() {
    let moduli: [(u64, &[u64]); 3] = [(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]), (3, &[1, 0, 1]), (32003, &[1, 0, 1])];
    for (p, modulus) in moduli {
        let (field, mut rng) = (WordField::new(p).extension(modulus).unwrap(), fastrand::Rng::with_seed(8));
        let ring = UnivariateRing::new(field.clone());
        let [a, b] = [4000, 3000].map(|len| (0..len).map(|_| field.random(&mut || rng.u64(..))).collect::<Vec<_>>());
        assert_eq!(ring.product(&a, &b, &mut Unmetered), Ok(plain_product(&ring, &a, &b)));
        let f = a[..20].iter().fold(vec![1], |f, root| plain_product(&ring, &f, &[field.neg(root), 1]));
        let Ok(found) = ring.roots(&f, &mut Unmetered);
        assert_eq!(BTreeSet::from_iter(&found), BTreeSet::from_iter(&a[..20]));
    }
}
