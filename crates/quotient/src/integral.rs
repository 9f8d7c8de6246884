//! A parametrisation over the rationals without fractions, and the proof that its points solve a system.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use sigbasis_arith::{Meter, Rationals, gcd};
use sigbasis_poly::{Interrupt, Monoid, Monomial, Observer, Polynomial, Polynomials};
use sigbasis_univariate::{IntegerPolynomial, RationalFunctions};

use crate::representation::UnivariateRepresentation;

/// The points `coordinates(t)`, for the roots `t` of `polynomial`. The last coordinate is `t`.
#[derive(Clone, Debug)]
pub struct IntegralRepresentation {
    pub(crate) polynomial: IntegerPolynomial,
    pub(crate) coordinates: RationalFunctions,
    /// The polynomial's leading coefficient.
    pub leading: BigInt,
}

/// Powers `(variable, exponent)`, ascending.
type Powers = Vec<(usize, u64)>;

fn no_products() -> BTreeMap<Powers, IntegerPolynomial> {
    BTreeMap::from([(Powers::new(), IntegerPolynomial::new(&[1.into()]))])
}

impl IntegralRepresentation {
    /// The same points.
    pub fn new(points: &UnivariateRepresentation<Rationals>, observer: &mut Observer<'_>) -> Result<Self, Interrupt> {
        let (polynomial, leading) = IntegerPolynomial::clearing_denominators(&points.polynomial, &1.into(), observer)?;
        let mut numerators = Vec::new();
        for g in &points.numerators {
            numerators.push(IntegerPolynomial::clearing_denominators(g, &leading, observer)?);
        }
        let (denominator, mut last) = (polynomial.derivative(), IntegerPolynomial::default());
        last.add_multiple(&1.into(), 1, &denominator, observer)?;
        last.add_multiple(&-BigInt::from(polynomial.degree()), 0, &polynomial, observer)?;
        numerators.push((last, 1.into()));
        Ok(Self { polynomial, coordinates: RationalFunctions { numerators, denominator }, leading })
    }

    /// The points `numerators[i](t) / f'(t)`, for a squarefree `f`. Here `t` is no coordinate.
    pub fn of_integers(f: &[BigInt], numerators: &[Vec<BigInt>]) -> Self {
        let content = f.iter().fold(BigUint::ZERO, |content, c| sigbasis_arith::gcd(&content, c.magnitude()));
        let content = BigInt::from_biguint(f[f.len() - 1].sign(), content);
        let primitive = Vec::from_iter(f.iter().map(|c| c / &content));
        let numerators = numerators.iter().map(|g| (IntegerPolynomial::new(g), 1.into())).collect();
        let coordinates = RationalFunctions { numerators, denominator: IntegerPolynomial::new(f).derivative() };
        Self { polynomial: IntegerPolynomial::new(&primitive), coordinates, leading: primitive[f.len() - 1].clone() }
    }

    /// Whether every point is a solution of `system`. That is decided exactly.
    pub fn solves(&self, system: &Polynomials<Rationals>, observer: &mut Observer<'_>) -> Result<bool, Interrupt> {
        let mut products = no_products();
        for f in &system.list {
            // The polynomial is primitive, so by Gauss's lemma it divides over the integers if it does at all.
            let value = self.numerator_of(f, &system.ring.monoid, &mut products, observer)?;
            if value.exact_quotient(&self.polynomial, observer)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A polynomial in `t` that vanishes at just the points where `f` does. The last variable of `monoid` is `t`.
    pub(crate) fn pulled_back(
        &self,
        f: &Polynomial<Rationals>,
        monoid: &Monoid,
        observer: &mut Observer<'_>,
    ) -> Result<IntegerPolynomial, Interrupt> {
        self.numerator_of(f, monoid, &mut no_products(), observer)
    }

    /// `f(coordinates)`, times an integer and a power of the denominator.
    fn numerator_of(
        &self,
        f: &Polynomial<Rationals>,
        monoid: &Monoid,
        products: &mut BTreeMap<Powers, IntegerPolynomial>,
        observer: &mut Observer<'_>,
    ) -> Result<IntegerPolynomial, Interrupt> {
        let (t, numerators) = (monoid.variables() - 1, &self.coordinates.numerators);
        let others = |m: &Monomial| monoid.powers(m).filter(|&(x, _)| x != t).collect::<BTreeMap<_, _>>();
        let mut terms = Vec::new();
        for (c, m) in f.terms() {
            let (c, powers) = (c.to_big(), others(m).into_iter().collect::<Powers>());
            let divisor = powers.iter().fold(c.denom().clone(), |d, &(x, e)| d * numerators[x].1.pow(e as u32));
            observer.spend(1000 + divisor.bits() * (1 + divisor.bits() / 64))?;
            terms.push((c.numer().clone(), divisor, powers, monoid.exponent(m, t)));
        }
        let common = terms.iter().fold(BigInt::from(1), |common, (_, divisor, ..)| {
            divisor / BigInt::from(gcd(common.magnitude(), divisor.magnitude())) * common
        });
        let degree = |powers: &Powers| powers.iter().map(|&(_, exponent)| exponent).sum::<u64>();
        terms.sort_by_key(|(_, _, powers, _)| degree(powers));
        // Horner's rule in the denominator, which stands in the place of `t` among the factors.
        let (mut sum, mut reached) = (IntegerPolynomial::default(), 0);
        for (c, divisor, powers, shift) in terms {
            if degree(&powers) > reached && !sum.is_zero() {
                sum = sum.product(self.product(&[(t, degree(&powers) - reached)], products, observer)?, observer)?;
            }
            reached = degree(&powers);
            let factor = c * (&common / divisor);
            sum.add_multiple(&factor, shift as usize, self.product(&powers, products, observer)?, observer)?;
        }
        Ok(sum)
    }

    /// A product of powers of the numerators, and of the denominator in place of the last.
    fn product<'p>(
        &self,
        powers: &[(usize, u64)],
        products: &'p mut BTreeMap<Powers, IntegerPolynomial>,
        observer: &mut Observer<'_>,
    ) -> Result<&'p IntegerPolynomial, Interrupt> {
        if !products.contains_key(powers) {
            let RationalFunctions { numerators, denominator } = &self.coordinates;
            let product = match *powers {
                [(x, 1)] => (if x + 1 == numerators.len() { denominator } else { &numerators[x].0 }).clone(),
                _ => {
                    let [low, high] = match *powers {
                        [(x, exponent)] => [vec![(x, exponent / 2)], vec![(x, exponent.div_ceil(2))]],
                        _ => <[_; 2]>::from(powers.split_at(powers.len() / 2)).map(<[_]>::to_vec),
                    };
                    let low = self.product(&low, products, observer)?.clone();
                    low.product(self.product(&high, products, observer)?, observer)?
                }
            };
            products.insert(powers.to_vec(), product);
        }
        Ok(&products[powers])
    }
}
