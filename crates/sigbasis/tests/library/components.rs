//! Radicals and components, of ideals that are built from known primes.

use fastrand::Rng;
use sigbasis::{Algorithm, Basis, Options, Order, Ring, System};

use crate::differential::setting;

/// An ideal, and primes whose solutions are together its own.
pub(crate) struct Built {
    pub(crate) ideal: System,
    primes: Vec<Basis>,
}

fn polynomial(rng: &mut Rng, variables: &[String], terms: usize) -> String {
    let term = |_| {
        let factors: String =
            (0..rng.usize(..=2)).filter_map(|_| rng.choice(variables)).map(|x| format!("*{x}")).collect();
        format!("({}){factors}", rng.i8(-3..=3))
    };
    (0..terms).map(term).collect::<Vec<_>>().join("+")
}

/// Some variables are polynomials in the others, which may obey one irreducible equation.
fn prime(rng: &mut Rng, ring: &Ring) -> Vec<String> {
    let mut variables = ring.variables().to_vec();
    rng.shuffle(&mut variables);
    let (defined, free) = variables.split_at(rng.usize(..variables.len()));
    let mut generators: Vec<_> = defined.iter().map(|x| format!("{x}+{}", polynomial(rng, free, 2))).collect();
    if defined.is_empty() || rng.bool() {
        let f = format!("{}^{}+{}", free[0], rng.u8(2..=3), polynomial(rng, free, 3));
        let factors = ring.polynomial(&f).unwrap().factor().unwrap();
        generators.push(factors.factors().last().map_or_else(|| free[0].clone(), |factor| factor.0.to_string()));
    }
    generators
}

/// Components are repeated, meet, lie in one another, and are embedded.
pub(crate) fn built(seed: u64) -> Built {
    let (rng, options) = (&mut Rng::with_seed(seed), &Options::new());
    let p = [0u64, 2, 3, 32003, 0, 5, (1 << 61) - 1][seed as usize % 7];
    let order = [Order::Grevlex, Order::Grevlex, Order::Lex][seed as usize % 3];
    let ring = Ring::new(
        ["x", "y", "z", "w"].into_iter().take(rng.usize(2..=3 + usize::from(seed.is_multiple_of(4)))),
        p,
        Order::Grevlex,
    )
    .unwrap();
    let (mut ideal, mut primes) = (ring.system(["1"]).unwrap(), Vec::new());
    for _ in 0..rng.usize(1..=3) {
        let mut generators = prime(rng, &ring);
        primes.push(ring.system(&generators).unwrap().with_order(order).unwrap().basis().unwrap());
        let (at, cut) = (rng.usize(..generators.len()), polynomial(rng, ring.variables(), 2));
        let g = generators[at].clone();
        match rng.u8(..4) {
            0 => generators[at] = format!("({g})^2"),
            1 => generators.splice(at..=at, [format!("({g})^2"), format!("({g})*({cut})")]).for_each(drop),
            _ => {}
        }
        ideal = ideal.intersection(&ring.system(&generators).unwrap(), options).unwrap().system().clone();
    }
    Built { ideal: ideal.with_order(order).unwrap(), primes }
}

fn contains(ideal: &Basis, part: &System) -> bool {
    part.polynomials().all(|f| ideal.contains(&f).unwrap())
}

fn intersection<'a>(ring: &Ring, all: impl IntoIterator<Item = &'a Basis>) -> Basis {
    let unit = ring.system(["1"]).unwrap().basis().unwrap();
    all.into_iter().fold(unit, |common, next| common.intersection(next, &Options::new()).unwrap())
}

fn options(seed: u64) -> Options {
    let algorithm = if seed % 14 == 3 { Algorithm::F4 } else { Algorithm::Auto };
    Options::new().certify(seed % 2 == 1).algorithm(algorithm)
}

#[test]
fn the_components_are_the_minimal_primes_and_intersect_to_the_radical() {
    for seed in 0..setting("IDEALS", 84) {
        let Built { ideal, primes } = built(seed);
        let found = ideal.components(&options(seed)).unwrap();
        let is_minimal = |prime: &&Basis| primes.iter().all(|other| other == *prime || !contains(prime, other));
        let minimal: Vec<_> = primes.iter().filter(is_minimal).collect();
        assert!(minimal.iter().all(|&prime| found.iter().filter(|own| own.basis() == prime).count() == 1), "{seed}");
        assert!(found.iter().all(|own| minimal.contains(&own.basis())), "{seed}");
        assert!(found.is_sorted_by_key(|own| std::cmp::Reverse((own.dimension(), own.degree()))));
        for own in found.iter() {
            assert_eq!(
                (own.dimension() as i64, own.degree()),
                (own.basis().dimension().unwrap(), &own.basis().degree().unwrap())
            );
        }
        assert!(found.statistics().certified || seed % 2 == 0);
        assert_eq!(ideal.radical(&options(seed)).unwrap(), intersection(&ideal.ring(), minimal), "{seed}");
    }
}

#[test]
fn the_primary_components_intersect_to_the_ideal_and_none_can_go() {
    let mut embedded = 0;
    for seed in 0..setting("IDEALS", 56) {
        let (ideal, options) = (built(seed).ideal, &options(seed));
        let (found, basis, ring) = (ideal.primary_components(options).unwrap(), ideal.basis().unwrap(), ideal.ring());
        assert_eq!(intersection(&ring, found.iter().map(|own| own.basis())), basis, "{seed}");
        for own in found.iter() {
            let others = || found.iter().filter(|other| other.prime() != own.prime());
            assert_eq!(others().count() + 1, found.len(), "{seed}");
            assert_ne!(intersection(&ring, others().map(|other| other.basis())), basis, "{seed}");
            assert_eq!(own.is_embedded(), others().any(|other| contains(own.prime(), other.prime())), "{seed}");
            assert_eq!(own.basis().radical(options).unwrap(), *own.prime(), "{seed}");
            assert_eq!(*own.degree(), own.basis().degree().unwrap(), "{seed}");
            // Whatever is outside the prime divides no zero.
            for f in
                others().flat_map(|other| other.prime().polynomials()).filter(|f| !own.prime().contains(f).unwrap())
            {
                assert_eq!(own.basis().saturate(&f, options).unwrap(), *own.basis(), "{seed}");
            }
            embedded += usize::from(own.is_embedded());
        }
        let points = found.iter().filter(|own| own.dimension() == 0 && !own.is_embedded());
        assert_eq!(
            ideal.isolated_points(options).unwrap(),
            intersection(&ring, points.map(|own| own.basis())),
            "{seed}"
        );
        let last = found[found.len() - 1].prime();
        let outside = found.iter().filter(|own| !contains(own.prime(), last)).map(|own| own.basis());
        assert_eq!(ideal.saturate_by_ideal(last, options).unwrap(), intersection(&ring, outside), "{seed}");
    }
    assert!(embedded >= 5);
}

fn figures(text: &str) -> Vec<(usize, String)> {
    let found = System::parse(text).unwrap().components(&Options::new()).unwrap();
    found.iter().map(|own| (own.dimension(), own.degree().to_string())).collect()
}

#[test]
fn the_ends_of_the_range_have_components() {
    assert_eq!(figures("x, x - 1"), []);
    assert_eq!(figures("x,y\n0\n0"), [(2, "1".into())]);
    assert_eq!(figures("x*y*(x - y), x != 0, x != y"), [(1, "1".into())]);
    assert_eq!(figures("x*y, x - x != 0"), []);
    assert_eq!(figures("x^1000000000000*y, y^3*z^1000000000000"), [(2, "1".into()), (1, "1".into())]);
}

#[test]
fn inseparable_extensions_are_taken_apart() {
    let radical = |text: &str| System::parse(text).unwrap().radical(&Options::new()).unwrap();
    // Each variable has an irreducible minimal polynomial over GF(3)(u), and yet (x - y)^3 is zero.
    let basis = radical("x,y,u,v\n3\nx^3 - u^2 - v^2*u, y^3 - u^2 - v^2*u");
    assert!(basis.contains(&basis.ring().polynomial("x - y").unwrap()).unwrap());
    // A field that no one element generates.
    assert_eq!(figures("x,y,u,v\n2\nx^2 + u^3 + u*v^2 + u, y^2 + v^3 + u^2*v").len(), 1);
}

#[test]
fn singular_points_are_found_in_each_dimension() {
    let points = |text: &str| {
        let locus = System::parse(text).unwrap().singular_locus(&Options::new()).unwrap();
        locus.radical(&Options::new()).unwrap().polynomials().map(|f| f.to_string()).collect::<Vec<_>>().join(",")
    };
    assert_eq!(points("x^2 + y^2 = 1"), "1");
    assert_eq!(points("x^2 = y^2*z"), "y,x");
    assert_eq!(points("x*z = y^2, y*w = z^2, x*w = y*z"), "z,y,x,w");
    assert_eq!(points("x*z, y*z"), "z,y,x");
    // A plane, and a cusp that does not meet it.
    assert_eq!(points("z*(z - 1), z*(y^2 - x^3)"), "z-1,y,x");
    assert_eq!(points("x^2, x*y"), "y,x");
}

#[test]
fn the_hilbert_polynomial_gives_the_late_coefficients_of_the_series() {
    for seed in 0..28 {
        let series = built(seed).ideal.basis().unwrap().hilbert_series(u64::MAX).unwrap().unwrap();
        let mut counts = series.numerator.clone();
        counts.resize(counts.len() + 6, 0.into());
        for at in (0..series.denominator_exponent).flat_map(|_| 1..series.numerator.len() + 6) {
            counts[at] = &counts[at] + &counts[at - 1];
        }
        let polynomial = series.polynomial(u64::MAX).unwrap();
        for (d, count) in counts.iter().enumerate().skip(series.numerator.len()) {
            let term = |(e, c): (u32, &sigbasis::Coefficient)| c.numerator() * 6 / c.denominator() * d.pow(e);
            assert_eq!((0..).zip(&polynomial).map(term).sum::<sigbasis::BigInt>(), count * 6, "{seed}");
        }
    }
}
