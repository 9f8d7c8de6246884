//! Which solutions obey the inequalities, and have the right value for each radical.
//!
//! Bounds on the coordinates nearly always show a sign. Where they do not, a gcd tells whether the value is zero; and if
//! it is not, narrower bounds show its sign in the end.

use std::cmp::Ordering::{self, *};

use sigbasis_arith::{Field, Rational, Rationals};
use sigbasis_poly::{Branch, Interrupt, Monoid, Observer, Order, Polynomial, Polynomials, Ring, System};
use sigbasis_univariate::{Enclosure, Fibre, Point, RationalFunctions, Root, Term};

use crate::boxes::Isolated;
use crate::integral::IntegralRepresentation;
use crate::tuning::SIGN_BITS;

/// Whether a solution of the equations is one of the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It is.
    Kept,
    /// It is if an odd root of a negative number is the real one, which the text does not say.
    Doubtful,
    /// It is not.
    Dropped,
}

/// Polynomials, each with what its being negative, and its being zero, makes of a solution.
#[derive(Debug)]
pub struct Signs {
    polynomials: Polynomials<Rationals>,
    verdicts: Vec<[Verdict; 2]>,
    /// The number of the first variables, which stand for no radical.
    pub unknowns: usize,
}

impl Signs {
    /// Those of a system.
    pub fn of(system: &System) -> Result<Self, Interrupt> {
        use Verdict::*;
        let unknowns = system.unknowns().len();
        let ring = Ring { field: Rationals, monoid: Monoid::new(system.variables.len(), Order::Grevlex, 1) };
        let (mut polynomials, mut verdicts) = (Polynomials { ring, list: Vec::new() }, Vec::new());
        for (r, radical) in (unknowns..).zip(&system.radicals) {
            let term = (Rationals.one(), polynomials.ring.monoid.from_powers([(r, 1)])?);
            polynomials.list.push(Polynomial::from_terms(&polynomials.ring, vec![term]));
            verdicts.push(match radical.branch {
                Branch::NonNegative | Branch::Imaginary => [Dropped, Kept],
                Branch::Real => [Kept, Kept],
                Branch::Unstated => [Doubtful, Kept],
            });
        }
        for (list, at_zero) in [(&system.positive, Dropped), (&system.nonnegative, Kept)] {
            if let Some(list) = list {
                polynomials = polynomials.joined(list.over())?;
                verdicts.resize(polynomials.list.len(), [Dropped, at_zero]);
            }
        }
        Ok(Self { polynomials, verdicts, unknowns })
    }

    /// `None` is the sign of a number that is not real.
    fn verdict(&self, index: usize, sign: Option<Ordering>) -> Verdict {
        match sign {
            None => Verdict::Dropped,
            Some(Less) => self.verdicts[index][0],
            Some(Equal) => self.verdicts[index][1],
            Some(Greater) => Verdict::Kept,
        }
    }

    /// That of a rational point.
    pub fn verdict_at(&self, point: &[Rational], observer: &mut Observer<'_>) -> Result<Verdict, Interrupt> {
        let mut verdict = Verdict::Kept;
        for (index, f) in self.polynomials.list.iter().enumerate() {
            let value = f.value(point, &self.polynomials.ring, observer)?;
            verdict =
                verdict.max(self.verdict(index, Some(value.to_big().numer().sign().cmp(&num_bigint::Sign::NoSign))));
        }
        Ok(verdict)
    }
}

/// Decides signs at the roots of one parametrisation.
struct Decider<'a> {
    signs: &'a Signs,
    points: &'a IntegralRepresentation,
    f: &'a sigbasis_univariate::IntegerPolynomial,
    /// The coordinates that occur in some polynomial, and their positions among all.
    functions: RationalFunctions,
    occurring: Vec<usize>,
    terms: Vec<Vec<Term>>,
    zeros: Vec<Option<Fibre>>,
}

impl IntegralRepresentation {
    /// Drops the roots that `signs` rule out. Tells whether one of the others is doubtful.
    pub fn keep_admitted(
        &self,
        isolated: &mut Isolated,
        signs: &Signs,
        observer: &mut Observer<'_>,
    ) -> Result<bool, Interrupt> {
        let Polynomials { ring: Ring { monoid, .. }, list } = &signs.polynomials;
        if list.is_empty() {
            return Ok(false);
        }
        let mut occurring: Vec<_> =
            list.iter().flat_map(|f| f.monomials().iter()).flat_map(|m| monoid.powers(m)).map(|it| it.0).collect();
        occurring.sort_unstable();
        occurring.dedup();
        let powers =
            |m| Vec::from_iter(monoid.powers(m).map(|(x, exponent)| (occurring.partition_point(|&y| y < x), exponent)));
        let terms =
            list.iter().map(|f| f.terms().map(|(c, m)| (c.to_big().into_owned(), powers(m))).collect()).collect();
        let numerators = occurring.iter().map(|&x| self.coordinates.numerators[x].clone()).collect();
        let functions = RationalFunctions { numerators, denominator: self.coordinates.denominator.clone() };
        let zeros = vec![None; list.len()];
        let mut decider = Decider { signs, points: self, f: &isolated.irrational, functions, occurring, terms, zeros };
        let mut is_doubtful = false;
        for mut root in std::mem::take(&mut isolated.roots) {
            let verdict = decider.verdict(&mut root, observer)?;
            is_doubtful |= verdict == Verdict::Doubtful;
            isolated.roots.extend((verdict != Verdict::Dropped).then_some(root));
        }
        Ok(is_doubtful)
    }
}

impl Decider<'_> {
    fn verdict(&mut self, root: &mut Root, observer: &mut Observer<'_>) -> Result<Verdict, Interrupt> {
        let (mut open, mut verdict, mut bits) = (Vec::from_iter(0..self.terms.len()), Verdict::Kept, SIGN_BITS);
        while !open.is_empty() {
            let coordinates = self.functions.at(self.f, root, bits, observer)?;
            if matches!(root, Root::Rational(_)) {
                return self.signs.verdict_at(&self.rational_point(&coordinates), observer);
            }
            let point = Point::new(&coordinates, bits);
            for index in std::mem::take(&mut open) {
                match point.sign(&self.terms[index], observer)? {
                    Some(sign) => verdict = verdict.max(self.signs.verdict(index, sign)),
                    None => open.push(index),
                }
            }
            // A gcd costs far more than bounds do, so it waits until they have been narrowed once.
            for index in open.clone().into_iter().filter(|_| bits == 2 * SIGN_BITS) {
                if verdict != Verdict::Dropped && self.vanishes(index, root, observer)? {
                    verdict = verdict.max(self.signs.verdict(index, Some(Equal)));
                    open.retain(|&other| other != index);
                }
            }
            if verdict == Verdict::Dropped {
                break;
            }
            bits *= 2;
        }
        Ok(verdict)
    }

    fn rational_point(&self, coordinates: &[Enclosure]) -> Vec<Rational> {
        let mut point = vec![Rationals.zero(); self.signs.polynomials.ring.monoid.variables()];
        for (&x, Enclosure { real: [value, _], .. }) in self.occurring.iter().zip(coordinates) {
            point[x] = value.clone().into();
        }
        point
    }

    fn vanishes(&mut self, index: usize, root: &mut Root, observer: &mut Observer<'_>) -> Result<bool, Interrupt> {
        let zeros = match &mut self.zeros[index] {
            Some(known) => known,
            unknown => {
                let Polynomials { ring, list } = &self.signs.polynomials;
                let (f, variables) = (&list[index], self.points.coordinates.numerators.len());
                let with_t = Ring { field: Rationals, monoid: Monoid::new(variables, Order::Grevlex, f.degree(ring)) };
                let g = self.points.pulled_back(&f.repacked(ring, &with_t)?, &with_t.monoid, observer)?;
                unknown.insert(Fibre::of_zeros(self.f, &g, observer)?)
            }
        };
        zeros.contains(self.f, root, observer)
    }
}
