//! Members of an ideal as combinations of its generators.

use sigbasis_engine::queries;

use crate::run::run;
use crate::{Error, Options, Result, System};

impl System {
    /// Writes each of `members`, such as the elements of a basis, as a combination of this system's polynomials.
    ///
    /// Entry `i` of the result holds one cofactor for each generator: the sum of the products is member `i`. Anyone
    /// can check that by multiplying out. The cofactors come from Buchberger's algorithm in exact arithmetic, whatever
    /// algorithm `options` name, and they are often far larger than the basis.
    ///
    /// Fails with [`Error::NotInIdeal`] if a member is none, and with [`Error::Unsupported`] if there are conditions.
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
        crate::adjoined::refuse(&self.0)?;
        self.refuse_conditions("a system whose cofactors are asked for")?;
        let members = members.refuse_conditions("members of an ideal")?.in_ring(&self.ring())?;
        let rows = run(options, |run| queries::cofactors(&self.0.polynomials, &members.0.polynomials, run))?;
        rows.into_iter().zip(0..).map(|(row, i)| row.map(|row| self.with(row)).ok_or(Error::NotInIdeal(i))).collect()
    }
}
