//! A system with parameters, solved for one set of values after another.

use std::fmt;
use std::sync::Arc;
use std::time::Instant;

use sigbasis_arith::Field;
use sigbasis_engine::domain;
use sigbasis_poly::{self as poly, AnyPolynomials, Observer, over_any_field};

use crate::coefficient::Coefficient;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::roots::Roots;
use crate::run::{run, statistics};
use crate::system::System;

/// A system with parameters, of which the solutions for generic values are known. It is cheap to clone.
///
/// [`Self::roots`] puts values into those, after a quick test that the values are not special. If they may be, or if the
/// generic solutions are not finitely many simple ones over the rationals, it solves the system as [`System::roots`] does.
///
/// ```
/// use sigbasis::{Coefficient, Options, ReadOptions, System};
///
/// let system = System::parse_with("x^2 + y^2 = 25, y = m*x", &ReadOptions::new().parameters(["m"]))?;
/// let prepared = system.prepared(&Options::new())?;
/// let roots = prepared.roots([Coefficient::fraction(4, 3)?], &Options::new())?;
/// assert_eq!(roots.solutions()[1].exact(), Some(vec![3.into(), 4.into()]));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone)]
pub struct Prepared {
    system: System,
    /// With no polynomials, in the ring of the solutions.
    like: System,
    generic: Option<Arc<domain::Prepared>>,
    is_certified: bool,
}

impl System {
    /// The system with a value for each of its [parameters](crate::Ring::parameters), in their sequence, and in grevlex.
    pub fn with_values(&self, values: impl IntoIterator<Item = impl Into<Coefficient>>) -> Result<Self> {
        let values = self.checked_values(values)?;
        let at = |all: &AnyPolynomials| -> Result<AnyPolynomials> {
            over_any_field!(all, |all| {
                let element = |c: &Coefficient| {
                    all.ring
                        .field
                        .fraction(&c.0)
                        .ok_or_else(|| Error::InvalidTerm(format!("the characteristic divides the denominator of {c}")))
                };
                let elements = values.iter().map(element).collect::<Result<Vec<_>>>()?;
                Ok(all.with_last_values(&elements, &mut Observer::default()).map_err(Error::interrupt)?.into())
            })
        };
        let conditions = self.0.conditions.as_ref().map(at).transpose()?;
        Ok(Self::holding(Arc::new(poly::System {
            conditions,
            ..poly::System::new(self.0.unknowns().to_vec(), at(&self.0.polynomials)?)
        })))
    }

    fn checked_values(&self, values: impl IntoIterator<Item = impl Into<Coefficient>>) -> Result<Vec<Coefficient>> {
        let (values, names) = (Vec::from_iter(values.into_iter().map(Into::into)), self.0.adjoined_names());
        if names.is_empty() || self.0.adjoined.numbers() > 0 {
            return Err(Error::Unsupported(
                "values need a system with parameters, and with no algebraic numbers".into(),
            ));
        } else if values.len() != names.len() {
            return Err(Error::InvalidTerm(format!(
                "there are {} values for the parameters {}",
                values.len(),
                names.join(", ")
            )));
        }
        Ok(values)
    }

    /// Solves the system for generic values of its parameters, which makes it quick to solve for particular ones.
    pub fn prepared(&self, options: &Options) -> Result<Prepared> {
        let none = self.with(self.ring().0.polynomials);
        let (like, options) =
            (none.with_values(vec![0; self.0.adjoined.parameters])?, &options.over_any_field(&self.0, false)?);
        let (generic, is_certified) = run(options, |run| {
            Ok((
                options.with_method_over(&self.0, |method| domain::Prepared::new(&self.0, method, run))?,
                run.record.certified,
            ))
        })?;
        Ok(Prepared { system: self.clone(), like, generic: generic.map(Arc::new), is_certified })
    }
}

impl Prepared {
    /// The system, with its parameters.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// As [`System::roots_with`] of [`System::with_values`]. If the generic solutions
    /// have served, the [route](crate::Statistics::route) is `prepared`.
    pub fn roots(&self, values: impl IntoIterator<Item = impl Into<Coefficient>>, options: &Options) -> Result<Roots> {
        let values = self.system.checked_values(values)?;
        if let Some(generic) =
            self.generic.as_ref().filter(|_| !options.exact && (self.is_certified || !options.certify))
        {
            let (start, wanted) = (Instant::now(), self.like.wanted(options)?);
            let numbers = Vec::from_iter(values.iter().map(|value| value.0.clone()));
            let found = run(options, |run| {
                let found = generic.roots(&numbers, wanted, &mut run.observer)?;
                run.record.note("prepared");
                run.record.certified = self.is_certified;
                Ok(found.map(|(boxes, counts)| (boxes, counts, statistics(options, run, counts.basis_size, start))))
            })?;
            if let Some(found) = found {
                return Ok(self.like.with_boxes(found));
            }
        }
        self.system.with_values(values)?.roots_with(options)
    }
}

impl fmt::Debug for Prepared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Prepared").field(&self.system).finish()
    }
}
