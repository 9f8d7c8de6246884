//! Parameters and algebraic numbers.

use sigbasis::{Algorithm, Error, Options, Order, OutputFormat, ReadOptions, System};

fn over(text: &str, characteristic: u64, parameters: &str, extension: &[&str]) -> System {
    let options = ReadOptions::new().characteristic(characteristic).parameters(parameters.split_terminator(','));
    System::parse_with(text, &extension.iter().copied().fold(options, ReadOptions::extension)).unwrap()
}

fn texts(system: &System) -> Vec<String> {
    system.polynomials().map(|f| f.to_string()).collect()
}

/// The characteristic, the parameters and the minimal polynomials of each kind of field.
pub(crate) const FIELDS: [(u64, &str, &[&str]); 16] = [
    (0, "a", &[]),
    (0, "a,b", &[]),
    (32003, "a,b", &[]),
    (2, "a,b", &[]),
    (3, "a", &[]),
    (2_147_483_647, "a", &[]),
    (0, "", &["a^2+1"]),
    (0, "", &["a^3-a-1"]),
    (2, "", &["a^2+a+1"]),
    (2, "", &["a^8+a^4+a^3+a+1"]),
    (3, "", &["a^3+2*a+1"]),
    (32003, "", &["a^2+1"]),
    (2, "", &["a^65+a^18+1"]),
    (0, "", &["a^2-2", "b^2-a"]),
    (0, "b", &["a^2-3"]),
    (7, "b", &["a^2+1"]),
];

/// A few polynomials in three variables, with `a` and perhaps `b` in some coefficients.
pub(crate) fn random_system(seed: u64) -> System {
    let (rng, (characteristic, parameters, extension)) =
        (&mut fastrand::Rng::with_seed(seed), FIELDS[seed as usize % FIELDS.len()]);
    let names = if parameters.contains('b') || extension.len() > 1 {
        &["1", "1", "a", "b", "(a+b)"][..]
    } else {
        &["1", "a", "(a+1)"]
    };
    let term = |rng: &mut fastrand::Rng| {
        let [x, y] = [(); 2].map(|()| ["1", "x", "y", "z"][rng.usize(..4)]);
        format!("{}*{}*{x}*{y}", rng.u8(1..6), names[rng.usize(..names.len())])
    };
    let generators: Vec<_> =
        (0..rng.u8(2..=3)).map(|_| Vec::from_iter((0..rng.u8(2..6)).map(|_| term(rng))).join("+")).collect();
    let orders = [Order::Grevlex, Order::Lex, Order::Grlex, Order::Elimination(1), Order::weights(&[3, 1, 2])];
    let system = over(&format!("x,y,z\n0\n{}", generators.join(",")), characteristic, parameters, extension);
    system.with_order(orders[seed as usize / FIELDS.len() % orders.len()]).unwrap()
}

#[test]
fn auto_agrees_with_the_algorithms_that_run_directly() {
    let (mut by_images, mut compared) = (0, 0);
    for seed in 0..400 {
        let system = random_system(seed);
        let auto = system.basis().unwrap();
        by_images += usize::from(!auto.statistics().certified);
        let algorithm = [Algorithm::Buchberger, Algorithm::Ssg, Algorithm::Auto][seed as usize % 3];
        let options = Options::new().algorithm(algorithm).certify(true).timeout(std::time::Duration::from_millis(300));
        match system.basis_with(&options) {
            Err(Error::TimedOut) => continue,
            twin => assert!(
                twin.as_ref().is_ok_and(|twin| *twin == auto && twin.statistics().certified),
                "{seed}: {system}"
            ),
        }
        compared += 1;
    }
    assert!(by_images >= 15 && compared >= 200, "{by_images} {compared}");
}

/// Exact arithmetic would take long, so these are held against the basis at a value of the parameters.
#[test]
fn an_interpolated_basis_specialises_to_the_basis() {
    let dense = "x^2 + a*y*z + b*z - 1, y^2 + 2*x*z + a*x + 3, z^2 + x*y + b*y + x - a";
    let sparse = "a*x + b*y + c*z + d*u - 1, b*x + e*y + f*z + g*u, c*x + f*y + h*z + i*u - 2, d*x + g*y + i*z + j*u";
    for (text, parameters) in [(dense, "a,b"), (sparse, "a,b,c,d,e,f,g,h,i,j")] {
        for (characteristic, order) in
            [(0, Order::Lex), (32003, Order::Lex), (1009, Order::Lex), ((1 << 61) - 1, Order::Lex)]
        {
            let basis = over(text, characteristic, parameters, &[]).with_order(order).unwrap().basis().unwrap();
            let at = |text: &str| {
                let values = parameters
                    .split(',')
                    .zip(1u32..)
                    .fold(text.to_owned(), |text, (name, i)| text.replace(name, &format!("({})", 7 * i * i * i + 3)));
                over(&values, characteristic, "", &[]).with_order(order).unwrap()
            };
            let specialised = at(&texts(&basis).join(",")).interreduced(&Options::new()).unwrap();
            assert_eq!(specialised, *at(text).basis().unwrap(), "{characteristic} {}", basis.statistics().route);
        }
    }
}

#[test]
fn eliminations_conditions_and_questions_are_over_the_whole_field() {
    let cusp = over("x = a*t^2, y = b*t^3", 0, "a,b", &[]).eliminate(["t"]).unwrap();
    assert_eq!((texts(&cusp), cusp.dimension().unwrap()), (vec!["b^2*x^3-a^3*y^2".to_owned()], 1));
    assert_eq!(texts(&over("x*(x/a - b), x != 0", 5, "a,b", &[]).basis().unwrap()), ["x+4*a*b"]);
    assert!(over("a*x, x - 1", 0, "a", &[]).basis().unwrap().is_unit_ideal());
    let basis = over("x^2 - w, y^2 - x", 0, "", &["w^2+1"]).basis().unwrap();
    assert_eq!(
        (basis.degree().unwrap(), texts(&basis.standard_monomials(9).unwrap().unwrap()).join(" ")),
        (4u8.into(), "1 y x x*y".into())
    );
    assert_eq!(basis.normal_form(&basis.ring().polynomial("y^12").unwrap()).unwrap().to_string(), "-w");
    let inverse = over("a*x - 1", 0, "a", &[]).basis().unwrap();
    assert!(matches!(inverse.normal_form(&inverse.ring().polynomial("x").unwrap()), Err(Error::Unsupported(_))));
    assert!(inverse.contains(&inverse.ring().polynomial("a^2*x^2 - 1").unwrap()).unwrap());
}

#[test]
fn a_basis_is_verified_up_to_factors_in_the_field() {
    let (system, options) = (over("a*x + y - 1, x - b*y", 0, "a,b", &[]), Options::new());
    let verdict = |texts: [&str; 2]| system.verify(&system.ring().system(texts).unwrap(), &options).unwrap().is_basis();
    assert!(verdict(["a*b*y+y-1", "a*b*x+x-b"]) && verdict(["(a+1)*(a*b*y+y-1)", "x - b*y"]));
    assert!(!verdict(["a*b*y+y-1", "a*b*x+x-a"]) && !verdict(["a*x + y - 1", "x - b*y"]) && !verdict(["a", "x"]));
}

#[test]
fn a_reducible_minimal_polynomial_is_refused_with_a_factor() {
    let refusal = |characteristic: u8, extension: &[&str]| {
        let options =
            extension.iter().copied().fold(ReadOptions::new().characteristic(characteristic), ReadOptions::extension);
        System::parse_with("x", &options).unwrap_err().to_string()
    };
    assert!(refusal(0, &["w^4+4"]).contains("the factor w^2"));
    assert!(refusal(5, &["w^2+1"]).ends_with("the factor w+2"));
    assert!(refusal(0, &["w^2-2", "v^2-8"]).contains("v^2-8 is reducible"));
    assert!(refusal(0, &["w^2-2", "(v-w)^2"]).contains("is reducible"));
    assert!(refusal(0, &["w-1"]).contains("degree of 2") && refusal(0, &["v*w+1"]).contains("2 new names"));
    assert!(refusal(0, &["w^100000+2"]).contains("limit") && refusal(3, &["w^2+1", "v^3-v-1"]).contains("one minimal"));
}

#[test]
fn formulas_are_as_simple_as_the_degree_allows() {
    let shown = |system: System| system.formulas(&Options::new()).unwrap().to_string();
    assert_eq!(
        shown(over("x^2 = a^2, (y - x)^2", 0, "a", &[])),
        "2 solutions (4 with multiplicities), for generic values of a\nx = a, y = a\nx = -a, y = -a\n"
    );
    assert!(
        shown(over("x^2 + y^2 = r^2, y = m*x", 0, "r,m", &[]))
            .contains("\nx = r*sqrt(m^2+1)/(m^2+1), y = r*m*sqrt(m^2+1)/(m^2+1)\n")
    );
    assert!(
        shown(over("x^2 = a, y^2 = b", 0, "a,b", &[]))
            .contains("t^4-2*a*t^2-2*b*t^2+a^2-2*a*b+b^2:\n  x = (-t^3+3*a*t+b*t)/(2*a-2*b)\n")
    );
    assert!(
        shown(over("x^3 = 1, y = w*x", 2, "", &["w^2+w+1"]))
            .ends_with("\nx = 1, y = w\nx = w, y = w+1\nx = w+1, y = 1\n")
    );
    assert!(shown(over("x = a, x = 1", 0, "a", &[])).starts_with("no solutions, for generic"));
    assert!(matches!(over("x*y = a", 0, "a", &[]).formulas(&Options::new()), Err(Error::InfinitelyMany { .. })));
}

#[test]
fn every_written_ring_is_read_back() {
    let formats = [
        OutputFormat::Msolve,
        OutputFormat::Singular,
        OutputFormat::Macaulay2,
        OutputFormat::Magma,
        OutputFormat::Sage,
    ];
    for (system, format) in (0..2 * FIELDS.len() as u64)
        .map(random_system)
        .flat_map(|system| formats.map(|format| (system.clone(), format)))
    {
        let mut text = Vec::new();
        if system.write(format, &mut text).is_err() {
            assert!(
                format == OutputFormat::Singular
                    && system.ring().algebraic_numbers().len() + system.ring().parameters().len() > 1
            );
            continue;
        }
        let text = String::from_utf8(text).unwrap();
        assert_eq!(
            System::parse_with(&text, &ReadOptions::new().order(system.ring().order())).as_ref(),
            Ok(&system),
            "{text}"
        );
    }
}

#[test]
fn interreduction_scales_as_a_basis_does_and_adds_nothing() {
    let interreduced = |text| over(text, 0, "a", &[]).interreduced(&Options::new()).unwrap();
    assert_eq!(interreduced("(a + 1)*(x + y), 2*a*y - 2, a*x*y - x"), over("a*y - 1, a*x + 1", 0, "a", &[]));
    assert_eq!(interreduced("a*x*y - a, x^2 - a"), over("x*y - 1, x^2 - a", 0, "a", &[]));
}

#[test]
fn what_needs_a_prime_field_says_so() {
    let (system, options) = (over("a*x^2 - 1", 0, "a", &[]), Options::new());
    let failures = [
        system.factor(&options).err(),
        system.roots().err(),
        system.parametrisation(&options).err(),
        system.quotient(&system, &options).err(),
        system.basis_with(&Options::new().algorithm(Algorithm::F5)).err(),
    ];
    assert!(failures.iter().all(|failure| matches!(failure, Some(Error::Unsupported(_)))), "{failures:?}");
}

#[test]
fn a_prepared_system_has_the_roots_of_each_of_its_instances() {
    let arm = "l*c1 + c1*c2 - s1*s2 = u, l*s1 + s1*c2 + c1*s2 = v, s1^2 + c1^2 = 1, s2^2 + c2^2 = 1";
    let (mut rng, mut routes) = (fastrand::Rng::with_seed(1), [0, 0]);
    for text in
        [arm, "x^2 = u, y^2 = v + l", "x*(x - u) = 0, x*y = v, x != l", "u*x = 0, (y - v)^2 = l", "(x - u)^2, y = v*l"]
    {
        let (system, options) = (over(text, 0, "u,v,l", &[]), Options::new().complex(true));
        let prepared = system.prepared(&options).unwrap();
        for round in 0..60 {
            // Small values are often special.
            let (top, bottom) = if round % 2 == 0 { (1, 1) } else { (40, 10) };
            let values = [(); 3].map(|()| sigbasis::Coefficient::fraction(rng.i32(-top..=top), bottom).unwrap());
            let shown = |roots: &sigbasis::Roots| {
                let text = |z: &sigbasis::Coordinate| {
                    [z.real(), z.imaginary()].map(|x| (x.lower().to_f64() * 1e9).round() as i64)
                };
                let mut all = Vec::from_iter(
                    roots.solutions().iter().map(|point| Vec::from_iter(point.coordinates().iter().map(text))),
                );
                all.sort();
                (all, roots.degree(), roots.distinct_solutions())
            };
            let (quick, full) = (
                prepared.roots(values.clone(), &options),
                system.with_values(values.clone()).unwrap().roots_with(&options),
            );
            assert_eq!(quick.as_ref().map(shown), full.as_ref().map(shown), "{text} at {values:?}");
            routes[usize::from(quick.is_ok_and(|roots| roots.statistics().route == "prepared"))] += 1;
        }
    }
    assert!(routes.iter().all(|&count| count >= 100), "{routes:?}");
}
