//! Members of an ideal as combinations of its generators.
//!
//! Buchberger's algorithm runs with a note of how each element came from earlier ones. Only the notes that the members
//! turn out to need are multiplied out.

use sigbasis_arith::Field;
use sigbasis_poly::{
    Accumulator, DivisorIndex, Interrupt, Monomial, MonomialBuf, Observer, Order, Polynomial, Polynomials, Powers,
    Ring, Tail,
};

use crate::buchberger::complete;
use crate::reduction::{History, Source};

/// For each member, its cofactors, one for each generator; or `None` if it is not in the ideal after all.
pub type Cofactors<F> = Vec<Option<Polynomials<F>>>;

/// A sum of multiples, each given by a coefficient, its leading monomial and its source.
type Combination<F> = Vec<(<F as Field>::Element, MonomialBuf, Source)>;

struct Combinations<'a, F: Field> {
    field: &'a F,
    /// Beside the basis.
    elements: Vec<Combination<F>>,
    current: Combination<F>,
}

impl<F: Field> History<F> for Combinations<'_, F> {
    const PREFERS_OLDEST: bool = true;
    const POWERS: Powers = Powers::Stepwise;

    fn add(&mut self, c: &F::Element, m: &Monomial, source: Source) {
        self.current.push((c.clone(), m.to_owned(), source));
    }

    fn finish(&mut self, remainder: &Polynomial<F>) {
        let mut combination = std::mem::take(&mut self.current);
        if let Some(leading) = remainder.coefficients().first() {
            let inverse = self.field.inverse(leading);
            combination.iter_mut().for_each(|(c, ..)| *c = self.field.mul(c, &inverse));
            self.elements.push(combination);
        }
    }
}

/// Writes each of `members` as a combination of `generators`.
pub fn cofactors<F: Field>(
    generators: &Polynomials<F>,
    members: &Polynomials<F>,
    observer: &mut Observer<'_>,
) -> Result<Cofactors<F>, Interrupt> {
    let order = generators.ring.monoid.order();
    // An identity holds in any order, so it is found in the cheapest.
    generators.joined(members)?.reordered(Order::Grevlex)?.compute(observer, |all, observer| {
        let (given, members) = all.list.split_at(generators.list.len());
        let rows = in_one_ring(&all.with(given.to_vec()), members, observer)?;
        rows.into_iter().map(|row| Ok(row.map(|row| row.reordered(order)).transpose()?)).collect()
    })
}

fn in_one_ring<F: Field>(
    generators: &Polynomials<F>,
    members: &[Polynomial<F>],
    observer: &mut Observer<'_>,
) -> Result<Cofactors<F>, Interrupt> {
    let ring = &generators.ring;
    let mut history = Combinations { field: &ring.field, elements: Vec::new(), current: Vec::new() };
    let basis = complete(generators, 0, &mut history, observer)?;
    let leads = DivisorIndex::collect(&ring.monoid, basis.iter().map(Polynomial::lead));
    let wanted: Vec<_> =
        members.iter().map(|member| divide(ring, member, &basis, &leads, observer)).collect::<Result<_, _>>()?;

    let mut is_needed = vec![false; basis.len()];
    let mut unread: Vec<&Combination<F>> = wanted.iter().flatten().collect();
    while let Some(combination) = unread.pop() {
        for &(.., source) in combination {
            if let Source::Element(i) = source
                && !is_needed[i]
            {
                is_needed[i] = true;
                unread.push(&history.elements[i]);
            }
        }
    }
    let mut known = Vec::new();
    for (combination, is_needed) in history.elements.iter().zip(is_needed) {
        known.push(if is_needed { multiply_out(generators, &leads, &known, combination, observer)? } else { vec![] });
    }
    let mut row = |combination: Combination<F>| {
        multiply_out(generators, &leads, &known, &combination, observer).map(|row| generators.with(row))
    };
    wanted.into_iter().map(|combination| combination.map(&mut row).transpose()).collect()
}

/// `member` as a combination of the Gröbner basis, if it is one.
fn divide<F: Field>(
    ring: &Ring<F>,
    member: &Polynomial<F>,
    basis: &[Polynomial<F>],
    leads: &DivisorIndex,
    observer: &mut Observer<'_>,
) -> Result<Option<Combination<F>>, Interrupt> {
    let (mut sum, mut combination) = (Accumulator::new(ring), Vec::new());
    sum.add(&ring.field.one(), ring.monoid.one(), member)?;
    let remainder = sum.reduce_terms(Tail::Keep, Powers::Stepwise, observer, &mut |c, m, _| {
        let g = leads.find_divisor(&ring.monoid, m, |_| true)?;
        combination.push((c.clone(), m.to_owned(), Source::Element(g)));
        Some(&basis[g])
    })?;
    Ok(remainder.is_zero().then_some(combination))
}

/// The cofactors of a combination, given those of the elements in it.
fn multiply_out<F: Field>(
    generators: &Polynomials<F>,
    leads: &DivisorIndex,
    known: &[Vec<Polynomial<F>>],
    combination: &Combination<F>,
    observer: &mut Observer<'_>,
) -> Result<Vec<Polynomial<F>>, Interrupt> {
    let ring @ Ring { monoid, .. } = &generators.ring;
    let (mut sum, one) = (Accumulator::new(ring), Polynomial::one(ring));
    let cofactor = |generator: usize| {
        for (c, m, source) in combination {
            match *source {
                Source::Element(i) => {
                    sum.add_reporting(c, &monoid.div(m, &leads[i]), &known[i][generator], 0, observer)?
                }
                Source::Generator(i) if i == generator => sum.add_reporting(c, monoid.one(), &one, 0, observer)?,
                Source::Generator(_) => {}
            }
        }
        Ok(sum.take_all())
    };
    (0..generators.list.len()).map(cofactor).collect()
}
