//! Multiplication by a variable.
//!
//! The product of a variable and a standard monomial is mostly standard again. Each other one gets a row, which says
//! what it equals. In generic coordinates that is the tail of a basis element. In general it is the tail of a multiple,
//! whose monomials may need rows in turn, as in F4's symbolic preprocessing. Such rows are a triangular system, which is
//! often far smaller than the normal forms. It is expanded into those only where that makes the map quicker to apply.

use sigbasis_arith::{Field, Meter};
use sigbasis_matrix::{Division, MatrixField, remainders};
use sigbasis_poly::{Interrupt, MonomialId, MonomialList, Observer, Polynomial, Positions, sort_by_key};
use sigbasis_univariate::Prices;

use crate::quotient::Quotient;
use crate::rows::{Row, Rows};
use crate::tuning::{ROWS_A_MATRIX, SAMPLE, TERMS_A_MATRIX};
use crate::vector::{Dense, Factors, Sparse, SparseSum};

/// Positions up to the dimension D are the standard monomials. Position D + i is the monomial that equals row i. These
/// monomials ascend, so a row has only positions below its own. A dense row has only standard ones.
pub(crate) struct Multiplication<F: Field> {
    variable: usize,
    /// The position of each standard monomial's product. They ascend among the standard ones, and among the others.
    pub(crate) products: Vec<u32>,
    pub(crate) rows: Rows<F>,
    /// Whether the rows are normal forms, or have been found to be better than those.
    is_final: bool,
    /// The dense rows by columns, once they are needed so.
    columns: Vec<Dense<F>>,
    sum: SparseSum<F>,
    /// The number of products with a vector so far, and their work.
    used: (u64, u64),
}

impl<F: MatrixField> Multiplication<F> {
    pub(crate) fn new(quotient: &Quotient<F>, variable: usize, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let (field, monoid, dimension) = (quotient.field(), &quotient.basis.ring.monoid, quotient.dimension());
        let (basis, lookup_work) = (&quotient.basis.list, 6 + 2 * monoid.words() as u64);
        observer.spend(dimension as u64 * (30 + lookup_work))?;
        let (x, mut table, mut ids) = (monoid.from_powers([(variable, 1)])?, quotient.standard.clone(), Vec::new());
        ids.resize(dimension, MonomialId::ABSENT);
        table.insert_products(monoid, &x, quotient.standard.monomials(), Positions::From(0), &mut ids)?;
        let mut products: Vec<_> = ids.iter().map(|id| id.index() as u32).collect();

        let (mut rows, mut tails, mut is_final) = (Rows::new(), vec![None; basis.len()], true);
        while dimension + rows.list.len() < table.monomials().len() {
            let m = table.monomials()[dimension + rows.list.len()].to_owned();
            let reducer = quotient.leads.best_divisor(monoid, &m, |i| basis[i].len()).expect("it is not standard");
            let (g, search_work) = (&basis[reducer], 4 * monoid.variables() + basis.len() / 16);
            observer.spend(150 + search_work as u64 + g.len() as u64 * lookup_work)?;
            ids.clear();
            let start = ids.len();
            ids.resize(start + g.len() - 1, MonomialId::ABSENT);
            table.insert_products(
                monoid,
                &monoid.div(&m, g.lead()),
                g.monomials(),
                Positions::From(1),
                &mut ids[start..],
            )?;
            let positions = ids.iter().map(|id| id.index() as u32);
            let negated_tail = g.coefficients()[1..].iter().map(|c| field.neg(c));
            if ids.iter().all(|id| id.index() < dimension) {
                rows.push(field, &Sparse { positions: positions.collect(), values: negated_tail.collect() });
                continue;
            }
            if tails[reducer].is_none() {
                tails[reducer] = Some(rows.values.len());
                rows.values.extend(negated_tail);
            }
            rows.push_sharing(positions, tails[reducer].expect("it has just been stored"));
            is_final = false;
        }
        sort_rows(&mut rows, &mut products, table.monomials(), observer)?;
        let sum = SparseSum::new(field, dimension + rows.list.len());
        Ok(Self { variable, products, rows, is_final, columns: Vec::new(), sum, used: (0, 0) })
    }

    /// The standard monomials whose products are not standard.
    fn border(&self) -> Vec<usize> {
        (0..self.products.len()).filter(|&i| self.products[i] as usize >= self.products.len()).collect()
    }

    /// Replaces the rows by the products' normal forms, unless a dot product with each would take more work than `most`.
    pub(crate) fn expand(
        &mut self,
        quotient: &Quotient<F>,
        most: u64,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        if std::mem::replace(&mut self.is_final, true) {
            return Ok(());
        }
        let (field, border, prices) = (quotient.field(), self.border(), self.rows.prices(quotient.field()));
        let (mut sample, before) = (Rows::new(), observer.work);
        for &i in border.iter().rev().step_by(border.len().div_ceil(SAMPLE)) {
            sample.push(field, &self.apply(field, &Sparse::unit(field, i), observer)?);
        }
        let scaled = |amount: u64| amount.saturating_mul(border.len() as u64) / sample.list.len() as u64;
        if scaled(sample.work(prices)) > most {
            return Ok(());
        }
        let batch = (TERMS_A_MATRIX * sample.list.len() / sample.entries().max(1)).max(ROWS_A_MATRIX);
        let entries = self.rows.entries() + quotient.basis.list.iter().map(Polynomial::len).sum::<usize>();
        let matrix_work = 20 * (entries * border.len().div_ceil(batch)) as u64 + prices.dots(0, entries * border.len());
        let mut is_by_matrix =
            quotient.division.over::<F>() == Division::ByMatrix && matrix_work < scaled(observer.work - before);

        let mut rows = Rows::new();
        for batch in border.chunks(if is_by_matrix { batch } else { 1 }) {
            is_by_matrix = is_by_matrix && self.push_remainders(quotient, batch, &mut rows, observer)?;
            for &i in batch.iter().filter(|_| !is_by_matrix) {
                rows.push(field, &self.apply(field, &Sparse::unit(field, i), observer)?);
            }
            if rows.work(prices) > most {
                return Ok(());
            }
        }
        let dimension = self.products.len();
        border.iter().enumerate().for_each(|(row, &i)| self.products[i] = (dimension + row) as u32);
        (self.rows, self.columns, self.sum) = (rows, Vec::new(), SparseSum::new(field, dimension + border.len()));
        Ok(())
    }

    /// Appends the normal forms of the products of these standard monomials, unless their matrix is refused.
    fn push_remainders(
        &self,
        quotient: &Quotient<F>,
        positions: &[usize],
        rows: &mut Rows<F>,
        observer: &mut Observer<'_>,
    ) -> Result<bool, Interrupt> {
        let (ring, mut products) = (&quotient.basis.ring, Vec::new());
        let x = ring.monoid.from_powers([(self.variable, 1)])?;
        for &i in positions {
            let product = ring.monoid.mul(&quotient.standard.monomials()[i], &x)?;
            products.push(Polynomial::from_terms(ring, vec![(ring.field.one(), product)]));
        }
        let held = observer.memory;
        let forms = remainders(ring, &quotient.basis.list, &products, observer)?;
        observer.hold(held);
        for form in forms.iter().flatten() {
            observer.spend(100 + 12 * form.len() as u64)?;
            rows.push(&ring.field, &quotient.vector(form.terms().map(|(c, m)| (c.clone(), m))));
        }
        Ok(forms.is_some())
    }

    /// Expands the rows once their use has cost about as much as that will.
    fn adapt(&mut self, quotient: &Quotient<F>, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let (calls, work) = self.used;
        if self.is_final || calls < SAMPLE as u64 {
            return Ok(());
        }
        let (prices, entries) = (self.rows.prices(quotient.field()), self.rows.entries());
        if work > 20 * entries as u64 + prices.dots(0, entries * self.rows.list.len().min(self.products.len() / 4)) {
            self.expand(quotient, work / calls / 2, observer)?;
        }
        Ok(())
    }

    fn apply(&mut self, field: &F, vector: &Sparse<F>, observer: &mut Observer<'_>) -> Result<Sparse<F>, Interrupt> {
        let prices = self.rows.prices(field).max(Prices::of(field, &vector.values));
        observer.spend(50 + 10 * vector.len() as u64)?;
        vector.entries().for_each(|(i, value)| *self.sum.entry(self.products[i] as usize) = value.clone());
        let (dimension, mut factors) = (self.products.len(), Vec::new());
        let mut next = self.sum.pop();
        while let Some((position, factor)) = next.take_if(|(position, _)| *position >= dimension) {
            match self.rows.list[position - dimension].clone() {
                _ if field.is_zero(&factor) => {}
                Row::Dense(row) => factors.push((row, factor)),
                Row::Sparse(range, values) => {
                    observer.spend(20 + range.len() as u64 + prices.products(range.len()))?;
                    for (&position, value) in self.rows.positions[range].iter().zip(&self.rows.values[values..]) {
                        field.add_product(self.sum.entry(position as usize), &factor, value);
                    }
                }
            }
            next = self.sum.pop();
        }
        let mut dense = self.dense_combination(field, factors, prices, observer)?;
        let mut product = Sparse::zero();
        for (position, value) in next.into_iter().chain(std::iter::from_fn(|| self.sum.pop())) {
            match dense.get_mut(position) {
                Some(entry) => *entry = field.add(entry, &value),
                None if field.is_zero(&value) => {}
                None => product.push(position, value),
            }
        }
        let nonzero = dense.into_iter().enumerate().rev().filter(|(_, value)| !field.is_zero(value));
        nonzero.for_each(|(position, value)| product.push(position, value));
        observer.spend(8 * product.len() as u64)?;
        Ok(product)
    }

    /// The sum of these multiples of dense rows.
    pub(crate) fn dense_combination(
        &mut self,
        field: &F,
        multiples: Vec<(usize, F::Element)>,
        prices: Prices,
        observer: &mut Observer<'_>,
    ) -> Result<Dense<F>, Interrupt> {
        let rows = &self.rows.dense;
        let mut sum = vec![field.zero(); multiples.iter().map(|&(row, _)| rows[row].len()).max().unwrap_or(0)];
        if prices.products(multiples.len()) <= prices.dots(2, rows.len()) {
            for (row, factor) in &multiples {
                observer.spend(prices.products(rows[*row].len()))?;
                sum.iter_mut().zip(&rows[*row]).for_each(|(sum, value)| field.add_product(sum, factor, value));
            }
            return Ok(sum);
        }
        while self.columns.len() < sum.len() {
            observer.spend(50 + 3 * rows.len() as u64)?;
            let position = self.columns.len();
            self.columns
                .push(rows.iter().map(|row| row.get(position).cloned().unwrap_or_else(|| field.zero())).collect());
        }
        let mut factors = Factors::new();
        multiples.into_iter().for_each(|(row, factor)| factors.set(field, row, factor));
        let work = factors.work(prices);
        for (entry, column) in sum.iter_mut().zip(&self.columns) {
            observer.spend(work)?;
            *entry = factors.dot(field, column);
        }
        Ok(sum)
    }
}

/// Renumbers the rows by ascending monomial. `monomials` are by position.
fn sort_rows<F: Field>(
    rows: &mut Rows<F>,
    products: &mut [u32],
    monomials: &MonomialList,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    let (dimension, count) = (products.len(), rows.list.len() as u64);
    observer.spend(5 * count * u64::from((count + 1).ilog2()) + rows.positions.len() as u64)?;
    let mut sorted: Vec<_> = (dimension..monomials.len()).collect();
    sort_by_key(&mut sorted, |&position| &monomials[position]);
    let mut renumbered: Vec<_> = (0..monomials.len() as u32).collect();
    sorted.iter().enumerate().for_each(|(row, &position)| renumbered[position] = (dimension + row) as u32);
    rows.list = sorted.iter().map(|&position| rows.list[position - dimension].clone()).collect();
    rows.positions.iter_mut().chain(products).for_each(|position| *position = renumbered[*position as usize]);
    Ok(())
}

/// The multiplications by all variables, each made when it is first needed.
pub(crate) struct Multiplications<'q, F: Field> {
    pub(crate) quotient: &'q Quotient<'q, F>,
    by_variable: Vec<Option<Multiplication<F>>>,
}

impl<'q, F: MatrixField> Multiplications<'q, F> {
    pub(crate) fn new(quotient: &'q Quotient<'q, F>) -> Self {
        Self { quotient, by_variable: (0..quotient.basis.ring.monoid.variables()).map(|_| None).collect() }
    }

    pub(crate) fn by(
        &mut self,
        variable: usize,
        observer: &mut Observer<'_>,
    ) -> Result<&mut Multiplication<F>, Interrupt> {
        Ok(match &mut self.by_variable[variable] {
            Some(known) => known,
            slot => slot.insert(Multiplication::new(self.quotient, variable, observer)?),
        })
    }

    /// About the memory that the quotient and the maps take.
    pub(crate) fn bytes(&self) -> usize {
        let (dimension, entry) = (self.quotient.dimension(), 4 + size_of::<F::Element>());
        let entries =
            |map: &Multiplication<F>| dimension + map.rows.entries() + map.columns.len() * map.rows.dense.len();
        dimension * 40 + entry * self.by_variable.iter().flatten().map(entries).sum::<usize>()
    }

    /// The product of a variable and a vector, with the work that it took once the map was ready.
    pub(crate) fn product(
        &mut self,
        variable: usize,
        vector: &Sparse<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(Sparse<F>, u64), Interrupt> {
        let quotient = self.quotient;
        // Many variables are only ever multiplied by 1.
        if vector.positions == [0] && vector.values[0] == quotient.field().one() {
            return Ok((quotient.variable(variable, observer)?, 0));
        }
        let map = self.by(variable, observer)?;
        map.adapt(quotient, observer)?;
        let before = observer.work;
        let product = map.apply(quotient.field(), vector, observer)?;
        map.used = (map.used.0 + 1, map.used.1 + observer.work - before);
        Ok((product, observer.work - before))
    }
}
