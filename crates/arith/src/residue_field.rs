//! Between the elements of a prime field and their residues.

use num_bigint::BigUint;
use smallvec::SmallVec;

use crate::instruction_set::InstructionSet;
use crate::long::number;
use crate::residue_system::{FACTOR_BIAS, ResidueSystem};
use crate::simd::Quad;
use crate::words::Words;

/// A prime field with its residue number system.
#[derive(Clone, Debug)]
pub struct ResidueField<F: Words> {
    /// The field.
    pub field: F,
    /// The system.
    pub system: ResidueSystem,
    /// What turns an element into the one whose words are its residue in `0..p`.
    to_words: F::Element,
    /// For [`Words::word_dot`]: the system's cofactors, and then what makes up for the bias of their factors.
    cofactors: Vec<F::Element>,
}

impl<F: Words> ResidueField<F> {
    /// Makes the tables, in time that is cubic in the length of the prime.
    pub fn new(field: &F, instructions: InstructionSet) -> Self {
        let system = ResidueSystem::new(&field.characteristic(), instructions);
        let stored_one = number(&field.words(&field.one()).collect::<Vec<_>>());
        let unit = field.inverse(&field.word_dot(&[1], &[field.one()]));
        let element = |n: BigUint| field.mul(&field.integer(&n.into()), &unit);
        let bias = field.neg(&element(system.cofactors.iter().sum::<BigUint>() * FACTOR_BIAS as u64));
        let cofactors = system.cofactors.iter().cloned().map(element).chain([bias]).collect();
        Self { field: field.clone(), to_words: field.inverse(&field.integer(&stored_one.into())), system, cofactors }
    }

    /// Sets `sums` to the shortened residues of the integer in `0..p` that `element` stands for.
    pub fn residues(&self, element: &F::Element, sums: &mut [Quad]) {
        let words: SmallVec<[u64; 8]> = self.field.words(&self.field.mul(element, &self.to_words)).collect();
        self.system.residues(&words, sums);
    }

    /// The element that folded `sums` stand for.
    pub fn element(&self, sums: &[Quad]) -> F::Element {
        let mut factors = self.system.factors(sums);
        factors.push(1);
        self.field.word_dot(&factors, &self.cofactors)
    }
}
