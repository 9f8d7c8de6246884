//! Which pairs go into a round of F4: all those of the least degree, which is the normal strategy.

use std::collections::BTreeMap;

use sigbasis_buchberger::{Pair, Pairs};
use sigbasis_poly::{Counters, Interrupt, Monoid, MonomialBuf, Observer};

/// Dense systems stop early a few times in a degree, and lose by smaller matrices.
const MANY_STOPS: usize = 4;

/// The pairs with one least common multiple.
#[derive(Debug)]
pub(crate) struct PairsWithOneLcm {
    pub lcm: MonomialBuf,
    /// Their sides. The multiple of the first becomes a reducer, and the others are rows.
    pub elements: Vec<usize>,
    pairs: Vec<Pair>,
}

/// What one matrix starts from.
#[derive(Debug)]
pub(crate) struct Selection {
    pub degree: u64,
    /// Positions in the system.
    pub generators: Vec<usize>,
    pub by_lcm: Vec<PairsWithOneLcm>,
}

/// For each degree, how often a round has stopped early, and twice the rows that the last round needed.
///
/// A round that stops has built its matrix for rows that it never reduced. Where degrees fall again and again, as among
/// many monomials, that took 95% of the time. So the rounds then take only about as many pairs as they are likely to need.
#[derive(Debug, Default)]
pub(crate) struct Quotas(BTreeMap<u64, (usize, usize)>);

impl Quotas {
    /// Takes note that the round of `selection` has needed so many of its rows.
    pub(crate) fn learn(&mut self, selection: &Selection, rows_done: usize) {
        let (stops, quota) = self.0.entry(selection.degree).or_default();
        if rows_done < selection.rows() {
            (*stops, *quota) = (*stops + 1, 0);
        }
        *quota = (2 * rows_done).max(*quota);
    }

    fn most_pairs(&self, degree: u64) -> usize {
        self.0.get(&degree).filter(|&&(stops, _)| stops >= MANY_STOPS).map_or(usize::MAX, |&(_, quota)| quota)
    }
}

/// Takes the pairs and the generators of the least degree, unless none are left. A generator is its degree and its
/// position, and they descend.
pub(crate) fn select(
    generators: &mut Vec<(u64, usize)>,
    pairs: &mut Pairs<'_>,
    quotas: &Quotas,
    observer: &mut Observer<'_>,
) -> Result<Option<Selection>, Interrupt> {
    let next_generator = generators.last().map(|&(degree, _)| degree);
    let next_pair = pairs.peek(next_generator.unwrap_or(u64::MAX), observer)?.map(|pair| pair.degree);
    let Some(degree) = next_pair.or(next_generator) else { return Ok(None) };
    let generators = std::iter::from_fn(|| generators.pop_if(|(own, _)| *own == degree)).map(|(_, i)| i).collect();
    let mut taken = Vec::new();
    while taken.len() < quotas.most_pairs(degree)
        && let Some(pair) = pairs.pop(degree, observer)?
    {
        taken.push(pair);
    }
    let with_one_lcm = |same: &[Pair]| {
        let mut elements: Vec<_> = same.iter().flat_map(|pair| [pair.older, pair.newer]).collect();
        elements.sort_unstable_by_key(|&element| (pairs.is_superseded(element), element));
        elements.dedup();
        PairsWithOneLcm { lcm: same[0].lcm.clone(), elements, pairs: same.to_vec() }
    };
    let by_lcm = taken.chunk_by(|a, b| a.lcm == b.lcm).map(with_one_lcm).collect();
    Ok(Some(Selection { degree, generators, by_lcm }))
}

impl Selection {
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
                done += same.pairs.len();
                counters.top_degree = counters.top_degree.max(monoid.degree(&same.lcm));
            } else {
                same.pairs.into_iter().for_each(|pair| pairs.put_back(pair, counters));
            }
        }
        done
    }
}
