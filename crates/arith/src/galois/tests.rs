//! Each representation against plain polynomials modulo the modulus.

use dashu_int::UBig;
use num_bigint::BigInt;

use super::*;
use crate::FiniteField;
use crate::long::import;

/// Primes, each with the exponents and the coefficients of an irreducible polynomial.
const FIELDS: &[(u64, &[(usize, u64)])] = &[
    (2, &[]),
    (32003, &[]),
    ((1 << 31) - 1, &[]),
    ((1 << 32) - 5, &[]),
    ((1 << 61) - 1, &[]),
    (u64::MAX - 58, &[]),
    (2, &[(0, 1), (1, 1), (2, 1)]),
    (2, &[(0, 1), (1, 1), (3, 1), (4, 1), (8, 1)]),
    (2, &[(0, 1), (3, 1), (31, 1)]),
    (2, &[(0, 1), (1, 1), (3, 1), (4, 1), (64, 1)]),
    (3, &[(0, 1), (2, 1)]),
    (3, &[(0, 2), (2, 1), (7, 1)]),
    (3, &[(0, 1), (1, 2), (13, 1)]),
    (101, &[(0, 1), (1, 1), (3, 1)]),
    (251, &[(0, 1), (2, 1)]),
    (32003, &[(0, 1), (2, 1)]),
    ((1 << 32) - 5, &[(0, 1), (2, 1)]),
    ((1 << 31) - 1, &[(0, (1 << 31) - 8), (3, 1)]),
    (2, &[(0, 1), (18, 1), (65, 1)]),
];

fn dense(terms: &[(usize, u64)]) -> Vec<u64> {
    let mut modulus = vec![0; terms.last().map_or(0, |term| term.0 + 1)];
    terms.iter().for_each(|&(i, c)| modulus[i] = c);
    modulus
}

fn laws_hold<F: GaloisField>(k: &F) {
    let (mut rng, base, degree) = (fastrand::Rng::with_seed(1), k.prime_field(), k.extension_degree());
    let mut random = || match rng.u8(..8) {
        0 => k.zero(),
        1 => k.element(&vec![base.neg(&base.one()); degree]),
        _ => k.mul(&k.random(&mut || rng.u64(..)), &k.random(&mut || rng.u64(..))),
    };
    let coordinates = |a: &F::Element| {
        let mut all = Vec::new();
        k.append_coordinates(a, &mut all);
        all
    };
    for len in [0, 1, 3, 5, 16, 17, 45] {
        let [a, b, s, t] = [(); 4].map(|()| random());
        let (x, y, mut product) = (coordinates(&a), coordinates(&b), vec![base.zero(); 2 * degree - 1]);
        (0..degree * degree)
            .for_each(|i| base.add_product(&mut product[i / degree + i % degree], &x[i / degree], &y[i % degree]));
        assert_eq!(k.element(&product), k.mul(&a, &b));
        while product.len() > degree {
            let top = base.neg(&product.pop().unwrap());
            product
                .iter_mut()
                .rev()
                .zip(k.modulus()[..degree].iter().rev())
                .for_each(|(c, m)| base.add_product(c, &top, m));
        }
        assert_eq!(coordinates(&k.mul(&a, &b)), product);
        assert_eq!(coordinates(&k.sub(&a, &b)), x.iter().zip(&y).map(|(x, y)| base.sub(x, y)).collect::<Vec<_>>());
        assert!(k.is_zero(&a) || k.mul(&a, &k.inverse(&a)) == k.one(), "{k:?}");
        if let Ok(p) = u64::try_from(k.characteristic()) {
            assert_eq!(k.pow(&k.pth_root(&a), p), a);
        }
        let [m, n] = [BigInt::from(-7).pow(len as u32), BigInt::from(u64::MAX) - len];
        assert_eq!(k.mul(&k.integer(&m), &k.add(&k.integer(&n), &k.one())), k.integer(&(m * (n + 1))));

        let [u, v] = [len, 3 * len].map(|len| (0..len).map(|_| random()).collect::<Vec<_>>());
        let plain =
            |at: &dyn Fn(usize) -> usize| (0..len).fold(k.zero(), |sum, i| k.add(&sum, &k.mul(&u[i], &v[at(i)])));
        assert_eq!(k.dot(&u, &v), plain(&|i| i));
        let (mut sums, mut combined, mut products) = (u.clone(), u.clone(), u.clone());
        k.combination(&mut sums, &u, &v, 2);
        k.combine(&s, &mut combined, &t, &v);
        k.multiply_each(&mut products, &v);
        for j in 0..len {
            assert_eq!(sums[j], plain(&|i| 2 * i + j));
            assert_eq!(combined[j], k.add(&k.mul(&s, &u[j]), &k.mul(&t, &v[j])));
            assert_eq!(products[j], k.mul(&u[j], &v[j]));
        }
    }
}

#[test]
fn every_representation_is_the_field() {
    for &(p, terms) in FIELDS {
        let (word, long, modulus) = (WordField::new(p), LongField::new(p.into()), dense(terms));
        if modulus.is_empty() {
            laws_hold(&word);
            laws_hold(&long);
            continue;
        }
        let word = word.extension(&modulus);
        assert_eq!(word.is_some(), (modulus.len() as u32 - 1) * ((p - 1).ilog2() + 1) <= 64);
        word.iter().for_each(laws_hold);
        laws_hold(&long.extension(&modulus.into_iter().map(UBig::from).collect::<Vec<_>>()).unwrap());
    }
}

#[test]
fn long_primes_and_their_extensions_are_fields() {
    for bits in [127, 1279] {
        let field = LongField::new(import(&((num_bigint::BigUint::from(1u8) << bits) - 1u8)));
        let gaussian = field.extension(&[UBig::ONE, UBig::ZERO, UBig::ONE]).unwrap();
        assert_eq!(gaussian.order(), field.order().pow(2));
        laws_hold(&field);
        laws_hold(&gaussian);
    }
}
