"""Puts sigbasis behind SymPy's own `groebner`, and so behind `solve`, `solve_poly_system` and all else that calls it.

>>> import sympy, sigbasis.sympy
>>> from sympy.abc import x, y
>>> sigbasis.sympy.install()
>>> sympy.groebner([x**2 - y, 2*x*y - 1], x, y)
GroebnerBasis([x - 2*y**2, 4*y**3 - 1], x, y, domain='ZZ', order='lex')
>>> sigbasis.sympy.uninstall()

What is replaced are the algorithms that SymPy calls once it has a ring over a field. It looks them up at each call, so
it does not matter who has imported `groebner` before. Options, domains and the form of the result stay with SymPy.
"""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sympy.polys import groebnertools, polytools
from sympy.polys.orderings import grevlex, grlex, lex

from . import _native
from ._domains import field_of

__all__ = ["Calls", "calls", "install", "is_installed", "uninstall"]

_ORDERS = [(lex, "lex"), (grlex, "grlex"), (grevlex, "grevlex")]

# SymPy's own functions, by module and name, while they are replaced.
_originals: dict[tuple[Any, str], Callable[..., Any]] = {}
_calls = Counter[str]()


class Calls(NamedTuple):
    """How many bases sigbasis has computed for SymPy, and how many it has left to SymPy's own algorithms."""

    computed: int
    left_to_sympy: int


def install(*, threads: int | None = None, timeout: float | None = None, max_memory: int | None = None) -> None:
    """From now on, sigbasis computes SymPy's Gröbner bases in lex, grlex and grevlex.

    That is over ZZ, QQ and GF(p), over the polynomials and fractions of the first two, and over number fields.
    The results are those that SymPy gives, and are exact or certified. For any other domain or order, SymPy's own
    algorithms run. The arguments are as in `sigbasis.Options`, and hold for each basis. A second call replaces them.
    """
    settings = _native.Settings(certify=True, threads=threads, timeout=timeout, max_memory=max_memory)
    uninstall()
    _calls.clear()

    def basis(polynomials: Sequence[Any], ring: Any) -> list[Any] | None:
        return _basis(polynomials, ring, ring, settings)

    def change_of_order(polynomials: Sequence[Any], ring: Any, order: Any) -> list[Any] | None:
        # A basis in lex is a far worse start for another basis than it is for FGLM.
        return None if ring.order == lex else _basis(polynomials, ring, ring.clone(order=order), settings)

    _replace(groebnertools, "_buchberger", basis)
    _replace(groebnertools, "_f5b", basis)
    _replace(polytools, "matrix_fglm", change_of_order)


def uninstall() -> None:
    """Gives SymPy its own algorithms back. It does nothing if they are not replaced."""
    while _originals:
        (module, name), original = _originals.popitem()
        setattr(module, name, original)


def is_installed() -> bool:
    """Whether `install` is in force."""
    return bool(_originals)


def calls() -> Calls:
    """Who has computed SymPy's bases since the last `install`."""
    return Calls(_calls["computed"], _calls["left_to_sympy"])


def _replace(module: Any, name: str, ours: Callable[..., list[Any] | None]) -> None:
    original = _originals[module, name] = getattr(module, name)

    @functools.wraps(original)
    def replacement(*arguments: Any) -> Any:
        result = ours(*arguments)
        _calls["left_to_sympy" if result is None else "computed"] += 1
        return original(*arguments) if result is None else result

    setattr(module, name, replacement)


def _basis(polynomials: Sequence[Any], ring: Any, target: Any, settings: _native.Settings) -> list[Any] | None:
    """The reduced basis in the ring `target`, by descending leading monomial. None where it is left to SymPy."""
    field = field_of(ring.domain, ring.ngens)
    order = next((name for known, name in _ORDERS if known == target.order), None)
    if order is None or field is None:
        return None
    # `groebner` drops the zeros. Called directly, SymPy's algorithms may raise an error for one.
    if not all(f and f.ring == ring for f in polynomials):
        return None
    try:
        characteristic = int(ring.domain.characteristic()) if ring.domain.is_FiniteField else 0
        names = [f"x{i}" for i in range(ring.ngens)]
        native = _native.Ring(names, characteristic, order, field.parameters, field.extension)
        system = _native.System.of_terms(native, (list(field.terms(f)) for f in polynomials))
        found = _native.basis(system, settings)
    except ValueError:
        # The modulus is no prime, an exponent is negative, or something is past a limit of ours.
        return None
    return [target.zero.new(field.monic(g)) for g in reversed(found.system().polynomials())]
