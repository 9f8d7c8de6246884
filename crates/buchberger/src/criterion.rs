//! Buchberger's criterion. It shares no pair handling with the algorithms, whose results it checks.

use sigbasis_arith::{Field, Meter};
use sigbasis_poly::{Accumulator, Interrupt, Monoid, Monomial, Observer, Polynomial, Polynomials, minimal_leads};

/// S-polynomials that are reduced together, which bounds the memory.
const BATCH: usize = 1024;

/// Two positions in a basis, and their S-polynomial alone in a list.
pub type FailingPair<F> = ((usize, usize), Polynomials<F>);

/// A pair whose S-polynomial has a nonzero remainder, or `None` if `basis` is a Gröbner basis.
///
/// `first_outside(divisors, dividends, observer)` gives the position of the first dividend with a nonzero remainder.
pub fn failing_pair<F: Field>(
    basis: &Polynomials<F>,
    first_outside: impl Fn(&Polynomials<F>, &Polynomials<F>, &mut Observer<'_>) -> Result<Option<usize>, Interrupt>,
    observer: &mut Observer<'_>,
) -> Result<Option<FailingPair<F>>, Interrupt> {
    let roomy = basis.ring.monoid.holding(2 * basis.degree());
    let basis = basis.repacked(roomy)?;
    let leads = basis.list.iter().zip(0..).filter(|(g, _)| !g.is_zero()).map(|(g, i)| (g.lead(), i));
    for pairs in critical_pairs(&basis.ring.monoid, leads.collect(), observer)?.chunks(BATCH) {
        let list = pairs.iter().map(|&pair| s_polynomial(&basis, pair, observer)).collect::<Result<_, _>>()?;
        let mut s_polynomials = basis.with(list);
        if let Some(position) = first_outside(&basis, &s_polynomials, observer)? {
            return Ok(Some((pairs[position], basis.with(vec![s_polynomials.list.swap_remove(position)]))));
        }
    }
    Ok(None)
}

/// Pairs whose syzygies generate all those of the leading monomials, but for coprime pairs, by ascending degree.
///
/// By Schreyer's theorem, each monomial needs a pair for each minimal generator of `(earlier monomials) : itself`.
fn critical_pairs(
    monoid: &Monoid,
    mut leads: Vec<(&Monomial, usize)>,
    observer: &mut Observer<'_>,
) -> Result<Vec<(usize, usize)>, Interrupt> {
    leads.sort_unstable();
    let mut pairs = Vec::new();
    for (count, &(lead, j)) in leads.iter().enumerate() {
        observer.spend((count * (20 + 8 * monoid.words())) as u64)?;
        let multipliers: Vec<_> = leads[..count].iter().map(|(earlier, _)| monoid.colon(earlier, lead)).collect();
        for k in minimal_leads(monoid, multipliers.iter().map(|t| &**t), observer)? {
            let (earlier, i) = leads[k];
            if !monoid.are_coprime(earlier, lead) {
                pairs.push((monoid.degree(&multipliers[k]) + monoid.degree(lead), i.min(j), i.max(j)));
            }
        }
    }
    pairs.sort_unstable();
    Ok(pairs.into_iter().map(|(_, i, j)| (i, j)).collect())
}

fn s_polynomial<F: Field>(
    Polynomials { ring, list }: &Polynomials<F>,
    (i, j): (usize, usize),
    observer: &mut Observer<'_>,
) -> Result<Polynomial<F>, Interrupt> {
    let (f, g) = (&list[i], &list[j]);
    let mut sum = Accumulator::new(ring);
    sum.add_reporting(&g.coefficients()[0], &ring.monoid.colon(g.lead(), f.lead()), f, 1, observer)?;
    sum.add_reporting(&ring.field.neg(&f.coefficients()[0]), &ring.monoid.colon(f.lead(), g.lead()), g, 1, observer)?;
    Ok(sum.take_all())
}
