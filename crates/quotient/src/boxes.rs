//! Disjoint boxes around the real or complex solutions of a parametrisation.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer, Phase};
use sigbasis_univariate::{Enclosure, IntegerPolynomial, RationalFunctions, Root, isolate};

use crate::exact::ExactValues;
use crate::integral::IntegralRepresentation;
use crate::minimal::{Candidates, MinimalPolynomials};
use crate::tuning::{GUARD_BITS, LEAST_PRECISION, MOST_FOR_EXACT_VALUES, ROOTS_A_REPORT};

/// The box around one solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SolutionBox {
    /// One for each variable.
    pub coordinates: Vec<Enclosure>,
    /// The bits that are known of each, which may be more than were asked for. So many tell the solutions apart.
    pub precision: u32,
    /// Whether the solution is real.
    pub is_real: bool,
    /// The dimension of its local ring.
    pub multiplicity: usize,
    /// If they were asked for: that of each coordinate, whose bounds hold no other root of it. The coefficients ascend.
    pub minimal_polynomials: Vec<Arc<[BigInt]>>,
}

/// Roots of a parametrisation's polynomial, each apart from all others.
#[derive(Debug)]
pub struct Isolated {
    /// The real ones, and perhaps one of each conjugate pair.
    pub roots: Vec<Root>,
    /// The factor of the polynomial that has all its roots which are not rational.
    pub irrational: IntegerPolynomial,
}

impl IntegralRepresentation {
    /// The real roots, or all.
    pub fn isolated(&self, with_complex: bool, observer: &mut Observer<'_>) -> Result<Isolated, Interrupt> {
        observer.enter(Phase::Isolation);
        let (reporter, total) = (observer.clone(), with_complex.then(|| self.polynomial.degree()));
        let on_roots = &|found| reporter.advance(found, total);
        let (roots, irrational) = isolate(&self.polynomial, with_complex, on_roots, observer)?;
        Ok(Isolated { roots, irrational })
    }

    /// The boxes of these roots, which have these `multiplicities`, in the first so many `variables`. Those tell them
    /// apart. Real solutions come first, and each kind ascends by the first coordinate that differs.
    ///
    /// With `candidates`, they have minimal polynomials.
    pub fn boxes(
        &self,
        Isolated { roots, irrational: f }: Isolated,
        multiplicities: &[usize],
        (variables, precision): (usize, u32),
        candidates: Option<Candidates<'_>>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<SolutionBox>, Interrupt> {
        observer.enter(Phase::Refinement);
        let RationalFunctions { numerators, denominator } = &self.coordinates;
        let functions =
            RationalFunctions { numerators: numerators[..variables].to_vec(), denominator: denominator.clone() };
        let mut all: Vec<_> =
            roots.into_iter().map(|root| (root, precision.max(LEAST_PRECISION), Vec::new())).collect();
        let mut exact = ExactValues::new(&f, &functions);
        let mut minimal = candidates.map(|candidates| MinimalPolynomials::new(candidates, variables));
        loop {
            let total = all.len();
            for (number, chunk) in all.chunks_mut(ROOTS_A_REPORT).enumerate() {
                let unknown = chunk.iter_mut().filter(|(.., known)| known.is_empty()).collect();
                observer.batch(unknown, 1, |(root, precision, coordinates): &mut (Root, u32, Vec<_>), own| {
                    *coordinates = functions.at(&f, root, *precision + GUARD_BITS, own)?;
                    Ok(())
                })?;
                for (root, precision, coordinates) in chunk.iter_mut().filter(|_| f.degree() <= MOST_FOR_EXACT_VALUES) {
                    exact.sharpen(root, coordinates, *precision + GUARD_BITS, observer)?;
                }
                observer.advance(number * ROOTS_A_REPORT + chunk.len(), Some(total));
            }
            let (mut boxes, mut owners) = (Vec::new(), Vec::new());
            for (owner, (root, precision, coordinates)) in all.iter_mut().enumerate() {
                let (precision, is_real) = (*precision, !matches!(root, Root::Complex(_)));
                let (multiplicity, mut polynomials) = (multiplicities[owner], Vec::new());
                if let Some(minimal) = &mut minimal {
                    for coordinate in coordinates.iter_mut().enumerate() {
                        polynomials.push(minimal.of(
                            coordinate,
                            (&f, root),
                            &functions,
                            precision + GUARD_BITS,
                            observer,
                        )?);
                    }
                }
                let conjugate = (!is_real).then(|| coordinates.iter().map(Enclosure::conjugate).collect());
                for coordinates in conjugate.into_iter().chain([coordinates.clone()]) {
                    let minimal_polynomials = polynomials.clone();
                    boxes.push(SolutionBox { coordinates, precision, is_real, multiplicity, minimal_polynomials });
                    owners.push(owner);
                }
            }
            let groups = groups(&boxes, observer)?;
            if groups.len() == boxes.len() {
                let mut sorted: Vec<_> = groups.iter().map(|group| boxes[group[0]].clone()).collect();
                sorted.sort_by_key(|solution| !solution.is_real);
                return Ok(sorted);
            }
            for &i in groups.iter().filter(|group| group.len() > 1).flatten() {
                let (_, precision, coordinates) = &mut all[owners[i]];
                (*precision, *coordinates) = (2 * boxes[i].precision, Vec::new());
            }
        }
    }
}

/// The boxes, ascending, in groups that lie clearly apart from each other.
///
/// A wide box can bridge the gap between two narrow ones, until a later axis parts it from them. So the axes go round
/// until none splits a group. All the boxes of such a group are then narrowed, and that parts them in the end.
fn groups(boxes: &[SolutionBox], observer: &mut Observer<'_>) -> Result<Vec<Vec<usize>>, Interrupt> {
    let Some(axes) = boxes.first().map(|first| 2 * first.coordinates.len()) else { return Ok(Vec::new()) };
    // Each group comes with the axes that it has yet to be tried on.
    let (mut waiting, mut groups) = (vec![((0..boxes.len()).collect::<Vec<_>>(), 0..axes)], Vec::new());
    while let Some((group, mut untried)) = waiting.pop() {
        let Some(axis) = untried.next().filter(|_| group.len() > 1) else {
            groups.push(group);
            continue;
        };
        let parts = parted_along(axis % axes, group, boxes, observer)?;
        if parts.len() > 1 {
            untried.end = axis + axes;
        }
        waiting.extend(parts.into_iter().rev().map(|part| (part, untried.clone())));
    }
    Ok(groups)
}

/// `group`, split at the gaps on one axis, ascending. Real and imaginary parts alternate among the axes.
fn parted_along(
    axis: usize,
    group: Vec<usize>,
    boxes: &[SolutionBox],
    observer: &mut Observer<'_>,
) -> Result<Vec<Vec<usize>>, Interrupt> {
    let mut intervals = Vec::new();
    for i in group {
        let Enclosure { real, imaginary } = &boxes[i].coordinates[axis / 2];
        observer.spend(5000 + 100 * u64::from(boxes[i].precision))?;
        intervals.push((padded([real, imaginary][axis % 2]), i));
    }
    intervals.sort_by(|([a, _], _), ([b, _], _)| compare(a, b));
    let (mut parts, mut reach) = (Vec::<Vec<_>>::new(), None);
    for ([lower, upper], i) in &intervals {
        if reach.is_none_or(|reach| compare(lower, reach).is_gt()) {
            parts.push(Vec::new());
        }
        reach = reach.filter(|&reach| compare(reach, upper).is_gt()).or(Some(upper));
        parts.last_mut().expect("one has been started").push(*i);
    }
    Ok(parts)
}

/// The interval, so much wider that whatever lies outside differs in the digits that are shown. Not in lowest terms.
fn padded([lower, upper]: &[BigRational; 2]) -> [BigRational; 2] {
    let (low, high) = (lower.numer() * upper.denom(), upper.numer() * lower.denom());
    let margin = (&high - &low) << (2 * GUARD_BITS + 2);
    [low - &margin, high + margin].map(|end| BigRational::new_raw(end, lower.denom() * upper.denom()))
}

/// The fractions' own comparison expands continued fractions, by a recursion as deep as they agree.
fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}
