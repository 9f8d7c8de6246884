//! A stop comes soon wherever a computation is: little work goes by between two questions to the observer.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::BigInt;
use sigbasis_arith::{Field, Rationals, SmallPrime};
use sigbasis_planner::{Run, Settings};
use sigbasis_poly::{
    AnyPolynomials, Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, Ring, Scheduler, Turn,
};
use sigbasis_ssg::TermOptions;

use crate::algorithms;

/// Each run is ended after about a quarter of a second.
const ENOUGH: u64 = 250_000_000;
const LONGEST_GAP: u64 = 50_000_000;
/// The counters are kept apart from the work, so they show a loop that does not account for itself.
const MOST_COUNTED: u64 = 500_000;

/// Is asked whenever work is accounted for, and keeps the last and the largest step of the work and of the counts.
#[derive(Default)]
struct Gaps {
    steps: Mutex<[(u64, u64); 2]>,
    /// Since the last account. Threads ask as they go, and their work is accounted for in one sum.
    questions: AtomicU64,
}

impl Scheduler for Gaps {
    fn pause(&self, observer: &Observer<'_>) -> Result<u64, Interrupt> {
        let counters = &observer.counters;
        let counted = counters.pairs_made + counters.field_operations + counters.reduction_steps;
        let questions = self.questions.swap(0, Relaxed).max(1);
        for ((last, largest), now) in self.steps.lock().unwrap().iter_mut().zip([observer.work, counted]) {
            // A side computation counts from zero.
            (*last, *largest) = (now.max(*last), (now.saturating_sub(*last) / questions).max(*largest));
        }
        if observer.work > ENOUGH { Err(Interrupt::Cancelled) } else { Ok(observer.work) }
    }
}

type Terms = Vec<(BigInt, Vec<(usize, u64)>)>;

fn system<F: Field>(
    field: F,
    variables: usize,
    order: Order,
    polynomials: impl Iterator<Item = Terms>,
) -> Polynomials<F> {
    let ring = Ring { field, monoid: Monoid::new(variables, order, 100) };
    let term = |(c, powers): (BigInt, Vec<_>)| (ring.field.integer(&c), ring.monoid.from_powers(powers).unwrap());
    let list = polynomials.map(|terms| Polynomial::from_terms(&ring, terms.into_iter().map(term).collect())).collect();
    Polynomials { ring, list }
}

fn hard_systems() -> Vec<(&'static str, AnyPolynomials)> {
    let (mut rng, field) = (fastrand::Rng::with_seed(1), SmallPrime::new(65521).unwrap());
    let mut random = |count: usize, terms: usize, variables: usize, degree: usize, digits: u32| {
        let mut term = |_| {
            let powers =
                (0..degree).map(|i| (rng.usize(..variables), u64::from(i == 0 || terms == 1 || rng.u8(..8) > 0)));
            let powers = powers.collect();
            (BigInt::from(rng.u8(2..)).pow(digits / 2) + 1, powers)
        };
        (0..count).map(|_| (0..terms).map(&mut term).collect()).collect::<Vec<Terms>>().into_iter()
    };
    vec![
        ("monomials", system(field, 200, Order::Grevlex, random(10_000, 1, 200, 2, 2)).into()),
        ("linear", system(field, 600, Order::Grevlex, random(590, 4, 600, 1, 2)).into()),
        ("dense", system(field, 14, Order::Grevlex, random(14, 100, 14, 2, 2)).into()),
        ("lex", system(field, 6, Order::Lex, random(5, 8, 6, 4, 2)).into()),
        ("long numbers", system(Rationals, 4, Order::Grevlex, random(4, 12, 4, 2, 3000)).into()),
    ]
}

#[test]
fn little_work_goes_by_between_two_questions() {
    type Call = fn(&AnyPolynomials, &mut Run<'_>) -> Result<AnyPolynomials, Interrupt>;
    let ssg: Call = |system, run| algorithms::ssg(system, TermOptions::default(), run);
    let calls =
        [("ssg", ssg), ("f4", algorithms::f4), ("buchberger", algorithms::buchberger), ("auto", algorithms::auto)];
    for (name, system) in hard_systems() {
        for (algorithm, call) in calls {
            let gaps = Gaps::default();
            let ask = || {
                gaps.questions.fetch_add(1, Relaxed);
                false
            };
            let turn = Some(Turn { scheduler: &gaps, until: 0 });
            let observer = Observer { turn, should_stop: Some(&ask), ..Observer::default() };
            let result = call(&system, &mut Run::new(Settings::default(), observer));
            let [(work, gap), (_, counted)] = *gaps.steps.lock().unwrap();
            assert!(result.is_ok() || result == Err(Interrupt::Cancelled));
            assert!(work > 1_000_000 && gap < LONGEST_GAP, "{algorithm} on {name}: {gap} of {work}");
            // A race hands over its winner's counters all at once.
            assert!(algorithm == "auto" || counted < MOST_COUNTED, "{algorithm} on {name}: {counted}");
        }
    }
}
