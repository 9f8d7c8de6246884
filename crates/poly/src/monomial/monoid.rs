//! The monomials of a ring, and arithmetic on them. `dense.rs` and `sparse.rs` have the two ways to pack them.

use std::sync::Arc;

use either::Either;

use super::dense::{Dense, WIDEST_BITS};
use super::orders::block_ends;
use super::sparse::Sparse;
use super::weight::Weight;
use super::{Monomial, MonomialBuf, Order, Overflow, Ratio};

#[derive(Clone, Debug, PartialEq, Eq)]
enum Packing {
    Dense(Dense),
    Sparse(Sparse),
}

/// The monomials in some number of variables, under one order, up to some degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monoid {
    order: Order,
    variables: usize,
    /// Where each block of variables ends.
    ends: Arc<[usize]>,
    one: MonomialBuf,
    packing: Packing,
}

/// Calls the method that both packings have.
macro_rules! packed {
    ($monoid:ident.$method:ident($($argument:expr),*)) => {
        match &$monoid.packing {
            Packing::Dense(dense) => dense.$method($($argument),*),
            Packing::Sparse(sparse) => sparse.$method($($argument),*),
        }
    };
}

impl Monoid {
    /// The largest degree that any monoid holds.
    pub const MAX_DEGREE: u64 = (1 << (WIDEST_BITS - 1)) - 1;

    /// A monoid that holds total degrees up to `degree` at least, or as high as any monoid of this order does.
    ///
    /// Variables beyond those that the order knows have the weight 1, and belong to its last block.
    pub fn new(variables: usize, order: Order, degree: u64) -> Self {
        let weights = match order {
            Order::Weights(weights) => Weight::of_each(weights, variables),
            _ => Vec::new(),
        };
        let heaviest = weights.iter().map(|weight| weight.value).max().unwrap_or(1);
        Self::packed(order, &block_ends(order, variables), weights, degree.max(1).saturating_mul(heaviest))
    }

    /// [`Self::new`] with so many further `names` at the end, which only break ties. [`Self::order`] does not show them.
    pub fn with_adjoined(variables: usize, names: usize, order: Order, degree: u64) -> Self {
        let all = Self::new(variables + names, order, degree);
        if names == 0 || order == Order::Lex {
            return all;
        }
        let ends = [block_ends(order, variables), vec![variables + names]].concat();
        let heaviest = all.weights().iter().map(|weight| weight.value).max().unwrap_or(1);
        Self::packed(order, &ends, all.weights().to_vec(), degree.max(1).saturating_mul(heaviest))
    }

    /// The same monoid, packed so as to hold [`Self::degree`]s up to `degree`, if any packing does.
    pub fn holding(&self, degree: u64) -> Self {
        let heaviest = self.weights().iter().map(|weight| weight.value).max().unwrap_or(1);
        Self::packed(self.order, &self.ends, self.weights().to_vec(), degree.max(heaviest))
    }

    /// A monoid whose blocks of variables end at `ends`.
    fn packed(order: Order, ends: &[usize], weights: Vec<Weight>, degree: u64) -> Self {
        let (one, packing) = match Sparse::new(order, ends, degree).filter(|_| weights.is_empty()) {
            Some(sparse) => (sparse.pack(&mut std::iter::empty()).expect("1 fits"), Packing::Sparse(sparse)),
            None => {
                let dense = Dense::new(order, ends, weights, degree);
                (dense.one().to_owned(), Packing::Dense(dense))
            }
        };
        Self { order, variables: ends[ends.len() - 1], ends: ends.into(), one, packing }
    }

    /// The packing, if it is in bit fields.
    #[inline]
    pub(super) fn dense(&self) -> Option<&Dense> {
        if let Packing::Dense(dense) = &self.packing { Some(dense) } else { None }
    }

    /// Empty if they are all equal.
    #[inline]
    fn weights(&self) -> &[Weight] {
        self.dense().map_or(&[], |dense| &dense.weights)
    }

    /// The same monoid with room for much higher degrees, unless this is the widest.
    pub fn widened(&self) -> Option<Self> {
        Some(self.holding(self.max_degree().saturating_mul(self.max_degree())))
            .filter(|wider| wider.max_degree() > self.max_degree())
    }

    /// A monoid with one more variable at the end, of weight 1, in which monomials of equal degree compare as they do
    /// here once that variable is set to 1.
    ///
    /// Every order but grlex extends to itself. Grlex needs a block for the new variable, which [`Self::order`] does
    /// not show.
    pub fn homogenized(&self, degree: u64) -> Self {
        let (mut ends, mut weights) = (self.ends.to_vec(), self.weights().to_vec());
        if self.order != Order::Grlex || ends.len() > 1 {
            ends.pop();
        }
        ends.push(self.variables() + 1);
        weights.extend(self.is_weighted().then(|| Weight::new(1)));
        Self::packed(self.order, &ends, weights, 0).holding(degree)
    }

    /// The number of variables.
    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The monomial order.
    pub fn order(&self) -> Order {
        self.order
    }

    /// Whether a higher degree always makes a larger monomial.
    pub fn is_graded(&self) -> bool {
        self.variables() <= 1 || (self.order != Order::Lex && self.ends.len() == 1)
    }

    /// Whether [`Self::degree`] is not the total degree.
    #[inline]
    pub fn is_weighted(&self) -> bool {
        !self.weights().is_empty()
    }

    /// The largest degree that fits.
    #[inline]
    pub fn max_degree(&self) -> u64 {
        packed!(self.max_degree())
    }

    /// The number of 64-bit words in a monomial.
    #[inline]
    pub fn words(&self) -> usize {
        self.one.0.len()
    }

    /// The monomial 1.
    #[inline]
    pub fn one(&self) -> &Monomial {
        &self.one
    }

    /// The product of the given powers `(variable, exponent)`. A variable may occur more than once.
    pub fn from_powers(&self, powers: impl IntoIterator<Item = (usize, u64)>) -> Result<MonomialBuf, Overflow> {
        packed!(self.pack(&mut powers.into_iter()))
    }

    /// The monomial with these exponents, one for each variable.
    pub fn from_exponents(&self, exponents: impl IntoIterator<Item = u64>) -> Result<MonomialBuf, Overflow> {
        self.from_powers(exponents.into_iter().enumerate())
    }

    /// A monomial of `source`, where each variable that occurs has the number `new_index(variable)`, or the value 1.
    pub(crate) fn renumbered(
        &self,
        source: &Self,
        m: &Monomial,
        new_index: &dyn Fn(usize) -> Option<usize>,
    ) -> Result<MonomialBuf, Overflow> {
        self.from_powers(source.powers(m).filter_map(|(variable, exponent)| Some((new_index(variable)?, exponent))))
    }

    /// The exponent of one variable.
    #[inline]
    pub fn exponent(&self, m: &Monomial, variable: usize) -> u64 {
        packed!(self.exponent(m, variable))
    }

    /// The exponent of each variable in turn.
    #[inline]
    pub fn exponents<'a>(&'a self, m: &'a Monomial) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + 'a {
        match &self.packing {
            Packing::Dense(dense) => {
                Either::Left(dense.fields(m).enumerate().map(|(x, field)| dense.unweighted(x, field)))
            }
            Packing::Sparse(sparse) => {
                let powers = sparse.powers(m);
                Either::Right(
                    (0..self.variables)
                        .map(move |x| powers.iter().find(|power| power.0 == x).map_or(0, |power| power.1)),
                )
            }
        }
    }

    /// The variables that occur, in no particular sequence, with their exponents. It skips a word of zeros at a step.
    #[inline]
    pub fn powers<'a>(&'a self, m: &'a Monomial) -> impl Iterator<Item = (usize, u64)> + 'a {
        match &self.packing {
            Packing::Dense(dense) => Either::Left(dense.powers(m)),
            Packing::Sparse(sparse) => Either::Right(sparse.powers(m).into_iter()),
        }
    }

    /// A key to sort by: monomials with different prefixes compare as those do.
    #[inline]
    pub fn prefix(&self, m: &Monomial) -> u128 {
        self.dense().map_or_else(|| u128::from(m.0[0]) << 64 | u128::from(m.0[1]), |dense| dense.prefix(m))
    }

    /// The degree that the algorithms go by: under weights the weighted one, in lowest terms, and else the total one.
    #[inline]
    pub fn degree(&self, m: &Monomial) -> u64 {
        packed!(self.degree(m))
    }

    /// The sum of the exponents.
    #[inline]
    pub fn total_degree(&self, m: &Monomial) -> u64 {
        if self.is_weighted() { self.exponents(m).sum() } else { self.degree(m) }
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: &Monomial, b: &Monomial) -> Result<MonomialBuf, Overflow> {
        packed!(self.mul(a, b))
    }

    /// `a` to the `exponent`.
    pub fn pow(&self, a: &Monomial, exponent: u64) -> Result<MonomialBuf, Overflow> {
        self.from_powers(self.powers(a).map(|(x, own)| (x, own.saturating_mul(exponent))))
    }

    /// The exponent of the highest power of `a` that divides `b`; 0 if `a` is 1.
    pub fn multiplicity(&self, a: &Monomial, b: &Monomial) -> u64 {
        self.powers(a).map(|(x, exponent)| self.exponent(b, x) / exponent).min().unwrap_or(0)
    }

    /// Whether `a` divides `b`.
    #[inline]
    pub fn divides(&self, a: &Monomial, b: &Monomial) -> bool {
        packed!(self.divides(a, b))
    }

    /// `a / b`, where `b` divides `a`.
    #[inline]
    pub fn div(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        self.dense().map_or_else(|| self.colon(a, b), |dense| dense.div(a, b))
    }

    /// `lcm(a, b) / b`: the least monomial that takes `b` to a multiple of `a`.
    #[inline]
    pub fn colon(&self, a: &Monomial, b: &Monomial) -> MonomialBuf {
        packed!(self.colon(a, b))
    }

    /// The least common multiple.
    #[inline]
    pub fn lcm(&self, a: &Monomial, b: &Monomial) -> Result<MonomialBuf, Overflow> {
        self.mul(&self.colon(a, b), b)
    }

    /// Whether `a` and `b` have no variable in common.
    #[inline]
    pub fn are_coprime(&self, a: &Monomial, b: &Monomial) -> bool {
        *self.colon(a, b) == *a
    }

    /// Bits for the variables that occur in `m`, some perhaps shared. A multiple of `m` has all of them.
    #[inline]
    pub(super) fn divisor_mask(&self, m: &Monomial) -> u64 {
        packed!(self.divisor_mask(m))
    }

    /// The variable of which `m` is a positive power, if there is one.
    pub fn only_variable(&self, m: &Monomial) -> Option<usize> {
        let mut powers = self.powers(m);
        powers.next().filter(|_| powers.next().is_none()).map(|(variable, _)| variable)
    }

    /// The formal quotient `a / b`, which never overflows.
    #[inline]
    pub fn ratio(&self, a: &Monomial, b: &Monomial) -> Ratio {
        packed!(self.ratio(a, b))
    }
}
