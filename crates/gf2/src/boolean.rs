//! The monomials of the Boolean ring, in which `x^2 = x`: a monomial is a set of variables, and a product is a union.

use sigbasis_poly::{Monoid, Monomial, MonomialList, Overflow};
use smallvec::SmallVec;

use crate::bits::for_each_one;
use crate::monomials::Monomials;

const FREE: u32 = u32::MAX;

/// Sets of some of a monoid's variables, with a bit for each.
#[derive(Clone, Debug)]
pub struct Boolean {
    monoid: Monoid,
    words: usize,
    /// The variable of each bit, and the bit of each variable.
    variables: Vec<usize>,
    bits: Vec<usize>,
}

/// [`Monomials::Table`].
#[derive(Debug)]
pub struct Sets {
    words: Vec<u64>,
    /// Open addressing with linear probing. The length is a power of two, and at most a quarter is taken.
    slots: Vec<u32>,
    packed: MonomialList,
}

#[inline(always)]
fn home(set: &[u64], slots: usize) -> usize {
    let hash = set.iter().fold(0u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    ((hash ^ hash >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - slots.trailing_zeros())) as usize
}

impl Boolean {
    /// The sets of `variables`, which ascend. No other may occur in a monomial.
    pub fn new(monoid: &Monoid, variables: Vec<usize>) -> Self {
        let mut bits = vec![usize::MAX; monoid.variables()];
        variables.iter().enumerate().for_each(|(bit, &variable)| bits[variable] = bit);
        Self { monoid: monoid.clone(), words: variables.len().div_ceil(64).max(1), variables, bits }
    }

    fn set<'a>(&self, list: &'a [u64], position: usize) -> &'a [u64] {
        &list[position * self.words..][..self.words]
    }

    #[inline(always)]
    fn column(&self, table: &mut Sets, set: &[u64]) -> Result<u32, Overflow> {
        let mut slot = home(set, table.slots.len());
        loop {
            let column = table.slots[slot];
            if column == FREE {
                return self.occupy(table, slot, set);
            }
            let held = &table.words[column as usize * set.len()..][..set.len()];
            if held.iter().zip(set).fold(0, |bits, (a, b)| bits | (a ^ b)) == 0 {
                return Ok(column);
            }
            slot = (slot + 1) & (table.slots.len() - 1);
        }
    }

    #[inline(never)]
    fn occupy(&self, table: &mut Sets, slot: usize, set: &[u64]) -> Result<u32, Overflow> {
        let mut powers = SmallVec::<[_; 16]>::new();
        for_each_one(set, |bit| powers.push((self.variables[bit], 1)));
        let column = table.packed.len();
        table.packed.push(&self.monoid.from_powers(powers.iter().copied())?);
        table.words.extend_from_slice(set);
        table.slots[slot] = column as u32;
        if 4 * column >= table.slots.len() {
            let count = 4 * table.slots.len();
            table.slots = vec![FREE; count];
            for (set, column) in table.words.chunks_exact(self.words).zip(0..) {
                let mut slot = home(set, count);
                while table.slots[slot] != FREE {
                    slot = (slot + 1) & (count - 1);
                }
                table.slots[slot] = column;
            }
        }
        Ok(column as u32)
    }

    /// [`Monomials::insert_products`]. If the length of `product` is a constant, the loops over words unroll.
    #[inline(always)]
    fn unions(
        &self,
        product: &mut [u64],
        table: &mut Sets,
        (t, list): (&[u64], &[u64]),
        offsets: &[u32],
        columns: &mut [u32],
    ) -> Result<(), Overflow> {
        let (words, t) = (product.len(), &t[..product.len()]);
        for (column, &offset) in columns.iter_mut().zip(offsets) {
            let m = &list[list.len() - offset as usize * words..][..words];
            for i in 0..words {
                product[i] = t[i] | m[i];
            }
            *column = self.column(table, product)?;
        }
        Ok(())
    }
}

impl Monomials for Boolean {
    type Owned = SmallVec<[u64; 6]>;
    type List = Vec<u64>;
    type Table = Sets;

    fn monoid(&self) -> &Monoid {
        &self.monoid
    }

    fn words(&self) -> usize {
        self.words
    }

    fn list(&self) -> Vec<u64> {
        Vec::new()
    }

    fn table(&self) -> Sets {
        Sets { words: Vec::new(), slots: vec![FREE; 1024], packed: MonomialList::new(&self.monoid) }
    }

    fn image(&self, m: &Monomial) -> Self::Owned {
        let mut set = Self::Owned::from_elem(0, self.words);
        self.monoid.powers(m).for_each(|(x, _)| set[self.bits[x] / 64] |= 1 << (self.bits[x] % 64));
        set
    }

    fn contains(&self, m: &Monomial) -> bool {
        self.monoid.powers(m).all(|(_, exponent)| exponent == 1)
    }

    fn quotient(&self, table: &Sets, a: u32, list: &Vec<u64>, b: usize) -> Self::Owned {
        self.set(&table.words, a as usize).iter().zip(self.set(list, b)).map(|(a, b)| a & !b).collect()
    }

    fn push(&self, list: &mut Vec<u64>, m: &Monomial) {
        list.extend_from_slice(&self.image(m));
    }

    fn push_column(&self, list: &mut Vec<u64>, table: &Sets, column: u32) {
        list.extend_from_slice(self.set(&table.words, column as usize));
    }

    fn insert(&self, table: &mut Sets, m: &Monomial) -> Result<u32, Overflow> {
        self.column(table, &self.image(m))
    }

    fn insert_products(
        &self,
        table: &mut Sets,
        t: &Self::Owned,
        list: &Vec<u64>,
        offsets: &[u32],
        columns: &mut Vec<u32>,
    ) -> Result<(), Overflow> {
        let first = columns.len();
        columns.resize(first + offsets.len(), FREE);
        let (factors, columns) = ((&t[..], &list[..]), &mut columns[first..]);
        match self.words {
            1 => self.unions(&mut [0; 1], table, factors, offsets, columns),
            2 => self.unions(&mut [0; 2], table, factors, offsets, columns),
            3 => self.unions(&mut [0; 3], table, factors, offsets, columns),
            4 => self.unions(&mut [0; 4], table, factors, offsets, columns),
            _ => self.unions(&mut t.clone(), table, factors, offsets, columns),
        }
    }

    fn packed<'a>(&self, table: &'a Sets) -> &'a MonomialList {
        &table.packed
    }
}
