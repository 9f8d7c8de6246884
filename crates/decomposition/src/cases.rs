//! Comprehensive Gröbner systems (Kapur, Sun and Wang 2010).
//!
//! Take a basis under an order in which the parameters come last. Where its elements in the parameters alone vanish, and
//! no leading coefficient of a minimal part of the others does, that part is a basis of the specialised ideal.

use sigbasis_poly::Order;

use crate::algebra::{Algebra, Ideal, Numbering};
use crate::function_field::{Element, minimal};
use crate::polynomial::{Poly, Result};

/// The values of the parameters at which all of `zero` vanish and none of `nonzero`, and the basis there.
pub(crate) struct Case {
    pub(crate) zero: Ideal,
    pub(crate) nonzero: Vec<Poly>,
    /// If there are any, not all of these vanish.
    pub(crate) outside: Vec<Poly>,
    pub(crate) basis: Vec<Poly>,
}

/// Values of the parameters that are still to be looked at, and generators of the ideal there.
struct Segment {
    zero: Vec<Poly>,
    nonzero: Vec<Poly>,
    generators: Vec<Poly>,
}

impl Algebra<'_, '_> {
    /// Disjoint cases that cover the solutions of `zero` in the variables after `main`, by descending dimension. Of the `main` ones,
    /// those from the ring's number on are eliminated. `order` is on `main` and then the parameters.
    pub(crate) fn cases(
        &mut self,
        generators: Vec<Poly>,
        zero: Vec<Poly>,
        main: &[usize],
        order: Order,
    ) -> Result<Vec<Case>> {
        let all: Vec<_> = (0..self.variables).map(|x| self.variable(x)).collect::<Result<_>>()?;
        let (numbering, mut cases) = (Numbering::new(main, &[&all]), Vec::new());
        let mut waiting = vec![Segment { zero, nonzero: Vec::new(), generators }];
        while let Some(Segment { zero, mut nonzero, generators }) = waiting.pop() {
            self.step()?;
            let zero = self.closure(&zero, &nonzero)?;
            if zero.is_unit() {
                continue;
            }
            let basis = self.basis_under(&zero.and(&generators), &numbering, order)?;
            let (constraints, others): (Vec<_>, Vec<_>) =
                basis.into_iter().partition(|(lead, _)| lead.iter().all(|power| !main.contains(&power.0)));
            let constraints: Vec<_> = constraints.into_iter().map(|(_, g)| g).collect();
            let solvable = self.closure(&constraints, &nonzero)?;
            if solvable != zero {
                cases.push(self.case(&zero, &nonzero, &solvable.basis, vec![self.one.clone()])?);
                let generators = others.into_iter().map(|(_, g)| g).collect();
                waiting.push(Segment { zero: solvable.basis.to_vec(), nonzero, generators });
                continue;
            }
            let generators: Vec<_> = others.iter().map(|(_, g)| g.clone()).collect();
            let (basis, mut special) = (minimal(others, main)?, Vec::new());
            for h in self.distinct_factors(&basis.iter().map(|g| g.initial.clone()).collect::<Vec<_>>())? {
                if !nonzero.contains(&h) {
                    let zero = zero.and(std::slice::from_ref(&h));
                    special.push(Segment { zero, nonzero: nonzero.clone(), generators: generators.clone() });
                    nonzero.push(h);
                }
            }
            waiting.extend(special.into_iter().rev());
            let generic = self.saturated(&zero.basis, if zero.basis.is_empty() { &[] } else { &nonzero })?;
            if !generic.is_unit() {
                let is_shown = |g: &&Element| g.lead.iter().all(|power| power.0 < self.variables);
                let shown: Vec<_> = basis.iter().filter(is_shown).cloned().collect();
                let shown = shown.iter().map(|g| self.without_content(g, main)).collect::<Result<_>>()?;
                cases.push(self.case(&generic, &nonzero, &[], shown)?);
            }
        }
        cases.sort_by_key(|case| case.zero.codimension);
        Ok(cases)
    }

    /// The ideal of the values at which all of `zero` vanish and none of `nonzero`. As it is radical, no case is empty,
    /// and its equations are as simple as they can be.
    fn closure(&mut self, zero: &[Poly], nonzero: &[Poly]) -> Result<Ideal> {
        let ideal = self.saturated(zero, nonzero)?;
        self.radical(ideal.clone(), &ideal.basis, &[])
    }

    /// With conditions that are as short as is easy to make them.
    fn case(&mut self, zero: &Ideal, nonzero: &[Poly], outside: &[Poly], basis: Vec<Poly>) -> Result<Case> {
        let mut outside = self.normal_forms(zero, outside)?;
        outside.retain(|g| !g.is_zero());
        let mut nonzero = self.normal_forms(zero, nonzero)?;
        if outside.len() == 1 {
            nonzero.append(&mut outside);
        }
        let mut needed = Vec::new();
        for h in self.distinct_factors(&nonzero)? {
            if zero.basis.is_empty() || !self.ideal(&zero.and(std::slice::from_ref(&h)))?.is_unit() {
                needed.push(h);
            }
        }
        for g in &mut outside {
            let factors = self.vanishing_factors(g, &needed)?;
            *g = self.product(&factors)?;
        }
        Ok(Case { zero: zero.clone(), nonzero: needed, outside, basis })
    }

    /// A factor in the parameters alone divides the initial, and so is not zero.
    fn without_content(&mut self, g: &Element, main: &[usize]) -> Result<Poly> {
        let mut kept = Vec::new();
        for (f, exponent) in self.factors(&g.polynomial)?.iter() {
            if f.variables().any(|x| main.contains(&x)) {
                kept.extend((0..*exponent).map(|_| f.clone()));
            }
        }
        self.product(&kept)
    }
}
