//! What a run of `ssg` shows of how well it is going.
//!
//! Signatures win where they spare F4's reductions to zero and cost little in return. They lose where they force many
//! elements into the basis whose leading monomials are nothing new, which happens once degrees fall or the generators
//! stop being a regular sequence.

use std::cell::Cell;

use sigbasis_arith::Field;
use sigbasis_poly::{Interrupt, Monomial, Observer, Polynomial};
use sigbasis_ssg::{LabeledBasis, Listener};

/// The counts are those of the step under way, and of the one before it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SsgFeatures {
    /// The generators after the one that is being added, once one is.
    pub steps_left: Option<usize>,
    /// That of the step's generator.
    degree: u64,
    pub elements: [u64; 2],
    /// Elements whose leading monomial an earlier one divides: only their signatures keep them from being reduced.
    pub redundant: [u64; 2],
    /// Whether any reduction so far has lowered the degree.
    pub has_fallen: bool,
    /// Whether one had before the step under way.
    pub had_fallen: bool,
    /// Whether any has ended in zero.
    pub has_vanished: bool,
}

/// Keeps [`SsgFeatures`] up to date, if there are any to keep, for a system of so many generators.
pub(crate) struct Watch<'a> {
    pub features: Option<&'a Cell<SsgFeatures>>,
    pub generators: usize,
}

impl<F: Field, S> Listener<F, S> for Watch<'_> {
    fn begin(&mut self, f: &Polynomial<F>, basis: &LabeledBasis<'_>, _: &S, observer: &Observer<'_>) {
        let Some(cell) = self.features else { return };
        cell.update(|features| SsgFeatures {
            steps_left: observer.round.step.map(|step| self.generators - step),
            degree: basis.monoid().degree(f.lead()),
            elements: [0, features.elements[0]],
            redundant: [0, features.redundant[0]],
            had_fallen: features.has_fallen,
            ..features
        });
    }

    fn reduced(
        &mut self,
        signature: &Monomial,
        lead: Option<&Monomial>,
        basis: &LabeledBasis<'_>,
        _: &S,
        _: &Observer<'_>,
    ) -> Result<(), Interrupt> {
        let Some(cell) = self.features else { return Ok(()) };
        let (mut features, monoid) = (cell.get(), basis.monoid());
        if let Some(lead) = lead {
            features.elements[0] += 1;
            features.redundant[0] += u64::from(basis.maximal_element(lead).is_some());
            features.has_fallen |= monoid.degree(lead) < monoid.degree(signature) + features.degree;
        } else {
            features.has_vanished = true;
        }
        cell.set(features);
        Ok(())
    }
}
