//! The paper's algorithm. The numbers in the comments are those of its pseudocode.

use sigbasis_arith::{Field, Meter};
use sigbasis_poly::{Interrupt, Monoid, Observer, Polynomial};

use crate::basis::LabeledBasis;
use crate::candidates::{Candidate, Candidates};
use crate::listener::Listener;
use crate::reduction::SafeReduction;

/// SimpleSignatureGroebner({g1, …, gm}, f). The Gröbner basis comes in `polynomials`, and those of R, which are a
/// Gröbner basis of the ideal with `f` added, are left there: step 5.
pub(crate) fn simple_signature_groebner<F: Field, S: SafeReduction<F>>(
    monoid: &Monoid,
    polynomials: &mut S,
    f: &Polynomial<F>,
    listener: &mut dyn Listener<F, S>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    if f.is_zero() || polynomials.previous().has_divisor(monoid, monoid.one()) {
        return Ok(()); // The two cases that the paper sets aside.
    }
    let mut basis = LabeledBasis::new(monoid, polynomials.previous()); // 1: R
    let mut candidates = Candidates::default(); // 2: B
    let mut candidate = Candidate { signature: monoid.one().to_owned(), element: None }; // 3: (σ, p')
    observer.spend(1000 + 50 * basis.previous().monomials().len() as u64)?;
    listener.begin(f, &basis, polynomials, observer);

    let is_unit = loop {
        announce(&basis, &candidate, f, observer)?;
        listener.take(&candidate, &basis)?;
        let on_cancel = &mut |m: &_, is_leading, r| listener.cancel(m, is_leading, r, &basis);
        let lead = polynomials.reduce_checking_signatures(&candidate, &basis, f, &candidates, observer, on_cancel)?; // 4(a)
        listener.reduced(&candidate.signature, lead.as_deref(), &basis, polynomials, observer)?;
        observer.count_reduction(lead.is_none());

        if let Some(lead) = lead {
            let new = basis.insert(&candidate.signature, &lead); // 4(b)
            if *lead == *monoid.one() {
                break true;
            }
            for r in basis.below(new) {
                candidates.insert(&basis, r, &lead, observer)?; // 4(c)i
            }
            candidates.insert_for_all_above(&basis, new, observer)?; // 4(c)ii
        } else {
            basis.insert_syzygy(&candidate.signature); // 4(b)
        }
        match candidates.take_least(&basis, observer)? {
            Some(least) => candidate = least, // 4(d), 4(e)
            None => break false,              // 4(f)
        }
    };

    listener.end(is_unit);
    observer.finish_round();
    let counters = &mut observer.counters;
    counters.pairs_abandoned += candidates.count();
    counters.signature_elements += basis.elements().len() as u64;
    counters.raw_basis_size = (basis.previous().monomials().len() + basis.elements().len()) as u64;
    Ok(())
}

/// Tells the observer what is about to be reduced.
fn announce<F: Field>(
    basis: &LabeledBasis<'_>,
    Candidate { signature, element }: &Candidate,
    f: &Polynomial<F>,
    observer: &mut Observer<'_>,
) -> Result<(), Interrupt> {
    let degree = |m| basis.monoid().degree(m);
    let (lead, lead_signature) = element.map_or((f.lead(), 0), |r| (basis.lead(r), degree(basis.signature(r))));
    observer.enter_degree(degree(signature) + degree(f.lead()));
    observer.counters.top_degree = observer.counters.top_degree.max(degree(signature) - lead_signature + degree(lead));
    observer.spend(300 + 10 * basis.monoid().variables() as u64)
}
