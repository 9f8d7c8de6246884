//! Many linear combinations of some vectors, one to a lane.

use sigbasis_arith::Meter;
use sigbasis_poly::{Interrupt, Observer};

use crate::column::{Column, Entries};
use crate::kernel::{Kernel, Zero};
use crate::matrix::LONGEST_CHAIN;
use crate::work::{PARTS, QUARTET};

/// Vectors are filled up with zeros if that makes them at most so many times as long.
const MOST_FILLING: usize = 4;

/// Nonzero values, with their positions.
pub(super) type Vector<V> = Vec<(u32, V)>;

/// Hears of each combination in turn. Its positions ascend.
pub(super) type Receiver<'a, V> = dyn FnMut(usize, &Vector<V>, &mut Observer<'_>) -> Result<(), Interrupt> + 'a;

/// Combines `vectors` of this `length` by each list of `factors`, whose positions are those of the vectors.
pub(super) fn combine<K: Kernel>(
    kernel: &K,
    vectors: Vec<Vector<K::Value>>,
    length: usize,
    factors: &[Vector<K::Value>],
    receive: &mut Receiver<'_, K::Value>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    let (kernel, count) = (kernel.for_sums_of(vectors.len() + 1), vectors.len());
    let is_dense = count * length <= MOST_FILLING * vectors.iter().map(Vec::len).sum::<usize>();
    let all = Vec::from_iter((0..length).map(Column::new));
    let stored = |mut vector: Vector<K::Value>| {
        if is_dense {
            let mut values = vec![K::Value::default(); length];
            vector.into_iter().for_each(|(position, value)| values[position as usize] = value);
            return (Vec::new(), values);
        }
        vector.sort_unstable_by_key(|&(position, _)| position);
        vector.into_iter().map(|(position, value)| (Column::new(position as usize), value)).unzip()
    };
    let vectors: Vec<(Vec<Column>, Vec<K::Value>)> = vectors.into_iter().map(stored).collect();
    let width = if is_dense { K::WIDEST.min(factors.len().next_multiple_of(QUARTET)) } else { QUARTET }.max(QUARTET);
    let (mut sums, mut lanes) = (vec![K::Sum::default(); length * width], vec![Vec::new(); width]);
    let (mut slots, mut is_touched, costs) = (vec![usize::MAX; count], vec![false; length], kernel.costs());
    for (block, factors) in factors.chunks(width).enumerate() {
        let (mut used, mut multipliers, mut touched) = (Vec::new(), Vec::new(), Vec::new());
        for (lane, (vector, factor)) in (0..).zip(factors).flat_map(|(lane, all)| all.iter().map(move |it| (lane, it)))
        {
            if slots[*vector as usize] == usize::MAX {
                slots[*vector as usize] = used.len();
                used.push(*vector as usize);
                multipliers.resize(used.len() * width, K::Sum::default());
            }
            multipliers[slots[*vector as usize] * width + lane] = K::widen(factor);
        }
        let chain = if is_dense { LONGEST_CHAIN } else { 1 };
        for (some, multipliers) in used.chunks(chain).zip(multipliers.chunks(chain * width)) {
            let own = &vectors[some[0]].0;
            touched.extend(own.iter().filter(|column| !std::mem::replace(&mut is_touched[column.index()], true)));
            let (columns, rows) =
                (if is_dense { &all } else { own }, some.iter().map(|&vector| &vectors[vector].1[..]));
            kernel.add_entries(&mut sums, width, Entries::dense(columns), &Vec::from_iter(rows), multipliers);
            let column = (width / QUARTET) as u64 * (costs.access + some.len() as u64 * costs.product);
            observer.spend(20 + columns.len() as u64 * column / PARTS)?;
        }
        used.iter().for_each(|&vector| slots[vector] = usize::MAX);
        touched.sort_unstable();
        for column in if is_dense { &all } else { &touched } {
            let sums = &mut sums[column.index() * width..][..width];
            is_touched[column.index()] = false;
            if kernel.reduce(sums) {
                for (lane, sum) in lanes.iter_mut().zip(sums).filter(|(_, sum)| !sum.is_zero()) {
                    lane.push((column.index() as u32, K::narrow(&std::mem::take(sum))));
                }
            }
        }
        for (lane, vector) in lanes.iter_mut().enumerate().take(factors.len()) {
            observer.spend(20 + vector.len() as u64 * (2 + costs.reduction / PARTS))?;
            receive(block * width + lane, vector, observer)?;
            vector.clear();
        }
    }
    Ok(())
}
