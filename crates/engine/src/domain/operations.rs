//! Bases, remainders and checks over any field.

use sigbasis_arith::Field;
use sigbasis_factor::Factorable;
use sigbasis_planner::Run;
use sigbasis_poly::{
    AnyPolynomials, Interrupt, Monoid, Observer, Polynomial, Polynomials, Ring, interreduce_any, over_any_field,
};

use super::bases::{self, Base, Task};
use super::field::{Direct, Domain};
use super::flat::{Nested, cleared, export, flattened, import, interreduced, opened, opened_both, remainders, shown};
use crate::algorithms::{self, Method, Outcome};
use crate::defects::{Defect, defect_over};

impl Domain<'_> {
    /// The reduced basis, or perhaps only its elements that lack so many `eliminated` variables. With no `algorithm`,
    /// by the fastest route.
    ///
    /// With parameters each element has coprime polynomials in those for its coefficients, and otherwise it is monic.
    pub fn basis(
        self,
        system: &AnyPolynomials,
        eliminated: usize,
        algorithm: Option<Direct>,
        run: &mut Run<'_>,
    ) -> Outcome {
        over_any_field!(system, |flat| {
            let over_prime_field = |all: Polynomials<_>, run: &mut Run<'_>| {
                Ok(import(algorithms::auto(&export(flat, all).into(), run)?.over_like(flat)))
            };
            let system = opened(self.0, flat, &mut run.observer)?;
            Ok(export(flat, bases::basis(system, eliminated, algorithm, &over_prime_field, run)?).into())
        })
    }

    /// The same polynomials with their terms sorted by the variables first.
    pub fn sorted(self, all: AnyPolynomials, observer: &mut Observer<'_>) -> Outcome {
        let (source, names) = (all.monoid(), self.0.names());
        let monoid =
            Monoid::with_adjoined(source.variables() - names, names, source.order(), 0).holding(source.max_degree());
        if self.is_prime() || monoid == *source {
            return Ok(all);
        }
        over_any_field!(all, |all| Ok(all.renumbered(monoid, |x| x, observer)?.into()))
    }

    /// The same polynomials as they are shown: [sorted](Self::sorted), and reduced by the minimal polynomials.
    pub fn canonical(self, all: AnyPolynomials, observer: &mut Observer<'_>) -> Outcome {
        if self.0.numbers() == 0 {
            return self.sorted(all, observer);
        }
        over_any_field!(all, |flat| Ok(export(&flat, flattened(&opened(self.0, &flat, observer)?, observer)?).into()))
    }

    /// The leading monomial of each nonzero polynomial, which is [canonical](Self::canonical), in the variables alone.
    pub fn leading_monomials(self, all: &AnyPolynomials) -> Outcome {
        fn over<F: Field>(
            Polynomials { ring, list }: &Polynomials<F>,
            names: usize,
        ) -> Result<Polynomials<F>, Interrupt> {
            let (source, leads) = (&ring.monoid, list.iter().filter(|f| !f.is_zero()).map(Polynomial::lead));
            let (count, degree) = (source.variables() - names, leads.clone().map(|m| source.total_degree(m)).max());
            let ring =
                Ring { field: ring.field.clone(), monoid: Monoid::new(count, source.order(), degree.unwrap_or(0)) };
            let monomial = |m| {
                let m = ring.monoid.from_powers(source.powers(m).filter(|&(x, _)| x < count))?;
                Ok(Polynomial::from_terms(&ring, vec![(ring.field.one(), m)]))
            };
            Ok(Polynomials { list: leads.map(monomial).collect::<Result<_, Interrupt>>()?, ring })
        }
        over_any_field!(all, |all| Ok(over(all, self.0.names())?.into()))
    }

    /// As [`interreduce_any`], with each polynomial scaled as in a [basis](Self::basis).
    pub fn interreduced(self, all: &AnyPolynomials, run: &mut Run<'_>) -> Outcome {
        if self.is_prime() {
            return crate::queries::interreduced(all, run);
        }
        let observer = &mut run.observer;
        over_any_field!(all, |flat| {
            let found = interreduce_any(&opened(self.0, flat, observer)?, &remainders, &interreduced, observer)?;
            Ok(export(flat, shown(&found, observer)?).into())
        })
    }

    /// The numerators and the denominators of the remainders of `dividends`.
    pub fn remainders(
        self,
        divisors: &AnyPolynomials,
        dividends: &AnyPolynomials,
        run: &mut Run<'_>,
    ) -> Result<[AnyPolynomials; 2], Interrupt> {
        let observer = &mut run.observer;
        over_any_field!(divisors, |flat| {
            let [divisors, dividends] = opened_both(self.0, flat, dividends, observer)?;
            let [top, bottom] = cleared(&remainders(&divisors, &dividends, observer)?, observer)?;
            Ok([flattened(&top, observer)?, flattened(&bottom, observer)?].map(|part| export(flat, part).into()))
        })
    }

    /// As [`crate::find_defect`]. The remainder has its denominators cleared.
    pub fn find_defect(
        self,
        system: &AnyPolynomials,
        candidate: &AnyPolynomials,
        method: Method<'_>,
        run: &mut Run<'_>,
    ) -> Result<Option<(Defect, AnyPolynomials)>, Interrupt> {
        let basis = method.basis(system, run)?;
        over_any_field!(system, |flat| {
            let both = flat.joined(candidate.over())?;
            let [mut system, basis] = opened_both(self.0, &both, &basis, &mut run.observer)?;
            let rest = system.list.split_off(flat.list.len());
            let found = defect(&system, &system.with(rest), basis, run)?;
            Ok(found.map(|(defect, remainder)| (defect, export(flat, remainder).into())))
        })
    }

    /// The points of a finite field GF(p^k) at which a lex `basis` with finitely many solutions vanishes, each as a list
    /// of constants.
    pub fn points(self, basis: &AnyPolynomials, run: &mut Run<'_>) -> Result<Vec<AnyPolynomials>, Interrupt> {
        over_any_field!(basis, |flat| {
            let points = Base::in_galois_field(&opened(self.0, flat, &mut run.observer)?, Task::Points, run)?;
            Ok(points.into_iter().flatten().map(|point| export(flat, point).into()).collect())
        })
    }
}

fn defect<K: Factorable>(
    system: &Nested<K>,
    candidate: &Nested<K>,
    basis: Nested<K>,
    run: &mut Run<'_>,
) -> Result<Option<(Defect, Polynomials<K>)>, Interrupt> {
    if *candidate == basis {
        return Ok(None);
    }
    let first_outside = |divisors: &_, dividends: &_, observer: &mut Observer<'_>| {
        Ok(remainders(divisors, dividends, observer)?.list.iter().position(|f| !f.is_zero()))
    };
    let found = defect_over([system, candidate], &first_outside, &remainders, &|_| Ok(basis.clone()), run)?;
    let observer = &mut run.observer;
    found.map(|(defect, remainder)| Ok((defect, flattened(&cleared(&remainder, observer)?[0], observer)?))).transpose()
}
