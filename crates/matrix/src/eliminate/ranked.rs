//! Elimination in which a row may be reduced only by rows of lower rank. The ranks stand for signatures.

use sigbasis_poly::{Interrupt, Observer, sort_by_key};

use crate::column::Column;
use crate::eliminate::engine::Engine;
use crate::eliminate::job::{Job, Panels};
use crate::eliminate::lanes::{ALL_LANES, Lanes};
use crate::eliminate::sweep::Sweep;
use crate::eliminate::tracking::Tracking;
use crate::kernel::{MatrixField, Value};
use crate::matrix::Matrix;
use crate::rows::{OwnedRow, Row, Rows};
use crate::tails::Tails;

/// Pivots are tracked if the reducers with a rank outnumber the rows so many times. On one thread cyclic-8
/// does least work at 2 to 4, and 4% more at 10; eco-12 does 8% more at 2 than with no tracking, and 3% more at 10.
const TRACKING_RATIO: usize = 8;

impl<F: MatrixField> Engine<F> {
    /// Reduces the matrix's rows, which have these `ranks`, as far as reducers and results of lower rank allow.
    /// `reducer_ranks` has a rank for each column; it is 0 for a reducer that every row may use.
    ///
    /// A reducer that some row may not use can itself be reducible by that row's result, and is then displaced.
    /// The result holds the rows and the displaced reducers that end up nonzero. They come by ascending rank, and that
    /// rank is their origin.
    pub fn ranked_echelon(
        &self,
        matrix: &Matrix,
        tails: &Tails<F>,
        ranks: &[u32],
        reducer_ranks: &[u32],
        observer: &mut Observer<'_>,
    ) -> Result<Rows<F>, Interrupt> {
        let job = self.job(matrix);
        let restricted = reducer_ranks.iter().filter(|&&rank| rank > 0).count();
        let mut results = if restricted > TRACKING_RATIO * ranks.len() && !matrix.is_sparse() {
            Tracking { job: &job, tails, reducer_ranks }.echelon(ranks, observer)?
        } else {
            with_reducers_as_rows(&job, tails, ranks, reducer_ranks, observer)?
        };
        sort_by_key(&mut results, |row| row.origin);
        Ok(Rows(results))
    }
}

/// Every reducer that a row has to leave standing is reduced as a row too, in case it is displaced. That costs more
/// rows, but they do not depend on each other, so threads can share them.
fn with_reducers_as_rows<F: MatrixField>(
    job: &Job<'_, F::Kernel>,
    tails: &Tails<F>,
    ranks: &[u32],
    reducer_ranks: &[u32],
    observer: &mut Observer<'_>,
) -> Result<Vec<OwnedRow<Value<F>>>, Interrupt> {
    let matrix = job.matrix;
    // The rank, the row, and for a reducer its column.
    let mut waiting: Vec<(u32, Row<'_, Value<F>>, Option<Column>)> =
        ranks.iter().zip(matrix.rows()).map(|(&rank, &row)| (rank, matrix.row(tails, row), None)).collect();
    let mut remainders: Vec<(u32, OwnedRow<Value<F>>, Option<Column>)> = Vec::new();
    let mut is_row = vec![false; matrix.columns()];

    while !waiting.is_empty() {
        // Rows that start close together need the same reducers.
        sort_by_key(&mut waiting, |&(rank, row, _)| (row.lead, rank));
        let (ranks, rows): (Vec<_>, Vec<_>) = waiting.iter().map(|&(rank, row, _)| (rank, row)).unzip();
        let sweep = |lanes: &mut Lanes<'_, F::Kernel>, first: usize| {
            let ranks = &ranks[first..][..lanes.rows()];
            Sweep::run(lanes, tails, |column| match reducer_ranks[column.index()] {
                0 => ALL_LANES,
                reducer => ranks.iter().rfold(ALL_LANES, |lanes, &rank| lanes << 1 | u32::from(rank > reducer)),
            })
        };
        let reduced = job.reduce_each(&rows, &sweep, observer)?;
        let mut left_standing = Vec::new();
        for block in reduced.chunk_by(|a, b| std::sync::Arc::ptr_eq(&a.support, &b.support)) {
            for &column in block[0].support.iter().filter(|column| reducer_ranks[column.index()] > 0) {
                if !is_row[column.index()] {
                    is_row[column.index()] = true;
                    left_standing.extend(
                        matrix
                            .reducer(column)
                            .map(|row| (reducer_ranks[column.index()], matrix.row(tails, row), Some(column))),
                    );
                }
            }
        }
        remainders.extend(waiting.iter().zip(reduced).map(|(&(rank, _, column), row)| (rank, row, column)));
        waiting = left_standing;
    }

    // The remainders are zero wherever a reducer is not among them, so they need only each other.
    sort_by_key(&mut remainders, |&(rank, ..)| rank);
    let rows: Vec<_> = remainders.iter().map(|(_, row, _)| row.borrow()).collect();
    let mut panels = Panels::default();
    job.echelon(&mut panels, &rows, &mut |_| false, &|_, _| Ok(()), observer)?;
    let mut results: Vec<_> = panels.list.into_iter().flatten().collect();
    results.retain(|row| row.lead != remainders[row.origin].2);
    results.iter_mut().for_each(|row| row.origin = remainders[row.origin].0 as usize);
    Ok(results)
}

#[cfg(test)]
mod tests {
    use sigbasis_arith::SmallPrime;
    use sigbasis_poly::Order;
    use sigbasis_poly::testing::from_terms;

    use super::*;
    use crate::{Builder, Store};

    /// Rows and reducers have random ranks. Modulo 3 many entries vanish, and long rows displace many reducers.
    #[test]
    fn tracking_pivots_gives_the_rows_that_reducing_all_reducers_gives() {
        let (mut rng, mut displaced) = (fastrand::Rng::with_seed(1), 0);
        for p in [3, 32003].repeat(60) {
            let (columns, count) = (rng.u64(2..200), rng.usize(1..80));
            let leads: Vec<_> = (0..columns).filter(|_| rng.u8(..5) > 0).collect();
            let row_leads: Vec<_> = (0..count).map(|_| rng.u64(..columns)).collect();
            let mut polynomial = |&lead: &u64| {
                let tail = (0..lead).map(|e| (rng.i64(1..p) * rng.i64(0..2), vec![e]));
                tail.chain([(1, vec![lead])]).collect()
            };
            let terms: Vec<_> = leads.iter().chain(&row_leads).map(&mut polynomial).collect();
            let all = from_terms(SmallPrime::new(p as u32).unwrap(), 1, Order::Lex, &terms);
            let mut store = Store::new(&all.ring);
            let ids: Vec<_> = all.list.iter().map(|f| store.push(f)).collect();
            let (mut builder, observer) = (Builder::new(&store), &mut Observer::default());
            ids[leads.len()..].iter().for_each(|&f| builder.add_row(store.lead(f), f));
            let matrix =
                builder.close(observer, &|m| ids[..leads.len()].iter().copied().find(|&g| store.lead(g) == m)).unwrap();

            let mut ranks: Vec<_> = (1..=(count + matrix.columns()) as u32).collect();
            rng.shuffle(&mut ranks);
            let (ranks, reducer_ranks) = ranks.split_at_mut(count);
            let is_unranked = |i: usize| matrix.reducer(Column::new(i)).is_none() || i.is_multiple_of(3);
            (0..matrix.columns()).filter(|&i| is_unranked(i)).for_each(|i| reducer_ranks[i] = 0);
            let (engine, tails) = (Engine::new(all.ring.field), store.tails());
            let job = &engine.job(&matrix);
            let tracked = Tracking { job, tails, reducer_ranks }.echelon(ranks, observer);
            let [tracked, expected] =
                [tracked, with_reducers_as_rows(job, tails, ranks, reducer_ranks, observer)].map(|rows| {
                    let terms =
                        |row: &OwnedRow<i32>| row.terms().map(|(column, &value)| (column, value)).collect::<Vec<_>>();
                    rows.unwrap()
                        .iter()
                        .map(|row| (row.origin, (row.pivot(), terms(row))))
                        .collect::<std::collections::BTreeMap<_, _>>()
                });
            assert_eq!(tracked, expected);
            displaced += tracked.keys().filter(|&&rank| !ranks.contains(&(rank as u32))).count();
        }
        assert!(displaced > 1000, "{displaced}");
    }
}
