//! Each short cut against its plain twin, the whole basis.

use sigbasis_arith::{Field, Rationals, SmallPrime, WordPrime};
use sigbasis_planner::Settings;
use sigbasis_poly::testing::{from_terms, random_system};
use sigbasis_poly::{Observer, Order, Polynomials};

use super::*;

type Terms = Vec<(i64, Vec<u64>)>;

fn new_run<'a>(certify: bool) -> Run<'a> {
    Run::new(Settings { certify, ..Settings::default() }, Observer::default())
}

fn tight(polynomials: AnyPolynomials) -> AnyPolynomials {
    over_any_field!(polynomials, |polynomials| polynomials.reordered(Order::Grevlex).unwrap().into())
}

fn by_whole_basis(system: &AnyPolynomials, count: usize) -> AnyPolynomials {
    let basis = algorithms::auto(system, &mut new_run(false)).unwrap();
    tight(over_any_field!(basis, |basis| basis.into_free_of(count, &mut Observer::default()).unwrap().into()))
}

/// `q x = p` for each coordinate `x`, in `count` parameters. The maps are sparse, so many have base points, or images of
/// too low a dimension.
fn random_map(rng: &mut fastrand::Rng, count: usize, coordinates: usize) -> Vec<Terms> {
    let polynomial = |rng: &mut fastrand::Rng, terms| -> Terms {
        let exponents = |rng: &mut fastrand::Rng| {
            (0..count).map(|_| rng.u64(..=(4 / count as u64 / count as u64).max(1))).collect()
        };
        (0..terms).map(|_| (rng.i64(-5..=5), exponents(rng))).collect()
    };
    let denominator = if rng.bool() { vec![(1, vec![0; count])] } else { polynomial(rng, 2) };
    let times = |terms: &Terms, x: Option<usize>| -> Terms {
        let extended = |m: &[u64]| m.iter().copied().chain((0..coordinates).map(|i| u64::from(Some(i) == x))).collect();
        terms.iter().map(|(c, m)| (*c, extended(m))).collect()
    };
    (0..coordinates).map(|x| [times(&denominator, Some(x)), times(&polynomial(rng, 3), None)].concat()).collect()
}

fn over_each_field(seed: u64, variables: usize, count: usize, terms: &[Terms]) -> AnyPolynomials {
    fn nonzero<F: Field>(mut system: Polynomials<F>) -> Polynomials<F> {
        system.list.retain(|f| !f.is_zero());
        system
    }
    let (order, long) = (Order::Elimination(count), WordPrime::new(&(u64::MAX - 58).into()).unwrap());
    match [0, 1, 2, 3, 101, 32003, 2_147_483_647][seed as usize % 7] {
        0 => nonzero(from_terms(Rationals, variables, order, terms)).into(),
        1 => nonzero(from_terms(long, variables, order, terms)).into(),
        p => nonzero(from_terms(SmallPrime::new(p).unwrap(), variables, order, terms)).into(),
    }
}

#[test]
fn an_interpolated_equation_is_the_elimination_ideal() {
    let (mut found, mut declined) = (0, 0);
    for seed in 0..420 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (count, coordinates) = rng.choice([(1, 2), (1, 2), (2, 3), (2, 3), (1, 3), (2, 2)]).unwrap();
        let system = over_each_field(seed, count + coordinates, count, &random_map(rng, count, coordinates));
        let (wanted, run) = (by_whole_basis(&system, count), &mut new_run(seed % 2 == 0));
        assert_eq!(tight(eliminate(&system, count, Method::Auto, run).unwrap()), wanted, "seed {seed}");
        // An inseparable map onto the whole space would be interpolated for ever, if it were not in a race.
        let form = over_any_field!(&system, |system| SolvedForm::find(system, count, &mut run.observer));
        if let Some(form) = form.unwrap().filter(|_| !wanted.is_empty()) {
            match over_any_field!(&system, |system| short_cuts::implicit_equation(system, &form, run)
                .unwrap()
                .map(Into::into))
            {
                Some(equation) => (assert_eq!(tight(equation), wanted, "seed {seed}"), found += 1).1,
                None => declined += 1,
            }
        }
    }
    assert!(found > 80 && declined > 80, "{found} found, {declined} declined");
}

#[test]
fn a_fibre_shows_only_zero_ideals_and_most_of_them() {
    let (mut shown, mut missed, mut others) = (0, 0, 0);
    for seed in 0..600 {
        let mut system = random_system(SmallPrime::new([2, 3, 32003][seed as usize % 3]).unwrap(), Order::Lex, seed);
        let count = system.ring.monoid.variables() - 1;
        system.list.retain(|f| !f.is_zero());
        system.list.truncate(count);
        let system = system.reordered(Order::Elimination(count)).unwrap();
        match (
            short_cuts::shows_zero_ideal(&system, count, &mut new_run(false)),
            by_whole_basis(&system.into(), count).len(),
        ) {
            (Ok(true), 0) => shown += 1,
            (Ok(false), 0) => missed += 1,
            (Ok(false), _) => others += 1,
            wrong => panic!("seed {seed}: {wrong:?}"),
        }
    }
    assert!(shown > 2 * missed && others > 20, "{shown} shown, {missed} missed, {others} others");
}
