//! Cofactors over any field.

use sigbasis_factor::Factorable;
use sigbasis_planner::Run;
use sigbasis_poly::{AnyPolynomials, Interrupt, Observer, Polynomial, Polynomials, over_any_field};

use super::field::Domain;
use super::flat::{Nested, export, flattened, opened_both};
use crate::cofactors::cofactors;
use crate::finite::cofactors::is_identity;
use crate::ideals::reordered;

/// A cofactor for each generator, and then one polynomial in the parameters. The products add up to that times a member.
pub type Identity = AnyPolynomials;

impl Domain<'_> {
    /// An identity for each of `members`, or the position of the first that is not in the ideal.
    pub fn cofactors(
        self,
        generators: &AnyPolynomials,
        members: &AnyPolynomials,
        run: &mut Run<'_>,
    ) -> Result<Result<Vec<Identity>, usize>, Interrupt> {
        if self.0.parameters > 0 {
            return over_any_field!(generators, |flat| {
                let rows = with_parameters(opened_both(self.0, flat, members, &mut run.observer)?, &mut run.observer)?;
                Ok(rows.map(|rows| rows.into_iter().map(|row| export(flat, row).into()).collect()))
            });
        }
        // The minimal polynomials become generators, whose cofactors are dropped.
        let (order, first) = (generators.monoid().order(), generators.monoid().variables() - self.0.names());
        let all = over_any_field!(generators, |flat| match &self.0.minimal_polynomials {
            Some(minimal) => {
                let (minimal, monoid) = (minimal.over_like(flat), flat.ring.monoid.clone());
                flat.joined(&minimal.renumbered(
                    monoid.holding(minimal.total_degree()),
                    |x| first + x,
                    &mut run.observer,
                )?)?
                .into()
            }
            None => generators.clone(),
        });
        let rows = match cofactors(&all, members, run)? {
            Ok(rows) => rows,
            Err(position) => return Ok(Err(position)),
        };
        let identity = |row: AnyPolynomials| {
            let row: AnyPolynomials = over_any_field!(row, |mut row| {
                row.list.truncate(generators.len());
                row.list.push(Polynomial::one(&row.ring));
                row.into()
            });
            let row = if row.monoid().order() == order { row } else { reordered(&row, order, run)? };
            self.canonical(row, &mut run.observer)
        };
        rows.into_iter().map(identity).collect::<Result<_, _>>().map(Ok)
    }
}

/// By Buchberger's algorithm in exact arithmetic.
fn with_parameters<K: Factorable>(
    [generators, members]: [Nested<K>; 2],
    observer: &mut Observer<'_>,
) -> Result<Result<Vec<Polynomials<K>>, usize>, Interrupt> {
    let (field, mut identities) = (&generators.ring.field, Vec::new());
    for (row, member) in sigbasis_buchberger::cofactors(&generators, &members, observer)?.into_iter().zip(&members.list)
    {
        field.check()?;
        let Some(row) = row else { return Ok(Err(identities.len())) };
        // The member comes last, and is multiplied as its cofactors are.
        let row = row.joined(&members.with(vec![member.clone()]))?;
        let fractions = Vec::from_iter(row.list.iter().flat_map(Polynomial::coefficients).cloned());
        let (common, numerators) = field.cleared(&fractions, observer)?;
        let mut numerators = numerators.into_iter().map(Into::into);
        let cleared = |f: &Polynomial<_>| {
            Polynomial::from_sorted(f.monomials().clone(), numerators.by_ref().take(f.len()).collect())
        };
        let mut row = row.with(row.list.iter().map(cleared).collect());
        let holds = is_identity(&row, &generators, observer)?;
        field.check()?;
        assert!(holds, "the cofactors do not multiply out");
        row.list[generators.list.len()] =
            Polynomial::from_terms(&row.ring, vec![(common.into(), row.ring.monoid.one().to_owned())]);
        identities.push(flattened(&row, observer)?);
    }
    Ok(Ok(identities))
}
