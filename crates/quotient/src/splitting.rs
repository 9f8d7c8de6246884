//! An ideal that is in shape position but for a few solutions, such as those on a coordinate hyperplane.
//!
//! Each solution over one value of `x` takes a linear form of its own, at the price of the whole quotient. So split the
//! minimal polynomial of `x` into coprime factors `f = regular * irregular`. The ideal `I` is the intersection of
//! `I + regular`, which is in shape position, and `I : regular`, which is small enough for general FGLM. The Chinese
//! remainder theorem joins the two bases.

use std::collections::BTreeMap;

use sigbasis_arith::{DotProduct, Meter};
use sigbasis_matrix::MatrixField;
use sigbasis_poly::{Interrupt, Monomial, MonomialBuf, Observer, Polynomial, Ring, sort_by};
use sigbasis_univariate::{Coefficients, Modulus, UnivariateRing};

use crate::general::GeneralFglm;
use crate::krylov::polynomial_vector;
use crate::multiplication::Multiplications;
use crate::sequences::Sequences;

/// A polynomial over K[x]: its coefficient for each monomial without `x`.
pub(crate) type OverUnivariate<F> = BTreeMap<MonomialBuf, Coefficients<F>>;

pub(crate) struct Splitting<'r, F: DotProduct> {
    ring: &'r Ring<F>,
    univariate: &'r UnivariateRing<F>,
    pub(crate) regular: Modulus<F>,
    irregular: Coefficients<F>,
}

impl<'r, F: MatrixField> Splitting<'r, F> {
    /// The irregular factor gets every prime factor of the `suspects`, and those that the first form does not see.
    pub(crate) fn new(
        ring: &'r Ring<F>,
        univariate: &'r UnivariateRing<F>,
        sequences: &Sequences<'_, F>,
        suspects: Vec<Coefficients<F>>,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        let quotient = |a: &[F::Element], b: Coefficients<F>, observer: &mut Observer<'_>| {
            univariate.divide(a.to_vec(), &univariate.modulus(b, observer)?, observer)
        };
        let f = &sequences.recurrence;
        let seen = univariate.lowest_terms(&sequences.numerator(0, 0, observer)?, f, observer)?.denominator;
        let mut regular = f.clone();
        for mut suspect in suspects.into_iter().chain([quotient(f, seen, observer)?.0]) {
            while suspect.len() > 1 {
                let rest = quotient(&regular, suspect.clone(), observer)?.1;
                let coprime = univariate.lowest_terms(&rest, &suspect, observer)?.denominator;
                let common = quotient(&suspect, coprime, observer)?.0;
                suspect = univariate.product(&common, &common, observer)?;
                regular = quotient(&regular, common, observer)?.0;
            }
        }
        let regular = univariate.modulus(regular, observer)?;
        Ok(Self { ring, univariate, irregular: univariate.divide(f.clone(), &regular, observer)?.0, regular })
    }

    /// The reduced basis, unless the regular part is not in shape position after all. The first sequences are those of
    /// 1 and of the variables, and the regular factor's degree is below the dimension.
    pub(crate) fn basis(
        &self,
        sequences: &Sequences<'_, F>,
        maps: &mut Multiplications<'_, F>,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Vec<OverUnivariate<F>>>, Interrupt> {
        let (Ring { field, monoid }, univariate, dimension) = (self.ring, self.univariate, maps.quotient.dimension());
        let (x, count, one) = (monoid.variables() - 1, dimension - self.regular.degree(), monoid.one());
        let start = polynomial_vector(field, maps.by(x, observer)?, self.regular.polynomial(), observer)?;
        let mut general = GeneralFglm::new(self.ring, dimension, start, count, observer)?;
        let small = general.run(maps, u64::MAX, &|_, _| (), observer)?.expect("it has no limit");
        let mut basis = small.iter().map(|g| self.over_univariate(g, observer)).collect::<Result<Vec<_>, _>>()?;
        // The first shows that `f` annihilates the quotient. The second shows that the regular part, where the first
        // form has a recurrence as long as its dimension, is in shape position.
        if basis[0][one] != self.irregular || general.standard_count() != count {
            return Ok(None);
        }
        // Multiples of the irregular factor that it no longer makes redundant.
        for y in 0..x {
            let lead = monoid.from_powers([(y, 1), (x, self.irregular.len() as u64 - 1)])?;
            observer.spend(100 + 3 * small.len() as u64)?;
            if !small[1..].iter().any(|g| monoid.divides(g.lead(), &lead)) {
                basis.push(BTreeMap::from([(monoid.from_powers([(y, 1)])?, self.irregular.clone())]));
            }
        }
        sort_by(&mut basis, |g, h| g.keys().last().cmp(&h.keys().last()));

        let mut values = self.variables(sequences, observer)?;
        let inverse = self.inverse(self.irregular.clone(), observer)?;
        for g in &mut basis[1..] {
            // The multiple of the irregular factor that makes `g` vanish on the regular part too.
            let mut negated = Vec::new();
            for (m, coefficient) in &*g {
                self.add_value(m, &mut values, observer)?;
                negated = univariate.difference(negated, &univariate.product(coefficient, &values[m], observer)?);
            }
            let negated = univariate.divide(negated, &self.regular, observer)?.1;
            let factor = univariate.product_modulo(&negated, &inverse, &self.regular, observer)?;
            let correction = univariate.negated(&univariate.product(&factor, &self.irregular, observer)?);
            let constant = g.entry(one.to_owned()).or_default();
            *constant = univariate.difference(std::mem::take(constant), &correction);
        }
        basis[0].insert(one.to_owned(), sequences.recurrence.clone());
        Ok(Some(basis))
    }

    fn over_univariate(&self, g: &Polynomial<F>, observer: &mut Observer<'_>) -> Result<OverUnivariate<F>, Interrupt> {
        let (Ring { field, monoid }, mut parts) = (self.ring, OverUnivariate::<F>::new());
        let x = monoid.variables() - 1;
        observer.spend(80 * g.len() as u64)?;
        for (c, m) in g.terms() {
            let exponent = monoid.exponent(m, x);
            let part = parts.entry(monoid.div(m, &monoid.from_powers([(x, exponent)])?)).or_default();
            part.resize(part.len().max(exponent as usize + 1), field.zero());
            part[exponent as usize] = c.clone();
        }
        Ok(parts)
    }

    /// Modulo the regular factor, of a polynomial that is coprime to it.
    fn inverse(&self, a: Coefficients<F>, observer: &mut Observer<'_>) -> Result<Coefficients<F>, Interrupt> {
        let rest = self.univariate.divide(a, &self.regular, observer)?.1;
        Ok(self.univariate.lowest_terms(&rest, self.regular.polynomial(), observer)?.numerator_inverse)
    }

    /// What 1 and each variable but `x` equal on the regular part.
    fn variables(
        &self,
        sequences: &Sequences<'_, F>,
        observer: &mut Observer<'_>,
    ) -> Result<OverUnivariate<F>, Interrupt> {
        let Ring { field, monoid } = self.ring;
        let inverse = self.inverse(sequences.numerator(0, 0, observer)?, observer)?;
        let mut values = BTreeMap::from([(monoid.one().to_owned(), vec![field.one()])]);
        for y in 0..monoid.variables() - 1 {
            let numerator = sequences.numerator(0, y + 1, observer)?;
            let value = self.univariate.product_modulo(&numerator, &inverse, &self.regular, observer)?;
            values.insert(monoid.from_powers([(y, 1)])?, value);
        }
        Ok(values)
    }

    /// Adds what `m` equals on the regular part, and the same for those of its divisors that lead to it.
    fn add_value(
        &self,
        m: &Monomial,
        values: &mut OverUnivariate<F>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let (monoid, mut known, mut factors) = (&self.ring.monoid, m.to_owned(), Vec::new());
        while !values.contains_key(&known) {
            let y = monoid.from_powers(monoid.exponents(&known).rposition(|e| e > 0).map(|y| (y, 1)))?;
            known = monoid.div(&known, &y);
            factors.push(y);
        }
        for y in factors.iter().rev() {
            let value = self.univariate.product_modulo(&values[&known], &values[y], &self.regular, observer)?;
            known = monoid.mul(&known, y)?;
            values.insert(known.clone(), value);
        }
        Ok(())
    }
}
