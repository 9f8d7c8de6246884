//! Interpolation gives back the functions that it was given the values of.

use sigbasis_arith::{Field, FiniteField, GaloisField, WordField};
use sigbasis_poly::Observer;

use super::{Interpolant, Point, Powers, interpolate};

/// A list with so many terms. A term of its own in each polynomial keeps them from sharing a factor.
fn random_list(
    field: &WordField,
    (variables, degree, terms): (usize, u32, usize),
    length: usize,
    rng: &mut fastrand::Rng,
) -> Interpolant {
    let mut list = Interpolant::default();
    for term in 0..terms {
        let exponents = (0..variables).map(|_| if term == 0 { 0 } else { rng.u32(..=degree) }).collect();
        list.add(field, exponents, (0..length).map(|_| field.random(&mut || rng.u64(..))).collect());
    }
    list
}

fn monic(field: &WordField, list: &Interpolant) -> Interpolant {
    let scale = field.inverse(list.0.values().flatten().find(|&&c| c != 0).unwrap());
    Interpolant(list.0.iter().map(|(m, row)| (m.clone(), row.iter().map(|c| field.mul(c, &scale)).collect())).collect())
}

/// Whether it went densely, and the number of points. One point in 64 fails.
fn recovers(field: &WordField, shape: (usize, u32, usize), seed: u64) -> (bool, usize) {
    let rng = &mut fastrand::Rng::with_seed(seed);
    recovers_these(field, shape, LENGTHS.map(|length| random_list(field, shape, length, rng)), seed)
}

const LENGTHS: [usize; 3] = [2, 5, 3];

fn recovers_these(field: &WordField, shape: (usize, u32, usize), lists: [Interpolant; 3], seed: u64) -> (bool, usize) {
    let (lengths, points) = (LENGTHS, std::cell::Cell::new(0));
    let at = |point: &Point| {
        let (powers, mut all) = (&mut Powers::new(field, point), Vec::new());
        for (list, length) in lists.iter().zip(lengths) {
            let mut values = vec![0; length];
            list.add_values(1, powers, &mut values);
            let scale = (values[0] != 0).then(|| field.inverse(&values[0]))?;
            all.extend(values.iter().map(|value| field.mul(value, &scale)));
        }
        points.set(points.get() + 1);
        Some(all).filter(|_| point.iter().map(|x| x % 64).sum::<u64>() % 64 != 0)
    };
    let black_box = |points: &[Point], _: &mut Observer<'_>| Ok(points.iter().map(at).collect());
    let found = interpolate((field, shape.0, &lengths), &black_box, None, seed, &mut Observer::default());
    let (found, plan) = found.unwrap().expect("the field is large enough");
    for (found, expected) in found.iter().zip(&lists) {
        assert_eq!(monic(field, found), monic(field, expected), "{field:?} {shape:?} {seed}");
    }
    (plan.is_dense, points.get())
}

#[test]
fn dense_functions_take_a_grid_and_sparse_ones_a_progression() {
    let binary = WordField::new(2).extension(&[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]).unwrap();
    for field in [WordField::new(32003), WordField::new(2_147_483_647), WordField::new((1 << 61) - 1), binary] {
        for seed in 0..3 {
            assert!([(1, 30, 40), (2, 9, 200), (3, 2, 60)].iter().all(|&shape| recovers(&field, shape, seed).0));
            let (is_dense, points) = recovers(&field, (12, 2, 10), seed);
            assert!(!is_dense && points < 20_000, "{points}");
        }
    }
}

#[test]
fn monomials_that_share_a_root_are_found_in_later_rounds() {
    assert!(!recovers(&WordField::new(32003), (10, 2, 400), 1).0);
}

#[test]
fn homogeneous_functions_take_the_points_of_one_variable_fewer() {
    let (field, shape, rng) = (WordField::new(2_147_483_647), (2, 6, 80), &mut fastrand::Rng::with_seed(1));
    let lists = LENGTHS.map(|length| random_list(&field, shape, length, rng));
    let homogeneous = lists.clone().map(|list| {
        super::homogeneous::restored(&field, list.clone(), &[0, 1, -2, 0, 3][..list.0[&vec![0, 0]].len()], 1)
    });
    assert!(recovers_these(&field, (3, 6, 80), homogeneous, 1).1 <= recovers_these(&field, shape, lists, 1).1 + 64);
}
