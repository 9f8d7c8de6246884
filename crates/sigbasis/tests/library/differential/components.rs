//! Radicals, and minimal and associated primes, against Singular's `primdec.lib`.

use sigbasis::{Basis, Options};

use super::singular::{Singular, declaration};
use super::{LIMIT, setting};
use crate::components::built;

#[test]
#[ignore = "it needs Singular"]
fn built_ideals_have_singulars_primes() {
    let (wanted, mut singular, mut compared) = (setting("SYSTEMS", 20_000) / 20, Singular::start(), 0);
    let (first, options) = (setting("FIRST_SEED", 0), &Options::new());
    for seed in first..first + wanted {
        let ideal = built(seed).ideal;
        let (ring, generators) =
            (ideal.ring(), ideal.polynomials().map(|f| f.to_string()).collect::<Vec<_>>().join(","));
        // Its methods are for fields that it has, and whose characteristic passes the degrees.
        if !matches!(ring.characteristic().bits(), 0 | 10..=31) {
            continue;
        }
        let script = format!(
            "if (!defined(primdecSY)) {{ LIB \"primdec.lib\"; }} {} short = 0; ideal i = {generators}; string(radical(i));
             list l = primdecSY(i); for (int k = 1; k <= size(l); k++) {{ string(l[k][2]); }} kill k, r;",
            declaration("r", &ring).replace(",L(2147483647)", ""),
        );
        let Some(lines) = singular.lines(&script, 4 * LIMIT) else { continue };
        let theirs: Vec<Basis> =
            lines.iter().map(|line| ring.system(line.split(',')).unwrap().basis().unwrap()).collect();
        assert_eq!(ideal.radical(options).unwrap(), theirs[0], "seed {seed}");
        let ours = ideal.primary_components(options).unwrap();
        assert!(
            ours.len() + 1 == theirs.len() && ours.iter().all(|own| theirs[1..].contains(own.prime())),
            "seed {seed}"
        );
        let minimal = ours.iter().filter(|own| !own.is_embedded()).map(|own| own.prime());
        assert!(ideal.components(options).unwrap().iter().map(|own| own.basis()).eq(minimal), "seed {seed}");
        compared += 1;
    }
    println!("{compared} ideals compared");
    assert!(4 * compared >= wanted, "only {compared} of {wanted} ideals were compared");
}
