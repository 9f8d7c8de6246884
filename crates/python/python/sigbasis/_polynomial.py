"""Rings, and their polynomials."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._expressions import Terms
from ._latex import MOST_TERMS, displayed, latex_of
from ._numbers import Exact, exact
from ._options import Options, settings_of
from ._variables import Extension, Symbols, Variables, declare, minimal_polynomials

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Every pickle of a polynomial, a system or a result holds a ring. One of version 1 calls `Ring` itself.
_PICKLE_VERSION = 2

_Operation = Callable[[_native.Polynomial, _native.Polynomial], _native.Polynomial]


class Ring:
    """Variables, largest first, over GF(characteristic) or, if that is 0, over the rationals; and a monomial order.

    `parameters` and the roots of the minimal polynomials in `extension` are adjoined to that field.

    >>> x, y = Ring("x, y", characteristic=7).generators()
    >>> (x - y) ** 7
    x^7+6*y^7
    """

    def __init__(
        self,
        variables: Variables,
        characteristic: int = 0,
        order: str = "grevlex",
        *,
        parameters: Variables = (),
        extension: Extension = (),
    ) -> None:
        (names, symbols), (adjoined, further) = declare(variables), declare(parameters)
        native = _native.Ring(names, characteristic, order, adjoined, minimal_polynomials(extension))
        self._wrap(native, {**symbols, **further})

    def _wrap(self, native: _native.Ring, symbols: Symbols) -> None:
        self._native = native
        self._names = tuple(native.names())
        adjoined = tuple(native.parameters()), tuple(native.minimal_polynomials())
        self._key = (tuple(native.variables()), native.characteristic(), native.order(), *adjoined)
        self._symbols: Symbols = {name: symbols[name] for name in self._names if name in symbols}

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

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names that belong to the coefficients, and stand for any value."""
        return self._key[3]

    @property
    def extension(self) -> tuple[str, ...]:
        """The minimal polynomial of each algebraic number."""
        return self._key[4]

    @property
    def names(self) -> tuple[str, ...]:
        """The variables, the algebraic numbers and the parameters. A term has an exponent for each."""
        return self._names

    def generators(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        system = _native.System.of_texts(self._native, self.variables)
        return tuple(Polynomial(self, variable) for variable in system.polynomials())

    def symbols(self) -> tuple[Any, ...]:
        """The variables as SymPy's symbols: those that came in, or else plain ones of the same names."""
        return self._all_symbols()[: len(self.variables)]

    def _all_symbols(self) -> tuple[Any, ...]:
        """One for each name, but the number itself for those that stand for `I` and for `sqrt(2)`."""
        from sympy import I, Symbol, sqrt

        known: dict[str, Any] = {"I": I} if "I^2+1" in self.extension else {}
        roots = (re.fullmatch(r"(sqrt(\d+))\^2-\2", f) for f in self.extension)
        known |= {root[1]: sqrt(int(root[2])) for root in roots if root} | dict(self._symbols)
        return tuple(known[name] if name in known else Symbol(name) for name in self.names)

    def _arguments(self) -> str:
        adjoined = (f", {key}={list(getattr(self, key))}" for key in ("parameters", "extension") if getattr(self, key))
        return f"{list(self.variables)}, characteristic={self.characteristic}, order={self.order!r}{''.join(adjoined)}"

    def _polynomial(self, terms: Terms) -> Polynomial:
        return Polynomial(self, _native.System.of_terms(self._native, [terms]).polynomials()[0])

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Ring) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"Ring({self._arguments()})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (_PICKLE_VERSION, *self._key), self._symbols

    def __setstate__(self, symbols: Symbols) -> None:
        self._symbols = symbols


def _unpickled(version: int, *key: Any) -> Ring:
    if version > _PICKLE_VERSION:
        raise ValueError(f"the pickle has version {version}, and needs a later release of sigbasis")
    return Ring._of(_native.Ring(*key), {})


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

        symbols, terms = self.ring._all_symbols(), self._native.terms(Integer, Rational).items()
        return Add(*(Mul(c, *(x**e for x, e in zip(symbols, monomial, strict=True) if e)) for monomial, c in terms))

    def to_poly(self) -> Any:
        """As SymPy's `Poly`, over QQ or GF(p), or over their fractions in the parameters."""
        from sympy import GF, QQ, Poly

        domain = GF(self.ring.characteristic) if self.ring.characteristic else QQ
        if self.ring.names != self.ring.variables:
            if self.ring.extension:
                raise ValueError("a Poly cannot keep the minimal polynomials: use `to_sympy`")
            domain = domain.frac_field(*self.ring._all_symbols()[len(self.ring.variables) :])
            return Poly(self.to_sympy(), *self.ring.symbols(), domain=domain)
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
        terms = self.to_dict() if self._native.term_count() <= 1 else None
        return None if terms is None or any(map(any, terms)) else sum(terms.values())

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
            other = self.ring._polynomial([([0] * len(self.ring.names), other)])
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
