//! F4's pairs, made one degree at a time, and only among the minimal leading monomials.
//!
//! Where degrees fall, most elements are *superseded* before their pairs are due: a later leading monomial divides
//! theirs. Such an element makes no more pairs. It is reduced once, as a generator is, and in a pair that still waits,
//! the element that superseded it takes its place.
//!
//! The minimal leading monomials that divide some `m` form a graph, with an edge where two have a smaller least common
//! multiple or are coprime. Only pairs that join two components are reduced (Roune and Stillman 2012, section 4.1). By
//! induction on `m`, each edge has a standard representation in the end; and an edge that goes through a superseded
//! element goes through its successor too. The pairs of one degree are all made at once, by Gebauer and Möller's
//! criteria M and F, so those that they rely on have been made as well.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use sigbasis_arith::Meter;
use sigbasis_poly::{
    Counters, DivisorIndex, Interrupt, Monoid, Monomial, MonomialBuf, MonomialList, Observer, Overflow,
};
use smallvec::SmallVec;

/// Fewer elements than this are not worth a thread.
const ELEMENTS_A_TASK: usize = 16;
/// Threads make the pairs of this many elements between two accounts of their work.
const ELEMENTS_A_WAVE: usize = 512;

/// Two elements, or twice one that has been superseded. Pairs are ordered as they are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    /// The degree of the least common multiple, plus the larger of the two écarts.
    degree: u64,
    /// [`Monoid::prefix`] of the least common multiple.
    prefix: [u64; 2],
    sides: [u32; 2],
}

/// The multiples that lead with one least common multiple.
#[derive(Debug)]
pub(crate) struct Multiples {
    pub lcm: MonomialBuf,
    /// The first becomes a reducer, and the others are rows.
    pub elements: SmallVec<[u32; 4]>,
}

/// The leading monomials of a growing basis, and the pairs that are still to be reduced.
#[derive(Debug)]
pub(crate) struct Pairs<'m> {
    monoid: &'m Monoid,
    leads: MonomialList,
    /// For each element, its écart: by how much its sugar exceeds the degree of its leading monomial.
    ecart: Vec<u64>,
    /// For each element, one whose leading monomial divides its own: itself, unless it is superseded.
    successors: Vec<u32>,
    /// The minimal leading monomials, among `removed` that are so no longer.
    minimal: DivisorIndex,
    removed: usize,
    /// Beside `minimal`, ascending.
    elements: Vec<u32>,
    /// In an order that is not graded, all the leading monomials.
    all: Option<DivisorIndex>,
    /// The highest degree of a leading monomial.
    degree: u64,
    /// The elements that have pairs to make, by the least degree that those can have. Each has made all below that.
    due: BTreeMap<u64, Vec<u32>>,
    waiting: BinaryHeap<Reverse<Pair>>,
    /// Whether the pairs that wait in a degree are all taken before more are made there.
    pub finishes_first: bool,
}

impl<'m> Pairs<'m> {
    pub(crate) fn new(monoid: &'m Monoid) -> Self {
        let (ecart, successors, removed, elements, degree, due, waiting) = Default::default();
        let (leads, minimal) = (MonomialList::new(monoid), DivisorIndex::new(monoid));
        let all = (!monoid.is_graded()).then(|| minimal.clone());
        Self {
            monoid,
            leads,
            ecart,
            successors,
            minimal,
            removed,
            elements,
            all,
            degree,
            due,
            waiting,
            finishes_first: false,
        }
    }

    /// The number of elements.
    pub(crate) fn len(&self) -> usize {
        self.leads.len()
    }

    /// The number of those that are superseded.
    pub(crate) fn superseded(&self) -> usize {
        self.len() + self.removed - self.elements.len()
    }

    /// The minimal leading monomials. If none was ever superseded, they are all, in their sequence.
    pub(crate) fn minimal(&self) -> &DivisorIndex {
        &self.minimal
    }

    /// The elements that are not superseded.
    pub(crate) fn minimal_elements(&self) -> impl Iterator<Item = usize> {
        self.elements.iter().filter(|&&element| !self.is_superseded(element)).map(|&element| element as usize)
    }

    fn is_superseded(&self, element: u32) -> bool {
        self.successors[element as usize] != element
    }

    /// The minimal element that stands for this one.
    fn successor(&mut self, mut element: u32) -> u32 {
        while self.is_superseded(element) {
            let next = self.successors[self.successors[element as usize] as usize];
            (self.successors[element as usize], element) = (next, next);
        }
        element
    }

    /// The oldest minimal element whose leading monomial divides `m`. Old elements have low degrees and short tails, and
    /// their multiples make the smallest matrices. In an order that is not graded, the one that raises the sugar least.
    #[inline]
    pub(crate) fn reducer(&self, m: &Monomial) -> Option<usize> {
        match &self.all {
            None => self.minimal.divisors(self.monoid, m).next().map(|position| self.elements[position] as usize),
            // Here a tail may be of far higher degree than its lead, and each such reducer would bring in higher ones still.
            Some(all) => all.best_divisor(self.monoid, m, |element| self.ecart[element]),
        }
    }

    /// Adds the first elements, whose leading monomials are minimal. They need no pairs among themselves up to `degree`,
    /// or else none at all.
    pub(crate) fn insert_basis(
        &mut self,
        leads: &mut dyn Iterator<Item = &Monomial>,
        degree: Option<u64>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        for lead in leads {
            let element = self.push(lead, 0);
            self.admit(element, observer)?;
            degree.into_iter().for_each(|degree| self.due.entry(degree.saturating_add(1)).or_default().push(element));
        }
        Ok(())
    }

    /// Adds elements of one sugar, whose leading monomials descend and are divisible by no earlier one.
    pub(crate) fn insert(
        &mut self,
        leads: &[MonomialBuf],
        sugar: u64,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let (monoid, mut highest) = (self.monoid, self.degree);
        let new: Vec<_> = leads.iter().map(|lead| self.push(lead, sugar)).collect();
        for (lead, element) in leads.iter().zip(new) {
            let degree = monoid.degree(lead);
            if degree < highest {
                observer.spend(self.minimal.search_work())?;
                let mut multiples = Vec::new();
                self.minimal.for_each_multiple(monoid, lead, |position| multiples.push(position));
                for position in multiples {
                    self.supersede(position, element, &mut observer.counters)?;
                }
            }
            highest = highest.max(degree);
            self.admit(element, observer)?;
            self.due.entry(degree.saturating_add(1)).or_default().push(element);
        }
        if 3 * self.removed > self.elements.len() {
            let kept: Vec<_> = self.minimal_elements().collect();
            (self.minimal, self.elements, self.removed, self.degree) = (DivisorIndex::new(monoid), Vec::new(), 0, 0);
            kept.into_iter().try_for_each(|element| self.admit(element as u32, observer))?;
        }
        Ok(())
    }

    fn push(&mut self, lead: &Monomial, sugar: u64) -> u32 {
        let element = self.leads.len() as u32;
        self.leads.push(lead);
        self.ecart.push(sugar.saturating_sub(self.monoid.degree(lead)));
        self.successors.push(element);
        self.all.iter_mut().for_each(|all| all.push(self.monoid, lead));
        element
    }

    fn admit(&mut self, element: u32, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let lead = &self.leads[element as usize];
        self.degree = self.degree.max(self.monoid.degree(lead));
        self.minimal.push(self.monoid, lead);
        self.elements.push(element);
        observer.spend(150 + 10 * self.monoid.words() as u64)
    }

    fn supersede(&mut self, position: usize, successor: u32, counters: &mut Counters) -> Result<(), Overflow> {
        let element = self.elements[position];
        self.minimal.remove(position);
        (self.successors[element as usize], self.removed) = (successor, self.removed + 1);
        let pair = self.pair([element, successor])?;
        self.waiting.push(Reverse(Pair { sides: [element; 2], ..pair }));
        counters.pairs_made += 1;
        Ok(())
    }

    fn lcm(&self, sides: [u32; 2]) -> Result<MonomialBuf, Overflow> {
        self.monoid.lcm(&self.leads[sides[0] as usize], &self.leads[sides[1] as usize])
    }

    fn pair(&self, sides: [u32; 2]) -> Result<Pair, Overflow> {
        let (lcm, [a, b]) = (self.lcm(sides)?, sides.map(|side| self.ecart[side as usize]));
        let prefix = self.monoid.prefix(&lcm);
        Ok(Pair {
            degree: self.monoid.degree(&lcm).saturating_add(a.max(b)),
            prefix: [(prefix >> 64) as u64, prefix as u64],
            sides,
        })
    }

    /// The degree of the next pairs, unless it is above `most`.
    pub(crate) fn next_degree(&mut self, most: u64, observer: &mut Observer<'_>) -> Result<Option<u64>, Interrupt> {
        loop {
            let next = self.waiting.peek().map(|pair| pair.0.degree).filter(|&degree| degree <= most);
            let is_delayed = |degree| self.finishes_first && Some(degree) == next;
            match self.due.first_entry().filter(|due| *due.key() <= next.unwrap_or(most) && !is_delayed(*due.key())) {
                Some(due) => {
                    let (degree, elements) = due.remove_entry();
                    self.make_pairs(degree, elements, observer)?;
                }
                None => return Ok(next),
            }
        }
    }

    /// Makes the pairs of `elements` whose least common multiples have this degree.
    fn make_pairs(
        &mut self,
        degree: u64,
        mut elements: Vec<u32>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        elements.retain(|&element| !self.is_superseded(element));
        for wave in elements.chunks(ELEMENTS_A_WAVE) {
            let made = observer.batch(wave.to_vec(), ELEMENTS_A_TASK, |element, own| {
                let position = self.elements.binary_search(&element).expect("it is minimal");
                let excess = degree - self.monoid.degree(&self.leads[element as usize]);
                let partners = self.minimal.partners(self.monoid, position, excess);
                let now = partners.found.iter().filter(|partner| partner.1 == excess);
                let pairs =
                    now.map(|partner| self.pair([self.elements[partner.0], element])).collect::<Result<Vec<_>, _>>()?;
                own.spend(partners.work + pairs.len() as u64 * self.pair_work())?;
                Ok((
                    pairs,
                    partners
                        .found
                        .iter()
                        .map(|partner| partner.1.saturating_sub(excess))
                        .filter(|&more| more > 0)
                        .min(),
                ))
            })?;
            for (&element, (pairs, more)) in wave.iter().zip(made) {
                observer.counters.pairs_made += pairs.len() as u64;
                self.waiting.extend(pairs.into_iter().map(Reverse));
                more.into_iter()
                    .for_each(|more| self.due.entry(degree.saturating_add(more)).or_default().push(element));
            }
        }
        Ok(())
    }

    /// A least common multiple, and a step through the heap.
    fn pair_work(&self) -> u64 {
        60 + 8 * self.monoid.words() as u64
    }

    /// Takes pairs of the next `degree`, by ascending least common multiple, until they make `most` rows.
    pub(crate) fn take(
        &mut self,
        degree: u64,
        most: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Multiples>, Interrupt> {
        let (mut taken, mut rows, mut alike) = (Vec::new(), 0, Vec::new());
        while rows < most
            && let Some(&Reverse(first)) = self.waiting.peek().filter(|pair| pair.0.degree == degree)
        {
            while let Some(&Reverse(pair)) =
                self.waiting.peek().filter(|pair| (pair.0.degree, pair.0.prefix) == (degree, first.prefix))
            {
                self.waiting.pop();
                observer.spend(self.pair_work())?;
                let (lcm, mut sides) = (self.lcm(pair.sides)?, pair.sides);
                if sides[0] != sides[1] {
                    sides = sides.map(|side| self.successor(side));
                    if sides != pair.sides && (sides[0] == sides[1] || self.lcm(sides)? != lcm) {
                        observer.counters.pairs_chain += 1;
                        continue;
                    }
                }
                alike.push((lcm, sides));
            }
            alike.sort_unstable();
            for same in alike.chunk_by(|a, b| a.0 == b.0) {
                observer.spend(100 + self.minimal.search_work())?;
                let elements = self.multiples(&same[0].0, same.iter().map(|pair| pair.1));
                let (own, counters) = (elements.len().saturating_sub(1), &mut observer.counters);
                // Separate pairs may join more components than there are pairs, and then count as more.
                counters.pairs_made += own.saturating_sub(same.len()) as u64;
                counters.pairs_chain += same.len().saturating_sub(own) as u64;
                counters.pairs_reduced += own as u64;
                rows += own;
                taken.extend((own > 0).then(|| Multiples { lcm: same[0].0.clone(), elements }));
            }
            alike.clear();
        }
        Ok(taken)
    }

    /// For `pairs` with this least common multiple: the best element of each component that they join to another, and then
    /// those that are superseded.
    fn multiples(&self, lcm: &Monomial, pairs: impl Iterator<Item = [u32; 2]>) -> SmallVec<[u32; 4]> {
        let mut divisors: SmallVec<[u32; 16]> =
            self.minimal.divisors(self.monoid, lcm).map(|position| self.elements[position]).collect();
        if self.all.is_some() {
            divisors.sort_by_key(|&element| self.ecart[element as usize]);
        }
        let components = self.components(lcm, &divisors);
        let (mut joined, mut superseded) = (SmallVec::<[usize; 8]>::new(), SmallVec::<[u32; 2]>::new());
        for sides in pairs {
            if sides[0] == sides[1] {
                superseded.push(sides[0]);
                continue;
            }
            let [a, b] =
                sides.map(|side| components[divisors.iter().position(|&own| own == side).expect("it is a divisor")]);
            if a != b {
                joined.extend([a, b]);
            }
        }
        joined.sort_unstable();
        joined.dedup();
        if joined.is_empty() {
            joined.push(0);
        }
        joined.into_iter().map(|first| divisors[first]).chain(superseded).collect()
    }

    /// For each of the `divisors` of `lcm`, the position of the first in its component.
    fn components(&self, lcm: &Monomial, divisors: &[u32]) -> SmallVec<[usize; 16]> {
        let (monoid, mut firsts) = (self.monoid, (0..divisors.len()).collect::<SmallVec<[usize; 16]>>());
        let lead = |i: usize| &self.leads[divisors[i] as usize];
        // Two have a smaller least common multiple if both lack the full power of some variable.
        for (variable, exponent) in monoid.powers(lcm).take_while(|_| divisors.len() > 2) {
            let mut lacking = (0..divisors.len()).filter(|&i| monoid.exponent(lead(i), variable) < exponent);
            let Some(first) = lacking.next() else { continue };
            lacking.for_each(|other| join(&mut firsts, first, other));
        }
        let degrees: SmallVec<[u64; 16]> = (0..divisors.len()).map(|i| monoid.degree(lead(i))).collect();
        for i in 0..divisors.len() {
            // Any two that are still apart have `lcm` for theirs.
            for j in (0..i).filter(|&j| degrees[i] + degrees[j] == monoid.degree(lcm)) {
                if root(&firsts, i) != root(&firsts, j) && monoid.are_coprime(lead(i), lead(j)) {
                    join(&mut firsts, i, j);
                }
            }
        }
        (0..divisors.len()).map(|i| root(&firsts, i)).collect()
    }

    /// Undoes the taking of pairs.
    pub(crate) fn put_back(&mut self, Multiples { lcm, elements }: &Multiples, degree: u64, counters: &mut Counters) {
        let prefix = self.monoid.prefix(lcm);
        for &element in &elements[1..] {
            let sides = [if self.is_superseded(element) { element } else { elements[0] }, element];
            self.waiting.push(Reverse(Pair { degree, prefix: [(prefix >> 64) as u64, prefix as u64], sides }));
            counters.pairs_reduced -= 1;
        }
    }

    /// Gives up the pairs that are left.
    pub(crate) fn abandon(&mut self, counters: &mut Counters) {
        self.due.clear();
        counters.pairs_abandoned += std::mem::take(&mut self.waiting).len() as u64;
    }
}

fn root(firsts: &[usize], mut i: usize) -> usize {
    while firsts[i] != i {
        i = firsts[i];
    }
    i
}

fn join(firsts: &mut [usize], i: usize, j: usize) {
    let (a, b) = (root(firsts, i), root(firsts, j));
    for member in [a, b, i, j] {
        firsts[member] = a.min(b);
    }
}
