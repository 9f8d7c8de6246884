//! The pieces of a set of solutions: the radical, prime and primary components, isolated and singular points.

use std::fmt;
use std::ops::Deref;
use std::time::Instant;

use num_bigint::BigUint;
use sigbasis_decomposition as decomposition;
use sigbasis_engine::{Method, Outcome, Run};
use sigbasis_poly::{self as poly, Interrupt};

use crate::basis::Basis;
use crate::error::Result;
use crate::factors::explained;
use crate::options::Options;
use crate::run::{run, run_with_statistics, statistics};
use crate::statistics::Statistics;
use crate::system::System;

/// A prime or a primary ideal. It prints as its figures, and then its basis with a polynomial on each line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    basis: Basis,
    prime: Option<Basis>,
    dimension: usize,
    degree: BigUint,
    multiplicity: BigUint,
    is_embedded: bool,
}

impl Component {
    /// Its equations.
    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// Its radical: the prime ideal of its solutions.
    pub fn prime(&self) -> &Basis {
        self.prime.as_ref().unwrap_or(&self.basis)
    }

    /// The dimension of its solutions.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The degree of [`Self::basis`]: in dimension 0, the number of its solutions with their multiplicities.
    pub fn degree(&self) -> &BigUint {
        &self.degree
    }

    /// That degree divided by the prime's. It is 1 exactly if the component is prime.
    pub fn multiplicity(&self) -> &BigUint {
        &self.multiplicity
    }

    /// Whether its solutions lie among those of another component. Only its prime is then unique.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }
}

impl fmt::Display for Component {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "dimension {}, degree {}", self.dimension, self.degree)?;
        if self.prime.is_some() {
            write!(out, ", multiplicity {}", self.multiplicity)?;
        }
        writeln!(out, "{}", if self.is_embedded { ", embedded" } else { "" })?;
        write_list(&self.basis, out)?;
        self.prime.iter().try_for_each(|prime| {
            writeln!(out, "with the prime")?;
            write_list(prime, out)
        })
    }
}

/// Indented and with commas, so that it can be pasted as a system.
pub(crate) fn write_list(all: &System, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    if all.is_empty() {
        return writeln!(out, "  0");
    }
    (1..)
        .zip(all.polynomials())
        .try_for_each(|(line, f)| writeln!(out, "  {f}{}", if line < all.len() { "," } else { "" }))
}

/// The components of an ideal, by descending dimension. It dereferences to their slice. The unit ideal has none.
#[derive(Clone, Debug)]
pub struct Components {
    list: Vec<Component>,
    statistics: Statistics,
}

impl Components {
    /// How they were found, and whether they are [certified](Statistics::certified).
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

impl Deref for Components {
    type Target = [Component];

    fn deref(&self) -> &[Component] {
        &self.list
    }
}

impl fmt::Display for Components {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.len() {
            0 => writeln!(out, "no components: there are no solutions"),
            1 => writeln!(out, "1 component"),
            count => writeln!(out, "{count} components"),
        }?;
        self.iter().try_for_each(|component| write!(out, "\n{component}"))
    }
}

type Decompose = fn(&poly::System, Method<'_>, &mut Run<'_>) -> Result<Vec<decomposition::Component>, Interrupt>;

impl System {
    /// The minimal primes over the field of the coefficients: the irreducible pieces of the set of solutions.
    ///
    /// Each is proved prime, given the bases on the way. [`Options::certify`] proves those.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let pieces = System::parse("x*z, y*z")?.components(&Options::new())?;
    /// assert_eq!((pieces[0].dimension(), pieces[1].dimension()), (2, 1));
    /// assert_eq!(**pieces[1].basis(), pieces[1].basis().ring().system(["y", "x"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn components(&self, options: &Options) -> Result<Components> {
        self.decomposed(options, decomposition::components)
    }

    /// An irredundant primary decomposition: the ideal is the intersection of these, and their primes differ.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let pieces = System::parse("x^2, x*y")?.primary_components(&Options::new())?;
    /// assert!(pieces[1].is_embedded());
    /// assert_eq!(**pieces[1].prime(), System::parse("y, x")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn primary_components(&self, options: &Options) -> Result<Components> {
        self.decomposed(options, decomposition::primary_components)
    }

    fn decomposed(&self, options: &Options, decompose: Decompose) -> Result<Components> {
        let (start, system) = (Instant::now(), &self.as_ideal()?);
        let options = &options.over_any_field(&system.0, true)?;
        let (found, statistics) = run(options, |run| {
            let found = options.with_method(|method| decompose(&system.0, method, run))?;
            let size = found.iter().map(|own| own.basis.len()).sum();
            Ok((found, statistics(options, run, size, start)))
        })
        .map_err(explained)?;
        let basis = |all: poly::AnyPolynomials| {
            let statistics = Statistics { basis_size: all.len(), ..statistics.clone() };
            Basis::new(system, (all, statistics), options)
        };
        let component = |own: decomposition::Component| Component {
            basis: basis(own.basis),
            prime: own.prime.map(basis),
            dimension: own.dimension,
            degree: own.degree * &own.multiplicity,
            multiplicity: own.multiplicity,
            is_embedded: own.is_embedded,
        };
        Ok(Components { list: found.into_iter().map(component).collect(), statistics })
    }

    /// The basis of the radical: of all polynomials that vanish at the solutions in the algebraic closure.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// assert_eq!(*System::parse("x^2, x*y, y^3")?.radical(&Options::new())?, System::parse("y, x")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn radical(&self, options: &Options) -> Result<Basis> {
        self.as_ideal()?.derived(options, decomposition::radical)
    }

    /// The basis of the isolated solutions, with their multiplicities: of those that lie on no curve of solutions.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let line_and_point = System::parse("x*(x - 1), x*y")?;
    /// assert_eq!(*line_and_point.isolated_points(&Options::new())?, System::parse("y, x - 1")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn isolated_points(&self, options: &Options) -> Result<Basis> {
        self.as_ideal()?.derived(options, decomposition::isolated_points)
    }

    /// The basis of an ideal whose solutions are the singular points: those where components meet, where one is not
    /// smooth, or where one is repeated. If the components have one dimension, it is the ideal with those minors of the
    /// Jacobian matrix whose size is the codimension.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// assert_eq!(*System::parse("y^2 = x^3")?.singular_locus(&Options::new())?, System::parse("y, x^2")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn singular_locus(&self, options: &Options) -> Result<Basis> {
        self.derived(&options.for_elimination(&self.0)?, decomposition::singular_locus)
    }

    /// The basis of `I : J^∞`. It removes the components that lie among the solutions of `other`, which moves into this
    /// ring as [`Self::in_ring`] says.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let (ideal, origin) = (System::parse("x^3, x*y^2")?, System::parse("x, y")?);
    /// assert_eq!(*ideal.saturate_by_ideal(&origin, &Options::new())?, ideal.ring().system(["x"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn saturate_by_ideal(&self, other: &Self, options: &Options) -> Result<Basis> {
        self.combined(other, options, decomposition::saturation)
    }

    fn derived(
        &self,
        options: &Options,
        operation: fn(&poly::System, Method<'_>, &mut Run<'_>) -> Outcome,
    ) -> Result<Basis> {
        let options = &options.over_any_field(&self.0, true)?;
        let found = run_with_statistics(options, |run| options.with_method(|method| operation(&self.0, method, run)));
        Ok(Basis::new(self, found.map_err(explained)?, options))
    }
}
