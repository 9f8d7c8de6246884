//! Which generators of a monomial ideal share variables: its blocks, and where to split each.

use sigbasis_arith::Meter;

use super::generators::unpacking_work;
use crate::{Interrupt, Monoid, MonomialBuf, Observer};

/// A block that is so many generators across is cut in the middle. Any other is too tangled to fall apart soon.
const LONG_BLOCK: usize = 9;

/// Two generators or more, which shared variables link to each other and to no other.
pub(super) struct Block {
    /// Ascending.
    pub generators: Vec<MonomialBuf>,
    /// A power of a variable that is not in the ideal, and divides a generator.
    pub pivot: MonomialBuf,
    /// So many of the generators are pairwise coprime, at least.
    pub least_codimension: usize,
}

/// The graph of generators and variables. Its memory serves one ideal after another.
pub(super) struct Supports {
    /// The variables of each generator in turn.
    variables: Vec<usize>,
    /// Where those of each generator start, and where the last end.
    starts: Vec<usize>,
    /// For each variable, the generators that it occurs in.
    occurrences: Vec<Vec<usize>>,
    /// For each variable and for each generator, the last search that reached it.
    variable_marks: Vec<usize>,
    generator_marks: Vec<usize>,
    searches: usize,
}

/// What a breadth-first search has reached.
struct Search {
    generators: Vec<usize>,
    /// The variables, each with its distance from the start.
    variables: Vec<(usize, usize)>,
}

impl Supports {
    pub(super) fn new(monoid: &Monoid) -> Self {
        let (occurrences, variable_marks) = (vec![Vec::new(); monoid.variables()], vec![0; monoid.variables()]);
        let (variables, starts, generator_marks) = Default::default();
        Self { variables, starts, occurrences, variable_marks, generator_marks, searches: 0 }
    }

    fn of(&self, generator: usize) -> &[usize] {
        &self.variables[self.starts[generator]..self.starts[generator + 1]]
    }

    /// Parts minimal generators into those that are coprime to all others, and blocks, the largest first.
    pub(super) fn blocks(
        &mut self,
        monoid: &Monoid,
        generators: Vec<MonomialBuf>,
        observer: &mut Observer<'_>,
    ) -> Result<(Vec<MonomialBuf>, Vec<Block>), Interrupt> {
        self.variables.drain(..).for_each(|variable| self.occurrences[variable].clear());
        self.starts.clear();
        for (generator, m) in generators.iter().enumerate() {
            self.starts.push(self.variables.len());
            for (variable, _) in monoid.powers(m) {
                self.variables.push(variable);
                self.occurrences[variable].push(generator);
            }
        }
        self.starts.push(self.variables.len());
        self.generator_marks.resize(generators.len(), 0);
        observer
            .spend(200 + generators.len() as u64 * (20 + unpacking_work(monoid)) + 12 * self.variables.len() as u64)?;

        let mut left: Vec<_> = generators.into_iter().map(Some).collect();
        let (mut coprime, mut blocks) = (Vec::new(), Vec::new());
        for first in 0..left.len() {
            if self.of(first).iter().all(|&variable| self.occurrences[variable].len() == 1) {
                coprime.extend(left[first].take());
            } else if left[first].is_some() {
                let mut search = self.search(first);
                let variable = self.pivot_variable(&search);
                search.generators.sort_unstable();
                let generators: Vec<_> = search.generators.iter().filter_map(|&i| left[i].take()).collect();
                let pivot = monoid.from_powers([(variable, median_exponent(monoid, &generators, variable))])?;
                blocks.push(Block { generators, pivot, least_codimension: self.count_disjoint(search.generators) });
            }
        }
        blocks.sort_by_key(|block| std::cmp::Reverse(block.generators.len()));
        Ok((coprime, blocks))
    }

    fn search(&mut self, start: usize) -> Search {
        self.searches += 1;
        self.generator_marks[start] = self.searches;
        let (mut search, mut next) = (Search { generators: vec![start], variables: Vec::new() }, 0);
        let (mut distance, mut end_of_level) = (0, 1);
        while let Some(&generator) = search.generators.get(next) {
            if next == end_of_level {
                (distance, end_of_level) = (distance + 1, search.generators.len());
            }
            next += 1;
            for &variable in &self.variables[self.starts[generator]..self.starts[generator + 1]] {
                if self.variable_marks[variable] != self.searches {
                    self.variable_marks[variable] = self.searches;
                    search.variables.push((variable, distance));
                    for &other in &self.occurrences[variable] {
                        if self.generator_marks[other] != self.searches {
                            self.generator_marks[other] = self.searches;
                            search.generators.push(other);
                        }
                    }
                }
            }
        }
        search
    }

    /// The most frequent variable; in a long block, of the fewest that part its ends from each other.
    fn pivot_variable(&mut self, block: &Search) -> usize {
        let length = |search: &Search| search.variables.last().map_or(0, |&(_, distance)| distance);
        let from_an_end =
            block.generators.last().filter(|_| 2 * length(block) >= LONG_BLOCK).map(|&end| self.search(end));
        let is_shared = |&&(variable, _): &&(usize, usize)| self.occurrences[variable].len() > 1;
        let mut candidates = &block.variables[..];
        if let Some(search) = from_an_end.as_ref().filter(|search| length(search) >= LONG_BLOCK) {
            let (length, levels) = (length(search), search.variables.chunk_by(|a, b| a.1 == b.1));
            let middle = levels.filter(|level| (length / 3..=2 * length / 3).contains(&level[0].1));
            let width =
                |level: &&[(usize, usize)]| (level.iter().filter(is_shared).count(), level[0].1.abs_diff(length / 2));
            candidates = middle.min_by_key(width).unwrap_or(candidates);
        }
        let frequency = |&variable: &usize| (self.occurrences[variable].len(), variable);
        candidates.iter().map(|&(variable, _)| variable).max_by_key(frequency).expect("a block has a shared variable")
    }

    /// The size of a greedy choice of disjoint supports, the smallest first.
    fn count_disjoint(&mut self, mut generators: Vec<usize>) -> usize {
        generators.sort_by_key(|&generator| self.of(generator).len());
        self.searches += 1;
        let mut count = 0;
        for generator in generators {
            let support = &self.variables[self.starts[generator]..self.starts[generator + 1]];
            if support.iter().all(|&variable| self.variable_marks[variable] != self.searches) {
                support.iter().for_each(|&variable| self.variable_marks[variable] = self.searches);
                count += 1;
            }
        }
        count
    }
}

/// Among the generators that have other variables too. That power of a shared variable is not in the ideal.
fn median_exponent(monoid: &Monoid, generators: &[MonomialBuf], variable: usize) -> u64 {
    let exponents = generators.iter().map(|m| (monoid.exponent(m, variable), m));
    let mut mixed: Vec<_> = exponents.filter(|&(e, m)| 0 < e && e < monoid.total_degree(m)).map(|(e, _)| e).collect();
    let middle = mixed.len() / 2;
    *mixed.select_nth_unstable(middle).1
}
