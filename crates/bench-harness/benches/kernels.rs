//! criterion over the inner loops that a run's time is made of.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use sigbasis_arith::{InstructionSet, SmallPrime};
use sigbasis_formats::{Family, ReadOptions};
use sigbasis_matrix::{Column, Kernel, SmallKernel};
use sigbasis_poly::{
    AnyPolynomials, DivisorIndex, MonomialId, MonomialTable, Observer, Polynomial, Polynomials, Positions, Reducers,
};

const PRIMES: [u32; 2] = [32003, 2_147_483_647];
const LANES: usize = 32;
const ROWS: usize = 32;
const COLUMNS: usize = 4096;
/// More products than a benchmark adds to one sum.
const PRODUCTS: usize = 1 << 30;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(30)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    matrix_kernel(&mut criterion);
    term_arithmetic(&mut criterion);
    criterion.final_summary();
}

/// The throughput is in multiply-adds for `add_products`, and in sums for `reduce`.
fn matrix_kernel(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("matrix");
    let mut rng = fastrand::Rng::with_seed(1);
    for prime in PRIMES {
        let field = SmallPrime::new(prime).expect("a prime below 2^31");
        let mut residue = || rng.i32(-(prime as i32 / 2)..=prime as i32 / 2);
        let rows: Vec<Vec<i32>> = (0..ROWS).map(|_| (0..COLUMNS).map(|_| residue()).collect()).collect();
        let rows: Vec<&[i32]> = rows.iter().map(Vec::as_slice).collect();
        let multipliers: Vec<i64> = (0..ROWS * LANES).map(|_| residue().into()).collect();
        let columns: Vec<_> = (0..COLUMNS).map(Column::new).collect();
        for (path, instructions) in [("best", InstructionSet::available()[0]), ("portable", InstructionSet::Portable)] {
            let kernel = SmallKernel::new(&field, instructions).for_sums_of(PRODUCTS);
            let mut sums = vec![0; COLUMNS * LANES];
            group.throughput(Throughput::Elements((ROWS * COLUMNS * LANES) as u64));
            group.bench_function(BenchmarkId::new(format!("add_products, {path}"), prime), |bencher| {
                bencher.iter(|| kernel.add_products(black_box(&mut sums), LANES, &columns, &rows, &multipliers));
            });
            // Sums that are reduced already would flatter a reduction that tests for them.
            kernel.add_products(&mut sums, LANES, &columns, &rows, &multipliers);
            group.throughput(Throughput::Elements(sums.len() as u64));
            group.bench_function(BenchmarkId::new(format!("reduce, {path}"), prime), |bencher| {
                bencher.iter_batched_ref(
                    || sums.clone(),
                    |sums| kernel.reduce(sums),
                    criterion::BatchSize::PerIteration,
                );
            });
        }
    }
    group.finish();
}

fn generate(name: &str) -> Polynomials<SmallPrime> {
    match name.parse::<Family>().and_then(|member| member.system(&ReadOptions::default())).map(|s| s.polynomials) {
        Ok(AnyPolynomials::SmallPrime(polynomials)) => polynomials,
        _ => unreachable!("{name} is a family member modulo 32003"),
    }
}

/// On a dense polynomial of degree 6 in 8 variables, and the basis of 8 quadrics. The throughput is in its terms.
fn term_arithmetic(criterion: &mut Criterion) {
    let Polynomials { ring, list } = generate("random-8-d6-m1");
    let (dense, monoid) = (&list[0], &ring.monoid);
    let quadrics = generate("random-8").repacked(monoid.clone()).expect("a higher degree fits");
    let basis = sigbasis_buchberger::buchberger(&quadrics, &mut Observer::default()).expect("its degrees fit");
    let mut group = criterion.benchmark_group("terms");
    group.throughput(Throughput::Elements(dense.len() as u64));

    let (mut table, mut ids) = (MonomialTable::new(monoid), Vec::new());
    let multiplier = monoid.from_powers([(0, 1)]).expect("a variable fits");
    group.bench_function("hash products", |bencher| {
        bencher.iter(|| {
            table.clear();
            ids.clear();
            ids.resize(dense.len(), MonomialId::ABSENT);
            table
                .insert_products(monoid, &multiplier, dense.monomials(), Positions::From(0), &mut ids)
                .expect("they fit");
        });
    });
    let leads = DivisorIndex::collect(monoid, basis.iter().map(Polynomial::lead));
    group.bench_function("find divisors", |bencher| {
        bencher.iter(|| dense.monomials().iter().filter(|m| leads.has_divisor(monoid, black_box(m))).count());
    });
    let reducers = Reducers::new(&ring, basis);
    group.bench_function("normal form", |bencher| {
        bencher.iter(|| reducers.remainder(black_box(dense), &mut Observer::default()).expect("degrees do not rise"));
    });
    group.finish();
}
