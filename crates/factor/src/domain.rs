//! What the coefficients have to supply: the steps that work on images. The rest is the same for all fields.

use std::borrow::Cow;
use std::cmp::Ordering;

use sigbasis_arith::Field;
use sigbasis_poly::{Observer, Polynomial, Ring};

use crate::support::{Outcome, Support};

/// Which of a gcd and its two cofactors is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Gcd,
    Cofactor(usize),
}

/// Two polynomials whose gcd is sought.
pub(crate) struct Pair<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    pub(crate) polynomials: [&'a Polynomial<F>; 2],
    pub(crate) support: &'a Support,
    /// For each variable, a proved bound on the degree of the gcd.
    pub(crate) bounds: Vec<u64>,
}

/// A polynomial with no factor that is free of the variable `main`, in which it has degree 2 at least.
pub(crate) struct Primitive<'a, F: Field> {
    pub(crate) ring: &'a Ring<F>,
    pub(crate) polynomial: &'a Polynomial<F>,
    pub(crate) support: &'a Support,
    pub(crate) main: usize,
}

/// What an attempt to factor has found.
pub(crate) enum Attempt<T> {
    /// That there is only one factor.
    Irreducible,
    /// The irreducible factors.
    Factors(Vec<T>),
    /// An image in the main variable that is not squarefree.
    Repeated,
    /// Nothing, at these points.
    Unlucky,
}

/// A gcd and its cofactors.
pub(crate) type Gcd<F> = [Polynomial<F>; 3];

/// A field of coefficients. Over the rationals, all polynomials have integer coefficients. A step that takes the number
/// of an `attempt` chooses its points and primes by that, and from more of them as it grows.
pub(crate) trait Domain {
    type Field: Field;

    /// The characteristic, if it is neither 0 nor longer than a word.
    fn small_characteristic(&self) -> Option<u64>;

    /// The element whose p-th power is `a`.
    fn pth_root(&self, a: &Element<Self>) -> Element<Self>;

    /// What `f` is divided by to normalise it: to be monic, or over the rationals primitive with a positive first term.
    fn unit(&self, f: &Polynomial<Self::Field>) -> Element<Self>;

    /// An order of the elements, in which factors are listed.
    fn compare(&self, a: &Element<Self>, b: &Element<Self>) -> Ordering;

    /// `f` as a polynomial that the other steps take, times a constant if it is not one itself.
    fn integral<'f>(
        &self,
        _: &Ring<Self::Field>,
        f: &'f Polynomial<Self::Field>,
    ) -> (Option<Element<Self>>, Cow<'f, Polynomial<Self::Field>>) {
        (None, Cow::Borrowed(f))
    }

    /// `a / b`, if the normalised `b` divides `a`.
    fn quotient(
        &self,
        ring: &Ring<Self::Field>,
        a: &Polynomial<Self::Field>,
        b: &Polynomial<Self::Field>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Polynomial<Self::Field>>>;

    /// Lowers the bounds by the gcds of images in each variable.
    fn lower_bounds(&self, pair: &mut Pair<'_, Self::Field>, attempt: u32, observer: &mut Observer<'_>) -> Outcome<()>;

    /// The gcd, if it is found at the first try. No bound is 0.
    fn gcd(
        &self,
        pair: &mut Pair<'_, Self::Field>,
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<Self::Field>>>;

    fn factors(
        &self,
        f: &Primitive<'_, Self::Field>,
        attempt: u32,
        observer: &mut Observer<'_>,
    ) -> Outcome<Attempt<Polynomial<Self::Field>>>;

    fn normalised(&self, ring: &Ring<Self::Field>, f: Polynomial<Self::Field>) -> Polynomial<Self::Field> {
        let unit = self.unit(&f);
        if unit == ring.field.one() { f } else { scaled(&ring.field, &f, &ring.field.inverse(&unit)) }
    }

    /// The gcd that a guess at one `part` leads to, if that is a common divisor which reaches the bounds.
    fn confirmed(
        &self,
        pair: &Pair<'_, Self::Field>,
        part: Part,
        guess: Polynomial<Self::Field>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Gcd<Self::Field>>> {
        let (ring, mut gcd, mut cofactors) = (pair.ring, self.normalised(pair.ring, guess), [None, None]);
        if let Part::Cofactor(i) = part {
            let Some(multiple) = self.quotient(ring, pair.polynomials[i], &gcd, observer)? else { return Ok(None) };
            cofactors[i] = Some(scaled(&ring.field, &gcd, &self.unit(&multiple)));
            gcd = self.normalised(ring, multiple);
        }
        if degrees(ring, &gcd, pair.support) != pair.bounds {
            return Ok(None);
        }
        for (cofactor, f) in cofactors.iter_mut().zip(pair.polynomials).filter(|(cofactor, _)| cofactor.is_none()) {
            *cofactor = self.quotient(ring, f, &gcd, observer)?;
            if cofactor.is_none() {
                return Ok(None);
            }
        }
        let [a, b] = cofactors;
        Ok(a.zip(b).map(|(a, b)| [gcd, a, b]))
    }

    /// The `guesses`, normalised, and what is left of `f` without them, if they divide it.
    fn with_cofactor(
        &self,
        f: &Primitive<'_, Self::Field>,
        guesses: Vec<Polynomial<Self::Field>>,
        observer: &mut Observer<'_>,
    ) -> Outcome<Option<Vec<Polynomial<Self::Field>>>> {
        let (mut factors, mut rest) = (Vec::new(), None);
        for guess in guesses {
            let factor = self.normalised(f.ring, guess);
            rest = self.quotient(f.ring, rest.as_ref().unwrap_or(f.polynomial), &factor, observer)?;
            if rest.is_none() {
                return Ok(None);
            }
            factors.push(factor);
        }
        factors.push(self.normalised(f.ring, rest.unwrap_or_else(|| f.polynomial.clone())));
        Ok(Some(factors))
    }
}

pub(crate) type Element<D> = <<D as Domain>::Field as Field>::Element;

/// `c * f`, for a nonzero `c`.
pub(crate) fn scaled<F: Field>(field: &F, f: &Polynomial<F>, c: &F::Element) -> Polynomial<F> {
    Polynomial::from_sorted(f.monomials().clone(), f.coefficients().iter().map(|a| field.mul(a, c)).collect())
}

/// The degree of `f` in each variable of `support`.
fn degrees<F: Field>(ring: &Ring<F>, f: &Polynomial<F>, support: &Support) -> Vec<u64> {
    let mut all = vec![0; ring.monoid.variables()];
    f.monomials().iter().flat_map(|m| ring.monoid.powers(m)).for_each(|(v, e)| all[v] = e.max(all[v]));
    support.variables.iter().map(|&v| all[v]).collect()
}
