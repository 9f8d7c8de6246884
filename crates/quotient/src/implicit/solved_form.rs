//! Systems that can be solved for one variable after another, as `q(s) x = p(s)` can.
//!
//! Each generator is `a v + b`, where neither `a` and `b` nor any earlier generator has the variable `v`. The other
//! variables are the parameters. If every `a` is invertible modulo the ideal, the quotient ring is a localisation of the
//! polynomials in the parameters, and so the ideal is prime.

use sigbasis_arith::{Field, FiniteField, Meter};
use sigbasis_poly::{Interrupt, Observer, Overflow, Polynomial, Polynomials, Ring};

/// The Jacobian matrix is dense here. With more entries there are far too many monomials to interpolate anyway.
const LARGEST_JACOBIAN: usize = 1 << 20;
/// Where a denominator vanishes at so many random points in succession, the field is too small or it is zero.
const ATTEMPTS: usize = 64;

/// How to solve a system. It holds modulo any prime that divides no coefficient.
#[derive(Clone, Debug)]
pub struct SolvedForm {
    /// So many variables, from the first on, are to be eliminated.
    pub count: usize,
    /// The position of each generator in turn, and its variable.
    steps: Vec<(usize, usize)>,
}

/// The `a` of `f = a v + b`.
fn coefficient<F: Field>(ring: &Ring<F>, f: &Polynomial<F>, v: usize) -> Result<Polynomial<F>, Overflow> {
    let v = ring.monoid.from_powers([(v, 1)])?;
    let multiples = f.terms().filter(|(_, m)| ring.monoid.divides(&v, m));
    Ok(Polynomial::from_terms(ring, multiples.map(|(c, m)| (c.clone(), ring.monoid.div(m, &v))).collect()))
}

/// Whether `a` is invertible for `f` alone: it is a constant, or `b` is a nonzero one.
fn is_plainly_invertible<F: Field>(ring: &Ring<F>, f: &Polynomial<F>, a: &Polynomial<F>) -> bool {
    a.is_unit(ring) || (a.len() + 1 == f.len() && f.monomials()[a.len()] == *ring.monoid.one())
}

impl SolvedForm {
    /// One for these nonzero generators, found from the last step to the first.
    pub fn find<F: Field>(
        Polynomials { ring, list }: &Polynomials<F>,
        count: usize,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Self>, Interrupt> {
        if list.len().saturating_mul(ring.monoid.variables()) > LARGEST_JACOBIAN {
            return Ok(None);
        }
        let (mut waiting, mut occurrences) = (Vec::new(), vec![0; ring.monoid.variables()]);
        for (position, f) in list.iter().enumerate() {
            observer.spend((30 * f.len() + occurrences.len()) as u64)?;
            let mut degrees = vec![0; occurrences.len()];
            let powers = f.monomials().iter().flat_map(|m| ring.monoid.powers(m));
            powers.for_each(|(v, exponent)| degrees[v] = exponent.max(degrees[v]));
            let variables: Vec<_> = degrees.into_iter().enumerate().filter(|&(_, degree)| degree > 0).collect();
            variables.iter().for_each(|&(v, _)| occurrences[v] += 1);
            waiting.push((position, variables));
        }
        let mut steps = Vec::new();
        while !waiting.is_empty() {
            observer.spend(waiting.iter().map(|(_, variables)| 1 + variables.len() as u64).sum())?;
            let is_own = |&&(v, degree): &&(usize, u64)| degree == 1 && occurrences[v] == 1;
            let Some(last) = waiting.iter().position(|(_, variables)| variables.iter().any(|own| is_own(&own))) else {
                return Ok(None);
            };
            let (position, variables) = waiting.remove(last);
            let (f, mut choices) = (&list[position], Vec::new());
            for &(v, _) in variables.iter().filter(is_own) {
                observer.spend(50 * f.len() as u64)?;
                choices.push((is_plainly_invertible(ring, f, &coefficient(ring, f, v)?), v));
            }
            // Of two variables, the later is more likely to be a coordinate than a parameter.
            steps.extend(choices.into_iter().max().map(|(_, v)| (position, v)));
            variables.iter().for_each(|&(v, _)| occurrences[v] -= 1);
        }
        steps.reverse();
        Ok(Some(Self { count, steps }))
    }

    /// The distinct `a` that have yet to be shown invertible.
    pub fn denominators<F: Field>(
        &self,
        Polynomials { ring, list }: &Polynomials<F>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Polynomial<F>>, Interrupt> {
        let mut distinct = Vec::new();
        for &(position, v) in &self.steps {
            observer.spend((50 * list[position].len() + distinct.len()) as u64)?;
            let a = coefficient(ring, &list[position], v)?.monic_metered(ring, observer)?;
            if !is_plainly_invertible(ring, &list[position], &a) && !distinct.contains(&a) {
                distinct.push(a);
            }
        }
        Ok(distinct)
    }

    /// A random solution at which no `a` vanishes, unless none turns up.
    pub(super) fn point<F: FiniteField>(
        &self,
        Polynomials { ring, list }: &Polynomials<F>,
        rng: &mut fastrand::Rng,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Vec<F::Element>>, Interrupt> {
        let field = &ring.field;
        'attempts: for _ in 0..ATTEMPTS {
            observer.spend(40 * ring.monoid.variables() as u64)?;
            let mut point = random_elements(field, rng, ring.monoid.variables());
            for &(position, v) in &self.steps {
                observer.spend((2 + list[position].len() as u64) * term_work(field))?;
                let mut sums = [field.zero(), field.zero()];
                point[v] = field.one();
                for (c, m) in list[position].terms() {
                    field.add_product(&mut sums[ring.monoid.exponent(m, v) as usize], c, &ring.value(m, &point));
                }
                let [b, a] = sums;
                if field.is_zero(&a) {
                    continue 'attempts;
                }
                point[v] = field.neg(&if a == field.one() { b } else { field.mul(&b, &field.inverse(&a)) });
            }
            return Ok(Some(point));
        }
        Ok(None)
    }

    /// A bound on the codimension of the solutions' image in the remaining variables: the number of generators, less the
    /// rank at a solution of their derivatives by the eliminated variables.
    pub(super) fn codimension_bound<F: Field>(
        &self,
        Polynomials { ring, list }: &Polynomials<F>,
        point: &[F::Element],
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        let (field, mut pivots) = (&ring.field, Vec::<(usize, Vec<F::Element>)>::new());
        for f in list {
            let mut row = Vec::new();
            for v in 0..self.count {
                observer.spend(f.len() as u64 * (2 + ring.monoid.words() as u64))?;
                row.push(f.derivative(v, ring)?.value(point, ring, observer)?);
            }
            for (column, pivot_row) in &pivots {
                observer.spend(self.count as u64 * term_work(field) / 16)?;
                let factor = field.neg(&row[*column]);
                row.iter_mut().zip(pivot_row).for_each(|(entry, c)| field.add_product(entry, &factor, c));
            }
            if let Some(column) = row.iter().position(|entry| !field.is_zero(entry)) {
                let inverse = field.inverse(&row[column]);
                pivots.push((column, row.iter().map(|entry| field.mul(entry, &inverse)).collect()));
            }
        }
        Ok(list.len() - pivots.len())
    }
}

/// So many random elements. Luck decides how soon a method that takes them ends, never what it proves.
pub fn random_elements<F: FiniteField>(field: &F, rng: &mut fastrand::Rng, count: usize) -> Vec<F::Element> {
    (0..count).map(|_| field.random(&mut || rng.u64(..))).collect()
}

/// A term of low degree takes about ten products.
fn term_work<F: Field>(field: &F) -> u64 {
    30 + 10 * field.product_work(&field.one(), &field.one(), &field.one())
}
