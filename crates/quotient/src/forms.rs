//! Linear forms that may take another value at each solution.
//!
//! A form becomes a new last variable of the system. In grevlex, multiplication by that variable can mostly be read off
//! the basis, and has few dense rows.

use sigbasis_arith::{DotProduct, Field, Meter};
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, Ring};

use crate::counting::Counts;
use crate::representation::UnivariateRepresentation;

/// The solutions, by a form `t` that separates them.
#[derive(Clone, Debug)]
pub struct Separated<F: Field> {
    /// The coefficient in `t` of each variable that is not hidden.
    pub form: Vec<i64>,
    /// It has a numerator for each of those variables, but for the last one if that is `t` itself.
    pub points: UnivariateRepresentation<F>,
    /// How many solutions there are.
    pub counts: Counts,
}

/// So many forms are tried. The last have coefficients of 28 bits, which no prime of lifting divides.
const ATTEMPTS: u32 = 40;

/// The last variable, and then forms with ever larger coefficients.
///
/// Each further bit of those lengthens the parametrisation by as many bits as there are solutions, which costs about as
/// much as another attempt. They are distinct, since solutions often differ by a permutation.
pub fn forms(variables: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let random = move |attempt: u32| {
        let (bound, mut form) = (((variables as i64 + 1) << attempt).min(1 << 28), Vec::new());
        while form.len() < variables {
            let c = rng.i64(-bound..=bound);
            form.extend((c != 0 && !form.contains(&c)).then_some(c));
        }
        form
    };
    let last = (1..=variables).map(move |x| i64::from(x == variables)).collect();
    std::iter::once(last).chain((0..ATTEMPTS).map(random))
}

/// `system` under `order`, with the form in its last variables as a further one, unless it is the last variable already.
pub fn with_form<F: Field>(
    system: &Polynomials<F>,
    form: &[i64],
    order: Order,
    observer: &mut Observer<'_>,
) -> Result<Polynomials<F>, Interrupt> {
    if forms(form.len()).next().is_some_and(|last| last == form) {
        return system.reordered_metered(order, observer);
    }
    let t = system.ring.monoid.variables();
    let mut extended = system.renumbered(Monoid::new(t + 1, order, system.degree()), |x| x, observer)?;
    let (field, monoid) = (&extended.ring.field, &extended.ring.monoid);
    let term = |(x, &c): (usize, &i64)| Ok((field.integer(&c.into()), monoid.from_powers([(x, 1)])?));
    let terms = (t - form.len()..).zip(form.iter().chain([&-1])).map(term).collect::<Result<_, Interrupt>>()?;
    extended.list.push(Polynomial::from_terms(&extended.ring, terms));
    Ok(extended)
}

impl<F: Field> Separated<F> {
    /// No points, in so many variables.
    pub fn empty(field: &F, variables: usize) -> Self {
        Self {
            form: forms(variables).next().expect("there are forms"),
            points: UnivariateRepresentation {
                polynomial: vec![field.one()],
                numerators: vec![Vec::new(); variables - 1],
            },
            counts: Counts { degree: 0, distinct: 0, basis_size: 1 },
        }
    }
}

impl<F: DotProduct> Separated<F> {
    /// The polynomial, the denominator and a numerator for each variable, times `factor`, in a ring of one variable.
    pub fn polynomials(
        &self,
        field: &F,
        factor: &F::Element,
        observer: &mut Observer<'_>,
    ) -> Result<Polynomials<F>, Interrupt> {
        let Self { form, points, .. } = self;
        let ring = Ring { field: field.clone(), monoid: Monoid::new(1, Order::Grevlex, points.degree() as u64) };
        let (denominator, last, mut list) = (points.denominator(field), points.last_numerator(field), Vec::new());
        for f in
            [&points.polynomial, &denominator].into_iter().chain(&points.numerators).chain([&last]).take(2 + form.len())
        {
            let mut g = Polynomial::zero(&ring);
            for (exponent, c) in f.iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c)) {
                observer.spend(field.product_work(&field.zero(), c, factor))?;
                g.push(field.mul(c, factor), &ring.monoid.from_powers([(0, exponent as u64)])?);
            }
            list.push(g);
        }
        Ok(Polynomials { ring, list })
    }
}
