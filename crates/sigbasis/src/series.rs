//! The Hilbert series of a basis.

use num_bigint::BigInt;
use num_rational::BigRational;
use sigbasis_engine::queries;

use crate::run::run;
use crate::{Basis, Coefficient, Result};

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

impl HilbertSeries {
    /// The Hilbert polynomial, which gives the coefficient of `t^d` for every large `d`. Its coefficients start with that
    /// of `d^0`, and there are as many as the dimension. `None` if it would take more than `work_limit`, as it may in
    /// thousands of dimensions.
    ///
    /// ```
    /// use sigbasis::System;
    ///
    /// let twisted_cubic = System::parse("x*z = y^2, y*w = z^2, x*w = y*z")?.basis()?;
    /// let series = twisted_cubic.hilbert_series(1_000_000)?.expect("that is plenty");
    /// // 1 + 3d
    /// assert_eq!(series.polynomial(1_000_000), Some(vec![1.into(), 3.into()]));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn polynomial(&self, work_limit: u64) -> Option<Vec<Coefficient>> {
        let (dimension, length) = (self.denominator_exponent as f64, self.numerator.len() as f64);
        let bits = self.numerator.iter().map(BigInt::bits).max().unwrap_or(0) as f64;
        let words = (bits + dimension * (dimension + length + 1.0).log2()) / 64.0;
        if dimension * ((dimension + length) * (50.0 + words) + 100.0 * words * words) > work_limit as f64 {
            return None;
        }
        // The numerator is expanded in powers of 1 - t, and 1 / (1 - t)^(m + 1) has the coefficients (d + 1) ... (d + m) / m!.
        let (mut rest, mut sum, mut denominator) = (self.numerator.clone(), Vec::<BigInt>::new(), BigInt::from(1));
        for (power, m) in (1..=self.denominator_exponent).rev().enumerate() {
            for at in (power + 1..rest.len()).rev() {
                let later = rest[at].clone();
                rest[at - 1] += later;
            }
            sum.insert(0, BigInt::ZERO);
            for at in 1..sum.len() {
                let shifted = &sum[at] * m;
                sum[at - 1] += shifted;
            }
            denominator *= if power == 0 { 1 } else { m };
            let term = rest.get(power).map_or(BigInt::ZERO, |c| c * &denominator);
            sum[0] += if power % 2 == 0 { term } else { -term };
        }
        Some(sum.into_iter().map(|c| Coefficient(BigRational::new(c, denominator.clone()))).collect())
    }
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
        let leads = self.staircase()?;
        let series = run(&self.options, |run| queries::hilbert_series(&leads, work_limit, run))?;
        Ok(series.map(|(numerator, denominator_exponent)| HilbertSeries { numerator, denominator_exponent }))
    }
}
