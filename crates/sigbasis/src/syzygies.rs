//! The relations among the polynomials of a system.

use crate::run::run;
use crate::{Options, Result, System, adjoined};

impl System {
    /// Vectors that generate all the syzygies: the lists of polynomials whose products with this system's add up to zero.
    /// If those are homogeneous, no fewer vectors do.
    ///
    /// Each vector is Koszul's or has been multiplied out. Over the rationals, that none is missing rests on lifting, as a
    /// basis does. Fails with [`crate::Error::Unsupported`] if there are conditions, parameters or algebraic numbers.
    ///
    /// ```
    /// use sigbasis::{Options, System};
    ///
    /// let system = System::parse("x*y, x*z")?;
    /// assert_eq!(system.syzygies(&Options::new())?, [system.ring().system(["-z", "y"])?]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn syzygies(&self, options: &Options) -> Result<Vec<System>> {
        adjoined::refuse(&self.0)?;
        let all = &self.refuse_conditions("a system whose syzygies are asked for")?.0.polynomials;
        let vectors = run(options, |run| sigbasis_engine::syzygies(all, run))?;
        Ok(vectors.into_iter().map(|vector| self.with(vector)).collect())
    }
}
