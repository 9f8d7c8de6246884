"""Behind SymPy, results are SymPy's own. `SYMPY_GROUND_TYPES` chooses its integers, `SYSTEMS` how many cases."""

import os
import random

import pytest
import sympy
from sympy import GF, QQ, ZZ, Poly, Rational, groebner
from sympy.abc import a, x, y, z
from sympy.external.gmpy import GROUND_TYPES
from sympy.polys import groebnertools, polytools
from sympy.polys.orderings import ProductOrder, grevlex, lex

import sigbasis
from sigbasis.sympy import calls, install, is_installed, uninstall


def form(result):
    """All that can be told of a result, types included."""
    if isinstance(result, sympy.GroebnerBasis):
        return result, repr(result), result.domain, result.order, form(result.polys), form(list(result))
    if isinstance(result, Poly):
        return sympy.srepr(result), result.domain, type(result.rep), form(result.rep.to_dict())
    if isinstance(result, dict):
        return getattr(result, "ring", None), type(result), {key: form(value) for key, value in result.items()}
    return [form(part) for part in result] if isinstance(result, (list, tuple)) else (result, str(type(result)))


def outcome(compute):
    try:
        return form(compute())
    except Exception as error:
        return type(error), str(error)


def compared(compute):
    """Asserts that the outcome is SymPy's own, and tells who computed it."""
    uninstall()
    expected = outcome(compute)
    install()
    assert outcome(compute) == expected
    return calls()


def test_the_ground_types_are_those_asked_for():
    assert GROUND_TYPES == os.environ.get("SYMPY_GROUND_TYPES", GROUND_TYPES)


def random_case(generator):
    variables = generator.sample([x, y, z], generator.choice([1, 2, 2, 2, 3, 3, 3, 3]))
    prime = generator.choice([2, 3, 7, 32003, 2**31 - 1, 2**61 - 1, 2**64 + 13, 2**127 - 1])
    options = generator.choice(
        [{}, {}, {"domain": ZZ}, {"domain": QQ}, {"field": True}, {"modulus": prime}, {"domain": GF(prime)}]
        + [{"modulus": prime, "symmetric": False}, {"domain": GF(prime, symmetric=False)}]
    )
    has_fractions = options in ({}, {"domain": QQ}) and generator.random() < 0.5

    def term():
        size = generator.choice([3, 3, 100, 10**25])
        c = Rational(generator.randint(-size, size), generator.randint(1, 6) if has_fractions else 1)
        return c * sympy.prod(
            generator.choices(variables, k=generator.choice([0, 1, 1, 2, 2, 3 - len(variables) // 3]))
        )

    count = generator.choices([0, 1, 2, len(variables), 4], weights=[1, 1, 8, 18, 2])[0]
    lengths = generator.choices(range(7), weights=[1, 1, 3, 6, 8, 8, 3], k=count)
    system = [sympy.Add(*(term() for _ in range(length))) for length in lengths]
    if generator.random() < 0.2:
        system = [Poly(f, *variables) for f in system + system[:1]]
    options["order"] = generator.choice(["lex", "grlex", "grevlex"])
    options |= generator.choice([{}, {}, {"polys": True}, {"polys": False}, {"method": "f5b"}])
    return system, variables, options


def test_random_systems():
    count, sizes, changes = int(os.environ.get("SYSTEMS", 200)), set(), 0
    for seed in range(count):
        system, variables, options = random_case(random.Random(seed))
        print(seed, system, variables, options)

        def compute(system=system, variables=variables, options=options):
            return groebner(system, *variables, **options)

        assert compared(compute) == (1, 0)
        basis = compute()
        sizes.add(len(basis))
        if options["order"] != "lex" and basis.is_zero_dimensional:
            assert compared(lambda basis=basis: basis.fglm("lex")) == (1, 0)
            changes += 1
    assert sizes >= {0, 1, 2, 3, 4} and changes > count // 10


@pytest.mark.parametrize(
    "system", [[], [0], [0, 0], [3], [0, -2, x], [2 * x, 0, 2 * x], [7 * x + 7], [-x / 2]], ids=str
)
@pytest.mark.parametrize("options", [{}, {"domain": QQ}, {"modulus": 7}, {"polys": True}], ids=str)
def test_zeros_and_constants(system, options):
    assert compared(lambda: groebner(system, x, y, **options)).left_to_sympy == 0
    compared(lambda: groebner(system, **options))


@pytest.mark.parametrize("domain", [ZZ, QQ, GF(7), GF(7, symmetric=False), GF(2**89 - 1)], ids=str)
def test_sparse_rings(domain):
    ring, u, v = sympy.ring("u,v", domain, grevlex)
    system = (2 * u**2 - 6 * v, 3 * u * v - 5)
    assert compared(lambda: groebnertools.groebner(list(system), ring)) == (1, 0)
    assert compared(lambda: groebnertools.groebner_lcm(*system)) == (1, 0)
    assert compared(lambda: groebnertools.groebner([ring.zero, *system], ring)) == (0, 1)
    assert compared(lambda: groebnertools.groebner([u ** (2**62) - 1], ring)) == (0, 1)


@pytest.mark.parametrize(
    ("c", "options"),
    [
        (0.5, {}),
        (sympy.sqrt(2), {}),
        (a, {"domain": GF(7)[a]}),
        (1, {"modulus": 4}),
        (2, {"modulus": 6}),
        (1, {"order": ProductOrder((lex, lambda m: m[:1]), (grevlex, lambda m: m[1:]))}),
        (1, {"order": "igrlex"}),
    ],
    ids=str,
)
def test_what_we_lack_is_left_to_sympy(c, options):
    system = [x * y - c] if options.get("order") == "igrlex" else [x**2 - c * y, x * y - 1]
    assert compared(lambda: groebner(system, x, y, **options)).computed == 0


@pytest.mark.parametrize(
    ("c", "options"), [(a, {}), (1 / a, {}), (sympy.I, {}), (sympy.sqrt(2), {"extension": True})], ids=str
)
def test_parameters_and_algebraic_numbers_are_computed(c, options):
    assert compared(lambda: groebner([x**2 - c * y, x * y - 1], x, y, **options)) == (1, 0)


def test_a_wrong_method_is_still_an_error():
    assert compared(lambda: groebner([x], method="f6")) == (0, 0)


def test_the_solvers_use_it():
    system = [x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1]
    assert compared(lambda: sympy.solve_poly_system(system, x, y, z)).computed
    assert compared(lambda: sympy.solve(system, [x, y, z])).computed
    assert compared(lambda: sympy.nonlinsolve(system, [x, y, z])).computed
    assert compared(lambda: sympy.minimal_polynomial(sympy.sqrt(2) + sympy.cbrt(3), x, compose=False)).computed


def test_results_are_certified(monkeypatch):
    system = sigbasis.System("katsura-6", characteristic=0, order="lex")
    assert not sigbasis.basis(system).statistics.certified
    found, compute = [], sigbasis._native.basis
    monkeypatch.setattr(sigbasis._native, "basis", lambda *given: found.append(compute(*given)) or found[0])
    install()
    groebner(system.to_sympy())
    assert found[0].statistics()["certified"]


def test_a_limit_raises_and_does_not_fall_back():
    install(timeout=0.05)
    pytest.raises(TimeoutError, groebner, sigbasis.System("cyclic-10", characteristic=0).to_sympy())


def test_uninstall_restores_sympy():
    def functions():
        return groebnertools._buchberger, groebnertools._f5b, polytools.matrix_fglm

    before = functions()
    install()
    install()
    assert is_installed() and not set(functions()) & set(before)
    uninstall()
    uninstall()
    groebner([x * y - 1, x - y])
    assert not is_installed() and functions() == before and calls() == (0, 0)
