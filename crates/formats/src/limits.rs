//! The limits on input. Each is checked before the work that it bounds is begun.

/// A fuzzer gets lower limits on work, so that it wastes no time below them and a hole in them shows as a time-out.
#[allow(unexpected_cfgs, reason = "fuzzers set `fuzzing`")]
const SCALE: u64 = if cfg!(fuzzing) { 1 } else { 1000 };

/// Bytes in a file.
pub const FILE_BYTES: u64 = 1 << 30;
/// Bytes from a pipe or a device, whose size shows only once they have been read.
pub const STREAM_BYTES: u64 = 1 << 28;
/// Parentheses within parentheses.
pub const NESTING: usize = 1000;
/// An exponent, and the degree of a term.
pub const DEGREE: u64 = sigbasis_poly::Monoid::MAX_DEGREE;
/// Variables in a ring.
pub const VARIABLES: usize = 10_000;
/// Decimal digits of a number, written out or computed.
pub const DIGITS: usize = 2000 * SCALE as usize;
/// Digits of a number such as `0x1f`.
pub const HEXADECIMAL_DIGITS: usize = 10_000;
/// Bits of the characteristic.
pub const CHARACTERISTIC_BITS: u64 = 8192;
/// Estimated bytes of a system once it is multiplied out, beyond what its length allows.
pub const EXPANSION_BYTES: u64 = 1 << 29;
/// Estimated word operations to multiply a system out, beyond what its length allows.
pub const EXPANSION_WORK: u64 = 500_000 * SCALE;
/// The bytes and the operations that each byte of text adds to the two limits on expansion.
pub const EXPANSION_PER_BYTE: u64 = 64;
/// The degree of a radical.
pub const ROOT_DEGREE: u16 = 1000;
/// The degree of an inequality, whose sign may have to be computed exactly.
pub const INEQUALITY_DEGREE: u64 = 10_000;
/// Factors that common denominators may add to a system, beyond sixteen for each that it has.
pub const CLEARING_FACTORS: usize = 4000 * SCALE as usize;
/// Different radicals in a system. Each doubles the number of solutions that are computed, at least.
pub const RADICALS: usize = 100;

/// The degree of a field over that of its parameters.
pub const FIELD_DEGREE: u64 = 1 << 10;
