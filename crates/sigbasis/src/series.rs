//! The Hilbert series of a basis.

use num_bigint::BigInt;
use sigbasis_engine::queries;

use crate::run::run;
use crate::{Basis, Result};

/// The series `numerator(t) / (1 - t)^denominator_exponent`, in lowest terms. Its coefficient of `t^d` is the number of
/// standard monomials of total degree `d`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HilbertSeries {
    /// The coefficients, from that of `t^0` on. The last is not zero, so the unit ideal has none.
    pub numerator: Vec<BigInt>,
    /// The dimension; 0 for the unit ideal.
    pub denominator_exponent: usize,
}

impl Basis {
    /// The Hilbert series of the ideal of the leading monomials. If the ideal is homogeneous by total degree, that is
    /// its own series, in every order.
    ///
    /// It can cost far more than the dimension and the degree do. So the result is `None` if it takes more than
    /// `work_limit`, in the unit of [`Statistics::work`](crate::Statistics::work): about a nanosecond, but counted.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let twisted_cubic = System::parse("x*z = y^2, y*w = z^2, x*w = y*z")?.basis()?;
    /// let series = twisted_cubic.hilbert_series(1_000_000_000)?.expect("that is plenty");
    /// // (1 + 2t) / (1 - t)^2
    /// assert_eq!((series.numerator, series.denominator_exponent), (vec![1.into(), 2.into()], 2));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn hilbert_series(&self, work_limit: u64) -> Result<Option<HilbertSeries>> {
        let series = run(&self.options, |run| queries::hilbert_series(&self.0.polynomials, work_limit, run))?;
        Ok(series.map(|(numerator, denominator_exponent)| HilbertSeries { numerator, denominator_exponent }))
    }
}
