//! Sorting new rows into batches that share a support.
//!
//! A shared support is paid for with stored zeros, so rows share one only while they fill most of it.

use sigbasis_arith::{InstructionSet, map_in_parallel};
use sigbasis_poly::sort_by_key;

use crate::column::Column;
use crate::kernel::{Kernel, MatrixField, Value, Zero};
use crate::pattern::Pattern;
use crate::rows::{OwnedRow, Rows};
use crate::tails::Tails;

/// A batch stores at most this many coefficients for each nonzero one.
const MOST_PADDING: f64 = 2.6;
/// Rows that would pad a common support this much are not tried in smaller sets.
const HOPELESS_PADDING: f64 = 12.0;
/// Fewer rows than this are not worth a thread.
const ROWS_A_TASK: usize = 8;

/// Where the rows of one elimination went.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// For each batch, its columns, ascending.
    pub(crate) supports: Vec<Vec<Column>>,
    /// For each row, its leading column and its batch.
    pub(crate) rows: Vec<(Column, usize)>,
    /// For each row, where its tail is nonzero.
    pub(crate) patterns: Vec<Pattern>,
}

/// The part of `support` that a row with this leading column stores.
fn after(support: &[Column], lead: Column) -> &[Column] {
    &support[support.partition_point(|&column| column <= lead)..]
}

impl Layout {
    /// The coefficients that monic polynomials with these `tails` have where the rows that were laid out are nonzero.
    pub fn coefficients<F: MatrixField>(&self, field: &F, tails: &Tails<F>) -> Vec<Vec<F::Element>> {
        let kernel = F::Kernel::new(field, InstructionSet::Portable);
        let of_row = |(pattern, tail): (&Pattern, &Vec<Value<F>>)| {
            let mut end_offsets = Vec::new();
            pattern.append_end_offsets(&mut end_offsets);
            let values = end_offsets.iter().map(|&end| kernel.element(&tail[tail.len() - end as usize]));
            std::iter::once(field.one()).chain(values).collect()
        };
        self.patterns.iter().zip(&tails.0).map(of_row).collect()
    }

    /// A layout for `rows`, and their tails in it. Each row makes room for the next one's tail.
    pub(crate) fn new<F: MatrixField>(rows: Rows<F>, columns: usize) -> (Self, Vec<Vec<Value<F>>>) {
        let rows = rows.0;
        let mut layout = Self { rows: rows.iter().map(|row| (row.pivot(), 0)).collect(), ..Self::default() };
        let mut patterns: Vec<_> = map_in_parallel(&rows, ROWS_A_TASK, |row| Pattern::of(&row.values));
        let mut by_lead: Vec<_> = (0..rows.len()).collect();
        sort_by_key(&mut by_lead, |&i| rows[i].lead);

        let mut seen = vec![0; columns.div_ceil(64)];
        let (mut sets, mut batches) = (vec![&by_lead[..]], Vec::new());
        while let Some(set) = sets.pop() {
            let support = joint_support(set.iter().map(|&i| (&*rows[i].support, &patterns[i])).collect(), &mut seen);
            let stored: usize = set.iter().map(|&i| after(&support, rows[i].pivot()).len()).sum();
            let padding = stored as f64 / set.iter().map(|&i| rows[i].nonzero).sum::<usize>().max(1) as f64;
            if padding > HOPELESS_PADDING {
                sets.extend(set.chunks(1));
            } else if padding > MOST_PADDING {
                sets.extend(set.chunks(set.len().div_ceil(2)));
            } else if !set.is_empty() {
                set.iter().for_each(|&i| layout.rows[i].1 = layout.supports.len());
                layout.supports.push(support);
                batches.push(set);
            }
        }
        let (mut tails, mut places) = (vec![Vec::new(); rows.len()], vec![0; columns]);
        let mut rows: Vec<_> = rows.into_iter().map(Some).collect();
        for (set, support) in batches.iter().zip(&layout.supports) {
            support.iter().rev().zip(1..).for_each(|(column, end_offset)| places[column.index()] = end_offset);
            let members: Vec<_> = set.iter().map(|&i| (rows[i].take().expect("it is in one batch"), i)).collect();
            let spread = map_in_parallel(members, ROWS_A_TASK, |(row, i)| spread(row, &patterns[i], support, &places));
            set.iter().zip(spread).for_each(|(&i, (tail, pattern))| (tails[i], patterns[i]) = (tail, pattern));
        }
        (Self { patterns, ..layout }, tails)
    }

    /// The columns that row `i` stores.
    pub(crate) fn tail_columns(&self, i: usize) -> &[Column] {
        let (lead, batch) = self.rows[i];
        after(&self.supports[batch], lead)
    }

    /// The tail of `row` in the place of row `i`, unless it has another leading column or a further term.
    fn fitted<V: Zero>(&self, i: usize, row: &OwnedRow<V>) -> Option<Vec<V>> {
        let support = self.tail_columns(i);
        if row.lead != Some(self.rows[i].0) {
            return None;
        }
        let tail = if row.columns() == support {
            row.values.clone()
        } else {
            let (mut tail, mut position) = (vec![V::default(); support.len()], 0);
            for (column, value) in row.terms() {
                position += support[position..].iter().position(|&other| other == column)?;
                tail[position] = value.clone();
                position += 1;
            }
            tail
        };
        self.patterns[i].covers(&Pattern::of(&tail)).then_some(tail)
    }

    /// Appends the tails of `rows`, laid out in this way. Fails, and appends nothing, if they have other leading
    /// columns or further terms: as they may modulo another prime than the one that the layout was made for.
    pub fn append_tails<F: MatrixField>(&self, rows: &Rows<F>, tails: &mut Tails<F>) -> bool {
        if rows.0.len() != self.rows.len() {
            return false;
        }
        let fitted = map_in_parallel(rows.0.iter().enumerate(), ROWS_A_TASK, |(i, row)| self.fitted(i, row));
        let Some(fitted) = fitted.into_iter().collect::<Option<Vec<_>>>() else { return false };
        tails.0.extend(fitted);
        true
    }
}

/// The tail of `row`, which is nonzero at `pattern`, over `support`, and its pattern there. `places` has the offset from
/// the end for each column of that.
fn spread<V: Zero>(row: OwnedRow<V>, pattern: &Pattern, support: &[Column], places: &[u32]) -> (Vec<V>, Pattern) {
    let columns = after(support, row.pivot());
    if row.columns() == columns {
        return (row.values, pattern.clone());
    }
    let (mut tail, mut end_offsets) = (vec![V::default(); columns.len()], Vec::new());
    pattern.append_end_offsets(&mut end_offsets);
    for end_offset in end_offsets {
        let column = row.support[row.support.len() - end_offset as usize];
        tail[columns.len() - places[column.index()] as usize] =
            row.values[row.values.len() - end_offset as usize].clone();
    }
    let pattern = Pattern::of(&tail);
    (tail, pattern)
}

/// The columns, ascending, in which some row is nonzero, given each row's support and pattern. `seen` has a bit for
/// each column, and is zero before and after.
fn joint_support(mut rows: Vec<(&[Column], &Pattern)>, seen: &mut [u64]) -> Vec<Column> {
    rows.sort_by_key(|(support, _)| support.as_ptr());
    let (mut joint, mut end_offsets, mut words) = (Vec::new(), Vec::new(), Vec::new());
    for block in rows.chunk_by(|a, b| a.0.as_ptr() == b.0.as_ptr()) {
        let (support, mut any) = (block[0].0, Pattern::default());
        block.iter().for_each(|(_, pattern)| any.add(pattern));
        end_offsets.clear();
        any.append_end_offsets(&mut end_offsets);
        let columns = end_offsets.iter().map(|&offset| support[support.len() - offset as usize]);
        if block.len() == rows.len() {
            return columns.collect();
        }
        for column in columns {
            let word = &mut seen[column.index() / 64];
            if *word == 0 {
                words.push(column.index() / 64);
            }
            *word |= 1 << (column.index() % 64);
        }
    }
    words.sort_unstable();
    for word in words {
        let mut bits = std::mem::take(&mut seen[word]);
        while bits != 0 {
            joint.push(Column::new(64 * word + bits.trailing_zeros() as usize));
            bits &= bits - 1;
        }
    }
    joint
}
