//! Cofactors from a run of F4, with or without signatures, by reading its matrices backwards.
//!
//! A member of the ideal is a sum of multiples of stored polynomials. Those of the last round are combinations of that
//! round's rows and reducers, which are multiples of earlier ones; and so on, until only generators are left. A round
//! whose results the member does not need is passed over.

mod history;
mod multipliers;
mod vectors;

use std::collections::{BTreeMap, BTreeSet};

use sigbasis_poly::{Interrupt, Monoid, MonomialList, Observer, Polynomials, Ring};

use crate::eliminate::engine::Engine;
use crate::kernel::MatrixField;
use crate::layout::Layout;
use crate::matrix::{Matrix, Multiple};
use crate::store::Store;
use crate::tails::Tails;
use history::History;
use multipliers::Multipliers;

/// What became of a matrix. A layout says where its results were stored.
#[derive(Debug)]
enum Step {
    /// These rows are members, and reduce to zero.
    Zeros(Vec<Multiple>),
    /// The results are the reduced echelon form of these independent rows.
    Echelon(Vec<Multiple>, Layout),
    /// They are those of an elimination with these ranks of the rows and of the reducers.
    Ranked([Vec<u32>; 2], Layout),
}

/// How members of an ideal arise from its generators. It holds no coefficients, so it serves other primes too.
#[derive(Debug)]
pub struct Derivation {
    monoid: Monoid,
    /// Of all the stored polynomials.
    leads: MonomialList,
    steps: Vec<(Matrix, Step)>,
}

impl Derivation {
    /// One with no steps yet.
    pub fn new(monoid: &Monoid) -> Self {
        Self { monoid: monoid.clone(), leads: MonomialList::new(monoid), steps: Vec::new() }
    }

    /// Adds the reduction of members to zero.
    pub fn push_zeros<F: MatrixField>(&mut self, store: &Store<F>, matrix: Matrix, rows: Vec<Multiple>) {
        self.push(store.leads(), matrix, Step::Zeros(rows));
    }

    /// Adds a round of F4, whose independent `rows` have given the last polynomials of `store`.
    pub fn push_echelon<F: MatrixField>(
        &mut self,
        store: &Store<F>,
        matrix: Matrix,
        rows: Vec<Multiple>,
        layout: Layout,
    ) {
        self.push(store.leads(), matrix, Step::Echelon(rows, layout));
    }

    /// Likewise a round of [`Engine::ranked_echelon`].
    pub fn push_ranked<F: MatrixField>(
        &mut self,
        store: &Store<F>,
        matrix: Matrix,
        ranks: [Vec<u32>; 2],
        layout: Layout,
    ) {
        self.push(store.leads(), matrix, Step::Ranked(ranks, layout));
    }

    fn push(&mut self, leads: &MonomialList, matrix: Matrix, step: Step) {
        self.leads.extend_from(leads, self.leads.len()..leads.len());
        self.steps.push((matrix, step));
    }

    /// For each member in turn, a cofactor for each generator; or `None` if the run takes another path over `field`.
    ///
    /// `given` has the coefficients of so many `generators`, and then of the members. The store began with the nonzero ones.
    pub fn cofactors<F: MatrixField>(
        &self,
        field: &F,
        given: &[&[F::Element]],
        generators: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Polynomials<F>>, Interrupt> {
        let (engine, mut tails) = (Engine::new(field.clone()), Tails::default());
        let stored = Vec::from_iter((0..given.len()).filter(|&i| !given[i].is_empty()));
        stored.iter().for_each(|&i| tails.push(field, given[i]));
        let mut results = Vec::new();
        for (matrix, step) in &self.steps {
            let (rows, layout) = match step {
                Step::Zeros(_) => continue,
                Step::Echelon(rows, layout) => {
                    (engine.reduced_echelon(matrix, &tails, rows, |_| false, observer)?, layout)
                }
                Step::Ranked([rows, reducers], layout) => {
                    (engine.ranked_echelon(matrix, &tails, rows, reducers, observer)?, layout)
                }
            };
            if !layout.append_tails(&rows, &mut tails) {
                return Ok(None);
            }
            results.push(rows);
        }
        let ring = Ring { field: field.clone(), monoid: self.monoid.clone() };
        let (mut multipliers, mut end) = (Multipliers::new(&ring), self.leads.len());
        // For each member: by stored polynomial, what it is multiplied by.
        let mut sums = vec![BTreeMap::new(); given.len() - generators];
        for (matrix, step) in self.steps.iter().rev() {
            if let Step::Zeros(rows) = step {
                let Some(history) = History::of_zeros(&engine, matrix, &tails, rows, observer)? else {
                    return Ok(None);
                };
                for (i, row) in rows.iter().enumerate() {
                    let member = stored[row.polynomial.index()];
                    let factor = BTreeMap::from([(i, multipliers.constant(given[member][0].clone()))]);
                    multipliers.distribute(factor, &history, &self.leads, &mut sums[member - generators], observer)?;
                }
                continue;
            }
            let results = results.pop().expect("the round has been repeated");
            end -= results.0.len();
            let needed: BTreeSet<_> = sums.iter().flat_map(|sum| sum.range(end..).map(|(id, _)| id - end)).collect();
            if needed.is_empty() {
                continue;
            }
            let history = match step {
                Step::Echelon(rows, _) => {
                    History::of_results(&engine, matrix, &tails, (rows.clone(), &results), None, &needed, observer)?
                }
                _ => {
                    let span = engine.reduced_echelon(matrix, &tails, matrix.rows(), |_| false, observer)?;
                    let rows = span.pivots().map(|(origin, _)| matrix.rows()[origin]).collect();
                    History::of_results(&engine, matrix, &tails, (rows, &span), Some(&results), &needed, observer)?
                }
            };
            for sum in &mut sums {
                let factors = sum.split_off(&end).into_iter().map(|(id, terms)| (id - end, terms)).collect();
                multipliers.distribute(factors, &history, &self.leads, sum, observer)?;
            }
        }
        let scale = |i: usize| Some((stored.binary_search(&i).ok()?, field.inverse(given[i].first()?)));
        let scales = Vec::from_iter((0..generators).map(scale));
        let all = sums.into_iter().flat_map(|mut sum| {
            scales.iter().map(move |scale| scale.as_ref().and_then(|(id, scale)| Some((sum.remove(id)?, scale))))
        });
        let list = multipliers.polynomials(all, observer)?;
        Ok(Some(Polynomials { ring, list }))
    }
}
