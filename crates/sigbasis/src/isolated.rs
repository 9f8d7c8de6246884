//! What `roots` does with infinitely many solutions: it gives the isolated ones, or says what the pieces are.

use num_bigint::BigUint;
use sigbasis_decomposition::{self as decomposition, Component};
use sigbasis_engine::{Method, Run, Unlisted, Unsolved};
use sigbasis_poly::{self as poly, Interrupt, over_any_field};

use crate::error::Error;
use crate::system::System;

/// A refusal looks for the components with this much work, about a second's, and a few times what it has taken so far.
const WORK_OF_A_REFUSAL: u64 = 1_000_000_000;
const MOST_COMPONENTS_SHOWN: usize = 8;
/// In characters.
const LONGEST_EQUATIONS_SHOWN: usize = 90;

/// `solve` of the system, or of its isolated solutions if those are wanted and there are others.
pub(crate) fn solved<T>(
    system: &poly::System,
    is_wanted: bool,
    method: Method<'_>,
    run: &mut Run<'_>,
    solve: impl Fn(&poly::System, Method<'_>, &mut Run<'_>) -> Result<T, Unsolved>,
) -> Result<T, Unsolved> {
    let verdict = solve(system, method, run);
    if !is_wanted || !matches!(verdict, Err(Unsolved::Unlisted(Unlisted::Infinite(_)))) {
        return verdict;
    }
    let points = decomposition::isolated_points(system, method, run)?;
    // The definitions of the radicals have to come last.
    let polynomials = over_any_field!(&system.polynomials, |all| {
        let definitions = all.with(all.list[all.list.len() - system.radicals.len()..].to_vec());
        points.over().joined(&definitions).map_err(Interrupt::from)?.into()
    });
    solve(&poly::System { polynomials, conditions: None, ..system.clone() }, method, run)
}

impl System {
    /// [`Error::InfinitelyMany`], for these independent variables.
    pub(crate) fn infinitely_many(
        &self,
        independent: &[usize],
        method: Method<'_>,
        run: &mut Run<'_>,
    ) -> Result<Error, Interrupt> {
        let limit = WORK_OF_A_REFUSAL.saturating_add(run.observer.work.saturating_mul(4));
        let found = decomposition::components_within(limit, &self.0, method, run)?;
        let count = |all: &Vec<Component>| all.iter().filter(|own| own.dimension == 0).map(|own| &own.degree).sum();
        let isolated: Option<BigUint> = found.as_ref().map(count);
        let pieces = match found.zip(isolated.as_ref()) {
            Some((all, isolated)) => self.described(&all[..all.partition_point(|own| own.dimension > 0)], isolated),
            None => format!("a set of dimension {}. {ADVICE}", independent.len()),
        };
        let independent = independent.iter().map(|&x| self.0.variables[x].clone()).collect();
        Ok(Error::InfinitelyMany { independent, isolated, pieces })
    }

    fn described(&self, infinite: &[Component], isolated: &BigUint) -> String {
        let isolated = match u8::try_from(isolated) {
            Ok(0) => "no isolated solution".into(),
            Ok(1) => "1 isolated solution".into(),
            _ if self.0.polynomials.characteristic() == BigUint::ZERO => {
                format!("{isolated} isolated complex solutions")
            }
            _ => format!("{isolated} isolated solutions in the algebraic closure"),
        };
        let plural = if infinite.len() == 1 { "" } else { "s" };
        let mut text = format!("{} infinite component{plural}, and {isolated}. {ADVICE}", infinite.len());
        for own in infinite.iter().take(MOST_COMPONENTS_SHOWN) {
            text += &format!("\n  dimension {}, degree {}", own.dimension, own.degree);
            let basis = self.with(own.basis.clone());
            let terms: usize = basis.polynomials().map(|f| f.terms().len()).sum();
            // The variables of radicals have no names that a user knows.
            if (1..LONGEST_EQUATIONS_SHOWN).contains(&terms) && self.0.radicals.is_empty() {
                let equations = basis.polynomials().map(|f| format!("{f} = 0")).collect::<Vec<_>>().join(", ");
                if equations.len() <= LONGEST_EQUATIONS_SHOWN {
                    text += &format!(": {equations}");
                }
            }
        }
        if infinite.len() > MOST_COMPONENTS_SHOWN {
            text += &format!("\n  and {} more", infinite.len() - MOST_COMPONENTS_SHOWN);
        }
        text
    }
}

pub(crate) const ADVICE: &str =
    "`roots --isolated` gives the isolated solutions, and `components` the equations of every piece";
