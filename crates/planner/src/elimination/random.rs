//! Random points, the same on every run. Luck decides how soon a short cut ends, never what it proves.

use sigbasis_arith::Field;

pub(super) struct Random(fastrand::Rng);

impl Random {
    pub(super) fn new() -> Self {
        Self(fastrand::Rng::with_seed(1))
    }

    pub(super) fn elements<F: Field>(&mut self, field: &F, count: usize) -> Vec<F::Element> {
        (0..count).map(|_| field.integer(&self.0.u64(..).into())).collect()
    }
}
