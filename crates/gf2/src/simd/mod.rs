//! Runs a loop in the instructions that `arith` has chosen.

mod interface;
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code, reason = "SIMD")]
mod x86;

pub(crate) use interface::{Task, Vectors, load};
use sigbasis_arith::InstructionSet;

#[derive(Clone, Copy)]
struct Portable;

impl Vectors for Portable {}

pub(crate) fn run<T: Task>(instructions: InstructionSet, task: T) -> T::Output {
    match instructions {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2(avx2) => x86::run(avx2, task),
        _ => task.run(Portable),
    }
}
