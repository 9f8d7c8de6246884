//! Sparse interpolation of divisors, one variable at a time (Zippel 1979), from images in two variables (Chen and Monagan,
//! "The complexity and parallel implementation of two sparse multivariate Hensel lifting algorithms", 2020).
//!
//! Let the divisors be known with `y` and the later variables set to 1. That is a random value, so the monomials in the
//! earlier variables are all there. The earlier variables but the main one, `x`, go through the powers of a point. At each,
//! a solver finds the divisors of the images in `x` and `y`, up to constants. These are fixed by what is known at `y = 1`,
//! so leading coefficients need no care. The terms follow from transposed Vandermonde systems.

use fastrand::Rng;
use sigbasis_arith::{Field, GaloisField};
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;
use super::grid::Matrix;
use super::images::{Images, Progression, multiply_by_powers};
use crate::support::{Outcome, Support, Terms, image_size};

/// So many values are tried for a variable, to find one at which the monomials differ.
const TRIES: usize = 12;

/// Given the images of the polynomials, and the divisors at `y = 1`: the divisors of the images, unless the point is bad.
pub(super) type Solver<'a, F> =
    dyn FnMut(&[&Matrix<F>], &[&[<F as Field>::Element]], &mut Observer<'_>) -> Outcome<Option<Vec<Matrix<F>>>> + 'a;

/// What is known of a divisor.
struct Divisor<F: GaloisField> {
    /// By ascending power of the main variable.
    terms: Terms<F::Element>,
    /// The value of each monomial at the point.
    ratios: Coefficients<F>,
    /// Each power of the main variable that occurs, and the end of its terms.
    groups: Vec<(usize, usize)>,
}

impl<F: GaloisField> Divisor<F> {
    fn each_group(&self) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> {
        self.groups.iter().scan(0, |start, &(power, end)| Some((power, std::mem::replace(start, end)..end)))
    }

    fn width(&self) -> usize {
        self.groups[self.groups.len() - 1].0 + 1
    }
}

pub(super) struct Interpolation<'a, F: GaloisField> {
    images: &'a Images<'a, F>,
    main: usize,
    /// The variables that are still to come, the next one last.
    waiting: Vec<usize>,
    /// For each polynomial, its terms sorted by the variables so far, and their monomials in those at the point.
    inputs: Vec<(Vec<u32>, Coefficients<F>)>,
    divisors: Vec<Divisor<F>>,
    rng: Rng,
}

impl<'a, F: GaloisField> Interpolation<'a, F> {
    /// Starts from the divisors in the `main` variable alone.
    pub(super) fn new(images: &'a Images<'a, F>, main: usize, divisors: &[Coefficients<F>], rng: &mut Rng) -> Self {
        let (field, support) = (&images.ring.field, images.support);
        let divisor = |dense: &Coefficients<F>| {
            let terms = Terms::univariate(dense, &field.zero(), main, support.width());
            let groups = terms.exponents.chunks(support.width()).map(|row| row[main] as usize).zip(1..).collect();
            Divisor { ratios: vec![field.one(); terms.coefficients.len()], terms, groups }
        };
        let input = |values: &Coefficients<F>| ((0..values.len() as u32).collect(), vec![field.one(); values.len()]);
        let mut waiting = support.others(main);
        waiting.reverse();
        let (inputs, divisors) = (images.values.iter().map(input).collect(), divisors.iter().map(divisor).collect());
        Self { images, main, waiting, inputs, divisors, rng: rng.fork() }
    }

    pub(super) fn next_variable(&self) -> Option<usize> {
        self.waiting.last().copied()
    }

    /// The images that the next variable takes: one for each term of a coefficient, and one as a check.
    pub(super) fn images_needed(&self) -> usize {
        let longest = self.divisors.iter().flat_map(Divisor::each_group).map(|(_, terms)| terms.len()).max();
        longest.unwrap_or(0) + usize::from(self.waiting.len() + 1 < self.images.support.width())
    }

    /// Takes in the next variable, unless a point was bad.
    pub(super) fn advance(&mut self, solver: &mut Solver<'_, F>, observer: &mut Observer<'_>) -> Outcome<bool> {
        let (ring, count) = (self.images.ring, self.images_needed());
        let y = self.waiting.pop().expect("a variable is left");
        let mut inputs =
            (0..self.inputs.len()).map(|i| self.progression(i, y, count, observer)).collect::<Outcome<Vec<_>>>()?;
        let progression = |known: &Divisor<F>| {
            let terms = [known.terms.coefficients.clone(), known.ratios.clone()];
            Progression::new(&ring.field, terms, known.groups.clone(), Matrix::zero(ring, 1, known.width()), count)
        };
        let mut known: Vec<_> = self.divisors.iter().map(progression).collect();
        // For each divisor and group, a row for each power of `y`, with an entry for each image that the group needs.
        let mut sequences: Vec<Vec<Matrix<F>>> = Vec::new();
        for k in 0..count {
            inputs.iter_mut().chain(&mut known).try_for_each(|progression| progression.advance(ring, observer))?;
            let images: Vec<_> = inputs.iter().map(|input| &input.image).collect();
            let at_one: Vec<_> = known.iter().map(|known| known.image.row(0)).collect();
            let Some(found) = solver(&images, &at_one, observer)? else { return Ok(false) };
            for (i, (image, divisor)) in found.iter().zip(&self.divisors).enumerate() {
                if k == 0 {
                    let room = |(_, terms): (_, std::ops::Range<usize>)| {
                        Matrix::zero(ring, image.height(), count.min(terms.len() + 1))
                    };
                    sequences.push(divisor.each_group().map(room).collect());
                }
                if !record(&ring.field, image, at_one[i], &divisor.groups, &mut sequences[i], k) {
                    return Ok(false);
                }
            }
        }
        for (divisor, sequences) in self.divisors.iter_mut().zip(&sequences) {
            let Some(solved) = solve(ring, divisor, sequences, y, observer)? else { return Ok(false) };
            *divisor = solved;
        }
        Ok(self.waiting.is_empty() || self.choose_value(y))
    }

    /// The images of polynomial `i` in the main variable and `y`.
    fn progression(
        &mut self,
        i: usize,
        y: usize,
        count: usize,
        observer: &mut Observer<'_>,
    ) -> Outcome<Progression<F>> {
        let Images { ring, support, values, .. } = self.images;
        let (order, all_ratios) = &mut self.inputs[i];
        let (width, size) = (
            support.degree(i, self.main) as usize + 1,
            image_size(support.degree(i, self.main), support.degree(i, y))?,
        );
        ring.spend(40 * order.len() + 4 * size, observer)?;
        let mut runs = sort_by_entries(support, i, [self.main, y], order);
        let (mut sums, mut ratios, mut start) = (Coefficients::<F>::new(), Vec::new(), 0);
        for (_, end) in &mut runs {
            for (position, &t) in order[start..*end].iter().enumerate() {
                let (value, ratio) = (&values[i][t as usize], &all_ratios[t as usize]);
                match sums.last_mut() {
                    Some(sum) if position > 0 && ratios.last() == Some(ratio) => *sum = ring.field.add(sum, value),
                    _ => {
                        sums.push(value.clone());
                        ratios.push(ratio.clone());
                    }
                }
            }
            start = std::mem::replace(end, sums.len());
        }
        Ok(Progression::new(&ring.field, [sums, ratios], runs, Matrix::zero(ring, size / width, width), count))
    }

    /// Gives `y` a coordinate at which the monomials of each group differ, if one is found.
    fn choose_value(&mut self, y: usize) -> bool {
        let Images { ring, support, .. } = self.images;
        let field = &ring.field;
        for _ in 0..TRIES {
            let powers = ring.powers(&ring.unit(&mut self.rng), support.highest(y) as usize + 1);
            let separated = |divisor: &Divisor<F>| {
                let mut ratios = divisor.ratios.clone();
                multiply_by_powers(field, &mut ratios, &powers, &divisor.terms.exponents[y..], support.width());
                are_distinct(ratios.iter().map(|ratio| field.fingerprint(ratio)).collect(), &divisor.groups)
                    .then_some(ratios)
            };
            if let Some(ratios) = self.divisors.iter().map(separated).collect::<Option<Vec<_>>>() {
                self.divisors.iter_mut().zip(ratios).for_each(|(divisor, ratios)| divisor.ratios = ratios);
                for (i, (_, ratios)) in self.inputs.iter_mut().enumerate() {
                    multiply_by_powers(field, ratios, &powers, support.column(i, y), 1);
                }
                return true;
            }
        }
        false
    }

    /// The divisors, in the variables as they were before the scaling.
    pub(super) fn finish(self) -> Vec<Terms<F::Element>> {
        let Images { ring, support, point, .. } = self.images;
        let mut all: Vec<_> = self.divisors.into_iter().map(|divisor| divisor.terms).collect();
        let inverses = ring.inverses(point).expect("the point has no zero");
        for (v, inverse) in inverses.iter().enumerate().filter(|(_, inverse)| **inverse != ring.field.one()) {
            let powers = ring.powers(inverse, support.highest(v) as usize + 1);
            for Terms { exponents, coefficients } in &mut all {
                multiply_by_powers(&ring.field, coefficients, &powers, &exponents[v..], support.width());
            }
        }
        all
    }
}

/// Sorts terms by their entries in an image, and leaves those of one entry in their sequence. After some variables, terms
/// that agree in them all stand together. Returns each entry that occurs, and the end of its terms.
fn sort_by_entries(support: &Support, i: usize, [x, y]: [usize; 2], order: &mut [u32]) -> Vec<(usize, usize)> {
    let (width, mut runs, mut total) = (support.degree(i, x) + 1, Vec::new(), 0);
    let entries: Vec<_> =
        support.column(i, x).iter().zip(support.column(i, y)).map(|(x, y)| (y * width + x) as u32).collect();
    let mut places = vec![0u32; (width * (support.degree(i, y) + 1)) as usize];
    entries.iter().for_each(|&entry| places[entry as usize] += 1);
    for (entry, place) in places.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
        total += std::mem::replace(place, total);
        runs.push((entry, total as usize));
    }
    let before = order.to_vec();
    for t in before {
        let place = &mut places[entries[t as usize] as usize];
        order[*place as usize] = t;
        *place += 1;
    }
    runs
}

fn are_distinct(mut fingerprints: Vec<u64>, groups: &[(usize, usize)]) -> bool {
    let mut start = 0;
    groups.iter().all(|&(_, end)| {
        let group = &mut fingerprints[std::mem::replace(&mut start, end)..end];
        group.sort_unstable();
        group.is_sorted_by(|a, b| a < b)
    })
}

/// Scales image `k` to be `known` at `y = 1`, and enters it into the `sequences`, unless it has another shape.
fn record<F: GaloisField>(
    field: &F,
    image: &Matrix<F>,
    known: &[F::Element],
    groups: &[(usize, usize)],
    sequences: &mut [Matrix<F>],
    k: usize,
) -> bool {
    if image.width != known.len() || image.height() != sequences[0].height() {
        return false;
    }
    let Some(top) = known.iter().rposition(|c| !field.is_zero(c)) else { return false };
    let sum = image.rows().fold(field.zero(), |sum, row| field.add(&sum, &row[top]));
    if field.is_zero(&sum) {
        return false;
    }
    let scale = field.mul(&known[top], &field.inverse(&sum));
    for (&(power, _), sequence) in groups.iter().zip(sequences).filter(|(_, sequence)| k < sequence.width) {
        for (row, from) in sequence.rows_mut().zip(image.rows()) {
            row[k] = field.mul(&from[power], &scale);
        }
    }
    let mut absent = (0..image.width).filter(|power| groups.binary_search_by_key(power, |group| group.0).is_err());
    k > 0 || absent.all(|power| image.rows().all(|row| field.is_zero(&row[power])))
}

/// The divisor with the variable `y`, if the `sequences` are sums of powers of its ratios. The coefficients are the residues
/// of each sequence's generating function (Zippel, "Interpolating polynomials from their values", 1990).
fn solve<F: GaloisField>(
    ring: &Univariate<F>,
    known: &Divisor<F>,
    sequences: &[Matrix<F>],
    y: usize,
    observer: &mut Observer<'_>,
) -> Outcome<Option<Divisor<F>>> {
    let (field, width) = (&ring.field, known.terms.exponents.len() / known.ratios.len());
    let terms = Terms { exponents: Vec::new(), coefficients: Vec::new() };
    let (mut solved, mut denominators, mut sources) =
        (Divisor { terms, ratios: Vec::new(), groups: Vec::new() }, Vec::new(), Vec::new());
    for ((power, terms), sequences) in known.each_group().zip(sequences) {
        let (len, all) = (terms.len(), ring.with_roots(&known.ratios[terms.clone()]));
        let (mut exponents, mut numerators, derivative) = (Vec::new(), Vec::new(), ring.derivative(&all));
        for (exponent, sequence) in (0..).zip(sequences.rows()).filter(|(_, row)| !ring.significant(row).is_empty()) {
            ring.spend(len * len, observer)?;
            if sequence.len() > len && !field.is_zero(&field.dot(&all, sequence)) {
                return Ok(None);
            }
            exponents.push(exponent);
            numerators.extend((1..=len).map(|i| field.dot(&all[i..], sequence)));
        }
        if exponents.is_empty() {
            return Ok(None);
        }
        let numerators = Matrix::<F> { width: len, entries: numerators }.transposed().entries;
        let mut residues = ring.zeros(exponents.len());
        for t in terms {
            ring.spend(len * (2 + exponents.len()), observer)?;
            let powers = ring.powers(&known.ratios[t], len);
            denominators.push(field.dot(&derivative, &powers));
            field.combination(&mut residues, &powers, &numerators, exponents.len());
            for (&exponent, c) in exponents.iter().zip(&residues).filter(|(_, c)| !field.is_zero(c)) {
                let row = &known.terms.exponents[t * width..][..width];
                solved.terms.exponents.extend(row.iter().enumerate().map(|(v, &e)| if v == y { exponent } else { e }));
                solved.terms.coefficients.push(c.clone());
                solved.ratios.push(known.ratios[t].clone());
                sources.push(t);
            }
        }
        if solved.ratios.len() == solved.groups.last().map_or(0, |group| group.1) {
            return Ok(None);
        }
        solved.groups.push((power, solved.ratios.len()));
    }
    let inverses = ring.inverses(&denominators).expect("the ratios of a group differ");
    solved.terms.coefficients.iter_mut().zip(sources).for_each(|(c, t)| *c = field.mul(c, &inverses[t]));
    Ok(Some(solved))
}
