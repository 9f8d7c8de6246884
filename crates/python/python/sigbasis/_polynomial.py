"""Rings, and their polynomials."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._expressions import Terms
from ._latex import MOST_TERMS, displayed, latex_of
from ._numbers import Exact, exact
from ._options import Options, settings_of
from ._variables import Symbols, Variables, declare

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Operation = Callable[[_native.Polynomial, _native.Polynomial], _native.Polynomial]


class Ring:
    """Variables, largest first, over GF(characteristic) or, if that is 0, over the rationals; and a monomial order.

    >>> x, y = Ring("x, y", characteristic=7).generators()
    >>> (x - y) ** 7
    x^7+6*y^7
    """

    def __init__(self, variables: Variables, characteristic: int = 0, order: str = "grevlex") -> None:
        names, symbols = declare(variables)
        self._wrap(_native.Ring(names, characteristic, order), symbols)

    def _wrap(self, native: _native.Ring, symbols: Symbols) -> None:
        self._native = native
        self._key = (tuple(native.variables()), native.characteristic(), native.order())
        self._symbols: Symbols = {name: symbols[name] for name in self.variables if name in symbols}

    @classmethod
    def _of(cls, native: _native.Ring, symbols: Symbols) -> Ring:
        ring = cls.__new__(cls)
        ring._wrap(native, symbols)
        return ring

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables."""
        return self._key[0]

    @property
    def characteristic(self) -> int:
        """0 for the rationals, else the prime."""
        return self._key[1]

    @property
    def order(self) -> str:
        """The monomial order, as in "grevlex" or "weights:3,1,2"."""
        return self._key[2]

    def generators(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        system = _native.System.of_texts(self._native, self.variables)
        return tuple(Polynomial(self, variable) for variable in system.polynomials())

    def symbols(self) -> tuple[Any, ...]:
        """The variables as SymPy's symbols: those that came in, or else plain ones of the same names."""
        from sympy import Symbol

        return tuple(self._symbols[name] if name in self._symbols else Symbol(name) for name in self.variables)

    def _polynomial(self, terms: Terms) -> Polynomial:
        return Polynomial(self, _native.System.of_terms(self._native, [terms]).polynomials()[0])

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Ring) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"Ring({list(self.variables)}, characteristic={self.characteristic}, order={self.order!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Ring, self._key, self._symbols

    def __setstate__(self, symbols: Symbols) -> None:
        self._symbols = symbols


class Factorisation(NamedTuple):
    """A constant, and distinct irreducible polynomials with their exponents, by ascending degree.

    Over GF(p) they are monic. Over the rationals they have coprime integer coefficients, the first of them positive.
    """

    unit: Exact
    factors: list[tuple[Polynomial, int]]


class Polynomial:
    """An immutable polynomial. `sigbasis.polynomial` and `Ring.generators` make one.

    `str` gives it as the command line prints it. `+`, `-`, `*` and `**` work within one ring, and with integers and
    fractions, by which `/` also divides. A product or a power past the limits on expansion raises `ValueError`.
    """

    def __init__(self, ring: Ring, native: _native.Polynomial) -> None:
        self._ring = ring
        self._native = native

    @property
    def ring(self) -> Ring:
        """The variables, the characteristic and the order."""
        return self._ring

    def degree(self) -> int:
        """The highest total degree of a term, or -1 for zero."""
        degree = self._native.degree()
        return -1 if degree is None else degree

    def factor(self, **options: Unpack[Options]) -> Factorisation:
        """The irreducible factors over the field of the coefficients."""
        unit, factors = self._native.factor(settings_of(options))
        return Factorisation(exact(*unit), [(Polynomial(self.ring, f), exponent) for f, exponent in factors])

    def gcd(self, other: Polynomial, **options: Unpack[Options]) -> Polynomial:
        """The greatest common divisor with a polynomial of the same ring, scaled as in a `Factorisation`."""
        if not isinstance(other, Polynomial):
            raise TypeError(f"{other!r} is not a Polynomial: sigbasis.gcd reads other forms")
        return self._combined(other, lambda f, g: f.gcd(g, settings_of(options)))

    def to_dict(self) -> dict[tuple[int, ...], Exact]:
        """From exponents to coefficients, with the leading term first. Over GF(p) the coefficients are in range(p)."""
        return self._native.terms(int, exact)

    def to_sympy(self) -> Any:
        """As an expression, in the symbols that came in."""
        from sympy import Add, Integer, Mul, Rational

        symbols, terms = self.ring.symbols(), self._native.terms(Integer, Rational).items()
        return Add(*(Mul(c, *(x**e for x, e in zip(symbols, monomial, strict=True) if e)) for monomial, c in terms))

    def to_poly(self) -> Any:
        """As SymPy's `Poly`, over QQ or GF(p)."""
        from sympy import GF, QQ, Poly

        domain = GF(self.ring.characteristic) if self.ring.characteristic else QQ
        return Poly.from_dict(self._native.terms(domain, domain), *self.ring.symbols(), domain=domain)

    def to_latex(self) -> str:
        """As LaTeX, for math mode."""
        return latex_of(_native.System(self.ring._native, [self._native], []))

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _repr_latex_(self) -> str | None:
        return displayed(self.to_latex()) if self._native.term_count() <= MOST_TERMS else None

    def __str__(self) -> str:
        return self._native.text()

    __repr__ = __str__

    def __bool__(self) -> bool:
        return self._native.term_count() > 0

    def _constant(self) -> Exact | None:
        return sum(self.to_dict().values()) if self._native.term_count() <= 1 and self.degree() <= 0 else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._native.equals(other._native)
        return self._constant() == other if isinstance(other, Rational) else NotImplemented

    def __hash__(self) -> int:
        constant = self._constant()
        return hash(tuple(self.to_dict().items()) if constant is None else constant)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.ring._polynomial, (list(self.to_dict().items()),)

    def _combined(self, other: object, operation: _Operation) -> Polynomial:
        if isinstance(other, Rational):
            other = self.ring._polynomial([([0] * len(self.ring.variables), other)])
        if not isinstance(other, Polynomial):
            return NotImplemented  # type: ignore[no-any-return]
        return Polynomial(self.ring if self.ring._symbols else other.ring, operation(self._native, other._native))

    def __add__(self, other: Polynomial | Exact) -> Polynomial:
        return self._combined(other, _native.Polynomial.add)

    def __sub__(self, other: Polynomial | Exact) -> Polynomial:
        return self._combined(other, _native.Polynomial.subtract)

    def __rsub__(self, other: Exact) -> Polynomial:
        return self._combined(other, lambda f, g: g.subtract(f))

    def __mul__(self, other: Polynomial | Exact) -> Polynomial:
        return self._combined(other, _native.Polynomial.multiply)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Exact) -> Polynomial:
        return self * (1 / Fraction(other)) if isinstance(other, Rational) else NotImplemented

    def __neg__(self) -> Polynomial:
        return self * -1

    def __pow__(self, exponent: int) -> Polynomial:
        return Polynomial(self.ring, self._native.power(exponent))
