//! Rids a program of denominators and of radicals.
//!
//! Each value becomes a constant times powers of *bases*, which are variables, and sums that have no denominator. So a
//! common denominator is found with no gcd, and nothing is multiplied out here. Sums that differ only in the sequence of
//! their terms and factors are one base. Every base that is ever divided by must not vanish, even if it cancels.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use sigbasis_poly::{Branch, Radical};

use super::names::too_many_variables;
use super::program::{Group, Op, PolynomialId, Program, Root, degree_too_high};
use super::radicals::{as_product, lowest_degree};
use super::{Relation, Sum};
use crate::error::{ReadErrorKind::*, Result};
use crate::limits;

/// What stands for the generators of a program, all of it polynomials.
#[derive(Default)]
pub(crate) struct Cleared {
    /// For each generator, one that vanishes where it does; and has its sign, if it is an inequality.
    pub(crate) generators: Vec<PolynomialId>,
    /// The factors of the denominators, each with the place of a division by it.
    pub(crate) poles: BTreeMap<PolynomialId, usize>,
    /// The further variables, each with the polynomial that defines it.
    pub(crate) radicals: Vec<(Radical, PolynomialId)>,
}

#[derive(Clone)]
struct Product {
    constant: Sum,
    /// No exponent is zero.
    powers: BTreeMap<PolynomialId, i128>,
}

/// What equal products have in common. A constant that is too long to be computed here is told by its place.
type Key = (std::result::Result<BigRational, PolynomialId>, Vec<(PolynomialId, i128)>);

struct Clearer<'p> {
    program: &'p mut Program,
    unknowns: usize,
    earlier: HashMap<PolynomialId, Product>,
    variables: HashMap<u16, PolynomialId>,
    sums: BTreeMap<Vec<Key>, PolynomialId>,
    roots: HashMap<(Key, Root), PolynomialId>,
    /// The radicals of positive rational numbers, each with its degree and its radicand.
    surds: BTreeMap<PolynomialId, (u16, BigRational)>,
    /// The bases in which no unknown occurs.
    constants: HashSet<PolynomialId>,
    factors_left: usize,
    cleared: Cleared,
}

/// Adds to a program in so many `unknowns` what stands for its generators, and drops the rest.
pub(crate) fn clear(
    program: &mut Program,
    generators: Vec<PolynomialId>,
    relations: &HashMap<PolynomialId, Relation>,
    unknowns: usize,
) -> Result<Cleared> {
    if has_only_polynomials(program) {
        return Ok(Cleared { generators, ..Cleared::default() });
    }
    let needed = program.keep_needed(&generators);
    let (earlier, variables, sums, roots, surds, constants, cleared) = Default::default();
    let factors_left = limits::CLEARING_FACTORS + 16 * program.ops.len();
    let mut clearer =
        Clearer { program, unknowns, earlier, variables, sums, roots, surds, constants, factors_left, cleared };
    for id in needed {
        let (ops, at) = (clearer.program.ops_of(id).to_vec(), clearer.program.place(id));
        let mut value = clearer.sum(&mut ops.iter(), at)?;
        clearer.program.settle(&mut value.constant, at);
        clearer.earlier.insert(id, value);
    }
    for id in generators {
        let (mut value, at) = (clearer.earlier[&id].clone(), clearer.program.place(id));
        // An odd power in the denominator has the sign of its base.
        let has_sign = matches!(relations.get(&id), Some(Relation::Positive | Relation::NonNegative));
        value.powers.values_mut().filter(|it| **it < 0).for_each(|it| *it = i128::from(has_sign && *it % 2 != 0));
        let mut numerator = clearer.expanded(value, at)?;
        clearer.cleared.generators.push(clearer.program.settle(&mut numerator, at));
    }
    let Clearer { cleared, .. } = clearer;
    program.keep_needed(&cleared.all());
    Ok(cleared)
}

impl Cleared {
    /// The generators, the poles, and the polynomials of the radicals.
    pub(crate) fn all(&self) -> Vec<PolynomialId> {
        let definitions = self.radicals.iter().map(|radical| &radical.1);
        self.generators.iter().chain(self.poles.keys()).chain(definitions).copied().collect()
    }
}

/// Whether a program takes no root, and divides only by constants.
pub(crate) fn has_only_polynomials(program: &Program) -> bool {
    if program.groups.iter().all(|group| !group.is_divisor && group.root.is_none()) {
        return true;
    }
    let (mut varies, mut open) = (Vec::<bool>::new(), Vec::new());
    let is_polynomial = |id| {
        let (mut is_polynomial, mut is_varying) = (true, false);
        for &op in program.ops_of(id) {
            match op {
                Op::Power { .. } => is_varying = true,
                Op::Earlier(part) => is_varying |= varies[part.0 as usize],
                Op::Open => open.push(std::mem::take(&mut is_varying)),
                Op::Close(index) => {
                    let group = program.groups[index as usize];
                    is_polynomial &= group.root.is_none() && !(group.is_divisor && is_varying);
                    is_varying |= open.pop() == Some(true);
                }
                _ => {}
            }
        }
        varies.push(is_varying);
        is_polynomial
    };
    program.all().into_iter().all(is_polynomial)
}

impl Product {
    fn of(constant: Sum) -> Self {
        Self { constant, powers: BTreeMap::new() }
    }

    fn base(base: PolynomialId) -> Self {
        Self { constant: Sum::small(1), powers: BTreeMap::from([(base, 1)]) }
    }

    fn include(&mut self, base: PolynomialId, exponent: i128, at: usize) -> Result<()> {
        match self.powers.remove(&base).unwrap_or(0) + exponent {
            0 => {}
            sum if sum.unsigned_abs() > limits::DEGREE.into() => return Err(degree_too_high(at)),
            sum => _ = self.powers.insert(base, sum),
        }
        Ok(())
    }
}

impl Clearer<'_> {
    /// A sum, after whatever the group that it ends does to it.
    fn sum(&mut self, ops: &mut std::slice::Iter<Op>, at: usize) -> Result<Product> {
        let (mut terms, mut term) = (Vec::new(), Product::of(Sum::small(1)));
        while let Some(&op) = ops.next() {
            let factor = match op {
                Op::Small(_) | Op::Number(_) | Op::Negate => Product::of(Sum::of(op)),
                Op::Power { variable, exponent } => {
                    term.include(self.variable(variable, at), exponent.into(), at)?;
                    continue;
                }
                Op::Earlier(id) => self.earlier[&id].clone(),
                Op::Open => self.sum(ops, at)?,
                Op::EndTerm => {
                    terms.push(std::mem::replace(&mut term, Product::of(Sum::small(1))));
                    continue;
                }
                Op::Close(index) => return self.apply(self.program.groups[index as usize], terms),
            };
            term = self.product(term, factor, at)?;
        }
        self.added(terms, at)
    }

    fn variable(&mut self, variable: u16, at: usize) -> PolynomialId {
        *self.variables.entry(variable).or_insert_with(|| self.program.settle(&mut Sum::variable(variable), at))
    }

    fn product(&mut self, mut a: Product, b: Product, at: usize) -> Result<Product> {
        self.spend(b.powers.len(), at)?;
        b.powers.into_iter().try_for_each(|(base, exponent)| a.include(base, exponent, at))?;
        Ok(Product { constant: self.program.product(a.constant, b.constant, at), ..a })
    }

    fn spend(&mut self, factors: usize, at: usize) -> Result<()> {
        let message = "a common denominator of this would go past the expansion limit";
        self.factors_left = self.factors_left.checked_sub(factors).ok_or_else(|| Limit.at(at, message))?;
        Ok(())
    }

    /// The terms over their common denominator.
    fn added(&mut self, mut terms: Vec<Product>, at: usize) -> Result<Product> {
        if terms.len() == 1 {
            return Ok(terms.remove(0));
        } else if terms.iter().all(|term| term.powers.is_empty()) {
            return Ok(Product::of(terms.into_iter().fold(Sum::small(0), |sum, term| sum.plus(term.constant))));
        }
        // `f = 0` has the factors of `f`.
        terms.retain(|term| !matches!(self.program.fraction_of(&term.constant.ops), Some(c) if c.is_zero()));
        if terms.len() < 2 {
            return self.added(terms, at);
        }
        let mut common = Product::of(Sum::small(1));
        for (&base, &exponent) in terms.iter().flat_map(|term| &term.powers).filter(|power| *power.1 < 0) {
            common.powers.entry(base).and_modify(|least| *least = exponent.min(*least)).or_insert(exponent);
        }
        self.spend(terms.len().saturating_mul(common.powers.len()), at)?;
        for term in &mut terms {
            common.powers.iter().try_for_each(|(&base, &exponent)| term.include(base, -exponent, at))?;
        }
        let mut key: Vec<_> = terms.iter_mut().map(|term| self.key(term, at)).collect();
        key.sort();
        let base = match self.sums.get(&key) {
            Some(&base) => base,
            None => {
                let is_constant = terms.iter().all(|term| self.is_constant(term));
                let mut sum = Sum::small(0);
                for term in terms {
                    sum = sum.plus(self.expanded(term, at)?);
                }
                let base = self.program.settle(&mut sum, at);
                self.constants.extend(is_constant.then_some(base));
                *self.sums.entry(key).or_insert(base)
            }
        };
        common.include(base, 1, at).map(|()| common)
    }

    fn key(&mut self, product: &mut Product, at: usize) -> Key {
        let constant = self.program.fraction_of(&product.constant.ops);
        let constant = constant.ok_or_else(|| self.program.settle(&mut product.constant, at));
        (constant, product.powers.iter().map(|(&base, &exponent)| (base, exponent)).collect())
    }

    fn is_constant(&self, product: &Product) -> bool {
        product.powers.keys().all(|base| self.constants.contains(base))
    }

    /// The sum that a product with no denominator is.
    fn expanded(&mut self, Product { mut constant, powers }: Product, at: usize) -> Result<Sum> {
        self.spend(powers.len(), at)?;
        for (base, exponent) in powers.into_iter().filter(|power| power.1 > 0) {
            let base = self.program.as_variable(base).map_or(Sum::earlier(base), Sum::variable);
            let power = self.program.power(base, exponent as u64, false, at);
            constant = self.program.product(constant, power, at);
        }
        Ok(constant)
    }

    fn apply(&mut self, Group { exponent, is_divisor, root, at }: Group, terms: Vec<Product>) -> Result<Product> {
        let mut base = self.added(terms, at)?;
        if let Some(root) = root {
            base = self.root(base, root, at)?;
        }
        let mut power = Product::of(self.program.power(base.constant, exponent, is_divisor, at));
        for (base, own) in base.powers {
            let exponent = own * i128::from(exponent) * if is_divisor { -1 } else { 1 };
            match self.surds.get(&base).filter(|_| exponent < 0).cloned() {
                // The inverse of the root of a number is a multiple of a power of it.
                Some((degree, radicand)) => {
                    power.include(base, exponent.rem_euclid(degree.into()), at)?;
                    let count = u64::try_from(-exponent.div_euclid(degree.into())).map_err(|_| degree_too_high(at))?;
                    let radicand = self.program.constant(&radicand, at);
                    let inverse = self.program.power(radicand, count, true, at);
                    power.constant = self.program.product(power.constant, inverse, at);
                }
                None => {
                    power.include(base, exponent, at)?;
                    if exponent < 0 {
                        self.cleared.poles.entry(base).or_insert(at);
                    }
                }
            }
        }
        Ok(power)
    }

    fn root(&mut self, mut radicand: Product, (degree, branch): Root, at: usize) -> Result<Product> {
        let (Ok(value), true) = (self.key(&mut radicand, at).0, radicand.powers.is_empty()) else {
            return self.radical(radicand, (degree, branch), at).map(Product::base);
        };
        let mut root = Product::of(Sum::small(1));
        match branch {
            _ if value.is_zero() => return Ok(radicand),
            _ if value.is_positive() => {}
            Branch::Real => root.constant = Sum::of(Op::Negate),
            _ if degree % 2 == 0 => return self.radical(radicand, (degree, Branch::Imaginary), at).map(Product::base),
            _ => {
                let message = "this could be the real root of a negative number, or a complex one: for the real one, \
                               put the minus sign before the root";
                return Err(Ambiguous.at(at, message));
            }
        }
        let (value, degree) = lowest_degree(value.abs(), degree);
        let (bases, others): (Vec<_>, Vec<_>) =
            self.surds.iter().filter(|(_, surd)| surd.0 == degree).map(|(&base, surd)| (base, &surd.1)).unzip();
        if let Some((factor, exponents)) = as_product(&value, degree, &others) {
            bases
                .into_iter()
                .zip(exponents)
                .try_for_each(|(base, exponent)| root.include(base, exponent.into(), at))?;
            let factor = Product::of(self.program.constant(&factor, at));
            return self.product(root, factor, at);
        }
        let radicand = Product::of(self.program.constant(&value, at));
        let base = self.radical(radicand, (degree, Branch::NonNegative), at)?;
        self.surds.insert(base, (degree, value));
        root.include(base, 1, at).map(|()| root)
    }

    /// The variable for a root.
    fn radical(&mut self, mut radicand: Product, (degree, branch): Root, at: usize) -> Result<PolynomialId> {
        let key = (self.key(&mut radicand, at), (degree, branch));
        if let Some(&known) = self.roots.get(&key) {
            return Ok(known);
        } else if self.cleared.radicals.len() == limits::RADICALS {
            return Err(Limit.at(at, format!("the number of radicals is past the limit of {}", limits::RADICALS)));
        }
        let index = self.unknowns + self.cleared.radicals.len();
        let variable = (index < limits::VARIABLES).then_some(index as u16).ok_or_else(|| too_many_variables(at))?;
        let (base, is_constant) = (self.variable(variable, at), self.is_constant(&radicand));
        let mut multiple = Product::of(Sum::small(1));
        multiple.powers.extend(radicand.powers.iter().map(|(&base, &exponent)| (base, -exponent)));
        multiple.include(base, degree.into(), at)?;
        let [multiple, numerator] = [self.expanded(multiple, at)?, self.expanded(radicand, at)?];
        let mut definition = multiple.plus(self.program.negative(numerator, at));
        let definition = self.program.settle(&mut definition, at);
        self.cleared.radicals.push((Radical { degree, branch, is_constant }, definition));
        self.constants.extend(is_constant.then_some(base));
        Ok(*self.roots.entry(key).or_insert(base))
    }
}
