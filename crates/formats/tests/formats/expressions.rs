use sigbasis_formats::{ReadErrorKind, ReadOptions, parse, parse_polynomials, polynomial_texts};

use crate::{read, refusal};

#[track_caller]
fn assert_means(characteristic: u32, cases: &[(&str, &str)]) {
    for (text, meaning) in cases {
        let wanted = format!("x,y | {characteristic} | {meaning}");
        assert_eq!(read(&format!("x,y\n{characteristic}\n{text}\n")), wanted, "{text}");
    }
}

#[test]
fn operators_have_their_usual_precedence() {
    assert_means(
        0,
        &[
            ("y*x*3*x + x - 4*x", "3*x^2*y-3*x"),
            ("-x^2", "-x^2"),
            ("-2^2*x", "-4*x"),
            ("(-2)^2*x", "4*x"),
            ("x--y", "x+y"),
            ("x*-y+-+1", "-x*y-1"),
            ("x^2/3", "1/3*x^2"),
            ("x/2/3*y", "1/6*x*y"),
            ("x/-2^3", "-1/8*x"),
            ("(x+y)^3 - (x-y)*(x+y)**2", "2*x^2*y+4*x*y^2+2*y^3"),
            ("x*(y*(x+1)*y+2)*x", "x^3*y^2+x^2*y^2+2*x^2"),
            ("(2*x*y^2)^3", "8*x^3*y^6"),
            ("x^0 + 0^0 + 0^5*y + (x-x)^9", "2"),
            ("x^2 = y - 1", "x^2-y+1"),
            ("x == -(y)", "x+y"),
        ],
    );
}

#[test]
fn integers_may_be_hexadecimal_unless_they_could_be_products() {
    assert_means(
        0,
        &[
            ("0x1f*y - 0XfF", "31*y-255"),
            ("x^0x10/0x1e3", "1/483*x^16"),
            ("0x10000000000000000 x", "18446744073709551616*x"),
        ],
    );
    assert_means(7, &[("0x0a*x = 0x1", "3*x+6")]);
    assert_eq!(read("u^2 = 0x10"), "u | 0 | u^2-16");
    assert_eq!(read("x1*x2 + 0x10, 0xa*x1"), "x1,x2 | 0 | x1*x2+16, 10*x1");
    for text in ["0x1 + x1", "2x1 + 0x2 = 1", "x1,x2\n0\nx1 + 0x2", "x,a\n0\n0xa", "y^0x1 + x1"] {
        let error = refusal(text, "could be a hexadecimal number, or 0 times");
        assert_eq!(error.kind(), ReadErrorKind::Ambiguous, "{text}");
    }
    assert_eq!(refusal(&format!("y + 0x{}", "f".repeat(10_001)), "hexadecimal digits").kind(), ReadErrorKind::Limit);
}

#[test]
fn a_characteristic_is_any_constant_expression() {
    let value = |text| sigbasis_formats::parse_characteristic(text).map(|p| p.to_string()).ok();
    for text in ["2^61-1", " 2**61 - 1 ", "0x1fffffffffffffff", "(2^62 - 2)/2", "2^(60+1) − 1", "2305843009213693951"]
    {
        assert_eq!(value(text).as_deref(), Some("2305843009213693951"), "{text}");
    }
    for text in ["", "-7", "p", "7/2", "7.5", "7 11", "7,11", "7=0", "2^2^4+1", "2^99999999", "7 # or 11"] {
        assert_eq!(value(text), None, "{text}");
    }
}

#[test]
fn factors_may_stand_side_by_side() {
    assert_means(
        0,
        &[
            ("2x^2y", "2*x^2*y"),
            ("2 x y - 1", "2*x*y-1"),
            ("2 x-3 y", "2*x-3*y"),
            ("3(x+1)(x-1)", "3*x^2-3"),
            ("x(y+1)", "x*y+x"),
            ("x(2)", "2*x"),
            ("3/4x", "3/4*x"),
        ],
    );
}

#[test]
fn exponents_may_be_integer_expressions() {
    assert_means(
        7,
        &[
            ("x^(2*5-1)", "x^9"),
            ("x^{10}", "x^10"),
            ("x**(2**30)", "x^1073741824"),
            ("x^(14/2)", "x^7"),
            ("x**2.0", "x^2"),
            ("x^5000000000*x", "x^5000000001"),
            ("x^2305843009213693951", "x^2305843009213693951"),
            ("3^2305843009213693951", "3"),
            ("x¹²y³", "x^12*y^3"),
        ],
    );
}

#[test]
fn decimals_are_exact() {
    assert_means(
        0,
        &[
            ("0.1*x + .25*y - 3.", "1/10*x+1/4*y-3"),
            ("1.5E+3x - 25e-4", "1500*x-1/400"),
            ("x/0.2", "5*x"),
            ("007*x + 4294967296", "7*x+4294967296"),
        ],
    );
    assert_means(5, &[("0.5*x + 1.50 + 1e3*y", "3*x+4")]);
    assert_means(2, &[("0.2*x + 3.0", "x+1")]);
}

#[test]
fn long_numbers_keep_every_digit() {
    let digits: String = (0..45_678).map(|i| char::from(b'1' + (i * i % 9) as u8)).collect();
    assert_means(0, &[(&digits, &digits)]);
}

#[test]
fn typographic_signs_and_comments_are_read() {
    assert_means(
        0,
        &[
            ("x − 2·y – 3×x⋅y — 1÷2", "-3*x*y+x-2*y-1/2"),
            ("x\u{a0}+\u{2009}y\u{200b}", "x+y"),
            ("x # y, 1\n + /* , */ y // 2nd\n% 1\n", "x+y"),
        ],
    );
}

#[test]
fn what_has_two_readings_is_refused() {
    for text in
        ["x^2^3", "x²^3", "x/2y", "1/2/3x", "x/2(y+1)", "x // 2", "x -- y", "x+y y-1", "x\ty", "x-0,5", "1,000*x"]
    {
        assert_eq!(refusal(&format!("x,y\n0\n{text}\n"), "").kind(), ReadErrorKind::Ambiguous, "{text}");
    }
    for text in ["x,e\n0\n2e-3", "x,e1\n0\n2e1", "x,e1x\n0\n2e1x", "2e+1 - x, e^2", "x^1e3", "0x1fy"] {
        assert_eq!(refusal(text, "").kind(), ReadErrorKind::Ambiguous, "{text}");
    }
    assert_eq!(read("x,e\n0\n2e - 3"), "x,e | 0 | 2*e-3");
}

#[test]
fn errors_name_the_cause_and_the_column() {
    for (text, cause, column) in [
        ("x + z", "`z` is not a declared variable", 5),
        ("x + x2y", "write `x^2*y`", 5),
        ("sqrt(2)*x", "modulo a prime", 1),
        ("x/(3-3)", "division by zero", 3),
        ("x + 1/14", "not invertible modulo 7", 7),
        ("x^(1/2)", "modulo a prime", 1),
        ("x^(1/0)", "exponent", 3),
        ("x^y", "exponent", 3),
        ("x⁻", "exponent", 2),
        ("y*(x+1", "unclosed", 3),
        ("x+1)", "closes nothing", 4),
        ("x + * y", "expected a number", 5),
        ("x +", "nothing follows", 4),
        ("x,,y", "expected a number", 3),
        ("1 000*x", "expected an operator", 3),
        ("1_000*x", "found `_`", 2),
        ("1.2.3", "expected an operator", 4),
        ("x = y = 1", "one `=`", 7),
        ("(x >= 1)", "found `>`", 4),
        ("x % 2", "found `%`", 3),
        ("x /* y", "never closed", 3),
        ("2·x ± 1", "U+00B1", 5),
    ] {
        let error = refusal(&format!("x,y\n7\n{text}\n"), cause);
        assert_eq!((error.line(), error.column()), (Some(3), Some(column)), "{text}");
    }
    refusal("x\n5\n0.2*x", "not invertible");
}

#[test]
fn an_error_shows_its_line_with_a_caret() {
    let shown = "`z` is not a declared variable: the variables are x, y\n --> line 4, column 6\n4 |  y − z\n  |      ^";
    assert_eq!(refusal("x,y\r\n0\r\nx,\r\n\ty − z\r\n", "").to_string(), shown);
    let long = refusal(&format!("x\n0\n{0}\u{1b}{0}x", "x+".repeat(5000)), "U+001B").to_string();
    assert!(long.len() < 400 && long.contains("column 10001") && !long.contains('\u{1b}'), "{long}");
}

#[test]
fn single_polynomials_are_read_in_a_given_ring() {
    let system = parse("ring r = 7, (y,x), lp; ideal i = x;", &ReadOptions::default()).unwrap();
    let read = parse_polynomials(&["x^300 + y/2", "x = 1 # one"], &system).unwrap();
    assert_eq!(polynomial_texts(&read), ["4*y+x^300", "x+6"]);
    for texts in [["x", "x, y"], ["x +", "y"], ["x", ""], ["x", "x // y"], ["x", "x//2"], ["x", "0b11"]] {
        assert!(parse_polynomials(&texts, &system).is_err(), "{texts:?}");
    }
}
