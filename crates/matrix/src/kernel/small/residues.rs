//! From sums to residues, in a loop with no branch, which the compiler vectorises.

/// Replaces each sum by its centred residue, and tells whether any is nonzero.
///
/// Each quotient by `p` is estimated in floating point. It is below 2^51 in size, and the estimate is off by less than
/// 1, so the remainder is below `p` in size and 32-bit arithmetic gets it exactly.
pub(super) fn reduce(prime: u32, reciprocal: f64, sums: &mut [i64]) -> bool {
    // Adding this rounds to an integer, and leaves its low 32 bits at the bottom of the mantissa.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let (p, mut any) = (prime as i32, 0);
    let (highest, lowest) = (p / 2, -((p - 1) / 2));
    for sum in sums {
        let quotient = (*sum as f64 * reciprocal + SHIFT).to_bits() as i32;
        let mut residue = (*sum as i32).wrapping_sub(quotient.wrapping_mul(p));
        residue -= if residue > highest { p } else { 0 };
        residue += if residue < lowest { p } else { 0 };
        *sum = residue.into();
        any |= residue;
    }
    any != 0
}
