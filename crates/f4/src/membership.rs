//! A run of F4 that ends as soon as some polynomials reduce to zero, and keeps what their cofactors come from.

use sigbasis_arith::Meter;
use sigbasis_matrix::{Builder, Derivation, Matrix, MatrixField, PolynomialId};
use sigbasis_poly::{DivisorIndex, Interrupt, MonomialBuf, Observer, Polynomials};

use crate::blocked::Blocked;
use crate::early_stop::EarlyStop;
use crate::elimination::Elimination;
use crate::f4::{Start, complete};
use crate::pairs::{Multiples, Pairs};

/// A member that has not reduced to zero yet.
struct Pending {
    position: usize,
    id: PolynomialId,
    /// The leading monomial of the multiple that is reduced: a power of the homogenising variable times its own.
    lead: MonomialBuf,
    /// That of the last remainder. Another reduction is of no use until this has a divisor.
    remainder: MonomialBuf,
}

struct Membership<F: MatrixField> {
    polynomials: Blocked<F>,
    /// Of the basis.
    leads: DivisorIndex,
    pending: Vec<Pending>,
    derivation: Derivation,
    /// The homogenising variable, and its highest exponent in a leading monomial.
    homogenizer: Option<(usize, u64)>,
}

/// The derivation of the polynomials of `all` after so many `generators`, or the position among them of the first that is
/// not in the ideal.
///
/// If `is_homogenized`, the last variable stands for 1, and each member is multiplied by as low a power of it as will
/// do. That keeps the degrees of the cofactors low, where a fall in degree would raise them.
pub fn derive<F: MatrixField>(
    all: &Polynomials<F>,
    generators: usize,
    is_homogenized: bool,
    observer: &mut Observer<'_>,
) -> Result<Result<Derivation, usize>, Interrupt> {
    let (monoid, polynomials) = (&all.ring.monoid, Blocked::new(all, 0, false));
    let pending = polynomials.generators[generators..].iter().enumerate().filter_map(|(position, id)| {
        let (id, lead) = ((*id)?, all.list[generators + position].lead());
        Some(Pending { position, id, lead: lead.to_owned(), remainder: lead.to_owned() })
    });
    let mut run = Membership {
        pending: pending.collect(),
        polynomials,
        leads: DivisorIndex::new(monoid),
        derivation: Derivation::new(monoid),
        homogenizer: is_homogenized.then(|| (monoid.variables() - 1, 0)),
    };
    if !run.pending.is_empty() {
        let system = all.with(all.list[..generators].to_vec());
        complete(monoid, Start::new(&system, 0, observer)?, &mut run, &mut |_, _, _| Ok(None), observer)?;
        run.reduce_members(u64::MAX, observer)?;
    }
    Ok(run.pending.iter().map(|member| member.position).min().map_or(Ok(run.derivation), Err))
}

impl<F: MatrixField> Membership<F> {
    /// Reduces the members as far as the basis allows, and takes none to a higher degree than `degree`.
    fn reduce_members(&mut self, degree: u64, observer: &mut Observer<'_>) -> Result<(), Interrupt> {
        let Self { polynomials: Blocked { engine, store, basis, .. }, leads, pending, derivation, homogenizer } = self;
        let monoid = &store.ring().monoid;
        loop {
            let (mut builder, mut tried) = (Builder::new(store), Vec::new());
            observer.spend(pending.len() as u64 * (50 + leads.search_work()))?;
            for mut member in std::mem::take(pending) {
                let room = degree.saturating_sub(monoid.degree(&member.lead));
                let highest = monoid.from_powers(homogenizer.map(|(h, highest)| (h, highest.min(room))))?;
                let lacking = |g: usize| monoid.colon(&leads.monomials()[g], &member.remainder);
                let padded = monoid.mul(&member.remainder, &highest)?;
                let Some(g) = leads.best_divisor(monoid, &padded, |g| monoid.degree(&lacking(g))) else {
                    pending.push(member);
                    continue;
                };
                member.lead = monoid.mul(&member.lead, &lacking(g))?;
                builder.add_row(&member.lead, member.id);
                tried.push(member);
            }
            if tried.is_empty() {
                return Ok(());
            }
            // The oldest reducers have the shortest cofactors.
            let matrix = builder.close(observer, &|m| leads.divisors(monoid, m).next().map(|g| basis[g]))?;
            let (remainders, mut zeros) = (engine.leading_remainders(&matrix, store.tails(), observer)?, Vec::new());
            for ((member, remainder), &row) in tried.into_iter().zip(remainders).zip(matrix.rows()) {
                match remainder {
                    Some(column) => pending.push(Pending { remainder: matrix[column].to_owned(), ..member }),
                    None => zeros.push(row),
                }
            }
            if !zeros.is_empty() {
                derivation.push(store, matrix, zeros, None);
            }
        }
    }
}

impl<F: MatrixField> Elimination for Membership<F> {
    type Matrix = Matrix;

    type Builder<'a> = Builder<'a>;

    fn has_collapsed(&self) -> bool {
        self.pending.is_empty()
    }

    fn begin(&self, generators: &[usize]) -> Result<Builder<'_>, Interrupt> {
        self.polynomials.begin(generators)
    }

    fn extend(
        &self,
        builder: &mut Builder<'_>,
        by_lcm: &[Multiples],
        pairs: &Pairs<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<usize, Interrupt> {
        self.polynomials.extend(builder, by_lcm, pairs, observer)
    }

    fn finish(&self, builder: Builder<'_>, observer: &mut Observer<'_>) -> Result<Matrix, Interrupt> {
        self.polynomials.finish(builder, observer)
    }

    fn reduce(
        &mut self,
        matrix: Matrix,
        early_stop: &mut EarlyStop<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<Vec<MonomialBuf>, Interrupt> {
        let (leads, mut origins, layout) = self.polynomials.eliminate(&matrix, early_stop, observer)?;
        let store = &self.polynomials.store;
        for lead in &leads {
            self.leads.push(&store.ring().monoid, lead);
            self.homogenizer =
                self.homogenizer.map(|(h, highest)| (h, highest.max(store.ring().monoid.exponent(lead, h))));
        }
        if !leads.is_empty() {
            origins.sort_unstable();
            let rows = origins.iter().map(|&origin| matrix.rows()[origin]).collect();
            self.polynomials.recorded_bytes += matrix.bytes();
            self.derivation.push(store, matrix, rows, Some(layout));
        }
        self.reduce_members(observer.round.degree, observer).map(|()| leads)
    }
}
