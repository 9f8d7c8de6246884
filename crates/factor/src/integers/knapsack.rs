//! Which p-adic factors belong to one true factor: van Hoeij, "Factoring polynomials and the knapsack problem" (2002), in the
//! form of Hart, van Hoeij and Novocin, "Practical polynomial factoring in polynomial time" (2011).
//!
//! For a true factor `g`, the coefficients of `f g' / g` are small, and they are the sums of those of the p-adic factors in
//! `g`. The lattice has a coordinate for each of these factors, and one for the leading bits of each coefficient that has
//! been fed to it. It always holds a short vector for each true factor, with zeros and ones in the first coordinates.

use dashu_int::ops::{BitTest, RemEuclid};
use dashu_int::{IBig, UBig};
use sigbasis_arith::{LongField, Meter};
use sigbasis_poly::Observer;
use sigbasis_univariate::IntegerPolynomial;

use super::lattice::Lattice;
use super::padic::{Factors, centred, reduced};
use super::primes::bits;
use crate::support::Outcome;

/// So many bits of a coefficient are fed at a time, which leaves floats precise enough for the reduction.
const STEP: usize = 20;
/// A coefficient with fewer bits than this above its bound is not worth a coordinate.
const LEAST_BITS: usize = 8;

/// One coefficient of `f g' / g`, for each factor in the lattice.
pub(super) struct Column {
    residues: Vec<UBig>,
    /// That of a true factor is below 2 to this power.
    bound: usize,
}

pub(super) struct Knapsack {
    /// The factors that the first coordinates stand for.
    factors: Vec<usize>,
    lattice: Lattice,
    /// The first coordinates are multiplied by 2 to this power, and no entry of a true factor's vector is larger.
    scale: usize,
    /// How many coefficients to take from each end.
    reach: usize,
}

/// For each coefficient of `f g' / g`, a bound on its length for all divisors `g`.
///
/// It is a sum over roots `a` of coefficients of `f / (x - a)`. The one of `x^j` is the sum of the `f_i a^(i - j - 1)` for
/// `i > j`, and minus that for the others. In one of these, each term is below the concave hull of the lengths at `j + 1`.
fn bounds(f: &IntegerPolynomial) -> Vec<usize> {
    let mut hull: Vec<[i64; 2]> = Vec::new();
    for (i, c) in (0..).zip(f.coefficients()).filter(|(_, c)| !c.is_zero()) {
        let len = bits(c) as i64;
        while let [.., [a, a_len], [b, b_len]] = hull[..]
            && (b_len - a_len) * (i - a) <= (len - a_len) * (b - a)
        {
            hull.pop();
        }
        hull.push([i, len]);
    }
    let terms = 2 * (f.degree().ilog2() as i64 + 1);
    let edge = |&[[a, a_len], [b, b_len]]: &[[i64; 2]; 2]| {
        (a + 1..=b).map(move |i| ((a_len * (b - i) + b_len * (i - a)) / (b - a) + 1 + terms) as usize)
    };
    hull.array_windows().flat_map(edge).collect()
}

/// The lowest bound that a coefficient has.
pub(super) fn cheapest_bound(f: &IntegerPolynomial) -> usize {
    let bounds = bounds(f);
    bounds[0].min(bounds[f.degree() - 2])
}

impl Knapsack {
    pub(super) fn new(factors: &Factors) -> Self {
        let factors: Vec<_> = (0..factors.locals.len()).filter(|&i| factors.locals[i].is_some()).collect();
        let (count, scale) = (factors.len(), factors.len().next_power_of_two().ilog2() as usize);
        Self { factors, lattice: Lattice::diagonal(count, (1u64 << scale) as f64), scale, reach: 2 + count / 4 }
    }

    /// Coefficients from both ends that the precision tells something about, the best first. Each call goes further.
    pub(super) fn columns(
        &mut self,
        f: &IntegerPolynomial,
        factors: &Factors,
        observer: &mut Observer<'_>,
    ) -> Outcome<Vec<Column>> {
        let (ring, degree, bounds) = (&factors.ring, f.degree(), bounds(f));
        let is_known = |bound: &&usize| **bound + LEAST_BITS < ring.field.prime().bit_len();
        // The highest is a multiple of the degree, and says nothing.
        let high = bounds[..degree - 1].iter().rev().take(self.reach).take_while(is_known).count();
        let low = bounds[..degree - 1 - high].iter().take(self.reach).take_while(is_known).count();
        let places = || (0..low).chain((degree - 1 - high..degree - 1).rev());
        let mut columns: Vec<_> = places().map(|j| Column { residues: Vec::new(), bound: bounds[j] }).collect();
        let f = reduced(ring, f.coefficients());
        let top = |a: &[UBig]| a.iter().rev().take(high + 1).cloned().collect::<Vec<_>>();
        for &i in &self.factors {
            let mut residues = Vec::new();
            if let Some(local) = &factors.locals[i] {
                let (g, mut derivative) = (&local.factor, ring.derivative(&local.factor));
                derivative.resize(g.len() - 1, UBig::ZERO);
                residues =
                    ring.partial_product(&ring.series_quotient(&f, g, low, observer)?, &derivative, 0..low, observer)?;
                let quotient = ring.series_quotient(&top(&f), &top(g), high + 1, observer)?;
                residues.append(&mut ring.partial_product(&quotient, &top(&derivative), 1..high + 1, observer)?);
            }
            residues.resize(columns.len(), UBig::ZERO);
            columns.iter_mut().zip(residues).for_each(|(column, residue)| column.residues.push(residue));
        }
        self.reach = degree.min(2 * self.reach);
        sigbasis_poly::sort_by_key(&mut columns, |column| column.bound);
        Ok(columns)
    }

    /// The multiple of each factor in a vector.
    fn multiples(&self, vector: &[f64]) -> impl Iterator<Item = i64> {
        vector[..self.factors.len()].iter().map(|&entry| entry as i64 >> self.scale)
    }

    /// Whether each vector's sum of the residues is about as small as a true factor's.
    fn is_solved(&self, column: &Column, field: &LongField) -> bool {
        let modulus = IBig::from(field.prime().clone());
        self.lattice.vectors.iter().all(|vector| {
            let terms = self.multiples(vector).zip(&column.residues).filter(|(multiple, _)| *multiple != 0);
            let sum: IBig = terms.map(|(multiple, residue)| IBig::from(multiple) * residue).sum();
            bits(&centred(field, sum.rem_euclid(&modulus))) < column.bound + LEAST_BITS / 2
        })
    }

    /// Gives the lattice a coordinate for the residues over the modulus, modulo 1, and ever more binary places of them.
    ///
    /// To `places` of them, a true factor's entry is its coefficient times `2^places / modulus`, and the rounding errors. Each
    /// of these two parts is at most half of `2^scale`.
    pub(super) fn feed(&mut self, column: &Column, field: &LongField, observer: &mut Observer<'_>) -> Outcome<()> {
        let (modulus, count) = (field.prime(), self.factors.len());
        let most = modulus.bit_len() - 2 + self.scale - column.bound;
        observer.spend(100 * (count * self.lattice.vectors.len()) as u64)?;
        if self.is_solved(column, field) {
            return Ok(());
        }
        let last = self.lattice.add_coordinate();
        let longest_square = ((last + 1) << (2 * self.scale)) as f64;
        let (mut places, mut rounded) = (0, vec![IBig::ZERO; count]);
        while places < most && (places == 0 || !self.is_solved(column, field)) {
            let step = (most - places).min(if places == 0 { self.scale + STEP } else { STEP });
            let mut digits = Vec::new();
            for (before, residue) in rounded.iter_mut().zip(&column.residues) {
                let now = IBig::from(((residue << (places + step)) + (modulus >> 1)) / modulus);
                digits.push(i128::try_from(&now - (&*before << step)).expect("it is a digit"));
                *before = now;
            }
            let entry = |vector: &Vec<f64>| {
                let sum = ((vector[last] as i128) << step)
                    + self.multiples(vector).zip(&digits).map(|(m, d)| i128::from(m) * d).sum::<i128>();
                // At first, the vector for the modulus is there to be taken away.
                if places == 0 { sum << (128 - step) >> (128 - step) } else { sum }
            };
            let entries: Vec<_> = self.lattice.vectors.iter().map(entry).collect();
            self.lattice.vectors.iter_mut().zip(entries).for_each(|(vector, entry)| vector[last] = entry as f64);
            if places == 0 {
                self.lattice
                    .vectors
                    .push((0..=last).map(|i| if i == last { (1u64 << step) as f64 } else { 0.0 }).collect());
            }
            places += step;
            if !self.lattice.reduce(longest_square, observer)? {
                self.lattice = Lattice::diagonal(count, (1u64 << self.scale) as f64);
                break;
            }
        }
        Ok(())
    }

    /// The sets of factors that have equal multiples in all vectors. So they have in those of the true factors.
    pub(super) fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for i in 0..self.factors.len() {
            match classes
                .iter_mut()
                .find(|class| self.lattice.vectors.iter().all(|vector| vector[class[0]] == vector[i]))
            {
                Some(class) => class.push(i),
                None => classes.push(vec![i]),
            }
        }
        classes.iter_mut().flatten().for_each(|i| *i = self.factors[*i]);
        classes
    }
}
