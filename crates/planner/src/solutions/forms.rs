//! Linear forms that may take another value at each solution.
//!
//! A form becomes a new last variable of the system. In grevlex, multiplication by that variable can mostly be read off
//! the basis, and has few dense rows.

use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Monoid, Observer, Order, Polynomial, Polynomials};
use sigbasis_quotient::Parametrisation;

use super::counting::Counts;

/// The solutions, by a form `t` that separates them.
#[derive(Clone, Debug)]
pub struct Separated<F: Field> {
    /// The coefficient in `t` of each variable that is not hidden.
    pub form: Vec<i64>,
    /// It has a numerator for each of those variables, but for the last one if that is `t` itself.
    pub points: Parametrisation<F>,
    /// How many solutions there are.
    pub counts: Counts,
}

/// So many forms are tried. The last have coefficients of 28 bits, which no prime of lifting divides.
const ATTEMPTS: u32 = 40;

/// The last variable, and then forms with ever larger coefficients.
///
/// Each further bit of those lengthens the parametrisation by as many bits as there are solutions, which costs about as
/// much as another attempt. They are distinct, since solutions often differ by a permutation.
pub(super) fn forms(variables: usize) -> impl Iterator<Item = Vec<i64>> {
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
pub(super) fn with_form<F: Field>(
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
    pub(super) fn empty(field: &F, variables: usize) -> Self {
        Self {
            form: forms(variables).next().expect("there are forms"),
            points: Parametrisation { polynomial: vec![field.one()], numerators: vec![Vec::new(); variables - 1] },
            counts: Counts { degree: 0, distinct: 0, basis_size: 1 },
        }
    }
}
