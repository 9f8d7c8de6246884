"""What the last release's manual names without an example, and what that release pickled."""

import pickle
from fractions import Fraction
from pathlib import Path

from sympy import Ne, Poly, Rational, Symbol, symbols

import sigbasis
from sigbasis import System

x, y = symbols("x y")


def test_the_forms_of_a_polynomial(tmp_path):
    (tmp_path / "system").write_text("x,y\n7\nx^2-y\n")
    system = System(tmp_path / "system", format="msolve")
    f = system[0]
    assert f.to_poly() == Poly(x**2 - y, modulus=7) and System(f.to_poly()) == system
    assert f.to_dict() == {(2, 0): 1, (0, 1): 6} and f.to_sympy() == system.to_sympy()[0]
    assert "ring" in system.to_text("singular") and f.to_latex() in system.to_latex()
    assert isinstance(f, sigbasis.Polynomial) and issubclass(sigbasis.InputWarning, Warning)


def test_the_functions():
    assert list(map(str, sigbasis.intersection("x", "y"))) == ["x*y"]
    assert list(map(str, sigbasis.quotient("x*y", "y"))) == ["x"]
    assert [list(map(str, row)) for row in sigbasis.cofactors("x", "x^2")] == [["x"]]
    assert isinstance(sigbasis.parametrisation("x^2 - 2"), sigbasis.Parametrisation)
    verdict = sigbasis.verify("x^2", "x")
    assert isinstance(verdict, sigbasis.Verdict) and not verdict and verdict.flaw
    roots = sigbasis.roots("x^3 - 2", precision=32, complex=True)
    assert isinstance(roots, sigbasis.Roots)
    assert [type(point[0]) for point in roots] == [sigbasis.Interval, sigbasis.ComplexBox, sigbasis.ComplexBox]


def test_the_questions_to_a_basis():
    basis = sigbasis.basis("x^2 - y", certify=True)
    assert isinstance(basis, sigbasis.Basis) and not basis.is_unit_ideal() and basis.contains("x^4 - y^2")
    assert list(map(str, basis.normal_forms(["x^2"]))) == ["y"] and len(basis.independent_variables()) == 1
    assert isinstance(basis.hilbert_series(), sigbasis.HilbertSeries)
    assert list(map(str, basis.add_generator("y").standard_monomials())) == ["1", "x"]
    assert isinstance(basis.statistics, sigbasis.Statistics) and basis.statistics.certified and basis.statistics.route
    assert all(isinstance(share, sigbasis.StrategyShare) for share in basis.statistics.strategies)


def test_the_options():
    heard = []
    limits = {"threads": 1, "timeout": 60, "max_memory": 2**30}
    studied = {"algorithm": "ssg", "reduction": "term", "reducer": "oldest", "tail_reduction": False}
    sigbasis.basis("cyclic-4", on_trace=heard.append, on_progress=heard.append, **studied, **limits)
    sigbasis.basis("cyclic-4", probabilistic=True)
    sigbasis.roots("x^2 - 2", on_phase=heard.append)
    assert set(map(type, heard)) == {str, sigbasis.Progress, sigbasis.PhaseProgress}
    assert {*limits, *studied} <= set(sigbasis.Options.__annotations__)
    sigbasis.sympy.install(**limits)
    assert sigbasis.sympy.is_installed()


def test_the_pickles_of_release_8fcb7df_open():
    """That release stored one of each class, from these systems and from those that are named below."""
    w = Symbol("w", positive=True)
    conditional = System([w**2 - Rational(2, 3), 2 * y - 1, Ne(w, 5)])
    modular = System("a^2 - b, b^2 - 2", characteristic=2**61 - 1, order="weights:3,1")
    stored = pickle.loads((Path(__file__).parent / "fixtures/8fcb7df.pickle").read_bytes())
    assert pickle.loads(pickle.dumps(stored)) == stored

    assert [stored[key] for key in ("ring", "polynomial", "system")] == [conditional.ring, conditional[0], conditional]
    assert stored["polynomial"].to_sympy() == w**2 - Rational(2, 3)
    assert [f.to_sympy() for f in stored["system"].conditions] == [w - 5]
    assert stored["modular system"] == modular and list(stored["modular roots"]) == list(sigbasis.roots(modular))

    basis, cyclic = stored["basis"], stored["basis of cyclic-3"]
    assert basis == sigbasis.basis(conditional) and basis.statistics.certified and 3 * w**2 - 4 * y in basis
    assert (cyclic.statistics.algorithm, cyclic.statistics.counters["zero_reductions"], cyclic.degree()) == (
        "ssg",
        0,
        6,
    )
    assert stored["series of cyclic-3"].numerator == [1, 2, 2, 1] and stored["progress"].step == 3

    roots = stored["roots of x^3 = 2, 3*y = 1"]
    (real, third), (box, _), _ = roots
    assert real.lower**3 < 2 < real.upper**3 and third == Fraction(1, 3) and box.imag.upper < 0
    assert "1.2599210498" in repr(roots) and roots.distinct_solutions == 3 and roots.statistics.route
    assert stored["parametrisation"].distinct_solutions == 2 and stored["parametrisation"].form.ring == conditional.ring
    assert not stored["verdict"] and "ideal" in stored["verdict"].flaw and stored["phase"].phase
