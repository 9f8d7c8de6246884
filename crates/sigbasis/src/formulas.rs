//! The solutions of a system whose coefficients have parameters or algebraic numbers.

use std::fmt;
use std::sync::Arc;
use std::time::Instant;

use num_bigint::{BigInt, BigUint};
use sigbasis_engine::domain::Domain;
use sigbasis_formats::polynomial_texts;
use sigbasis_poly::{self as poly, AnyPolynomials, Order, over_any_field};

use crate::coefficient::Coefficient;
use crate::error::{Error, Result};
use crate::isolated::ADVICE;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::Ring;
use crate::run::run;
use crate::statistics::Statistics;
use crate::system::System;

/// The solutions in the algebraic closure, in terms of the coefficients; or over GF(p^k), those in the field.
///
/// With parameters they hold for generic values: for all but those at which some nonzero polynomial vanishes.
///
/// ```
/// use sigbasis::{Options, ReadOptions, System};
///
/// let system = System::parse_with("x + y = s, x*y = p", &ReadOptions::new().parameters(["s", "p"]))?;
/// let formulas = system.formulas(&Options::new())?;
/// assert_eq!(formulas.branches()[0].solutions()[0], ["(-sqrt(s^2-4*p)+s)/2", "(sqrt(s^2-4*p)+s)/2"]);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formulas {
    ring: Ring,
    branches: Vec<Branch>,
    degree: BigUint,
    statistics: Statistics,
}

/// One solution for each root `t` of a polynomial. Its ring has the variable `t`, or `t1` if that name is taken.
#[derive(Clone, Debug)]
pub struct Branch {
    polynomial: Option<Polynomial>,
    numerators: System,
    denominators: System,
}

impl Branch {
    /// The polynomial, unless the branch is a single solution. It is irreducible if there are no algebraic numbers.
    pub fn polynomial(&self) -> Option<&Polynomial> {
        self.polynomial.as_ref()
    }

    /// The number of solutions.
    pub fn degree(&self) -> u64 {
        self.polynomial.as_ref().and_then(Polynomial::degree).unwrap_or(1)
    }

    /// For each variable a numerator, and a denominator in the parameters alone.
    pub fn coordinates(&self) -> impl ExactSizeIterator<Item = (Polynomial, Polynomial)> {
        self.numerators.polynomials().zip(self.denominators.polynomials())
    }

    /// Each coordinate as a text, with this in the place of `t`.
    fn texts(numerators: &System, denominators: &System, t: &str) -> Vec<String> {
        let mut named = poly::System::clone(&numerators.0);
        t.clone_into(&mut named.variables[0]);
        let fraction = |((top, numerator), bottom): ((String, Polynomial), String)| {
            let top = if bottom != "1" && numerator.terms().len() > 1 { format!("({top})") } else { top };
            match &*bottom {
                "1" => top,
                _ if bottom.contains(['+', '-', '*']) => format!("{top}/({bottom})"),
                _ => format!("{top}/{bottom}"),
            }
        };
        polynomial_texts(&named)
            .into_iter()
            .zip(numerators.polynomials())
            .zip(polynomial_texts(&denominators.0))
            .map(fraction)
            .collect()
    }

    /// The coordinates as texts, in terms of `t`.
    pub fn parametrisation(&self) -> Vec<String> {
        Self::texts(&self.numerators, &self.denominators, &self.numerators.0.variables[0])
    }

    /// The coordinates of each solution as texts, with square roots. There are none beyond degree 2, nor for degree 2 in
    /// characteristic 2.
    pub fn solutions(&self) -> Vec<Vec<String>> {
        let (ring, Some(polynomial)) = (self.numerators.ring(), &self.polynomial) else {
            return vec![self.parametrisation()];
        };
        if self.degree() > 2 || ring.characteristic() == 2u8.into() {
            return Vec::new();
        }
        let signed = |f: &Polynomial, sign: i64, kept: u64| {
            let terms = f.terms().filter(|term| term.1[0] <= kept);
            let terms = terms.map(|(c, exponents)| {
                (if exponents[0] == kept { Coefficient(c.0 * BigInt::from(sign)) } else { c }, exponents)
            });
            Polynomial::from_terms(&ring, terms).expect("the terms are those of a polynomial")
        };
        let root = format!("sqrt({})", signed(polynomial, -1, 0));
        let solution = |sign| {
            let numerators = System::new(&ring, self.numerators.polynomials().map(|f| signed(&f, sign, 1)));
            Self::texts(&numerators.expect("they are in the ring"), &self.denominators, &root)
        };
        vec![solution(1), solution(-1)]
    }
}

impl Formulas {
    /// The system's ring, whose variables name the coordinates.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Each solution is in just one of them.
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// The number of solutions in the algebraic closure, with multiplicities.
    pub fn degree(&self) -> &BigUint {
        &self.degree
    }

    /// Whether the field is GF(p^k), so that each branch is a point in it.
    pub fn are_points(&self) -> bool {
        is_finite(&self.ring)
    }

    /// How the basis in lex was found, and whether all is [certified](Statistics::certified).
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

fn is_finite(ring: &Ring) -> bool {
    ring.characteristic().bits() > 0 && ring.parameters().is_empty()
}

/// A line of counts, and then a line for each solution, or a few for those of a branch of higher degree.
impl fmt::Display for Formulas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ring, count, degree) = (&self.ring, self.branches.iter().map(Branch::degree).sum::<u64>(), &self.degree);
        write!(
            f,
            "{} solution{}",
            if count == 0 { "no".into() } else { count.to_string() },
            if count == 1 { "" } else { "s" }
        )?;
        if self.are_points() && degree.bits() > 0 {
            write!(f, " in the field, of {degree} in its algebraic closure with multiplicities")?;
        } else if *degree > count.into() {
            write!(f, " ({degree} with multiplicities)")?;
        }
        if !ring.parameters().is_empty() {
            write!(f, ", for generic values of {}", ring.parameters().join(", "))?;
        }
        ring.minimal_polynomials().iter().try_for_each(|minimal| write!(f, ", where {minimal} = 0"))?;
        writeln!(f)?;
        let equations = |values: &[String]| {
            Vec::from_iter(ring.variables().iter().zip(values).map(|(name, value)| format!("{name} = {value}")))
        };
        for branch in &self.branches {
            match (branch.solutions(), &branch.polynomial) {
                (solutions, Some(polynomial)) if solutions.is_empty() => {
                    writeln!(f, "for each root {} of {polynomial}:", branch.numerators.0.variables[0])?;
                    equations(&branch.parametrisation()).iter().try_for_each(|equation| writeln!(f, "  {equation}"))?;
                }
                (solutions, _) => {
                    solutions.iter().try_for_each(|values| writeln!(f, "{}", equations(values).join(", ")))?
                }
            }
        }
        Ok(())
    }
}

impl System {
    /// The solutions of a system that has finitely many, over a field with parameters or algebraic numbers.
    ///
    /// Fails with [`Error::InfinitelyMany`] otherwise. Over Q and GF(p), see [`Self::roots`] and [`Self::parametrisation`].
    pub fn formulas(&self, options: &Options) -> Result<Formulas> {
        let (start, system) = (Instant::now(), self.over_number_field()?);
        let (ring, domain) = (system.ring(), Domain::of(&system.0));
        if domain.is_prime() {
            return Err(Error::Unsupported("formulas need parameters or algebraic numbers: ask for roots".into()));
        }
        let finite_basis = |order| {
            let basis = system.with_order(order)?.basis_with(options)?;
            let Some(independent) = basis.independent_variables()?.filter(|free| !free.is_empty()) else {
                return Ok(basis);
            };
            if options.isolated {
                return system.with_order(order)?.isolated_points(options);
            }
            let pieces = format!(
                "their set has dimension {}; for formulas in {}, make parameters of those. {ADVICE}",
                independent.len(),
                independent.join(", ")
            );
            Err(Error::InfinitelyMany { independent, isolated: None, pieces })
        };
        // Over GF(p^k) the basis in grevlex is cheap, and with infinitely many solutions that in lex may be far from it.
        if is_finite(&ring) {
            finite_basis(Order::Grevlex)?;
        }
        let basis = finite_basis(Order::Lex)?;
        let mut names = std::iter::once("t".to_owned()).chain((1..).map(|number| format!("t{number}")));
        let name = names.find(|name| !ring.names().contains(name)).expect("the names do not end");
        let in_t = |all| {
            let variables = [std::slice::from_ref(&name), system.0.adjoined_names()].concat();
            Self::holding(Arc::new(poly::System { variables, ..system.0.with(all) }))
        };
        let (options, mut statistics) = (&basis.options, basis.statistics().clone());
        let branches = if basis.is_unit_ideal() {
            Vec::new()
        } else if is_finite(&ring) {
            let mut points = Vec::new();
            for point in run(options, |run| domain.points(&basis.0.polynomials, run))? {
                let numerators = in_t(constants(point, ring.variables().len()).map_err(Error::interrupt)?);
                let one = Polynomial::from_terms(&numerators.ring(), [(1, [0, 0])])?;
                points.push(Branch {
                    polynomial: None,
                    denominators: Self::new(&numerators.ring(), vec![one; numerators.len()])?,
                    numerators,
                });
            }
            points.sort_by_cached_key(|point| {
                Vec::from_iter(point.parametrisation().into_iter().map(|text| (text.len(), text)))
            });
            points
        } else {
            let (found, is_certified) = run(options, |run| {
                let found =
                    options.with_method_over(&system.0, |method| domain.branches(&basis.0.polynomials, method, run))?;
                Ok((found, run.record.certified))
            })?;
            statistics.certified &= is_certified;
            let found = found.ok_or_else(|| {
                Error::Unsupported("in this characteristic no form was found that separates the solutions".into())
            })?;
            let branch = |found: sigbasis_engine::domain::Branch| Branch {
                polynomial: Some(in_t(found.polynomial).polynomial(0)).filter(|f| f.degree() > Some(1)),
                numerators: in_t(found.numerators),
                denominators: in_t(found.denominators),
            };
            found.into_iter().map(branch).collect()
        };
        statistics.elapsed = start.elapsed();
        Ok(Formulas { degree: basis.degree()?, ring, branches, statistics })
    }
}

/// Polynomials in which none of so many variables occurs, in a ring with just one.
fn constants(all: AnyPolynomials, variables: usize) -> Result<AnyPolynomials, poly::Interrupt> {
    let monoid = poly::Monoid::with_adjoined(1, 1, Order::Lex, all.monoid().max_degree());
    over_any_field!(all, |all| Ok(all
        .renumbered(monoid, |x| x + 1 - variables, &mut poly::Observer::default())?
        .into()))
}
