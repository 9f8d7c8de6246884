"""Proofs that a polynomial vanishes wherever a system does."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native
from ._options import Options, settings_of
from ._polynomial import Polynomial
from ._reading import Choices, PolynomialLike, SystemLike
from ._system import System
from ._variables import Extension, Variables

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Proof:
    """An identity, which has been multiplied out.

    The `polynomial` to its `power`, times each of the `conditions` to its exponent, is the sum of the polynomials of
    the `system` times their `cofactors`.
    """

    system: System
    polynomial: Polynomial
    power: int
    conditions: tuple[tuple[Polynomial, int], ...]
    cofactors: System

    def to_text(self, format: str = "text") -> str:
        """The identity as "text" or "json", a theorem for "lean", or a script for "singular", "sage" or "sympy"."""
        factors = [(f._native, exponent) for f, exponent in ((self.polynomial, self.power), *self.conditions)]
        return _native.proof_text(self.system._native, factors, self.cofactors._native, format, settings_of({}))

    def __str__(self) -> str:
        return self.to_text().rstrip()


def prove(
    polynomials: SystemLike,
    f: PolynomialLike | None = None,
    variables: Variables | None = None,
    *,
    radical: bool = False,
    parameters: Variables | None = None,
    extension: Extension | None = None,
    characteristic: int | None = None,
    boolean: bool = False,
    strict: bool = False,
    **options: Unpack[Options],
) -> Proof:
    """A proof that f is in the ideal, or with `radical` that a power is. It raises `ValueError` if there is none.

    >>> print(prove("x*y = x, x != 0", "y^2 = 1"))
    (x) * (y^2-1)
      = (y+1) * (x*y-x)

    With no f, the system is a goal as Lean prints it:

    >>> print(prove("a b : ℚ \\n h : a = 2 * b \\n ⊢ a / 2 = b").to_text("lean"), end="")
    linear_combination (1/2) * h
    """
    choices = Choices.of(variables, characteristic, None, parameters, extension)
    system = System._for("prove", polynomials, choices, boolean, strict)
    if f is not None:
        given = system._single(f)
    elif (conclusion := system._native.conclusion()) is not None:
        given = Polynomial(system.ring, conclusion)
    else:
        raise TypeError("give the polynomial to prove, unless the system is a goal of Lean")
    power, factors, cofactors = _native.prove(system._native, given._native, radical, settings_of(options))
    conditions = tuple((Polynomial(given.ring, g), exponent) for g, exponent in factors)
    return Proof(system, given, power, conditions, System._of(given.ring, cofactors))
