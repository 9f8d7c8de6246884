//! Bases over a number field, from primes at which it splits. There it is a product of copies of GF(p), one for each root
//! of the minimal polynomials. So each root takes a lane of a replay, and a linear system gives the coordinates.

use sigbasis_arith::{DotProduct, Field, Meter, Rationals, SmallPrime};
use sigbasis_modular::{Image, Images, Liftable, Primes, Rigour, Way, enough_to_agree, residues, with_coefficients};
use sigbasis_planner::{Run, Strategy};
use sigbasis_poly::{Interrupt, MonomialBuf, Observer, Polynomial, Polynomials, Ring};
use sigbasis_univariate::UnivariateRing;

use super::flat::Nested;
use super::replay::{Coefficients, Trace};

/// The primes that split are one in the order of the Galois group. With this many tried for each that is found, they are
/// too few to last, and to choose from at random.
const RAREST: usize = 1 << 13;
/// So many are found before it is decided that they are not that rare.
const SAMPLE: usize = 2;
/// A field of higher degree has no matrix of its roots made.
const HIGHEST_DEGREE: u64 = 256;
/// A change of order costs about as much as the replays that go before it.
const HANDICAP_OF_GREVLEX: f64 = 1.0;

/// By rows.
type Matrix = Vec<Vec<u32>>;

/// Whether `x^p = x` modulo the monic `f`, whose coefficients ascend. Most primes fail here, so it is written for speed.
fn splits(field: SmallPrime, f: &[u32]) -> bool {
    let (degree, p) = (f.len() - 1, field.prime());
    let fold = |sum: u128| field.reduce((sum >> 32) as u64) as u64;
    let reduce = |sum: u128| field.reduce(fold(sum) << 32 | u64::from(sum as u32));
    let (mut power, mut sums) = (vec![0; degree], vec![0u128; 2 * degree]);
    power[1] = 1;
    for bit in (0..p.ilog2()).rev() {
        sums.fill(0);
        for (i, &a) in power.iter().enumerate() {
            let sums = &mut sums[i + (p >> bit & 1) as usize..];
            sums.iter_mut().zip(&power).for_each(|(sum, &b)| *sum += u128::from(u64::from(a) * u64::from(b)));
        }
        for i in (0..degree).rev() {
            let top = u64::from(p - reduce(sums[i + degree]));
            sums[i..].iter_mut().zip(&f[..degree]).for_each(|(sum, &c)| *sum += u128::from(top * u64::from(c)));
        }
        power.iter_mut().zip(&sums).for_each(|(c, &sum)| *c = reduce(sum));
    }
    power.iter().enumerate().all(|(i, &c)| c == u32::from(i == 1))
}

/// The inverse of an invertible matrix, by Gauss and Jordan.
fn inverse(field: SmallPrime, mut rows: Matrix) -> Matrix {
    let size = rows.len();
    rows.iter_mut().enumerate().for_each(|(i, row)| row.extend((0..size).map(|j| u32::from(i == j))));
    for i in 0..size {
        let below = (i..size).find(|&j| rows[j][i] != 0).expect("the roots are distinct");
        rows.swap(i, below);
        let scale = field.inverse(&rows[i][i]);
        let pivot: Vec<_> = rows[i].iter().map(|c| field.mul(c, &scale)).collect();
        for row in &mut rows {
            let factor = field.neg(&row[i]);
            row.iter_mut().zip(&pivot).for_each(|(c, d)| field.add_product(c, &factor, d));
        }
        rows[i] = pivot;
    }
    rows.into_iter().map(|mut row| row.split_off(size)).collect()
}

/// A system over a number field.
struct Conjugates<'a> {
    system: &'a Nested<Rationals>,
    /// The monomials in the algebraic numbers that are a basis of the field, descending.
    monomials: Vec<MonomialBuf>,
}

impl Conjugates<'_> {
    fn ring(&self, field: SmallPrime) -> Ring<SmallPrime> {
        Ring { field, monoid: self.system.ring.field.ring().monoid.clone() }
    }

    /// The values of the algebraic numbers at each root, if the prime has all of them.
    fn roots(&self, field: SmallPrime, observer: &mut Observer<'_>) -> Result<Option<Vec<Vec<u32>>>, Interrupt> {
        let (ring, minimal) = (self.ring(field), self.system.ring.field.minimal_polynomials());
        let mut points = vec![vec![1; minimal.len()]];
        for (number, f) in minimal.iter().enumerate().rev() {
            let (coefficients, mut longer) = (residues(field, f.coefficients(), observer)?, Vec::new());
            for point in &points {
                let mut dense = vec![0; ring.monoid.exponent(f.lead(), number) as usize + 1];
                for (c, m) in coefficients.iter().zip(f.monomials().iter()) {
                    field.add_product(&mut dense[ring.monoid.exponent(m, number) as usize], c, &ring.value(m, point));
                }
                observer.spend(60 * dense.len().pow(2) as u64)?;
                if !splits(field, &dense) {
                    return Ok(None);
                }
                let with_root = |root| [&point[..number], &[root], &point[number + 1..]].concat();
                longer.extend(UnivariateRing::new(field).roots(&dense, observer)?.into_iter().map(with_root));
            }
            points = longer;
        }
        Ok(Some(points))
    }

    /// The generators at each root, and the matrix that takes the values at the roots to the coordinates.
    fn modulo(
        &self,
        field: SmallPrime,
        observer: &mut Observer<'_>,
    ) -> Result<(Vec<Coefficients<u32>>, Matrix), Interrupt> {
        let (ring, roots) = (self.ring(field), self.roots(field, observer)?.expect("the prime was chosen to split"));
        let values: Vec<Vec<_>> =
            roots.iter().map(|root| self.monomials.iter().map(|m| ring.value(m, root)).collect()).collect();
        let mut systems = vec![vec![Vec::new(); self.system.list.len()]; roots.len()];
        for (i, f) in self.system.list.iter().enumerate() {
            for c in f.coefficients().iter().map(|c| &c.numerator) {
                let positions: Vec<_> =
                    c.monomials().iter().map(|m| self.monomials.partition_point(|other| **other > *m) as u32).collect();
                let coordinates = residues(field, c.coefficients(), observer)?;
                systems
                    .iter_mut()
                    .zip(&values)
                    .for_each(|(system, values)| system[i].push(field.sparse_dot(&coordinates, &positions, values)));
            }
        }
        observer.spend(4 * roots.len().pow(3) as u64)?;
        Ok((systems, inverse(field, values)))
    }
}

/// Those systems, with a recording of one.
struct Recorded<'a> {
    conjugates: &'a Conjugates<'a>,
    trace: Trace,
    control: (SmallPrime, Image),
    agreeing_primes: usize,
}

impl Images for &Recorded<'_> {
    fn modulo(
        &self,
        field: SmallPrime,
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Option<Image>, Interrupt> {
        Ok(self.begin(&[field], rigour, observer)?.pop().flatten())
    }

    fn lanes(&self) -> usize {
        (self.trace.lanes() / self.conjugates.monomials.len()).max(1)
    }

    fn begin(
        &self,
        fields: &[SmallPrime],
        rigour: Rigour,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<Option<Image>>, Interrupt> {
        let (mut systems, mut matrices) = (Vec::new(), Vec::new());
        for &field in fields {
            let (own, matrix) = self.conjugates.modulo(field, observer)?;
            systems.extend(own.into_iter().map(|system| (field, system)));
            matrices.push((field, matrix));
        }
        let (mut bases, mut images) =
            (self.trace.replay(systems, rigour == Rigour::Independent, observer)?.into_iter(), Vec::new());
        for (field, matrix) in &matrices {
            let own: Vec<_> = bases.by_ref().take(matrix.len()).collect();
            let image: Option<Image> = own.into_iter().collect::<Option<Vec<_>>>().map(|own| {
                let coordinates = |i: usize| {
                    let mut all = vec![0; own[0][i].len() * matrix.len()];
                    for (j, coordinates) in all.chunks_mut(matrix.len()).enumerate() {
                        for (sum, row) in coordinates.iter_mut().zip(matrix) {
                            row.iter().zip(&own).for_each(|(c, basis)| field.add_product(sum, c, &basis[i][j]));
                        }
                    }
                    all
                };
                (0..own[0].len()).map(coordinates).collect()
            });
            observer.spend(image.iter().flatten().map(|list| 3 * (list.len() * matrix.len()) as u64).sum())?;
            images.push(image);
        }
        Ok(images)
    }
}

impl Liftable for Recorded<'_> {
    type Images<'a>
        = &'a Self
    where
        Self: 'a;

    fn control(&self) -> (SmallPrime, Image) {
        self.control.clone()
    }

    fn agreeing_primes(&self) -> usize {
        self.agreeing_primes
    }

    fn images(&self, _: &mut Primes<'_>, _: &mut Observer<'_>) -> Result<Option<Way<&Self>>, Interrupt> {
        Ok(Some(Way { images: self, second: None }))
    }
}

/// The basis of `system`, which has no zero among its generators, unless primes that split are too rare.
pub(super) fn basis(
    system: &Nested<Rationals>,
    eliminated: usize,
    run: &mut Run<'_>,
) -> Result<Option<Nested<Rationals>>, Interrupt> {
    let field = &system.ring.field;
    let (inner, minimal) = (field.ring(), field.minimal_polynomials());
    let degrees = || minimal.iter().map(|f| inner.monoid.degree(f.lead()));
    if degrees().fold(1, u64::saturating_mul) > HIGHEST_DEGREE {
        return Ok(None);
    }
    let mut exponents = vec![Vec::new()];
    for degree in degrees() {
        exponents = exponents.iter().flat_map(|start| (0..degree).rev().map(|e| [&start[..], &[e]].concat())).collect();
    }
    let monomials = exponents.into_iter().map(|e| inner.monoid.from_exponents(e)).collect::<Result<_, _>>()?;
    let conjugates = Conjugates { system, monomials };
    let coefficients = system.list.iter().flat_map(Polynomial::coefficients).map(|c| &c.numerator);
    let numbers = Polynomials { ring: inner.clone(), list: minimal.iter().chain(coefficients).cloned().collect() };
    let suits = |field: SmallPrime, observer: &mut Observer<'_>| {
        let is_integral = minimal.iter().flat_map(Polynomial::coefficients).all(|c| c.residues(&field)[1] != 0);
        Ok(is_integral && conjugates.roots(field, observer)?.is_some())
    };
    let mut primes = Primes::for_system(&numbers, 0).only(&suits);
    let Some(rarity) = primes.rarity(SAMPLE, RAREST, &mut run.observer)? else { return Ok(None) };
    run.record.certified = false;
    loop {
        let control = primes.next(&mut run.observer)?;
        let first = conjugates.modulo(control, &mut run.observer)?.0.swap_remove(0);
        if first.iter().flatten().any(|&c| c == 0) {
            continue;
        }
        let trace =
            Trace::record(&with_coefficients(system, control, first), HANDICAP_OF_GREVLEX, run)?.free_of(eliminated);
        let agreeing_primes = enough_to_agree(&numbers) * (1 + rarity.ilog2() as usize / 4) + 1;
        let mut recorded = Recorded { conjugates: &conjugates, trace, control: (control, Vec::new()), agreeing_primes };
        let Some(image) = (&recorded).modulo(control, Rigour::Independent, &mut run.observer)? else { continue };
        recorded.control.1 = image;
        let (lifted, used) = sigbasis_modular::lift(&recorded, &mut primes, &mut run.observer)?;
        run.record.primes += used;
        let Some(lifted) = lifted else { continue };
        run.record.note(Strategy::Lifting.name());
        let (shape, mut list) = (&recorded.trace.basis, Vec::new());
        for (numbers, monomials) in lifted.into_iter().zip(&shape.monomials) {
            let mut numbers = numbers.into_iter();
            let mut coefficient = || {
                Polynomial::from_terms(
                    inner,
                    conjugates.monomials.iter().zip(&mut numbers).map(|(m, c)| (c, m.clone())).collect(),
                )
            };
            list.push(Polynomial::from_sorted(
                monomials.clone(),
                (0..monomials.len()).map(|_| coefficient().into()).collect(),
            ));
        }
        return Ok(Some(Polynomials { ring: Ring { field: field.clone(), monoid: shape.monoid.clone() }, list }));
    }
}
