//! Values and derivatives of polynomials.

use sigbasis_arith::{Field, Meter};

use crate::{Interrupt, Monoid, Monomial, Observer, Order, Overflow, Polynomial, Polynomials, Ring};

impl<F: Field> Ring<F> {
    /// The value of a monomial at a point.
    pub fn value(&self, m: &Monomial, point: &[F::Element]) -> F::Element {
        let Self { field, monoid } = self;
        monoid
            .powers(m)
            .fold(field.one(), |product, (v, exponent)| field.mul(&product, &field.pow(&point[v], exponent)))
    }
}

impl<F: Field> Polynomial<F> {
    /// The value at a point.
    pub fn value(
        &self,
        point: &[F::Element],
        ring: &Ring<F>,
        observer: &mut Observer<'_>,
    ) -> Result<F::Element, Interrupt> {
        let mut sum = ring.field.zero();
        for (c, m) in self.terms() {
            let value = ring.value(m, point);
            observer.spend(30 + 10 * ring.field.product_work(&sum, c, &value))?;
            ring.field.add_product(&mut sum, c, &value);
        }
        Ok(sum)
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize, ring: &Ring<F>) -> Result<Self, Overflow> {
        let (Ring { field, monoid }, mut derivative) = (ring, Self::zero(ring));
        let x = monoid.from_powers([(variable, 1)])?;
        for (c, m) in self.terms().filter(|(_, m)| monoid.divides(&x, m)) {
            let c = field.mul(c, &field.integer(&monoid.exponent(m, variable).into()));
            if !field.is_zero(&c) {
                derivative.push(c, &monoid.div(m, &x));
            }
        }
        Ok(derivative)
    }
}

impl<F: Field> Polynomials<F> {
    /// With `values` for the last variables, in grevlex on the others.
    pub fn with_last_values(&self, values: &[F::Element], observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let Ring { field, monoid } = &self.ring;
        let count = monoid.variables() - values.len();
        self.map_into(Monoid::new(count, Order::Grevlex, self.total_degree()), observer, &|f, ring| {
            f.map_terms(ring, |c, m| {
                let fixed = monoid.powers(m).filter(|&(v, _)| v >= count);
                let c =
                    fixed.fold(c.clone(), |c, (v, exponent)| field.mul(&c, &field.pow(&values[v - count], exponent)));
                Ok((c, ring.monoid.from_powers(monoid.powers(m).filter(|&(v, _)| v < count))?))
            })
        })
    }
}
