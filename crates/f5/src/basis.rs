//! F5's labeled polynomials, its rules, and its two criteria.

use sigbasis_arith::Field;
use sigbasis_poly::{DivisorIndex, Monomial, MonomialBuf, Overflow, Polynomial, Ratio, Reducers, Ring};

/// The signature `monomial · F_index` of a polynomial, and the rule that was added with it.
///
/// Indices ascend as generators are added; Faugère's descend.
#[derive(Clone, Debug)]
struct Label {
    index: usize,
    monomial: MonomialBuf,
    rule: Rule,
    /// `monomial / lead`. Of two multiples with one index and one leading monomial, it tells the larger signature.
    ratio: Ratio,
}

/// A position in the list of rules of one index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rule(usize);

/// What belongs to one generator.
#[derive(Clone, Debug)]
struct Index {
    /// The number of polynomials of lower index.
    start: usize,
    /// The signature of every polynomial that was made, zero or not, oldest first.
    rules: DivisorIndex,
}

/// Labeled polynomials, numbered from 0: those of the finished steps, then those of the step under way.
#[derive(Clone, Debug)]
pub(crate) struct F5Basis<'r, F: Field> {
    pub(crate) ring: &'r Ring<F>,
    previous: Reducers<'r, F>,
    current: Reducers<'r, F>,
    labels: Vec<Label>,
    indices: Vec<Index>,
}

impl<'r, F: Field> F5Basis<'r, F> {
    pub(crate) fn new(ring: &'r Ring<F>) -> Self {
        let (previous, current) = (Reducers::new(ring, []), Reducers::new(ring, []));
        Self { ring, previous, current, labels: Vec::new(), indices: Vec::new() }
    }

    /// Opens the next index, and returns the rule of its generator.
    pub(crate) fn begin_step(&mut self) -> Rule {
        let finished = std::mem::replace(&mut self.current, Reducers::new(self.ring, []));
        finished.into_polynomials().into_iter().for_each(|g| self.previous.push(g));
        self.indices.push(Index { start: self.len(), rules: DivisorIndex::new(&self.ring.monoid) });
        self.add_rule(self.ring.monoid.one())
    }

    /// Faugère's AddRule, in the current index.
    pub(crate) fn add_rule(&mut self, signature: &Monomial) -> Rule {
        let rules = &mut self.indices.last_mut().expect("a step is under way").rules;
        rules.push(&self.ring.monoid, signature);
        Rule(rules.monomials().len() - 1)
    }

    /// Adds the nonzero polynomial that `rule`, of the current index, was made for, and returns its number.
    pub(crate) fn insert(&mut self, rule: Rule, p: Polynomial<F>) -> usize {
        let index = self.indices.len() - 1;
        let monomial = self.indices[index].rules[rule.0].to_owned();
        let ratio = self.ring.monoid.ratio(&monomial, p.lead());
        self.labels.push(Label { index, monomial, rule, ratio });
        self.current.push(p);
        self.len() - 1
    }

    pub(crate) fn len(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn polynomial(&self, k: usize) -> &Polynomial<F> {
        let previous = self.previous.polynomials();
        previous.get(k).unwrap_or_else(|| &self.current.polynomials()[k - previous.len()])
    }

    pub(crate) fn into_polynomials(self) -> Vec<Polynomial<F>> {
        self.previous.into_polynomials().into_iter().chain(self.current.into_polynomials()).collect()
    }

    /// The monomial of the signature of the multiple of polynomial `k` that has the leading monomial `m`.
    pub(crate) fn signature_at(&self, k: usize, m: &Monomial) -> Result<MonomialBuf, Overflow> {
        let monoid = &self.ring.monoid;
        monoid.mul(&monoid.div(m, self.polynomial(k).lead()), &self.labels[k].monomial)
    }

    /// Orders polynomials as the signatures of their multiples with a common leading monomial.
    pub(crate) fn rank(&self, k: usize) -> (usize, &Ratio) {
        (self.labels[k].index, &self.labels[k].ratio)
    }

    /// The F5 criterion, on the multiple of polynomial `k` with this signature: a leading monomial of lower index
    /// divides the signature, which is then that of a principal syzygy.
    pub(crate) fn fails_f5_criterion(&self, k: usize, signature: &Monomial) -> bool {
        let oldest = self.previous.leads().find_divisor(&self.ring.monoid, signature, |_| true);
        oldest.is_some_and(|g| g < self.indices[self.labels[k].index].start)
    }

    /// The rewritten criterion, on the multiple of polynomial `k` with this signature: the latest rule that divides
    /// the signature is not `k`'s own.
    pub(crate) fn is_rewritten(&self, k: usize, signature: &Monomial) -> bool {
        let Label { index, rule, .. } = self.labels[k];
        self.indices[index].rules.find_divisor(&self.ring.monoid, signature, |other| Rule(other) > rule).is_some()
    }

    /// A reducer from the finished steps: these give Faugère's normal form φ.
    pub(crate) fn previous_reducer(&self, m: &Monomial) -> Option<&Polynomial<F>> {
        self.previous.find(m)
    }

    /// Faugère's IsReducible: the polynomial of this step with a multiple that has the leading monomial `m` and
    /// passes both criteria, among those whose ratio `signature / lead` is `wanted`.
    ///
    /// At most one passes, since of two, the rule of their S-polynomial would rewrite one. It is nearly always the
    /// one of least signature, so that is tried first.
    pub(crate) fn top_reducer(&self, m: &Monomial, wanted: impl Fn(&Ratio) -> bool) -> Result<Option<usize>, Overflow> {
        let mut divisors = Vec::new();
        let start = self.previous.polynomials().len();
        self.current.leads().divisors(&self.ring.monoid, m).for_each(|j| divisors.push(start + j));
        divisors.retain(|&j| wanted(&self.labels[j].ratio));
        while let Some(least) = (0..divisors.len()).rev().min_by_key(|&i| &self.labels[divisors[i]].ratio) {
            let j = divisors.remove(least);
            let signature = self.signature_at(j, m)?;
            if !self.fails_f5_criterion(j, &signature) && !self.is_rewritten(j, &signature) {
                return Ok(Some(j));
            }
        }
        Ok(None)
    }
}
