//! Members of an ideal as combinations of its generators.

use sigbasis_engine::domain::Domain;
use sigbasis_poly::over_any_field;

use crate::run::run;
use crate::{Error, Options, Polynomial, Result, System};

impl System {
    /// Writes each of `members`, such as the elements of a basis, as a combination of this system's polynomials.
    ///
    /// Entry `i` of the result holds one cofactor for each generator: the sum of the products is member `i`. That has been
    /// checked by multiplying out. The cofactors come from F4, whatever algorithm `options` name, and they are often far
    /// larger than the basis.
    ///
    /// Fails with [`Error::NotInIdeal`] if a member is none, and with [`Error::Unsupported`] if there are conditions or
    /// parameters. [`Self::prove`] takes those.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let system = System::parse("x^2 - y, x*y - 1")?;
    /// let cofactors = system.cofactors(&system.ring().system(["y^2 - x"])?, &Options::new())?;
    /// assert_eq!(cofactors, [system.ring().system(["-y", "x"])?]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn cofactors(&self, members: &System, options: &Options) -> Result<Vec<System>> {
        self.refuse_conditions("a system whose cofactors are asked for")?;
        if self.0.adjoined.parameters > 0 {
            return Err(Error::Unsupported("with parameters, cofactors need a multiplier, which `prove` gives".into()));
        }
        let members = members.refuse_conditions("members of an ideal")?.in_ring(&self.ring())?;
        Ok(self.identities(&members, options)?.into_iter().map(|(cofactors, _)| cofactors).collect())
    }

    /// The cofactors of each member times a polynomial in the parameters, and that. Conditions play no part.
    pub(crate) fn identities(&self, members: &System, options: &Options) -> Result<Vec<(System, Polynomial)>> {
        let rows = run(options, |run| Domain::of(&self.0).cofactors(&self.0.polynomials, &members.0.polynomials, run))?;
        let split = |mut row| {
            let last = over_any_field!(&mut row, |row| {
                let last = row.list.split_off(self.len());
                row.with(last).into()
            });
            (self.with(row), self.with(last).polynomial(0))
        };
        Ok(rows.map_err(Error::NotInIdeal)?.into_iter().map(split).collect())
    }
}
