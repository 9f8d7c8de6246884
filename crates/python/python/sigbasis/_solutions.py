"""The solutions of a system that has finitely many."""

from __future__ import annotations

import math
import operator
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias, overload

from ._latex import MOST_TERMS, displayed
from ._numbers import Exact, exact
from ._polynomial import Polynomial, Ring
from ._records import Statistics, statistics_of

_Binary: TypeAlias = Callable[[Any, Any], Any]


def _compared(comparison: _Binary) -> _Binary:
    return lambda self, other: comparison(self._middle(), other._middle() if isinstance(other, Interval) else other)


def _as_floats(operation: _Binary) -> tuple[_Binary, _Binary]:
    return lambda self, other: operation(float(self), other), lambda self, other: operation(other, float(self))


@dataclass(frozen=True, repr=False)
class Interval:
    """A real number between two fractions. It prints as `digits`, all of which are right.

    It compares, rounds and converts as the middle of its bounds does. Arithmetic on it gives a `float`.
    """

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

    def _middle(self) -> Fraction:
        return Fraction(self.lower + self.upper, 2)

    def __float__(self) -> float:
        return float(self._middle())

    def __int__(self) -> int:
        return int(self._middle())

    __trunc__ = __int__

    def __floor__(self) -> int:
        return math.floor(self._middle())

    def __ceil__(self) -> int:
        return math.ceil(self._middle())

    def __round__(self, places: int | None = None) -> int | float:
        return round(self._middle()) if places is None else float(round(self._middle(), places))

    def __bool__(self) -> bool:
        return bool(self._middle())

    def __format__(self, spec: str) -> str:
        # A float has fewer digits, and a smaller range.
        places = re.search(r"\.([0-9]+)", spec)
        if places is None and not spec[-1:].isalpha() and not spec.endswith("%"):
            return format(Decimal(self.digits), spec) if spec else self.digits
        exponent = Decimal(self.digits).adjusted()
        shown = (int(places[1]) if places else 6) + (max(exponent, 0) if spec.endswith(("f", "F", "%")) else 0)
        return format(float(self) if shown < 14 and abs(exponent) < 300 else Decimal(self.digits), spec)

    def __neg__(self) -> Interval:
        return Interval(-self.upper, -self.lower, self.digits[1:] if self.digits[0] == "-" else f"-{self.digits}")

    def __pos__(self) -> Interval:
        return self

    def __abs__(self) -> Interval:
        return -self if self < 0 else self

    __lt__, __le__, __gt__, __ge__ = map(_compared, (operator.lt, operator.le, operator.gt, operator.ge))
    __add__, __radd__ = _as_floats(operator.add)
    __sub__, __rsub__ = _as_floats(operator.sub)
    __mul__, __rmul__ = _as_floats(operator.mul)
    __truediv__, __rtruediv__ = _as_floats(operator.truediv)
    __pow__, __rpow__ = _as_floats(operator.pow)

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


def _algebraic(value: Coordinate, minimal_polynomial: Polynomial) -> Any:
    """The root of the polynomial that lies within the bounds of the value, which hold no other."""
    from sympy import I, Poly, Rational, Symbol, rootof, sympify

    if not isinstance(value, (Interval, ComplexBox)):
        return sympify(value)
    f = Poly(minimal_polynomial.to_dict(), Symbol("x"))
    real, imaginary = (
        (it.lower, it.upper) if isinstance(it, Interval) else (it, it) for it in (value.real, value.imag)
    )
    if imaginary[0] <= 0 <= imaginary[1]:
        return rootof(f, len(f.intervals(sup=Rational(real[0]))))
    middle = (Rational(sum(real)) + I * Rational(sum(imaginary))) / 2
    digits = max(len(it.digits) if isinstance(it, Interval) else 20 for it in (value.real, value.imag))
    candidates = [rootof(f, index) for index in range(len(f.intervals()), f.degree())]
    while True:
        near = [z.eval_approx(digits) if hasattr(z, "eval_approx") else z.evalf(digits) for z in candidates]
        (first, index), (second, _) = sorted((abs(z - middle).evalf(), i) for i, z in enumerate(near))[:2]
        if first < second:
            return candidates[index]
        digits *= 2


@dataclass(frozen=True, repr=False)
class Roots(Sequence[Solution]):
    """A sequence of solutions, each a tuple with a coordinate for each of the ring's variables. Real ones come first.

    A coordinate is an `int` or a `Fraction` where it is known exactly, as it is over GF(p) and if the whole solution
    is rational. Otherwise it is an `Interval` or a `ComplexBox`. Together they hold exactly one solution.

    `distinct_solutions` counts all those in the algebraic closure, and `degree` does so with their multiplicities.
    Both are numbers of the equations, for which neither inequalities nor the signs of radicals count. `multiplicities`
    has that of each solution. If `exact=True` asked for them, `minimal_polynomials` has that of each coordinate.
    """

    ring: Ring
    solutions: tuple[Solution, ...]
    distinct_solutions: int
    degree: int
    statistics: Statistics
    multiplicities: tuple[int, ...] = ()
    minimal_polynomials: tuple[tuple[Polynomial, ...], ...] | None = None

    def to_dicts(self) -> list[dict[str, Coordinate]]:
        """Each solution by the names of the variables."""
        return [dict(zip(self.ring.variables, solution, strict=True)) for solution in self]

    def to_sympy(self) -> list[dict[Any, Any]]:
        """Each solution by SymPy's symbols, as `subs` takes it.

        After `exact=True`, an irrational coordinate is given by radicals or as a `CRootOf`. Else it is a `Float`.
        """
        from sympy import sympify

        symbols = self.ring.symbols()
        if self.minimal_polynomials is None:
            return [dict(zip(symbols, map(sympify, solution), strict=True)) for solution in self]
        points = zip(self, self.minimal_polynomials, strict=True)
        return [dict(zip(symbols, map(_algebraic, *point), strict=True)) for point in points]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """A row for each solution: of floats, of complex numbers, or over GF(p) of integers."""
        numpy, p = sys.modules["numpy"], self.ring.characteristic
        is_complex = any(isinstance(x, ComplexBox) for solution in self for x in solution)
        kind: Any = int if p else complex if is_complex else float
        rows = [[kind(x) for x in solution] for solution in self]
        own = object if p.bit_length() > 63 else kind
        return numpy.array(rows, dtype=own if dtype is None else dtype).reshape(len(self), len(self.ring.variables))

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


def roots_of(ring: Ring, record: dict[str, Any], is_exact: bool) -> Roots:
    solutions = tuple(tuple(map(_coordinate, solution)) for solution in record["solutions"])
    lines = [Ring._of(Ring([name], ring.characteristic)._native, ring._symbols) for name in ring.variables if is_exact]
    return Roots(
        ring,
        solutions,
        record["distinct_solutions"],
        record["degree"],
        statistics_of(record["statistics"]),
        tuple(record["multiplicities"]),
        tuple(tuple(map(Polynomial, lines, row)) for row in record["minimal_polynomials"]) if is_exact else None,
    )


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
