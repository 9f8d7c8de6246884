import pickle
from fractions import Fraction

import pytest
import sympy

import sigbasis


def test_components_keep_the_symbols():
    x, y, z = sympy.symbols("x y z", real=True)
    plane, line = sigbasis.components([x * z, y * z])
    assert (plane.basis.to_sympy(), line.basis.to_sympy()) == ([z], [y, x])
    assert (line.dimension, line.degree, line.multiplicity, line.embedded) == (1, 1, 1, False)
    assert line.prime == line.basis
    assert pickle.loads(pickle.dumps(line)) == line
    assert sigbasis.components([x, x - 1]) == []


def test_primary_components_intersect_to_the_ideal():
    line, origin = sigbasis.components("x^3, x^2*y", primary=True, characteristic=2, certify=True)
    assert (line.multiplicity, line.embedded, origin.embedded) == (2, False, True)
    assert origin.prime == sigbasis.basis("x, y", characteristic=2)
    assert sigbasis.intersection(line.basis, origin.basis) == sigbasis.basis("x^3, x^2*y", characteristic=2)
    assert line.basis.statistics.certified


def test_a_decomposition_reports_and_can_be_stopped():
    phases = set()
    sigbasis.components("cyclic-4", on_phase=lambda progress: phases.add(progress.phase))
    assert phases == {"decomposition"}
    with pytest.raises(TimeoutError):
        sigbasis.components("cyclic-10", timeout=0.2)


def test_the_hilbert_polynomial_counts_monomials():
    assert sigbasis.basis("w", "x, y, z, w").hilbert_polynomial() == [1, Fraction(3, 2), Fraction(1, 2)]
    assert sigbasis.basis("x^2").hilbert_polynomial() == []
    assert sigbasis.basis("x*y").hilbert_polynomial(work_limit=0) is None


def test_isolated_solutions_are_given_on_request():
    with pytest.raises(ValueError, match="1 isolated solution. `isolated=True`"):
        sigbasis.roots("x*(x - 1), x*y")
    assert [tuple(point) for point in sigbasis.roots("x*(x - 1), x*y", isolated=True)] == [(1, 0)]


def test_cases_take_symbols_and_conditions():
    a, x, y = sympy.symbols("a x y")
    system = [x * (a * x - 1), y - x, sympy.Ne(x, 0)]
    generic, special = sigbasis.cases(system, [x, y], parameters=[a], order="lex", certify=True)
    assert (generic.polynomials.to_sympy(), generic.not_all_zero.to_sympy()) == ([a * y - 1, x - y], [a])
    assert (special.zero.to_sympy(), special.polynomials.to_sympy(), special.certified) == ([a], [1], True)


def test_a_script_is_read_by_the_function_that_it_asks_for():
    script = "R.<x,y> = QQ[]\nI = R.ideal(x^2, x*y)\nI."
    assert len(sigbasis.components(script + "primary_decomposition()")) == 2
    assert [str(f) for f in sigbasis.radical(script + "radical()")] == ["x"]
    with pytest.raises(ValueError, match="only `radical` does"):
        sigbasis.components(script + "radical()")


def test_components_are_those_over_the_field_that_is_named():
    assert [len(sigbasis.components("x^2 + 1", extension=field)) for field in (None, "w^2 + 1")] == [1, 2]
    assert [str(f) for f in sigbasis.radical("a*(x - a)^2", parameters="a")] == ["x-a"]
