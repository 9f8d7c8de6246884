//! The ring of a system: what the text declares, what the caller asks for, and which of them wins.

use num_bigint::BigUint;
use sigbasis_poly::{AnyPolynomials, Monoid, Order, System, orders};

use crate::coefficients::Coefficients;
use crate::error::{ReadErrorKind::*, Result, characteristic_too_large, shortened};
use crate::{InputFormat, limits};

/// Choices that take the place of what a text says.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// 0 or a prime. Without it: the text's, else 0; 32003 for a family member.
    pub characteristic: Option<BigUint>,
    /// Without it: the text's, else grevlex.
    pub order: Option<Order>,
    /// The variables, largest first. Without them: the text's, else those that occur, in natural name order.
    pub variables: Option<Vec<String>>,
    /// They belong to the coefficients even if the text lists their names as variables. Its own parameters stay, unless they
    /// are among `variables`.
    pub coefficients: Coefficients,
    /// Without it, the format is told by the content.
    pub format: Option<InputFormat>,
    /// GF(2), with `x^2 + x` among the polynomials for every variable.
    pub is_boolean: bool,
    /// Makes the first warning an error.
    pub is_strict: bool,
    /// What the caller will do to the ideal. A script that asks for another operation is refused.
    pub operation: Option<Operation>,
    pub(crate) defaults: Declared,
}

/// An operation on an ideal that a script may ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The system is the ideal from which the script eliminates.
    Eliminate,
    /// The system has the script's polynomial as a condition.
    Saturate,
    /// The radical.
    Radical,
    /// The minimal primes. A script that asks for a primary decomposition is read for this too.
    Components,
    /// A primary decomposition.
    PrimaryComponents,
    /// The singular locus.
    SingularLocus,
    /// A proof. The system has the hypotheses of a goal of Lean.
    Prove,
}

impl ReadOptions {
    /// Takes from the ring of `system` whatever neither these options nor the text name.
    #[must_use]
    pub fn defaults_from(mut self, system: &System) -> Self {
        self.defaults = Declared {
            characteristic: Some((system.polynomials.characteristic(), None)),
            order: Some(system.polynomials.monoid().order()),
            variables: Some(system.variables.clone()),
            coefficients: Coefficients::of(system),
            is_boolean: false,
        };
        self
    }

    /// The same options, whose variables include the names that they adjoin.
    pub(crate) fn with_all_names(&self) -> Result<Self> {
        let (mut options, names) = (self.clone(), self.coefficients.names()?);
        for variables in options.variables.iter_mut().chain(&mut options.defaults.variables) {
            variables.retain(|name| !names.contains(name));
            variables.extend_from_slice(&names);
        }
        Ok(options)
    }

    /// The variables of a text that declares none, if the caller has named them.
    pub(crate) fn given_variables(&self) -> Option<&[String]> {
        self.variables.as_deref().or(self.defaults.variables.as_deref())
    }
}

/// What a text says of its ring.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Declared {
    /// With its offset in the text.
    pub(crate) characteristic: Option<(BigUint, Option<usize>)>,
    pub(crate) order: Option<Order>,
    pub(crate) variables: Option<Vec<String>>,
    pub(crate) is_boolean: bool,
    pub(crate) coefficients: Coefficients,
}

impl Declared {
    /// The characteristic in force, and its place if it comes from the text.
    pub(crate) fn characteristic(&self, options: &ReadOptions) -> (BigUint, Option<usize>) {
        let asked = options
            .characteristic
            .clone()
            .or(options.is_boolean.then(|| 2u8.into()))
            .map(|characteristic| (characteristic, None));
        asked
            .or_else(|| self.characteristic.clone())
            .or_else(|| options.defaults.characteristic.clone())
            .unwrap_or_default()
    }

    /// The parameters and algebraic numbers in force.
    pub(crate) fn coefficients(&self, options: &ReadOptions) -> Coefficients {
        let (own, asked) = (if self.coefficients.is_empty() { &options.defaults } else { self }, &options.coefficients);
        let Coefficients { mut parameters, minimal_polynomials } = own.coefficients.clone();
        parameters
            .retain(|name| !options.variables.iter().flatten().chain(&asked.parameters).any(|other| other == name));
        parameters.extend_from_slice(&asked.parameters);
        let is_asked = !asked.minimal_polynomials.is_empty();
        Coefficients {
            parameters,
            minimal_polynomials: if is_asked { asked.minimal_polynomials.clone() } else { minimal_polynomials },
        }
    }

    /// An empty list in the ring that is in force, with so many adjoined `names`, and with room for `degree`.
    pub(crate) fn empty(
        &self,
        options: &ReadOptions,
        [variables, names]: [usize; 2],
        degree: u64,
    ) -> Result<AnyPolynomials> {
        let order = options.order.or(self.order).or(options.defaults.order).unwrap_or_default();
        if matches!(order, Order::Elimination(count) if count > variables) {
            return Err(Invalid.because(format!("the order {order} names more variables than the {variables} here")));
        }
        if matches!(order, Order::Weights(_) | Order::Blocks(_)) {
            orders::check(order, variables).map_err(|cause| Invalid.because(cause))?;
        }
        let (characteristic, place) = self.characteristic(options);
        if (options.is_boolean || self.is_boolean) && characteristic != BigUint::from(2u8) {
            let shown = shortened(&characteristic.to_string());
            return Err(Invalid.because(format!("a Boolean ring has the characteristic 2, and not {shown}")));
        }
        if characteristic.bits() > limits::CHARACTERISTIC_BITS {
            return Err(characteristic_too_large().moved_to(place));
        }
        AnyPolynomials::empty(&characteristic, Monoid::with_adjoined(variables, names, order, degree)).ok_or_else(
            || {
                let shown = shortened(&characteristic.to_string());
                Invalid.because(format!("the characteristic {shown} is neither 0 nor a prime")).moved_to(place)
            },
        )
    }

    /// The system, which is in the ring in force, with the field equations if that is Boolean.
    pub(crate) fn completed(&self, options: &ReadOptions, mut system: System) -> Result<System> {
        if options.is_boolean || self.is_boolean {
            if system.adjoined.names() > 0 {
                return Err(Invalid.because("a Boolean ring has no parameters and no algebraic numbers"));
            }
            let all = system.polynomials.over().with_field_equations();
            system.polynomials = all.map_err(|overflow| Limit.because(overflow.to_string()))?.into();
        }
        Ok(system)
    }
}
