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
