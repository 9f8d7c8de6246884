//! Systems that say more than an ideal can: those with inequalities or radicals.

use sigbasis_poly as poly;

use crate::{Error, Result, System};

impl System {
    /// Whether it has inequalities or radicals. Only [`Self::roots`] honours them, and other computations refuse them.
    ///
    /// Its [polynomials](Self::polynomials) then have a further variable for each radical, which its ring does not show,
    /// and end with one that defines each.
    pub fn has_signs(&self) -> bool {
        self.0.has_signs()
    }

    /// Each equation, condition and inequality, as [`Ring::system`](crate::Ring::system) reads them.
    ///
    /// ```
    /// let system = sigbasis::System::parse("sqrt(x + 1) = 1/y, 0 < x <= 3")?;
    /// assert_eq!(system.relations(), ["y*sqrt(x+1)-1", "y!=0", "x>0", "-x+3>=0"]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn relations(&self) -> Vec<String> {
        sigbasis_formats::relation_texts(&self.0)
    }

    /// The system with `x > 0` for each of its variables. It has to be over the rationals.
    ///
    /// ```
    /// let roots = sigbasis::System::parse("x^2 = 4, y^2 = x*y")?.positive()?.roots()?;
    /// assert_eq!(roots.solutions().len(), 1);
    /// assert_eq!(roots.solutions()[0].exact(), Some(vec![2.into(), 2.into()]));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn positive(&self) -> Result<Self> {
        crate::adjoined::refuse(&self.0)?;
        let poly::AnyPolynomials::Rationals(all) = &self.0.polynomials else {
            return Err(Error::Unsupported("positive solutions need characteristic 0".into()));
        };
        let variable = |x| {
            let term = (sigbasis_arith::Field::one(&all.ring.field), all.ring.monoid.from_powers([(x, 1)])?);
            Ok(poly::Polynomial::from_terms(&all.ring, vec![term]))
        };
        let variables =
            all.with((0..self.0.unknowns().len()).map(variable).collect::<Result<_, _>>().map_err(Error::overflow)?);
        let positive = match &self.0.positive {
            Some(earlier) => earlier.over().joined(&variables).map_err(Error::overflow)?,
            None => variables,
        };
        Ok(Self(poly::System { positive: Some(positive.into()), ..(*self.0).clone() }.into(), self.1.clone()))
    }
}
