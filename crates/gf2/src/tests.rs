//! Products, transposition and elimination against their definitions, in every instruction set.

use sigbasis_arith::InstructionSet;
use sigbasis_poly::testing::from_terms;
use sigbasis_poly::{Observer, Order};

use crate::bits::{Bits, LANES};
use crate::echelon::{Dense, Pivot};
use crate::product::{ABSENT, Block, Direction, Multiplier};
use crate::{Boolean, Builder, PolynomialId, Store};

/// Each bit is set with a chance of one in `2^rarity`.
fn random_bits(rng: &mut fastrand::Rng, rarity: usize) -> Bits {
    Bits(std::array::from_fn(|_| (0..rarity).fold(u64::MAX, |word, _| word & rng.u64(..))))
}

#[test]
fn a_block_adds_the_vectors_that_its_bits_name() {
    let mut rng = fastrand::Rng::with_seed(1);
    for case in 0..40 {
        let (height, width) = (rng.usize(1..[20, 600][case % 2]), rng.usize(1..[40, 1100][case / 2 % 2]));
        let bits: Vec<Vec<_>> =
            (0..height).map(|_| (0..rng.usize(1..=3)).map(|_| random_bits(&mut rng, 1)).collect()).collect();
        let rows: Vec<_> = (width as u32..).zip(bits.iter().map(Vec::as_slice)).collect();
        let columns: Vec<_> =
            (0..width).map(|_| if rng.u8(..8) == 0 { ABSENT } else { rng.u32(..width as u32) }).collect();
        let block = Block { rows: &rows, columns: &columns, range: rng.usize(..width)..width };
        let rarity = [1, 12][case / 4 % 2];
        let start: Vec<_> = (0..width + height).map(|_| random_bits(&mut rng, rarity)).collect();
        for direction in [Direction::Gather, Direction::Scatter] {
            let mut expected = start.clone();
            for &(row, bits) in &rows {
                let has =
                    |&p: &usize| columns[p] != ABSENT && bits.get(p / LANES).is_some_and(|own| own.has(p % LANES));
                for column in block.range.clone().filter(has).map(|position| columns[position]) {
                    let (target, source) = if direction == Direction::Gather { (row, column) } else { (column, row) };
                    expected[target as usize] ^= start[source as usize];
                }
            }
            let mut works = InstructionSet::available().into_iter().map(|instructions| {
                let mut vectors = start.clone();
                let work = Multiplier::new(instructions).apply(block.clone(), direction, &mut vectors);
                assert!(vectors == expected, "case {case}, {direction:?}, {instructions:?}");
                work
            });
            let first = works.next();
            assert!(works.all(|work| Some(work) == first));
        }
    }
}

/// The nonzero rows of the reduced echelon form, by descending leading column, one step at a time.
fn plain_echelon(mut rows: Vec<Vec<Bits>>, columns: usize) -> Vec<(usize, Vec<Bits>)> {
    let mut done: Vec<(usize, Vec<Bits>)> = Vec::new();
    for column in (0..columns).rev() {
        let has = |row: &Vec<Bits>| row[column / LANES].has(column % LANES);
        let Some(pivot) = rows.iter().position(has).map(|position| rows.swap_remove(position)) else { continue };
        for row in rows.iter_mut().chain(done.iter_mut().map(|row| &mut row.1)).filter(|row| has(row)) {
            row.iter_mut().zip(&pivot).for_each(|(own, &other)| *own ^= other);
        }
        done.push((column, pivot));
    }
    done
}

#[test]
fn elimination_gives_the_reduced_echelon_form() {
    let mut rng = fastrand::Rng::with_seed(2);
    // With few distinct rows, or sparse ones, a strip has candidates left after its first pivots.
    for (height, distinct, strips, rarity) in
        [(1, 1, 1, 1), (30, 30, 3, 1), (1300, 9000, 2, 1), (1500, 400, 2, 1), (1400, 9000, 3, 10), (700, 9000, 3, 1)]
    {
        let pool: Vec<Vec<_>> =
            (0..distinct).map(|_| (0..strips).map(|_| random_bits(&mut rng, rarity)).collect()).collect();
        let rows: Vec<_> = (0..height).map(|_| pool[rng.usize(..distinct)].clone()).collect();
        let expected = plain_echelon(rows.clone(), strips * LANES);
        for instructions in InstructionSet::available() {
            let strips = (0..strips).map(|strip| rows.iter().map(|row| row[strip]).collect()).collect();
            let mut dense = Dense { rows: height, strips };
            let pivots = dense.eliminate(instructions, &mut Observer::default()).unwrap();
            let row = |&Pivot { row, column }| (column, dense.strips.iter().map(|strip| strip[row]).collect());
            assert!(pivots.iter().map(row).collect::<Vec<(_, Vec<_>)>>() == expected, "{height} rows");
        }
    }
}

/// Dense quadrics with scattered leading monomials, and their multiples of degree 3.
#[test]
fn both_directions_give_the_same_remainders() {
    const VARIABLES: usize = 24;
    let mut rng = fastrand::Rng::with_seed(3);
    let product = |k: usize| (0..VARIABLES).map(|x| u64::from(x == k / VARIABLES || x == k % VARIABLES)).collect();
    let mut quadric = |i: usize| {
        (0..VARIABLES * VARIABLES).filter(|k| k % VARIABLES >= i / 3).map(|k| (rng.i64(..2), product(k))).collect()
    };
    let terms: Vec<Vec<_>> = (0..36).map(&mut quadric).collect();
    let system = from_terms(sigbasis_arith::SmallPrime::new(2).unwrap(), VARIABLES, Order::Grevlex, &terms);
    let (monoid, observer) = (&system.ring.monoid, &mut Observer::default());
    let results = InstructionSet::available().into_iter().flat_map(|instructions| {
        let mut store = Store::new(Boolean::new(monoid, (0..VARIABLES).collect()), instructions);
        let ids: Vec<_> = system.list.iter().map(|f| store.push(f.monomials())).collect();
        let mut builder = Builder::new(&store);
        ids.iter().for_each(|&id| builder.add_row(&store, id).unwrap());
        builder.find_reducers(&store, &|_| None, 0, observer).unwrap();
        let (matrix, columns) = builder.finish(&store, observer).unwrap();
        let rows = matrix.remainders(observer).unwrap();
        let leads = store.append(rows, &columns, observer).unwrap();
        let basis = || leads.iter().zip((ids.len() as u32..).map(PolynomialId));

        let mut builder = Builder::new(&store);
        for (x, (lead, id)) in (0..VARIABLES).flat_map(|x| basis().map(move |element| (x, element))) {
            let lcm = monoid.mul(lead, &monoid.from_powers([(x, 1)]).unwrap()).unwrap();
            builder.add_pairs(&store, &lcm, [id, id].into_iter()).unwrap();
        }
        let choose = |m: &_| basis().find(|(lead, _)| monoid.divides(lead, m)).map(|(_, id)| id);
        builder.find_reducers(&store, &choose, 0, observer).unwrap();
        let (matrix, _) = builder.finish(&store, observer).unwrap();
        [Direction::Gather, Direction::Scatter].map(|direction| matrix.remainders_by(direction, observer).unwrap())
    });
    let results: Vec<_> = results.collect();
    assert!(results[0].rows > LANES && results[0].strips.len() > 1);
    assert!(results[0].strips.iter().all(|strip| strip.iter().any(|bits| !bits.is_zero())));
    assert!(results.iter().all(|result| *result == results[0]));
}
