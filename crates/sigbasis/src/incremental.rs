//! The paper's incremental step.

use crate::run::run_with_statistics;
use crate::{Algorithm, Basis, Polynomial, Result, System};

impl Basis {
    /// The basis of the ideal with `f` added, by one step of SimpleSignatureGroebner, which makes use of this basis
    /// being one. It runs directly, in the ring's own order and field, and its statistics are those of the step.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let circle = System::parse("x^2 + y^2 - 1")?.basis()?;
    /// let points = circle.add_generator(&circle.ring().polynomial("x - y")?)?;
    /// assert_eq!((circle.dimension()?, points.dimension()?), (1, 0));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn add_generator(&self, f: &Polynomial) -> Result<Self> {
        crate::adjoined::refuse(&self.0)?;
        let f = System::of(f).in_ring(&self.ring())?;
        let found = run_with_statistics(&self.options.clone().algorithm(Algorithm::Ssg), |run| {
            run.record.certified = self.statistics().certified;
            sigbasis_engine::algorithms::add_generators(&self.0.polynomials, &f.0.polynomials, run)
        })?;
        Ok(Self::new(self, found, &self.options))
    }
}
