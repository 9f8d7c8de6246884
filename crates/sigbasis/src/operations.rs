//! Operations on ideals. Each takes the ideal of a system, saturated by its conditions, and gives a reduced basis.

use sigbasis_engine::{Method, Outcome, Run, ideals};
use sigbasis_poly as poly;

use crate::run::run_with_statistics;
use crate::{Basis, Error, Options, Order, Polynomial, Result, Ring, System};

impl System {
    /// The basis in grevlex of the ideal's members that lack the named variables: the equations that the others obey.
    /// Its ring has only those others, in their old sequence.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let cusp = System::parse("x = t^2, y = t^3")?.eliminate(["t"])?;
    /// assert_eq!(*cusp, System::parse("x^3 - y^2")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn eliminate(&self, variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Basis> {
        self.eliminate_with(variables, Order::Grevlex, &Options::default())
    }

    /// [`Self::eliminate`], in an `order` on the remaining variables, and computed as `options` say.
    ///
    /// Fails with [`Error::InvalidRing`] unless the names are those of distinct variables, and one at least remains.
    pub fn eliminate_with(
        &self,
        variables: impl IntoIterator<Item = impl AsRef<str>>,
        order: Order,
        options: &Options,
    ) -> Result<Basis> {
        let system = self.as_ideal()?;
        let (ring, mut chosen) = (system.ring(), Vec::new());
        let mut remaining: Vec<_> = ring.variables().iter().map(Some).collect();
        for name in variables {
            let variable = ring.position(name.as_ref())?;
            let twice = || Error::InvalidRing(format!("the variable `{}` is named twice", name.as_ref()));
            remaining[variable].take().ok_or_else(twice)?;
            chosen.push(variable);
        }
        let own = self.eliminated_variables();
        if !own.is_empty() && (own.len() != chosen.len() || chosen.iter().any(|&x| !own.contains(&ring.variables()[x])))
        {
            return Err(Error::InvalidRing(format!("the script eliminates {}: name just those", own.join(", "))));
        } else if chosen.len() == remaining.len() {
            return Err(Error::InvalidRing("cannot eliminate all the variables: one at least has to remain".into()));
        }
        let remaining: Vec<_> = remaining.into_iter().flatten().cloned().collect();
        poly::orders::check(order, remaining.len())
            .map_err(|cause| Error::InvalidRing(format!("{cause}: the order is that of the variables that remain")))?;
        let options = &options.over_any_field(&system.0, true)?;
        let found = run_with_statistics(options, |run| {
            options.with_method_over(&system.0, |method| {
                crate::adjoined::sorted(&system.0, ideals::without(&system.0, &chosen, order, method, run)?, run)
            })
        })?;
        let like =
            Self::holding(poly::System { variables: [&remaining, ring.0.adjoined_names()].concat(), ..ring.0 }.into());
        Ok(Basis::new(&like, found, options))
    }

    /// The basis of the saturation `I : f^∞`: of the polynomials that some power of `f` takes into the ideal. It removes
    /// the components on which `f` vanishes, as the [condition](Self::conditions) `f != 0` does.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let system = System::parse("x^2*y, x^3*(x - 1)")?;
    /// let basis = system.saturate(&system.ring().polynomial("x")?, &Options::new())?;
    /// assert_eq!(*basis, System::parse("y, x - 1")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn saturate(&self, f: &Polynomial, options: &Options) -> Result<Basis> {
        let is_known = self.conditions().polynomials().any(|nonzero| nonzero == *f);
        if is_known {
            self.basis_with(options)
        } else {
            self.over_number_field()?.with_conditions([f.clone()])?.basis_with(options)
        }
    }

    /// The basis of the intersection of two ideals, whose solutions are those of either. `other` moves into this ring
    /// as [`Self::in_ring`] says.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let (point, line) = (System::parse("x - 1, y - 1")?, System::parse("y")?);
    /// assert_eq!(*point.intersection(&line, &Options::new())?, System::parse("y^2 - y, x*y - y")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Basis> {
        self.combined(other, options, ideals::intersection)
    }

    /// The basis of the quotient `I : J`: of the polynomials that take all of `other`'s ideal into this one. `other`
    /// moves into this ring as [`Self::in_ring`] says.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let (ideal, origin) = (System::parse("x^2, x*y")?, System::parse("x, y")?);
    /// assert_eq!(*ideal.quotient(&origin, &Options::new())?, ideal.ring().system(["x"])?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn quotient(&self, other: &Self, options: &Options) -> Result<Basis> {
        self.combined(other, options, ideals::quotient)
    }

    pub(crate) fn combined(
        &self,
        other: &Self,
        options: &Options,
        operation: fn(&poly::System, &poly::System, Method<'_>, &mut Run<'_>) -> Outcome,
    ) -> Result<Basis> {
        crate::signs::refuse(&other.0)?;
        let (other, options) = (other.in_ring(&self.ring())?, &options.for_elimination(&self.0)?);
        let found = run_with_statistics(options, |run| {
            options.with_method(|method| operation(&self.0, &other.0, method, run))
        })?;
        Ok(Basis::new(self, found, options))
    }
}

impl Ring {
    /// The number of the variable with this name, in any spelling that a text may use.
    fn position(&self, name: &str) -> Result<usize> {
        let find = |name: &str| self.variables().iter().position(|own| own == name);
        let is_word = !name.contains(['+', '-', '*', '/', '^', '=']);
        let respelt = || self.polynomial(name).ok().filter(|_| is_word).and_then(|f| find(&f.to_string()));
        find(name).or_else(respelt).ok_or_else(|| {
            let (shown, rest) = self.variables().split_at(self.variables().len().min(20));
            let more = if rest.is_empty() { "" } else { ", ..." };
            Error::InvalidRing(format!("`{name}` is not a variable: the system has {}{more}", shown.join(", ")))
        })
    }
}
