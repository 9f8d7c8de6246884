use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use sigbasis_arith::SmallPrime;
use sigbasis_poly::testing::{ORDERS, from_terms, textbook_basis};
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials};

use crate::{LinearAlgebra, f4, f4_from, f4_plain, field_equations};

/// A random system with a solution, unless `seed` is a multiple of 5.
#[derive(Clone, Copy)]
struct Random {
    /// The variables that occur are spread among `spread` times as many.
    variables: usize,
    spread: usize,
    /// So many of them have their field equation.
    boolean: usize,
    equations: usize,
    terms: usize,
    degree: usize,
}

impl Random {
    fn system(self, order: Order, seed: u64) -> Polynomials<SmallPrime> {
        let (mut rng, all) = (fastrand::Rng::with_seed(seed), self.variables * self.spread);
        let solution: Vec<_> = (0..all).map(|_| rng.bool()).collect();
        let monomial = |factors: &[usize]| {
            let mut exponents = vec![0; all];
            factors.iter().for_each(|x| exponents[x * self.spread] += 1);
            (1, exponents)
        };
        let mut list: Vec<_> = (0..self.boolean).map(|x| vec![monomial(&[x, x]), monomial(&[x])]).collect();
        if self.boolean == self.variables {
            // The variables that do not occur lengthen the bit sets.
            let power = |x, exponent| (1, (0..all).map(|y| if x == y { exponent } else { 0 }).collect());
            list.extend(
                (0..all).filter(|x| x % self.spread != 0 && x % 7 != 1).map(|x| vec![power(x, 2), power(x, 1)]),
            );
        }
        for _ in 0..self.equations {
            let mut f = Vec::new();
            for _ in 0..rng.usize(self.terms / 2..=self.terms) {
                let degree = self.degree - usize::from(rng.u8(..4) == 0);
                f.push(monomial(&(0..degree).map(|_| rng.usize(..self.variables)).collect::<Vec<_>>()));
            }
            let ones = f.iter().filter(|(_, exponents)| exponents.iter().zip(&solution).all(|(&e, &x)| x || e == 0));
            if (ones.count() % 2 == 1) != seed.is_multiple_of(5) {
                f.push(monomial(&[]));
            }
            list.push(f);
        }
        rng.shuffle(&mut list);
        from_terms(SmallPrime::new(2).unwrap(), all, order, &list)
    }
}

#[test]
fn all_some_or_no_field_equations_give_the_textbook_basis_in_every_order() {
    for seed in 0..900 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (variables, boolean) = [(6, 6), (4, 4), (4, 3), (3, 0), (1, 1)][rng.usize(..5)];
        let (equations, terms, degree) = (rng.usize(..=variables), rng.usize(1..8), rng.usize(2..=2 + boolean / 3));
        let random = Random { variables, spread: 1, boolean, equations, terms, degree };
        let (system, mut observer) = (random.system(ORDERS[seed as usize % ORDERS.len()], seed), Observer::default());
        assert!(field_equations(&system).is_some() || boolean < variables);
        assert_eq!(f4(&system, &mut observer), Ok(textbook_basis(&system)), "seed {seed}");
        assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
    }
}

#[test]
fn dense_and_sparse_systems_among_few_or_many_variables_give_the_basis_of_plain_rows() {
    for seed in 0..36 {
        let (spread, order) = ([1, 1, 1, 9, 20, 30, 70, 150, 1][seed % 9], ORDERS[seed % 4 + seed / 18 * 2]);
        let variables = if matches!(order, Order::Grevlex | Order::Grlex) { 10 } else { 8 };
        let (terms, degree) = [(60, 2), (6, 3), (100, 3)][seed / 3 % 3];
        let random = Random { variables, spread, boolean: variables, equations: 3 + seed % 7, terms, degree };
        let system = random.system(order, seed as u64);
        assert_eq!(f4(&system, &mut Observer::default()), f4_plain(&system, &mut Observer::default()), "seed {seed}");
    }
    for (seed, boolean) in [(1, 0), (2, 4), (3, 7)] {
        let system = Random { variables: 8, spread: 1, boolean, equations: 8, terms: 50, degree: 2 }
            .system(Order::Grevlex, seed);
        assert_eq!(f4(&system, &mut Observer::default()), f4_plain(&system, &mut Observer::default()), "seed {seed}");
    }
}

#[test]
fn known_monomials_stay_known_beside_field_equations() {
    let monomials = [[1, 1, 0, 0], [0, 2, 1, 0], [0, 0, 0, 1]].map(|m| vec![(1, m.to_vec())]);
    let known = from_terms(SmallPrime::new(2).unwrap(), 4, Order::Grevlex, &monomials);
    for seed in 1..20 {
        let rest = Random { variables: 4, spread: 1, boolean: 4, equations: 1, terms: 4, degree: 2 }
            .system(Order::Grevlex, seed);
        let system = known.with([&known.list[..], &rest.list].concat());
        assert_eq!(f4_from(&system, 3, LinearAlgebra::Exact, &mut Observer::default()), Ok(textbook_basis(&system)));
    }
}

/// Its matrices have thousands of rows, and of columns without a reducer.
fn large() -> Polynomials<SmallPrime> {
    Random { variables: 17, spread: 1, boolean: 17, equations: 14, terms: 300, degree: 2 }.system(Order::Grevlex, 1)
}

#[test]
fn the_basis_has_the_solutions_and_nothing_depends_on_the_threads() {
    let system = large();
    let [one, three] = [1, 3].map(|threads| {
        let (pool, mut observer) = (rayon::ThreadPoolBuilder::new().num_threads(threads).build(), Observer::default());
        (
            pool.unwrap().install(|| f4(&system, &mut observer)).unwrap(),
            observer.work,
            observer.memory,
            observer.counters,
        )
    });
    assert_eq!(one, three);
    assert!(
        one.3.pairs_abandoned > 0 && one.3.pairs_made == one.3.pairs_settled(),
        "it starts again once it has collapsed"
    );
    let monoid = &system.ring.monoid;
    let set = |m: &_| monoid.powers(m).map(|(x, _)| 1u32 << x).sum::<u32>();
    let zeros = |list: &[sigbasis_poly::Polynomial<_>]| {
        let list: Vec<Vec<_>> = list.iter().map(|f| f.monomials().iter().map(set).collect()).collect();
        let vanishes = |f: &Vec<u32>, point: u32| f.iter().filter(|&&m| m & !point == 0).count() % 2 == 0;
        (0..1 << 17)
            .filter(|&point| list.iter().all(|f| f.len() == 2 && f[0] == f[1] || vanishes(f, point)))
            .collect::<Vec<u32>>()
    };
    // The ideal is radical, so a basis has as many standard monomials as there are solutions.
    let leads: Vec<_> =
        one.0.iter().filter(|g| monoid.powers(g.lead()).all(|power| power.1 == 1)).map(|g| set(g.lead())).collect();
    let standard = (0..1u32 << 17).filter(|m| leads.iter().all(|lead| lead & !m != 0)).count();
    let solutions = zeros(&system.list);
    assert!(!solutions.is_empty() && standard == solutions.len());
    assert_eq!(zeros(&one.0), solutions);
}

#[test]
fn a_run_asks_often_whether_to_stop() {
    let (system, asked) = (large(), AtomicU64::new(0));
    for patience in [0, 1000, 20_000] {
        asked.store(0, Relaxed);
        let should_stop = || asked.fetch_add(1, Relaxed) >= patience;
        let mut observer = Observer { should_stop: Some(&should_stop), ..Observer::default() };
        assert_eq!(f4(&system, &mut observer), Err(Interrupt::Cancelled));
    }
}
