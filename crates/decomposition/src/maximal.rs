//! The primes of an ideal that has finitely many solutions over K(u) (Gianni, Trager and Zacharias 1988).
//!
//! The quotient is an algebra of finite dimension over K(u). If an element's minimal polynomial has several factors, or a
//! repeated one, each factor gives a smaller algebra. If it is irreducible and of the full degree, the algebra is a field.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::algebra::{Algebra, Factors, Ideal, variables_of};
use crate::function_field::{Element, polynomials};
use crate::polynomial::{Poly, Result};

/// What is known of an algebra from those that it is a quotient of.
#[derive(Clone)]
struct Known {
    /// The degree of each residue field is a multiple of this.
    degree: u64,
    /// Their minimal polynomials are irreducible.
    variables: Vec<usize>,
    /// Whether some irreducible minimal polynomial has the derivative zero.
    is_inseparable: bool,
}

/// An element of the algebra, and the factors of its minimal polynomial.
pub(crate) struct Minimal {
    element: Poly,
    /// The element itself, if it is a variable, and else a new one that stands for it.
    pub(crate) variable: usize,
    pub(crate) factors: Factors,
}

impl Minimal {
    pub(crate) fn is_irreducible(&self) -> bool {
        matches!(*self.factors, [(_, 1)])
    }

    pub(crate) fn degree(&self) -> u64 {
        self.factors.iter().map(|(f, e)| f.degree_in(self.variable) * e).sum()
    }
}

impl Algebra<'_, '_> {
    /// The minimal primes of `ideal` on which all but the `main` variables are independent, where it has finitely many
    /// solutions over their rational functions. With them comes the intersection of their primary components.
    pub(crate) fn primes_over_functions(&mut self, ideal: &Ideal, main: &[usize]) -> Result<(Vec<Ideal>, Ideal)> {
        let mut primes = Vec::new();
        let known = Known { degree: 1, variables: Vec::new(), is_inseparable: false };
        let contraction = self.split(ideal, main, known, &mut primes)?;
        Ok((primes, contraction))
    }

    fn split(&mut self, ideal: &Ideal, main: &[usize], mut known: Known, primes: &mut Vec<Ideal>) -> Result<Ideal> {
        self.step()?;
        let (basis, ideal) = self.over_functions(ideal, main)?;
        let degree = self.degree_over_functions(&basis)?;
        if ideal.is_unit() {
            return Ok(ideal);
        }
        // The other main variables are polynomials in these.
        let is_defined = |x: usize| basis.iter().any(|g| g.lead == [(x, 1)]);
        let generators: Vec<_> = main.iter().rev().copied().filter(|&x| !is_defined(x)).collect();
        let mut suggested = None;
        for attempt in 0.. {
            if degree == known.degree.into() {
                primes.push(ideal.clone());
                break;
            } else if known.is_inseparable {
                self.split_over_roots(&ideal, main, primes)?;
                break;
            }
            let untried: Vec<_> = generators.iter().copied().filter(|x| !known.variables.contains(x)).collect();
            let minimal = if let Some(minimal) = self.evident(&basis, main, &untried)? {
                minimal
            } else {
                if suggested.is_none() {
                    let Some(elements) = self.splitting_elements(&polynomials(&basis), main, &generators, &degree)?
                    else {
                        primes.push(ideal.clone());
                        break;
                    };
                    suggested = Some(elements);
                }
                let element = match (suggested.as_mut().and_then(Vec::pop), untried.first()) {
                    (Some(element), _) => element,
                    (None, Some(&x)) if attempt != 1 || ideal.variables() != main => self.variable(x)?,
                    _ => self.random_element(&ideal, main, &generators, attempt)?,
                };
                self.minimal_polynomial(&ideal, main, &element)?
            };
            let (y, mut parts) = (minimal.variable, Vec::new());
            known.variables.extend(main.contains(&y).then_some(y));
            for (f, _) in minimal.factors.iter() {
                let is_inseparable = f.derivative(y)?.is_zero();
                parts.push(Known { degree: known.degree.lcm(&f.degree_in(y)), is_inseparable, ..known.clone() });
            }
            if minimal.is_irreducible() {
                known = parts.swap_remove(0);
                continue;
            }
            let factors: Vec<_> = minimal.factors.iter().map(|factor| factor.0.clone()).collect();
            for (part, known) in self.with_each_root(&ideal, main, &minimal, &factors)?.iter().zip(parts) {
                self.split(part, main, known, primes)?;
            }
            break;
        }
        Ok(ideal)
    }

    /// [`Self::with_root`] for each of `factors`. Many are taken a group at a time, so that most start from a small basis.
    fn with_each_root(
        &mut self,
        ideal: &Ideal,
        main: &[usize],
        minimal: &Minimal,
        factors: &[Poly],
    ) -> Result<Vec<Ideal>> {
        let mut parts = Vec::new();
        let is_grouped = factors.len() > 8 && ideal.variables() == main;
        for group in factors.chunks(if is_grouped { factors.len().isqrt() + 1 } else { 1 }) {
            let product = self.product(group)?;
            let part = self.with_root(ideal, main, minimal, &product)?;
            parts.extend(if group.len() == 1 { vec![part] } else { self.with_each_root(&part, main, minimal, group)? });
        }
        Ok(parts)
    }

    /// The ideal with a polynomial in the element added.
    pub(crate) fn with_root(&mut self, ideal: &Ideal, main: &[usize], minimal: &Minimal, f: &Poly) -> Result<Ideal> {
        let Minimal { element, variable: y, .. } = minimal;
        let mut generators = ideal.and(std::slice::from_ref(f));
        if !main.contains(y) {
            // The degree may be in the hundreds. With a last variable for the element, a basis lowers it first.
            if ideal.variables() == main {
                generators.push(self.variable(*y)?.minus(element)?);
                generators = self.ideal(&generators)?.basis.to_vec();
            }
            for g in &mut generators {
                *g = g.substituted(*y, element, &self.one, &mut self.run.observer)?;
            }
        }
        self.ideal(&generators)
    }

    /// The minimal polynomial of one of `variables`, if it is in the basis.
    fn evident(&mut self, basis: &[Element], main: &[usize], variables: &[usize]) -> Result<Option<Minimal>> {
        for g in basis {
            if let [(x, _)] = g.lead[..]
                && variables.contains(&x)
                && g.polynomial.variables().all(|y| y == x || !main.contains(&y))
            {
                return self.factored(self.variable(x)?, x, &g.polynomial).map(Some);
            }
        }
        Ok(None)
    }

    fn factored(&mut self, element: Poly, variable: usize, f: &Poly) -> Result<Minimal> {
        let factors = self.factors(f)?.iter().filter(|(g, _)| g.degree_in(variable) > 0).cloned().collect();
        Ok(Minimal { element, variable, factors })
    }

    /// For an ideal that is its own contraction, so that the elimination ideal is principal.
    pub(crate) fn minimal_polynomial(&mut self, ideal: &Ideal, main: &[usize], element: &Poly) -> Result<Minimal> {
        let (y, generators) = match element.lead()[..] {
            [(x, 1)] if main.contains(&x) && *element == self.variable(x)? => (x, ideal.and(&[])),
            _ => (self.variables, ideal.and(&[self.variable(self.variables)?.minus(element)?])),
        };
        let eliminant = self.eliminant(&generators, main, y)?;
        self.factored(element.clone(), y, &eliminant)
    }

    pub(crate) fn linear_form(&mut self, variables: &[usize], largest: i64) -> Result<Poly> {
        let mut form = self.variable(variables[0])?;
        for &x in &variables[1..] {
            let c = self.random.i64(1..=largest) * if self.random.bool() { 1 } else { -1 };
            form = form.minus(&self.one.times_term(c, &[(x, 1)])?)?;
        }
        Ok(form)
    }

    /// A linear form. Over a small field none may generate the algebra, so later attempts add products, too.
    fn random_element(&mut self, ideal: &Ideal, main: &[usize], generators: &[usize], attempt: usize) -> Result<Poly> {
        let (characteristic, largest) = (self.one.characteristic(), 4 * (generators.len() << attempt.min(20)) as i64);
        let mut element = self.linear_form(generators, largest)?;
        let mut factors = ideal.variables();
        factors.retain(|x| !main.contains(x));
        if factors.is_empty() {
            factors = generators.to_vec();
        }
        let is_small = characteristic != BigUint::ZERO && characteristic < (largest as u64).into();
        for _ in 1..if is_small { attempt.saturating_sub(generators.len()) } else { 0 } {
            let mut powers = vec![(generators[self.random.usize(..generators.len())], 1)];
            powers.extend((0..self.random.usize(..attempt)).map(|_| (factors[self.random.usize(..factors.len())], 1)));
            element = element.minus(&self.one.times_term(self.random.i64(1..=largest), &powers)?)?;
        }
        Ok(element)
    }

    /// Over the p-th roots of the u, an inseparable polynomial is a p-th power, and the primes correspond one to one
    /// (Steel 2005).
    fn split_over_roots(&mut self, ideal: &Ideal, main: &[usize], primes: &mut Vec<Ideal>) -> Result<()> {
        let p = u64::try_from(self.one.characteristic()).expect("it divides a degree");
        let free: Vec<_> = ideal.variables().into_iter().filter(|x| !main.contains(x)).collect();
        let stretch = |g: &Poly| {
            g.map(0, g.degree().saturating_mul(p), &|powers| {
                powers.iter_mut().filter(|power| !main.contains(&power.0)).for_each(|power| power.1 *= p);
                None
            })
        };
        let stretched = self.ideal(&ideal.basis.iter().map(stretch).collect::<Result<Vec<_>>>()?)?;
        let first = self.variables;
        let roots: Vec<_> = (first..first + free.len()).collect();
        for prime in self.primes_over_functions(&stretched, main)?.0 {
            let renamed = |g: &Poly| {
                g.map(first + free.len(), 0, &|powers| {
                    powers
                        .iter_mut()
                        .for_each(|power| power.0 = free.binary_search(&power.0).map_or(power.0, |at| roots[at]));
                    None
                })
            };
            let mut generators = prime.basis.iter().map(renamed).collect::<Result<Vec<_>>>()?;
            for (&u, &root) in free.iter().zip(&roots) {
                generators.push(self.variable(u)?.minus(&self.one.times_term(1, &[(root, p)])?)?);
            }
            primes.push(self.eliminated(&generators, &[], &roots)?);
        }
        Ok(())
    }

    /// The algebra with values for the u, if it is as large as the generic one. Over the rationals they are numbers. Over
    /// a finite field most such algebras would split, so there they are the points of a line.
    ///
    /// `basis` is one over K(u), or a triangular set.
    fn specialised(&mut self, basis: &[Poly], main: &[usize], degree: &BigUint) -> Result<Option<Ideal>> {
        let mut free = variables_of(basis);
        free.retain(|x| !main.contains(x));
        let is_finite = self.one.characteristic() != BigUint::ZERO;
        if free.len() <= usize::from(is_finite) {
            return Ok(None);
        }
        let mut images = basis.to_vec();
        if is_finite {
            for &u in &free[1..] {
                let slope = self.one.times_term(self.random.i64(0..1 << 30), &[(free[0], 1)])?;
                let value = slope.minus(&self.one.times_term(self.random.i64(0..1 << 30), &[])?)?;
                for g in &mut images {
                    *g = g.substituted(u, &value, &self.one, &mut self.run.observer)?;
                }
            }
        } else {
            let point: Vec<_> = free.iter().map(|_| BigInt::from(self.random.i32(-99..100))).collect();
            for g in &mut images {
                *g = g.map(0, 0, &|powers| {
                    let values =
                        powers.iter().filter_map(|&(x, e)| Some(point[free.binary_search(&x).ok()?].pow(e as u32)));
                    let value = values.product();
                    powers.retain(|power| main.contains(&power.0));
                    Some(value)
                })?;
            }
        }
        for (g, image) in basis.iter().zip(&images) {
            let lead = |f: &Poly| {
                Ok::<_, sigbasis_poly::Interrupt>(
                    f.coefficients(&|x| main.contains(&x))?.into_iter().next().map(|term| term.0),
                )
            };
            if lead(g)? != lead(image)? {
                return Ok(None);
            }
        }
        let fibre = self.ideal(&images)?;
        let (basis, fibre) = self.over_functions(&fibre, main)?;
        let is_finite_in = |&x: &usize| basis.iter().any(|g| matches!(g.lead[..], [(y, _)] if y == x));
        if !main.iter().all(is_finite_in) || self.degree_over_functions(&basis)? != *degree {
            return Ok(None);
        }
        Ok(Some(fibre))
    }

    /// Whether a triangular set is shown to be a tower of fields by values for the u.
    pub(crate) fn is_field_somewhere(&mut self, tower: &[Poly], main: &[usize], degree: &BigUint) -> Result<bool> {
        let Some(fibre) = self.specialised(tower, main, degree)? else { return Ok(false) };
        self.is_generated_by_a_form(&fibre, main, main, degree)
    }

    /// The algebra is free around the values, so a characteristic polynomial specialises, and so would its factors.
    fn is_generated_by_a_form(
        &mut self,
        fibre: &Ideal,
        main: &[usize],
        variables: &[usize],
        degree: &BigUint,
    ) -> Result<bool> {
        let form = self.linear_form(variables, 30)?;
        let minimal = self.minimal_polynomial(fibre, main, &form)?;
        Ok(minimal.is_irreducible() && *degree == minimal.degree().into())
    }

    /// `None` if values for the u show that the algebra is a field. Else elements that split it there, the best last.
    fn splitting_elements(
        &mut self,
        basis: &[Poly],
        main: &[usize],
        generators: &[usize],
        degree: &BigUint,
    ) -> Result<Option<Vec<Poly>>> {
        let Some(fibre) = self.specialised(basis, main, degree)? else { return Ok(Some(Vec::new())) };
        if self.is_generated_by_a_form(&fibre, main, generators, degree)? {
            return Ok(None);
        }
        let mut found = Vec::new();
        for &x in generators {
            found.push(self.minimal_polynomial(&fibre, main, &self.variable(x)?)?);
        }
        found.retain(|minimal| !minimal.is_irreducible());
        for count in 2..=generators.len() {
            if found.is_empty() {
                let form = self.linear_form(&generators[..count], count as i64)?;
                found.extend(
                    Some(self.minimal_polynomial(&fibre, main, &form)?).filter(|minimal| !minimal.is_irreducible()),
                );
            }
        }
        Ok(Some(found.into_iter().min_by_key(Minimal::degree).map(|minimal| minimal.element).into_iter().collect()))
    }
}
