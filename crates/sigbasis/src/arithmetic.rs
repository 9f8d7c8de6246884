//! `+`, `-`, `*` and powers of polynomials.

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use sigbasis_arith::Field;
use sigbasis_poly::{self as poly, AnyPolynomials, Monoid, Overflow, Polynomials, over_any_field};

use crate::adjoined;
use crate::{Coefficient, Error, Polynomial, Result};

/// What arithmetic on [`Polynomial`]s gives: a polynomial, or the first error on the way to it.
///
/// It takes part in further arithmetic as a polynomial does, so that one `?` after [`Self::polynomial`] serves a whole
/// formula. The operands of `+`, `-` and `*` are polynomials and expressions, by value or by reference, and on either
/// side an `i64` or a [`Coefficient`].
///
/// ```
/// use sigbasis::{Order, Ring};
///
/// let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
/// let (x, y) = (&ring.polynomial("x")?, &ring.polynomial("y")?);
/// let f = ((x + y).pow(2) - 2 * x * y - 1).polynomial()?;
/// assert_eq!(f.to_string(), "x^2+y^2-1");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "an expression may hold an error"]
pub struct Expression(Result<Polynomial>);

impl Expression {
    /// The polynomial, multiplied out.
    ///
    /// The error is [`Error::RingMismatch`] if two operands had different rings, [`Error::DegreeTooLarge`] if a degree
    /// passed the limit, and [`Error::InvalidTerm`] if the characteristic divides a constant's denominator.
    pub fn polynomial(self) -> Result<Polynomial> {
        self.0
    }

    /// This to the `exponent`, as in [`Polynomial::pow`].
    pub fn pow(&self, exponent: u64) -> Self {
        Self(self.0.clone().and_then(|base| base.pow(exponent).0))
    }

    /// The constant `c` in the ring of this expression.
    fn constant(&self, c: impl Into<Coefficient>) -> Self {
        Self(self.0.clone().and_then(|p| Polynomial::from_terms(&p.ring(), [(c, vec![0; p.system.variables.len()])])))
    }

    fn combine(self, operation: Operation, other: Self) -> Self {
        Self(self.0.and_then(|a| operation.apply(&a, &other.0?)))
    }
}

impl Polynomial {
    /// This to the `exponent`. Anything to the 0 is 1, even zero.
    ///
    /// Only the degree is limited: unlike a power in a text, one that is too large for the memory is not refused.
    pub fn pow(&self, exponent: u64) -> Expression {
        let power = over_any_field!(&self.system.polynomials, |all| {
            let base = &all.list[self.index];
            ring_for(&all.ring, base.degree(&all.ring).saturating_mul(exponent.max(1))).and_then(|ring| {
                let list = vec![base.repacked(&all.ring, &ring)?.power(exponent, &ring)?];
                Ok(Polynomials { ring, list }.into())
            })
        });
        Expression(self.beside(power))
    }

    /// The one polynomial of `result`, in the same variables as this.
    fn beside(&self, result: Result<AnyPolynomials, Overflow>) -> Result<Self> {
        let polynomials = result.map_err(Error::overflow)?;
        Ok(Self { system: Arc::new(adjoined::canonical(self.system.with(polynomials))?), index: 0 })
    }
}

/// `ring` with its monomials packed so as to hold `degree`.
fn ring_for<F: Field>(ring: &poly::Ring<F>, degree: u64) -> Result<poly::Ring<F>, Overflow> {
    if degree > Monoid::MAX_DEGREE {
        return Err(Overflow);
    }
    Ok(poly::Ring { field: ring.field.clone(), monoid: ring.monoid.holding(degree) })
}

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Sub,
    Mul,
}

impl Operation {
    fn apply(self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        check_same_ring(a, b)?;
        a.beside(over_any_field!(&a.system.polynomials, |left| {
            self.in_field((left, a.index), (b.system.polynomials.over(), b.index)).map(Into::into)
        }))
    }

    /// Each operand is a list and a position in it. The lists may be packed differently.
    fn in_field<F: Field>(
        self,
        (left, i): (&Polynomials<F>, usize),
        (right, j): (&Polynomials<F>, usize),
    ) -> Result<Polynomials<F>, Overflow> {
        let (a, b) = (&left.list[i], &right.list[j]);
        let (m, n) = (a.degree(&left.ring), b.degree(&right.ring));
        let ring = ring_for(&left.ring, if matches!(self, Self::Mul) { m + n } else { m.max(n) })?;
        let (a, b) = (a.repacked(&left.ring, &ring)?, b.repacked(&right.ring, &ring)?);
        let a_plus = |sign: fn(&F, &F::Element) -> F::Element| {
            let terms = a.terms().map(|(c, m)| (c.clone(), m)).chain(b.terms().map(|(c, m)| (sign(&ring.field, c), m)));
            poly::Polynomial::from_terms(&ring, terms.map(|(c, m)| (c, m.to_owned())).collect())
        };
        let result = match self {
            Self::Add => a_plus(|_, c| c.clone()),
            Self::Sub => a_plus(F::neg),
            Self::Mul => a.product(&b, &ring)?,
        };
        Ok(Polynomials { ring, list: vec![result] })
    }
}

/// Neither operand has a better claim to the result's ring, so neither is moved into the other's.
pub(crate) fn check_same_ring(a: &Polynomial, b: &Polynomial) -> Result<()> {
    let (a, b) = (a.ring(), b.ring());
    let (what, left, right) = if a.variables() != b.variables() {
        ("variables", a.variables().join(","), b.variables().join(","))
    } else if a.characteristic() != b.characteristic() {
        ("characteristics", a.characteristic().to_string(), b.characteristic().to_string())
    } else if (a.names(), &a.0.adjoined) != (b.names(), &b.0.adjoined) {
        let field = |ring: &crate::Ring| [ring.parameters(), &ring.minimal_polynomials()].concat().join(",");
        ("coefficients", field(&a), field(&b))
    } else if a.order() != b.order() {
        ("orders", a.order().to_string(), b.order().to_string())
    } else {
        return Ok(());
    };
    let advice = "System::new moves polynomials into one ring";
    Err(Error::RingMismatch(format!("the operands' {what} differ: {left} and {right}; {advice}")))
}

impl From<Polynomial> for Expression {
    fn from(polynomial: Polynomial) -> Self {
        Self(Ok(polynomial))
    }
}

impl From<&Polynomial> for Expression {
    fn from(polynomial: &Polynomial) -> Self {
        polynomial.clone().into()
    }
}

impl From<&Self> for Expression {
    fn from(expression: &Self) -> Self {
        expression.clone()
    }
}

/// One operator for `$operand`. There is one integer type, so that the compiler can tell that of a literal.
macro_rules! operator {
    ($trait:ident, $method:ident, $operand:ty) => {
        impl<T: Into<Expression>> $trait<T> for $operand {
            type Output = Expression;

            fn $method(self, other: T) -> Expression {
                Expression::from(self).combine(Operation::$trait, other.into())
            }
        }

        operator!($trait, $method, $operand, i64);
        operator!($trait, $method, $operand, Coefficient);
    };
    ($trait:ident, $method:ident, $operand:ty, $constant:ty) => {
        impl $trait<$constant> for $operand {
            type Output = Expression;

            fn $method(self, c: $constant) -> Expression {
                let this = Expression::from(self);
                let constant = this.constant(c);
                this.combine(Operation::$trait, constant)
            }
        }

        impl $trait<$operand> for $constant {
            type Output = Expression;

            fn $method(self, other: $operand) -> Expression {
                let other = Expression::from(other);
                other.constant(self).combine(Operation::$trait, other)
            }
        }
    };
}

macro_rules! operators {
    ($($operand:ty),+) => {$(
        operator!(Add, add, $operand);
        operator!(Sub, sub, $operand);
        operator!(Mul, mul, $operand);

        impl Neg for $operand {
            type Output = Expression;

            fn neg(self) -> Expression {
                0 - self
            }
        }
    )+};
}

operators!(Polynomial, &Polynomial, Expression, &Expression);
