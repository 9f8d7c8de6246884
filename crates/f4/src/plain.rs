//! F4's matrices over any field, one row at a time: the plain twin of the block kernel.

use std::borrow::Cow;

use sigbasis_arith::{Field, Meter, WORK_A_REPORT};
use sigbasis_poly::{
    Interrupt, MatrixShape, Monomial, MonomialBuf, MonomialId, MonomialList, MonomialTable, Observer, Overflow,
    Polynomial, Polynomials, Positions, scale_to_monic, sort_by, sort_by_key,
};

use crate::early_stop::EarlyStop;
use crate::elimination::Elimination;
use crate::pairs::{Multiples, Pairs};

pub(crate) struct Plain<'s, F: Field> {
    pub system: &'s Polynomials<F>,
    pub basis: Vec<Polynomial<F>>,
}

/// The monomials of a multiple, descending, and the number of its polynomial: the generators count first, then the basis.
type Multiple = (Vec<MonomialId>, usize);

pub(crate) struct PlainMatrix {
    table: MonomialTable,
    rows: Vec<Multiple>,
    /// Beside the table.
    reducers: Vec<Option<Multiple>>,
}

/// A row's monomials, descending, and its coefficients.
type Row<'a, F> = (Vec<MonomialId>, Cow<'a, [<F as Field>::Element]>);

struct Echelon<'a, F: Field> {
    field: &'a F,
    /// The monomials, descending.
    columns: Vec<MonomialId>,
    /// For each monomial, the monic row that leads with it.
    pivots: Vec<Option<Row<'a, F>>>,
    /// For each monomial, the coefficient of the row under reduction.
    dense: Vec<F::Element>,
}

impl<'a, F: Field> Echelon<'a, F> {
    /// The monic remainder of `row`, whose first `kept` terms stay, unless it is zero.
    fn remainder(
        &mut self,
        row: &Row<'_, F>,
        kept: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Row<'a, F>>, Interrupt> {
        let field = self.field;
        let (mut ids, mut coefficients) = (row.0[..kept].to_vec(), row.1[..kept].to_vec());
        row.0.iter().zip(&row.1[..]).skip(kept).for_each(|(id, c)| self.dense[id.index()] = c.clone());
        for &column in &self.columns {
            if field.is_zero(&self.dense[column.index()]) {
                continue;
            }
            let c = std::mem::replace(&mut self.dense[column.index()], field.zero());
            if let Some((monomials, values)) = &self.pivots[column.index()] {
                let (factor, mut work) = (field.neg(&c), 20);
                for (id, value) in monomials.iter().zip(&values[..]).skip(1) {
                    let sum = &mut self.dense[id.index()];
                    let arithmetic = field.product_work(sum, &factor, value);
                    observer.arithmetic += arithmetic;
                    work += 2 + arithmetic;
                    if work > WORK_A_REPORT {
                        observer.spend(std::mem::take(&mut work))?;
                    }
                    field.add_product(sum, &factor, value);
                }
                observer.spend(work)?;
            } else {
                ids.push(column);
                coefficients.push(c);
            }
        }
        observer.spend(2 * self.columns.len() as u64)?;
        scale_to_monic(field, &mut coefficients, observer)?;
        Ok((!ids.is_empty()).then(|| (ids, coefficients.into())))
    }
}

impl<F: Field> Plain<'_, F> {
    fn polynomial(&self, number: usize) -> &Polynomial<F> {
        self.system.list.get(number).unwrap_or_else(|| &self.basis[number - self.system.list.len()])
    }

    /// The multiple of a polynomial that has this leading monomial.
    fn multiple(&self, table: &mut MonomialTable, lead: &Monomial, number: usize) -> Result<Multiple, Overflow> {
        let (monoid, g) = (&self.system.ring.monoid, self.polynomial(number));
        let mut ids = vec![MonomialId::ABSENT; g.len()];
        table.insert_products(monoid, &monoid.div(lead, g.lead()), g.monomials(), Positions::From(0), &mut ids)?;
        Ok((ids, number))
    }
}

impl<F: Field> Elimination for Plain<'_, F> {
    type Matrix = PlainMatrix;

    type Builder<'a>
        = PlainMatrix
    where
        Self: 'a;

    fn begin(&self, generators: &[usize]) -> Result<PlainMatrix, Interrupt> {
        let mut table = MonomialTable::new(&self.system.ring.monoid);
        let row = |&position: &usize| self.multiple(&mut table, self.system.list[position].lead(), position);
        let rows = generators.iter().map(row).collect::<Result<_, _>>()?;
        Ok(PlainMatrix { table, rows, reducers: Vec::new() })
    }

    fn extend(
        &self,
        PlainMatrix { table, rows, reducers }: &mut PlainMatrix,
        by_lcm: &[Multiples],
        pairs: &Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        let (first, mut seen, words) = (self.system.list.len(), reducers.len(), self.system.ring.monoid.words());
        for Multiples { lcm, elements } in by_lcm {
            let mut multiples = elements.iter().map(|&element| self.multiple(table, lcm, first + element as usize));
            let reducer = multiples.next().expect("a pair has two sides")?;
            rows.extend(multiples.collect::<Result<Vec<_>, _>>()?);
            let lead = reducer.0[0].index();
            reducers.resize(reducers.len().max(lead + 1), None);
            reducers[lead] = Some(reducer);
        }
        while seen < table.monomials().len() {
            reducers.resize(table.monomials().len(), None);
            let m = table.monomials()[seen].to_owned();
            if reducers[seen].is_none()
                && let Some(element) = pairs.reducer(&m)
            {
                reducers[seen] = Some(self.multiple(table, &m, first + element)?);
            }
            let products = reducers[seen].as_ref().map_or(0, |(ids, _)| ids.len());
            observer.spend(150 + pairs.minimal().search_work() + (products * (6 + 2 * words)) as u64)?;
            observer.hold((table.monomials().len() * (80 + 8 * words)) as u64);
            seen += 1;
        }
        Ok(seen)
    }

    fn finish(&self, matrix: PlainMatrix, observer: &mut Observer<'_>) -> Result<PlainMatrix, Interrupt> {
        let (PlainMatrix { rows, reducers, .. }, mut shape) = (&matrix, MatrixShape::default());
        shape.columns = reducers.len() as u64;
        for row in rows.iter().chain(reducers.iter().flatten()) {
            shape.rows += 1;
            shape.entries += row.0.len() as u64;
        }
        observer.round.matrix = Some(shape);
        Ok(matrix)
    }

    fn reduce(
        &mut self,
        PlainMatrix { table, rows, reducers }: PlainMatrix,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt> {
        let (ring, count) = (&self.system.ring, table.monomials().len());
        let row = |(ids, number): Multiple| (ids, Cow::Borrowed(self.polynomial(number).coefficients()));
        let mut columns: Vec<_> = table.ids(0..count).collect();
        sort_by(&mut columns, |&a, &b| table[b].cmp(&table[a]));
        let pivots = reducers.into_iter().map(|reducer| reducer.map(row)).collect();
        let mut echelon = Echelon { field: &ring.field, columns, pivots, dense: vec![ring.field.zero(); count] };
        let mut leads = Vec::new();
        for row in rows.into_iter().map(row) {
            let remainder = echelon.remainder(&row, 0, observer)?;
            let lead = remainder.as_ref().map(|remainder| remainder.0[0]);
            if let Some(lead) = lead {
                leads.push(lead);
                echelon.pivots[lead.index()] = remainder;
            }
            if early_stop.is_enough(lead.map(|lead| &table[lead])) {
                break;
            }
        }
        sort_by_key(&mut leads, |&lead| &table[lead]);
        let mut new = Vec::new();
        for lead in leads {
            let row = echelon.pivots[lead.index()].take().expect("the row was stored above");
            let (ids, coefficients) = echelon.remainder(&row, 1, observer)?.expect("the leading term stays");
            let monomials = MonomialList::collect(&ring.monoid, ids.iter().map(|&id| &table[id]));
            new.push(Polynomial::from_sorted(monomials, coefficients.to_vec()));
            echelon.pivots[lead.index()] = Some((ids, coefficients));
        }
        let leads = new.iter().rev().map(|g| g.lead().to_owned()).collect();
        self.basis.extend(new.into_iter().rev());
        Ok(leads)
    }
}
