"""Exact numbers as they come out."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

Exact: TypeAlias = int | Fraction


class _Coprime(NamedTuple):
    numerator: int
    denominator: int


numbers.Rational.register(_Coprime)


class _Long(int):
    """An `int` with more digits than Python's own `repr` may write. A `Decimal` has no such limit."""

    def __repr__(self) -> str:
        return str(Decimal(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return int, (int(self),)


def _printable(n: int) -> int:
    # The limit cannot be set below 640 digits.
    return _Long(n) if n.bit_length() > 2000 else n


def exact(numerator: int, denominator: int) -> Exact:
    """The quotient of coprime integers.

    `Fraction` takes a `Rational` to be in lowest terms. That spares it a gcd, whose time is quadratic in the length.
    """
    coprime: Any = _Coprime(_printable(numerator), _printable(denominator))
    return _printable(numerator) if denominator == 1 else Fraction(coprime)
