//! What holds for every system, in every field and order.

use sigbasis::{Algorithm, GeneratorOrder, Options, OutputFormat, ReadOptions, Reduction, System};

use crate::systems::{combination, solved_systems};

#[test]
fn every_algorithm_and_reduction_gives_the_textbook_basis() {
    for (system, expected) in solved_systems(6) {
        for &algorithm in Algorithm::ALL {
            for reduction in [None, algorithm.supports(Reduction::Term).then_some(Reduction::Term)] {
                let basis = system.basis_with(&Options::new().algorithm(algorithm).reduction(reduction)).unwrap();
                assert_eq!(*basis, expected, "{algorithm}, {reduction:?}, {}\n{system}", system.ring().order());
            }
        }
        let certified = system.basis_with(&Options::new().certify(true)).unwrap();
        assert!(*certified == expected && certified.statistics().certified, "{system}");
    }
}

#[test]
fn permuting_and_scaling_generators_and_adding_members_change_nothing() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ((system, expected), &algorithm) in solved_systems(10).zip(Algorithm::ALL.iter().cycle().skip(3).step_by(3)) {
        let ring = system.ring();
        let factors = ring.system((0..system.len()).map(|_| ["0", "1", "x", "y-2"][rng.usize(..4)])).unwrap();
        let mut texts: Vec<_> =
            system.polynomials().map(|f| format!("{}*({f})", ["-1", "5", "7/11"][rng.usize(..3)])).collect();
        texts.push(combination(&factors, &system).to_string());
        texts.extend(expected.polynomials().next().map(|g| g.to_string()));
        rng.shuffle(&mut texts);
        let changed = ring.system(texts).unwrap();
        for algorithm in [Algorithm::Auto, algorithm] {
            let options = Options::new().algorithm(algorithm).generator_order(GeneratorOrder::Given);
            assert_eq!(*changed.basis_with(&options).unwrap(), expected, "{algorithm}, {}\n{changed}", ring.order());
        }
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    for system in solved_systems(4).flat_map(<[_; 2]>::from) {
        let (ring, mut singular) = (system.ring(), Vec::new());
        assert_eq!(
            System::parse_with(&system.to_string(), &ReadOptions::new().order(ring.order())).as_ref(),
            Ok(&system)
        );
        assert_eq!(
            System::from_terms(&ring, system.polynomials().map(|f| f.terms().collect::<Vec<_>>())).as_ref(),
            Ok(&system)
        );
        assert_eq!(System::new(&ring, system.polynomials()).as_ref(), Ok(&system));
        system.polynomials().for_each(|f| assert_eq!(ring.polynomial(&f.to_string()), Ok(f)));

        system.write(OutputFormat::Singular, &mut singular).unwrap();
        let read = System::read(&singular[..], "memory", &ReadOptions::new().order(ring.order())).unwrap();
        // Singular has no empty ideal.
        assert!(read == system || (system.is_empty() && read.polynomials().all(|f| f.is_zero())), "{system}");
    }
}

#[test]
fn adding_the_generators_one_by_one_gives_the_basis() {
    for (system, expected) in solved_systems(4) {
        let nothing = System::new(&system.ring(), []).unwrap().basis().unwrap();
        assert_eq!(*system.polynomials().fold(nothing, |basis, f| basis.add_generator(&f).unwrap()), expected);
    }
}

#[test]
fn cofactors_multiply_out_to_the_basis() {
    for (system, basis) in solved_systems(4) {
        let cofactors = system.cofactors(&basis, &Options::new()).unwrap();
        assert!(cofactors.iter().all(|row| row.len() == system.len()));
        assert!(cofactors.iter().map(|row| combination(row, &system)).eq(basis.polynomials()), "{system}");
    }
}

#[test]
fn verification_accepts_the_basis_and_nothing_with_an_element_dropped_or_changed() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (system, basis) in solved_systems(4) {
        let options = Options::new().reduction(rng.bool().then_some(Reduction::Term));
        let passes =
            |texts: &[String]| system.verify(&system.ring().system(texts).unwrap(), &options).unwrap().is_basis();
        let mut texts: Vec<_> = basis.polynomials().map(|g| g.to_string()).collect();
        let padded: Vec<_> =
            system.polynomials().map(|f| f.to_string()).chain(texts.iter().map(|g| format!("-({g})"))).collect();
        assert!(passes(&texts) && passes(&padded), "{system}");
        assert_eq!(system.ring().system(&padded).unwrap().interreduced(&options).as_ref(), Ok(&basis));
        if !texts.is_empty() {
            let dropped = texts.swap_remove(rng.usize(..texts.len()));
            assert!(!passes(&texts), "{system}");
            texts.push(format!("{dropped}+1"));
            assert!(dropped == "1" || !passes(&texts), "{system}");
        }
    }
}

#[test]
fn dimension_and_degree_do_not_depend_on_the_order() {
    for (system, _) in solved_systems(4) {
        let [own, graded] =
            [system.clone(), system.with_order(Default::default()).unwrap()].map(|s| s.basis().unwrap());
        assert_eq!((own.dimension(), own.degree()), (graded.dimension(), graded.degree()), "{system}");
        let count = own.standard_monomials(1000).unwrap().map(|monomials| monomials.len().into());
        assert_eq!(count, (own.dimension().unwrap() <= 0).then(|| own.degree().unwrap()));
    }
}
