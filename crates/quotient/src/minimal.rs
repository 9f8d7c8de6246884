//! The minimal polynomials of coordinates. Each is a factor of the polynomial that has all values of its variable.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use sigbasis_arith::{Field, Meter, SmallPrime};
use sigbasis_poly::{Interrupt, Observer, Polynomials};
use sigbasis_univariate::{Enclosure, IntegerPolynomial, Point, RationalFunctions, Root, UnivariateRing};

use crate::representation::in_one_variable;

/// Gives the irreducible factors of a polynomial that vanishes at all values of a variable.
pub type Candidates<'a> = &'a mut dyn FnMut(usize, &mut Observer<'_>) -> Result<Vec<IntegerPolynomial>, Interrupt>;

/// The monic polynomial whose roots are the values of `g / f'` at those of `f`, unless two of those meet. `list` has the
/// monic `f`, and `g`.
///
/// It follows from the traces of the powers, by Newton's identities. The trace of `a b` is a bilinear form, so a few
/// powers and the forms of a few others give them all (Shoup 1994).
pub fn characteristic_polynomial(
    Polynomials { ring, list }: &Polynomials<SmallPrime>,
    observer: &mut Observer<'_>,
) -> Result<Option<Vec<u32>>, Interrupt> {
    let (field, line) = (&ring.field, UnivariateRing::new(ring.field));
    let [f, g] = [0, 1].map(|index| in_one_variable(field, list[index].terms(), &ring.monoid));
    let (degree, derivative) = (f.len() - 1, line.derivative(&f));
    let inverse = line.lowest_terms(&derivative, &f, observer)?;
    if inverse.denominator != f {
        return Ok(None);
    }
    let reversed = |a: &[u32], len: usize| Vec::from_iter((0..len).rev().map(|k| a.get(k).copied().unwrap_or(0)));
    let (series, f) = (line.inverse_series(&reversed(&f, degree + 1), degree, observer)?, line.modulus(f, observer)?);
    let (x, mut powers) = (line.product_modulo(&g, &inverse.numerator_inverse, &f, observer)?, vec![vec![1]]);
    for k in 0..=degree.isqrt() {
        powers.push(line.product_modulo(&powers[k], &x, &f, observer)?);
    }
    let dot = |a: &[u32], b: &mut dyn Iterator<Item = &u32>| {
        a.iter().zip(b).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b)))
    };
    let (step, mut numerator, mut traces) = (powers.pop().expect("there are two"), derivative, Vec::new());
    while traces.len() <= degree {
        observer.spend(10 * (powers.len() * degree) as u64)?;
        let form = line.partial_product(&reversed(&numerator, degree), &series, 0..degree, observer)?;
        traces.extend(powers.iter().map(|power| dot(power, &mut form.iter())));
        numerator = line.product_modulo(&numerator, &step, &f, observer)?;
    }
    let mut descending = vec![1];
    for k in 1..=degree {
        observer.spend(300 + 5 * k as u64)?;
        let sum = dot(&traces[1..=k], &mut descending.iter().rev());
        descending.push(field.mul(&field.neg(&sum), &field.inverse(&(k as u32))));
    }
    descending.reverse();
    Ok(Some(descending))
}

/// Finds which candidate each coordinate is a root of.
pub(crate) struct MinimalPolynomials<'a> {
    candidates: Candidates<'a>,
    /// By variable. Each is there a second time, as it is handed out.
    known: Vec<Vec<(IntegerPolynomial, Arc<[BigInt]>)>>,
}

impl<'a> MinimalPolynomials<'a> {
    pub(crate) fn new(candidates: Candidates<'a>, variables: usize) -> Self {
        Self { candidates, known: vec![Vec::new(); variables] }
    }

    /// That of the variable `x` at a root of `f`. The `coordinate` is narrowed until it holds no other root of it.
    pub(crate) fn of(
        &mut self,
        (x, coordinate): (usize, &mut Enclosure),
        (f, root): (&IntegerPolynomial, &mut Root),
        functions: &RationalFunctions,
        mut bits: u32,
        observer: &mut Observer<'_>,
    ) -> Result<Arc<[BigInt]>, Interrupt> {
        if let Some(linear) = coordinate.linear_polynomial() {
            return Ok(linear.into());
        }
        if self.known[x].is_empty() {
            self.known[x].extend((self.candidates)(x, observer)?.into_iter().map(|g| (g.clone(), g.to_big().into())));
        }
        let mut left = Vec::from_iter(&self.known[x]);
        loop {
            let point = Point::new(std::slice::from_ref(coordinate), bits);
            for candidate in std::mem::take(&mut left) {
                left.extend(point.may_be_root(0, &candidate.0, observer)?.then_some(candidate));
            }
            assert!(!left.is_empty(), "some factor vanishes at each value");
            // On a ball where the derivative is far from zero, no value is taken twice.
            if let [(g, coefficients)] = left[..]
                && !point.may_be_root(0, &g.derivative(), observer)?
            {
                if let [constant, leading] = &coefficients[..] {
                    *coordinate = Enclosure::exactly(BigRational::new(-constant, leading.clone()));
                }
                return Ok(Arc::clone(coefficients));
            }
            bits = bits.saturating_mul(2);
            let alone = RationalFunctions {
                numerators: vec![functions.numerators[x].clone()],
                denominator: functions.denominator.clone(),
            };
            *coordinate = alone.at(f, root, bits, observer)?.remove(0);
        }
    }
}
