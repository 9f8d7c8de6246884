//! What elimination asks of a kernel.

use std::fmt::Debug;

use sigbasis_arith::{Field, InstructionSet};

use crate::column::Entries;
use crate::work::Costs;

/// A number whose default is zero.
pub trait Zero: Clone + Debug + Default + PartialEq + Send + Sync + 'static {
    /// Whether this is the default.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

impl<T: Clone + Debug + Default + PartialEq + Send + Sync + 'static> Zero for T {}

type Element<K> = <<K as Kernel>::Field as Field>::Element;

/// Multiplies and adds in one field, on many lanes at once, and may put off reducing the sums.
pub trait Kernel: Clone + Debug + Send + Sync + 'static {
    /// The field.
    type Field: Field;
    /// A stored coefficient.
    type Value: Zero;
    /// A sum of products in one lane. It is *reduced* if it is the widening of a value.
    type Sum: Zero;

    /// The number of lanes in a block is a multiple of this, which divides 4.
    const LANES: usize;
    /// A wider block than that is rounded up to a multiple of this, whose sums fill whole cache lines.
    const ALIGNED_LANES: usize = Self::LANES;
    /// The most rows in a block: a multiple of 4, up to 32.
    const WIDEST: usize;

    /// A kernel for sums of any length.
    fn new(field: &Self::Field, instructions: InstructionSet) -> Self;
    /// The same for sums of at most `products` products, which may be faster.
    fn for_sums_of(&self, _products: usize) -> Self {
        self.clone()
    }
    /// What its operations cost, whatever the instruction set.
    fn costs(&self) -> Costs;
    /// The memory that a value holds. A sum holds about twice that.
    fn value_bytes(&self) -> usize {
        size_of::<Self::Value>()
    }
    /// The field.
    fn field(&self) -> &Self::Field;

    /// An element as it is stored.
    fn value(&self, element: &Element<Self>) -> Self::Value;
    /// The inverse of [`Self::value`].
    fn element(&self, value: &Self::Value) -> Element<Self>;
    /// The sum that is just `value`.
    fn widen(value: &Self::Value) -> Self::Sum;
    /// The value of a reduced sum.
    fn narrow(sum: &Self::Sum) -> Self::Value;
    /// The negative of a reduced sum, as a multiplier.
    fn negated(&self, sum: &Self::Sum) -> Self::Sum;

    /// A number below the characteristic, as a multiplier.
    fn multiplier(&self, n: u32) -> Self::Sum {
        Self::widen(&self.value(&self.field().integer(&n.into())))
    }

    /// Adds `multipliers[i * width + lane]` times row `i` to that lane, for all `i` and lanes. The rows end together,
    /// and only `entries` of them are added. A column's sums start at `column * width`. Multipliers are reduced.
    fn add_entries(
        &self,
        sums: &mut [Self::Sum],
        width: usize,
        entries: Entries<'_>,
        rows: &[&[Self::Value]],
        multipliers: &[Self::Sum],
    );

    /// Reduces each sum, and tells whether any is nonzero. Their number is a multiple of [`Self::LANES`].
    fn reduce(&self, sums: &mut [Self::Sum]) -> bool;

    /// Makes the sums of a column zero, and returns a bit for each lane in which they were not. If there is one, their
    /// negatives are appended to `multipliers`.
    #[inline]
    fn take_multipliers(&self, sums: &mut [Self::Sum], multipliers: &mut Vec<Self::Sum>) -> u32 {
        take_multipliers(self, sums, multipliers)
    }
}

/// [`Kernel::take_multipliers`], a step at a time.
#[inline]
pub(super) fn take_multipliers<K: Kernel>(kernel: &K, sums: &mut [K::Sum], multipliers: &mut Vec<K::Sum>) -> u32 {
    if !kernel.reduce(sums) {
        return 0;
    }
    multipliers.extend(sums.iter().map(|sum| kernel.negated(sum)));
    let nonzero = sums.iter().rfold(0, |lanes, sum| 2 * lanes + u32::from(!sum.is_zero()));
    sums.fill(K::Sum::default());
    nonzero
}
