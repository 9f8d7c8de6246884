//! Ideals as elimination ideals (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapters 3 and 4).
//!
//! Each function here gives generators under [`Order::Elimination`], or takes their basis apart.

use std::collections::BTreeSet;

use sigbasis_arith::Field;

use crate::{
    Accumulator, Interrupt, Monoid, Monomial, Observer, Order, Overflow, Polynomial, Polynomials, Ring, sort_by_key,
};

impl<F: Field> Polynomials<F> {
    /// The same polynomials in `monoid`, where each variable that occurs has the number `new_index(variable)`.
    pub fn renumbered(
        &self,
        monoid: Monoid,
        new_index: impl Fn(usize) -> usize,
        observer: &mut Observer<'_>,
    ) -> Result<Self, Interrupt> {
        self.map_into(monoid, observer, &|p, ring| {
            p.renumbered(&self.ring, ring, &|variable| Some(new_index(variable)))
        })
    }

    /// With the `chosen` variables moved to the front, to be eliminated. Both blocks keep their sequence.
    pub fn with_first(&self, chosen: &[usize], observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let variables = self.ring.monoid.variables();
        let mut is_kept = vec![true; variables];
        chosen.iter().for_each(|&variable| is_kept[variable] = false);
        let mut sequence: Vec<_> = (0..variables).collect();
        sort_by_key(&mut sequence, |&variable| is_kept[variable]);
        let mut new_index = vec![0; variables];
        sequence.into_iter().enumerate().for_each(|(index, variable)| new_index[variable] = index);
        let monoid = Monoid::new(variables, Order::Elimination(chosen.len()), self.degree());
        self.renumbered(monoid, |variable| new_index[variable], observer)
    }

    /// These polynomials and `1 - t f` for each `f` of `nonzero`, each with a new variable `t` at the front.
    ///
    /// The solutions are those at which no `f` vanishes, with the inverses of their values. To eliminate the new
    /// variables is to saturate by the product of `nonzero`.
    pub fn with_inverses(&self, nonzero: &Self, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let mut all = self.behind_new_variables(nonzero, nonzero.list.len(), observer)?;
        let (one, monoid) = (Polynomial::one(&all.ring), &all.ring.monoid);
        // A variable that divides a condition is invertible, and an algorithm would take a step for each of its powers.
        let units: BTreeSet<_> =
            all.list[self.list.len()..].iter().flat_map(|f| f.content(monoid)).map(|(x, _)| x).collect();
        for f in all.list[..self.list.len()].iter_mut().filter(|_| !units.is_empty()) {
            let unit = monoid.from_powers(f.content(monoid).into_iter().filter(|(x, _)| units.contains(x)))?;
            *f = f.map_terms(&all.ring, |c, m| Ok::<_, Overflow>((c.clone(), monoid.div(m, &unit))))?;
        }
        for (t, f) in all.list[self.list.len()..].iter_mut().enumerate() {
            *f = less_multiple(&all.ring, &one, t, f)?;
        }
        Ok(all)
    }

    /// `t f` for each of these and `(1 - t) g` for each of `other`, with a new first variable `t`. To eliminate that is
    /// to intersect the two ideals.
    pub fn interpolated_with(&self, other: &Self, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let mut all = self.behind_new_variables(other, 1, observer)?;
        let zero = Polynomial::zero(&all.ring);
        for (position, f) in all.list.iter_mut().enumerate() {
            observer.check()?;
            *f = less_multiple(&all.ring, if position < self.list.len() { &zero } else { f }, 0, f)?;
        }
        Ok(all)
    }

    /// Each of these multiples of `divisor`'s only polynomial, divided by it. Both are under one order.
    pub fn divided_by(&self, divisor: &Self, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let Self { ring, list } = &divisor.joined(self)?;
        let (f, mut quotients) = (&list[0], Vec::new());
        let inverse = ring.field.inverse(&f.coefficients()[0]);
        for multiple in &list[1..] {
            let (mut rest, mut quotient) = (Accumulator::new(ring), Polynomial::zero(ring));
            rest.add_reporting(&ring.field.one(), ring.monoid.one(), multiple, 0, observer)?;
            while let Some((c, m)) = rest.take_leading() {
                let (c, t) = (ring.field.mul(&c, &inverse), ring.monoid.div(&m, f.lead()));
                rest.add_reporting(&ring.field.neg(&c), &t, f, 1, observer)?;
                quotient.push(c, &t);
            }
            quotients.push(quotient);
        }
        Ok(Self { ring: ring.clone(), list: quotients })
    }

    /// These and then `other`, with room for a product with one of `count` new variables.
    fn behind_new_variables(&self, other: &Self, count: usize, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let degree = self.degree().max(other.degree()) + 1;
        let monoid = Monoid::new(count + self.ring.monoid.variables(), Order::Elimination(count), degree);
        let mut all = self.renumbered(monoid.clone(), |variable| count + variable, observer)?;
        all.list.append(&mut other.renumbered(monoid, |variable| count + variable, observer)?.list);
        Ok(all)
    }

    /// How many elements of a basis, which ascend under [`Order::Elimination`], lack the first `count` variables. They
    /// come first, and are a basis of the elimination ideal.
    pub fn count_free_of(&self, count: usize) -> usize {
        let is_free = |m: &Monomial| self.ring.monoid.powers(m).all(|(variable, _)| variable >= count);
        self.list.partition_point(|g| is_free(g.lead()))
    }

    /// Those elements, in grevlex on the other variables.
    pub fn into_free_of(mut self, count: usize, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        self.list.truncate(self.count_free_of(count));
        let monoid = Monoid::new(self.ring.monoid.variables() - count, Order::Grevlex, self.degree());
        self.renumbered(monoid, |variable| variable - count, observer)
    }
}

/// `f - t g`, for the variable `t`.
fn less_multiple<F: Field>(
    ring: &Ring<F>,
    f: &Polynomial<F>,
    t: usize,
    g: &Polynomial<F>,
) -> Result<Polynomial<F>, Overflow> {
    let t = ring.monoid.from_powers([(t, 1)])?;
    let multiple = g.terms().map(|(c, m)| Ok((ring.field.neg(c), ring.monoid.mul(m, &t)?)));
    let terms = multiple.chain(f.terms().map(|(c, m)| Ok((c.clone(), m.to_owned()))));
    Ok(Polynomial::from_terms(ring, terms.collect::<Result<_, Overflow>>()?))
}
