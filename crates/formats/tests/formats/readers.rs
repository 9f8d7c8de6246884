use sigbasis_formats::{InputFormat, ReadErrorKind, ReadOptions, parse};
use sigbasis_poly::Order;

use crate::{read, read_with, refusal};

#[track_caller]
fn order(text: &str) -> Order {
    parse(text, &ReadOptions::default()).unwrap().polynomials.monoid().order()
}

#[test]
fn msolve_files_may_be_laid_out_freely() {
    for text in ["y,x\n7\nx+y,\nx-1", "\n# two lines\ny ,\n x,\n\n7,\n\nx\n  + y\n, x -\n1,\n\n", "y,x\n7\n[x+y, x-1]:"]
    {
        assert_eq!(read(text), "y,x | 7 | y+x, x+6");
    }
    assert_eq!(read("x,y\n7\n"), "x,y | 7");
    assert_eq!(read("x(1),α,x[2,1],x_{3}\n0\nx(1)*α-x[2][1]*x_3"), "x(1),α,x[2][1],x_3 | 0 | x(1)*α-x[2][1]*x_3");
}

#[test]
fn a_faulty_header_is_not_taken_for_generators() {
    refusal("x y\n7\nx+y\n", "comma between the variables");
    refusal("x;y\n7\nx+y\n", "expected the characteristic");
    refusal("Title\nx\n7\nx^2\n", "expected the characteristic");
    refusal("x\n-7\nx^2\n", "expected the characteristic");
    refusal("x\n7.0\nx^2\n", "expected the characteristic");
    refusal("x,y\n32,003\nx^2\n", "a line of its own");
    refusal("x,y\n32 003\nx^2\n", "a line of its own");
    refusal("x\n2^31-1\nx^2\n", "a line of its own");
    refusal("x,y,x\n7\n", "twice");
    refusal(" \n# nothing\n", "empty");
    for characteristic in ["1", "561", "3215031751", "18446744073709551617"] {
        assert_eq!(refusal(&format!("x\n{characteristic}\nx"), "prime").line(), Some(2));
    }
    assert_eq!(refusal("x,y\n7\nx^2+y\ny^2+1,\nx", "comma").line(), Some(3));
    refusal("x,y\n7\n(x+1)\n(y+1)", "comma");
}

#[test]
fn a_basis_printed_by_msolve_keeps_its_ring() {
    let text = "#Reduced Groebner basis data\n#---\n#field characteristic: 101\n#variable order:       y, x, z\n\
                #monomial order:       eliminating first 2 variables, blocks: graded reverse lexicographical\n#---\n\
                [1*x^3+1,\n1*y^1+100*x^2]:\n";
    assert_eq!(read(text), "y,x,z | 101 | x^3+1, 100*x^2+y");
    assert_eq!(order(text), Order::Elimination(2));
}

#[test]
fn plain_lists_have_commas_or_lines() {
    for text in [
        "x10 - x2, x2^2",
        "[x10 - x2,\n x2**2]\n",
        "{x10 == x2, x2^2}",
        "(x10 - x2, (x2)^2)",
        "<x10 - x2, x2^2>",
        "F := [x10\n - x2, x2^2];",
        "x10 - x2;\nx2^2;\n",
        "x10 = x2\n\nx2^2 = 0\n",
        "x10 -\n  x2\n(x2\n *x2)",
        "[\n  x10 - x2\n  x2^2\n]",
    ] {
        assert_eq!(read(text), "x2,x10 | 0 | -x2+x10, x2^2", "{text}");
    }
    assert_eq!(read("x + y\n-x^2 + 1"), "x,y | 0 | x+y, -x^2+1");
    assert_eq!(read("x + y = 1\n- x + y = 2"), "x,y | 0 | x+y-1, -x+y-2");
    assert_eq!(read("(x + y)*x\n(x - 1)"), "x,y | 0 | x^2+x*y, x-1");
    assert_eq!(read("a[1,10]*a[1,9]\nb₁₀ - b₂"), "a[1][9],a[1][10],b₂,b₁₀ | 0 | a[1][9]*a[1][10], -b₂+b₁₀");
}

#[test]
fn plain_lists_are_not_guessed_at() {
    for text in ["x^2 + y\n  - 1\ny", "x^2 + y\n+y^2", "x^2 + xy + y^2", "x(y+1)"] {
        assert_eq!(refusal(text, "").kind(), ReadErrorKind::Ambiguous, "{text}");
    }
    refusal("x + y,\nx - y\nx^2", "comma");
    refusal("[x + y, x", "unclosed");
    refusal("[x + y] x", "nothing after");
    refusal("1 + 2", "no variables");
}

/// It would be written as `_1`, which is no name.
#[test]
fn a_subscript_needs_a_stem() {
    refusal("_{1}x", "found `{`");
}

#[test]
fn options_take_the_place_of_the_text() {
    let mut options = ReadOptions::default();
    options.variables = Some(["z", "xy", "y", "x"].map(String::from).into());
    options.characteristic = Some(5u8.into());
    options.order = Some(Order::Lex);
    assert_eq!(read_with("x^2 - xy + y", &options), "z,xy,y,x | 5 | 4*xy+y+x^2");
    assert_eq!(read_with("x,y\n7\nx^2 - y", &options), "z,xy,y,x | 5 | 4*y+x^2");
    assert!(parse("x,w\n7\nx", &options).unwrap_err().message().contains("`w`"));
    options.order = Some(Order::Elimination(5));
    assert!(parse("x", &options).unwrap_err().message().contains("elim:5"));

    let system = parse("ring r = 7, (y,x), lp; ideal i = x;", &ReadOptions::default()).unwrap();
    let mut like = ReadOptions::default().defaults_from(&system);
    assert_eq!(read_with("x^2 - y", &like), "y,x | 7 | 6*y+x^2");
    assert_eq!(read_with("x,y\n5\nx - y^2", &like), "x,y | 5 | x+4*y^2");
    like.format = Some(InputFormat::Plain);
    assert_eq!(read_with("x\n0", &like), "y,x | 7 | x, 0");
}

#[test]
fn singular_scripts_give_their_ideal() {
    for script in [
        "ideal i = 3x2y - z, 1/2xe3;",
        "poly f = 3*x^2*y; poly g = f - z;\nideal i = g,\n xe3/2; std(i); quit; ideal j = 1;",
        "poly f = x2y; f = 3*f - z; ideal i; i = f; i = i, 1/2*x*e^3; ideal j = groebner(i); j; print(\"a; ideal k = 1;\");",
        "ideal i = 3x2y - z; ideal j = 1/2xe3; ideal k = i + j;",
        "ideal i = 3x2y - z, 1/2xe3; ideal g = std(i); ideal k = kbase(g); poly r = reduce(x, g); setring R;",
        "ideal other = 1; ideal i = 3x2y - z; option(redSB); int d = dim(std(i + ideal(1/2xe3)));",
    ] {
        let text = format!("LIB \"all.lib\"; /* ring */ ring R = 0, (x,y,z,e), dp; // one\n{script}");
        assert_eq!(read(&text), "x,y,z,e | 0 | 3*x^2*y-z, 1/2*x*e^3", "{script}");
    }
    assert_eq!(
        read("ring r = 7,(x(2..1),y(1..2)(1)),dp; ideal i = x(1)*y(2)(1);"),
        "x(2),x(1),y(1)(1),y(2)(1) | 7 | x(1)*y(2)(1)"
    );
    assert_eq!(read("ring r = 0,(x,x2),dp; ideal i = x2 + x3;"), "x,x2 | 0 | x^3+x2");
    assert_eq!(read("ring r = (integer,2147483659),x,lp; ideal i = -1;"), "x | 2147483659 | 2147483658");
    assert_eq!(read("ring r = ZZ/5[a,b]; ideal i = -ab;"), "a,b | 5 | 4*a*b");
    assert_eq!(read("ring r; ideal i = z;"), "x,y,z | 32003 | z");
}

#[test]
fn singular_orders_are_read_or_refused() {
    let ring = |order: &str| format!("ring r = 0, (x,y,z), {order}; ideal i = x;");
    for (written, meant) in [
        ("Dp", Order::Grlex),
        ("(c,lp)", Order::Lex),
        ("(lp(1),lp(2))", Order::Lex),
        ("(dp(3),C)", Order::Grevlex),
        ("(dp(2),dp(1))", Order::Elimination(2)),
        ("(dp(1),dp)", Order::Elimination(1)),
        ("(dp,L(100000))", Order::Grevlex),
        ("wp(1,2,3)", Order::Weights(&[1, 2, 3])),
        ("(wp(4, 2, 2),C)", Order::Weights(&[4, 2, 2])),
        ("(dp(1),dp(1),dp(1))", Order::Blocks(&[1, 1, 1])),
        ("(dp(1),lp(2))", Order::Blocks(&[1, 1, 1])),
        ("(Dp(2),wp(5))", Order::Elimination(2)),
    ] {
        assert_eq!(order(&ring(written)), meant, "{written}");
    }
    for written in
        ["ds", "Wp(1,2,3)", "wp(1,2)", "(wp(1,2),dp)", "(a(1,2,3),dp)", "(dp(0),dp)", "(dp(1),dp(1))", "dp(4)"]
    {
        refusal(&ring(written), "order");
    }
    for written in ["wp(1,0,3)", "wp(1,-2,3)", "wp(w)", "wp(1,2,2147483648)"] {
        refusal(&ring(written), "positive weights");
    }
    refusal("ring r = 0, (x,y,z,t), (Dp(3),dp); ideal i = x;", "order");
}

#[test]
fn singular_scripts_that_would_have_to_be_run_are_refused() {
    for (script, cause) in [
        ("ideal i = 2x^2;", "ambiguous"),
        ("ideal i = xy^2;", "ambiguous"),
        ("ideal i = 3/2^2*x;", "(a/b)^n"),
        ("ideal i = x; ideal j = y;", "second ideal"),
        ("ideal i = x; i[2] = y;", "whole"),
        ("ideal i = x; ideal j = i*i;", "only a sum"),
        ("ideal i = x; ideal j = i + x - y;", "only a sum"),
        ("ideal i = cyclic(2);", "the function `cyclic`"),
        ("ideal i = x; qring q = std(i);", "qring"),
        ("ideal i = x; for (int k = 1; k < 3; k++) { i = i, y; }", "for"),
        ("ideal i = x; ring s = 0, z, dp; ideal j = i, z;", "another ring"),
        ("ideal i = x\nideal j = y;", "second ideal"),
        ("ideal i = x; std(i); i = lead(i); std(i);", "the function `lead`"),
        ("ideal i = x; ring s = 0, z, dp; setring r;", "second ring"),
        ("int n = 2;", "an ideal"),
    ] {
        refusal(&format!("ring r = 0, (x,y), dp;\n{script}"), cause);
    }
    for field in ["(complex,i)", "real", "integer", "(integer,0)"] {
        refusal(&format!("ring r = {field}, x, dp; ideal i = x;"), "coefficient ring");
    }
}

#[test]
fn symbolic_data_files_are_xml() {
    let file = |rest: &str| format!("<?xml version=\"1.0\"?>\n<INTPS a=\"b\">\n<vars>y, x</vars>\n{rest}\n</INTPS>\n");
    let basis = "<basis><poly>x<!-- c -->^2\n&#45;y</poly><!-- <poly>1</poly> --><poly><![CDATA[x*y]]></poly></basis>";
    assert_eq!(read(&file(&format!("{basis}<Comment>a &amp; <poly>1</poly></Comment>"))), "y,x | 0 | x^2-y, y*x");
    assert_eq!(read(&file(&format!("<basedomain>GF(7)</basedomain>{basis}"))), "y,x | 7 | x^2+6*y, y*x");
    let error = refusal(&file("<basis>\n<poly>x + z</poly></basis>"), "`z`");
    assert_eq!((error.line(), error.column()), (Some(5), Some(11)));
    assert_eq!(refusal(&file("<basis>\n<poly>x/&#48;</poly></basis>"), "zero").line(), Some(5));
    for (rest, cause) in [
        ("", "<basis>"),
        ("<basis><poly>x</basis>", "malformed"),
        ("<basis><poly/></basis>", "expected"),
        ("<basis>x</basis>", "<poly>"),
        ("<basis><poly>x<sup>2</sup></poly></basis>", "out of place"),
        ("<basis/><basis/>", "out of place"),
        ("<basis><poly>&x;</poly></basis>", "references"),
        ("<basedomain>Q(a)</basedomain><basis/>", "GF(p)"),
    ] {
        refusal(&file(rest), cause);
    }
    refusal("<INTPS><vars>x</vars><basis><poly>x</poly>", "unclosed");
    refusal("<html><p>x</p></html>", "INTPS");
}

/// The meaning of each header was taken from how `mgb` sorts terms under it.
#[test]
fn mathicgb_orders_are_told_by_their_weights() {
    for (header, variables, meant) in [
        ("1 1 1 1", "a,b,c", Order::Grevlex),
        ("schreyer revlex 1\n2 2 2", "a,b,c", Order::Grevlex),
        ("2 1 1 1 component _revlex", "a,b,c", Order::Grevlex),
        ("2 1 1 1 0 0 -1 _revlex revcomponent", "a,b,c", Order::Grevlex),
        ("3 1 0 0 0 1 0 0 0 1", "a,b,c", Order::Lex),
        ("2 1 0 0 0 1 1", "a,b,c", Order::Elimination(1)),
        ("1 2 4 6", "a,b,c", Order::Weights(&[2, 4, 6])),
        ("2 1 2 3 0 0 -1", "a,b,c", Order::Weights(&[1, 2, 3])),
        ("lex 0", "c,b,a", Order::Lex),
        ("1 1 1 1 _lex", "c,b,a", Order::Grlex),
    ] {
        let text = format!("101 3 {header}\n2\n -2b10 0\n");
        assert_eq!((read(&text), order(&text)), (format!("{variables} | 101 | 99*b^10, 0"), meant), "{header}");
    }
    assert_eq!(order("101 4 3 1 0 0 0 0 1 0 0 0 0 1 1\n1\na"), Order::Blocks(&[1, 1, 2]));
    for header in ["1 1 0 3", "1 1 -2 3", "lex 1 1 2 3", "2 1 2 3 1 1 0", "1 1 2 2147483648"] {
        refusal(&format!("101 3 {header}\n1\na"), "order");
    }
    refusal("101 3 0\n1\na", "order");
    refusal("101 3 1 1 1 1\n2\na", "expected 2 generators");
    refusal("101 3 1 1 1 1\n1\na -b", "there are 2");
    refusal("101 3 1 1 1 1\n1\nad", "not a declared variable");
    refusal("101 53 1\n1\na", "52");
}
