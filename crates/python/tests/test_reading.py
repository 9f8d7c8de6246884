"""The ways in which polynomials come and go."""

import copy
import pickle
import random
import re
from fractions import Fraction

import pytest
import sympy
from sympy import GF, QQ, Eq, Ne, Poly, Rational, Symbol
from sympy.abc import t, x, y, z

import sigbasis
from sigbasis import Ring, System

_, X, Y = sympy.ring("x,y", QQ)
U, V = Ring("x y").generators()
DICTS = [{(2, 0): 1, (0, 1): Fraction(-1, 2)}, {(1, 1): 1, (0, 0): -1}]


def texts(system):
    return [str(f) for f in system]


@pytest.mark.parametrize(
    "given",
    [
        ["x^2 - y/2", "x*y = 1"],
        "x^2 - 0.5*y, x*y - 1",
        "x,y\n0\nx^2-1/2*y,\nx*y-1",
        [x**2 - y / 2, Eq(x * y, 1)],
        sympy.Matrix([x**2 - y / 2, x * y - 1]),
        [Poly(x**2 - y / 2, x, y), Poly(x * y - 1, x, y)],
        [Poly(x**2 - y / 2, x, y), Poly(x * y - 1, y, x)],
        [Poly(x**2 - y / 2, x), Poly(x * y - 1, y)],
        [X**2 - Y / 2, X * Y - 1],
        (U**2 - V / 2, U * V - 1),
        ["x^2 - y/2", x * y - 1],
        [U**2 - V / 2, "x*y - 1"],
    ],
    ids=repr,
)
def test_every_form_gives_the_same_system(given):
    system = System(given)
    assert system == System(given, sympy.Matrix([x, y])) == System(iter(DICTS), "x,y")
    assert texts(system) == ["x^2-1/2*y", "x*y-1"]
    assert system.to_dicts() == DICTS and system.to_sympy() == [x**2 - y / 2, x * y - 1]
    assert [f.to_poly() for f in system] == [Poly(f, x, y, domain=QQ) for f in system.to_sympy()]


def test_one_polynomial_needs_no_list():
    for f in [x - y, Poly(x - y), X - Y, U - V, {(1, 0): 1, (0, 1): -1}]:
        assert texts(System(f, "x y")) == ["x-y"]


def test_random_expressions_are_multiplied_out_as_sympy_does():
    generator = random.Random(1)

    def expression(depth):
        if depth == 0:
            return generator.choice([x, y, z, Rational(generator.randint(-9, 9), generator.randint(1, 4))])
        parts, evaluate = [expression(depth - 1) for _ in range(2)], generator.random() < 0.7
        kind, arguments = generator.choice(
            [
                (sympy.Add, parts),
                (sympy.Add, parts),
                (sympy.Mul, parts),
                (sympy.Pow, (parts[0], generator.randrange(3))),
            ]
        )
        return kind(*arguments, evaluate=evaluate)

    for f in [expression(4) for _ in range(100)]:
        assert sigbasis.polynomial(f, [x, y, z]).to_sympy() == sympy.expand(f.doit())


def test_long_numbers_and_degrees_pass_whole():
    # Python refuses to print or to read an integer of this length.
    terms = {(2**60, 0): Fraction(-(7**30_000), 3**20_000), (0, 1): 2**63, (0, 0): -(2**63) - 1}
    f = sigbasis.polynomial(terms)
    assert f.ring.variables == ("x1", "x2") and f.to_dict() == terms and f.degree() == 2**60
    assert sigbasis.polynomial(f.to_sympy()) == f


def test_variables_are_sorted_as_in_a_text():
    names = ["x10", "x2", "x_1", "B", "a", "x", "x02", "y[10]", "y[9]", "θ"]
    assert System([Symbol(name) for name in names]).ring == System(names).ring


def test_polynomials_bring_their_ring():
    assert System(Poly(x + y, y, x, modulus=7)).ring == Ring("y x", 7)
    assert System(sympy.ring("y,x", GF(7))[1]).ring == Ring("y x", 7)
    assert System(Ring("y x", 7, "lex").generators()).ring == Ring("y x", 7, "lex")
    assert texts(System([Poly(5 * x + y, x, y, modulus=7), x / 2])) == ["5*x+y", "4*x"]
    assert sigbasis.polynomial("5*x", characteristic=7).to_poly() == Poly(5 * x, x, modulus=7)


def test_a_system_moves_to_another_ring_with_its_conditions():
    moved = System(System("x/2 + y, x != 1"), "z y x", characteristic=7, order="lex")
    assert (texts(moved), texts(moved.conditions)) == (["y+4*x"], ["x+6"])


def test_the_symbols_that_came_in_come_back():
    a = sympy.IndexedBase("a")
    odd = [Symbol("x", real=True), x, sympy.Dummy("x"), Symbol("x'"), Symbol(r"\alpha_{1}"), Symbol("2 b"), a[1, 2]]
    f = sum(symbol ** (i + 1) for i, symbol in enumerate(odd))
    assert sigbasis.basis([f]).to_sympy() == sigbasis.basis([f], odd).to_sympy() == [f]
    assert sigbasis.basis([f]).normal_form(f + odd[2]).to_sympy() == odd[2]
    assert sigbasis.basis(["y - 1"], "x y").normal_form(odd[0] * y).to_sympy() == odd[0]
    assert len(System([odd[2], "x_1"]).ring.variables) == 2
    s, c = sympy.sin(t), sympy.cos(t)
    assert sigbasis.basis([s**2 + c**2 - 1], [s, c]).normal_form(s**3).to_sympy() == s - s * c**2


def test_conditions_and_decided_equations():
    for given in [["x*y = x", "x != 0"], [x * y - x, Ne(x, 0)], [x * y - x, "x != 0"]]:
        assert texts(sigbasis.basis(given)) == ["y-1"]
    assert System([x * y, Ne(x, 1)]).to_sympy() == [x * y, Ne(x - 1, 0)]
    assert texts(System([Eq(x, x), Eq(1, 2), 0, Fraction(1, 2), "3", x])) == ["0", "1", "0", "1/2", "3", "x"]


def test_files_families_and_formats(tmp_path):
    system = System("katsura-4", order="lex")
    assert system.ring.characteristic == 32003 and len(system) == 4
    (tmp_path / "k.sing").write_text(system.to_text("singular"))
    assert System(tmp_path / "k.sing") == System(system.to_text(), order="lex", format="msolve") == system
    assert texts(System("x-4")) == ["x-4"] and texts(System("eco-4", "eco")) == ["eco-4"]
    assert len(System("random-3-d2-m5h")) == 5 and texts(System(["eco-4"])) == ["eco-4"]
    with pytest.raises(FileNotFoundError):
        System(tmp_path / "none.ms")


@pytest.mark.parametrize("given", ["xy - 1, y^2 - 1", ["xy - 1", "y^2 - 1"], ["xy - 1", y**2 - 1]], ids=repr)
def test_two_readings_are_refused(given):
    with pytest.raises(ValueError, match=r"`x\*y`") as caught:
        sigbasis.basis(given)
    assert "--var" not in str(caught.value)
    assert len(sigbasis.basis(given, ["xy", "y"], strict=True)) == 2


def test_the_name_of_a_symbol_is_in_no_doubt():
    assert System(["xy - 1e3", "pi", Symbol("xy") - Symbol("pi")]).ring.variables == ("pi", "xy")


def test_a_title_gets_a_warning_at_the_caller_s_line():
    with pytest.warns(sigbasis.InputWarning, match="title") as caught:
        assert texts(System("Circle\nx^2 - 1")) == ["x^2-1"]
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.raises(ValueError, match="title"):
        System("Circle\nx^2 - 1", strict=True)


def test_a_basis_of_sympy_keeps_its_modulus_and_its_variables():
    basis = sympy.groebner([x**2 + 1, y - x], y, x, modulus=5)
    assert (System(basis).ring.variables, System(basis).ring.characteristic) == (("y", "x"), 5)
    assert list(sigbasis.roots(basis)) == [(2, 2), (3, 3)]
    assert System(sympy.groebner([], x, modulus=5)).ring.characteristic == 5


@pytest.mark.parametrize("assumption", ["integer", "rational", "imaginary"])
def test_roots_are_refused_where_an_assumption_would_be_ignored(assumption):
    w = Symbol("w", **{assumption: True})
    with pytest.raises(ValueError, match=f"`{assumption}=True` of `w`"):
        sigbasis.roots([w**3 - 2 * w])
    assert sigbasis.basis([w**3 - 2 * w]).to_sympy() == [w**3 - 2 * w]


def test_a_real_symbol_has_only_real_roots():
    w = Symbol("w", real=True)
    assert list(sigbasis.roots([w**3 + w])) == [(0,)]
    with pytest.raises(ValueError, match="`real=True`"):
        sigbasis.roots([w**3 + w], complex=True)


def test_arithmetic_has_limits():
    f, long = sigbasis.polynomial("x + y + 1"), sigbasis.polynomial("(a + b + c + d + e + 1)^20", characteristic=32003)
    for past in (
        lambda: f**100000,
        lambda: System([(x + y + 1) ** 100000]),
        lambda: long**5,
        lambda: (f - f + 3) ** 10**12,
    ):
        with pytest.raises(ValueError, match="limit"):
            past()
    assert (f - 1 - sigbasis.polynomial("y", "x y")) ** 10**12 == sigbasis.polynomial("x^1000000000000", "x y")
    assert (f**0, f**1, (f - f) ** 2) == (1, f, 0)


def test_a_product_in_steps_is_the_plain_one():
    f = sigbasis.polynomial("(x + 2*y + 3*z + 1)^18", characteristic=32003)
    assert f * f == sigbasis.polynomial("(x + 2*y + 3*z + 1)^36", characteristic=32003) == f**2


@pytest.mark.parametrize(
    ("given", "keywords", "cause"),
    [
        (["x +* y"], {}, "x +* y"),
        (["x, y"], {}, "x, y"),
        (["x", ""], {}, "expected"),
        (["(x", "y)"], {}, "("),
        ("", {}, "empty"),
        ("katsuro-4", {}, "katsura"),
        ([], {}, "no variables"),
        (["1"], {}, "no variables"),
        (["z"], {"variables": "x y"}, "`z` is not a declared variable"),
        ([z], {"variables": "x y"}, "`z` is not a declared variable"),
        ([Symbol("x'")], {"variables": "x"}, "not a declared variable"),
        ([x + Symbol("x", real=True)], {"variables": "x"}, "two different symbols"),
        (["x"], {"variables": "x x"}, "twice"),
        ([x], {"variables": [x, x]}, "twice"),
        (["x"], {"variables": {"x", "y"}}, "set"),
        (["x"], {"characteristic": 6}, "prime"),
        (["x"], {"characteristic": -7}, "negative"),
        ("x", {"characteristic": -7}, "negative"),
        ([x / 7], {"characteristic": 7}, "denominator"),
        ([Poly(x, modulus=5), Poly(x, modulus=7)], {}, "characteristics differ"),
        ([Poly(x, modulus=5)], {"characteristic": 0}, "characteristics differ"),
        (["x"], {"order": "degrevlexx"}, "order"),
        (["x"], {"order": "weights:1,2"}, "weights"),
        (["x"], {"algorithm": "f6"}, "unknown algorithm"),
        (["x"], {"algorithm": "f5", "reduction": "matrix"}, "no matrix reduction"),
        (["x"], {"threads": -1}, "threads"),
        (["x"], {"timeout": float("nan")}, "timeout"),
        (["x"], {"max_memory": 0}, "max_memory"),
        ([x + sympy.sqrt(y)], {}, "the sign of a radical"),
        ([Poly(x * y, x, domain=GF(7)[y])], {}, "GF(7)[y]"),
        ([x + sympy.pi], {}, "`pi`"),
        ([sympy.sin(x)], {}, "`sin(x)`"),
        ([x**y], {}, "`x**y`"),
        ([x - 0.1], {}, "not exact"),
        ([x > 1], {}, "an inequality"),
        ([Symbol("A", commutative=False)], {}, "commute"),
        ([x**2 == y], {}, "Eq(a, b)"),
        ([{(1,): 0.5}], {}, "0.5 is not an exact coefficient"),
        ([{(1,): "1"}], {}, "not an exact coefficient"),
        ([{(1.0,): 1}], {}, "not a tuple of exponents"),
        ([{1: 1}], {}, "tuples of exponents"),
        ([{(-1,): 1}], {}, "negative exponent"),
        ([{(2**64,): 1}], {}, "limit"),
        ([{(2**62,): 1}], {}, "limit"),
        ([{(1,): 1, (1, 2): 1}], {}, "2 exponents for 1 variables"),
        ([{(1,): 1}, "x"], {}, "`variables`"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_bad_input_is_a_value_error_that_names_the_cause(given, keywords, cause):
    with pytest.raises(ValueError, match=re.escape(cause)) as caught:
        sigbasis.basis(given, **keywords)
    assert "--var" not in str(caught.value)


def test_a_wrong_type_is_a_type_error():
    for given, keywords in [(None, {}), (b"x", {}), ([["x"]], {}), ("x", {"thread": 1}), ("x", {"threads": "1"})]:
        with pytest.raises(TypeError):
            sigbasis.basis(given, **keywords)


def test_arithmetic():
    assert str((2 - U) * (U + Fraction(1, 2)) / 3 - -V) == "-1/3*x^2+1/2*x+y+1/3"
    assert U - U == 0 and not U - U and (U - U).degree() == -1 and U**0 == 1 and U != 1
    assert len({U, V, U + 0, U**0, 1}) == 3
    assert U * z == x * z and sympy.factor(U**2 - V**2) == (x - y) * (x + y)
    for wrong, error in [(lambda: U + Ring("z").generators()[0], ValueError), (lambda: U**-1, ValueError)]:
        pytest.raises(error, wrong)
    pytest.raises(TypeError, lambda: U * 0.5)
    pytest.raises(ZeroDivisionError, lambda: U / 0)


def test_everything_is_pickled_and_copied():
    w = Symbol("w", real=True)
    system = System([w**2 - Rational(2, 3), y - w, Ne(y, 5)])
    basis = sigbasis.basis(system, on_progress=lambda _: None)
    for thing in [system.ring, system[0], system, basis, sigbasis.roots(system), sigbasis.parametrisation(system)]:
        assert pickle.loads(pickle.dumps(thing)) == thing == copy.deepcopy(thing)
    again = pickle.loads(pickle.dumps(basis))
    assert again.to_sympy() == basis.to_sympy() and again.statistics == basis.statistics
    assert again.degree() == 2 and y**2 - w**2 in again


def test_latex_for_notebooks():
    assert sigbasis.polynomial("x1^2/2 - 3*y")._repr_latex_() == r"$\displaystyle \frac{1}{2} x_{1}^{2} - 3 y$"
    assert System("x^2, y").to_latex() == r"\begin{aligned} & x^{2}, \\ & y \end{aligned}"
    table = sigbasis.roots("10^20*x^2 = 2, y = 1", precision=12)._repr_latex_()
    assert r"\begin{array}{rr} x & y \\ \hline -1.414 \cdot 10^{-10} & 1" in table
    large = System("(x + y + z + 1)^20")
    assert large._repr_latex_() is None and large[0]._repr_latex_() is None and len(repr(large)) < 100


def test_sympy_is_optional(in_new_interpreter):
    script = """
        import sys
        sys.modules["sympy"] = None
        import sigbasis
        print(list(sigbasis.basis(["x^2 - y", {(1, 1): 1, (0, 0): -1}], "x y")), list(sigbasis.roots("2*x = 1")))
    """
    assert in_new_interpreter(script) == "[y^2-x, x*y-1, x^2-y] [(Fraction(1, 2),)]\n"
