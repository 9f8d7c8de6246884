//! Interpolation in one variable, in quadratic time with vectorised loops. Coefficients ascend, and nodes are distinct.

use sigbasis_arith::{DotProduct, Field, GaloisField, Meter, WordField};
use sigbasis_poly::{Interrupt, Observer};

/// `f * (t - root)`.
pub(super) fn times_linear(field: &WordField, f: &[u64], root: u64) -> Vec<u64> {
    let mut product = [&[0], f].concat();
    field.combine(&1, &mut product, &field.neg(&root), f);
    product
}

/// The monic polynomial whose roots are the nodes.
pub(super) fn vanishing(field: &WordField, nodes: &[u64]) -> Vec<u64> {
    nodes.iter().fold(vec![1], |f, &node| times_linear(field, &f, node))
}

/// The value of `f` at each node.
pub(super) fn values(field: &WordField, f: &[u64], nodes: &[u64]) -> Vec<u64> {
    let (mut values, ones) = (vec![0; nodes.len()], vec![1; nodes.len()]);
    for c in f.iter().rev() {
        field.multiply_each(&mut values, nodes);
        field.combine(&1, &mut values, c, &ones);
    }
    values
}

/// The inverses of nonzero elements, with one inversion.
pub(super) fn inverses(field: &WordField, elements: &[u64]) -> Vec<u64> {
    let mut product = 1;
    let mut inverses = Vec::with_capacity(elements.len());
    for a in elements {
        inverses.push(product);
        product = field.mul(&product, a);
    }
    let mut rest = field.inverse(&product);
    for (inverse, a) in inverses.iter_mut().zip(elements).rev() {
        (*inverse, rest) = (field.mul(inverse, &rest), field.mul(&rest, a));
    }
    inverses
}

/// Lagrange's weights: for some of the roots of `vanishing`, the inverse of its derivative there.
pub(super) fn weights(field: &WordField, vanishing: &[u64], nodes: &[u64]) -> Vec<u64> {
    let mut exponent = 0;
    let term = |c| {
        exponent = field.add(&exponent, &1);
        field.mul(&exponent, c)
    };
    inverses(field, &values(field, &vanishing[1..].iter().map(term).collect::<Vec<_>>(), nodes))
}

/// Is given a row, with its number.
type TakeRow<'a> = &'a mut dyn FnMut(usize, &[u64]) -> Result<(), Interrupt>;

/// The rows of an inverse Vandermonde matrix, the last first: `take(e, row)` gets the coefficient of `t^e` in
/// `weights[j] * vanishing / (t - nodes[j])` for each `j`.
pub(super) fn lagrange_rows(
    field: &WordField,
    vanishing: &[u64],
    nodes: &[u64],
    weights: &[u64],
    take: TakeRow<'_>,
) -> Result<(), Interrupt> {
    let mut row = vec![0; nodes.len()];
    for (e, c) in vanishing[1..].iter().enumerate().rev() {
        field.multiply_each(&mut row, nodes);
        field.combine(&1, &mut row, c, weights);
        take(e, &row)?;
    }
    Ok(())
}

/// Newton's interpolation of several functions, a node at a time.
pub(super) struct Newton {
    pub vanishing: Vec<u64>,
    pub polynomials: Vec<Vec<u64>>,
}

impl Newton {
    pub(super) fn new(functions: usize) -> Self {
        Self { vanishing: vec![1], polynomials: vec![Vec::new(); functions] }
    }

    pub(super) fn nodes(&self) -> usize {
        self.vanishing.len() - 1
    }

    pub(super) fn add(&mut self, field: &WordField, node: u64, values: impl Iterator<Item = u64>) {
        let powers: Vec<_> =
            std::iter::successors(Some(1), |a| Some(field.mul(a, &node))).take(self.vanishing.len()).collect();
        let scale = field.inverse(&field.dot(&self.vanishing, &powers));
        for (f, value) in self.polynomials.iter_mut().zip(values) {
            let factor = field.mul(&field.sub(&value, &field.dot(f, &powers)), &scale);
            f.push(0);
            field.combine(&1, f, &factor, &self.vanishing);
        }
        self.vanishing = times_linear(field, &self.vanishing, node);
    }

    /// The first fraction in Euclid's algorithm that `fits`, given the lengths of its two parts, and has the values of one
    /// function: the degree of its numerator, and its denominator with the constant term 1.
    pub(super) fn fraction(
        &self,
        field: &WordField,
        function: usize,
        fits: &dyn Fn(usize, usize) -> bool,
        observer: &mut Observer<'_>,
    ) -> Result<Option<(usize, Vec<u64>)>, Interrupt> {
        let trim = |f: &mut Vec<u64>| while f.pop_if(|c| *c == 0).is_some() {};
        // In both pairs, the first is the second times the function.
        let (mut previous, mut current) =
            ([self.vanishing.clone(), Vec::new()], [self.polynomials[function].clone(), vec![1]]);
        trim(&mut current[0]);
        while let Some(&scale) = current[0].last() {
            let [numerator, denominator] = &current;
            if fits(numerator.len(), denominator.len()) {
                let scale = (denominator[0] != 0).then(|| field.inverse(&denominator[0]));
                return Ok(scale
                    .map(|scale| (numerator.len() - 1, denominator.iter().map(|c| field.mul(c, &scale)).collect())));
            }
            while let Some(shift) = previous[0].len().checked_sub(current[0].len()) {
                observer.spend((60 + self.nodes() as u64 / 2) * field.product_work(&0, &0, &0))?;
                let factor = field.neg(&previous[0][previous[0].len() - 1]);
                for (sum, f) in previous.iter_mut().zip(&current) {
                    sum.resize(sum.len().max(shift + f.len()), 0);
                    let (below, rest) = sum.split_at_mut(shift);
                    let (beside, above) = rest.split_at_mut(f.len());
                    field.combine(&scale, beside, &factor, f);
                    below.iter_mut().chain(above).for_each(|c| *c = field.mul(c, &scale));
                    trim(sum);
                }
            }
            std::mem::swap(&mut previous, &mut current);
        }
        Ok(None)
    }
}
