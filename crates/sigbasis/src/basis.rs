//! A reduced Gröbner basis, and the questions that it answers.

use std::ops::Deref;

use num_bigint::BigUint;
use sigbasis_engine::{Run, domain::Domain};
use sigbasis_engine::{ideals, queries};
use sigbasis_poly::{AnyPolynomials, Monoid, Size};

use crate::adjoined;
use crate::error::Error;
use crate::run::{run, run_with_statistics};
use crate::{Options, Order, Polynomial, Result, Statistics, System};

/// A reduced Gröbner basis: monic polynomials, by ascending leading monomial. The zero ideal's is empty. With parameters,
/// each is instead the multiple whose coefficients are coprime polynomials in those.
///
/// It dereferences to the [`System`] of its polynomials. Its methods run with the threads, the time limit and the
/// listeners of the [`Options`] that it was computed with, until [`Self::with_options`] replaces them.
///
/// ```
/// use sigbasis::System;
///
/// let basis = System::parse("x^2 - y, x*y - 1")?.basis()?;
/// assert_eq!(basis.to_string(), "x,y\n0\ny^2-x,\nx*y-1,\nx^2-y\n");
/// assert!(!basis.is_unit_ideal());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis {
    system: System,
    statistics: Statistics,
    pub(crate) options: Options,
}

impl System {
    /// The reduced Gröbner basis, by the fastest route.
    pub fn basis(&self) -> Result<Basis> {
        self.basis_with(&Options::default())
    }

    /// The reduced Gröbner basis, computed as `options` say.
    ///
    /// ```
    /// use sigbasis::{Algorithm, GeneratorOrder, Options, ReadOptions, System};
    ///
    /// let options = Options::new().algorithm(Algorithm::Ssg).generator_order(GeneratorOrder::Given);
    /// let basis = System::family("cyclic-6", &ReadOptions::new())?.basis_with(&options)?;
    /// assert_eq!((basis.len(), basis.statistics().counters.zero_reductions), (45, 8));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn basis_with(&self, options: &Options) -> Result<Basis> {
        let system = self.as_ideal()?;
        let options = &options.over_any_field(&system.0, false)?;
        let found = run_with_statistics(options, |run| {
            options.with_method_over(&system.0, |method| {
                adjoined::sorted(&system.0, ideals::basis(&system.0, method, run)?, run)
            })
        })?;
        Ok(Basis::new(&system, found, options))
    }
}

impl Basis {
    /// A basis in the variables of `like`.
    pub(crate) fn new(like: &System, (basis, statistics): (AnyPolynomials, Statistics), options: &Options) -> Self {
        Self { system: like.with(basis), statistics, options: options.clone() }
    }

    /// The polynomials.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// How the basis was found.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The same basis, with other options for the computations that start from it.
    #[must_use]
    pub fn with_options(self, options: &Options) -> Self {
        Self { options: options.clone(), ..self }
    }

    /// Whether the ideal is the whole ring, so that the equations have no solution in any extension of the field.
    pub fn is_unit_ideal(&self) -> bool {
        self.polynomials().next().is_some_and(|g| g.degree() == Some(0))
    }

    /// The normal form of `f`, which first moves into the ring of the basis as [`System::in_ring`] says.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let basis = System::parse("i^2 = -1")?.basis()?;
    /// assert_eq!(basis.normal_form(&basis.ring().polynomial("(1 + i)^5")?)?.to_string(), "-4*i-4");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        Ok(self.normal_forms(&System::of(f))?.polynomial(0))
    }

    /// The normal form of each polynomial. This is faster than taking them one by one.
    ///
    /// With parameters it fails if one has a denominator: see [`Self::normal_fractions`].
    pub fn normal_forms(&self, polynomials: &System) -> Result<System> {
        if !self.ring().has_prime_field() {
            let (numerators, denominators) = self.normal_fractions(polynomials)?;
            return match denominators.polynomials().find(|f| f.to_string() != "1") {
                Some(f) => {
                    Err(Error::Unsupported(format!("a normal form has the denominator {f}: ask for normal_fractions")))
                }
                None => Ok(numerators),
            };
        }
        let polynomials = polynomials.refuse_conditions("polynomials to reduce")?.in_ring(&self.ring())?;
        run(&self.options, |run| {
            Ok(self.with(queries::remainders(&self.0.polynomials, &polynomials.0.polynomials, run)?))
        })
    }

    /// The numerators of the normal forms, and their least denominators, which have the parameters alone.
    ///
    /// ```
    /// use sigbasis::{ReadOptions, System};
    ///
    /// let basis = System::parse_with("a*x = 1", &ReadOptions::new().parameters(["a"]))?.basis()?;
    /// let (top, bottom) = basis.normal_fractions(&basis.ring().system(["x^2 + x"])?)?;
    /// assert_eq!((top, bottom), (basis.ring().system(["a + 1"])?, basis.ring().system(["a^2"])?));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn normal_fractions(&self, polynomials: &System) -> Result<(System, System)> {
        let ring = self.ring();
        if ring.has_prime_field() {
            return Ok((
                self.normal_forms(polynomials)?,
                System::new(&ring, vec![ring.polynomial("1")?; polynomials.len()])?,
            ));
        }
        let polynomials = polynomials.refuse_conditions("polynomials to reduce")?.in_ring(&ring)?;
        let divide =
            |run: &mut Run<'_>| Domain::of(&self.0).remainders(&self.0.polynomials, &polynomials.0.polynomials, run);
        Ok(run(&self.options, divide)?.map(|part| self.with(part)).into())
    }

    /// Whether `f` is in the ideal.
    pub fn contains(&self, f: &Polynomial) -> Result<bool> {
        Ok(self.normal_fractions(&System::of(f))?.0.polynomial(0).is_zero())
    }

    /// The dimension of the set of solutions over the algebraic closure: 0 if it is finite, and -1 if it is empty.
    pub fn dimension(&self) -> Result<i64> {
        Ok(self.size()?.map_or(-1, |size| size.dimension as i64))
    }

    /// A largest set of variables of which the ideal holds no polynomial but zero, in the sequence of the ring. There are
    /// as many as the dimension, and with nearly all values for them, the equations have solutions. `None` for the unit
    /// ideal.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let basis = System::parse("x^2 + y^2 = 1, z^2 = 2")?.basis()?;
    /// assert_eq!(basis.independent_variables()?, Some(vec!["y".to_owned()]));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn independent_variables(&self) -> Result<Option<Vec<String>>> {
        let leads = self.staircase()?;
        let found = run(&self.options, |run| queries::independent_variables(&leads, run))?;
        Ok(found.map(|found| found.into_iter().map(|variable| self.0.variables[variable].clone()).collect()))
    }

    /// The degree of the ideal, whatever the order: in dimension 0, the number of solutions with their multiplicities.
    /// It is 0 for the unit ideal.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let twisted_cubic = System::parse("y = x^2, z = x^3")?.basis()?;
    /// assert_eq!((twisted_cubic.dimension()?, twisted_cubic.degree()?), (1, 3u8.into()));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn degree(&self) -> Result<BigUint> {
        let monoid = Monoid::new(self.0.unknowns().len(), self.ring().order(), 0);
        match self.size()? {
            // Only if the order goes by total degree do the leading monomials keep the ideal's Hilbert function.
            Some(Size { dimension: 1.., .. }) if !monoid.is_graded() || monoid.is_weighted() => {
                self.with_order(Order::Grevlex)?.basis_with(&self.options)?.degree()
            }
            size => Ok(size.map_or(BigUint::ZERO, |size| size.degree)),
        }
    }

    /// The monomials that no leading monomial divides, ascending: a basis of the quotient ring as a vector space.
    /// `None` if there are more than `limit` of them, as there are in any positive dimension.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let basis = System::parse("x^2 - y, x*y - 1")?.basis()?;
    /// assert_eq!(basis.standard_monomials(100)?, Some(System::parse("1, y, x")?));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn standard_monomials(&self, limit: usize) -> Result<Option<System>> {
        let leads = self.staircase()?;
        let monomials = run(&self.options, |run| queries::standard_monomials(&leads, limit, run))?;
        monomials.map(|monomials| self.with_names(monomials)).transpose()
    }

    fn size(&self) -> Result<Option<Size>> {
        let leads = self.staircase()?;
        run(&self.options, |run| queries::size(&leads, run))
    }
}

impl Deref for Basis {
    type Target = System;

    fn deref(&self) -> &System {
        &self.system
    }
}

/// Bases are equal if their ideals and rings are, however they were found.
impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        self.system == other.system
    }
}

impl Eq for Basis {}
