use sigbasis_formats::{Family, ReadErrorKind, ReadOptions, limits, parse, read_file};
use sigbasis_poly::over_any_field;

use crate::{read, refusal};

fn variables(count: usize) -> String {
    (0..count).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",")
}

#[test]
fn input_past_a_limit_is_refused() {
    let doubling =
        |kind: &str, step: &str| format!("ring r = 0, x, dp; {kind} f = x+2; {} ideal i = f;", step.repeat(80));
    for text in [
        format!("x\n0\n{}x", "(".repeat(limits::NESTING + 1)),
        format!("x\n0\n{}2", "x^(".repeat(limits::NESTING + 1)),
        format!("ring r = 0, x, dp; ideal i = {}", "ideal(".repeat(100_000)),
        format!("{}\n0\n", variables(limits::VARIABLES + 1)),
        variables(limits::VARIABLES + 1),
        "ring r = 0, x(1..9999)(1..9999), dp;".to_owned(),
        format!("{}\n7\n{}1", variables(limits::VARIABLES), "x1+".repeat(100_000)),
        format!("x\n0\n{}", "7".repeat(limits::DIGITS + 1)),
        format!("x\n{}\nx", "7".repeat(2500)),
        format!("x\n{}\nx", "7".repeat(1_000_000)),
        format!("x\n0\n{}1", "1e1999999+".repeat(1000)),
        format!("x\n0\n{}1", "9^999999*x+".repeat(1000)),
        format!("{}\n7\n{}1", variables(40), (0..40).map(|i| format!("(x{i}+1)*")).collect::<String>()),
        format!("x\n0\n{}x", "99999*".repeat(300_000)),
        doubling("poly", "f = f*f;"),
        doubling("ideal", "f = f, f;"),
    ] {
        assert_eq!(refusal(&text, "limit").kind(), ReadErrorKind::Limit);
    }
    for polynomial in [
        "x^2305843009213693952",
        "x^99999999999999999999999",
        "x^(2^200)",
        "(x^2147483648)^2147483648",
        "x^2305843009213693951*y",
        "(x+y+1)^100000",
        "(x+1)^100000",
        "2^100000000000",
        "(7^99999)^99999",
        "1e99999999999",
    ] {
        assert_eq!(refusal(&format!("x,y\n0\n{polynomial}"), "limit").line(), Some(3));
    }
    for name in ["cyclic-5000", "random-50-d50", "random-1-d99999999999", "random-2-m99999999999"] {
        assert_eq!(name.parse::<Family>().unwrap_err().kind(), ReadErrorKind::Limit, "{name}");
    }
}

#[test]
fn a_file_past_the_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::FILE_BYTES + 1).unwrap();
    assert_eq!(read_file(file.path(), &ReadOptions::default()).unwrap_err().kind(), ReadErrorKind::Limit);
}

#[test]
fn input_within_the_limits_is_read() {
    let nested = format!("x\n0\n{}x{}", "(".repeat(limits::NESTING), ")".repeat(limits::NESTING));
    assert_eq!(read(&nested), "x | 0 | x");
    assert!(read(&format!("{}\n0\nx9999^2", variables(limits::VARIABLES))).ends_with("| x9999^2"));
    assert_eq!(read(&format!("x\n0\n{}x", "-".repeat(100_000))), "x | 0 | x");
    for (text, terms) in [
        ("a,b,c,d,e,f\n32003\n(a+b+c+d+e+f)^15".to_owned(), 15_504),
        (format!("x\n0\n{}1", "(x+1)*".repeat(200)), 201),
        ("x,y\n0\n(x^1000000+y^1000000)^50".to_owned(), 51),
    ] {
        let system = parse(&text, &ReadOptions::default()).unwrap();
        assert_eq!(over_any_field!(&system.polynomials, |p| p.list[0].len()), terms);
    }
}

#[test]
fn scripts_and_latex_that_grow_or_nest_are_refused() {
    for (start, repeated, cause) in [
        ("R = QQ[x]\nI = ideal x\n", "I = I + I\n", "expansion limit"),
        ("", "R = QQ[x_1..x_9000]\n", "expansion limit"),
        ("R = QQ[x_1..x_99999]\nideal(x_1)", "", "number of variables"),
        ("x = symbols('x0:99999')", "", "number of variables"),
        ("R = QQ[x]\n", "gb ", "depth limit"),
        ("x = var('x')\nL = [x]\n", "L = [L]\n", "depth limit"),
        ("$$", "{", "depth limit"),
        ("$$k[", r"\in k[", "variables of the ring"),
    ] {
        assert!(
            parse(&format!("{start}{}", repeated.repeat(20_000)), &ReadOptions::default())
                .is_err_and(|error| error.message().contains(cause)),
            "{start}{repeated}"
        );
    }
}

/// Each pass over a list counts against the expansion limit, so these would be refused if each step made one.
#[test]
fn a_list_that_grows_at_either_end_is_not_copied() {
    for (start, repeated) in [
        ("ring r = 0, x, dp; ideal i = x;", "i = i, 2*x;"),
        ("ring r = 0, x, dp; ideal i = x;", "i = 2*x, i;"),
        ("R = QQ[x]\nI = ideal x\n", "I = I + ideal(2*x)\n"),
        ("R = QQ[x]\nI = ideal x\n", "I = ideal(I, 2*x)\n"),
        ("R.<x> = QQ[]\nI = R.ideal(x)\n", "I = R.ideal(I.gens() + [2*x])\n"),
        ("R<x> := PolynomialRing(Rationals()); I := ideal<R | x>;", "I := ideal<R | I, 2*x>;"),
        ("(* F *) F = {x};", "F = Flatten[{F, 2 x}];"),
        ("R = QQ[x]\nL = {x}\n", "L = append(L, 2*x)\n"),
        ("R.<x> = QQ[]\nL = [x]\n", "L = L + [2*x]\n"),
        ("R.<x> = QQ[]\nL = [x]\n", "L.append(2*x)\n"),
        ("R<x> := PolynomialRing(Rationals()); L := [x];", "Append(~L, 2*x);"),
        ("with(Groebner): L := [x]:", "L := [op(L), 2*x]:"),
    ] {
        let system = parse(&format!("{start}{}", repeated.repeat(20_000)), &ReadOptions::default());
        assert_eq!(system.map(|system| system.polynomials.len()), Ok(20_001), "{repeated}");
    }
}

#[test]
fn long_and_deep_polynomials_in_a_script_are_read_as_in_a_list() {
    let sum: String = (1..300).map(|i| format!("+{i}*x^{i}-{i}/7*(y+1)")).collect();
    let nested = format!("{}x{}", "x*(1+".repeat(130), ")".repeat(130));
    let signs = format!("{}x{}", "(".repeat(390), ")".repeat(390));
    for text in [sum, nested, signs, vec!["2*x-y"; 200].join(", ")] {
        assert_eq!(read(&format!("R = QQ[x,y]\nideal({text})")), read(&format!("x,y\n0\n{text}")));
    }
    // Such a sum is read as in a list only if its names are variables.
    let terms: String = (1..99).map(|i| format!(" - {i}/7*x^{i}*y")).collect();
    for (script, y) in [("R = QQ[x,y]\n", "y"), ("R = QQ[x,y]; y = x+1\n", "(x+1)"), ("ring r = 0, (x,y), dp;", "y")] {
        assert_eq!(read(&format!("{script}ideal({terms})")), read(&format!("x,y\n0\n{}", terms.replace('y', y))));
    }
    let grown = format!("R = QQ[x]\nf = 0_R\n{}ideal f", "f = (f + 1)*1\n".repeat(20_000));
    assert_eq!(read(&grown), "x | 0 | 20000");
}
