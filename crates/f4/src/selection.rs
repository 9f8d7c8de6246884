//! Which pairs go into a round of F4: all those of the least degree, which is the normal strategy.

use sigbasis_poly::{Counters, Interrupt, Monoid, Observer};

use crate::elimination::Elimination;
use crate::pairs::{Multiples, Pairs};

/// A round doubles its rows, until the last have brought in this many columns, in percent of the earlier ones...
const GROWTH: usize = 40;
/// ...and there are so many in all, which repay setting up a matrix.
const ENOUGH_COLUMNS: usize = 1000;

/// What one matrix starts from.
#[derive(Debug)]
pub(crate) struct Selection {
    pub degree: u64,
    /// Positions in the system.
    pub generators: Vec<usize>,
    pub by_lcm: Vec<Multiples>,
}

/// Takes the pairs and the generators of the least degree, unless none are left up to `last_degree`. A generator is its degree and its
/// position, and they descend.
pub(crate) fn select(
    generators: &mut Vec<(u64, usize)>,
    pairs: &mut Pairs<'_>,
    last_degree: u64,
    [first_rows, with_generators]: [usize; 2],
    observer: &mut Observer<'_>,
) -> Result<Option<Selection>, Interrupt> {
    let next_generator = generators.last().map(|&(degree, _)| degree);
    loop {
        let next_pair = pairs.next_degree(next_generator.unwrap_or(last_degree), observer)?;
        let Some(degree) = next_pair.or(next_generator) else { return Ok(None) };
        let generators: Vec<_> = std::iter::from_fn(|| generators.pop_if(|(own, _)| *own == degree))
            .map(|(_, i)| i)
            .take(with_generators)
            .collect();
        let most = if generators.is_empty() { first_rows } else { with_generators };
        let selection = Selection { degree, generators, by_lcm: pairs.take(degree, most, observer)? };
        if selection.rows() > 0 {
            return Ok(Some(selection));
        }
    }
}

impl Selection {
    /// The matrix, for which the selection grows while its rows share their reducers.
    ///
    /// Where they share few, a small matrix costs no more for each row. It stays in the cache, and what it finds is put to
    /// use at once: a fall in degree makes most of the other pairs needless.
    pub(crate) fn preprocess<E: Elimination>(
        &mut self,
        polynomials: &E,
        pairs: &mut Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<E::Matrix, Interrupt> {
        let mut builder = polynomials.begin(&self.generators)?;
        let (mut first, mut before) = (0, 0);
        while first < self.by_lcm.len().max(1) {
            let columns = polynomials.extend(&mut builder, &self.by_lcm[first..], pairs, observer)?;
            if before > 0 && 100 * (columns - before) > GROWTH * before && columns > ENOUGH_COLUMNS {
                break;
            }
            (first, before) = (self.by_lcm.len().max(1), columns);
            let more = polynomials.most_rows(&builder).saturating_sub(self.rows()).min(self.rows());
            self.by_lcm.extend(pairs.take(self.degree, more, observer)?);
        }
        polynomials.finish(builder, observer)
    }

    pub(crate) fn rows(&self) -> usize {
        self.generators.len() + self.by_lcm.iter().map(|same| same.elements.len() - 1).sum::<usize>()
    }

    /// Gives back the pairs whose rows are not among the first `rows_done`, and returns the number of the other pairs
    /// and of the generators.
    pub(crate) fn put_back_rest(
        self,
        rows_done: usize,
        monoid: &Monoid,
        pairs: &mut Pairs<'_>,
        counters: &mut Counters,
    ) -> usize {
        let (mut rows, mut done) = (self.generators.len(), self.generators.len());
        if done > 0 {
            counters.top_degree = counters.top_degree.max(self.degree);
        }
        for same in self.by_lcm {
            rows += same.elements.len() - 1;
            if rows <= rows_done {
                done += same.elements.len() - 1;
                counters.top_degree = counters.top_degree.max(monoid.degree(&same.lcm));
            } else {
                pairs.put_back(&same, self.degree, counters);
            }
        }
        done
    }
}
