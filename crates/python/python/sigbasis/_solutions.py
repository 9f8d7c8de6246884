"""The solutions of a system that has finitely many."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias, overload

from ._latex import MOST_TERMS, displayed
from ._numbers import Exact, exact
from ._polynomial import Polynomial, Ring
from ._records import Statistics, statistics_of


@dataclass(frozen=True, repr=False)
class Interval:
    """A real number between two fractions. It prints as `digits`, all of which are right, and `float` converts it."""

    lower: Exact
    upper: Exact
    digits: str

    @property
    def real(self) -> Interval:
        """Itself."""
        return self

    @property
    def imag(self) -> int:
        """Zero."""
        return 0

    def __float__(self) -> float:
        return float(Fraction(self.lower + self.upper, 2))

    def __repr__(self) -> str:
        return self.digits

    def _sympy_(self) -> Any:
        from sympy import Float

        return Float(self.digits)


def _holds_zero(part: Exact | Interval) -> bool:
    return part.lower <= 0 <= part.upper if isinstance(part, Interval) else part == 0


@dataclass(frozen=True, repr=False)
class ComplexBox:
    """A complex number, each of whose parts is exact or an `Interval`. `complex` converts it."""

    real: Exact | Interval
    imag: Exact | Interval

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __repr__(self) -> str:
        if _holds_zero(self.imag):
            return str(self.real)
        numerator, slash, denominator = str(self.imag).partition("/")
        imaginary = {"1": "", "-1": "-"}.get(numerator, numerator) + f"i{slash}{denominator}"
        return imaginary if _holds_zero(self.real) else f"{self.real}+{imaginary}".replace("+-", "-")

    def _sympy_(self) -> Any:
        from sympy import I, sympify

        return sympify(self.real) + I * sympify(self.imag)


Coordinate: TypeAlias = Exact | Interval | ComplexBox
Solution: TypeAlias = tuple[Coordinate, ...]


@dataclass(frozen=True, repr=False)
class Roots(Sequence[Solution]):
    """A sequence of solutions, each a tuple with a coordinate for each of the ring's variables. Real ones come first.

    A coordinate is an `int` or a `Fraction` where it is known exactly, as it is over GF(p) and if the whole solution
    is rational. Otherwise it is an `Interval` or a `ComplexBox`. Together they hold exactly one solution.

    `distinct_solutions` counts all those in the algebraic closure, and `degree` does so with their multiplicities.
    """

    ring: Ring
    solutions: tuple[Solution, ...]
    distinct_solutions: int
    degree: int
    statistics: Statistics

    def to_dicts(self) -> list[dict[str, Coordinate]]:
        """Each solution by the names of the variables."""
        return [dict(zip(self.ring.variables, solution, strict=True)) for solution in self]

    def to_sympy(self) -> list[dict[Any, Any]]:
        """Each solution by SymPy's symbols, as `subs` takes it. An `Interval` becomes a `Float` of its digits."""
        from sympy import sympify

        symbols = self.ring.symbols()
        return [dict(zip(symbols, map(sympify, solution), strict=True)) for solution in self]

    def _is_short(self) -> bool:
        return len(self) * len(self.ring.variables) <= MOST_TERMS

    def _repr_latex_(self) -> str | None:
        if not self._is_short():
            return None
        header = " & ".join(variable.to_latex() for variable in self.ring.generators())
        rows = r" \\ ".join(" & ".join(map(str, solution)) for solution in self)
        rows = re.sub(r"e(-?[0-9]+)", r" \\cdot 10^{\1}", rows)
        columns = "r" * len(self.ring.variables)
        return displayed(rf"\begin{{array}}{{{columns}}} {header} \\ \hline {rows} \end{{array}}")

    def __repr__(self) -> str:
        solutions = list(self) if self._is_short() else f"<{len(self)} solutions>"
        return f"Roots({solutions}, variables={list(self.ring.variables)})"

    def __len__(self) -> int:
        return len(self.solutions)

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Solution, ...]: ...
    def __getitem__(self, index: int | slice) -> Solution | tuple[Solution, ...]:
        return self.solutions[index]


@dataclass(frozen=True)
class Parametrisation:
    """A rational univariate representation: the solutions, by the roots t of one `polynomial`.

    At each root, variable i is `numerators[i] / denominator`, and the linear `form` in the variables is t.
    """

    form: Polynomial
    polynomial: Polynomial
    denominator: Polynomial
    numerators: tuple[Polynomial, ...]
    distinct_solutions: int
    degree: int
    statistics: Statistics


def _real(lower: tuple[int, int], rest: tuple[tuple[int, int], str] | None) -> Exact | Interval:
    return exact(*lower) if rest is None else Interval(exact(*lower), exact(*rest[0]), rest[1])


def _coordinate(parts: tuple[Any, Any]) -> Coordinate:
    real, imaginary = (_real(*bounds) for bounds in parts)
    return real if imaginary == 0 else ComplexBox(real, imaginary)


def roots_of(ring: Ring, record: dict[str, Any]) -> Roots:
    solutions = tuple(tuple(map(_coordinate, solution)) for solution in record["solutions"])
    return Roots(ring, solutions, record["distinct_solutions"], record["degree"], statistics_of(record["statistics"]))


def parametrisation_of(ring: Ring, record: dict[str, Any]) -> Parametrisation:
    line = Ring._of(record["ring"], {})
    return Parametrisation(
        Polynomial(ring, record["form"]),
        Polynomial(line, record["polynomial"]),
        Polynomial(line, record["denominator"]),
        tuple(Polynomial(line, numerator) for numerator in record["numerators"]),
        record["distinct_solutions"],
        record["degree"],
        statistics_of(record["statistics"]),
    )
