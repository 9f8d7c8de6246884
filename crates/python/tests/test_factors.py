"""Factors and gcds."""

import random
from fractions import Fraction

import pytest
import sympy
from sympy.abc import x, y, z

import sigbasis


def test_a_factorisation_is_a_unit_and_powers():
    unit, factors = sigbasis.factor("(x^2 - 1/4) * (x + 1/2)")
    assert (unit, [(str(f), e) for f, e in factors]) == (Fraction(1, 8), [("2*x-1", 1), ("2*x+1", 2)])
    assert sigbasis.factor("0", "x") == (0, [])
    a, b = sigbasis.Ring("a, b", characteristic=3).generators()
    assert (2 * a**3 + 2 * b**3).factor() == (2, [(a + b, 3)])


def test_factors_and_gcds_are_those_of_sympy():
    rng = random.Random(1)

    def part():
        return x + sum(rng.randint(-5, 5) * x ** rng.randint(0, 2) * y ** rng.randint(0, 2) * z**k for k in range(3))

    def monic(f):
        return sympy.Poly(f, x, y, z, domain="QQ").monic()

    for _ in range(10):
        a, b, c = part(), part(), part()
        f, g = sympy.expand(a * a * b), sympy.expand(a * c)
        ours = {(monic(h.to_sympy()), e) for h, e in sigbasis.factor(f).factors}
        assert ours == {(monic(h), e) for h, e in sympy.factor_list(f)[1]}
        assert monic(sigbasis.gcd(f, g).to_sympy()) == monic(sympy.gcd(f, g))


def test_a_gcd_takes_the_variables_of_both_texts():
    assert str(sigbasis.gcd("x^2 - 1", "x*y + y")) == "x+1"
    with pytest.raises(ValueError, match="variables differ"):
        sigbasis.polynomial("x").gcd(sigbasis.polynomial("y"))


def test_factoring_has_a_time_limit():
    with pytest.raises(TimeoutError):
        sigbasis.factor("x^100001 + x^2 + 1", timeout=0.1)
