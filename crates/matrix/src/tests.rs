//! Tests of the whole way from polynomials through a matrix and back.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use sigbasis_arith::SmallPrime;
use sigbasis_poly::testing::from_terms;
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials};

use crate::work::BETWEEN_CHECKS;
use crate::{Builder, Division, Engine, Store};

fn system(variables: usize, order: Order, terms: &[Vec<(i64, Vec<u64>)>]) -> Polynomials<SmallPrime> {
    from_terms(SmallPrime::new(32003).unwrap(), variables, order, terms)
}

/// The polynomial in x and y with these coefficients, for x^(n-1), …, x, 1.
fn univariate(coefficients: impl DoubleEndedIterator<Item = i64>) -> Vec<(i64, Vec<u64>)> {
    coefficients.rev().zip(0..).map(|(c, e)| (c, vec![e, 0])).collect()
}

#[test]
fn a_single_long_block_asks_as_it_goes_and_stops_at_any_question() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |terms| univariate((0..terms).map(|_| rng.i64(1..32003)));
    let all = system(2, Order::Lex, &[random(2200), random(6600)]);
    let mut store = Store::new(&all.ring);
    let [divisor, dividend] = [0, 1].map(|i| store.push(&all.list[i]));
    let run = |last_question: u64| {
        let asked = AtomicU64::new(0);
        let stop = || asked.fetch_add(1, Relaxed) >= last_question;
        let mut observer = Observer { should_stop: Some(&stop), ..Observer::default() };
        let mut builder = Builder::new(&store);
        builder.add_row(store.lead(dividend), dividend);
        let choose = |m: &_| all.ring.monoid.divides(store.lead(divisor), m).then_some(divisor);
        let matrix = builder.close(&mut observer, &choose).unwrap();
        let (work, stop_check) = (observer.work, asked.load(Relaxed));
        assert!(work > 10 * BETWEEN_CHECKS && work < 2 * BETWEEN_CHECKS * stop_check);
        assert!(observer.memory > 4 * matrix.shape().entries);
        let result = Engine::new(all.ring.field).reduced_tails(&matrix, store.tails(), &mut observer);
        (result.map(|_| observer.work - work), stop_check, asked.load(Relaxed) - stop_check)
    };
    let (work, before, stop_check) = run(u64::MAX);
    assert!((4 * BETWEEN_CHECKS..2 * BETWEEN_CHECKS * stop_check).contains(&work.unwrap()));
    assert_eq!(run(before + 2), (Err(Interrupt::Cancelled), before, 3));
}

#[test]
fn a_long_thin_chain_goes_by_terms() {
    let all =
        system(2, Order::Lex, &[vec![(1, vec![0, 2]), (-2, vec![0, 0])], vec![(1, vec![1, 0]), (1, vec![0, 50_000])]]);
    let (divisors, dividends) = (all.with(all.list[..1].to_vec()), all.with(all.list[1..].to_vec()));
    assert_eq!(
        crate::remainders::remainders(&all.ring, &divisors.list, &dividends.list, &mut Observer::default()),
        Ok(None)
    );
    let [by_matrix, by_terms] = [Division::ByMatrix, Division::ByTerms].map(|division| {
        let observer = &mut Observer::default();
        (
            division.remainders(&divisors, &dividends, observer).unwrap().list,
            division.interreduce(&all, observer).unwrap().list,
        )
    });
    assert_eq!(by_matrix, by_terms);
}

#[test]
fn work_is_the_same_on_any_threads_whether_or_not_the_rows_end_early() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (rows, terms, columns) in [(200, 150, 180), (1500, 3, 4000)] {
        let mut row = || (0..terms).map(|_| (rng.i64(1..32003), vec![rng.u64(..columns), 0])).collect();
        let all = system(2, Order::Lex, &(0..rows).map(|_| row()).collect::<Vec<_>>());
        let mut store = Store::new(&all.ring);
        let ids: Vec<_> = all.list.iter().map(|f| store.push(f)).collect();
        for wanted in [rows / 7, rows] {
            let eliminate = || {
                let (mut builder, mut observer, mut seen) = (Builder::new(&store), Observer::default(), 0);
                ids.iter().for_each(|&f| builder.add_row(store.lead(f), f));
                let matrix =
                    builder.close(&mut observer, &|m| ids[..rows / 9].iter().copied().find(|&f| store.lead(f) == m));
                let (matrix, engine) = (matrix.unwrap(), Engine::new(all.ring.field));
                let is_enough = |_| {
                    seen += 1;
                    seen == wanted
                };
                let rows =
                    engine.reduced_echelon(&matrix, store.tails(), matrix.rows(), is_enough, &mut observer).unwrap();
                (rows.pivots().collect::<Vec<_>>(), observer.work, observer.memory)
            };
            let [one, three, seven] = [1, 3, 7].map(|threads| {
                rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(eliminate)
            });
            assert!(one == three && one == seven, "{} {} {}", one.1, three.1, seven.1);
        }
    }
}
