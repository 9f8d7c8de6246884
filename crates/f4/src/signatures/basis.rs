//! The signatures and leading monomials of a growing basis, and the criteria that they give.

use std::cmp::Reverse;

use sigbasis_poly::{Counters, DivisorIndex, Monoid, Monomial, MonomialBuf, Overflow, Ratio};

/// A term `t e` of the free module on the generators. The fields compare as Schreyer's order does.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    /// `t` times the leading monomial of the generator.
    pub monomial: MonomialBuf,
    pub generator: u32,
}

/// A list of signatures, which finds the divisors of one.
#[derive(Debug)]
struct SignatureIndex {
    monomials: DivisorIndex,
    generators: Vec<u32>,
}

impl SignatureIndex {
    fn new(monoid: &Monoid) -> Self {
        Self { monomials: DivisorIndex::new(monoid), generators: Vec::new() }
    }

    fn push(&mut self, monoid: &Monoid, signature: &Signature) {
        self.monomials.push(monoid, &signature.monomial);
        self.generators.push(signature.generator);
    }

    fn divisors<'a>(
        &'a self,
        monoid: &'a Monoid,
        of: &'a Signature,
        accept: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = usize> {
        self.monomials.divisors_among(monoid, &of.monomial, move |i| self.generators[i] == of.generator && accept(i))
    }
}

/// Why a multiple need not be reduced.
#[derive(Clone, Copy, Debug)]
pub(super) enum Criterion {
    Rewritten,
    Syzygy,
    Koszul,
}

impl Criterion {
    pub(super) fn counter(self, counters: &mut Counters) -> &mut u64 {
        match self {
            Self::Rewritten => &mut counters.pairs_rewritten,
            Self::Syzygy => &mut counters.pairs_syzygy,
            Self::Koszul => &mut counters.pairs_koszul,
        }
    }
}

/// Elements are numbered in order of arrival. One is *above* another if its leading monomial over its signature is the
/// larger: of two multiples with one leading monomial, its own then has the smaller signature.
#[derive(Debug)]
pub(super) struct SignatureBasis<'m> {
    pub monoid: &'m Monoid,
    pub leads: DivisorIndex,
    signatures: SignatureIndex,
    syzygies: SignatureIndex,
    /// For each element, by how much the degree of its signature exceeds that of its leading monomial.
    falls: Vec<u64>,
    /// The elements by ascending ratio.
    ratios: Vec<(Ratio, Reverse<u32>, u32)>,
    /// For each element, a number that compares as its ratio does.
    heights: Vec<u32>,
}

impl<'m> SignatureBasis<'m> {
    pub(super) fn new(monoid: &'m Monoid) -> Self {
        let (signatures, syzygies) = (SignatureIndex::new(monoid), SignatureIndex::new(monoid));
        let (falls, ratios, heights) = Default::default();
        Self { monoid, leads: DivisorIndex::new(monoid), signatures, syzygies, falls, ratios, heights }
    }

    pub(super) fn len(&self) -> usize {
        self.falls.len()
    }

    /// Adds an element. No two may be compared until [`Self::sort`] has been called.
    pub(super) fn push(&mut self, signature: &Signature, lead: &Monomial) {
        let monoid = self.monoid;
        self.ratios.push((monoid.ratio(lead, &signature.monomial), Reverse(signature.generator), self.len() as u32));
        self.falls.push(monoid.degree(&signature.monomial) - monoid.degree(lead));
        self.leads.push(monoid, lead);
        self.signatures.push(monoid, signature);
    }

    pub(super) fn push_syzygy(&mut self, signature: &Signature) {
        self.syzygies.push(self.monoid, signature);
    }

    pub(super) fn sort(&mut self) {
        self.ratios.sort();
        self.heights.resize(self.len(), 0);
        for (same, height) in self.ratios.chunk_by(|a, b| (&a.0, a.1) == (&b.0, b.1)).zip(0..) {
            same.iter().for_each(|&(.., element)| self.heights[element as usize] = height);
        }
    }

    #[inline]
    pub(super) fn height(&self, element: usize) -> u32 {
        self.heights[element]
    }

    /// The degree of the signature of the element's multiple that leads with `m`.
    #[inline]
    pub(super) fn degree_at(&self, element: usize, m: &Monomial) -> u64 {
        self.monoid.degree(m) + self.falls[element]
    }

    /// The signature of `t` times the element.
    pub(super) fn signature(&self, t: &Monomial, element: usize) -> Result<Signature, Overflow> {
        let SignatureIndex { monomials, generators } = &self.signatures;
        Ok(Signature { monomial: self.monoid.mul(t, &monomials[element])?, generator: generators[element] })
    }

    /// The signature of the element's multiple that leads with `m`.
    pub(super) fn signature_at(&self, element: usize, m: &Monomial) -> Result<Signature, Overflow> {
        self.signature(&self.monoid.div(m, &self.leads[element]), element)
    }

    /// The highest element whose leading monomial divides `m`, and the latest if several tie. If its multiple may not
    /// reduce a row, none may.
    pub(super) fn reducer(&self, m: &Monomial) -> Option<usize> {
        self.leads.best_divisor(self.monoid, m, |element| Reverse((self.heights[element], element)))
    }

    /// What rules out the element's multiple with this signature, short of [`Self::is_koszul`].
    pub(super) fn criterion(&self, element: usize, signature: &Signature) -> Option<Criterion> {
        let is_below = |other: usize| self.heights[other] < self.heights[element];
        let rewritten = self.signatures.divisors(self.monoid, signature, is_below).next().map(|_| Criterion::Rewritten);
        rewritten.or_else(|| self.syzygies.divisors(self.monoid, signature, |_| true).next().map(|_| Criterion::Syzygy))
    }

    /// Whether this is a multiple of the signature of a syzygy `h g - g h`, for any elements `h` above `g`.
    pub(super) fn is_koszul(&self, signature: &Signature) -> bool {
        self.signatures.divisors(self.monoid, signature, |_| true).any(|g| {
            let t = self.monoid.div(&signature.monomial, &self.signatures.monomials[g]);
            self.leads.find_divisor(self.monoid, &t, |h| self.heights[h] > self.heights[g]).is_some()
        })
    }
}
