//! The Chinese remainder theorem, for many numbers modulo the same primes.
//!
//! With `M` the product of the primes, and `y_i = x / (M / p_i)` modulo `p_i`, the sum of the `y_i M / p_i` is `x` modulo
//! `M`. A tree of products makes that sum and the weights subquadratic (von zur Gathen and Gerhard, "Modern Computer
//! Algebra", 10.3). Its leaves are tables.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use smallvec::SmallVec;

use crate::field::Field;
use crate::instruction_set::InstructionSet;
use crate::long::{division_work, from_words, multiplication_work, signed, words};
use crate::meter::Meter;
use crate::simd::Quad;
use crate::small_prime::SmallPrime;
use crate::table::{Table, limb};

/// The most primes of a table: so many centred residues times limbs fit 63 bits.
const TABLE_PRIMES: usize = 250;
const LIMB_BITS: u64 = 25;

/// Distinct primes `p_i`, with product `M`.
#[derive(Debug)]
pub struct Moduli {
    /// `1 / (M / p_i)` modulo each `p_i`.
    weights: Vec<u32>,
    tree: Tree,
}

impl Moduli {
    /// The moduli of these fields, which are distinct.
    pub fn new<M: Meter>(fields: &[SmallPrime], meter: &mut M) -> Result<Self, M::Stop> {
        let (tree, mut weights) = (Tree::new(fields, meter)?, Vec::with_capacity(fields.len()));
        tree.append_weights(&UBig::ONE, &mut weights, meter)?;
        Ok(Self { weights, tree })
    }

    pub(crate) fn fields(&self) -> &[SmallPrime] {
        &self.tree.fields
    }

    /// `M`.
    pub(crate) fn product(&self) -> &UBig {
        &self.tree.product
    }

    /// The weights with which [`Self::combine`] gives a number itself.
    pub(crate) fn weights(&self) -> Vec<u32> {
        self.weights.clone()
    }

    /// Changes `weights` so that they give `factor` times as much.
    pub(crate) fn scale<M: Meter>(&self, weights: &mut [u32], factor: &UBig, meter: &mut M) -> Result<(), M::Stop> {
        self.tree.scale(weights, factor, meter)
    }

    /// The number whose residues are `residues[prime][position]`, as scaled by `weights`. Further primes are ignored. Its size is at most a trifle
    /// over `M / 2`.
    pub(crate) fn combine(&self, weights: &[u32], residues: &[Vec<u32>], position: usize) -> IBig {
        let sum = self.tree.combine(weights, residues, position);
        if matches!(self.tree.parts, Parts::Table(_)) {
            return sum;
        }
        let (is_negative, size) = (sum < IBig::ZERO, sum.unsigned_abs() % self.product());
        let complement = self.product() - &size;
        if complement < size { signed(!is_negative, complement) } else { signed(is_negative, size) }
    }

    /// The work of [`Self::combine`].
    pub(crate) fn combination_work(&self) -> u64 {
        self.tree.combination_work
    }
}

#[derive(Debug)]
struct Tree {
    fields: Vec<SmallPrime>,
    product: UBig,
    parts: Parts,
    combination_work: u64,
}

#[derive(Debug)]
enum Parts {
    /// Each `M / p_i`, and then `M`.
    Table(Table),
    Halves(Box<[Tree; 2]>),
}

fn length(n: &UBig) -> u64 {
    words(n).len() as u64
}

impl Tree {
    fn new<M: Meter>(fields: &[SmallPrime], meter: &mut M) -> Result<Self, M::Stop> {
        if fields.len() > TABLE_PRIMES {
            let (low, high) = fields.split_at(fields.len() / 2);
            let (low, high) = (Self::new(low, meter)?, Self::new(high, meter)?);
            let work = multiplication_work(length(&low.product), length(&high.product));
            meter.spend(work)?;
            let combination_work = low.combination_work + high.combination_work + 2 * work + 8 * fields.len() as u64;
            let product = &low.product * &high.product;
            return Ok(Self {
                fields: fields.to_vec(),
                product,
                parts: Parts::Halves(Box::new([low, high])),
                combination_work,
            });
        }
        let product: UBig = fields.iter().map(|field| UBig::from(field.prime())).product();
        // The limbs leave room for the sign.
        let (places, mut table) = (((64 * length(&product) + 2) / LIMB_BITS + 1) as usize, Table::new());
        meter.spend((fields.len() * (200 + 5 * places)) as u64)?;
        for number in fields.iter().map(|field| &product / field.prime()).chain([product.clone()]) {
            let number = words(&number);
            table.push(&(0..places).map(|place| limb::<LIMB_BITS>(&number, place)).collect::<Vec<_>>());
        }
        let combination_work = (60 + 6 * fields.len() + fields.len() * places / 12) as u64;
        Ok(Self { fields: fields.to_vec(), product, parts: Parts::Table(table), combination_work })
    }

    /// `rest` is the product of all other primes, modulo these.
    fn append_weights<M: Meter>(&self, rest: &UBig, weights: &mut Vec<u32>, meter: &mut M) -> Result<(), M::Stop> {
        match &self.parts {
            Parts::Halves(halves) => [0, 1].into_iter().try_for_each(|i| {
                let (own, size) = (&halves[i].product, length(&halves[i].product));
                meter.spend(multiplication_work(size, size) + 2 * division_work(2 * size, size))?;
                halves[i].append_weights(&(rest % own * &halves[1 - i].product % own), weights, meter)
            }),
            Parts::Table(_) => {
                meter.spend(self.fields.len() as u64 * (200 + 3 * self.fields.len() as u64))?;
                // Modulo each prime, all the terms of this sum vanish but the product of the others.
                let sum: UBig = self.fields.iter().map(|field| &self.product / field.prime()).sum();
                let cofactor = sum * rest % &self.product;
                let cofactor = words(&cofactor);
                weights.extend(self.fields.iter().map(|field| field.inverse(&field.residue(&cofactor))));
                Ok(())
            }
        }
    }

    fn scale<M: Meter>(&self, weights: &mut [u32], factor: &UBig, meter: &mut M) -> Result<(), M::Stop> {
        let size = length(factor);
        if size > 2 * length(&self.product) {
            meter.spend(division_work(size, length(&self.product)))?;
            return self.scale(weights, &(factor % &self.product), meter);
        }
        if let Parts::Halves(halves) = &self.parts {
            let (low, high) = weights.split_at_mut(halves[0].fields.len());
            halves[0].scale(low, factor, meter)?;
            return halves[1].scale(high, factor, meter);
        }
        let factor = words(factor);
        weights.iter_mut().zip(&self.fields).for_each(|(w, field)| *w = field.mul(w, &field.residue(&factor)));
        meter.spend(weights.len() as u64 * (10 + 2 * size))
    }

    /// The sum of the `y_i M / p_i`, less some multiple of `M`.
    fn combine(&self, weights: &[u32], residues: &[Vec<u32>], position: usize) -> IBig {
        match &self.parts {
            Parts::Halves(halves) => {
                let ([low, high], middle) = (&**halves, halves[0].fields.len());
                low.combine(&weights[..middle], &residues[..middle], position) * &high.product
                    + high.combine(&weights[middle..], &residues[middle..], position) * &low.product
            }
            Parts::Table(table) => {
                // The sum of the `y_i / p_i`, to 32 binary places, tells which multiple of M is nearest.
                let (mut factors, mut quotient) =
                    (SmallVec::<[i32; 256]>::from_elem(0, self.fields.len() + 1), 1i64 << 31);
                for (((field, weight), residues), factor) in
                    self.fields.iter().zip(weights).zip(residues).zip(&mut factors)
                {
                    let y = field.mul(weight, &residues[position]);
                    *factor = field.centre(y);
                    quotient += (field.fraction_of_prime(y) >> 32) as i64 - (i64::from(*factor < 0) << 32);
                }
                factors[self.fields.len()] = -(quotient >> 32) as i32;
                let mut sums = SmallVec::<[_; 4]>::from_elem([Quad::default(); 4], table.blocks());
                table.combine(&factors, &mut sums, InstructionSet::selected());
                carried(sums.as_flattened().as_flattened())
            }
        }
    }
}

/// The number that has these sums for limbs. They have room for it, and for its sign.
fn carried(sums: &[i64]) -> IBig {
    let mut buffer = SmallVec::<[u64; 32]>::from_elem(0, sums.len() * LIMB_BITS as usize / 64 + 1);
    let (words, mut carry, mut pending, mut position) = (&mut buffer[..], 0, 0u128, 0);
    for &sum in sums {
        let sum = sum + carry;
        (carry, pending) = (sum >> LIMB_BITS, pending | ((sum & ((1 << LIMB_BITS) - 1)) as u128) << (position % 64));
        words[position / 64] = pending as u64;
        let next = position + LIMB_BITS as usize;
        (pending, position) = (if next / 64 > position / 64 { pending >> 64 } else { pending }, next);
    }
    // The last carry is 0 or -1, and so this is two's complement.
    words[position / 64] = pending as u64 | (carry as u64) << (position % 64);
    if carry < 0 {
        let mut carry = true;
        words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
    }
    signed(carry < 0, from_words(words))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::export_signed;
    use crate::long::testing::fields;
    use crate::meter::Unmetered;

    #[test]
    fn residues_give_the_number_back_with_a_table_and_with_a_tree() {
        for count in [1, 2, 3, TABLE_PRIMES, TABLE_PRIMES + 1, 5 * TABLE_PRIMES] {
            let fields = fields(count);
            let Ok(moduli) = Moduli::new(&fields, &mut Unmetered);
            let (mut weights, seventh) = (moduli.weights(), IBig::from(moduli.product() / 7u8));
            let Ok(()) = moduli.scale(&mut weights, &(moduli.product().cubic() + 3u8), &mut Unmetered);
            for x in [seventh.clone(), -seventh, IBig::ZERO, IBig::NEG_ONE] {
                let residues: Vec<_> = fields.iter().map(|field| vec![0, field.integer(&export_signed(&x))]).collect();
                assert_eq!(moduli.combine(&weights, &residues, 1), x * 3u8);
            }
        }
    }
}
