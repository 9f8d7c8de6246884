//! The sequences `u(v x^k)`, for a linear form `u`, some vectors `v` and a variable `x`.
//!
//! The values of `p -> u(p x^k)` on the standard monomials are laid out by chains `m, m x, m x^2, ...`. For the next `k`
//! each value moves down its chain, so a window on them slides by one place, and only the top of each chain is new. A
//! step thus costs what the rows of the map cost, however large the dimension.
//!
//! ```text
//!   k       [ 1  x  x^2 | y  yx | y^2 ] .  rows' values
//!   k + 1     [  1  x   x^2| y  yx| y^2 ]
//!                       new     new  new
//! ```

use sigbasis_arith::{DotProduct, Meter};
use sigbasis_matrix::MatrixField;
use sigbasis_poly::{Interrupt, Observer};
use sigbasis_univariate::Prices;

use crate::multiplication::Multiplication;
use crate::rows::{Row, Rows};
use crate::tuning::INSTALMENT;
use crate::vector::{Dense, Sparse};

/// Where things are in the window: the chains, one free place, and then the map's rows.
struct Layout {
    /// By position.
    places: Vec<u32>,
    /// For each chain, the place above its top, and that of the row for its top's product.
    tops: Vec<(u32, u32)>,
}

impl Layout {
    fn new<F: DotProduct>(map: &Multiplication<F>, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let (dimension, rows) = (map.products.len(), map.rows.list.len());
        observer.spend((10 * dimension + rows) as u64)?;
        let (mut places, mut tops, mut next) = (vec![u32::MAX; dimension], Vec::new(), 0);
        for mut position in 0..dimension {
            while places.get(position) == Some(&u32::MAX) {
                (places[position], next) = (next, next + 1);
                position = map.products[position] as usize;
            }
            tops.extend((position >= dimension).then_some((next, position as u32 + 1)));
        }
        places.extend((dimension + 1..=dimension + rows).map(|place| place as u32));
        Ok(Self { places, tops })
    }
}

/// Dot products with some dense rows.
type DenseProduct<'a, F> = Box<dyn Fn(&[<F as sigbasis_arith::Field>::Element]) -> Dense<F> + 'a>;

/// [`Rows`], ready to be multiplied with the window.
struct Prepared<'a, F: DotProduct> {
    rows: &'a Rows<F>,
    /// The places in the window of the sparse rows' positions.
    places: Vec<u32>,
    /// Runs of dense rows, each with their number and that of their entries.
    dense: Vec<(DenseProduct<'a, F>, usize, usize)>,
}

impl<'a, F: DotProduct> Prepared<'a, F> {
    fn new(field: &'a F, rows: &'a Rows<F>, places: &[u32], observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        observer.spend(rows.positions.len() as u64)?;
        let longest = rows.dense.iter().map(Vec::len).max().unwrap_or(0);
        let mut dense = Vec::new();
        for run in rows.dense.chunks(INSTALMENT.div_ceil(rows.prices(field).dots(1, 4 * longest)) as usize) {
            let entries = run.iter().map(Vec::len).sum();
            observer.spend(entries as u64 / 2)?;
            let product: DenseProduct<'a, F> = Box::new(field.matrix(run.iter().map(Vec::as_slice).collect()));
            dense.push((product, run.len(), entries));
        }
        Ok(Self { rows, places: rows.positions.iter().map(|&position| places[position as usize]).collect(), dense })
    }

    /// Writes each row's value into the window, from `start` on. `ascending` has the values by position.
    fn evaluate(
        &self,
        field: &F,
        (window, start): (&mut [F::Element], usize),
        ascending: &[F::Element],
        prices: Prices,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let mut dense = Vec::new();
        for (product, count, entries) in &self.dense {
            observer.spend(prices.dots(*count, *entries))?;
            dense.extend(product(ascending));
        }
        let (list, work) = (&self.rows.list, self.rows.sparse_work(prices));
        let run = list.len().div_ceil(1 + (work / INSTALMENT) as usize).max(1);
        for (number, rows) in list.chunks(run).enumerate() {
            observer.spend(work / list.len().div_ceil(run) as u64)?;
            for (row, place) in rows.iter().zip(start + number * run..) {
                window[place] = match row {
                    Row::Dense(index) => dense[*index].clone(),
                    Row::Sparse(range, values) => {
                        field.sparse_dot(&self.rows.values[*values..], &self.places[range.clone()], window)
                    }
                };
            }
        }
        Ok(())
    }
}

/// The sequences of one linear form, which can be extended.
pub(crate) struct Krylov<'a, F: DotProduct> {
    field: &'a F,
    map: Prepared<'a, F>,
    vectors: Prepared<'a, F>,
    /// The place in the window of each standard monomial.
    places: Vec<u32>,
    tops: Vec<(u32, u32)>,
    /// The window starts at `offset`. The vectors come after what the [`Layout`] has.
    buffer: Dense<F>,
    offset: usize,
    /// The values on the first standard monomials, as many as a dense row has.
    ascending: Dense<F>,
    /// One for each vector.
    pub(crate) sequences: Vec<Dense<F>>,
}

impl<'a, F: DotProduct> Krylov<'a, F> {
    /// For the random linear form with this seed.
    pub(crate) fn new(
        field: &'a F,
        map: &'a Multiplication<F>,
        vectors: &'a Rows<F>,
        seed: u64,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let (dimension, rows) = (map.products.len(), map.rows.list.len());
        let Layout { mut places, tops } = Layout::new(map, observer)?;
        let (mut rng, mut buffer) = (fastrand::Rng::with_seed(seed), Vec::new());
        let is_rational = field.characteristic().bits() == 0;
        let entry_work = 30 + Prices::of(field, &[]).products(8);
        for _ in 0..dimension {
            observer.spend(entry_work)?;
            buffer.push(field.integer(&(rng.u64(..) >> if is_rational { 52 } else { 0 }).into()));
        }
        buffer.resize(2 * dimension + 1 + rows + vectors.list.len(), field.zero());
        let longest = map.rows.dense.iter().chain(&vectors.dense).map(Vec::len).max().unwrap_or(0);
        let sequences = vec![Vec::new(); vectors.list.len()];
        let map = Prepared::new(field, &map.rows, &places, observer)?;
        let vectors = Prepared::new(field, vectors, &places, observer)?;
        places.truncate(dimension);
        Ok(Self {
            field,
            map,
            vectors,
            places,
            tops,
            buffer,
            offset: 0,
            ascending: vec![field.zero(); longest],
            sequences,
        })
    }

    /// Extends each sequence to `len` terms at least.
    pub(crate) fn extend(&mut self, len: usize, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let (field, dimension) = (self.field, self.places.len());
        let (first_vector, row_prices) = (dimension + 1 + self.map.rows.list.len(), self.map.rows.prices(field));
        while self.sequences[0].len() < len {
            if self.offset == dimension {
                let (front, back) = self.buffer.split_at_mut(dimension);
                front.swap_with_slice(&mut back[..dimension]);
                self.offset = 0;
            }
            let window = &mut self.buffer[self.offset..];
            let prices = row_prices.max(Prices::of(field, &window[..dimension]));
            let copies = self.ascending.len() + self.tops.len() + 4 * self.sequences.len();
            observer.spend(50 + copies as u64 * (1 + prices.products(1) / 16))?;
            self.ascending.iter_mut().zip(&self.places).for_each(|(value, &at)| value.clone_from(&window[at as usize]));
            self.map.evaluate(field, (window, dimension + 1), &self.ascending, prices, observer)?;
            self.vectors.evaluate(field, (window, first_vector), &self.ascending, prices, observer)?;
            self.sequences.iter_mut().zip(&window[first_vector..]).for_each(|(terms, term)| terms.push(term.clone()));
            self.tops.iter().for_each(|&(above, row)| window.swap(above as usize, row as usize));
            self.offset += 1;
            if self.offset.is_multiple_of(16) {
                observer.advance(self.sequences[0].len(), Some(len.max(2 * dimension)));
            }
        }
        Ok(())
    }
}

/// The vector of `f(x)`, by Horner's rule. A step is the transpose of [`Krylov`]'s: the window slides the other way.
pub(crate) fn polynomial_vector<F: MatrixField>(
    field: &F,
    times_x: &mut Multiplication<F>,
    f: &[F::Element],
    observer: &mut Observer<'_>,
) -> Result<Sparse<F>, Interrupt> {
    let (Layout { places, tops }, dimension) = (Layout::new(times_x, observer)?, times_x.products.len());
    let prices = times_x.rows.prices(field).max(Prices::of(field, f));
    let mut buffer = vec![field.zero(); f.len() + places.len() + 1];
    for (offset, coefficient) in f.iter().enumerate().rev() {
        let (window, rows, mut multiples) = (&mut buffer[offset..], &times_x.rows, Vec::new());
        let mut work = 50 + 2 * (tops.len() + rows.list.len()) as u64;
        tops.iter().for_each(|&(above, row)| window.swap(above as usize, row as usize));
        for (index, row) in rows.list.iter().enumerate().rev() {
            let factor = std::mem::replace(&mut window[dimension + 1 + index], field.zero());
            match row {
                _ if field.is_zero(&factor) => {}
                Row::Dense(index) => multiples.push((*index, factor)),
                Row::Sparse(range, values) => {
                    work += prices.products(range.len());
                    for (&position, value) in rows.positions[range.clone()].iter().zip(&rows.values[*values..]) {
                        field.add_product(&mut window[places[position as usize] as usize], &factor, value);
                    }
                }
            }
            if work > INSTALMENT {
                observer.spend(std::mem::take(&mut work))?;
            }
        }
        let dense = times_x.dense_combination(field, multiples, prices, observer)?;
        dense.iter().zip(&places).for_each(|(value, &at)| window[at as usize] = field.add(&window[at as usize], value));
        window[0] = field.add(&window[0], coefficient);
        observer.spend(work + prices.products(dense.len()))?;
    }
    let entries = places[..dimension].iter().map(|&at| &buffer[at as usize]).zip(0..dimension as u32).rev();
    let (values, positions) =
        entries.filter(|(c, _)| !field.is_zero(c)).map(|(c, position)| (c.clone(), position)).unzip();
    Ok(Sparse { positions, values })
}
