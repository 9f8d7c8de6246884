//! How many solutions there are.

use num_bigint::BigUint;
use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials, Size, independent_variables, size};

use crate::LARGEST_DIMENSION;

/// Why the solutions cannot be listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unlisted {
    /// They are infinitely many, and these variables are a largest independent set.
    Infinite(Vec<usize>),
    /// They are so many, with their multiplicities, that the quotient would not fit into memory.
    TooMany(BigUint),
}

/// What is known of the solutions in the algebraic closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// Their number with multiplicities.
    pub degree: usize,
    /// Their number without.
    pub distinct: usize,
    /// The size of the basis that they were found from.
    pub basis_size: usize,
}

/// The number of solutions with multiplicities, or why they cannot be listed.
pub type Degree = Result<usize, Unlisted>;

/// That of a Gröbner basis.
pub fn degree<F: Field>(basis: &Polynomials<F>, observer: &mut Observer<'_>) -> Result<Degree, Interrupt> {
    Ok(match size(basis, observer)? {
        None => Ok(0),
        Some(Size { dimension: 0, degree }) if degree > LARGEST_DIMENSION.into() => Err(Unlisted::TooMany(degree)),
        Some(Size { dimension: 0, degree }) => Ok(degree.try_into().expect("it is small")),
        Some(_) => Err(Unlisted::Infinite(independent_variables(basis, observer)?.expect("the ideal is proper"))),
    })
}

/// That of generators that are a basis in lex already. A circuit is like this, and can be very hard in grevlex.
pub fn evident_degree<F: Field>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Option<Degree>, Interrupt> {
    let mut lex = system.reordered_metered(Order::Lex, observer)?;
    lex.list.retain(|f| !f.is_zero());
    lex.has_coprime_leads().then(|| degree(&lex, observer)).transpose()
}

impl Counts {
    /// Whether the solutions are as many as the product of the degrees of a square system. If they are simple modulo a
    /// prime, they are isolated. And that product bounds the degrees of all components together, so there are no more.
    pub fn meets_bezouts_bound<F: Field>(&self, system: &Polynomials<F>) -> bool {
        let bound = system.list.iter().try_fold(1u64, |product, f| product.checked_mul(f.degree(&system.ring)));
        system.list.len() == system.ring.monoid.variables()
            && self.degree == self.distinct
            && bound == Some(self.distinct as u64)
    }
}
