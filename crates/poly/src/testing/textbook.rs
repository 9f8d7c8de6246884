//! Buchberger's algorithm on plain vectors of exponents. It shares only the field with the code that it checks.

use std::cmp::Ordering;

use sigbasis_arith::Field;

use crate::{Order, Polynomial, Polynomials, Ring};

/// Compares two vectors of exponents by the definition of `order`.
pub fn compare(order: Order, a: &[u64], b: &[u64]) -> Ordering {
    let by_degree = a.iter().sum::<u64>().cmp(&b.iter().sum());
    match order {
        Order::Lex => a.cmp(b),
        Order::Grlex => by_degree.then(a.cmp(b)),
        Order::Grevlex => by_degree.then_with(|| b.iter().rev().cmp(a.iter().rev())),
        Order::Elimination(count) => {
            let k = count.min(a.len());
            compare(Order::Grevlex, &a[..k], &b[..k]).then_with(|| compare(Order::Grevlex, &a[k..], &b[k..]))
        }
        Order::Weights(weights) => {
            let weights = || weights.iter().copied().chain(std::iter::repeat(1));
            let degree = |m: &[u64]| m.iter().zip(weights()).map(|(e, weight)| e * u64::from(weight)).sum::<u64>();
            degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
        }
        Order::Blocks([] | [_]) => compare(Order::Grevlex, a, b),
        Order::Blocks([first, rest @ ..]) => {
            let k = (*first as usize).min(a.len());
            compare(Order::Grevlex, &a[..k], &b[..k]).then_with(|| compare(Order::Blocks(rest), &a[k..], &b[k..]))
        }
    }
}

/// Descending terms.
type Plain<F> = Vec<(<F as Field>::Element, Vec<u64>)>;

fn zip(a: &[u64], b: &[u64], f: fn(u64, u64) -> u64) -> Vec<u64> {
    a.iter().zip(b).map(|(&a, &b)| f(a, b)).collect()
}

fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

struct Textbook<'r, F>(&'r Ring<F>);

impl<F: Field> Textbook<'_, F> {
    fn plain(&self, list: &[Polynomial<F>]) -> Vec<Plain<F>> {
        let terms =
            |p: &Polynomial<F>| p.terms().map(|(c, m)| (c.clone(), self.0.monoid.exponents(m).collect())).collect();
        list.iter().filter(|p| !p.is_zero()).map(terms).collect()
    }

    /// `f` plus the multiple of `g` whose leading term is `c * m`.
    fn add_multiple(&self, mut f: Plain<F>, c: &F::Element, m: &[u64], g: &Plain<F>) -> Plain<F> {
        let k = &self.0.field;
        let (factor, t) = (k.mul(c, &k.inverse(&g[0].0)), zip(m, &g[0].1, |m, lead| m - lead));
        f.extend(g.iter().map(|(c, m)| (k.mul(c, &factor), zip(m, &t, |m, t| m + t))));
        f.sort_by(|a, b| compare(self.0.monoid.order(), &b.1, &a.1));
        let like_terms = f.chunk_by(|a, b| a.1 == b.1);
        let sums = like_terms.map(|like| (like.iter().fold(k.zero(), |sum, (c, _)| k.add(&sum, c)), like[0].1.clone()));
        sums.filter(|(c, _)| !k.is_zero(c)).collect()
    }

    fn remainder(&self, mut f: Plain<F>, divisors: &[Plain<F>]) -> Plain<F> {
        let mut kept = 0;
        while let Some((c, m)) = f.get(kept).cloned() {
            match divisors.iter().filter(|g| divides(&g[0].1, &m)).min_by_key(|g| g.len()) {
                Some(g) => f = self.add_multiple(f, &self.0.field.neg(&c), &m, g),
                None => kept += 1,
            }
        }
        f
    }

    fn s_polynomial(&self, f: &Plain<F>, g: &Plain<F>) -> Plain<F> {
        let (one, lcm) = (self.0.field.one(), zip(&f[0].1, &g[0].1, u64::max));
        self.add_multiple(self.add_multiple(Vec::new(), &one, &lcm, f), &self.0.field.neg(&one), &lcm, g)
    }
}

/// Whether every S-polynomial of `basis`, with no pair skipped, has remainder zero.
pub fn passes_buchbergers_criterion<F: Field>(ring: &Ring<F>, basis: &[Polynomial<F>]) -> bool {
    let book = Textbook(ring);
    let basis = book.plain(basis);
    (0..basis.len()).all(|j| (0..j).all(|i| book.remainder(book.s_polynomial(&basis[i], &basis[j]), &basis).is_empty()))
}

/// The reduced Gröbner basis, by ascending leading monomial.
pub fn textbook_basis<F: Field>(system: &Polynomials<F>) -> Vec<Polynomial<F>> {
    let (ring, order) = (&system.ring, system.ring.monoid.order());
    let book = Textbook(ring);
    let mut basis: Vec<Plain<F>> = Vec::new();
    let mut inputs = book.plain(&system.list);
    let mut pairs: Vec<(Vec<u64>, usize, usize)> = Vec::new();
    while let Some(f) = inputs.pop().or_else(|| pairs.pop().map(|(_, i, j)| book.s_polynomial(&basis[i], &basis[j]))) {
        let f = book.remainder(f, &basis);
        if !f.is_empty() {
            // Leading monomials with no variable in common give an S-polynomial that reduces to zero.
            let overlapping =
                basis.iter().enumerate().filter(|(_, g)| zip(&g[0].1, &f[0].1, u64::min).iter().any(|&e| e > 0));
            pairs.extend(overlapping.map(|(i, g)| (zip(&g[0].1, &f[0].1, u64::max), i, basis.len())));
            pairs.sort_by(|a, b| compare(order, &b.0, &a.0));
            basis.push(f);
        }
    }
    basis.sort_by(|f, g| compare(order, &f[0].1, &g[0].1));
    let mut reduced: Vec<Plain<F>> = Vec::new();
    for f in basis {
        if !reduced.iter().any(|g| divides(&g[0].1, &f[0].1)) {
            reduced.push(book.remainder(f, &reduced));
        }
    }
    let pack = |(c, exponents): (F::Element, Vec<u64>)| {
        (c, ring.monoid.from_exponents(exponents).expect("test degrees are small"))
    };
    reduced.into_iter().map(|f| Polynomial::from_terms(ring, f.into_iter().map(pack).collect()).monic(ring)).collect()
}
