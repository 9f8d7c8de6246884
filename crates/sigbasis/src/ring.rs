//! Polynomial rings.

use num_bigint::{BigInt, BigUint};
use sigbasis_formats::check_variables;
use sigbasis_formats::limits::CHARACTERISTIC_BITS;
use sigbasis_poly::{self as poly, AnyPolynomials, Monoid, Polynomials, over_any_field};

use crate::{Error, Order, Result};

/// Named variables, a field and a monomial order.
///
/// ```
/// use sigbasis::{Order, Ring};
///
/// let ring = Ring::new(["x", "y"], 32003, Order::Lex)?;
/// assert_eq!(ring.variables(), ["x", "y"]);
/// assert!(Ring::new(["x", "y"], 32004, Order::Lex).is_err());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Ring(pub(crate) poly::System);

impl Ring {
    /// The ring in these variables, largest first, over GF(`characteristic`), or over the rationals if that is 0.
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        characteristic: impl Into<BigInt>,
        order: Order,
    ) -> Result<Self> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        if variables.is_empty() {
            return Err(Error::InvalidRing("a ring needs at least one variable".into()));
        }
        check_variables(&variables).map_err(|error| Error::InvalidRing(error.message().into()))?;
        check_order(order, variables.len())?;
        let characteristic = BigUint::try_from(characteristic.into())
            .map_err(|error| Error::InvalidRing(format!("the characteristic {} is negative", error.into_original())))?;
        if characteristic.bits() > CHARACTERISTIC_BITS {
            return Err(Error::InvalidRing(format!(
                "the characteristic is past the limit of {CHARACTERISTIC_BITS} bits"
            )));
        }
        let polynomials = AnyPolynomials::empty(&characteristic, Monoid::new(variables.len(), order, 0));
        Ok(Self(poly::System::new(variables, polynomials.ok_or(Error::NotPrime(characteristic))?)))
    }

    pub(crate) fn of(system: &poly::System) -> Self {
        let names = system.adjoined.names();
        let monoid =
            Monoid::with_adjoined(system.variables.len() - names, names, system.polynomials.monoid().order(), 0);
        let polynomials = over_any_field!(&system.polynomials, |given| {
            Polynomials { ring: poly::Ring { field: Clone::clone(&given.ring.field), monoid }, list: Vec::new() }.into()
        });
        Self(system.with(polynomials))
    }

    /// The names of the variables, largest first.
    pub fn variables(&self) -> &[String] {
        self.0.unknowns()
    }

    /// 0 for the rationals, else the prime.
    pub fn characteristic(&self) -> BigUint {
        self.0.polynomials.characteristic()
    }

    /// The monomial order.
    pub fn order(&self) -> Order {
        self.0.polynomials.monoid().order()
    }
}

pub(crate) fn check_order(order: Order, variables: usize) -> Result<()> {
    poly::orders::check(order, variables).map_err(Error::InvalidRing)
}
