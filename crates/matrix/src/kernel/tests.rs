//! The kernels against the fields' own arithmetic.

use num_bigint::{BigInt, BigUint};
use sigbasis_arith::{
    BigPrime, ByteField, FiniteField, GaloisField, InstructionSet, LongField, Rationals, WidePrime, WordField,
    WordPrime,
};

use super::{Kernel, MatrixField, Zero};
use crate::column::{Column, Entries};

fn sums_are_exact<F: MatrixField>(field: &F) {
    let words = field.characteristic().bits() / 64 + 1;
    sums_are_exact_on(field, |rng| field.integer(&(0..words).fold(BigInt::ZERO, |n, _| (n << 64) + rng.u64(..))));
}

/// On random elements with zeros among them, and on the largest. Results become the next round's operands.
fn sums_are_exact_on<F: MatrixField>(field: &F, random: impl Fn(&mut fastrand::Rng) -> F::Element) {
    let mut rng = fastrand::Rng::with_seed(1);
    let words = field.characteristic().bits() / 64 + 1;
    for instructions in InstructionSet::available() {
        let kernel = F::Kernel::new(field, instructions);
        let mut values = Vec::new();
        let short = [(4, 1, false), (8, 5, false), (20, 2, false), (4, 40, true), (12, 3, false), (36, 12, false)];
        // Primes of one word take another path for long rows.
        let long =
            [(6, 7, false), (4, 40, true), (12, 33, false)].into_iter().filter(|_| F::Kernel::LANES == 1 && words <= 2);
        for ((width, count, is_extreme), length) in short.into_iter().zip([3; 6]).chain(long.zip([49, 72, 80])) {
            let mut operand = || match rng.u8(..4) {
                _ if is_extreme => kernel.value(&field.neg(&field.one())),
                0 => kernel.value(&field.zero()),
                1 if !values.is_empty() => Clone::clone(&values[rng.usize(..values.len())]),
                _ => kernel.value(&random(&mut rng)),
            };
            let rows: Vec<Vec<_>> = (0..count).map(|i| (0..length + 1 + i % 2).map(|_| operand()).collect()).collect();
            let rows: Vec<&[_]> = rows.iter().map(Vec::as_slice).collect();
            let factors: Vec<_> = (0..count * width).map(|_| operand()).collect();
            let start: Vec<_> = (0..length * width).map(|_| operand()).collect();
            let columns: Vec<_> = (0..length).map(Column::new).collect();
            let end_offsets: Vec<_> = (1..length as u32).chain([length as u32 + 1]).rev().collect();
            let entries = Entries::with_gaps(&columns, &end_offsets);

            let multipliers: Vec<_> = factors.iter().map(F::Kernel::widen).collect();
            let mut sums: Vec<_> = start.iter().map(F::Kernel::widen).collect();
            kernel.add_entries(&mut sums, width, entries, &rows, &multipliers);
            kernel.reduce(&mut sums);
            values = sums.iter().map(F::Kernel::narrow).collect();
            for (place, value) in values.iter().enumerate() {
                let mut expected = kernel.element(&start[place]);
                for (i, row) in rows.iter().enumerate() {
                    let entry = kernel.element(&row[row.len() - end_offsets[place / width] as usize]);
                    field.add_product(&mut expected, &entry, &kernel.element(&factors[i * width + place % width]));
                }
                assert_eq!((value.is_zero(), kernel.element(value)), (field.is_zero(&expected), expected));
            }

            // Taking off the products, and then the start, leaves multiples of the prime.
            let negated =
                |values: &[_]| values.iter().map(|v| kernel.negated(&F::Kernel::widen(v))).collect::<Vec<_>>();
            kernel.add_entries(&mut sums, width, entries, &rows, &negated(&factors));
            let one = [kernel.value(&field.one())];
            kernel.add_entries(&mut sums, length * width, Entries::dense(&columns[..1]), &[&one], &negated(&start));
            assert!(!kernel.reduce(&mut sums) && sums.iter().all(Zero::is_zero));
            assert_eq!(kernel.element(&one[0]), field.one());
        }
    }
}

#[test]
fn kernels_are_exact_at_the_edge_of_each_width() {
    let edges = [
        (31, 11),
        (62, -57),
        (64, -59),
        (64, 13),
        (127, -1),
        (255, -19),
        (256, -189),
        (256, 297),
        (521, -1),
        (2203, -1),
    ];
    for (bits, offset) in edges {
        let p = BigUint::try_from((BigInt::from(1) << bits) + offset).unwrap();
        WordPrime::new(&p).iter().for_each(sums_are_exact);
        WidePrime::new(&p).iter().for_each(sums_are_exact);
        sums_are_exact(&BigPrime::new(p));
    }
    sums_are_exact(&Rationals);
}

/// `prime` with a root of the sum of these powers.
fn extension<K: GaloisField>(prime: K, powers: &[usize]) -> K {
    let coefficient = |e| if powers.contains(&e) { prime.one() } else { prime.zero() };
    prime.extension(&Vec::from_iter((0..=powers[0]).map(coefficient))).unwrap()
}

#[test]
fn kernels_are_exact_over_extensions() {
    fn check<F: MatrixField + FiniteField>(field: &F) {
        sums_are_exact_on(field, |rng| field.random(&mut || rng.u64(..)));
    }
    for powers in [&[2, 1, 0][..], &[5, 2, 0], &[8, 4, 3, 1, 0], &[63, 1, 0]] {
        let field = extension(WordField::new(2), powers);
        if let Some(bytes) = ByteField::new(&field) {
            sums_are_exact_on(&bytes, |rng| rng.u8(..) >> (8 - powers[0]));
        }
        check(&field);
    }
    [3, 32003, (1 << 31) - 1].into_iter().for_each(|p| check(&extension(WordField::new(p), &[2, 0])));
    check(&extension(LongField::new(2u8.into()), &[128, 7, 2, 1, 0]));
    check(&extension(LongField::new(u128::MAX.wrapping_shr(1).into()), &[2, 0]));
}
