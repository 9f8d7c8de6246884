//! Square systems over the rationals, each from a seed.

use sigbasis::{Order, Ring, System};

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    Dense,
    /// Few terms, so that solutions lie on the axes, and are often multiple.
    Sparse,
    /// Products of linear forms with repeated factors: rational solutions, many of them multiple.
    Grid,
    /// Generators have square factors.
    Multiple,
    /// A generator is `f * (10^k f + 1)`, so that solutions come in close pairs.
    Clustered,
    /// A generator is `(10^k f)^2 + g`: close pairs that are real or complex by the sign of `g`.
    Tangent,
    /// The variables are scaled by large powers of ten.
    Scaled,
    /// Each solution comes with its permutations, so that no variable separates them.
    Symmetric,
}

const KINDS: [Kind; 8] = [
    Kind::Dense,
    Kind::Sparse,
    Kind::Grid,
    Kind::Multiple,
    Kind::Clustered,
    Kind::Tangent,
    Kind::Scaled,
    Kind::Symmetric,
];

/// A sum of so many terms, whose coefficients are small.
fn polynomial(rng: &mut fastrand::Rng, variables: &[String], degree: usize, terms: usize) -> String {
    let term = |number: usize| {
        let factors =
            (0..if number == 0 { degree } else { rng.usize(..=degree) }).map(|_| rng.choice(variables).unwrap());
        let monomial: String = factors.map(|x| format!("*{x}")).collect();
        format!("({}){monomial}", rng.i8(1..10) * [-1, 1][rng.usize(..2)])
    };
    format!("({})", (0..terms).map(term).collect::<Vec<_>>().join(" + "))
}

pub(super) fn case(seed: u64) -> (Kind, System) {
    let (rng, kind) = (&mut fastrand::Rng::with_seed(seed), KINDS[seed as usize % KINDS.len()]);
    let names: Vec<_> = (1..=[1, 2, 2, 2, 3, 3, 3, 4][rng.usize(..8)]).map(|i| format!("x{i}")).collect();
    let (n, highest) = (names.len(), [12, 5, 3, 2][names.len() - 1]);
    let scaled: Vec<_> = names.iter().map(|x| format!("(10^{}/10^40*{x})", rng.u8(..=80))).collect();
    let generator = |i: usize| {
        let (degree, gap) = (rng.usize(2..=highest), rng.u8(3..=30));
        let half = polynomial(rng, &names, degree / 2, 2 * n + 2);
        let linear = |rng: &mut fastrand::Rng| polynomial(rng, &names, 1, 2 * n + 1);
        match kind {
            Kind::Sparse => polynomial(rng, &names, degree + 1, 2 + i % 2) + &format!(" + x{}^{degree}", i + 1),
            Kind::Grid => (0..degree.min(5 - n))
                .map(|_| format!("{}^{}", linear(rng), rng.u8(1..3)))
                .collect::<Vec<_>>()
                .join("*"),
            Kind::Multiple if i < 2 => format!("{half}^2 * {}", linear(rng)),
            Kind::Clustered if i < 2 => format!("{half} * (10^{gap}*{half} + 1)"),
            Kind::Tangent if i == 0 => format!("(10^{gap}*{half})^2 + {}", linear(rng)),
            Kind::Scaled => polynomial(rng, &scaled, degree, 4 * n + degree),
            Kind::Symmetric => {
                let sum = |k: usize| names.iter().map(|x| format!("{x}^{k}")).collect::<Vec<_>>().join(" + ");
                format!("{} + ({})*({}) = {}", sum(i + 2 - n / 3), rng.i8(..3).max(0), sum(1), rng.i8(-2..30))
            }
            _ => polynomial(rng, &names, degree, 4 * n + degree),
        }
    };
    let generators: Vec<_> = (0..n).map(generator).collect();
    (kind, Ring::new(&names, 0, Order::Grevlex).unwrap().system(generators).unwrap())
}
