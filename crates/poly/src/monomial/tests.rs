//! Packed monomials against plain vectors of exponents.

use std::collections::BTreeSet;

use super::*;
use crate::testing::{ORDERS, compare};

/// Runs `check` on monoids of many shapes, with a source of exponent vectors whose pairwise products fit.
fn for_monoids(check: impl Fn(&Monoid, &mut dyn FnMut() -> Vec<u64>)) {
    let mut rng = fastrand::Rng::with_seed(2);
    for order in ORDERS {
        for variables in [1, 2, 3, 7, 8, 15, 33, 60, 300, 600] {
            for top in [2, 100, 1 << 40] {
                let monoid = Monoid::new(variables, order, 12 * top);
                check(&monoid, &mut || {
                    let mut exponents = vec![0; variables];
                    (0..rng.usize(0..5)).for_each(|_| exponents[rng.usize(..variables)] += rng.u64(..=top));
                    exponents
                });
            }
        }
    }
}

fn zip(a: &[u64], b: &[u64], f: impl Fn(u64, u64) -> u64) -> Vec<u64> {
    a.iter().zip(b).map(|(&a, &b)| f(a, b)).collect()
}

#[test]
fn packed_arithmetic_is_arithmetic_on_exponents() {
    for_monoids(|monoid, random| {
        let pack = |e: &[u64]| monoid.from_exponents(e.iter().copied()).unwrap();
        for _ in 0..50 {
            let [a, b, c, d] = [(); 4].map(|()| random());
            let (x, y) = (pack(&a), pack(&b));
            let product = monoid.mul(&x, &y).unwrap();
            assert_eq!(monoid.exponents(&x).collect::<Vec<_>>(), a);
            assert_eq!(monoid.total_degree(&x), a.iter().sum::<u64>());
            assert_eq!(monoid.degree(&product), monoid.degree(&x) + monoid.degree(&y));
            assert_eq!(product, pack(&zip(&a, &b, |a, b| a + b)));
            assert_eq!(monoid.div(&product, &y), x);
            assert_eq!(monoid.colon(&x, &y), pack(&zip(&a, &b, u64::saturating_sub)));
            assert_eq!(monoid.lcm(&x, &y), Ok(pack(&zip(&a, &b, u64::max))));
            assert_eq!(monoid.divides(&x, &y), a.iter().zip(&b).all(|(a, b)| a <= b));
            assert_eq!(monoid.are_coprime(&x, &y), a.iter().zip(&b).all(|(&a, &b)| a == 0 || b == 0));
            assert!(monoid.prefix(&x).cmp(&monoid.prefix(&y)).then(x.cmp(&y)) == x.cmp(&y));
            let mut powers: Vec<_> = monoid.powers(&x).collect();
            powers.sort_unstable();
            assert!(powers.into_iter().eq(a.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)));
            assert_eq!(x.cmp(&y), compare(monoid.order(), &a, &b));
            assert_eq!(
                monoid.ratio(&x, &y).cmp(&monoid.ratio(&pack(&c), &pack(&d))),
                compare(monoid.order(), &zip(&a, &d, |a, d| a + d), &zip(&c, &b, |c, b| c + b))
            );
        }
    });
}

#[test]
fn orders_are_multiplicative_and_start_at_one() {
    for_monoids(|monoid, random| {
        for _ in 0..20 {
            let [a, b, t] = [(); 3].map(|()| monoid.from_exponents(random()).unwrap());
            assert!(monoid.one() <= &*a);
            assert_eq!(a.cmp(&b), monoid.mul(&a, &t).unwrap().cmp(&monoid.mul(&b, &t).unwrap()));
        }
    });
}

#[test]
fn no_exponent_wraps() {
    for_monoids(|monoid, _| {
        for variable in [0, monoid.variables() / 2, monoid.variables() - 1] {
            let top = monoid.max_degree() / monoid.degree(&monoid.from_powers([(variable, 1)]).unwrap());
            let highest = monoid.from_powers([(variable, top)]).unwrap();
            let list = MonomialList::collect(monoid, [&*highest]);
            assert_eq!(monoid.from_powers([(variable, top), (variable, 1)]), Err(Overflow));
            for t in [monoid.from_powers([(variable, 1)]).unwrap(), highest.clone()] {
                assert_eq!(monoid.mul(&highest, &t), Err(Overflow));
                assert_eq!(
                    MonomialTable::new(monoid).insert_products(
                        monoid,
                        &t,
                        &list,
                        Positions::From(0),
                        &mut [MonomialId::ABSENT]
                    ),
                    Err(Overflow)
                );
            }
        }
    });
}

#[test]
fn widening_ends_at_the_largest_degree() {
    let widths: Vec<_> = std::iter::successors(Some(Monoid::new(7, Order::Lex, 0)), Monoid::widened).collect();
    assert_eq!(
        widths.iter().map(Monoid::max_degree).collect::<Vec<_>>(),
        [127, 32767, (1 << 31) - 1, Monoid::MAX_DEGREE]
    );
}

#[test]
fn the_degrees_of_many_blocks_add_up_twice_without_wrapping() {
    let monoid = Monoid::new(100, Order::Blocks(&[1; 100]), u64::MAX);
    let highest = monoid.from_exponents([monoid.max_degree(); 100]).unwrap();
    assert!(monoid.widened().is_none() && monoid.degree(&highest) < 1 << 62);
}

#[test]
fn the_table_numbers_each_product_once() {
    for_monoids(|monoid, random| {
        let monomials: Vec<_> = (0..60).map(|_| monoid.from_exponents(random()).unwrap()).collect();
        let list = MonomialList::collect(monoid, monomials.iter().map(|m| &**m));
        let (mut table, mut distinct) = (MonomialTable::new(monoid), std::collections::HashSet::new());
        for t in &monomials[..4] {
            let (mut ids, mut found) = ([MonomialId::ABSENT; 60], [MonomialId::ABSENT; 60]);
            table.insert_products(monoid, t, &list, Positions::From(0), &mut ids).unwrap();
            table.find_products(monoid, t, &list, Positions::From(0), &mut found).unwrap();
            assert_eq!(ids, found);
            for (id, m) in ids.into_iter().zip(&monomials) {
                assert_eq!(table[id], *monoid.mul(t, m).unwrap());
                distinct.insert(table[id].to_owned());
            }
        }
        assert_eq!(table.monomials().len(), distinct.len());
    });
}

#[test]
fn the_index_finds_what_a_scan_finds() {
    for_monoids(|monoid, random| {
        let entries: Vec<_> = (0..600).map(|_| monoid.from_exponents(random()).unwrap()).collect();
        let index = DivisorIndex::collect(monoid, entries.iter().map(|m| &**m));
        for pair in entries.chunks(2).take(20) {
            let m = monoid.mul(&pair[0], &pair[1]).unwrap();
            let found: Vec<_> = index.divisors(monoid, &m).collect();
            assert_eq!(found, (0..600).filter(|&i| monoid.divides(&entries[i], &m)).collect::<Vec<_>>());
            let (divisor, mut found) = (monoid.colon(&pair[0], &pair[1]), vec![]);
            index.for_each_multiple(monoid, &divisor, |i| found.push(i));
            found.sort_unstable();
            assert_eq!(found, (0..600).filter(|&i| monoid.divides(&divisor, &entries[i])).collect::<Vec<_>>());
        }
    });
}

#[test]
fn multipliers_are_the_minimal_generators_of_the_colon_ideal() {
    for_monoids(|monoid, random| {
        let [lead, others @ ..] = [(); 700].map(|()| monoid.from_exponents(random()).unwrap());
        let offered = others.iter().enumerate().filter(|&(i, _)| i < 40 || (i < 690 && (i - 40) % 7 == 0));
        let mut expected: Vec<_> = offered.map(|(_, other)| other).map(|other| monoid.colon(other, &lead)).collect();
        let all = expected.clone();
        expected.retain(|t| all.iter().all(|u| u == t || !monoid.divides(u, t)));
        expected.sort();
        expected.dedup();
        let mut multipliers = Multipliers::new(monoid);
        let [few, many] =
            [&others[..40], &others[40..]].map(|part| DivisorIndex::collect(monoid, part.iter().map(|m| &**m)));
        multipliers.offer_all(monoid, &lead, (&few, 40), |_| true, || Ok::<_, ()>(())).unwrap();
        multipliers.offer_all(monoid, &lead, (&many, 650), |i| i % 7 == 0, || Ok::<_, ()>(())).unwrap();
        let mut minimal = multipliers.generators(monoid, &lead);
        minimal.sort();
        assert_eq!(minimal, expected);
    });
}

#[test]
fn partners_have_the_minimal_multipliers_that_are_not_coprime() {
    for_monoids(|monoid, random| {
        let all: Vec<_> = (0..900)
            .map(|_| {
                monoid
                    .mul(&monoid.from_exponents(random()).unwrap(), &monoid.from_exponents(random()).unwrap())
                    .unwrap()
            })
            .collect();
        let all: Vec<_> =
            all.iter().map(|m| &**m).filter(|m| monoid.powers(m).count() >= monoid.variables().min(3)).collect();
        let minimal = crate::minimal_leads(monoid, all.iter().copied(), &mut Default::default()).unwrap();
        let index = DivisorIndex::collect(monoid, minimal.iter().map(|&i| all[i]));
        for position in (0..minimal.len()).rev().take(3) {
            let multiplier = |earlier: usize| monoid.colon(&index[earlier], &index[position]);
            let every: Vec<_> = (0..position).filter(|&i| *multiplier(i) != index[i]).map(multiplier).collect();
            let expected: BTreeSet<_> =
                every.iter().filter(|&t| every.iter().all(|u| u == t || !monoid.divides(u, t))).collect();
            for most in [1, 2, 5, u64::MAX] {
                let found: Vec<_> =
                    index.partners(monoid, position, most).found.iter().map(|&(i, _)| multiplier(i)).collect();
                let (low, high): (Vec<_>, Vec<_>) = expected.iter().partition(|t| monoid.degree(t) <= most);
                assert!(found.iter().all(|t| expected.contains(t)));
                assert_eq!(found.iter().filter(|t| monoid.degree(t) <= most).count(), low.len());
                let next = found.iter().map(|t| monoid.degree(t)).filter(|&degree| degree > most).min();
                assert_eq!(next, high.into_iter().map(|t: &MonomialBuf| monoid.degree(t)).min());
            }
        }
    });
}

#[test]
fn a_long_list_of_multipliers_is_asked_about_as_it_grows() {
    let monoid = Monoid::new(100, Order::Grevlex, 2);
    let products = (0..100).flat_map(|i| (0..i).map(move |j| [(i, 1), (j, 1)]));
    let others: Vec<_> = products.map(|powers| monoid.from_powers(powers).unwrap()).collect();
    let (offered, since_check) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    // No multiplier divides another, so each is compared with all before it.
    let count = |_| {
        offered.update(|count| count + 1);
        since_check.update(|comparisons| comparisons + offered.get());
        assert!(since_check.get() < 200_000);
        true
    };
    let index = DivisorIndex::collect(&monoid, others.iter().map(|m| &**m));
    let check = || {
        since_check.set(0);
        Ok::<_, ()>(())
    };
    Multipliers::new(&monoid).offer_all(&monoid, monoid.one(), (&index, others.len()), count, check).unwrap();
    assert_eq!(offered.get(), others.len());
}

#[test]
fn order_names_read_back() {
    for order in ORDERS {
        assert_eq!(order.to_string().parse(), Ok(order));
    }
    assert!(["elim:0", "elim:", "revlex"].iter().all(|name| name.parse::<Order>().is_err()));
}
