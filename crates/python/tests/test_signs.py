"""Denominators, radicals, inequalities, exact forms, and solutions as numbers."""

import itertools
import math
import os
import pickle
import random
from fractions import Fraction

import pytest
import sympy
from sympy import Eq, Rational, Symbol, cbrt, sqrt
from sympy.abc import x, y

import sigbasis
from sigbasis import InputWarning, System


def test_sympy_s_quotients_radicals_and_relations_are_read_as_their_texts():
    assert System([Eq(1 / x, y)]) == System(["1/x - y"])
    assert list(sigbasis.roots([sqrt(x + 7) - y, x - y - 5])) == [(9, 4)]
    assert list(sigbasis.roots([(x + 6) ** 0.5 - x])) == [(3,)]
    assert list(sigbasis.roots([x**3 - x, (x > -1) & (x <= 1), "x != 1"])) == [(0,)]
    assert list(sigbasis.roots([sigbasis.polynomial("x^2 - 4"), x < 10**5000, x > 0])) == [(2,)]
    # To SymPy, the cube root of a negative number is not real.
    assert not sigbasis.roots([cbrt(x) + 2])
    assert list(sigbasis.roots("x^2 = 4, y^2 = x*y", positive=True)) == [(2, 2)]


@pytest.mark.parametrize(
    ("assumption", "kept"),
    [("positive", [1]), ("nonnegative", [0, 1]), ("negative", [-1]), ("nonpositive", [-1, 0]), ("nonzero", [-1, 1])],
)
def test_a_symbol_has_the_sign_that_it_assumes(assumption, kept):
    w = Symbol("w", **{assumption: True})
    assert sigbasis.roots([w**3 - w]).to_sympy() == [{w: value} for value in kept]
    with pytest.raises(ValueError, match=assumption):
        sigbasis.roots([w**3 - w], complex=True)


def test_a_system_keeps_its_signs_or_refuses_to_lose_them():
    system = System("sqrt(x + 1) = y, y = 2, x > 0")
    assert system.ring.variables == ("x", "y") and "sqrt(x+1)" in repr(system)
    assert pickle.loads(pickle.dumps(system)) == system
    assert list(sigbasis.roots(system, "y, x")) == [(2, 3)]
    for lossy in (system.to_dicts, system.to_sympy, system.to_text, lambda: sigbasis.polynomial("sqrt(x)")):
        with pytest.raises(ValueError, match="radical"):
            lossy()


def test_exact_forms_are_the_numbers_that_the_bounds_hold():
    assert sigbasis.roots([x**2 - x - 1], exact=True).to_sympy() == [{x: (1 + s * sqrt(5)) / 2} for s in (-1, 1)]
    system = [(x**3 - 3 * x + 1) * (x**2 + 2) ** 2 * (x**3 - x - 1), y - x**2]
    roots = sigbasis.roots(system, exact=True, complex=True)
    assert sorted(roots.multiplicities) == [1] * 6 + [2] * 2
    assert pickle.loads(pickle.dumps(roots)).minimal_polynomials == roots.minimal_polynomials
    for point, exact in zip(roots, roots.to_sympy(), strict=True):
        assert not any(value.atoms(sympy.Float) for value in exact.values())
        assert [complex(value.evalf(12)) for value in exact.values()] == pytest.approx(list(map(complex, point)))


def test_an_interval_is_used_as_a_number_is():
    (low,), (high,) = sigbasis.roots("x^2 = 2", precision=200)
    assert low < 0 < high and 1.4 <= high <= Fraction(3, 2) and max(low, high) is high and abs(low) == high
    assert (round(high), round(low, 3), int(low), math.floor(low), math.ceil(high)) == (1, -1.414, -1, -2, 2)
    assert f"{high:.3f} {low:9.2e} {high:.25f}" == "1.414 -1.41e+00 1.4142135623730950488016887"
    assert f"{high}" == str(high) and high * high - 2 == pytest.approx(0) and 1 / high == 1 / math.sqrt(2)


def test_roots_are_an_array():
    numpy = pytest.importorskip("numpy")
    assert numpy.array(sigbasis.roots("x^2 = 2, 2*y = 1")).tolist() == [[-math.sqrt(2), 0.5], [math.sqrt(2), 0.5]]
    assert numpy.array(sigbasis.roots("x^2 = -1", complex=True)).tolist() == [[-1j], [1j]]
    assert numpy.array(sigbasis.roots("x^2 = -1, y")).shape == (0, 2)
    assert numpy.array(sigbasis.roots("x + 1", characteristic=2**89 - 1)).tolist() == [[2**89 - 2]]


def test_rounded_data_gets_its_explanation():
    with pytest.warns(InputWarning, match="decimals are taken as exact"):
        assert not sigbasis.roots("x + y = 1.01, x - y = 0.3, x*y = 0.2")


def test_a_script_s_elimination_is_for_eliminate():
    script = "Eliminate[{x == t^2, y == t^3}, t]"
    assert list(map(str, sigbasis.eliminate(script, "t"))) == ["x^3-y^2"]
    with pytest.raises(ValueError, match="the script eliminates t"):
        sigbasis.eliminate(script, "x")


def sign(value):
    """That of a real algebraic number, by SymPy's minimal polynomial where digits do not tell; or None."""
    near = value.evalf(60, chop=1e-50)
    if near.is_comparable and abs(near) > 1e-40:
        return int(sympy.sign(near))
    return 0 if near.is_finite and abs(near) <= 1e-40 and sympy.minimal_polynomial(value, x) == x else None


@pytest.mark.parametrize("seed", range(int(os.environ.get("SYSTEMS", "12"))))
def test_random_systems_with_signs_agree_with_sympy_s_arithmetic(seed):
    """The equations have a grid of solutions. The other relations are evaluated at each, and are often zero there."""
    generator = random.Random(seed)
    numbers = [Rational(0), Rational(1), Rational(-1, 2), sqrt(2), 1 + sqrt(2), sqrt(3), (1 + sqrt(5)) / 2]
    chosen = [generator.sample(numbers, 2) for _ in range(2)]
    equations = [
        sympy.prod(map(sympy.minimal_polynomial, some, [v, v])) for some, v in zip(chosen, (x, y), strict=True)
    ]
    points = list(itertools.product(*(sympy.Poly(f).real_roots() for f in equations)))
    at = dict(zip((x, y), generator.choice(points), strict=True))
    f, g = (generator.choice([x, y, x + y, x * y, x - 2 * y, x**2 - y]) for _ in range(2))
    f, g = f - sympy.expand(f.subs(at)), g + generator.randint(0, 2)
    side, radicands = generator.choice(
        [(f, []), (1 / f, []), (sqrt(f) - g, [f]), (sqrt(g + sqrt(f**2)) - 1, [g + sqrt(f**2)]), (f / sqrt(g), [g])]
    )
    relation, allowed = generator.choice([(sympy.Gt, [1]), (sympy.Ge, [0, 1]), (sympy.Le, [-1, 0]), (Eq, [0])])

    def holds(point):
        values = dict(zip((x, y), point, strict=True))
        poles = [power.base for power in side.atoms(sympy.Pow) if power.exp.is_negative]
        return (
            all(sign(it.subs(values)) in (0, 1) for it in radicands)
            and all(sign(it.subs(values)) for it in poles)
            and sign(side.subs(values)) in allowed
        )

    expected = sorted(tuple(round(float(value), 9) for value in point) for point in filter(holds, points))
    found = sigbasis.roots([*equations, relation(side, 0, evaluate=False)], [x, y])
    assert sorted(tuple(round(float(value), 9) for value in point) for point in found) == expected
