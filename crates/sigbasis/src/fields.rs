//! Coefficients with parameters or algebraic numbers.

use std::borrow::Cow;
use std::sync::Arc;

use sigbasis_engine::Method;
use sigbasis_engine::domain::{Direct, Domain};
use sigbasis_formats::{self as formats, Coefficients};
use sigbasis_poly::{self as poly, AnyPolynomials, Order, Polynomials, over_any_field};

use crate::adjoined::canonical;
use crate::algorithm::Algorithm;
use crate::choices::Reduction;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::ring::Ring;
use crate::run::run;
use crate::system::System;

impl Ring {
    /// The ring with these parameters and with roots of these polynomials in its field, as [`ReadOptions::parameters`] and
    /// [`ReadOptions::extension`] say. Their names cease to be variables, and `order` is on those that remain.
    ///
    /// ```
    /// use sigbasis::{Order, Ring};
    ///
    /// let ring = Ring::new(["x"], 2, Order::Lex)?.adjoining(["a"], ["w^2 + w + 1"], Order::Lex)?;
    /// assert_eq!(ring.polynomial("(w*x + a)^2")?.to_string(), "w*x^2+x^2+a^2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// [`ReadOptions::parameters`]: crate::ReadOptions::parameters
    /// [`ReadOptions::extension`]: crate::ReadOptions::extension
    pub fn adjoining(
        &self,
        parameters: impl IntoIterator<Item = impl Into<String>>,
        minimal_polynomials: impl IntoIterator<Item = impl Into<String>>,
        order: Order,
    ) -> Result<Self> {
        let mut options = formats::ReadOptions::default();
        (options.order, options.coefficients) = (Some(order), Coefficients::of(&self.0));
        options.coefficients.parameters.extend(parameters.into_iter().map(Into::into));
        options.coefficients.minimal_polynomials.extend(minimal_polynomials.into_iter().map(Into::into));
        let system =
            formats::parse(&format!("{}\n{}\n0", self.variables().join(","), self.characteristic()), &options)?;
        check(&system).map(|()| Self::of(&system))
    }

    /// The names that are neither variables nor algebraic numbers, and stand for any value.
    pub fn parameters(&self) -> &[String] {
        &self.0.adjoined_names()[self.0.adjoined.numbers()..]
    }

    /// The names of the algebraic numbers.
    pub fn algebraic_numbers(&self) -> &[String] {
        &self.0.adjoined_names()[..self.0.adjoined.numbers()]
    }

    /// The monic minimal polynomial of each, as a text.
    pub fn minimal_polynomials(&self) -> Vec<String> {
        Coefficients::of(&self.0).minimal_polynomials
    }

    /// The variables, the algebraic numbers and the parameters. A term has an exponent for each of these.
    pub fn names(&self) -> &[String] {
        &self.0.variables
    }

    /// Whether the field is Q or GF(p), with nothing adjoined.
    pub fn has_prime_field(&self) -> bool {
        Domain::of(&self.0).is_prime()
    }
}

/// Fails unless the minimal polynomials of `system` are irreducible.
pub(crate) fn check(system: &poly::System) -> Result<()> {
    if system.adjoined.numbers() == 0 {
        return Ok(());
    }
    let Some((position, factor)) = run(&Options::new(), |run| Domain::of(system).find_factor(run))? else {
        return Ok(());
    };
    let factor = formats::polynomial_texts(&poly::System::new(system.adjoined_names().to_vec(), factor)).remove(0);
    let minimal = &Coefficients::of(system).minimal_polynomials[position];
    Err(Error::InvalidRing(format!("the minimal polynomial {minimal} is reducible: it has the factor {factor}")))
}

impl System {
    /// The same system with an algebraic number for each root of a constant, such as `sqrt2` for `sqrt(2)`. A basis is over
    /// that field anyway. Any other system stays as it is.
    ///
    /// ```
    /// let system = sigbasis::System::parse("x^2 = sqrt(2), x*y = 1")?.over_number_field()?;
    /// assert_eq!(system.ring().minimal_polynomials(), ["sqrt2^2-2"]);
    /// assert_eq!(system.basis()?.polynomials().next().unwrap().to_string(), "x-sqrt2*y");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn over_number_field(&self) -> Result<Self> {
        if self.0.radicals.is_empty()
            || self.0.has_inequalities()
            || !self.0.radicals.iter().all(|radical| radical.is_constant)
        {
            return Ok(self.clone());
        }
        let system = formats::without_signs(&self.0)?;
        check(&system)?;
        Ok(Self(Arc::new(canonical(system)?), self.1.clone()))
    }

    /// [`Self::over_number_field`], without the conditions that a nonzero coefficient is not zero.
    pub(crate) fn as_ideal(&self) -> Result<Self> {
        let system = self.over_number_field()?;
        let (Some(conditions), count) = (&system.0.conditions, system.0.unknowns().len()) else { return Ok(system) };
        if Domain::of(&system.0).is_prime() {
            return Ok(system);
        }
        let conditions: AnyPolynomials = over_any_field!(conditions, |all @ Polynomials { ring, list }| {
            let matters =
                |f: &&poly::Polynomial<_>| f.is_zero() || ring.monoid.powers(f.lead()).any(|(x, _)| x < count);
            all.with(list.iter().filter(matters).cloned().collect()).into()
        });
        let conditions = Some(conditions).filter(|all| !all.is_empty());
        Ok(Self::holding(Arc::new(poly::System { conditions, ..system.0.with(system.0.polynomials.clone()) })))
    }

    /// The leading monomials in the variables alone, if the ring has further names; and else the polynomials themselves.
    pub(crate) fn staircase(&self) -> Result<Cow<'_, AnyPolynomials>> {
        Ok(match Domain::of(&self.0) {
            domain if domain.is_prime() => Cow::Borrowed(&self.0.polynomials),
            domain => Cow::Owned(domain.leading_monomials(&self.0.polynomials).map_err(Error::interrupt)?),
        })
    }

    /// Polynomials in the variables alone, in the ring of this system.
    pub(crate) fn with_names(&self, all: AnyPolynomials) -> Result<Self> {
        let monoid = self.0.polynomials.monoid().holding(all.monoid().max_degree());
        Ok(self.with(over_any_field!(all, |all| all.into_repacked(monoid).map_err(Error::overflow)?.into())))
    }
}

impl Options {
    /// [`Self::for_basis`] for an operation that works over every field, and `eliminates` or not.
    pub(crate) fn over_any_field(&self, system: &poly::System, eliminates: bool) -> Result<Self> {
        if Domain::of(system).is_prime() {
            return if eliminates { self.for_elimination(system) } else { self.for_basis(system) };
        }
        let options = self.implied(&system.variables)?;
        let what = match options.algorithm {
            _ if options.ssg.tracer.is_some() => "a trace".to_owned(),
            Algorithm::Ssg if options.reduction == Some(Reduction::Matrix) => "the matrix reduction of ssg".to_owned(),
            Algorithm::Auto | Algorithm::Ssg | Algorithm::Buchberger => {
                return options.algorithm.check(options.reduction, &system.polynomials).map(|()| options);
            }
            algorithm => algorithm.to_string(),
        };
        Err(Error::Unsupported(format!(
            "{what} is only for prime fields: auto, ssg and buchberger take parameters and algebraic numbers"
        )))
    }

    /// [`Self::with_method`] over the field of `system`.
    pub(crate) fn with_method_over<T>(&self, system: &poly::System, work: impl FnOnce(Method<'_>) -> T) -> T {
        let algorithm = match self.algorithm {
            _ if Domain::of(system).is_prime() => return self.with_method(work),
            Algorithm::Ssg => Some(Direct::Ssg(self.ssg.term_options())),
            Algorithm::Buchberger => Some(Direct::Buchberger),
            _ => None,
        };
        work(Method::Adjoined(&|all, eliminated, run| Domain::of(system).basis(all, eliminated, algorithm, run)))
    }
}
