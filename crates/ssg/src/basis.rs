//! The paper's set R.

use std::cmp::Reverse;

use sigbasis_poly::{DivisorIndex, Monoid, Monomial, MonomialBuf, Overflow, Ratio};

/// An element `(σ, p)` of R with both `σ` and `p` nonzero. They are numbered from 0 in order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ElementId(u32);

impl ElementId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The number, to index lists that run beside R.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An element of R with a nonzero polynomial. One that entered later compares greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    /// `(0, g)`, for the `g` at this position in the previous basis. It is above every other element in <_H.
    Previous(usize),
    /// An element found in this step.
    Element(ElementId),
}

/// The kind of `r` for which step 4(d) discards an element of B.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Discard {
    /// `(σ, 0)`, which is below everything in <_H.
    Syzygy,
    /// One with a nonzero polynomial.
    Rewritten,
}

/// The signatures and leading monomials of R, in the three parts into which the proof of termination splits it.
///
/// `h1 <_H h2` means `HM(h1) S(h2) < HM(h2) S(h1)`, which is to say that `h1` has the smaller [`Ratio`] `HM / S`.
#[derive(Clone, Debug)]
pub struct LabeledBasis<'m> {
    monoid: &'m Monoid,
    /// `HM(g)` for each `(0, g)`.
    previous: DivisorIndex,
    /// `σ` for each `(σ, 0)`.
    syzygies: DivisorIndex,
    signatures: DivisorIndex,
    leads: DivisorIndex,
    ratios: Vec<Ratio>,
}

impl<'m> LabeledBasis<'m> {
    /// Step 1: `(HM(g), 0)` and `(0, g)` for each `g` of the previous basis, given its leading monomials.
    pub fn new(monoid: &'m Monoid, previous: &DivisorIndex) -> Self {
        Self {
            monoid,
            previous: previous.clone(),
            syzygies: previous.clone(),
            signatures: DivisorIndex::new(monoid),
            leads: DivisorIndex::new(monoid),
            ratios: Vec::new(),
        }
    }

    /// The monoid of all these monomials.
    pub fn monoid(&self) -> &'m Monoid {
        self.monoid
    }

    /// About what a search for a reducer costs, or asking step 4(d).
    pub(crate) fn search_work(&self) -> u64 {
        self.previous.search_work() + self.leads.search_work()
    }

    /// Adds `(σ, 0)`.
    pub fn insert_syzygy(&mut self, signature: &Monomial) {
        self.syzygies.push(self.monoid, signature);
    }

    /// Adds `(σ, p)` for a nonzero `p`.
    pub fn insert(&mut self, signature: &Monomial, lead: &Monomial) -> ElementId {
        self.signatures.push(self.monoid, signature);
        self.leads.push(self.monoid, lead);
        self.ratios.push(self.monoid.ratio(lead, signature));
        ElementId(self.ratios.len() as u32 - 1)
    }

    /// The elements found in this step.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = ElementId> + DoubleEndedIterator + use<> {
        (0..self.ratios.len() as u32).map(ElementId)
    }

    /// The leading monomials of the previous basis.
    pub fn previous(&self) -> &DivisorIndex {
        &self.previous
    }

    /// `S(r)`.
    #[inline]
    pub fn signature(&self, r: ElementId) -> &Monomial {
        &self.signatures[r.index()]
    }

    /// `HM(r)`.
    #[inline]
    pub fn lead(&self, r: ElementId) -> &Monomial {
        &self.leads[r.index()]
    }

    /// The signature of the multiple of `r` that has the leading monomial `m`.
    pub(crate) fn signature_at(&self, r: ElementId, m: &Monomial) -> Result<MonomialBuf, Overflow> {
        self.monoid.mul(&self.monoid.div(m, self.lead(r)), self.signature(r))
    }

    /// The leading monomial of the multiple of `r` that has this signature.
    pub(crate) fn lead_at(&self, r: ElementId, signature: &Monomial) -> Result<MonomialBuf, Overflow> {
        self.monoid.mul(&self.monoid.div(signature, self.signature(r)), self.lead(r))
    }

    /// `HM(r) / S(r)`, which places `r` and all its multiples in <_H.
    #[inline]
    pub fn ratio(&self, r: ElementId) -> &Ratio {
        &self.ratios[r.index()]
    }

    /// The <_H-least of one or more elements; the latest of them if several tie.
    pub fn least(&self, elements: &[ElementId]) -> ElementId {
        let least = elements.iter().min_by_key(|&&r| (self.ratio(r), Reverse(r)));
        *least.expect("B holds no signature without an element")
    }

    /// The elements `r <_H h` with `HM(r) ≠ 0`.
    pub fn below(&self, h: ElementId) -> impl Iterator<Item = ElementId> {
        self.elements().filter(move |&r| self.ratio(r) < self.ratio(h))
    }

    /// Whether `r >_H h`.
    pub(crate) fn is_above(&self, r: ElementId, h: ElementId) -> bool {
        self.ratio(r) > self.ratio(h)
    }

    /// The leading monomials of the elements found in this step.
    pub(crate) fn leads(&self) -> &DivisorIndex {
        &self.leads
    }

    /// Step 4(d), the only criterion: the multiple `b` of `h` with this signature is discarded if some `r` in R has
    /// `r <_H b`, and `r`'s signature divides `b`'s.
    pub(crate) fn discards(&self, h: ElementId, signature: &Monomial) -> Option<Discard> {
        if self.syzygies.has_divisor(self.monoid, signature) {
            return Some(Discard::Syzygy);
        }
        let below = self.signatures.find_divisor(self.monoid, signature, |r| self.ratios[r] < *self.ratio(h));
        below.map(|_| Discard::Rewritten)
    }

    /// The <_H-maximal element whose leading monomial divides `m`. Its multiple has the least signature, so if it is
    /// not signature-safe, no reducer is. The previous basis ties, and `cost` of a position decides there.
    pub fn maximal_reducer<K: Ord>(&self, m: &Monomial, cost: impl FnMut(usize) -> K) -> Option<Member> {
        let previous = self.previous.best_divisor(self.monoid, m, cost);
        previous.map(Member::Previous).or_else(|| self.maximal_element(m).map(Member::Element))
    }

    /// The same among the elements found in this step; the latest if several tie.
    pub fn maximal_element(&self, m: &Monomial) -> Option<ElementId> {
        self.leads.best_divisor(self.monoid, m, |r| Reverse((&self.ratios[r], r))).map(ElementId::new)
    }

    /// Of the reducers that [`Self::is_safe`] accepts for `m`, the one with the least `key`; the oldest if several tie.
    pub(crate) fn best_safe_reducer<K: Ord>(
        &self,
        m: &Monomial,
        signature: &Monomial,
        key: impl Fn(Member) -> K,
    ) -> Option<Member> {
        let own = self.monoid.ratio(m, signature);
        let mut best = self.previous.best_divisor(self.monoid, m, |g| key(Member::Previous(g))).map(Member::Previous);
        self.leads.divisors(self.monoid, m).for_each(|position| {
            let r = Member::Element(ElementId(position as u32));
            if self.ratios[position] > own && best.is_none_or(|best| key(r) < key(best)) {
                best = Some(r);
            }
        });
        best
    }

    /// Whether `reducer` may cancel the monomial `m` in a polynomial of this signature: `reducer >_H (σ, m)`.
    pub fn is_safe(&self, reducer: Member, m: &Monomial, signature: &Monomial) -> bool {
        match reducer {
            Member::Previous(_) => true,
            Member::Element(r) => *self.ratio(r) > self.monoid.ratio(m, signature),
        }
    }
}

#[cfg(test)]
mod tests {
    use sigbasis_poly::Order;

    use super::*;

    fn xy(monoid: &Monoid, x: u64, y: u64) -> MonomialBuf {
        monoid.from_exponents([x, y]).unwrap()
    }

    /// R from the previous basis `y^5`, with `(1, x^2)`, `(y, x*y)` and `(x, y^3)`, whose ratios are `x^2`, `x` and `y^3/x`.
    fn example(monoid: &Monoid) -> (LabeledBasis<'_>, [ElementId; 3]) {
        let mut basis = LabeledBasis::new(monoid, &DivisorIndex::collect(monoid, [&*xy(monoid, 0, 5)]));
        let elements = [[0, 0, 2, 0], [0, 1, 1, 1], [1, 0, 0, 3]]
            .map(|[a, b, c, d]| basis.insert(&xy(monoid, a, b), &xy(monoid, c, d)));
        (basis, elements)
    }

    #[test]
    fn elements_are_ordered_by_ratio_and_the_previous_basis_is_above_all() {
        let monoid = Monoid::new(2, Order::Grevlex, 20);
        let (basis, [high, low, middle]) = example(&monoid);
        assert_eq!(basis.below(high).collect::<Vec<_>>(), [low, middle]);
        assert_eq!(basis.below(low).count(), 0);
        assert_eq!(basis.least(&[high, middle]), middle);
        assert!(basis.elements().filter(|&r| basis.is_above(r, middle)).eq([high]));
    }

    #[test]
    fn only_a_lower_element_or_a_syzygy_discards() {
        let monoid = Monoid::new(2, Order::Grevlex, 20);
        let (mut basis, [high, low, middle]) = example(&monoid);
        assert_eq!(basis.discards(high, &xy(&monoid, 0, 2)), Some(Discard::Rewritten));
        assert_eq!(basis.discards(middle, &xy(&monoid, 2, 0)), None);
        assert_eq!(basis.discards(low, &xy(&monoid, 1, 1)), None);
        assert_eq!(basis.discards(low, &xy(&monoid, 0, 5)), Some(Discard::Syzygy));
        basis.insert_syzygy(&xy(&monoid, 1, 1));
        assert_eq!(basis.discards(low, &xy(&monoid, 1, 1)), Some(Discard::Syzygy));
    }

    #[test]
    fn the_maximal_reducer_is_safe_exactly_below_the_signature_of_its_multiple() {
        let monoid = Monoid::new(2, Order::Grevlex, 20);
        let (basis, [high, ..]) = example(&monoid);
        let m = xy(&monoid, 2, 3);
        assert_eq!(basis.maximal_reducer(&m, |_| 0), Some(Member::Element(high)));
        assert_eq!(basis.signature_at(high, &m), Ok(xy(&monoid, 0, 3)));
        assert!(basis.is_safe(Member::Element(high), &m, &xy(&monoid, 1, 2)));
        assert!(!basis.is_safe(Member::Element(high), &m, &xy(&monoid, 0, 3)));
        assert_eq!(basis.maximal_reducer(&xy(&monoid, 2, 5), |_| 0), Some(Member::Previous(0)));
        assert_eq!(basis.maximal_reducer(&xy(&monoid, 0, 2), |_| 0), None);
    }
}
