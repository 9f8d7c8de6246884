//! What syzygies take from a prime field: the generators of the quotients, and which of some generators are needed.

use sigbasis_f4::f4_up_to;
use sigbasis_matrix::{Division, MatrixField, independent};
use sigbasis_poly::{Interrupt, Observer, Polynomials};

use crate::routes::Quotient;

/// See [`crate::routes::Routes::quotients`].
pub(crate) fn quotients<F: MatrixField>(
    system: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Quotient<F>>, Interrupt> {
    let mut quotients = Vec::new();
    for (step, found) in sigbasis_ssg::quotients(system, u64::MAX, observer)?.into_iter().enumerate() {
        let mut earlier = needed(&system.with(system.list[..step].to_vec()).joined(&found)?, observer)?;
        let places = earlier.split_off(earlier.partition_point(|&position| position < step));
        let places = Vec::from_iter(places.into_iter().map(|position| position - step));
        let new = found.with(places.iter().map(|&place| found.list[place].clone()).collect());
        quotients.push(Quotient { earlier, new, places });
    }
    Ok(quotients)
}

/// See [`crate::routes::Routes::needed`].
///
/// One is left out if a basis of those of lower degree, up to its own, reduces it to a combination of earlier ones.
pub(crate) fn needed<F: MatrixField>(
    all: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<usize>, Interrupt> {
    let (mut kept, mut lower) = (Vec::new(), all.with(Vec::new()));
    for group in all.by_degree().chunk_by(|a, b| a.0 == b.0) {
        let mut rest = all.with(group.iter().map(|&(_, position)| all.list[position].clone()).collect());
        if !lower.list.is_empty() {
            let basis = observer.aside(|observer| {
                lower.compute_polynomials(observer, |lower, observer| f4_up_to(lower, group[0].0, observer))
            })?;
            rest = Division::ByMatrix.remainders(&basis, &rest, observer)?;
        }
        for (_, position) in independent(&rest.ring, &rest.list, observer)?.into_iter().map(|i| group[i]) {
            kept.push(position);
            lower.list.push(all.list[position].clone());
        }
    }
    kept.sort_unstable();
    Ok(kept)
}
