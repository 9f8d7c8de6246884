//! A larger field, for the points that a small one lacks.

use fastrand::Rng;
use sigbasis_arith::GaloisField;
use sigbasis_poly::Observer;
use sigbasis_univariate::Coefficients;

use super::dense::Univariate;
use super::linear::Echelon;
use crate::support::Outcome;

pub(super) struct Extension<F: GaloisField> {
    pub(super) ring: Univariate<F>,
    /// The images of the powers of the smaller field's generator.
    basis: Coefficients<F>,
    /// Their coordinates, each followed by a unit vector.
    echelon: Echelon<F>,
}

/// A monic irreducible polynomial over a prime field.
pub(crate) fn irreducible<F: GaloisField>(
    field: &F,
    degree: usize,
    observer: &mut Observer<'_>,
) -> Outcome<Coefficients<F>> {
    let (ring, mut rng) = (Univariate::new(field.clone()), Rng::with_seed(1));
    let mut modulus = ring.zeros(degree);
    modulus.push(field.one());
    // Few terms make products cheap.
    for tries in 0.. {
        modulus[..(2 + tries / 4).min(degree)].fill_with(|| field.random(&mut || rng.u64(..)));
        if !field.is_zero(&modulus[0])
            && ring.is_squarefree(&modulus, observer)?
            && ring.distinct_degrees(&modulus, observer)?[0].degree == degree
        {
            break;
        }
    }
    Ok(modulus)
}

impl<F: GaloisField> Extension<F> {
    /// The extension of this `degree`, if its elements fit the type.
    pub(super) fn new(base: &F, degree: usize, observer: &mut Observer<'_>) -> Outcome<Option<Self>> {
        let (prime, own) = (Univariate::new(base.prime_field()), base.extension_degree());
        let modulus = irreducible(&prime.field, own * degree, observer)?;
        let Some(ring) = prime.field.extension(&modulus).map(Univariate::new) else { return Ok(None) };
        let (field, mut echelon) = (&ring.field, Echelon(Vec::new()));
        let minimal: Vec<_> = base.modulus().iter().map(|c| field.element(std::slice::from_ref(c))).collect();
        let generator = if own == 1 { field.one() } else { field.neg(&ring.factors(&minimal, observer)?[0][0]) };
        let basis = ring.powers(&generator, own);
        for (i, power) in basis.iter().enumerate() {
            let mut row = Vec::new();
            field.append_coordinates(power, &mut row);
            row.extend((0..own).map(|j| if i == j { field.one() } else { field.zero() }));
            echelon.insert(&prime, row);
        }
        Ok(Some(Self { ring, basis, echelon }))
    }

    pub(super) fn embedded(&self, base: &F, elements: &[F::Element]) -> Coefficients<F> {
        let (field, mut coordinates) = (&self.ring.field, Vec::new());
        let image = |a| {
            coordinates.clear();
            base.append_coordinates(a, &mut coordinates);
            coordinates.iter_mut().for_each(|c| *c = field.element(std::slice::from_ref(c)));
            field.dot(&coordinates, &self.basis)
        };
        elements.iter().map(image).collect()
    }

    /// Undoes [`Self::embedded`], if all `elements` are in the smaller field.
    pub(super) fn restricted(&self, base: &F, elements: &[F::Element]) -> Option<Coefficients<F>> {
        let (prime, degree) = (base.prime_field(), self.ring.field.extension_degree());
        let (mut coordinates, mut sum) = (Vec::new(), self.basis.clone());
        let original = |a| {
            coordinates.clear();
            self.ring.field.append_coordinates(a, &mut coordinates);
            sum.fill(prime.zero());
            self.echelon
                .0
                .iter()
                .for_each(|(pivot, row)| prime.combine(&prime.one(), &mut sum, &coordinates[*pivot], &row[degree..]));
            base.element(&sum)
        };
        Some(elements.iter().map(original).collect::<Vec<_>>())
            .filter(|originals| self.embedded(base, originals) == elements)
    }
}
