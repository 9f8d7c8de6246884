//! The answers that are lists of polynomials, each brought into a form that any right answer has.

use std::time::Duration;

use serde_json::Value;
use sigbasis::{Algorithm, Expression, Options, Order, Polynomial, Reduction, Ring, System};

use super::Rejection;
use crate::digest;

/// The longest that the canonical form of one answer may take.
const TIME_LIMIT: Duration = Duration::from_secs(120);

/// The number of items in an answer, and the digest of its canonical form.
pub(super) type Canonical = Result<(usize, String), Rejection>;

fn list(value: &Value) -> Result<&[Value], Rejection> {
    value
        .as_array()
        .map(Vec::as_slice)
        .ok_or_else(|| Rejection::Wrong("the output is not the JSON of this task".into()))
}

fn polynomials(texts: &[Value], ring: &Ring) -> Result<System, Rejection> {
    let texts = texts.iter().map(|text| text.as_str().unwrap_or_default());
    if texts.len() == 0 { System::new(ring, []) } else { ring.system(texts) }.map_err(Rejection::unreadable)
}

/// Without the matrix kernel, which most contestants of ours use.
pub(super) fn interreduced(printed: &System) -> Result<System, Rejection> {
    let plain = Options::new().algorithm(Algorithm::Buchberger).reduction(Reduction::Term);
    printed.interreduced(&plain).map_err(Rejection::unreadable)
}

/// That of monic polynomials, interreduced.
fn digest_of(basis: &System) -> Result<String, Rejection> {
    Ok(digest::of_polynomials(&interreduced(basis)?))
}

/// The reduced bases, in any sequence.
pub(super) fn components(json: &Value, ring: &Ring) -> Canonical {
    let digest = |component: &Value| digest_of(&polynomials(list(&component["polynomials"])?, ring)?);
    let mut digests = list(&json["components"])?.iter().map(digest).collect::<Result<Vec<_>, _>>()?;
    digests.sort_unstable();
    Ok((digests.len(), digest::of_bytes(digests.concat())))
}

/// For each polynomial that is not constant, its monic factors and their exponents, in any sequence.
pub(super) fn factors(json: &Value, ring: &Ring) -> Canonical {
    let power = |pair: &Value| Ok(format!("{}^{}", digest_of(&polynomials(&[pair[0].clone()], ring)?)?, pair[1]));
    let mut products = Vec::new();
    for product in list(&json["factorisations"])? {
        let mut powers = list(&product["factors"])?.iter().map(power).collect::<Result<Vec<_>, _>>()?;
        powers.sort_unstable();
        products.extend((!powers.is_empty()).then_some(powers));
    }
    Ok((products.iter().map(Vec::len).sum(), digest::of_bytes(format!("{products:?}"))))
}

/// The entries of `vector`, if their products with `generators` add up to `sum`.
fn multiplied_out(vector: &Value, generators: &[Polynomial], sum: &Polynomial) -> Result<System, Rejection> {
    let entries = polynomials(list(vector)?, &sum.ring())?;
    let products = entries.polynomials().zip(generators).map(|(entry, f)| entry * f);
    let rest = products.fold(Expression::from(sum.clone()), |rest, product| rest - product);
    if entries.len() != generators.len() || !rest.polynomial().map_err(Rejection::unreadable)?.is_zero() {
        return Err(Rejection::Wrong("a vector does not multiply out".into()));
    }
    Ok(entries)
}

/// All cofactors that multiply out to the last polynomial of `system` are equally right.
pub(super) fn cofactors(json: &Value, system: &System) -> Canonical {
    let mut generators = Vec::from_iter(system.polynomials());
    let member = generators.pop().expect("the task has a polynomial");
    Ok((multiplied_out(&json["cofactors"], &generators, &member)?.len(), digest::of_bytes("an identity")))
}

/// The reduced basis of the module. With a new variable for each unit vector, that is the basis of the vectors and of all
/// products of two such variables.
pub(super) fn syzygies(json: &Value, system: &System) -> Canonical {
    let (ring, generators, vectors) = (system.ring(), Vec::from_iter(system.polynomials()), list(&json["syzygies"])?);
    let (count, zero) = (generators.len(), ring.polynomial("0").map_err(Rejection::unreadable)?);
    let times = |exponents: Vec<u64>, units: &[usize]| {
        Vec::from_iter(
            exponents.into_iter().chain((0..count).map(|i| units.iter().filter(|&&unit| unit == i).count() as u64)),
        )
    };
    let pairs = (0..count).flat_map(|i| (0..=i).map(move |j| [i, j]));
    let mut all = Vec::from_iter(pairs.map(|pair| vec![(1.into(), times(vec![0; ring.variables().len()], &pair))]));
    for vector in vectors {
        let entries = multiplied_out(vector, &generators, &zero)?;
        let terms = |(i, entry): (usize, Polynomial)| Vec::from_iter(entry.terms().map(|(c, m)| (c, times(m, &[i]))));
        all.push(entries.polynomials().enumerate().flat_map(terms).collect());
    }
    let names = (0..ring.variables().len() + count).map(|index| format!("x{index}"));
    let module =
        Ring::new(names, ring.characteristic(), Order::Grevlex).and_then(|ring| System::from_terms(&ring, all));
    let basis = module.and_then(|module| module.basis_with(&Options::new().timeout(TIME_LIMIT)));
    let basis =
        basis.map_err(|error| Rejection::Unsupported(format!("its module is too large to compare: {error}")))?;
    Ok((vectors.len(), digest::of_polynomials(&basis)))
}
