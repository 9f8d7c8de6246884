//! The equations `x^2 = x`, modulo which the polynomials over GF(2) are the Boolean ring.

use sigbasis_arith::SmallPrime;

use crate::{Monoid, Overflow, Polynomial, Polynomials, Ring};

impl Polynomials<SmallPrime> {
    /// Over GF(2): for each variable `x`, a position of `x^2 + x` in the list.
    pub fn field_equations(&self) -> Vec<Option<usize>> {
        let monoid = &self.ring.monoid;
        let mut positions = vec![None; monoid.variables()];
        for (position, f) in self.list.iter().enumerate().filter(|(_, f)| f.len() == 2) {
            if let Some(x) = monoid.only_variable(f.lead())
                && monoid.exponent(f.lead(), x) == 2
                && monoid.only_variable(&f.monomials()[1]) == Some(x)
            {
                positions[x] = Some(position);
            }
        }
        positions
    }

    /// Over GF(2): these polynomials, and then the field equations that they lack.
    pub fn with_field_equations(&self) -> Result<Self, Overflow> {
        debug_assert_eq!(self.ring.field.prime(), 2);
        let (own, positions) = (&self.ring.monoid, self.field_equations());
        let ring = Ring { field: self.ring.field, monoid: Monoid::new(own.variables(), own.order(), 2) };
        let power = |x, exponent| ring.monoid.from_powers([(x, exponent)]).map(|m| (1, m));
        let lacking = (0..positions.len()).filter(|&x| positions[x].is_none());
        let list = lacking.map(|x| Ok(Polynomial::from_terms(&ring, vec![power(x, 2)?, power(x, 1)?])));
        self.joined(&Self { list: list.collect::<Result<_, _>>()?, ring: ring.clone() })
    }
}
