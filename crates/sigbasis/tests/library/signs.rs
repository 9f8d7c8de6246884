//! Inequalities, radicals, multiplicities and exact forms, against answers that are known by construction.

use sigbasis::{Options, Order, ReadOptions, Ring, Roots, System};

fn roots(text: &str, options: &Options) -> Roots {
    System::parse(text).unwrap().roots_with(options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn points(roots: &Roots) -> Vec<Vec<f64>> {
    roots.solutions().iter().map(|point| point.coordinates().iter().map(|x| x.real().to_f64()).collect()).collect()
}

/// `a + b sqrt(2)`, whose signs integers decide.
#[derive(Clone, Copy, PartialEq)]
struct Surd(i64, i64);

impl Surd {
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }

    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 + 2 * self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }

    fn sign(self) -> i64 {
        if self.0 * self.0 > 2 * self.1 * self.1 { self.0.signum() } else { self.1.signum() }
    }

    fn to_f64(self) -> f64 {
        self.0 as f64 + self.1 as f64 * 2f64.sqrt()
    }
}

/// A few values and their conjugates, with the polynomial in `x` that has them, and the multiplicity of each.
fn planted(rng: &mut fastrand::Rng, x: &str) -> (Vec<(Surd, usize)>, String) {
    let (mut values, mut factors) = (Vec::<(Surd, usize)>::new(), Vec::new());
    for _ in 0..3 {
        let (value @ Surd(a, b), multiplicity) = (Surd(rng.i64(-2..3), rng.i64(0..2)), [1, 1, 1, 2, 3][rng.usize(..5)]);
        if values.iter().all(|earlier| earlier.0 != value) {
            values.extend([(value, multiplicity), (Surd(a, -b), multiplicity)].into_iter().take(1 + b as usize));
            factors.push(format!("(({x} - ({a}))^{} - {})^{multiplicity}", 1 + b, 2 * b));
        }
    }
    (values, factors.join("*"))
}

/// The solutions are a grid, sheared. Each polynomial of a sign vanishes at one of them, and often at more.
#[test]
fn signs_radicals_and_multiplicities_agree_with_exact_arithmetic_on_planted_points() {
    let mut on_the_boundary = 0;
    for seed in 0..150 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let shear = rng.i64(-1..2);
        let ((xs, f), (us, g)) = (planted(rng, "x"), planted(rng, &format!("y + ({shear})*x")));
        let at = |&(x, m): &(Surd, usize), &(u, n): &(Surd, usize)| ([x, u.plus(x.times(Surd(-shear, 0)))], m * n);
        let mut kept: Vec<_> = xs.iter().flat_map(|x| us.iter().map(move |u| at(x, u))).collect();
        let (mut text, mut has_radical) = (format!("{f}, {g}"), false);
        for _ in 0..rng.usize(0..3) {
            let [a, b, c] = [(); 3].map(|()| rng.i64(-1..2));
            let form =
                |[x, y]: [Surd; 2]| x.times(Surd(a, 0)).plus(y.times(Surd(b, 0))).plus(x.times(y).times(Surd(c, 0)));
            let Some(Surd(p, q)) = rng.choice(&kept).map(|point| form(point.0)) else { break };
            let h = format!("(({a})*x + ({b})*y + ({c})*x*y - ({p}) - ({q})*sqrt(2))");
            let (condition, allowed): (_, &[i64]) = match rng.u8(..7) {
                0 => (format!("{h} > 0"), &[1]),
                1 => (format!("0 >= {h}"), &[-1, 0]),
                2 => (format!("-1 <= {h}^3 - 1"), &[0, 1]),
                3 if [a, b, c] != [0; 3] => (format!("1/{h} <= 0"), &[-1]),
                4 => (format!("sqrt({h}) + 1 > 0"), &[0, 1]),
                5 => (format!("sqrt({h}^2) + {h} = 0"), &[-1, 0]),
                _ => (format!("cbrt({h}) < 0"), &[-1]),
            };
            has_radical |= condition.contains("rt((");
            let sign = |point: &([Surd; 2], usize)| form(point.0).plus(Surd(-p, -q)).sign();
            on_the_boundary += kept.iter().filter(|point| sign(point) == 0 && point.0[0].1 != 0).count();
            kept.retain(|point| allowed.contains(&sign(point)));
            text = format!("{text}, {condition}");
        }
        let found = roots(&text, &Options::new().certify(seed % 10 == 0));
        assert_eq!(found.solutions().len(), kept.len(), "{text}");
        for (point, solution) in points(&found).iter().zip(found.solutions()) {
            let is_near =
                |known: &&([Surd; 2], usize)| known.0.iter().zip(point).all(|(a, b)| (a.to_f64() - b).abs() < 1e-9);
            let known = kept.iter().find(is_near).unwrap_or_else(|| panic!("{point:?} is no solution of {text}"));
            assert!(has_radical || solution.multiplicity() == known.1, "{text}");
        }
    }
    assert!(on_the_boundary > 50);
}

#[test]
fn a_sign_is_decided_however_near_to_zero_the_value_is() {
    let count = |text: &str| roots(text, &Options::new()).solutions().len();
    assert_eq!(count("x^2 = 2, y^2 = 2 + 10^-200, y > x, x > 0"), 1);
    assert_eq!(count("x^2 = 2, y^2 = 2 - 10^-200, y >= x, x > 0"), 0);
    assert_eq!(count("x = sqrt(5 + 2*sqrt(6)), x >= sqrt(2) + sqrt(3), x <= sqrt(2) + sqrt(3)"), 1);
    assert_eq!(count("x = sqrt(5 + 2*sqrt(6)), x > sqrt(2) + sqrt(3)"), 0);
    // Sixty-four short points take a route of their own.
    assert_eq!(count("x^3 = x, y^3 = y, z^3 = z, w^3 = w, x + y >= z*w + 1, x > 0"), 18);
}

#[test]
fn curves_on_the_boundary_do_not_hide_the_positive_solutions() {
    let system = System::parse("x*y*(x - 1), x*y*(y - 2)").unwrap();
    assert!(system.roots().is_err());
    assert_eq!(points(&system.positive().unwrap().roots().unwrap()), [[1.0, 2.0]]);
}

#[test]
fn complex_solutions_have_the_positive_root_of_a_number() {
    let found = roots("x^3 = cbrt(-2) + sqrt(1 + sqrt(2))", &Options::new().complex(true));
    let modulus = ((1.0 + 2f64.sqrt()).sqrt() - 2f64.cbrt()).cbrt();
    let moduli = found
        .solutions()
        .iter()
        .map(|it| &it.coordinates()[0])
        .map(|x| x.real().to_f64().hypot(x.imaginary().to_f64()));
    assert!(found.solutions().len() == 3 && moduli.into_iter().all(|it| (it - modulus).abs() < 1e-12));
}

#[test]
fn the_multiplicity_of_a_point_is_that_of_its_own_ideal_in_an_intersection() {
    for (seed, p) in (0..40).zip([0u32, 2, 3, 32003].into_iter().cycle()) {
        let (rng, ring) = (&mut fastrand::Rng::with_seed(seed), Ring::new(["x", "y", "z"], p, Order::Grevlex).unwrap());
        let (mut all, mut degrees) = (ring.system(["1"]).unwrap(), Vec::new());
        for point in (0..8).filter(|point| (seed * 37 + 129) >> point & 1 == 1) {
            let [x, y, z] =
                [("x", 4), ("y", 2), ("z", 1)].map(|(name, bit)| format!("({name} - {})", u8::from(point & bit > 0)));
            let mut power = |base: &str| format!("{base}^{}", rng.u8(1..4));
            let local = [power(&x), power(&format!("({y} + {x})")), power(&z), format!("{}*{z}", power(&y))];
            let local = ring.system(local).unwrap();
            degrees.push(usize::try_from(local.basis().unwrap().degree().unwrap()).unwrap());
            all = all.intersection(&local, &Options::new()).unwrap().system().clone();
        }
        assert_eq!(
            Vec::from_iter(all.roots().unwrap().solutions().iter().map(|it| it.multiplicity())),
            degrees,
            "{all}"
        );
    }
}

#[test]
fn each_coordinate_has_its_own_minimal_polynomial() {
    let options = Options::new().exact(true).complex(true);
    let column = |text: &str, x: usize, options: &Options| {
        let form = |x: &sigbasis::Coordinate| x.closed_form().unwrap_or(x.minimal_polynomial().unwrap().to_string());
        Vec::from_iter(roots(text, options).solutions().iter().map(|it| form(&it.coordinates()[x]))).join(" ")
    };
    assert_eq!(
        column("(3*x - 1)*(4*x^2 - 4*x - 17)*(x^2 + 2*x + 5)", 0, &options),
        "(1-3*sqrt(2))/2 1/3 (1+3*sqrt(2))/2 -1-2*i -1+2*i"
    );
    assert_eq!(column("x = sqrt(2) + sqrt(3), y = x^2", 0, &options), "x^4-10*x^2+1");
    assert_eq!(column("x = sqrt(2) + sqrt(3), y = x^2", 1, &options.clone().certify(true)), "5+2*sqrt(6)");
    assert_eq!(column("x^3 = 2, y = x^3/7^20", 1, &Options::new().exact(true)), "2/79792266297612001");
    // The bounds have to tell the two roots apart, though only one is a solution.
    assert_eq!(column("(x - 1)^2 = 2/10^100, x < 1", 0, &Options::new().exact(true)).matches("-sqrt(2)").count(), 1);

    let katsura = System::family("katsura-5", &ReadOptions::new().characteristic(0u8)).unwrap();
    let (found, basis) = (katsura.roots_with(&options).unwrap(), katsura.basis().unwrap());
    for x in 0..5 {
        let mut all = Vec::from_iter(
            found.solutions().iter().map(|it| format!("({})", it.coordinates()[x].minimal_polynomial().unwrap())),
        );
        all.sort();
        all.dedup();
        assert!(basis.contains(&katsura.ring().polynomial(&all.join("*")).unwrap()).unwrap());
    }
}

#[test]
fn a_system_with_signs_is_written_and_moved_with_them() {
    let system = System::parse("sqrt(1 + sqrt(x/y)) = 2*cbrt(y), y = 1, 0*sqrt(y - 1), 0 < x <= 9").unwrap();
    let moved = system.in_ring(&Ring::new(["y", "x"], 0, Order::Lex).unwrap()).unwrap();
    assert_eq!(points(&System::parse(&system.to_string()).unwrap().roots().unwrap()), [[9.0, 1.0]]);
    assert_eq!(points(&moved.roots().unwrap()), [[1.0, 9.0]]);
    assert_eq!(system.ring().variables(), ["x", "y"]);
}
