"""Bases, the questions that they answer, and solutions."""

import math
import threading
from fractions import Fraction

import pytest
import sympy
from sympy.abc import t, x, y

import sigbasis
from sigbasis import System


def texts(system):
    return [str(f) for f in system]


def test_a_basis_prints_as_on_the_command_line():
    basis = sigbasis.basis(["x^2 - y", "x*y - 1"], variables=["x", "y"], characteristic=101, order="grevlex")
    assert texts(basis) == ["y^2+100*x", "x*y+100", "x^2+100*y"]


@pytest.mark.parametrize("algorithm", ["ssg", "f5", "buchberger", "f4", "f5c", "g2v", "arri-perry", "trb-mj", "sb"])
def test_every_algorithm_gives_the_same_basis(algorithm):
    basis = sigbasis.basis("cyclic-5", algorithm=algorithm)
    assert len(basis) == 20 and basis == sigbasis.basis("cyclic-5") and basis.statistics.algorithm == algorithm


def test_options_reach_the_library():
    ssg = sigbasis.basis("cyclic-6", algorithm="ssg", generator_order="given", reduction="term", threads=3).statistics
    assert (ssg.basis_size, ssg.counters["zero_reductions"], ssg.reduction, ssg.threads) == (45, 8, "term", 3)
    assert not sigbasis.basis("cyclic-6", probabilistic=True).statistics.certified
    assert not sigbasis.basis("katsura-6", characteristic=0, order="lex").statistics.certified
    assert sigbasis.basis("katsura-6", characteristic=0, order="lex", certify=True).statistics.certified
    for option in [{"reducer": "oldest"}, {"tail_reduction": False}]:
        assert sigbasis.basis("cyclic-4", **option).statistics.algorithm == "ssg"
    assert sigbasis.basis("katsura-8", order="lex").statistics.strategies[0].name == "via grevlex"


def test_listeners_are_called_on_the_caller_s_thread():
    rounds, phases, lines, threads = [], [], [], set()
    sigbasis.basis("cyclic-5", algorithm="f4", on_progress=rounds.append)
    assert max(round.degree for round in rounds) > 5 and any(round.matrix for round in rounds)
    sigbasis.basis("katsura-6", order="lex", on_phase=phases.append)
    assert "change of order" in {progress.phase for progress in phases}
    sigbasis.basis("x^2 + y, x*y - 1", on_trace=lambda line: (lines.append(line), threads.add(threading.get_ident())))
    assert "  4(e)    take x·r1, of signature x" in lines and threads == {threading.get_ident()}


def test_questions():
    points, curve, unit = (sigbasis.basis(text) for text in ["x^2 - y, x*y - 1", "y = x^2, z = x^3", "x, x - 1"])
    zero = sigbasis.basis([], "x y")
    assert [(b.dimension(), b.degree()) for b in (points, curve, unit, zero)] == [(0, 3), (1, 3), (-1, 0), (2, 1)]
    assert [b.is_unit_ideal() for b in (points, unit, zero)] == [False, True, False]
    assert [b.independent_variables() for b in (points, unit, zero)] == [[], None, ["x", "y"]]
    assert texts(points.standard_monomials()) == ["1", "y", "x"] and points.standard_monomials(2) is None
    assert curve.hilbert_series() == ([1, 2], 1) and sigbasis.basis("cyclic-5").hilbert_series(1) is None
    assert texts(points.leading_monomials()) == ["y^2", "x*y", "x^2"] and not points.is_homogeneous()
    assert texts(points.normal_forms(["x^3", x**4, {(0, 3): 2}, 5])) == ["1", "x", "2", "5"]
    assert x**3 - 1 in points and "x - 1" not in points and 1 in unit and 0 in zero
    assert texts(points.add_generator("x - 1")) == ["y-1", "x-1"]
    assert texts(System("2*x + 2*y, y - 1").interreduced()) == ["y-1", "x+1"]
    for wrong in ["z", "x != 0", "x, y"]:
        pytest.raises(ValueError, points.normal_form, wrong)


def test_a_basis_outlives_a_stop_of_one_of_its_questions():
    basis = sigbasis.basis("katsura-6")
    pytest.raises(TimeoutError, basis.normal_form, "x1^40", timeout=1e-9)
    assert basis.degree() == 32


def test_eliminate():
    assert sigbasis.eliminate([x - t**2, y - t**3], t).to_sympy() == [x**3 - y**2]
    assert texts(sigbasis.eliminate("x = t^2, y = t^3", [t], "y t x", order="lex")) == ["y^2-x^3"]
    assert sigbasis.eliminate("x = s + t, y = s - t", "t, s").ring.variables == ("x", "y")
    for wrong in ["u", "t t", "t x y", [sympy.Symbol("u")]]:
        pytest.raises(ValueError, sigbasis.eliminate, "x = t^2, y = t^3", wrong)


def test_saturation_intersection_and_quotient():
    assert sigbasis.saturate([x * y, x**2 - x], x).to_sympy() == [y, x - 1]
    assert texts(sigbasis.intersection(["y"], iter([x]), characteristic=7)) == ["x*y"]
    assert texts(sigbasis.quotient("x*y", sigbasis.basis("y"))) == ["x"]
    pytest.raises(ValueError, sigbasis.intersection, "y", "x", "y")


def test_cofactors_add_up():
    system = System("katsura-3", characteristic=0)
    basis = sigbasis.basis(system)
    rows = sigbasis.cofactors(system, basis)
    assert [sum(c * f for c, f in zip(row, system, strict=True)) for row in rows] == list(basis)
    with pytest.raises(ValueError, match="not in the ideal"):
        sigbasis.cofactors(system, [1])


def test_verify():
    assert sigbasis.verify("cyclic-4", sigbasis.basis("cyclic-4"))
    verdict = sigbasis.verify("cyclic-4", System("cyclic-4"))
    assert not verdict and "S-polynomial" in verdict.flaw


def test_real_solutions_lie_in_their_intervals():
    roots = sigbasis.roots([x**2 - 2, (y - x) ** 2], precision=200)
    assert (len(roots), roots.distinct_solutions, roots.degree) == (2, 2, 4)
    root = roots[1][0]
    assert root.lower**2 < 2 < root.upper**2 and root.upper - root.lower < Fraction(2, 2**200)
    assert float(root) == math.sqrt(2) and complex(root) == math.sqrt(2)
    assert abs(roots.to_sympy()[1][y] - sympy.sqrt(2)) < sympy.Rational(1, 10**55)


def test_exact_and_complex_solutions():
    assert sigbasis.roots("4*x^2 = 1, y = 2*x").to_dicts()[0] == {"x": Fraction(-1, 2), "y": -1}
    assert list(sigbasis.roots("x^2 = -1, x*y = 1", characteristic=101)) == [(10, 91), (91, 10)]
    assert not sigbasis.roots("x^2 + 2") and not sigbasis.roots("x, x - 1")
    roots = sigbasis.roots("x^3 = 1", complex=True)
    assert roots[0] == (1,) and [abs(complex(z) ** 3 - 1) < 1e-14 for (z,) in roots] == [True] * 3
    assert {sympy.sign(sympy.im(point[x])) for point in roots.to_sympy()} == {-1, 0, 1}
    with pytest.raises(ValueError, match="infinitely many"):
        sigbasis.roots("x = y^2")
    pytest.raises(ValueError, sigbasis.roots, "x", precision=0)


def test_roots_print_whatever_their_length():
    roots = sigbasis.roots(["x = 10^5000", "10^5000*y = 1"])
    digits = "1" + "0" * 5000
    assert repr(roots[0]) == f"({digits}, Fraction(1, {digits}))"
    assert repr(roots) == f"Roots([{roots[0]}], variables=['x', 'y'])"
    assert roots[0] == (10**5000, Fraction(1, 10**5000))
    assert repr(sigbasis.roots(["(x^2 + 1)*(4*x^2 - 8*x + 5)"], complex=True)[:]) == "((-i,), (i,), (1-i/2,), (1+i/2,))"


def test_a_parametrisation_solves_the_system():
    found = sigbasis.parametrisation([x**2 + y**2 - 1, y - x**3])
    u, v = (numerator.to_sympy() / found.denominator.to_sympy() for numerator in found.numerators)
    for f in [u**2 + v**2 - 1, v - u**3, found.form.to_sympy().subs({x: u, y: v}) - t]:
        assert sympy.rem(sympy.numer(sympy.together(f)), found.polynomial.to_sympy(), t) == 0
    assert found.polynomial.degree() == found.distinct_solutions == 6


def test_boolean_adds_the_field_equations():
    assert list(sigbasis.roots([x * y + t - 1, x + y - 1], [x, y, t], boolean=True)) == [(0, 1, 1), (1, 0, 1)]
    assert [str(f) for f in sigbasis.System("a*b/3, b^2 = b", boolean=True)] == ["a*b", "b^2+b", "a^2+a"]
    assert [str(f) for f in sigbasis.intersection("a", "b + 1", boolean=True)] == ["b^2+b", "a*b+a", "a^2+a"]
    assert [str(f) for f in sigbasis.quotient("a", "a*b + b + 1", boolean=True)] == ["b", "a"]
    assert sigbasis.verify("a*b + a", "a*b + a", boolean=True).flaw is None
    with pytest.raises(ValueError, match="the characteristic 2, and not 7"):
        sigbasis.basis("a", boolean=True, characteristic=7)
