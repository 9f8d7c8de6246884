//! Elimination among the rows of a round, whose pivots are known.
//!
//! The columns are numbered anew: first the pivots, in the sequence of their rows, and then the others in which some
//! result has a term. So row `i` leads in column `i`, and no pivot has to be searched for.

use sigbasis_poly::Interrupt;

use super::accumulator::{Accumulator, Reducer, TERM_WORK, Terms};
use super::octet::{LaneSet, Octet, OctetField};
use super::recorded::RecordedRound;
use crate::column::{Column, Entries};
use crate::work::StopCheck;

/// A row that fills one column in this many is stored with its zeros, and so can be added in a chain.
const DENSE: usize = 3;

/// The tail of a monic row.
#[derive(Default)]
enum Tail {
    #[default]
    Needless,
    Sparse(Terms),
    /// The values in the last columns, and the next row that is dense too.
    Dense(Vec<Octet>, Option<usize>),
}

pub(super) struct Triangle<'f> {
    field: &'f OctetField,
    /// The new number of each of the matrix's columns, if it has one.
    renumbered: Vec<Option<Column>>,
    /// All the new numbers.
    columns: Vec<Column>,
    rows: Vec<Tail>,
    /// A bit for each pivot so far.
    reducible: Vec<u64>,
    /// The dense row that was stored last.
    latest: Option<usize>,
}

impl<'f> Triangle<'f> {
    pub(super) fn new(field: &'f OctetField, round: &RecordedRound) -> Self {
        let (mut renumbered, mut count) = (vec![None; round.matrix.columns()], round.results.len());
        round.layout.supports.iter().flatten().for_each(|column| renumbered[column.index()] = Some(*column));
        renumbered.iter_mut().flatten().for_each(|column| (*column, count) = (Column::new(count), count + 1));
        for (i, &result) in round.results.iter().enumerate() {
            renumbered[round.layout.rows[result].0.index()] = Some(Column::new(i));
        }
        let (columns, rows) = ((0..count).map(Column::new).collect(), Vec::new());
        Self { field, renumbered, columns, rows, reducible: vec![0; round.results.len().div_ceil(64)], latest: None }
    }

    pub(super) fn renumbered(&self, column: Column) -> Option<Column> {
        self.renumbered[column.index()]
    }

    /// A row of the matrix, reduced by the rows so far.
    pub(super) fn remainder(
        &self,
        Terms { mut columns, mut values }: Terms,
        sums: &mut Accumulator<'_>,
        used: &mut Vec<u32>,
        stop_check: &mut StopCheck<'_>,
    ) -> Result<Terms, Interrupt> {
        for (column, value) in columns.iter_mut().zip(&mut values) {
            *column = self.renumbered(*column).unwrap_or_else(|| {
                sums.failed |= std::mem::take(value).nonzero_lanes();
                Column::new(0)
            });
        }
        if self.columns.is_empty() {
            return Ok(Terms::default());
        }
        self.reduced(Entries::dense(&columns), &values, sums, used, stop_check)
    }

    /// Takes in the next row, which is a [`Self::remainder`], or `None` if it is needless.
    pub(super) fn push(&mut self, remainder: Option<Terms>, sums: &mut Accumulator<'_>) {
        let i = self.rows.len();
        self.reducible[i / 64] |= 1 << (i % 64);
        let tail = match remainder {
            Some(mut terms) if terms.columns.first() == Some(&Column::new(i)) => {
                let (_, pivot) = (terms.columns.remove(0), terms.values.remove(0));
                sums.failed |= !pivot.nonzero_lanes();
                sums.scale(&mut terms.values, pivot, true);
                self.tail(terms, i + 1, sums)
            }
            Some(_) => {
                sums.failed = LaneSet::MAX;
                Tail::Sparse(Terms::default())
            }
            None => Tail::Needless,
        };
        if matches!(tail, Tail::Dense(..))
            && let Some(before) = self.latest.replace(i)
            && let Tail::Dense(_, next) = &mut self.rows[before]
        {
            *next = Some(i);
        }
        self.rows.push(tail);
    }

    /// Lets go of the last row that is not finished. If it `is_needed`, it is reduced by the later ones, and shown.
    pub(super) fn finish<T>(
        &mut self,
        (i, is_needed): (usize, bool),
        sums: &mut Accumulator<'_>,
        used: &mut Vec<u32>,
        stop_check: &mut StopCheck<'_>,
        look: impl FnOnce(&Self, &Terms) -> T,
    ) -> Result<Option<T>, Interrupt> {
        if i + 1 == self.rows.len() {
            self.latest = None;
        }
        let tail = std::mem::take(&mut self.rows[i]);
        let Some((entries, values)) = self.parts(&tail).filter(|_| is_needed) else { return Ok(None) };
        let terms = self.reduced(entries, values, sums, used, stop_check)?;
        let seen = look(self, &terms);
        self.rows[i] = self.tail(terms, self.rows.len(), sums);
        if let Tail::Dense(_, next) = &mut self.rows[i] {
            *next = self.latest.replace(i);
        }
        Ok(Some(seen))
    }

    /// The terms lie in the columns from `first` on.
    fn tail(&self, terms: Terms, first: usize, sums: &mut Accumulator<'_>) -> Tail {
        let span = self.columns.len() - first;
        let tail = if terms.values.len() == span {
            Tail::Dense(terms.values.clone(), None)
        } else if terms.values.len() * DENSE < span {
            Tail::Sparse(terms.clone())
        } else {
            sums.work += span as u64 * TERM_WORK / 3;
            let mut values = vec![Octet::default(); span];
            terms.columns.iter().zip(&terms.values).for_each(|(column, value)| values[column.index() - first] = *value);
            Tail::Dense(values, None)
        };
        sums.recycle(terms);
        tail
    }

    #[inline(always)]
    fn parts<'a>(&'a self, tail: &'a Tail) -> Option<(Entries<'a>, &'a [Octet])> {
        match tail {
            Tail::Needless => None,
            Tail::Sparse(Terms { columns, values }) => Some((Entries::dense(columns), values)),
            Tail::Dense(values, _) => {
                Some((Entries::dense(&self.columns[self.columns.len() - values.len()..]), values))
            }
        }
    }

    #[inline(always)]
    fn reducer(&self, column: Column) -> Reducer<'_> {
        let (row, name) = (&self.rows[column.index()], column.index() as u32);
        let (entries, tail) = self.parts(row).map_or((Entries::dense(&[]), None), |(own, tail)| (own, Some(tail)));
        let Tail::Dense(_, next) = row else { return Reducer { name, entries, tail, group: 0, next: None } };
        let length = |next: usize| self.parts(&self.rows[next]).map_or(0, |(entries, _)| entries.len());
        Reducer { name, entries, tail, group: 1, next: next.map(|next| (Column::new(next), length(next))) }
    }

    fn reduced(
        &self,
        entries: Entries<'_>,
        values: &[Octet],
        sums: &mut Accumulator<'_>,
        used: &mut Vec<u32>,
        stop_check: &mut StopCheck<'_>,
    ) -> Result<Terms, Interrupt> {
        sums.begin(self.columns.len(), 2);
        sums.add(entries, values, self.field.one);
        sums.sweep(
            &self.reducible,
            #[inline(always)]
            |column| self.reducer(column),
            used,
            stop_check,
        )?;
        Ok(sums.take())
    }
}
