//! The kernel of any GF(p^k) whose elements are words. A chain's products are summed before they are reduced.

use sigbasis_arith::{DotProduct, Field, InstructionSet, WordField};
use smallvec::SmallVec;

use super::Kernel;
use crate::column::Entries;
use crate::work::{Costs, PARTS};

/// Every sum is reduced.
#[derive(Clone, Debug)]
pub struct GaloisKernel(WordField);

impl Kernel for GaloisKernel {
    type Field = WordField;
    type Value = u64;
    type Sum = u64;
    const LANES: usize = 1;
    const WIDEST: usize = 16;

    fn new(field: &WordField, _: InstructionSet) -> Self {
        Self(field.clone())
    }

    fn costs(&self) -> Costs {
        let product = PARTS * self.0.product_work(&0, &0, &0);
        Costs { product, access: 8 * product, reduction: 2 * PARTS, conversion: PARTS }
    }

    fn field(&self) -> &WordField {
        &self.0
    }

    fn value(&self, element: &u64) -> u64 {
        *element
    }

    fn element(&self, value: &u64) -> u64 {
        *value
    }

    fn widen(value: &u64) -> u64 {
        *value
    }

    fn narrow(sum: &u64) -> u64 {
        *sum
    }

    fn negated(&self, sum: &u64) -> u64 {
        self.0.neg(sum)
    }

    fn add_entries(&self, sums: &mut [u64], width: usize, entries: Entries<'_>, rows: &[&[u64]], multipliers: &[u64]) {
        // For each lane that has any: its multipliers, and then 1, which takes the old sum into the dot product.
        let (mut lanes, mut factors) = (SmallVec::<[usize; 16]>::new(), SmallVec::<[u64; 64]>::new());
        for lane in 0..width {
            let own = multipliers[lane..].iter().step_by(width).take(rows.len());
            if own.clone().any(|&m| m != 0) {
                lanes.push(lane);
                factors.extend(own.copied().chain([1]));
            }
        }
        let mut operands = SmallVec::<[u64; 64]>::from_elem(0, rows.len() + 1);
        for (column, end_offset) in entries.iter() {
            operands.iter_mut().zip(rows).for_each(|(operand, row)| *operand = row[row.len() - end_offset]);
            for (lane, factors) in lanes.iter().zip(factors.chunks_exact(rows.len() + 1)) {
                let sum = &mut sums[column.index() * width + lane];
                operands[rows.len()] = *sum;
                *sum = self.0.dot(factors, &operands);
            }
        }
    }

    fn reduce(&self, sums: &mut [u64]) -> bool {
        sums.iter().any(|&sum| sum != 0)
    }
}
