"""A reduced Gröbner basis, and the questions that it answers."""

from __future__ import annotations

import dataclasses
import sys
from typing import TYPE_CHECKING, Any

from . import _native
from ._numbers import Exact, exact
from ._options import Options, settings_of
from ._polynomial import Polynomial, Ring
from ._reading import PolynomialLike, SystemLike
from ._records import HilbertSeries, Statistics, statistics_of
from ._system import System
from ._variables import Symbols

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Basis(System):
    """A reduced Gröbner basis: monic polynomials, by ascending leading monomial. `sigbasis.basis` makes one.

    `f in basis` tells whether f is in the ideal. Two bases are equal if their rings and their ideals are.

    The methods take `Options`. Their defaults are the threads, the limits and the `certify` that the basis was
    computed with.
    """

    _basis: _native.Basis | None
    _statistics: Statistics
    _options: Options

    def __init__(self, *arguments: object, **keywords: object) -> None:
        raise TypeError("a Basis is computed, not made: call sigbasis.basis")

    @staticmethod
    def _found(native: _native.Basis, symbols: Symbols, options: Options) -> Basis:
        system = native.system()
        kept: Any = {name: options.get(name) for name in ("threads", "timeout", "max_memory")}
        kept["certify"] = options.get("certify", False)
        return _assembled(Ring._of(system.ring(), symbols), system, native, statistics_of(native.statistics()), kept)

    def _asked(self, options: Options) -> tuple[_native.Basis, _native.Settings]:
        settings = settings_of(self._options | options)
        if self._basis is None:
            # Only a computation makes a basis, so one that was pickled is computed again, from itself.
            self._basis = _native.basis(self._native, settings)
        return self._basis, settings

    @property
    def statistics(self) -> Statistics:
        """How the basis was found, and whether it is certified."""
        return self._statistics

    def is_unit_ideal(self) -> bool:
        """Whether the equations have no solution in any extension of the field."""
        return len(self) == 1 and self[0].degree() == 0

    def normal_form(self, f: PolynomialLike, **options: Unpack[Options]) -> Polynomial:
        """The remainder of f on division by the basis."""
        return self.normal_forms([f], **options)[0]

    def normal_forms(self, polynomials: SystemLike, **options: Unpack[Options]) -> System:
        """The normal form of each polynomial. This is faster than taking them one by one."""
        given, (basis, settings) = self._beside(polynomials), self._asked(options)
        return System._of(given.ring, basis.normal_forms(given._native, settings))

    def normal_fraction(self, f: PolynomialLike, **options: Unpack[Options]) -> tuple[Polynomial, Polynomial]:
        """The numerator of the normal form, and its denominator in the parameters, for which `normal_form` fails."""
        given, (basis, settings) = self._beside([f]), self._asked(options)
        top, bottom = (System._of(given.ring, part)[0] for part in basis.normal_fractions(given._native, settings))
        return top, bottom

    def contains(self, f: PolynomialLike, **options: Unpack[Options]) -> bool:
        """Whether f is in the ideal."""
        return not self.normal_fraction(f, **options)[0]

    def __contains__(self, f: object) -> bool:
        return self.contains(f)

    def add_generator(self, f: PolynomialLike, **options: Unpack[Options]) -> Basis:
        """The basis of the ideal with f added, by one step of ssg."""
        added, (basis, settings) = self._single(f), self._asked(options)
        found = Basis._found(basis.add_generator(added._native, settings), added.ring._symbols, self._options | options)
        # This basis may be a pickled one, of which the extension knows nothing.
        certified = found.statistics.certified and self.statistics.certified
        found._statistics = dataclasses.replace(found.statistics, certified=certified)
        return found

    def dimension(self, **options: Unpack[Options]) -> int:
        """That of the set of solutions over the algebraic closure: 0 if it is finite, and -1 if it is empty."""
        basis, settings = self._asked(options)
        return basis.dimension(settings)

    def degree(self, **options: Unpack[Options]) -> int:
        """That of the ideal: in dimension 0, the number of solutions with their multiplicities."""
        basis, settings = self._asked(options)
        return basis.degree(settings)

    def independent_variables(self, **options: Unpack[Options]) -> list[str] | None:
        """A largest set of variables among which the equations imply no relation. None for the unit ideal."""
        basis, settings = self._asked(options)
        return basis.independent_variables(settings)

    def standard_monomials(self, limit: int = 100_000, **options: Unpack[Options]) -> System | None:
        """The monomials that no leading monomial divides, ascending. None if there are more than `limit`."""
        basis, settings = self._asked(options)
        monomials = basis.standard_monomials(_clamped("limit", limit), settings)
        return None if monomials is None else System._of(self.ring, monomials)

    def hilbert_series(self, work_limit: int = 10**10, **options: Unpack[Options]) -> HilbertSeries | None:
        """That of the leading monomials. None if it takes more than `work_limit`, in units of about a nanosecond."""
        basis, settings = self._asked(options)
        series = basis.hilbert_series(_clamped("work_limit", work_limit), settings)
        return None if series is None else HilbertSeries(*series)

    def hilbert_polynomial(self, work_limit: int = 10**10, **options: Unpack[Options]) -> list[Exact] | None:
        """The coefficients, ascending, of the polynomial in d that gives the series' coefficient of t^d for large d."""
        basis, settings = self._asked(options)
        coefficients = basis.hilbert_polynomial(_clamped("work_limit", work_limit), settings)
        return None if coefficients is None else [exact(*c) for c in coefficients]

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (System._of(self.ring, self._native), self.statistics, self._options)


def _clamped(name: str, limit: int) -> int:
    if limit < 0:
        raise ValueError(f"{name} cannot be negative, as {limit} is")
    return min(limit, sys.maxsize)


def _assembled(
    ring: Ring, system: _native.System, native: _native.Basis | None, statistics: Statistics, options: Options
) -> Basis:
    basis = Basis.__new__(Basis)
    basis._wrap(ring, system)
    basis._basis, basis._statistics, basis._options = native, statistics, options
    return basis


def _unpickled(system: System, statistics: Statistics, options: Options) -> Basis:
    return _assembled(system.ring, system._native, None, statistics, options)
