//! Random systems with parameters or algebraic numbers against Singular, which reads them as we write them.

use sigbasis::{Options, OutputFormat};

use super::singular::Singular;
use super::{LIMIT, setting};
use crate::fields::random_system;

#[test]
#[ignore = "it needs Singular"]
fn random_systems_over_larger_fields_have_singulars_basis() {
    let (wanted, first, mut singular) = (setting("SYSTEMS", 5000), setting("FIRST_SEED", 0), Singular::start());
    let mut compared = 0;
    for seed in first..first + 3 * wanted + 20 {
        let (system, mut script) = (random_system(seed), Vec::new());
        if compared == wanted || system.write(OutputFormat::Singular, &mut script).is_err() {
            continue;
        }
        let question = "option(redSB); option(redTail); short = 0; ideal B = std(G); for (int i = 1; i <= size(B); i++) { string(cleardenom(B[i])); } kill i, R;";
        let Some(lines) = singular.lines(&(String::from_utf8(script).unwrap() + question), LIMIT) else { continue };
        // Each of its elements alone has the multiple that we show for its basis.
        let shown = |line: &String| {
            system
                .ring()
                .system([line])
                .unwrap()
                .basis_with(&Options::new())
                .unwrap()
                .polynomials()
                .next()
                .unwrap()
                .to_string()
        };
        let (mut theirs, mut ours) = (
            Vec::from_iter(lines.iter().map(shown)),
            Vec::from_iter(system.basis().unwrap().polynomials().map(|f| f.to_string())),
        );
        theirs.sort();
        ours.sort();
        assert_eq!(ours, theirs, "seed {seed}: {system}");
        compared += 1;
    }
    println!("{compared} systems over larger fields compared");
    assert_eq!(compared, wanted);
}
