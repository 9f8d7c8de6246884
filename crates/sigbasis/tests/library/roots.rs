//! Solutions that are known beforehand.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use num_rational::BigRational;
use sigbasis::{
    Algorithm, BigInt, Coefficient, Error, Interval, Options, Order, Phase, Polynomial, ReadOptions, Ring, Roots,
    System,
};

/// It only keeps a refinement that never ends from hanging the tests.
const PATIENCE: Duration = Duration::from_secs(120);

type Point = Vec<BigRational>;

fn fraction(c: &Coefficient) -> BigRational {
    BigRational::new(c.numerator().clone(), c.denominator().clone())
}

fn value(f: &Polynomial, point: &[BigRational]) -> BigRational {
    let term = |(c, exponents): (Coefficient, Vec<u64>)| {
        point.iter().zip(exponents).fold(fraction(&c), |product, (x, exponent)| product * x.pow(exponent as i32))
    };
    f.terms().map(term).sum()
}

fn exact_points(roots: &Roots) -> Vec<Point> {
    roots.solutions().iter().map(|solution| solution.exact().unwrap().iter().map(fraction).collect()).collect()
}

/// Distinct points, ascending. They draw on a few values, so that they often share coordinates.
fn random_points(rng: &mut fastrand::Rng, variables: usize, p: &BigInt) -> Vec<Point> {
    let mut number = |_| match rng.u8(..6) {
        _ if p.bits() > 0 => BigRational::from(BigInt::from(rng.u128(..)).pow(3) % p),
        0 => BigRational::new(BigInt::from(10).pow(30) + 1, BigInt::from(10).pow(30)),
        1 => BigRational::from(BigInt::from(10).pow(40) * rng.i8(-1..2)),
        _ => BigRational::new(rng.i8(-3..4).into(), rng.i8(1..4).into()),
    };
    let values: Vec<_> = (0..4).map(&mut number).collect();
    let mut points: Vec<Point> =
        (0..rng.usize(1..7)).map(|_| (0..variables).map(|_| values[rng.usize(..4)].clone()).collect()).collect();
    points.sort();
    points.dedup();
    points
}

/// The product of an ideal at each point, which may be a multiple one.
fn ideal_of(ring: &Ring, points: &[Point], rng: &mut fastrand::Rng) -> System {
    let mut ideal = ring.system(["1"]).unwrap();
    for point in points {
        let is_multiple = rng.u8(..4) == 0;
        let power = |(x, c)| format!("({x} - ({c}))^{}", if is_multiple { rng.u8(1..3) } else { 1 });
        let local: Vec<_> = ring.variables().iter().zip(point).map(power).collect();
        let products = ideal.polynomials().flat_map(|f| local.iter().map(move |g| format!("({f}) * {g}")));
        ideal = ring.system(products.collect::<Vec<_>>()).unwrap().basis().unwrap().system().clone();
    }
    ideal
}

#[test]
fn planted_points_come_back_exactly_over_every_kind_of_field() {
    let power = |bits: u8| BigInt::from(1) << bits;
    let primes: [BigInt; _] = [0.into(), 2.into(), 3.into(), 7.into(), power(31) - 1, power(64) - 59, power(255) - 19];
    for (seed, p) in (0..175).zip(primes.iter().cycle()) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let ring = Ring::new(["x", "y", "z"][..rng.usize(1..4)].to_vec(), p.clone(), Order::Grevlex).unwrap();
        let points = random_points(rng, ring.variables().len(), p);
        let (system, options) = (ideal_of(&ring, &points, rng), Options::new().certify(seed % 3 == 0));
        let roots = system.roots_with(&options).unwrap();
        // Coordinates that are 10^-30 apart may count as equal in the sequence.
        let mut found = exact_points(&roots);
        found.sort();
        assert_eq!((&found, roots.distinct_solutions()), (&points, points.len()), "seed {seed}");
        assert_eq!(system.basis().unwrap().degree().unwrap(), roots.degree().into());

        let all = match system.parametrisation(&options) {
            Err(Error::Unsupported(_)) if (1..4).contains(&p.bits()) && points.len() > 1 => continue,
            all => all.unwrap(),
        };
        let is_zero = |x: BigRational| (if p.bits() > 0 { x.numer() % p } else { x.numer().clone() }).bits() == 0;
        assert_eq!(all.polynomial().degree(), Some(points.len() as u64));
        for point in &points {
            let t = [value(all.form(), point)];
            let denominator = value(&all.denominator(), &t);
            assert!(is_zero(value(&all.polynomial(), &t)) && !is_zero(denominator.clone()), "seed {seed}");
            assert!(all.numerators().zip(point).all(|(g, x)| is_zero(value(&g, &t) - x * &denominator)), "seed {seed}");
        }
    }
}

fn table(text: &str, options: &Options) -> Vec<String> {
    let roots = System::parse(text).unwrap().roots_with(options).unwrap();
    let row = |point: &sigbasis::Solution| {
        point.coordinates().iter().map(|x| format!("{x:.5}")).collect::<Vec<_>>().join(" ")
    };
    roots.solutions().iter().map(row).collect()
}

#[test]
fn a_multiple_solution_does_not_hide_a_simple_one_with_the_same_last_coordinate() {
    assert_eq!(table("x^2 - x, x*y, y^2", &Options::new()), ["0 0", "1 0"]);
}

#[test]
fn many_short_fractions_need_no_parametrisation_and_no_other_solution_is_lost() {
    let cube = (1..=6).map(|i| format!("3*x{i}^2 + {i}*x{i}, ")).collect::<String>();
    let cases = [
        ("y - 2", [64, 64], true),
        ("y^300*(2*y - 1), y*x1", [9664, 96], true),
        ("y^2 - y, x1 + y != 0", [96, 96], true),
        // One more solution is too long for a prime, and two more are irrational.
        ("y*(y - 10^12), y*(x1^2 + x2^2 + x3^2 + x4^2 + x5^2 + x6^2)", [65, 65], false),
        ("y*(y^2 - 7), y*(x1^2 + x2^2 + x3^2 + x4^2 + x5^2 + x6^2)", [66, 66], false),
    ];
    for ((rest, counts, are_short), certify) in cases.into_iter().flat_map(|case| [(case, false), (case, true)]) {
        let system = System::parse(&format!("{cube}{rest}")).unwrap();
        let roots = system.roots_with(&Options::new().certify(certify)).unwrap();
        assert_eq!([roots.degree(), roots.distinct_solutions()], counts, "{rest}");
        assert_eq!((roots.solutions().len(), roots.statistics().certified), (counts[1], certify));
        assert_eq!(roots.statistics().route.contains("parametrisation"), !are_short, "{rest}");
        if are_short {
            let points = exact_points(&roots);
            assert!(points.is_sorted_by(|a, b| a < b));
            assert!(points.iter().all(|point| system.polynomials().all(|f| value(&f, point) == BigRational::ZERO)));
        }
    }
}

#[test]
fn a_rational_coordinate_is_exact_and_a_tiny_one_has_its_digits() {
    let options = Options::new();
    assert_eq!(table("3*x^2 = x, y^2 = 2", &options), ["0 -1.4142", "0 1.4142", "1/3 -1.4142", "1/3 1.4142"]);
    assert_eq!(table("x*y = 1, x^2 - 10^40*x + 1", &options), ["1.0000e-40 1.0000e40", "1.0000e40 1.0000e-40"]);
    assert_eq!(table("10^40*(x - 1) = y, y^2 = 2", &options), ["1.0000 -1.4142", "1.0000 1.4142"]);
}

#[test]
fn each_long_phase_is_reported_and_can_be_stopped() {
    use Phase::{Certification, ChangeOfOrder, Isolation, Lifting, Parametrisation, Radical, Refinement, RootFinding};

    let over_q = [Parametrisation, Lifting, Certification, Isolation, Refinement].map(|phase| (0u8, phase));
    for (p, phase) in over_q.into_iter().chain([ChangeOfOrder, RootFinding, Radical].map(|phase| (101, phase))) {
        let setter = Arc::new(AtomicBool::new(false));
        let getter = Arc::clone(&setter);
        let options =
            Options::new().certify(true).on_phase(move |now| _ = setter.fetch_or(now.phase == phase, Relaxed));
        let system = System::family("noon-3", &ReadOptions::new().characteristic(p)).unwrap();
        let stopped = system.roots_with(&options.stop_when(move || getter.load(Relaxed)));
        assert_eq!(stopped.unwrap_err(), Error::Cancelled, "{phase:?}");
    }
}

#[test]
fn conditions_and_named_algorithms_are_honoured() {
    for algorithm in [Algorithm::Auto, Algorithm::Buchberger] {
        for certify in [false, true] {
            let options = Options::new().algorithm(algorithm).certify(certify);
            assert_eq!(table("x*y = 2*x, x^3 = 2*x, x != 0", &options), ["-1.4142 2", "1.4142 2"]);
            assert_eq!(table("x^2 = 1, y^2 = 1, x != y, x != 1", &options), ["-1 1"]);
            assert_eq!(table("y^2 = 1, x = y, x^(2^40 + 1) = 1", &options), ["1 1"]);
            assert_eq!(table("x^2 = 0, x != 0", &options), [""; 0]);
        }
    }
}

#[test]
fn infinitely_many_solutions_are_refused_with_independent_variables() {
    for p in [0u8, 7] {
        for (text, dimension) in
            [("x*y = 1, z = 0", 1), ("x = y*z, z != 0", 2), ("x = 0, y = 0, z != 0", 1), ("0*x*y*z", 3)]
        {
            let system = System::parse_with(text, &ReadOptions::new().characteristic(p)).unwrap();
            let Err(Error::InfinitelyMany { independent, .. }) = system.roots() else { panic!("{text}") };
            let fixed = independent.iter().map(|x| format!(", {x} = 3")).collect::<String>();
            let fixed = System::parse_with(&format!("{text}{fixed}"), &ReadOptions::new().characteristic(p)).unwrap();
            assert_eq!((independent.len(), fixed.roots().unwrap().solutions().len()), (dimension, 1), "{text}");
        }
    }
}

#[test]
fn options_that_make_no_sense_and_quotients_that_are_too_large_are_refused() {
    let refusal = |text, options: Options| System::parse(text).unwrap().roots_with(&options).unwrap_err().to_string();
    assert!(refusal("x", Options::new().precision(0)).contains("precision"));
    assert!(refusal("x\n7\nx", Options::new().complex(true)).contains("characteristic 0"));
    assert!(refusal("x^100000 = 2, y^100000 = 3", Options::new()).contains("10000000000 solutions"));
}

/// A system whose solutions cluster in `x`, differently for each `y`, with the number of the real ones and of all.
fn clusters(seed: u64) -> (String, usize, usize) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut fibres, mut real, mut all) = (Vec::new(), 0, 0);
    for selector in ["(y-1)*(y-2)", "y*(y-2)", "y*(y-1)"] {
        let (mut factors, mut distance) = (vec![selector.to_owned()], 0);
        for _ in 0..rng.usize(1..4) {
            distance += rng.usize(15..40);
            let (factor, reals, degree) = [("x^2-2", 2, 2), ("x^2+2", 0, 2), ("x", 1, 1)][rng.usize(..3)];
            factors.push(format!("({factor}-1/10^{distance})"));
            (real, all) = (real + reals, all + degree);
        }
        fibres.push(factors.join("*"));
    }
    (format!("{}, y*(y-1)*(y-2)", fibres.join("+")), real, all)
}

#[test]
fn a_rounded_value_never_looks_exact_and_a_part_that_is_zero_is_not_shown() {
    let shown = |text: &str| {
        let roots = System::parse(text).unwrap().roots_with(&Options::new().complex(true)).unwrap();
        roots.solutions().iter().map(|point| point.coordinates()[0].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(shown("x^2 = 2*10^36")[1], "1.414213562373095049e18");
    assert_eq!(shown("x^4 = 1"), ["-1", "1", "-i", "i"]);
    assert_eq!(shown("(x - 1)^2 + 1/4"), ["1-i/2", "1+i/2"]);
    assert_eq!(shown("(x - 1/3)^2 + 9/4"), ["1/3-3i/2", "1/3+3i/2"]);
    assert_eq!(shown("x^2 = -2")[1], "1.414213562373095049i");
    assert_eq!(shown("10^80*x^2 = -2")[0], "-1.414213562373095049e-40i");
    assert_eq!(shown("x^2 = 2, y^2 = -1")[3], "1.414213562373095049");
}

#[test]
fn boxes_are_narrow_and_apart_for_close_and_for_huge_solutions() {
    let cases = [
        ("(x^2 - 2) * (10^30*x^2 - 2*10^30 - 1), y = x^3", 4, 4),
        ("x*y = 1, x^2 - 10^40*x + 1", 2, 2),
        ("(10^30*(x - 1))^2 + 1, y^2 = 2", 0, 4),
        ("x^20 = 2*(1000*x - 1)^2, y^2 = x", 6, 40),
        ("y^2 = y, (x^2-2)*(y*(x^2-2) - 1/10^20) = 0", 6, 6),
        ("x*(10^30*x-1)*(x^2+2)", 2, 4),
    ];
    let mut cases: Vec<_> = cases.map(|(text, real, all)| (text.to_owned(), real, all)).into();
    cases.extend((0..25).map(clusters));
    for ((text, real, all), precision) in cases.iter().flat_map(|case| [(case, 1), (case, 64), (case, 300)]) {
        let (options, real, all) = (Options::new().complex(true).precision(precision).timeout(PATIENCE), *real, *all);
        let roots = System::parse(text).unwrap().roots_with(&options).expect(text);
        let bounds = |x: &Interval| [x.lower(), x.upper()].map(fraction);
        let sides = |point: &sigbasis::Solution| -> Vec<_> {
            point.coordinates().iter().flat_map(|z| [bounds(z.real()), bounds(z.imaginary())]).collect()
        };
        let boxes: Vec<_> = roots.solutions().iter().map(sides).collect();
        assert_eq!((roots.solutions().iter().filter(|point| point.is_real()).count(), boxes.len()), (real, all));
        for (i, sides) in boxes.iter().enumerate() {
            for [lower, upper] in sides {
                let size = lower.clone().max(-upper).max(BigInt::from(1).into());
                assert!(lower <= upper && (upper - lower) * (BigInt::from(1) << precision) <= size);
            }
            assert!(boxes[..i].iter().all(|other| other.iter().zip(sides).any(|(a, b)| a[1] < b[0] || b[1] < a[0])));
        }
    }
}

#[test]
fn classical_systems_have_their_counts_on_any_number_of_threads() {
    for (name, real, distinct) in [("cyclic-5", 10, 70), ("katsura-6", 16, 32), ("noon-3", 7, 21)] {
        let system = System::family(name, &ReadOptions::new().characteristic(0u8)).unwrap();
        let [one, three] =
            [1, 3].map(|n| system.roots_with(&Options::new().threads(n).complex(true).certify(true)).unwrap());
        let reals = one.solutions().iter().filter(|point| point.is_real()).count();
        assert_eq!((reals, one.solutions().len(), one.statistics().certified), (real, distinct, true), "{name}");
        assert!(one.solutions() == three.solutions() && one.statistics().work == three.statistics().work);
    }
}
