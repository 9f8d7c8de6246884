//! Elimination among the rows of one block, once nothing outside it reduces them further.

use std::sync::Arc;

use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Observer, sort_by_key};

use crate::column::{Column, Entries};
use crate::kernel::{Kernel, Zero};
use crate::matrix::LONGEST_CHAIN;
use crate::rows::OwnedRow;
use crate::work::{Costs, PARTS, QUARTET, StopCheck};

/// Monic rows with one support, by ascending leading column.
pub(crate) type Panel<V> = Vec<OwnedRow<V>>;

/// For each four lanes of a block, the work that they have needed, in parts of a unit.
pub(crate) type BlockWork = [u64; LONGEST_CHAIN / QUARTET];

/// A block's nonzero columns, and the reduced sums there: `values[lane * stride + j]` is at `columns[j]`.
#[derive(Debug)]
pub(crate) struct Dense<K: Kernel> {
    pub columns: Arc<[Column]>,
    /// The number of columns, rounded up to a multiple of the kernel's lanes.
    pub stride: usize,
    pub values: Vec<K::Sum>,
    pub work: BlockWork,
    /// Whether the matrix is.
    pub is_sparse: bool,
}

/// What it costs four lanes to be reduced by a row of a panel.
pub(crate) fn pivot_work<V>(costs: Costs, is_sparse: bool, pivot: &OwnedRow<V>) -> u64 {
    let (fixed, access) = if is_sparse { (150, costs.access) } else { (8, costs.access / 8) };
    costs.reduction + fixed * PARTS + pivot.nonzero as u64 * (costs.product + access)
}

impl<K: Kernel> Dense<K> {
    /// The row of `lane`, as it stands. `origin` is the position of the block's first row in the input.
    pub(crate) fn row(&self, origin: usize, lane: usize) -> OwnedRow<K::Value> {
        let values = &self.values[lane * self.stride..][..self.columns.len()];
        let zeros = values.iter().take_while(|value| value.is_zero()).count();
        OwnedRow::new(origin + lane, None, self.columns.clone(), values[zeros..].iter().map(K::narrow).collect())
    }

    /// Reduces each row by the rows before it, never by a later one, and returns the nonzero results.
    pub(crate) fn panel(
        &mut self,
        kernel: &K,
        origin: usize,
        observer: &Observer<'_>,
    ) -> Result<Panel<K::Value>, Interrupt> {
        let (field, stride, costs, mut stop_check) =
            (kernel.field(), self.stride, kernel.costs(), StopCheck::new(observer));
        let residue = |sum: &K::Sum| kernel.element(&K::narrow(sum));
        // A whole row serves as one very wide column of the kernel, and the rows before it as its multipliers.
        let add = |row: &mut [K::Sum], factors: &[[K::Value; 1]], rows: &[K::Sum]| {
            let factors: Vec<&[K::Value]> = factors.iter().map(|factor| &factor[..]).collect();
            kernel.add_entries(row, stride, Entries::dense(&[Column::new(0)]), &factors, rows);
            kernel.reduce(row)
        };
        // The finished rows move to the front of `values`. These are their leading positions, each with the entries
        // that the rows before it have there.
        let mut leads: Vec<(usize, Vec<_>)> = Vec::new();
        let mut panel = Panel::new();
        let mut row = vec![K::Sum::default(); stride];
        // The finished rows that the current four lanes have needed.
        let mut needed = 0u32;
        for lane in 0..self.values.len().checked_div(stride).unwrap_or(0) {
            stop_check.after(stride as u64 * (leads.len() as u64 * costs.product + 2 * costs.reduction) / 4)?;
            row.clone_from_slice(&self.values[lane * stride..][..stride]);
            let (finished, rest) = self.values.split_at_mut(leads.len() * stride);
            let mut factors = Vec::with_capacity(leads.len());
            for (lead, above) in &leads {
                let mut value = residue(&row[*lead]);
                factors.iter().zip(above).for_each(|(factor, entry)| field.add_product(&mut value, factor, entry));
                factors.push(field.neg(&value));
            }
            let factors: Vec<_> = factors.iter().map(|factor| [kernel.value(factor)]).collect();
            if lane % QUARTET == 0 {
                needed = 0;
            }
            for (i, [factor]) in factors.iter().enumerate() {
                if !factor.is_zero() && needed >> i & 1 == 0 {
                    needed |= 1 << i;
                    self.work[lane / QUARTET] += pivot_work(costs, self.is_sparse, &panel[i]);
                }
            }
            if factors.iter().any(|[factor]| !factor.is_zero()) && !add(&mut row, &factors, finished) {
                continue;
            }
            let Some(lead) = row.iter().position(|value| !value.is_zero()) else { continue };
            let monic = &mut rest[..stride];
            monic.fill(K::Sum::default());
            add(monic, &[[kernel.value(&field.inverse(&residue(&row[lead])))]], &row);
            leads.push((lead, finished.chunks_exact(stride).map(|before| residue(&before[lead])).collect()));
            let values = monic[lead + 1..self.columns.len()].iter().map(K::narrow).collect();
            panel.push(OwnedRow::new(origin + lane, Some(self.columns[lead]), self.columns.clone(), values));
            self.work[lane / QUARTET] += 32 * costs.conversion;
        }
        sort_by_key(&mut panel, OwnedRow::pivot);
        Ok(panel)
    }
}
