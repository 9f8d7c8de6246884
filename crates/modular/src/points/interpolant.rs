//! Lists of polynomials, as interpolation takes them and gives them.

use std::collections::BTreeMap;

use sigbasis_arith::{Field, GaloisField, WordField};
use sigbasis_poly::{Interrupt, Observer};

/// Points are asked for in multiples of this, which a replay takes at the cost of one.
pub(super) const BATCH: usize = 8;

/// A value for each variable.
pub type Point = Vec<u64>;

/// The values of some functions at each point. It may fail at a few.
pub type BlackBox<'a> = &'a dyn Fn(&[Point], &mut Observer<'_>) -> Result<Vec<Option<Vec<u64>>>, Interrupt>;

/// A list of polynomials: for the exponents of each monomial that occurs, its coefficient in every one of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interpolant(pub BTreeMap<Vec<u32>, Vec<u64>>);

impl Interpolant {
    /// Adds a monomial with these coefficients.
    pub fn add(&mut self, field: &WordField, exponents: Vec<u32>, mut coefficients: Vec<u64>) {
        if let Some(old) = self.0.remove(&exponents) {
            field.combine(&1, &mut coefficients, &1, &old);
        }
        if coefficients.iter().any(|&c| c != 0) {
            self.0.insert(exponents, coefficients);
        }
    }

    /// Adds `factor` times the values at a point to `sums`.
    pub fn add_values(&self, factor: u64, powers: &mut Powers<'_>, sums: &mut [u64]) {
        let field = powers.field;
        for (exponents, coefficients) in &self.0 {
            let value = powers.times(factor, exponents);
            match sums {
                [sum] => field.add_product(sum, &value, &coefficients[0]),
                _ => field.combine(&1, sums, &value, coefficients),
            }
        }
    }

    /// What [`Self::add_values`] costs.
    pub fn work(&self) -> u64 {
        let width = self.0.first_key_value().map_or(0, |(exponents, values)| 4 * exponents.len() + values.len() / 2);
        (self.0.len() * (15 + width)) as u64
    }
}

/// The powers of a point's coordinates, as far as they have been asked for.
#[derive(Debug)]
pub struct Powers<'a> {
    field: &'a WordField,
    tables: Vec<Vec<u64>>,
}

impl<'a> Powers<'a> {
    /// Those of `point`.
    pub fn new(field: &'a WordField, point: &[u64]) -> Self {
        Self { field, tables: point.iter().map(|&x| vec![1, x]).collect() }
    }

    /// `factor` times the value of a monomial.
    pub fn times(&mut self, factor: u64, exponents: &[u32]) -> u64 {
        self.tables.iter_mut().zip(exponents).filter(|&(_, &e)| e > 0).fold(factor, |product, (table, &e)| {
            while table.len() <= e as usize {
                table.push(self.field.mul(&table[table.len() - 1], &table[1]));
            }
            self.field.mul(&product, &table[e as usize])
        })
    }
}
