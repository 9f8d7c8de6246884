use sigbasis_arith::{Field, Rationals};
use sigbasis_poly::testing::{ORDERS, random_system, random_systems, textbook_basis};
use sigbasis_poly::{Counters, Interrupt, Observer, Polynomials};

use crate::{arri_perry, g2v, sb, trb_mj};

/// The counters of TRB-MJ, G2V, Arri–Perry and SB, once all have given the right basis and settled every pair.
fn check<F: Field>(system: &Polynomials<F>) -> [Counters; 4] {
    let expected = textbook_basis(system);
    [trb_mj, g2v, arri_perry, sb].map(|algorithm| {
        let mut observer = Observer::default();
        assert_eq!(algorithm(system, &mut observer).as_ref(), Ok(&expected), "{system:?}");
        assert_eq!(observer.counters.pairs_made, observer.counters.pairs_settled());
        observer.counters
    })
}

#[test]
fn all_find_the_textbook_basis_and_the_incremental_ones_keep_the_same_elements() {
    let mut discarded = [0; 4];
    for system in random_systems(400) {
        let counters = check(&system);
        let [trb_mj, g2v, arri_perry, _] =
            counters.each_ref().map(|c| (c.signature_elements, c.zero_reductions, c.raw_basis_size));
        assert_eq!([g2v, arri_perry], [trb_mj; 2]);
        discarded.iter_mut().zip(counters).for_each(|(sum, c)| *sum += c.discarded_reductions);
    }
    let [trb_mj, g2v, arri_perry, sb] = discarded;
    assert!(trb_mj == 0 && sb == 0 && 0 < arri_perry && arri_perry < g2v, "{discarded:?}");
}

#[test]
fn all_find_the_textbook_basis_over_the_rationals() {
    (0..80).for_each(|seed| _ = check(&random_system(Rationals, ORDERS[seed % ORDERS.len()], seed as u64)));
}

#[test]
fn a_run_can_be_cancelled() {
    for algorithm in [trb_mj, g2v, arri_perry, sb] {
        let mut observer = Observer { should_stop: Some(&|| true), ..Observer::default() };
        assert_eq!(algorithm(&random_system(Rationals, ORDERS[0], 1), &mut observer), Err(Interrupt::Cancelled));
    }
}
