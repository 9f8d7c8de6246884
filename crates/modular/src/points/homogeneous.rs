//! Functions that only scale when all variables do, as those of lengths or of rate constants. One variable can be fixed.

use rustc_hash::FxHashMap;
use sigbasis_arith::{Field, WordField};
use sigbasis_poly::Observer;

use super::functions::{Found, Functions};
use super::interpolant::{BATCH, Interpolant, Point};
use super::univariate::inverses;

/// No degree of a function beyond this is looked for.
const HIGHEST_DEGREE: i64 = 256;

/// The degree of each function, numerator less denominator, if all are homogeneous.
pub(super) fn degrees(functions: &Functions<'_>, observer: &mut Observer<'_>) -> Found<Vec<i64>> {
    let (field, factor) = (functions.field, functions.units(1)[0]);
    let with_multiple = |point: Point| [point.iter().map(|x| field.mul(x, &factor)).collect(), point];
    let points: Vec<_> = (0..BATCH / 2).flat_map(|_| with_multiple(functions.units(functions.base.len()))).collect();
    let (values, mut ratios, mut pairs) = (functions.at(&points, observer)?, vec![0; functions.multipliers.len()], 0);
    for pair in values.chunks(2) {
        let [Some(scaled), Some(values)] = pair else { continue };
        let units: Vec<_> = values.iter().map(|&value| value.max(1)).collect();
        for (i, inverse) in inverses(field, &units).into_iter().enumerate().filter(|&(i, _)| values[i] != 0) {
            let ratio = field.mul(&scaled[i], &inverse);
            if ![0, ratio].contains(&std::mem::replace(&mut ratios[i], ratio)) {
                return Ok(None);
            }
        }
        pairs += 1;
    }
    let lowest = field.pow(&field.inverse(&factor), HIGHEST_DEGREE as u64);
    let powers = std::iter::successors(Some(lowest), |power| Some(field.mul(power, &factor)));
    let table: FxHashMap<_, _> = powers.zip(-HIGHEST_DEGREE..=HIGHEST_DEGREE).collect();
    let is_sure = pairs > 2 && table.len() as i64 > 2 * HIGHEST_DEGREE;
    Ok(ratios.iter().map(|ratio| table.get(ratio).copied().filter(|_| is_sure)).collect())
}

/// A list with these `degrees`, from what it is where a further variable has this `value`.
pub(super) fn restored(field: &WordField, list: Interpolant, degrees: &[i64], value: u64) -> Interpolant {
    // That of the denominator, if the term had no power of the further variable.
    let degree = |exponents: &[u32], i: usize| exponents.iter().map(|&e| i64::from(e)).sum::<i64>() - degrees[i];
    let terms = || {
        list.0.iter().flat_map(|(m, row)| row.iter().enumerate().filter(|(_, c)| **c != 0).map(move |(i, c)| (m, i, c)))
    };
    let highest = terms().map(|(m, i, _)| degree(m, i)).max().unwrap_or(0);
    let (mut whole, mut powers, inverse) = (Interpolant::default(), vec![1], field.inverse(&value));
    for (m, i, c) in terms() {
        let e = (highest - degree(m, i)) as usize;
        while powers.len() <= e {
            powers.push(field.mul(&powers[powers.len() - 1], &inverse));
        }
        whole.0.entry([m, &[e as u32][..]].concat()).or_insert_with(|| vec![0; degrees.len()])[i] =
            field.mul(c, &powers[e]);
    }
    whole
}
