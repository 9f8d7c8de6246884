//! From a polynomial to its roots, each apart from the others.

use dashu_int::{IBig, Sign};
use num_rational::BigRational;
use sigbasis_arith::Meter;

use super::ball::Ball;
use super::bracket::Bracket;
use super::disc::Disc;
use super::{complex, descartes, rational};
use crate::integers::IntegerPolynomial;

/// One root of a polynomial.
#[derive(Clone, Debug)]
pub enum Root {
    /// Exactly.
    Rational(BigRational),
    /// Real, and not rational.
    Real(Bracket),
    /// In the upper half-plane. It stands for its conjugate too.
    Complex(Disc),
}

impl Root {
    /// The position of the one of `factors` that vanishes at this irrational root of their product `f`.
    pub fn factor<M: Meter>(
        &mut self,
        f: &IntegerPolynomial,
        factors: &[IntegerPolynomial],
        meter: &mut M,
    ) -> Result<usize, M::Stop> {
        // The others do not vanish, and that shows at some precision.
        let (mut left, mut accuracy) = (Vec::from_iter(0..factors.len()), 64);
        while left.len() > 1 {
            let z = self.narrowed(f, accuracy, meter)?.expect("the root is not rational");
            for index in std::mem::take(&mut left) {
                left.extend((factors[index].value(&z, z.accuracy(), meter)?.accuracy() <= 0).then_some(index));
            }
            accuracy = 2 * z.accuracy();
        }
        Ok(left[0])
    }

    /// A ball that holds this root of `f`, with that [`Ball::accuracy`] beyond the bits that cancel in the derivative.
    /// `None` if the root is rational.
    pub(super) fn narrowed<M: Meter>(
        &mut self,
        f: &IntegerPolynomial,
        accuracy: i64,
        meter: &mut M,
    ) -> Result<Option<Ball>, M::Stop> {
        Ok(match self {
            Self::Rational(_) => None,
            Self::Real(bracket) => Some(bracket.narrowed(f, accuracy + bracket.loss(), meter)?),
            Self::Complex(disc) => Some(disc.narrowed(f, accuracy + disc.loss(), meter)?),
        })
    }
}

/// The real roots of a squarefree `f`, or all; and the factor of `f` that has those which are not rational.
///
/// `on_roots` hears how many have been isolated so far.
pub fn isolate<M: Meter>(
    f: &IntegerPolynomial,
    with_complex: bool,
    on_roots: &dyn Fn(usize),
    meter: &mut M,
) -> Result<(Vec<Root>, IntegerPolynomial), M::Stop> {
    let mut f = f.clone();
    let mut roots: Vec<_> = rational::divide_out(&mut f, meter)?.into_iter().map(Root::Rational).collect();
    let (rational, mut count) = (roots.len(), roots.len());
    // The value in the middle of the first interval is already 2^degree below the coefficients.
    let (mut precision, mut loss) = (f.degree() + 64, 0);
    for sign in [Sign::Negative, Sign::Positive] {
        let term = |(k, c): (usize, &IBig)| if k % 2 == 1 { c.clone() * sign } else { c.clone() };
        let mirrored: Vec<_> = f.0.iter().enumerate().map(term).collect();
        let on_root = &mut || {
            count += 1;
            on_roots(count);
        };
        for cell in descartes::positive_roots(&mirrored, &mut precision, on_root, meter)? {
            roots.push(Root::Real(Bracket::new(&f, (&cell, descartes::scale(&mirrored), sign), &mut loss, meter)?));
        }
    }
    let real = roots.len() - rational;
    if with_complex && real < f.degree() {
        let discs = complex::upper_roots(&f, &mut |isolated| on_roots(rational + isolated.max(real)), meter)?;
        assert_eq!(real + 2 * discs.len(), f.degree(), "two proofs disagree on the number of real roots");
        roots.extend(discs.into_iter().map(Root::Complex));
    }
    Ok((roots, f))
}
