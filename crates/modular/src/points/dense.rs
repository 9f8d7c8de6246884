//! Dense interpolation (Cuyt and Lee 2011).
//!
//! On the line `base + t z`, the coefficient of `t^e` in a polynomial is a form of degree `e` in `z`. One coordinate of `z`,
//! the *main* one, is 1, and the others run through a grid: as much of it as the degrees ask for, which is enough for
//! Newton's interpolation along one axis after another. Shifting back by the base is a like step along each axis.

use rustc_hash::FxHashMap;
use sigbasis_arith::{Field, GaloisField, Meter, WordField};
use sigbasis_poly::{Interrupt, Observer};

use super::functions::{Degrees, Found, Functions, ListDegrees, representatives};
use super::interpolant::{Interpolant, Point};
use super::univariate::{inverses, lagrange_rows, times_linear, values, vanishing, weights};

/// The highest degree of any list in each variable, and in all together.
struct Grid {
    bounds: Vec<usize>,
    total: usize,
    main: usize,
    /// Exponents are the digits of one number. This has the value of each place, unless that overflows.
    places: Option<Vec<u64>>,
}

impl Grid {
    fn new(degrees: &Degrees) -> Self {
        let highest = |of: &dyn Fn(&ListDegrees) -> usize| degrees.iter().map(of).max().unwrap_or(0);
        let variables = highest(&|list| list.partial.len());
        let mut bounds: Vec<_> = (0..variables).map(|x| highest(&|list| list.partial[x])).collect();
        let (main, total) = ((0..variables).max_by_key(|&x| bounds[x]).unwrap_or(0), highest(&|list| list.total));
        bounds[main] = total;
        let next = |mut places: Vec<u64>, bound: &usize| {
            places.push(places[places.len() - 1].checked_mul(*bound as u64 + 2)?);
            Some(places)
        };
        Self { places: bounds.iter().try_fold(vec![1], next), bounds, total, main }
    }

    fn others(&self) -> impl Iterator<Item = usize> {
        (0..self.bounds.len()).filter(|&x| x != self.main)
    }
}

/// About how many points [`interpolate`] takes.
pub(super) fn points(degrees: &Degrees) -> f64 {
    let grid = Grid::new(degrees);
    // The number of lines for each sum of their indices.
    let mut lines = vec![0.0; grid.total + 1];
    lines[0] = if grid.places.is_some() { 1.0 } else { f64::INFINITY };
    for x in grid.others() {
        lines = (0..lines.len()).map(|sum| lines[sum.saturating_sub(grid.bounds[x])..=sum].iter().sum()).collect();
    }
    lines.iter().sum::<f64>() * degrees.iter().map(|list| list.total + list.denominator + 1).max().unwrap_or(1) as f64
}

/// For each of the `wanted` lists in turn and each power of `t`, its coefficients along the line in this direction.
fn along(
    functions: &Functions<'_>,
    degrees: &Degrees,
    wanted: &[usize],
    direction: Point,
    observer: &mut Observer<'_>,
) -> Found<Vec<u64>> {
    let (field, mut line) = (functions.field, functions.line(direction));
    let representatives = representatives(degrees, wanted.iter().copied());
    let count = wanted.iter().map(|&i| degrees[i].total + 1).max().unwrap_or(0);
    let Some(denominators) = functions.denominators(&mut line, &representatives, degrees, observer)? else {
        return Ok(None);
    };
    let Some(()) = functions.extend(&mut line, count, observer)? else { return Ok(None) };
    let denominators: Vec<_> = denominators.iter().map(|f| values(field, f, &line.nodes[..count])).collect();
    let (mut all, mut by_degree) = (Vec::new(), FxHashMap::default());
    for &i in wanted {
        let (list, nodes) = (&functions.lists[i], &line.nodes[..=degrees[i].total]);
        let (vanishing, weights) = by_degree.entry(nodes.len()).or_insert_with(|| {
            let vanishing = vanishing(field, nodes);
            let weights = weights(field, &vanishing, nodes);
            (vanishing, weights)
        });
        let (mut weights, start) = (weights.clone(), all.len());
        if let Ok(j) = representatives.binary_search(&degrees[i].representative) {
            field.multiply_each(&mut weights, &denominators[j]);
        }
        all.resize(start + nodes.len() * list.len(), 0);
        lagrange_rows(field, vanishing, nodes, &weights, &mut |e, row| {
            let sums = &mut all[start + e * list.len()..][..list.len()];
            field.combination(sums, row, &line.values[list.start..], functions.multipliers.len());
            functions.spend(80 + 3 * list.len() + row.len() * (24 + list.len()) / 4, observer)
        })?;
    }
    Ok(Some(all))
}

/// The coefficients of one list, in a row for each monomial.
struct Table {
    width: usize,
    monomials: Vec<u64>,
    rows: Vec<u64>,
}

/// A triangular matrix, by rows.
enum Triangle {
    /// Each row ends at the diagonal.
    Lower(Vec<Vec<u64>>),
    /// Each row starts there.
    Upper(Vec<Vec<u64>>),
}

/// From values at `nodes` to divided differences.
fn differences(field: &WordField, nodes: &[u64]) -> Triangle {
    let (mut products, mut rows) = (Vec::new(), Vec::new());
    for (j, node) in nodes.iter().enumerate() {
        field.multiply_each(&mut products, &nodes[..j].iter().map(|other| field.sub(other, node)).collect::<Vec<_>>());
        products.push(nodes[..j].iter().fold(1, |product, other| field.mul(&product, &field.sub(node, other))));
        rows.push(inverses(field, &products));
    }
    Triangle::Lower(rows)
}

/// From Newton's form for these `nodes` to coefficients.
fn expansion(field: &WordField, nodes: &[u64]) -> Triangle {
    let (mut product, mut rows) = (vec![1], vec![Vec::new(); nodes.len()]);
    for &node in nodes {
        rows.iter_mut().zip(&product).for_each(|(row, &c)| row.push(c));
        product = times_linear(field, &product, node);
    }
    Triangle::Upper(rows)
}

impl Table {
    /// Applies each matrix along the axis of its variable.
    fn transform(
        &mut self,
        field: &WordField,
        places: &[u64],
        steps: &[(usize, Triangle)],
        observer: &mut Observer<'_>,
    ) -> Result<(), Interrupt> {
        let positions: FxHashMap<_, _> = self.monomials.iter().zip(0..).map(|(&m, i)| (m, i * self.width)).collect();
        let (width, mut old) = (self.width, Vec::new());
        for (x, matrix) in steps {
            for &first in self.monomials.iter().filter(|&m| m % places[x + 1] < places[*x]) {
                let fibre: Vec<usize> =
                    (0..).map_while(|e| positions.get(&(first + e * places[*x])).copied()).collect();
                let work = fibre.len() * (80 + width * (24 + fibre.len()) / 8);
                observer.spend(work as u64 * field.product_work(&0, &0, &0))?;
                old.clear();
                fibre.iter().for_each(|&at| old.extend_from_slice(&self.rows[at..][..width]));
                for (j, &at) in fibre.iter().enumerate() {
                    let (scalars, rows) = match matrix {
                        Triangle::Lower(matrix) => (&matrix[j][..], &old[..]),
                        Triangle::Upper(matrix) => (&matrix[j][..fibre.len() - j], &old[j * width..]),
                    };
                    field.combination(&mut self.rows[at..][..width], scalars, rows, width);
                }
            }
        }
        Ok(())
    }
}

pub(super) fn interpolate(
    functions: &Functions<'_>,
    degrees: &Degrees,
    observer: &mut Observer<'_>,
) -> Found<Vec<Interpolant>> {
    let (field, grid) = (functions.field, Grid::new(degrees));
    let nodes = |x: usize| if x == grid.main { Some(vec![1]) } else { functions.nodes(grid.bounds[x] + 1, &[]) };
    let nodes: Option<Vec<_>> = (0..grid.bounds.len()).map(nodes).collect();
    let Some((places, nodes)) = grid.places.as_ref().zip(nodes) else { return Ok(None) };
    let digits = |m: u64| places.windows(2).map(move |place| (m % place[1] / place[0]) as usize);
    let empty = |list: &std::ops::Range<usize>| Table { width: list.len(), monomials: Vec::new(), rows: Vec::new() };
    let mut tables: Vec<_> = functions.lists.iter().map(empty).collect();
    // Each line comes with the first variable whose index may still grow.
    let mut lines = vec![(0, 0)];
    while let Some((line, first)) = lines.pop() {
        let sum: usize = digits(line).sum();
        let needs =
            |list: &ListDegrees| sum <= list.total && digits(line).zip(&list.partial).all(|(e, bound)| e <= *bound);
        let wanted: Vec<_> = (0..degrees.len()).filter(|&i| needs(&degrees[i])).collect();
        if wanted.is_empty() {
            continue;
        }
        lines.extend(grid.others().filter(|&x| x >= first).map(|x| (line + places[x], x)));
        let black_box = |directions: &[Point], observer: &mut Observer<'_>| {
            directions.iter().map(|z| along(functions, degrees, &wanted, z.clone(), observer)).collect()
        };
        let direction = digits(line).zip(&nodes).map(|(index, nodes)| nodes[index]).collect();
        let Some(found) = functions.completed(&black_box, &[direction], grid.total, observer)? else { return Ok(None) };
        let mut rest = &found[0][..];
        for &i in &wanted {
            let (own, table) = (rest.split_off(..(degrees[i].total + 1) * tables[i].width), &mut tables[i]);
            table.monomials.extend((sum..=degrees[i].total).map(|e| line + e as u64 * places[grid.main]));
            table.rows.extend(&own.expect("each list has its coefficients")[sum * table.width..]);
        }
        observer.hold(tables.iter().map(|table| 8 * table.rows.len() as u64).sum());
    }
    let in_direction: Vec<_> = (grid.others().map(|x| (x, differences(field, &nodes[x]))))
        .chain(grid.others().map(|x| (x, expansion(field, &nodes[x]))))
        .collect();
    let shifts: Vec<_> =
        (0..).zip(&grid.bounds).map(|(x, bound)| (x, expansion(field, &vec![functions.base[x]; bound + 1]))).collect();
    let finish = |mut table: Table, observer: &mut Observer<'_>| {
        table.transform(field, places, &in_direction, observer)?;
        // The main variable's digit was the degree of the form, and becomes its exponent.
        let of_others =
            |m: u64| digits(m).enumerate().filter(|&(x, _)| x != grid.main).map(|(_, e)| e as u64).sum::<u64>();
        table.monomials.iter_mut().for_each(|m| *m -= of_others(*m) * places[grid.main]);
        table.transform(field, places, &shifts, observer)?;
        let terms =
            table.monomials.iter().zip(table.rows.chunks(table.width)).filter(|(_, row)| row.iter().any(|&c| c != 0));
        Ok(Interpolant(terms.map(|(&m, row)| (digits(m).map(|e| e as u32).collect(), row.to_vec())).collect()))
    };
    observer.batch(tables, 1, finish).map(Some)
}
