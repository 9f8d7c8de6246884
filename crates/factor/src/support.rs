//! The exponents of one or two polynomials, unpacked: a column for each variable that occurs.

use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Monoid, MonomialBuf, MonomialList, Overflow, Polynomial, Ring};

/// The result of a computation that can be stopped.
pub(crate) type Outcome<T> = Result<T, Interrupt>;

/// The most coefficients of a dense image, in one variable or in two. That is 1 GiB of words.
const LARGEST_IMAGE: u64 = 1 << 27;

/// Refuses an image of these degrees if it is too large.
pub(crate) fn image_size(x: u64, y: u64) -> Result<usize, Overflow> {
    (x + 1).checked_mul(y + 1).filter(|&size| size <= LARGEST_IMAGE).map(|size| size as usize).ok_or(Overflow)
}

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Within this crate, a variable is a position in [`Support::variables`].
pub(crate) struct Support {
    /// The monoid's number of each variable.
    pub(crate) variables: Vec<usize>,
    /// Where each polynomial's terms start in a column, and where the last ends.
    starts: [usize; 3],
    exponents: Vec<u64>,
    /// For each variable and polynomial, the lowest exponent and the highest.
    ranges: Vec<[[u64; 2]; 2]>,
}

impl Support {
    pub(crate) fn new(monoid: &Monoid, lists: &[&MonomialList]) -> Self {
        let len = lists.iter().map(|list| list.len()).sum();
        let (mut columns, mut variables) = (vec![usize::MAX; monoid.variables()], Vec::new());
        let mut exponents = Vec::with_capacity(len * monoid.variables().min(8));
        for (term, m) in lists.iter().flat_map(|list| list.iter()).enumerate() {
            for (variable, exponent) in monoid.powers(m) {
                if columns[variable] == usize::MAX {
                    columns[variable] = exponents.len();
                    exponents.resize(exponents.len() + len, 0);
                    variables.push(variable);
                }
                exponents[columns[variable] + term] = exponent;
            }
        }
        let mut support = Self { variables, starts: [0, lists[0].len(), len], exponents, ranges: Vec::new() };
        let range = |column: &[u64]| column.iter().fold([u64::MAX, 0], |[low, high], &e| [low.min(e), high.max(e)]);
        support.ranges = support.each().map(|v| [0, 1].map(|i| range(support.column(i, v)))).collect();
        support
    }

    /// The number of variables.
    pub(crate) fn width(&self) -> usize {
        self.variables.len()
    }

    /// The variables.
    pub(crate) fn each(&self) -> std::ops::Range<usize> {
        0..self.width()
    }

    /// The number of terms, in all.
    pub(crate) fn terms(&self) -> usize {
        self.starts[2]
    }

    /// The exponents of `v` in the terms of polynomial `i`.
    pub(crate) fn column(&self, i: usize, v: usize) -> &[u64] {
        &self.exponents[v * self.terms()..][self.starts[i]..self.starts[i + 1]]
    }

    pub(crate) fn lowest(&self, i: usize, v: usize) -> u64 {
        self.ranges[v][i][0]
    }

    pub(crate) fn degree(&self, i: usize, v: usize) -> u64 {
        self.ranges[v][i][1]
    }

    /// The higher of the polynomials' degrees.
    pub(crate) fn highest(&self, v: usize) -> u64 {
        self.degree(0, v).max(self.degree(1, v))
    }

    /// The greatest common divisor of the exponents of `v`.
    pub(crate) fn stride(&self, v: usize) -> u64 {
        let mut exponents = self.exponents[v * self.terms()..][..self.terms()].iter();
        exponents.try_fold(0, |stride, &e| Some(gcd(e, stride)).filter(|&stride| stride != 1)).unwrap_or(1)
    }

    /// The variables other than `main`, by ascending degree.
    pub(crate) fn others(&self, main: usize) -> Vec<usize> {
        let keys: Vec<_> = self.each().map(|v| self.highest(v)).collect();
        ascending(&keys).into_iter().filter(|&v| v != main).collect()
    }

    /// Whether the first polynomial has a power of `v` that only one term has.
    pub(crate) fn has_monomial_coefficient(&self, v: usize) -> bool {
        let mut counts = vec![0u32; self.terms().min(self.degree(0, v) as usize) + 1];
        self.column(0, v).iter().for_each(|&e| counts.get_mut(e as usize).into_iter().for_each(|count| *count += 1));
        counts.contains(&1)
    }

    /// The monomial with these exponents.
    pub(crate) fn monomial(&self, monoid: &Monoid, exponents: &[u64]) -> Result<MonomialBuf, Overflow> {
        monoid.from_powers(self.variables.iter().copied().zip(exponents.iter().copied()).filter(|power| power.1 > 0))
    }

    /// The sum of `terms`, which are distinct, unless one is beyond the ring's degrees.
    pub(crate) fn polynomial<F: Field>(&self, ring: &Ring<F>, terms: Terms<F::Element>) -> Option<Polynomial<F>> {
        let (monomials, positions) = self.sorted(&ring.monoid, &terms.exponents)?;
        Some(Polynomial::from_sorted(monomials, positions.into_iter().map(|t| terms.coefficients[t].clone()).collect()))
    }

    /// The polynomial in the only variable with these coefficients, the lowest first. It divides one of the ring.
    pub(crate) fn univariate<F: Field>(&self, ring: &Ring<F>, dense: Vec<F::Element>) -> Polynomial<F> {
        let (mut monomials, mut coefficients) =
            (MonomialList::with_capacity(&ring.monoid, dense.len()), Vec::with_capacity(dense.len()));
        for (exponent, c) in dense.into_iter().enumerate().rev().filter(|(_, c)| !ring.field.is_zero(c)) {
            monomials.push(&self.monomial(&ring.monoid, &[exponent as u64]).expect("a divisor has no higher degree"));
            coefficients.push(c);
        }
        Polynomial::from_sorted(monomials, coefficients)
    }

    /// The monomials with these rows of exponents, descending, and the row of each.
    pub(crate) fn sorted(&self, monoid: &Monoid, exponents: &[u64]) -> Option<(MonomialList, Vec<usize>)> {
        let mut list = MonomialList::with_capacity(monoid, exponents.len() / self.width());
        for row in exponents.chunks(self.width()) {
            list.push(&self.monomial(monoid, row).ok()?);
        }
        Some(descending(monoid, &list))
    }
}

/// The monomials of `list`, descending, and the position that each had.
pub(crate) fn descending(monoid: &Monoid, list: &MonomialList) -> (MonomialList, Vec<usize>) {
    let mut keys: Vec<_> = list.iter().map(|m| m.word(0)).zip(0..).collect();
    keys.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| list[b.1].cmp(&list[a.1])));
    (MonomialList::collect(monoid, keys.iter().map(|key| &list[key.1])), keys.iter().map(|key| key.1).collect())
}

/// The positions of `keys`, sorted.
pub(crate) fn ascending(keys: &[u64]) -> Vec<usize> {
    let mut positions: Vec<_> = (0..keys.len()).collect();
    sigbasis_poly::sort_by_key(&mut positions, |&i| keys[i]);
    positions
}

/// A polynomial in the variables of a [`Support`].
#[derive(Clone)]
pub(crate) struct Terms<E> {
    /// A row for each term.
    pub(crate) exponents: Vec<u64>,
    /// None is zero.
    pub(crate) coefficients: Vec<E>,
}

impl<E: Clone + PartialEq> Terms<E> {
    /// The polynomial in `v` alone with these coefficients, the lowest first.
    pub(crate) fn univariate(dense: &[E], zero: &E, v: usize, width: usize) -> Self {
        let mut terms = Self { exponents: Vec::new(), coefficients: Vec::new() };
        for (exponent, c) in (0..).zip(dense).filter(|(_, c)| *c != zero) {
            terms.exponents.extend((0..width).map(|other| if other == v { exponent } else { 0 }));
            terms.coefficients.push(c.clone());
        }
        terms
    }
}
