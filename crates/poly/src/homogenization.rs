//! To homogeneous polynomials in one more variable, and back.
//!
//! In [`crate::Monoid::homogenized`], setting the new variable to 1 keeps the sequence of a homogeneous polynomial's
//! terms. So it takes a Gröbner basis of the homogenised generators to a Gröbner basis of the generators.

use sigbasis_arith::Field;

use crate::{Interrupt, Monoid, Monomial, Observer, Order, Overflow, Polynomial, Polynomials, Ring};

impl<F: Field> Polynomials<F> {
    /// Each polynomial made homogeneous, of its own degree, by a new last variable.
    pub fn homogenized(&self, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let source = &self.ring.monoid;
        self.map_into(source.homogenized(self.degree()), observer, &|p, ring| {
            let degree = p.degree(&self.ring);
            let padded = |m: &Monomial| {
                ring.monoid.from_powers(source.powers(m).chain([(source.variables(), degree - source.degree(m))]))
            };
            p.map_terms(ring, |c, m| Ok((c.clone(), padded(m)?)))
        })
    }

    /// The images under `order` when the last variable is set to 1.
    pub fn dehomogenized(&self, order: Order, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let monoid = Monoid::new(self.ring.monoid.variables() - 1, order, self.total_degree());
        self.map_into(monoid, observer, &|p, ring| p.dehomogenized(&self.ring, ring))
    }
}

impl<F: Field> Polynomial<F> {
    /// The image in `target` when the variables that only `source` has, which are its last, are set to 1.
    pub fn dehomogenized(&self, source: &Ring<F>, target: &Ring<F>) -> Result<Self, Overflow> {
        let kept = target.monoid.variables();
        self.renumbered(source, target, &|variable| (variable < kept).then_some(variable))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::random_systems;

    #[test]
    fn homogenizing_keeps_the_sequence_of_terms_in_every_order_and_width() {
        for system in random_systems(400) {
            let narrow = system.homogenized(&mut crate::Observer::default()).unwrap();
            let wide = narrow.repacked(narrow.ring.monoid.widened().unwrap()).unwrap();
            for image in [narrow, wide] {
                assert!(image.is_homogeneous());
                for (p, q) in system.list.iter().zip(&image.list) {
                    assert_eq!(q.dehomogenized(&image.ring, &system.ring).as_ref(), Ok(p));
                    for (m, n) in p.monomials().iter().zip(q.monomials().iter()) {
                        assert!(
                            system.ring.monoid.exponents(m).zip(image.ring.monoid.exponents(n)).all(|(a, b)| a == b)
                        );
                    }
                }
            }
        }
    }
}
