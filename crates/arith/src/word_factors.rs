//! Factors of one word in long numbers, which are given by their words, lowest first.

/// `1 / odd` modulo 2^64. Each of Newton's steps doubles the 5 bits that are right at the start.
#[inline]
pub(crate) fn inverse(odd: u64) -> u64 {
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// A word of a quotient, and the next carry, in division from the lowest word on (Jebelean, "An algorithm for exact
/// division", 1993). After `k` words, the last carry times 2^(64 k) is minus the number, modulo `odd`.
#[inline]
fn division_step(word: u64, carry: u64, odd: u64, inverse: u64) -> (u64, u64) {
    let (difference, borrow) = word.overflowing_sub(carry);
    let quotient = difference.wrapping_mul(inverse);
    (quotient, ((u128::from(quotient) * u128::from(odd)) >> 64) as u64 + u64::from(borrow))
}

/// Divides a multiple of `odd` by it.
pub(crate) fn divide_exactly(number: &mut [u64], odd: u64) {
    let (inverse, mut carry) = (inverse(odd), 0);
    number.iter_mut().for_each(|word| (*word, carry) = division_step(*word, carry, odd, inverse));
    debug_assert_eq!(carry, 0);
}

/// The gcd of `odd` with each of up to `N` numbers. `N` is a multiple of 4.
pub(crate) fn gcds_with<'a, const N: usize>(odd: u64, numbers: impl Iterator<Item = &'a [u64]>) -> [u64; N] {
    let (inverse, mut gcds) = (inverse(odd), [odd; N]);
    for (gcd, number) in gcds.iter_mut().zip(numbers) {
        let rest = number.iter().fold(0, |carry, &word| division_step(word, carry, odd, inverse).1);
        *gcd = if rest == 0 { odd } else { rest >> rest.trailing_zeros() };
    }
    // The binary method waits for each step before the next, so four run side by side. One that has ended stands still.
    for four in gcds.as_chunks_mut::<4>().0 {
        let (mut a, mut b) = (*four, [odd; 4]);
        while (0..4).fold(0, |any, i| any | (a[i] ^ b[i])) != 0 {
            for i in 0..4 {
                let difference = std::hint::select_unpredictable(a[i] == b[i], a[i], a[i].abs_diff(b[i]));
                (a[i], b[i]) = (difference.wrapping_shr(difference.trailing_zeros()), a[i].min(b[i]));
            }
        }
        *four = a;
    }
    gcds
}

/// Divides by as many twos as it can, up to `most`, and tells how many those were.
pub(crate) fn shift_right(number: &mut [u64], most: usize) -> usize {
    let Some(lowest) = number.iter().position(|&word| word != 0) else { return most };
    let twos = most.min(64 * lowest + number[lowest].trailing_zeros() as usize);
    if twos > 0 {
        for i in 0..number.len() {
            let word = |j: usize| u128::from(number.get(j + twos / 64).copied().unwrap_or(0));
            number[i] = ((word(i + 1) << 64 | word(i)) >> (twos % 64)) as u64;
        }
    }
    twos
}

/// Multiplies a number whose words before `start` are zero.
pub(crate) fn multiply(number: &mut Vec<u64>, start: usize, factor: u64) {
    let mut carry = 0;
    number[start..].iter_mut().for_each(|word| (*word, carry) = word.carrying_mul(factor, carry));
    number.extend(Some(carry).filter(|&carry| carry != 0));
}
