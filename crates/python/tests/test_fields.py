"""Parameters, algebraic numbers and GF(p^k)."""

import pickle
from fractions import Fraction

import pytest
import sympy
from sympy.abc import a, b, x, y, z

import sigbasis
import sigbasis.sympy


def test_parameters_come_as_names_or_as_symbols():
    by_text = sigbasis.basis("a*x + y - 1, x - b*y", parameters="a, b")
    by_symbols = sigbasis.basis([a * x + y - 1, x / b - y], parameters=[a, b])
    assert [str(g) for g in by_text] == ["a*b*y+y-1", "a*b*x+x-b"]
    assert by_symbols == by_text == sigbasis.basis(by_text) == sigbasis.basis(list(by_text))
    assert (by_text.ring.variables, by_text.ring.parameters) == (("x", "y"), ("a", "b"))
    assert by_symbols.to_sympy() == [a * b * y + y - 1, a * b * x + x - b]
    assert by_text == sigbasis.basis([sympy.Poly(f, x, y, domain="QQ(a,b)") for f in (a * x + y - 1, x - b * y)])
    assert "x - b*y" in by_text
    assert tuple(map(str, by_text.normal_fraction("x"))) == ("b", "a*b+1")
    assert sigbasis.verify("a*x + y - 1, x - b*y", by_text, parameters="a, b")
    assert list(map(str, sigbasis.eliminate("x = a*t^2, y = t^3", "t", parameters="a"))) == ["x^3-a^3*y^2"]
    assert list(map(str, sigbasis.saturate("x*(x - a)", "x", parameters="a"))) == ["x-a"]


def test_algebraic_numbers_are_declared_or_occur():
    declared = sigbasis.basis(["x^2 + y^2", "x - w*y"], extension="w^2 + 1")
    assert (list(map(str, declared)), declared.ring.extension) == (["x-w*y"], ("w^2+1",))
    assert sigbasis.basis([x**2 + y**2, x - sympy.I * y]).to_sympy() == [x - sympy.I * y]
    assert sigbasis.basis([sympy.sqrt(2) * x - 1]).to_sympy() == [x - sympy.sqrt(2) / 2]
    with pytest.raises(ValueError, match="the factor w"):
        sigbasis.basis("x - w", extension="w^2 - 1")


def test_a_ring_computes_modulo_its_minimal_polynomial_and_is_pickled_whole():
    ring = sigbasis.Ring("x", 2, parameters="a", extension="w^2 + w + 1")
    f = sigbasis.polynomial("w*x + a", "x", characteristic=2, parameters="a", extension="w^2 + w + 1")
    assert f.ring == ring != sigbasis.Ring("x", 2)
    assert str(f**2) == "w*x^2+x^2+a^2"
    for thing in (ring, f, sigbasis.basis([f, f * f])):
        assert pickle.loads(pickle.dumps(thing)) == thing


def test_formulas_solve_the_system():
    system = [x**2 + y**2 - a**2, y - b * x - 1]
    solutions = sigbasis.formulas(system, parameters=[a, b]).to_sympy()
    assert len(solutions) == 2
    assert all(sympy.simplify(f.subs(solution)) == 0 for f in system for solution in solutions)
    points = sigbasis.formulas("x^3 = 1", characteristic=2, extension="w^2 + w + 1")
    assert [branch.solutions for branch in points.branches] == [(("1",),), (("w",),), (("w+1",),)]
    with pytest.raises(ValueError, match="formulas"):
        sigbasis.roots(sigbasis.System("x - a", parameters="a"))


def test_a_prepared_system_takes_floats_as_they_print_and_special_values_too():
    prepared = sigbasis.Prepared([a * x - 1, y - b], parameters=[a, b])
    assert list(prepared.roots([0.1, 3])) == list(prepared.roots({a: Fraction(1, 10), "b": 3})) == [(10, 3)]
    assert [len(roots) for roots in prepared.roots_of_each([[2, 1], [0, 1]])] == [1, 0]
    assert prepared.roots([2, 1]).statistics.route == "prepared"
    with pytest.raises(ValueError, match="a, b"):
        prepared.roots([1])
    numpy = pytest.importorskip("numpy")
    rows = numpy.array([[0.1, 0.2], [4, 1]], dtype=numpy.float32)
    assert list(map(list, prepared.roots_of_each(rows))) == [[(10, Fraction(1, 5))], [(Fraction(1, 4), 1)]]


@pytest.mark.parametrize("order", ["lex", "grevlex"])
@pytest.mark.parametrize(
    ("system", "options"),
    [
        ([a * x**2 + 2 * y / 3, x * y / b - z, z**2 - a * x + 1], {"domain": "QQ(a,b)"}),
        ([2 * a * x**2 + 4 * y, x * y - b * z, 6 * z - a * x], {"domain": "ZZ[a,b]"}),
        ([(a + b) * x - y, (a - b) * y**2 - z, -3 * z + a**2 - b**2], {}),
        ([x**2 - sympy.sqrt(2) * y, x * y - 1 / sympy.sqrt(2), z - x], {"extension": True}),
        ([x**2 + sympy.I * y, x * y - 2 - sympy.I / 3, z**2 - y], {"domain": sympy.QQ_I}),
    ],
)
def test_sympy_gets_its_own_result(system, options, order):
    expected = sympy.groebner(system, x, y, z, order=order, **options)
    sigbasis.sympy.install()
    try:
        found = sympy.groebner(system, x, y, z, order=order, **options)
        assert sigbasis.sympy.calls() == (1, 0)
    finally:
        sigbasis.sympy.uninstall()
    assert (found, str(found)) == (expected, str(expected))
