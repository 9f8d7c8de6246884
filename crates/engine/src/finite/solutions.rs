//! Solutions over a finite field, from the lex basis.

use std::cell::RefCell;

use sigbasis_arith::{Field, FiniteField};
use sigbasis_matrix::MatrixField;
use sigbasis_planner::{Run, algorithms, orders};
use sigbasis_poly::{Interrupt, Observer, Order, Polynomials};
use sigbasis_quotient::{
    Counts, Radical, Separated, UnivariateRepresentation, degree, distinct_roots, evident_degree, forms, radical,
    with_form,
};

use super::multiplicities::{Points, counted};
use crate::routes::Unsolved;

struct Bases<F: Field> {
    lex: Polynomials<F>,
    /// If it was found on the way.
    graded: Option<Polynomials<F>>,
    degree: usize,
}

fn bases<F: FiniteField + MatrixField>(system: &Polynomials<F>, run: &mut Run<'_>) -> Result<Bases<F>, Unsolved> {
    evident_degree(system, &mut run.observer)?.transpose()?;
    run.note_linear_algebra::<F>();
    let (system, graded) = (system.reordered_metered(Order::Lex, &mut run.observer)?, RefCell::new(None));
    // With infinitely many solutions the grevlex basis tells all, and the lex basis could take far longer.
    let is_enough = |basis: &Polynomials<F>, observer: &mut Observer<'_>| {
        graded.replace(Some(basis.clone()));
        Ok(degree(basis, observer)?.is_err())
    };
    let lex = match system.has_coprime_leads() {
        true => algorithms::interreduce(&system, run)?,
        false => orders::basis_unless(&system, &is_enough, run)?,
    };
    let count = degree(&lex, &mut run.observer)?;
    Ok(Bases { lex, graded: graded.into_inner(), degree: count? })
}

/// The solutions whose coordinates are in the field, in no particular sequence.
pub(crate) fn points<F: FiniteField + MatrixField>(
    system: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Result<(Points<F>, Counts), Unsolved> {
    let Bases { lex, graded, degree } = bases(system, run)?;
    let points = if degree == 0 { Vec::new() } else { sigbasis_quotient::points(&lex, &mut run.observer)? };
    let distinct =
        if points.len() == degree { degree } else { distinct_by_lex(&lex, graded.as_ref().unwrap_or(&lex), run)? };
    run.record.note("root finding");
    let counts = Counts { degree, distinct, basis_size: lex.list.len() };
    Ok((counted(points, [&lex, graded.as_ref().unwrap_or(&lex)], counts, run)?, counts))
}

/// The number of distinct solutions, from the lex basis and one in any order.
pub(crate) fn distinct_by_lex<F: FiniteField + MatrixField>(
    lex: &Polynomials<F>,
    other: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Result<usize, Interrupt> {
    match distinct_roots(lex, &mut run.observer)? {
        Some(f) => Ok(f.len() - 1),
        None => distinct(other, run),
    }
}

/// All solutions in the algebraic closure.
pub(crate) fn separated<F: FiniteField + MatrixField>(
    system: &Polynomials<F>,
    hidden: usize,
    run: &mut Run<'_>,
) -> Result<Separated<F>, Unsolved> {
    let visible = system.ring.monoid.variables() - hidden;
    let Bases { mut lex, graded, degree } = bases(system, run)?;
    if degree == 0 {
        return Ok(Separated::empty(&system.ring.field, visible));
    }
    let mut points = UnivariateRepresentation::of_shape(&lex, &mut run.observer)?;
    let mut form = forms(visible).next().expect("there are forms");
    if points.is_none() {
        let radical = radical_of(graded.as_ref().unwrap_or(&lex), run)?.generators;
        for next in forms(visible).skip(usize::from(radical.list.len() == graded.as_ref().unwrap_or(&lex).list.len())) {
            lex = orders::basis(&with_form(&radical, &next, Order::Lex, &mut run.observer)?, run)?;
            (points, form) = (UnivariateRepresentation::of_shape(&lex, &mut run.observer)?, next);
            if points.is_some() {
                break;
            }
        }
    }
    run.record.note("parametrisation");
    let mut points = points.ok_or(Unsolved::NotSeparated)?;
    points.numerators.drain(..hidden);
    Ok(Separated { form, counts: Counts { degree, distinct: points.degree(), basis_size: lex.list.len() }, points })
}

/// The radical of the ideal of a reduced basis that has a positive [`degree`].
fn radical_of<F: FiniteField + MatrixField>(
    basis: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Result<Radical<F>, Interrupt> {
    let division = run.settings.division;
    basis.compute(&mut run.observer, |basis, observer| radical(basis, division, observer))
}

/// The number of distinct solutions of such a basis.
pub(crate) fn distinct<F: FiniteField + MatrixField>(
    basis: &Polynomials<F>,
    run: &mut Run<'_>,
) -> Result<usize, Interrupt> {
    let radical = radical_of(basis, run)?;
    if let Some(degree) = radical.degree {
        return Ok(degree);
    }
    let (counters, route) = (run.observer.counters.clone(), run.record.route.clone());
    let basis = orders::basis(&radical.generators.reordered_metered(Order::Grevlex, &mut run.observer)?, run)?;
    (run.observer.counters, run.record.route) = (counters, route);
    run.record.note("radical");
    Ok(degree(&basis, &mut run.observer)?.expect("the radical has no more solutions"))
}
